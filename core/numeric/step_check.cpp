#include "core/numeric/step_check.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// As a share of the part's size. A gap this thin is within the rounding of the rows.
constexpr double thinnestGap = 1e-7;
/// Enough to halve a step down to `thinnestGap` at two places.
constexpr int mostHalvings = 50;
/// As shares of a step: how far its chord may lie from the solutions, and its middle move to them.
constexpr double deepestSag = 0.1;
constexpr double longestReturn = 0.3;
/// Of how far a row's tangents pass its limit: with less room at both ends, it runs along that.
constexpr double leastRoom = 0.01;
/// Of a row scaled to 1. Below this it follows from the rows before it.
constexpr double leastPivot = 1e-8;
/// Shares of a margin: of its drawn size, the least that counts as more than rounding; and of its
/// present size, the least that a step may leave.
constexpr double leastMargin = 1e-6;
constexpr double leastKept = 1e-3;

/// Clears `column` in row `row` by a multiple of row `by`.
void clearColumn(Matrix& table, int row, int by, int column) {
  table.subtractRow(row, by, table(row, column) / table(by, column));
  table(row, column) = 0;
}

} // namespace

StepCheck::StepCheck(const System& part, LeastSquares& fit)
    : fit_(fit), tape_(part.graph, mapped(part.rows, &Row::guideOrNode)), values_(tape_.size()) {
  drawnMargins_ = marginsAt(drawnValues(part));
}

std::vector<double> StepCheck::marginsAt(const std::vector<double>& point) {
  tape_.evaluate(point, values_);
  work_ += tape_.size();
  std::vector<double> margins;
  for (int slot = 0; slot < tape_.size(); ++slot) {
    if (const Node& step = tape_[slot]; step.op == Op::Div || step.op == Op::Atan2) {
      margins.push_back(std::hypot(step.op == Op::Div ? 0 : values_[step.a], values_[step.b]));
    }
  }
  return margins;
}

// A size turns back at zero, so the step's far end tells nothing. Its first slope does.
bool StepCheck::keepsMargins(const std::vector<double>& from, const std::vector<double>& to) {
  // Too short to pass through the least margin, and long enough to outweigh rounding.
  constexpr double nudge = 1e-8;
  if (drawnMargins_.empty()) {
    return true;
  }
  const std::vector<double> first = marginsAt(from);
  const std::vector<double> next = marginsAt(along(from, to, nudge));
  for (std::size_t i = 0; i < first.size(); ++i) {
    const double foreseen = first[i] + (next[i] - first[i]) / nudge;
    if (drawnMargins_[i] > thinnestGap * fit_.residuals().size() && foreseen < first[i] &&
        foreseen < std::max(leastKept * first[i], leastMargin * drawnMargins_[i])) {
      return false;
    }
  }
  return true;
}

void StepCheck::look(const std::vector<double>& point, End& end) {
  Residuals& residuals = fit_.residuals();
  residuals.linearise(point);
  end.slopes = residuals.slopes();
  end.values.resize(residuals.count());
  for (int i = 0; i < residuals.count(); ++i) {
    const Interval range = residuals.range(i);
    end.values[i] = residuals.value(i);
    const double left = std::min(end.values[i] - range.lo, range.hi - end.values[i]);
    room_[i] = std::min(room_[i], left > 0 ? left / end.slopes.norm(i) : 0);
  }
  work_ += residuals.cost();
}

bool StepCheck::chordStaysNear(const std::vector<double>& from, const std::vector<double>& to) {
  Residuals& residuals = fit_.residuals();
  const double sag = deepestSag * separation(from, to);
  // Not evenly spaced, lest they keep time with a periodic row.
  for (const double share : {0.31, 0.57}) {
    residuals.evaluate(along(from, to, share));
    work_ += residuals.cost() / 2;
    for (int i = residuals.variableCount(); i < residuals.count(); ++i) {
      const double slope = std::max(before_.slopes.norm(i), after_.slopes.norm(i));
      if (!(std::abs(residuals.excess(i)) <= sag * slope + residuals.tolerance(i))) {
        return false;
      }
    }
  }
  return true;
}

