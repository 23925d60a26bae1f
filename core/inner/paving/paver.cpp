#include "core/inner/paving/paver.hpp"

#include <array>
#include <cmath>
#include <memory>
#include <optional>

#include "core/inner/negation/eia.hpp"
#include "core/inner/negation/icab.hpp"
#include "core/inner/negation/mean_value.hpp"
#include "core/inner/negation/negation.hpp"
#include "core/inner/paving/group_decider.hpp"
#include "core/lists/lists.hpp"

namespace leeway {
namespace {

class Paver {
public:
  Paver(const RegionProblem& problem, const PaveOptions& options, Frontier& frontier,
        Paving& paving)
      : problem_(problem), options_(options), frontier_(frontier), paving_(paving),
        groups_(problem) {
    if (options.algorithm == PaveAlgorithm::Auto) {
      negation_ = std::make_unique<MeanValueNegation>(problem);
    } else {
      negation_ = std::make_unique<Icab>(problem, options);
    }
  }

  Task<> run() {
    bool more = co_await openRoot();
    if (!more) {
      frontier_.advance();
    }
    for (int count = 1; more; more = frontier_.advance(), ++count) {
      const Work spent = co_await spend(negation_->takeWork() + 40);
      if (spent > options_.workLimit || isFull()) {
        abandon(isFull() ? PaveEnd::BoxLimit : PaveEnd::WorkLimit);
        co_return;
      }
      Cell& cell = frontier_.current();
      const double diameter = diameterOf(cell.box);
      const bool last = diameter <= finest_;
      if (count % 256 == 0) {
        estimateProgress(diameter);
      }
      bool possible = true;
      if (slices_ && !cell.bounds.empty()) {
        possible = co_await narrowBySlices(cell, last);
      } else if (!cell.bounds.empty()) {
        possible = narrowByNegation(cell, last);
      }
      if (possible && !cell.groups.empty()) {
        possible = co_await narrowByGroups(cell, last);
      }
      const bool canTryHarder =
          !cell.groups.empty() ||
          (!cell.bounds.empty() &&
           (!cell.instants.empty() || options_.algorithm != PaveAlgorithm::Auto));
      if (possible && canTryHarder && !last && diameterOf(cell.box) <= finest_) {
        // It has shrunk to its final size, and is owed the last call.
        frontier_.requeue(Place::Next);
      } else if (possible) {
        conclude(cell);
      }
    }
    paving_.end = metInfinity_ ? PaveEnd::Unbounded : PaveEnd::Complete;
  }

private:
  using Kind = PaveEvent::Kind;
  using Cause = PaveEvent::Cause;
  using Place = Frontier::Place;
  static constexpr int mostParts = 8;

  Task<bool> openRoot() {
    Cell& root = frontier_.current();
    for (int side = 0; side < problem_.dimension(); ++side) {
      const Interval within = options_.within.empty() ? Interval::entire() : options_.within[side];
      root.box[side] = intersect(problem_.outer[problem_.over[side]], within);
      if (root.box[side].isEmpty()) {
        co_return false;
      }
    }
    // A search space without ends is first given some, whatever the algorithm.
    MeanValueNegation bounder(problem_);
    for (int round = 0; round < 3 && diameterOf(root.box) == infinity; ++round) {
      bounder.open(root);
      if (!bounder.narrow(root, 1, false)) {
        co_return false;
      }
    }
    negation_->open(root);
    const bool possible = co_await groups_.open(root);
    if (possible) {
      chooseExtent(root.box);
    }
    if (possible && options_.algorithm == PaveAlgorithm::Eia4) {
      slices_.emplace(problem_, options_.omega > 0 ? options_.omega : paving_.eps);
    }
    co_return possible;
  }

  void chooseExtent(const Box& root) {
    for (int side = 0; side < problem_.dimension(); ++side) {
      const Interval range = root[side];
      const double near = std::clamp(problem_.start[problem_.over[side]], range.lo, range.hi);
      paving_.extent.emplace_back(range.lo > -infinity ? range.lo : near - 4 * problem_.scale,
                                  range.hi < infinity ? range.hi : near + 4 * problem_.scale);
    }
    size_ = std::clamp(diameterOf(paving_.extent), 1e-9 * problem_.scale, 1e300);
    constexpr std::array<double, 5> divisions{4000, 400, 50, 20, 10};
    paving_.eps =
        options_.eps > 0 ? options_.eps : size_ / divisions[std::min(problem_.dimension(), 5) - 1];
    finest_ = paving_.eps * (1 - 1e-6);
  }

