#include "core/analysis/sweep/refinement.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "core/analysis/sweep/march.hpp"
#include "core/contract/problem.hpp"
#include "core/lists/lists.hpp"

namespace leeway::motion {

namespace {

/// Slopes are enclosed over all that moves in a piece, so it should move less than the tolerances
/// do.
constexpr double wantedMotion = 0.75;
constexpr double mostCuts = 8;

/// How near to the attained value a bound should be, as a share of the slice's width, and how many
/// patches that is worth.
struct Effort {
  double gap = 0;
  int patches = 0;
};
constexpr Effort forCoordinate{0.015, 2};
constexpr Effort forMeasure{0.01, 3};
/// The bound may be that of the whole motion, or a spec hangs on it.
constexpr Effort forExtreme{0.002, 24};
constexpr Effort forSpec{1e-9, 200};

int cutsFor(const Mechanism& mechanism, const Piece& piece, double longest) {
  double moved = 0;
  double deviation = 0;
  for (const int output : mechanism.outputs) {
    const OutputKind kind = mechanism.system.outputs[output].kind;
    const bool isPosition =
        kind != OutputKind::Param && (kind != OutputKind::Measure || mechanism.order() == 0);
    if (const Band& band = piece.bands[output]; isPosition && band.followsNominal()) {
      moved = std::max(moved, std::abs(band.slope) * piece.at.width() + band.drift.width());
      deviation = std::max(deviation, band.deviation.width());
    }
  }
  const double most = std::round(mostCuts * piece.at.width() / longest);
  return moved > 0 ? std::max(1, static_cast<int>(
                                     std::min(std::ceil(moved / (wantedMotion * deviation)), most)))
                   : 1;
}

class SliceRefiner {
public:
  SliceRefiner(const Mechanism& mechanism, Motion& motion, int slice)
      : mechanism_(mechanism), motion_(motion), index_(slice), slice_(motion.slices[slice]) {}

  Task<> run() {
    for (const Piece& piece : slice_.pieces) {
      if (piece.region.empty() || piece.variables.empty() || !addCut(piece)) {
        pieces_.push_back(piece);
        patches_.emplace_back();
      }
      co_await spend(mechanism_.takeWork());
    }
    for (int watched = 0; watched < std::ssize(mechanism_.outputs); ++watched) {
      co_await tighten(watched, -1);
      co_await tighten(watched, 1);
    }
    slice_.pieces = std::move(pieces_);
  }

private:
  using SharedPatch = std::shared_ptr<const Patch>;

  /// Some of a piece's inputs, with an upper bound of sense·output on them.
  struct Candidate {
    std::size_t piece = 0;
    SharedPatch patch;
    double bound = 0;
    std::optional<Patch::Corner> corner;
  };

  /// Adds the pieces that one is cut into, or else nothing.
  bool addCut(const Piece& whole) {
    const int count = cutsFor(mechanism_, whole, longestPiece(motion_));
    const std::size_t before = pieces_.size();
    for (int i = 0; i < count; ++i) {
      const double lo = i == 0 ? whole.at.lo : pieces_.back().at.hi;
      const double hi =
          i + 1 == count ? whole.at.hi : whole.at.lo + whole.at.width() * (i + 1) / count;
      std::optional<Patch> patch;
      if (lo < hi && hi <= whole.at.hi) {
        patch = patchWithin(mechanism_, whole, Interval(lo, hi),
                            i == 0 ? whole.variables : pieces_.back().variables);
      }
      Piece piece = patch ? pieceOf(mechanism_, *patch) : Piece{};
      if (piece.bands.empty()) {
        pieces_.resize(before);
        patches_.resize(before);
        return false;
      }
      piece.passage = whole.linked ? piece.passage : std::max(piece.passage, Passage::Unlinked);
      piece.passage = std::min(piece.passage, whole.passage);
      piece.linked = whole.linked;
      for (const int output : mechanism_.outputs) {
        piece.bands[output].bounds =
            intersect(piece.bands[output].bounds, whole.bands[output].bounds);
      }
      pieces_.push_back(std::move(piece));
      patches_.push_back(std::make_shared<Patch>(std::move(*patch)));
    }
    return true;
  }

