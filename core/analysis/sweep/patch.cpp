#include "core/analysis/sweep/patch.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/contract/problem.hpp"
#include "core/interval/monotony.hpp"
#include "core/linalg/dense.hpp"
#include "core/lists/lists.hpp"

namespace leeway::motion {

namespace {

/// A region is a share wider than the solutions seem to need, so that the test can pass. Near a
/// dead point that share would itself make it fail, so a small one is tried as well, for longer.
constexpr Inflation bold{0.08, 8, 1};
constexpr Inflation careful{0.02, 16, 4};
/// The first regions have the wrong proportions to contract.
constexpr int leastAttempts = 4;
/// Of an unknown's scale: far above rounding, so that the region also holds enclosed samples.
constexpr double leastMargin = 1e-9;

/// Asks nothing of the unknowns, and holds the turns at `point`.
void leaveToPatch(const Mechanism& mechanism, std::span<const double> point, Box& box) {
  for (const int variable : mechanism.unknowns) {
    box[variable] = Interval::empty();
  }
  for (const int variable : mechanism.turns) {
    box[variable] = Interval(point[variable]);
  }
}

} // namespace

Patch::Patch(const Mechanism& mechanism, std::vector<double> point, Box box)
    : mechanism_(&mechanism), point_(std::move(point)), region_(std::move(box)) {}

std::optional<Patch> Patch::prove(const Mechanism& mechanism, std::vector<double> point, Box box) {
  for (const int input : mechanism.inputs) {
    point[input] = std::clamp(point[input], box[input].lo, box[input].hi);
  }
  Patch patch(mechanism, std::move(point), std::move(box));
  if (!patch.precondition()) {
    return std::nullopt;
  }
  Box centre = patch.boxAt(patch.point_);
  const std::vector<Interval> step = patch.newtonStep(centre);
  const Box required = patch.region_;
  if (!patch.enclose(required, step, bold) && !patch.enclose(required, step, careful)) {
    return std::nullopt;
  }
  patch.findSlopes();
  patch.centre_ = patch.enclosed({patch.point_, std::move(centre), {}}, step);
  return patch;
}

Box Patch::boxAt(const std::vector<double>& point) const {
  Box box = region_;
  for (const int variable : mechanism_->varying) {
    box[variable] = Interval(point[variable]);
  }
  return box;
}

bool Patch::precondition() {
  const Mechanism& mechanism = *mechanism_;
  const int n = mechanism.order();
  Matrix byInputs;
  std::optional<Matrix> inverse =
      inverseOf(mechanism.linearise(mechanism.tape.valuesAt(point_), byInputs));
  bool finite = inverse.has_value();
  inverse_ = std::move(inverse).value_or(Matrix(n, n));
  tangents_.reset(n, inputCount());
  for (int i = 0; i < n; ++i) {
    for (int row = 0; row < n; ++row) {
      for (int input = 0; input < inputCount(); ++input) {
        tangents_(i, input) -= inverse_(i, row) * byInputs(row, input);
        finite = finite && std::isfinite(tangents_(i, input));
      }
    }
  }
  return finite;
}

/// −C F, on a box of all variables.
std::vector<Interval> Patch::newtonStep(const Box& variables) const {
  const Tape& tape = mechanism_->tape;
  const int n = mechanism_->order();
  const std::vector<Interval> slots = tape.rangesOn(variables);
  const KrawczykOperator there{itemsAt(slots, tape.roots().first(n))};
  mechanism_->work += 3 * tape.size() + n * n;
  return mapped(allIndices(n), [&](int i) { return there.newtonStep(inverse_[i]); });
}

/// Encloses the slopes on a box. False unless the equations are smooth there.
bool Patch::linearise(const Box& box) {
  const Mechanism& mechanism = *mechanism_;
  const Tape& tape = mechanism.tape;
  const int n = mechanism.order();
  slots_.resize(tape.size());
  tape.evaluate(box, slots_);
  smooth_ = tape.continuousSlots(slots_);
  operator_.slopes.resize(n);
  for (int row = 0; row < n; ++row) {
    if (!smooth_[tape.root(row)]) {
      return false;
    }
    operator_.slopes[row].clear();
  }
  mechanism.forEachSlope(slots_, 0, n, [&](int row, int column, Interval slope) {
    operator_.slopes[row].push_back({column, slope});
    mechanism.work += 2 * n + 20;
  });
  mechanism.work += Work{tape.size()} * (6 + n / 2);
  return true;
}

/// Adds R (X − c) + Z (P − q) to `image`, and leaves R and Z as they are on the whole region. The
/// change along the way from the point is a mean of slopes, and the first stretches of that way lie
/// in smaller boxes. Four stretches take three eighths off the overestimate.
bool Patch::addMeanChange(const std::vector<Interval>& offsets, int stretches,
                          std::vector<Interval>& image) {
  const Mechanism& mechanism = *mechanism_;
  const int n = mechanism.order();
  for (int stretch = 1; stretch <= stretches; ++stretch) {
    Box nearer;
    if (stretch < stretches) {
      nearer = region_;
      for (int k = 0; k < std::ssize(offsets); ++k) {
        const int variable = mechanism.varying[k];
        nearer[variable] = point_[variable] + offsets[k] * stretch / stretches;
      }
    }
    if (!linearise(stretch < stretches ? nearer : region_)) {
      return false;
    }
    rows_.resize(n);
    for (int i = 0; i < n; ++i) {
      const Interval change = operator_.remainder(i, inverse_[i], offsets);
      rows_[i].swap(operator_.row);
      image[i] += stretches > 1 ? change / stretches : change;
    }
  }
  return true;
}

/// `step` is Newton's at the point.
bool Patch::enclose(const Box& required, const std::vector<Interval>& step, Inflation inflation) {
  const Mechanism& mechanism = *mechanism_;
  const std::vector<int>& unknowns = mechanism.unknowns;
  const int n = mechanism.order();
  std::vector<Interval> offsets =
      mapped(mechanism.varying, [&](int j) { return region_[j] - point_[j]; });
  std::vector<Interval> image = step;
  double widest = 0;
  for (int i = 0; i < n; ++i) {
    for (int input = 0; input < inputCount(); ++input) {
      image[i] += tangents_(i, input) * offsets[n + input];
    }
    widest =
        std::max(widest, image[i].width() / mechanism.scaleOf(unknowns[i], point_[unknowns[i]]));
  }
  // An unknown that stands still to first order still moves to second.
  const double margin = leastMargin + std::min(4 * widest, inflation.share) * widest;
  for (int attempt = 0; attempt < inflation.attempts; ++attempt) {
    for (int i = 0; i < n; ++i) {
      const int variable = unknowns[i];
      const Interval wanted =
          hull(point_[variable] + hull(image[i], Interval(0)), required[variable]);
      if (image[i].isEmpty() || !wanted.isBounded()) {
        return false;
      }
      region_[variable] = inflated(wanted, inflation.share) +
                          Interval(-margin, margin) * mechanism.scaleOf(variable, point_[variable]);
      offsets[i] = region_[variable] - point_[variable];
    }
    image = step;
    if (!addMeanChange(offsets, inflation.stretches, image)) {
      return false;
    }
    bool inside = true;
    contraction_ = 0;
    weights_.resize(n);
    for (int i = 0; i < n; ++i) {
      Interval spread(0);
      for (int k = 0; k < n; ++k) {
        spread += abs(rows_[i][k]) * offsets[k].width();
      }
      const Interval reach = point_[unknowns[i]] + image[i];
      inside = inside && !reach.isEmpty() && reach.lo > region_[unknowns[i]].lo &&
               reach.hi < region_[unknowns[i]].hi;
      weights_[i] = offsets[i].width();
      contraction_ = std::max(contraction_, (spread / weights_[i]).hi);
    }
    mechanism.work += Work{n} * (4 * n + 2 * inputCount());
    if (contraction_ < 1 ? inside : attempt >= leastAttempts) {
      return contraction_ < 1;
    }
  }
  return false;
}

/// Encloses every y with y = right + R y. R shrinks weighted norms by the contraction c, so that of
/// R y is at most that of `right` times c / (1 − c).
std::vector<Interval> Patch::solveRoughly(std::vector<Interval> right) const {
  double norm = 0;
  for (std::size_t i = 0; i < right.size(); ++i) {
    norm = std::max(norm, divUp(right[i].mag(), weights_[i]));
  }
  const double rest = divUp(mulUp(norm, contraction_), addDown(1, -contraction_));
  for (std::size_t i = 0; i < right.size(); ++i) {
    const double radius = mulUp(rest, weights_[i]);
    right[i] += Interval(-radius, radius);
  }
  mechanism_->work += 4 * std::ssize(right);
  return right;
}

/// The same, narrowed by Gauss-Seidel sweeps.
std::vector<Interval> Patch::solve(const std::vector<Interval>& right) const {
  constexpr int mostSweeps = 20;
  constexpr double leastGain = 0.05;
  const int n = mechanism_->order();
  std::vector<Interval> y = solveRoughly(right);
  double width = summedWidth(y);
  for (int sweep = 0; sweep < mostSweeps && width > 0; ++sweep) {
    for (int i = 0; i < n; ++i) {
      Interval sum = right[i];
      for (int k = 0; k < n; ++k) {
        if (rows_[i][k] != Interval(0) && y[k] != Interval(0)) {
          sum += rows_[i][k] * y[k];
        }
      }
      y[i] = intersect(y[i], sum);
    }
    mechanism_->work += 2 * n * n;
    const double before = std::exchange(width, summedWidth(y));
    // The next sweep would gain about the contraction times what this one has.
    if (!((before - width) * contraction_ > leastGain * width)) {
      break;
    }
  }
  return y;
}

void Patch::findSlopes() {
  const Mechanism& mechanism = *mechanism_;
  const int n = mechanism.order();
  const auto byInput = mapped(allIndices(inputCount()), [&](int input) {
    return solve(mapped(rows_, [&](const auto& row) { return row[n + input]; }));
  });
  for (int watched = 0; watched < mechanism.watchedCount(); ++watched) {
    slopes_.resize(slopes_.size() + inputCount(),
                   isSmooth(watched) ? Interval(0) : Interval::entire());
    mechanism.work += mechanism.tape.size() / 2 + 4 * inputCount();
  }
  mechanism.forEachSlope(
      slots_, n, mechanism.watchedCount(), [&](int root, int column, Interval slope) {
        Interval* const slopes = &slopes_[static_cast<std::size_t>(root - n) * inputCount()];
        if (column >= n) {
          slopes[column - n] += slope;
        }
        for (int input = 0; column < n && input < inputCount(); ++input) {
          slopes[input] += slope * byInput[input][column];
        }
      });
}

Patch::Sample Patch::sample(std::vector<double> point) const {

  const Mechanism& mechanism = *mechanism_;
  const std::vector<int>& unknowns = mechanism.unknowns;
  const int n = mechanism.order();
  Sample found{std::move(point), {}, {}};
  for (int i = 0; i < n; ++i) {
    double& value = found.point[unknowns[i]];
    value = point_[unknowns[i]];
    for (int input = 0; input < inputCount(); ++input) {
      const int variable = mechanism.inputs[input];
      value += tangents_(i, input) * (found.point[variable] - point_[variable]);
    }
  }
  if (std::vector<double> settled = found.point; mechanism.settle(settled)) {
    assignAt(found.point, unknowns, itemsAt(settled, unknowns));
  }
  // Its error can be enclosed only within the region.
  for (const int j : unknowns) {
    found.point[j] = std::clamp(found.point[j], region_[j].lo, region_[j].hi);
  }
  found.variables = boxAt(found.point);
  const std::vector<Interval> step = newtonStep(found.variables);
  return enclosed(std::move(found), step);
}

/// `step` is Newton's at the sample's point, whose error e meets F + F_x e = 0, so e = step + R e.
Patch::Sample Patch::enclosed(Sample sample, const std::vector<Interval>& step) const {
  const Mechanism& mechanism = *mechanism_;
  const std::vector<Interval> error = solveRoughly(step);
  for (int i = 0; i < mechanism.order(); ++i) {
    sample.variables[mechanism.unknowns[i]] += error[i];
  }
  const std::vector<Interval> slots = mechanism.tape.rangesOn(sample.variables);
  mechanism.work += 3 * mechanism.tape.size();
  sample.watched =
      itemsAt(slots, mechanism.tape.roots().subspan(mechanism.order(), mechanism.watchedCount()));
  return sample;
}

Patch::Sample Patch::sampleAt(double drive) const {
  std::vector<double> point = point_;
  point[mechanism_->drive()] = std::clamp(drive, at().lo, at().hi);
  return sample(std::move(point));
}

bool Patch::Sample::liesIn(const Box& region, const Mechanism& mechanism) const {
  return allOf(mechanism.unknowns, [&](int variable) {
    return !variables[variable].isEmpty() && region[variable].contains(variables[variable]);
  });
}

Band Patch::bandOf(int watched) const {
  Band band{.bounds = slots_[mechanism_->watchedSlot(watched)], .defined = isSmooth(watched)};
  const Interval centre = centre_.watched[watched];
  band.nominal = centre.isEmpty() ? NAN : centre.mid();
  if (!band.defined || !centre.isBounded()) {
    return band;
  }
  band.deviation = Interval(0);
  for (int input = 1; input < inputCount(); ++input) {
    const int variable = mechanism_->inputs[input];
    band.deviation += slope(watched, input) * (region_[variable] - point_[variable]);
  }
  const Interval rate = slope(watched, 0);
  const Interval run = at() - point_[mechanism_->drive()];
  band.slope = rate.isBounded() ? rate.mid() : 0;
  band.drift = centre - band.nominal + (rate - band.slope) * run +
               band.slope * (Interval(at().mid()) - point_[mechanism_->drive()]);
  band.bounds = intersect(band.bounds, centre + rate * run + band.deviation);
  return band;
}

// Baumann's centre. Where a slope keeps its sign it is an end of the input's range, and nothing
// remains. Otherwise it is the point from which a move either way can gain the same.
Patch::Corner Patch::cornerOf(int watched, double sense) const {
  Corner corner{.point = point_, .face = region_};
  double largest = 0;
  for (int input = 0; input < inputCount(); ++input) {
    const int variable = mechanism_->inputs[input];
    const Interval range = region_[variable];
    const Interval rate = sense * slope(watched, input);
    double& value = corner.point[variable];
    if (const std::optional<double> end = highestEnd(range, rate)) {
      value = *end;
      corner.face[variable] = Interval(value);
    } else if (rate.isBounded()) {
      value = std::clamp(range.lo + range.width() * (rate.hi / rate.width()), range.lo, range.hi);
    }
    const double gain = (rate * (range - value)).hi;
    corner.excess = addUp(corner.excess, gain);
    corner.worstInput = gain > largest ? variable : corner.worstInput;
    largest = std::max(largest, gain);
  }
  return corner;
}

Box inputsOver(const Mechanism& mechanism, Interval at, std::span<const double> point) {
  Box box = domainOf(mechanism.system);
  box[mechanism.drive()] = at;
  leaveToPatch(mechanism, point, box);
  return box;
}

std::optional<Patch> patchWithin(const Mechanism& mechanism, const Piece& piece, Box box,
                                 std::vector<double> point) {
  for (const int input : mechanism.inputs) {
    point[input] = std::clamp(point[input], box[input].lo, box[input].hi);
  }
  if (piece.region.empty() || !mechanism.settle(point)) {
    return std::nullopt;
  }
  leaveToPatch(mechanism, point, box);
  std::optional<Patch> patch = Patch::prove(mechanism, std::move(point), std::move(box));
  return patch && patch->centre().liesIn(piece.region, mechanism) ? std::move(patch) : std::nullopt;
}

std::optional<Patch> patchWithin(const Mechanism& mechanism, const Piece& piece, Interval at,
                                 std::vector<double> point) {
  point[mechanism.drive()] = at.mid();
  Box box = inputsOver(mechanism, at, point);
  return patchWithin(mechanism, piece, std::move(box), std::move(point));
}

std::vector<Band> stillBands(const Mechanism& mechanism) {
  std::vector<Band> bands;
  for (const Value& value : mechanism.held) {
    Band& band = bands.emplace_back(Band{.bounds = value.bounds, .nominal = value.nominal});
    band.defined = mechanism.heldIsDefined[bands.size() - 1];
    if (std::isfinite(value.nominal)) {
      band.drift = Interval(0);
      band.deviation = value.bounds - value.nominal;
    }
  }
  for (const int output : joined(mechanism.outputs, mechanism.looseOutputs)) {
    bands[output] = {};
  }
  return bands;
}

Piece pieceOf(const Mechanism& mechanism, const Patch& patch) {
  Piece piece{.at = patch.at(),
              .passage = mechanism.hasLooseRows ? Passage::Unproven : Passage::Free,
              .bands = stillBands(mechanism),
              .variables = patch.point(),
              .region = patch.region()};
  const int outputs = static_cast<int>(mechanism.outputs.size());
  for (int watched = 0; watched < mechanism.watchedCount(); ++watched) {
    const Band band = patch.bandOf(watched);
    if (watched < outputs) {
      piece.bands[mechanism.outputs[watched]] = band;
    } else if (const Range& limit = mechanism.limits[watched - outputs];
               intersect(band.bounds, limit.outer()).isEmpty()) {
      return {.at = piece.at, .passage = Passage::AllLock};
    } else if (!band.defined || !limit.inner().contains(band.bounds)) {
      piece.passage = Passage::Unproven;
    }
  }
  return piece;
}

} // namespace leeway::motion