  bool narrowByNegation(Cell& cell, bool last) {
    const Box before = isRecording() ? cell.box : Box();
    cause_ = Cause::Negation;
    if (!negation_->narrow(cell, diameterOf(cell.box) / size_, last)) {
      record(Kind::Outside, Cause::Contraction, before, negation_->line());
      return false;
    }
    recordLoss(before, cell.box, 0);
    peelProven(cell, last);
    return true;
  }

  /// Takes off the slabs on which the narrowed pieces hold. A thin one is not worth a box of its
  /// own.
  void peelProven(Cell& cell, bool last) {
    const int pieces = negation_->narrowedPieces();
    const bool finished = pieces == std::ssize(cell.bounds) && cell.groups.empty();
    const double worthwhile = finished ? (last ? 0.005 : 0.15) : 0.25;
    for (int side = 0; pieces > 0 && side < 2 * problem_.dimension(); ++side) {
      Interval& range = cell.box[side / 2];
      const Interval doubt = negation_->doubt()[side / 2];
      const Interval slab =
          side % 2 == 0 ? Interval(range.lo, doubt.lo) : Interval(doubt.hi, range.hi);
      if (!(slab.lo < slab.hi) || slab.width() < worthwhile * std::min(range.width(), size_)) {
        continue;
      }
      slab_ = cell.box;
      slab_[side / 2] = slab;
      if (finished) {
        paving_.inner.add(slab_);
        record(Kind::Inner, Cause::Negation, slab_, 0);
      } else {
        Cell& next = frontier_.addCopy(isNearStart(slab_) ? Place::Next : Place::InOrder);
        next.box = slab_;
        next.closeFirst(pieces);
      }
      (side % 2 == 0 ? range.lo : range.hi) = side % 2 == 0 ? doubt.lo : doubt.hi;
    }
  }

  Task<bool> narrowBySlices(Cell& cell, bool last) {
    cause_ = Cause::Evaluation;
    const Eia::Truth truth = co_await slices_->decide(cell, last, options_.workLimit);
    if (truth == Eia::Truth::False) {
      record(Kind::Outside, Cause::Evaluation, cell.box, slices_->line());
    } else if (truth == Eia::Truth::True) {
      cell.bounds.clear();
    }
    co_return truth != Eia::Truth::False;
  }

  Task<bool> narrowByGroups(Cell& cell, bool last) {
    const Box before = isRecording() ? cell.box : Box();
    cause_ = Cause::Existence;
    if (isNearStart(cell.box)) {
      groups_.restart(cell);
    }
    const bool possible = co_await groups_.narrow(cell, last);
    if (possible) {
      recordLoss(before, cell.box, 0);
    } else {
      record(Kind::Outside, Cause::Contraction, before, 0);
    }
    co_return possible;
  }

  /// A small cell in the plane that hugs one curve would be halved again and again with nothing
  /// learnt in between, so it is cut into more parts at once.
  int partsFor(const Cell& cell) const {
    const double diameter = diameterOf(cell.box);
    int parts = 2;
    if (problem_.dimension() == 2 && cell.groups.empty() && negation_->isSharpOn(cell) &&
        diameter < 0.01 * size_) {
      while (parts < mostParts && diameter > parts * finest_) {
        parts *= 2;
      }
    }
    return parts;
  }

  void conclude(Cell& cell) {
    if (cell.bounds.empty() && cell.groups.empty()) {
      paving_.inner.add(cell.box);
      record(Kind::Inner, cause_, cell.box, 0);
      return;
    }
    const std::optional<Gap> cut = chooseCut(cell.box);
    if (!cut) {
      metInfinity_ = metInfinity_ || diameterOf(cell.box) == infinity;
      paving_.boundary.add(cell.box);
      record(Kind::Boundary, Cause::Size, cell.box, 0);
      return;
    }
    record(Kind::Split, Cause::Size, cell.box, 0);

    const Interval whole = cell.box[cut->side];
    const int parts = partsFor(cell);
    const Place usual = whole.width() <= parts * finest_ && problem_.dimension() <= 2
                            ? Place::Next
                            : Place::InOrder;
    for (int part = 1; part < parts; ++part) {
      const double at = parts == 2 ? cut->between.lo
                                   : std::min(whole.hi, whole.lo + whole.width() * part / parts);
      slab_ = cell.box;
      slab_[cut->side].hi = at;
      frontier_.addCopy(placeFor(slab_, usual)).box = slab_;
      cell.box[cut->side].lo = at;
    }
    frontier_.requeue(placeFor(cell.box, usual));
  }