  void tryCorner(Candidate& candidate, int watched, double sense) {
    Patch::Corner corner = candidate.patch->cornerOf(watched, sense);
    const Patch::Sample sample = candidate.patch->sample(corner.point);
    if (sample.watched[watched].isBounded() && !sample.watched[watched].isEmpty() &&
        std::isfinite(corner.excess)) {
      candidate.bound =
          std::min(candidate.bound, addUp(endOf(sample.watched[watched], sense), corner.excess));
    }
    if (mechanism_.meetsLimits(sample.point)) {
      motion_.attain(index_, sample.point[mechanism_.drive()], mechanism_.outputsAt(sample.point));
    }
    corner.point = sample.point;
    candidate.corner = std::move(corner);
  }

  /// Slopes are narrower on the face that holds the highest value, or failing that on halves of it.
  /// None if a patch fails.
  std::vector<Candidate> successorsOf(const Candidate& candidate,
                                      const Patch::Corner& corner) const {
    std::vector<Box> boxes{corner.face};
    if (corner.face == candidate.patch->region()) {
      const Gap middle{corner.worstInput, Interval(corner.face[corner.worstInput].mid())};
      auto [below, above] = splitAt(corner.face, middle);
      boxes = {std::move(below), std::move(above)};
    }
    std::vector<Candidate> successors;
    for (Box& box : boxes) {
      std::optional<Patch> patch =
          patchWithin(mechanism_, pieces_[candidate.piece], std::move(box), corner.point);
      if (!patch) {
        return {};
      }
      successors.push_back(
          {candidate.piece, std::make_shared<Patch>(std::move(*patch)), candidate.bound});
    }
    return successors;
  }

  Effort effortFor(int output, double sense, double bound) const {
    const Output& about = mechanism_.system.outputs[output];
    const auto course =
        findIf(motion_.courses, [output](const Course& each) { return each.output == output; });
    if (course == motion_.courses.end()) {
      return forCoordinate;
    }
    const double extreme = sense * (sense > 0 ? course->highest : course->lowest).value;
    const double limit = about.spec ? endOf(about.spec->inner(), sense) : infinity;
    if (bound > limit && extreme <= limit) {
      return forSpec;
    }
    const double travel = course->highest.value - course->lowest.value;
    return bound > extreme + forExtreme.gap * travel ? forExtreme : forMeasure;
  }

  /// Branch and bound on the inputs: it works on whichever candidate sets the bound of
  /// sense·output.
  Task<> tighten(int watched, double sense) {
    const int output = mechanism_.outputs[watched];
    std::vector<Candidate> open;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      if (!pieces_[i].bands.empty()) {
        open.push_back({i, patches_[i], endOf(pieces_[i].bands[output].bounds, sense)});
      }
    }
    for (int patches = 0; !open.empty();) {
      co_await spend(mechanism_.takeWork());
      const auto top = open.begin() + (&highestBy(open, &Candidate::bound) - open.data());
      const Interval reached = slice_.values[output].reached;
      const Effort effort = effortFor(output, sense, top->bound);
      if (!top->patch || !top->patch->isSmooth(watched) ||
          top->bound - endOf(reached, sense) <=
              effort.gap * reached.width() + 1e-12 * reached.mag()) {
        break;
      }
      if (!top->corner) {
        tryCorner(*top, watched, sense);
        continue;
      }
      std::vector<Candidate> successors;
      if (patches < effort.patches && top->corner->worstInput >= 0) {
        successors = successorsOf(*top, *top->corner);
      }
      if (successors.empty()) {
        break;
      }
      patches += static_cast<int>(successors.size());
      open.erase(top);
      appendAll(open, successors);
    }
    std::vector<double> highest(pieces_.size(), -infinity);
    for (const Candidate& candidate : open) {
      highest[candidate.piece] = std::max(highest[candidate.piece], candidate.bound);
    }
    for (const Candidate& candidate : open) {
      Interval& bounds = pieces_[candidate.piece].bands[output].bounds;
      bounds = intersect(bounds, oriented(-infinity, highest[candidate.piece], sense));
    }
  }

  const Mechanism& mechanism_;
  Motion& motion_;
  int index_;
  Slice& slice_;
  /// The slice's pieces to be, and for each its patch or null.
  std::vector<Piece> pieces_;
  std::vector<SharedPatch> patches_;
};

} // namespace

Task<> refineSlice(const Mechanism& mechanism, Motion& motion, int slice) {
  SliceRefiner refiner(mechanism, motion, slice);
  co_await refiner.run();
}

} // namespace leeway::motion
