#include "core/inner/growth/grower.hpp"

#include <cmath>

#include "core/inner/growth/probe.hpp"
#include "core/inner/growth/reshaper.hpp"
#include "core/inner/projection/projection.hpp"
#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// A slab that takes more pieces is cheaper to prove as two thinner ones.
constexpr int piecesPerSlab = 200;
constexpr int mostReshapings = 16;
/// A box that holds the drawn position is what people expect, so it is worth this share of volume.
constexpr double worthOfStart = 0.02;

double& endOf(Interval& side, bool upper) { return upper ? side.hi : side.lo; }

/// What the rows without unknowns leave of the sides' ranges.
Box outerLimits(const RegionProblem& problem) {
  MeanValueNegation negation(problem);
  Cell cell{.box = itemsAt(problem.outer, problem.over)};
  negation.open(cell);
  negation.narrow(cell, 1, false);
  return cell.box;
}

class Grower {
public:
  Grower(const RegionProblem& problem, BoxProver& prover, const InnerOptions& options,
         InnerBox& result)
      : problem_(problem), prover_(prover), options_(options), result_(result), probe_(problem),
        order_(options.order), seed_(itemsAt(problem.start, problem.over)),
        box_(problem.startBox()), horizon_(outerLimits(problem)) {
    for (int side = 0; side < problem.dimension(); ++side) {
      const double start = seed_[side];
      const double far = 10 * problem.scale;
      Interval& limit = horizon_[side];
      limit = {std::isinf(limit.lo) ? start - far : limit.lo,
               std::isinf(limit.hi) ? start + far : limit.hi};
      limit = hull(intersect(limit, problem.inner[problem.over[side]]), box_[side]);
      appendIfNew(order_, side);
    }
  }

  Task<> run() {
    result_.method = prover_.method();
    publish({.kind = InnerEvent::Kind::Seed});
    const double precision = options_.maximise ? 0.1 : finestPrecision();
    if (options_.balanced) {
      co_await growAll(true, precision);
    }
    co_await growAll(false, precision);
    if (options_.maximise) {
      co_await maximise(true);
    }
    if (options_.maximise && !options_.holdStart) {
      handicap_ = worthOfStart;
      co_await maximise(false);
    }
    const Box limits = outerLimits(problem_);
    for (int side = 0; side < std::ssize(result_.box); ++side) {
      const Interval found = result_.box[side];
      result_.clipped = result_.clipped ||
                        (std::isinf(limits[side].lo) && found.lo == horizon_[side].lo) ||
                        (std::isinf(limits[side].hi) && found.hi == horizon_[side].hi);
    }
  }

private:
  Task<> growAll(bool halfway, double precision) {
    for (const int side : order_) {
      co_await growSide(side, halfway && side != order_.back(), precision);
    }
  }

  Task<> growSide(int side, bool halfway, double precision) {
    InnerEvent event{halfway ? InnerEvent::Kind::GrowHalfway : InnerEvent::Kind::GrowFully, side};
    const Interval before = box_[side];
    Interval limits = projectSide(side, event);
    co_await spend(1000 * std::ssize(event.paths));
    for (const bool upper : {false, true}) {
      double end = confirmEnd(box_, side, upper, endOf(limits, upper));
      if (!prover_.isAllProjectable()) {
        end = co_await searchEnd(side, upper, end, precision);
      }
      endOf(box_[side], upper) = end;
    }
    if (halfway) {
      box_[side] = {Interval(box_[side].lo, before.lo).mid(),
                    Interval(before.hi, box_[side].hi).mid()};
    }
    if (box_[side] != before) {
      publish(std::move(event));
    }
  }

  Interval projectSide(int side, InnerEvent& event) {
    Interval limits = horizon_[side];
    for (const int index : prover_.projectable()) {
      const RegionRow& row = problem_.rows[index];
      if (isIn(row.sides, side) && prover_.test().holds(row, box_)) {
        ProjectionPath path = project(row, prover_.test().slots(), problem_.over[side]);
        limits = intersect(limits, path.targets.back().target.proper());
        event.paths.push_back(std::move(path));
      }
    }
    return hull(limits, box_[side]);
  }

  /// Projection rounds inward, but the test rounds outward once more, and only the test is proof.
  double confirmEnd(Box box, int side, bool upper, double limit) {
    const double from = endOf(box[side], upper);
    const double lastDigit = (nextUp(std::abs(limit)) - std::abs(limit)) /
                             std::max(std::abs(from - limit), smallestNormal);
    for (const double retreat :
         {0.0, lastDigit, 2 * lastDigit, 1e-13, 1e-11, 1e-8, 1e-5, 1e-2, 0.5, 0.9}) {
      const double end = limit + std::min(retreat, 1.0) * (from - limit);
      endOf(box[side], upper) = upper ? std::max(from, end) : std::min(from, end);
      if (prover_.holdsProjectable(box)) {
        return endOf(box[side], upper);
      }
    }
    return from;
  }

