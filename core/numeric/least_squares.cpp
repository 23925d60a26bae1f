#include "core/numeric/least_squares.hpp"

#include <algorithm>
#include <cmath>

namespace leeway {

namespace {

// Rows are scaled to slopes of 1, so these are plain numbers. So little damping leaves Newton's
// direction, along which all residuals shrink in proportion, as in a slow edit.
constexpr double leastDamping = 1e-13;
constexpr double firstDamping = 1e-11;
constexpr double mostDamping = 1e6;
/// In radians. A free length grows by half the square of this in each step.
constexpr double gentleTurn = 0.04;
constexpr int mostGentleSteps = 300;
/// Full steps converge quadratically, so more than these would not help.
constexpr int mostQuickSteps = 25;
constexpr int mostPatientSteps = 150;
/// A step that gains less than this share of the misfit ends the search.
constexpr double leastGain = 1e-9;
constexpr double leastRoughGain = 1e-4;
/// To a thousandth of a step, when looking for its best length.
constexpr int lineSearchHalvings = 10;
/// A step that must be shorter than these make it needs more damping instead.
constexpr int mostStepHalvings = 4;

} // namespace

LeastSquares::LeastSquares(const System& part, double size)
    : frozen(part.variables.size()), residuals_(part, size), scales_(residuals_.count()),
      weights_(residuals_.count()), errors_(residuals_.count()), startValues_(residuals_.count()),
      step_(part.variables.size()), trial_(part.variables.size()) {
  aims.resize(residuals_.count());
}

void LeastSquares::startAt(const std::vector<double>& point) {
  residuals_.linearise(point);
  for (int i = 0; i < residuals_.count(); ++i) {
    const double norm = residuals_.slopes().norm(i);
    scales_[i] = std::isnormal(norm * norm) ? 1 / (norm * norm) : 1;
  }
}

inline double LeastSquares::misfit(int i, double value) const {
  const Interval range = residuals_.range(i);
  const double excess = isFirm(i) ? 0 : value - std::min(std::max(value, range.lo), range.hi);
  const double error = value - aims[i].value;
  return scales_[i] * (excess * excess + aims[i].weight * error * error);
}

double LeastSquares::totalMisfit() const {
  double sum = 0;
  for (int i = 0; i < residuals_.count(); ++i) {
    sum += misfit(i, residuals_.value(i));
  }
  return sum;
}

double LeastSquares::predictedMisfit(double fraction) const {
  double sum = 0;
  for (int i = 0; i < residuals_.count(); ++i) {
    // The first rows are the variables themselves.
    const double change = i < std::ssize(step_) ? step_[i] : residuals_.slopes().times(i, step_);
    sum += misfit(i, startValues_[i] + fraction * change);
  }
  return sum;
}

/// A step may leave ranges that it was not told of. This stops it just past the best place for the
/// linearised ranges, so that the next step knows of them.
double LeastSquares::bestFraction() {
  changes_.resize(residuals_.count());
  for (int i = 0; i < residuals_.count(); ++i) {
    changes_[i] = residuals_.slopes().times(i, step_);
  }
  const auto rises = [this](double fraction) {
    double slope = 0;
    for (int i = residuals_.variableCount(); i < residuals_.count(); ++i) {
      const double value = startValues_[i] + fraction * changes_[i];
      const Interval range = residuals_.range(i);
      slope += scales_[i] * changes_[i] * (value - std::min(std::max(value, range.lo), range.hi));
    }
    return slope > 0;
  };
  Interval best(0, 1);
  for (int halving = 0; halving < lineSearchHalvings && (halving > 0 || rises(0.999)); ++halving) {
    const double middle = (best.lo + best.hi) / 2;
    (rises(middle) ? best.hi : best.lo) = middle;
  }
  return best.hi;
}

bool LeastSquares::isMet(bool toFullPrecision) const {
  for (int i = 0; i < residuals_.count(); ++i) {
    const bool aimed = isFirm(i) || (toFullPrecision && aims[i].weight > 0);
    const double error = aimed ? residuals_.value(i) - aims[i].value : residuals_.excess(i);
    if (error != 0 &&
        !(std::abs(error) <= (toFullPrecision ? residuals_.noise(i) : residuals_.tolerance(i)))) {
      return false;
    }
  }
  return true;
}

void LeastSquares::weigh() {
  for (int i = 0; i < residuals_.count(); ++i) {
    const double value = residuals_.value(i);
    const double excess = residuals_.excess(i);
    const bool presses = excess != 0 || residuals_.range(i).width() <= 16 * residuals_.noise(i);
    const double rangeWeight = presses && !isFirm(i) ? 1 : 0;
    const double weight = rangeWeight + aims[i].weight;
    startValues_[i] = value;
    weights_[i] = weight * scales_[i];
    errors_[i] =
        weight > 0 ? (rangeWeight * excess + aims[i].weight * (value - aims[i].value)) / weight : 0;
  }
}

void LeastSquares::findStep(double damping) {
  if (!equations_) {
    equations_.emplace(residuals_.slopes());
  }
  equations_->solve(residuals_.slopes(), weights_, errors_, frozen, damping, step_);
}

double LeastSquares::tryStep(const std::vector<double>& point, double fraction, double mostTurn) {
  for (int attempt = 0;; ++attempt) {
    for (std::size_t j = 0; j < point.size(); ++j) {
      trial_[j] = point[j] + fraction * step_[j];
    }
    residuals_.evaluate(trial_);
    const double turn = std::isinf(mostTurn) ? 0 : residuals_.turn();
    if (turn <= 1.2 * mostTurn || attempt == 2) {
      return fraction;
    }
    fraction *= mostTurn / turn;
  }
}

Task<bool> LeastSquares::solve(std::vector<double>& point, Manner manner) {
  const bool gentle = manner == Manner::Gentle;
  const bool isRough = manner == Manner::Rough;
  startAt(point);
  co_await spend(residuals_.cost());
  double damping = firstDamping;
  double current = totalMisfit();
  int gentleSteps = gentle ? mostGentleSteps : 0;
  int steps = gentle ? mostPatientSteps : mostQuickSteps;
  while (steps > 0 && damping < mostDamping && std::isfinite(current) && !point.empty() &&
         !isMet(gentle)) {
    weigh();
    findStep(damping);
    double fraction = isRough ? bestFraction() : 1;
    if (isRough && current - predictedMisfit(fraction) < leastRoughGain * fraction * current) {
      break;
    }
    fraction = tryStep(point, fraction, gentleSteps > 0 ? gentleTurn : infinity);
    const bool heldBack = gentle && fraction < 1;
    double reached = current;
    const auto gains = [&] {
      reached = totalMisfit();
      return reached < current && current - reached >= 0.25 * (current - predictedMisfit(fraction));
    };
    bool accepted = gains();
    for (int halving = 0; halving < mostStepHalvings && !accepted; ++halving) {
      fraction = tryStep(point, fraction / 2, infinity);
      accepted = gains();
    }
    co_await spend(2 * residuals_.cost() + equations_->cost());
    --(heldBack && accepted ? gentleSteps : steps);
    if (!accepted) {
      residuals_.evaluate(point);
      damping = isMet(false) && damping > 1e-8 ? mostDamping : std::max(1e-7, 100 * damping);
      continue;
    }
    const double before = std::exchange(current, reached);
    point = trial_;
    residuals_.differentiate();
    // A step held back to almost nothing runs along a direction that the rows hardly fix.
    damping =
        fraction < 1e-3 ? std::max(1e-7, 100 * damping) : std::max(leastDamping, damping / 10);
    if (!heldBack &&
        before - current < (isRough ? leastRoughGain * fraction : leastGain) * before) {
      break;
    }
  }
  co_return isMet(false);
}

} // namespace leeway
