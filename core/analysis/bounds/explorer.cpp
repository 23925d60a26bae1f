#include "core/analysis/bounds/explorer.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "core/contract/problem.hpp"
#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

using Manner = LeastSquares::Manner;

/// In radians, and as a share of the part's size.
constexpr double longestTurn = 0.35;
constexpr double longestStep = 0.25;
/// In sizes of the part. Further out, rounding would pass for a solution.
constexpr double furthestWalk = 1e4;
/// Enough steps of `longestTurn` to go round several times, with some that fail.
constexpr int mostClimbingSteps = 80;
constexpr int mostWalkingSteps = 60;
/// Of a step. A longer way back to the solutions may end on another branch.
constexpr double longestLanding = 0.3;
/// All low, all high, and the rest at random.
constexpr int visitedCorners = 4;

} // namespace

Explorer::Explorer(const System& part, double size, std::vector<Interval> box)
    : part_(part), box_(std::move(box)), fit_(part, size), stepCheck_(part, fit_),
      outputs_(tapeWithVariables(part, outputNodes(part))), values_(outputs_.size()),
      slopes_(values_.size()), adjoints_(values_.size()), gradient_(box_.size()),
      reached_(part.outputs.size(), Interval::empty()),
      drawn_(std::make_shared<const std::vector<double>>(drawnValues(part))) {
  extremes_.assign(2 * reached_.size(), drawn_);
  visit(*drawn_);
}

void Explorer::visit(const std::vector<double>& point) {
  outputs_.evaluate(point, values_);
  record(point);
}

double Explorer::valueAt(const std::vector<double>& point, int output) {
  outputs_.evaluate(point, values_);
  return values_[outputs_.root(static_cast<int>(box_.size()) + output)];
}

void Explorer::record(const std::vector<double>& point) {
  Solved copy;
  for (int output = 0; output < std::ssize(reached_); ++output) {
    const double value = values_[outputs_.root(static_cast<int>(box_.size()) + output)];
    if (!std::isfinite(value) || reached_[output].contains(value)) {
      continue;
    }
    copy = copy ? copy : std::make_shared<const std::vector<double>>(point);
    for (const double sense : {-1.0, 1.0}) {
      if (sense * value > endOf(reached_[output], sense)) {
        extremes_[sideOf(output, sense)] = copy;
      }
    }
    reached_[output] = hull(reached_[output], Interval(value));
  }
}

double Explorer::planStep(const std::vector<double>& point, int output, double sense, double trust,
                          std::vector<double>& target) {
  Residuals& residuals = fit_.residuals();
  const int variables = residuals.variableCount();
  slopesAt(outputs_, values_, slopes_);
  chainSlopes(outputs_, slopes_, outputs_.root(variables + output), sense, adjoints_, gradient_);
  residuals.linearise(point);
  // The point is a solution but for rounding, so standing still must be allowed.
  residuals.pose(simplex_, true);
  for (int j = 0; j < variables; ++j) {
    Interval& limits = simplex_.limits[j];
    const double far = longestStep * std::max(residuals.size(), std::abs(point[j] - (*drawn_)[j]));
    const double room = trust * std::min(box_[j].width(), far);
    limits = intersect(limits, {-room, room});
    if (!box_[j].isBounded()) {
      const Interval near =
          Interval(-furthestWalk, furthestWalk) * residuals.size() + ((*drawn_)[j] - point[j]);
      limits = intersect(limits, hull(near, Interval(0)));
    }
  }
  simplex_.maximize(gradient_);
  double gain = 0;
  for (int j = 0; j < variables; ++j) {
    target[j] =
        std::clamp(point[j] + simplex_.point()[j], residuals.range(j).lo, residuals.range(j).hi);
    gain += gradient_[j] * simplex_.point()[j];
  }
  return gain;
}

Task<bool> Explorer::land(const std::vector<double>& from, std::vector<double>& target) {
  if (part_.rows.empty()) {
    co_return true;
  }
  Residuals& residuals = fit_.residuals();
  residuals.evaluate(target);
  if (residuals.turn() > longestTurn) {
    co_return false;
  }
  const std::vector<double> planned = target;
  const bool holds = co_await fit_.solve(target, Manner::Quick);
  for (std::size_t j = 0; j < target.size(); ++j) {
    if (std::abs(target[j] - std::clamp(target[j], box_[j].lo, box_[j].hi)) >
        1e-6 * residuals.size()) {
      co_return false;
    }
  }
  if (!holds || separation(planned, target) > longestLanding * separation(from, planned)) {
    co_return false;
  }
  co_return co_await stepCheck_.joins(from, target);
}