  Frontier::Place placeFor(const Box& box, Place usual) const {
    if (isSliver(box)) {
      return Place::Last;
    }
    return isNearStart(box) ? Place::Next : usual;
  }

  /// Ruling out every branch of the unknowns can take long, so boxes within half their own width of
  /// the start go first. That leaves a few such boxes of each size, so the first inner
  /// ones come after a number of cuts that grows only with the digits of the precision.
  bool isNearStart(const Box& box) const {
    bool isNear = !problem_.groups.empty();
    for (int side = 0; isNear && side < problem_.dimension(); ++side) {
      isNear = inflated(box[side], 0.5).contains(problem_.start[problem_.over[side]]);
    }
    return isNear;
  }

  bool isSliver(const Box& box) const {
    return anyOf(box, [](Interval side) { return side.width() < 1e-13 * side.mag(); });
  }

  /// An infinite end is cut off at the extent. A box that reaches to infinity from there stays
  /// whole.
  std::optional<Gap> chooseCut(const Box& box) const {
    for (int side = 0; side < problem_.dimension(); ++side) {
      const Interval extent = paving_.extent[side];
      if (box[side].lo == -infinity && box[side].hi > extent.lo) {
        return Gap{side, Interval(extent.lo)};
      }
      if (box[side].hi == infinity && box[side].lo < extent.hi) {
        return Gap{side, Interval(extent.hi)};
      }
    }
    const int side = widestSide(box);
    const double cut = box[side].mid();
    const bool splits = box[side].width() > finest_ && box[side].lo < cut && cut < box[side].hi;
    return splits ? std::optional(Gap{side, Interval(cut)}) : std::nullopt;
  }

  /// A waiting cell with many pieces counts as several boxes.
  bool isFull() const {
    const int boxes = paving_.inner.size() + paving_.boundary.size() + frontier_.size();
    constexpr std::int64_t bytesPerBox = 256;
    return boxes + 2 * problem_.dimension() + mostParts >= options_.boxLimit ||
           frontier_.bytes() > bytesPerBox * std::max(options_.boxLimit, 100'000);
  }

  void abandon(PaveEnd end) {
    paving_.end = end;
    for (bool more = true; more; more = frontier_.advance()) {
      paving_.boundary.add(frontier_.current().box);
    }
  }

  void record(Kind kind, Cause cause, std::span<const Interval> box, int line) {
    if (isRecording()) {
      paving_.events.push_back({kind, cause, Box(box.begin(), box.end()), line});
    }
  }

  void recordLoss(Box before, const Box& after, int line) {
    for (int side = 0; side < std::ssize(before); ++side) {
      const Interval was = before[side];
      for (const Interval lost : {Interval(was.lo, after[side].lo), {after[side].hi, was.hi}}) {
        before[side] = lost;
        if (lost.lo < lost.hi) {
          record(Kind::Outside, Cause::Contraction, before, line);
        }
      }
      before[side] = after[side];
    }
  }

  bool isRecording() const { return std::ssize(paving_.events) < options_.eventLimit; }

  /// A boundary of dimension n - 1 takes 2^(n-1) times the boxes each time they are halved.
  void estimateProgress(double diameter) {
    const int waiting = frontier_.size();
    const double halves = std::pow(std::clamp(diameter, finest_, size_ + finest_) / finest_,
                                   std::max(problem_.dimension() - 1.0, 0.5));
    const double done = paving_.inner.size() + paving_.boundary.size();
    frontier_.reportProgress(0.99 * done / (done + 2 * waiting * halves));
  }

  const RegionProblem& problem_;
  const PaveOptions& options_;
  Frontier& frontier_;
  Paving& paving_;
  std::unique_ptr<Negation> negation_;
  std::optional<Eia> slices_;
  GroupDecider groups_;
  /// What last closed something on the current cell.
  Cause cause_ = Cause::Evaluation;
  Box slab_;
  /// A shade under eps, so that rounding a boundary box outward for print keeps it within eps.
  double finest_ = 0;
  double size_ = 1;
  bool metInfinity_ = false;
};

} // namespace

Task<> paveCells(const RegionProblem& problem, const PaveOptions& options, Frontier& frontier,
                 Paving& paving) {
  Paver paver(problem, options, frontier, paving);
  co_await paver.run();
}

} // namespace leeway