StepCheck::Dip StepCheck::deepestDip(const std::vector<double>& from,
                                     const std::vector<double>& to) {
  const Residuals& residuals = fit_.residuals();
  std::vector<double> step(from.size());
  std::transform(to.begin(), to.end(), from.begin(), step.begin(), std::minus<>());
  Dip deepest = Dip::None;
  for (int i = residuals.variableCount(); i < residuals.count(); ++i) {
    const Interval range = residuals.range(i);
    const double onward = before_.values[i] + before_.slopes.times(i, step);
    const double back = after_.values[i] - after_.slopes.times(i, step);
    for (const double sense : {-1.0, 1.0}) {
      const double limit = sense > 0 ? range.hi : -range.lo;
      const double excess = std::min(sense * onward, sense * back) - limit;
      const double room = limit - std::min(sense * before_.values[i], sense * after_.values[i]);
      if (excess > residuals.tolerance(i)) {
        deepest = std::max(deepest, room > leastRoom * excess ? Dip::FromWithin : Dip::AlongLimit);
      }
    }
  }
  return deepest;
}

// Gaussian elimination on both tables, with the pivots that suit the first.
bool StepCheck::pivotsKeepSigns(const std::vector<int>& rows) {
  const int columns = before_.slopes.columns;
  reducedBefore_.reset(std::min<int>(columns, std::ssize(rows)), columns);
  reducedAfter_.reset(reducedBefore_.rows(), columns);
  std::vector<int> pivots;
  for (auto row = rows.begin(); row != rows.end() && std::ssize(pivots) < columns; ++row) {
    const int next = static_cast<int>(pivots.size());
    reducedBefore_.setRow(next, before_.slopes[*row]);
    reducedAfter_.setRow(next, after_.slopes[*row]);
    for (int earlier = 0; earlier < next; ++earlier) {
      if (reducedBefore_(next, pivots[earlier]) != 0 || reducedAfter_(next, pivots[earlier]) != 0) {
        clearColumn(reducedBefore_, next, earlier, pivots[earlier]);
        clearColumn(reducedAfter_, next, earlier, pivots[earlier]);
        work_ += columns / 4;
      }
    }
    const int best = reducedBefore_.largestInRow(next, columns);
    work_ += columns / 2;
    if (std::abs(reducedBefore_(next, best)) > leastPivot * before_.slopes.norm(*row)) {
      if (!(reducedAfter_(next, best) / reducedBefore_(next, best) > 0)) {
        return false;
      }
      pivots.push_back(best);
    }
  }
  return true;
}

bool StepCheck::isPlain(const std::vector<double>& from, const std::vector<double>& to) {
  room_.assign(fit_.residuals().count(), infinity);
  look(from, before_);
  look(to, after_);
  // The rows that are nearest to their ends are those that can make a gap.
  const double length = separation(from, to);
  std::vector<int> rows = indicesWhere(room_, [&](double room) { return room < length; });
  sortStably(rows, [&](int a, int b) { return room_[a] < room_[b]; });
  return chordStaysNear(from, to) && pivotsKeepSigns(rows);
}

Task<bool> StepCheck::joins(const std::vector<double>& from, const std::vector<double>& to) {
  if (!keepsMargins(from, to)) {
    co_return false;
  }
  std::vector<double> here = from;
  std::vector<std::vector<double>> ahead(1, to);
  int halvings = 0;
  bool hasDipped = false;
  while (!ahead.empty()) {
    const double length = separation(here, ahead.back());
    const bool isShort = length <= thinnestGap * fit_.residuals().size();
    const bool isSmooth = !isShort && isPlain(here, ahead.back());
    const Dip dip = isSmooth ? deepestDip(here, ahead.back()) : Dip::None;
    // Along a curved limit there is a dip at every scale, so there one solved middle must do.
    const bool needsOnlyMiddle = dip == Dip::AlongLimit && hasDipped;
    const bool plain = isShort || (isSmooth && dip != Dip::FromWithin && !needsOnlyMiddle);
    hasDipped = hasDipped || dip == Dip::FromWithin;
    co_await spend(takeWork());
    if (plain) {
      here = std::move(ahead.back());
      ahead.pop_back();
      continue;
    }
    const std::vector<double> straight = along(here, ahead.back(), 0.5);
    std::vector<double> middle = straight;
    const bool holds = co_await fit_.solve(middle, LeastSquares::Manner::Quick);
    if (!holds || separation(middle, straight) > longestReturn * length ||
        ++halvings > mostHalvings) {
      co_return false;
    }
    if (needsOnlyMiddle) {
      here = std::move(ahead.back());
      ahead.pop_back();
    } else {
      ahead.push_back(std::move(middle));
    }
  }
  co_return true;
}

} // namespace leeway