Task<> Explorer::climbFrom(std::vector<double> point, int output, double sense, double goal) {
  std::vector<double> target = point;
  double value = sense * valueAt(point, output);
  double trust = 1;
  for (int step = 0; step < mostClimbingSteps && trust > 1e-6 && value < goal; ++step) {
    const double promised = planStep(point, output, sense, trust, target);
    co_await spend(4 * outputs_.size() + fit_.residuals().cost() + simplex_.takeWork());
    if (!(promised > 1e-9 * reached_[output].width() + 1e-14 * std::abs(value))) {
      break;
    }
    const bool landed = co_await land(point, target);
    const double gain = landed ? sense * valueAt(target, output) - value : 0;
    if (gain > 0) {
      point = target;
      value += gain;
      record(point);
    } else if (landed) {
      valueAt(point, output);
    }
    trust = gain > 0.5 * promised ? std::min(1.0, 2 * trust) : trust / 3;
  }
}

Task<> Explorer::climb(int output, double sense, double goal) {
  const double before = endOf(reached_[output], sense);
  if (before >= goal || reached_[output].isEmpty()) {
    co_return;
  }
  const std::vector<double> best = extreme(output, sense);
  co_await climbFrom(best, output, sense, goal);
  if (endOf(reached_[output], sense) == before && best == *drawn_) {
    // The drawing may sit at the very bottom, where nothing slopes. Start a little aside.
    Residuals& residuals = fit_.residuals();
    std::vector<double> aside = best;
    for (std::size_t j = 0; j < aside.size(); ++j) {
      const double shift =
          1e-2 * std::min(box_[j].width(), residuals.size()) * std::sin(1.0 + 2.0 * j);
      aside[j] = std::clamp(aside[j] + shift, box_[j].lo, box_[j].hi);
    }
    const double shift = separation(aside, best);
    const bool holds = co_await fit_.solve(aside, Manner::Quick);
    if (!holds || separation(aside, best) > 2 * shift) {
      co_return;
    }
    const bool joined = co_await stepCheck_.joins(best, aside);
    if (joined) {
      co_await climbFrom(aside, output, sense, goal);
    }
  }
}

Task<> Explorer::walkTo(const std::vector<double>& target) {
  const auto nearness = [&](const Solved& each) { return -separation(*each, target); };
  std::vector<double> point = *highestBy(extremes_, nearness);
  Residuals& residuals = fit_.residuals();
  double stride = longestStep * residuals.size();
  for (int step = 0; step < mostWalkingSteps; ++step) {
    const double left = separation(point, target);
    if (left <= 1e-9 * residuals.size() || stride < 1e-3 * left) {
      break;
    }
    stride = std::min(stride, left);
    std::vector<double> next = along(point, target, stride / left);
    // The straight way may leave the solutions at any angle, so the return may be as long as the
    // step.
    residuals.linearise(point);
    residuals.evaluate(next);
    const bool gentle = residuals.turn() <= longestTurn;
    const bool holds = co_await fit_.solve(next, Manner::Quick);
    bool joined = gentle && holds && separation(next, target) < left - 0.01 * stride;
    if (joined) {
      joined = co_await stepCheck_.joins(point, next);
    }
    if (joined) {
      point = next;
      visit(point);
      stride *= 1.5;
    } else {
      stride /= 3;
    }
  }
}

Task<double> Explorer::probe(std::vector<double> point, int output, double sense) {
  const bool holds = co_await fit_.solve(point, Manner::Quick);
  const double value = sense * valueAt(point, output);
  co_await spend(2 * outputs_.size());
  if (!holds || !std::isfinite(value)) {
    co_return -infinity;
  }
  const double before = endOf(reached_[output], sense);
  if (value > before) {
    co_await walkTo(point);
    if (endOf(reached_[output], sense) > before) {
      co_await climb(output, sense, infinity);
    }
  }
  co_return std::max(value, endOf(reached_[output], sense));
}

Task<> Explorer::visitCorners() {
  const Residuals& residuals = fit_.residuals();
  std::mt19937 random(1);
  for (int corner = 0; corner < visitedCorners; ++corner) {
    for (int i = 0; i < residuals.count(); ++i) {
      const Interval range = residuals.range(i);
      const bool high = corner < 2 ? corner == 0 : random() % 2 == 0;
      fit_.aims[i] = range.isBounded() ? Aim{high ? range.hi : range.lo, 1e-4} : Aim{};
    }
    std::vector<double> point = *drawn_;
    co_await fit_.solve(point, Manner::Gentle);
    std::fill(fit_.aims.begin(), fit_.aims.end(), Aim{});
    const bool holds = co_await fit_.solve(point, Manner::Quick);
    if (holds) {
      visit(point);
    }
  }
}

} // namespace leeway