  /// Adds slabs, ever thicker until one fails and then ever thinner.
  Task<double> searchEnd(int side, bool upper, double limit, double precision) {
    Box slab = box_;
    const double opposite = endOf(slab[side], !upper);
    double end = endOf(slab[side], upper);
    const double thinnest = 1e-13 * (problem_.scale + std::abs(end));
    double thickness = end != opposite ? precision * std::abs(end - opposite)
                                       : 1e-3 * std::min(problem_.scale, horizon_[side].width());
    for (bool failed = false; end != limit && thickness > thinnest;) {
      const double trial =
          upper ? std::min(end + thickness, limit) : std::max(end - thickness, limit);
      slab[side] = {std::min(end, trial), std::max(end, trial)};
      bool holds = co_await hasWorkLeft();
      if (holds && prover_.method() == InnerMethod::Existence) {
        holds = co_await cornersSeemFeasible(slab, side, trial);
      }
      if (holds) {
        const Outcome outcome = co_await prover_.proveOthers(slab, piecesPerSlab);
        holds = outcome == Outcome::Proven;
      }
      end = holds ? trial : end;
      failed = failed || !holds;
      thickness = slab[side].width() * (failed ? 0.5 : 4);
      if (result_.workLimitReached ||
          (failed && thickness < precision * std::abs(end - opposite))) {
        break;
      }
    }
    co_return end;
  }

  Task<bool> cornersSeemFeasible(const Box& slab, int side, double end) {
    Box face = slab;
    face[side] = Interval(end);
    std::vector<double> corner;
    for (int index = 0; index < cornerCount(problem_.dimension()); ++index) {
      if (side < cornerBits && (index >> side) % 2 == 1) {
        continue;
      }
      cornerOf(face, index, corner);
      const std::optional<Cut> cut = co_await probe_.at(corner, diameterOf(box_));
      if (cut) {
        co_return false;
      }
    }
    co_return true;
  }

  Task<> maximise(bool hold) {
    Reshaper reshaper(prover_, probe_, horizon_, options_.workLimit);
    const std::vector<double> held = hold ? seed_ : std::vector<double>();
    bool changed = hold;
    double trust = 2;
    for (int round = 0; round < mostReshapings && trust > 0.05; ++round) {
      const bool goesOn = co_await hasWorkLeft();
      if (!goesOn) {
        break;
      }
      const Box before = box_;
      const bool improved = co_await reshaper.improve(box_, trust, held);
      if (improved) {
        publish({.kind = InnerEvent::Kind::Reshape});
        co_await growAll(false, 0.02);
      }
      changed = changed || improved;
      trust *= improved && volumeRatio(box_, before) > 1.1 ? 1 : 0.25;
    }
    if (changed) {
      co_await growAll(false, finestPrecision());
    }
  }

  void publish(InnerEvent event) {
    double gain = 1;
    for (int side = 0; side < problem_.dimension(); ++side) {
      const double width = box_[side].hi - box_[side].lo;
      gain *= result_.box.empty() ? (width > 0 ? infinity : 0) : width / result_.box[side].width();
    }
    if (gain >= 1 + handicap_ - 1e-12) {
      result_.box = box_;
      handicap_ = 0;
    }
    if (options_.keepEvents && handicap_ == 0) {
      event.box = box_;
      result_.events.push_back(std::move(event));
    }
  }

  Task<bool> hasWorkLeft() {
    const Work spent = co_await spend(0);
    result_.workLimitReached = spent > options_.workLimit;
    co_return !result_.workLimitReached;
  }

  /// The share of a side to which its ends are finally located.
  double finestPrecision() const {
    return prover_.method() == InnerMethod::Existence ? 2e-3 : 1e-4;
  }

  const RegionProblem& problem_;
  BoxProver& prover_;
  const InnerOptions& options_;
  InnerBox& result_;
  Probe probe_;
  std::vector<int> order_;
  std::vector<double> seed_;
  /// Proven. It may have no volume yet.
  Box box_;
  /// How far a box may reach.
  Box horizon_;
  /// The share of its volume by which a box must exceed the published one to replace it.
  double handicap_ = 0;
};

} // namespace

Task<> growBox(const RegionProblem& problem, BoxProver& prover, const InnerOptions& options,
               InnerBox& result) {
  Grower grower(problem, prover, options, result);
  co_await grower.run();
}

} // namespace leeway
