#include "core/analysis/sweep/mechanism.hpp"

#include <algorithm>
#include <cmath>

#include "core/linalg/dense.hpp"
#include "core/lists/lists.hpp"

namespace leeway::motion {

double Mechanism::scaleOf(int variable, double value) const {
  // Far from the origin, rounding sets the scale.
  constexpr double ofPosition = 1e-3;
  return system.variables[variable].role == Role::Var ? 1 + std::abs(value)
                                                      : size + ofPosition * std::abs(value);
}

Matrix Mechanism::linearise(const std::vector<double>& slots, Matrix& byInputs) const {
  const int n = order();
  Matrix byUnknowns(n, n);
  byInputs.reset(n, static_cast<int>(inputs.size()));
  forEachSlope(slots, 0, n, [&](int row, int column, double slope) {
    (column < n ? byUnknowns(row, column) : byInputs(row, column - n)) = slope;
  });
  work += Work{n} * (tape.size() + n * n / 8) / 2;
  return byUnknowns;
}

std::optional<int> Mechanism::settle(std::vector<double>& point) const {
  // At a double root each step only halves the error, and half the digits are all there is.
  constexpr int mostSteps = 30;
  constexpr double converged = 1e-9;
  constexpr double stalled = 1e-6;
  constexpr double fastShrink = 0.01;
  std::vector<double> slots(tape.size());
  Matrix byInputs;
  Matrix step;
  double before = infinity;
  for (int count = 0; count < mostSteps; ++count) {
    tape.evaluate(point, slots);
    work += tape.size();
    for (std::size_t i = 0; i < turns.size(); ++i) {
      const double beyond = slots[watchedSlot(watchedCount() + static_cast<int>(i))];
      point[turns[i]] += std::isfinite(beyond) ? beyond : 0;
    }
    Matrix slopes = linearise(slots, byInputs);
    step.reset(order(), 1);
    bool exact = true;
    for (int row = 0; row < order(); ++row) {
      step(row, 0) = slots[tape.root(row)];
      exact = exact && step(row, 0) == 0;
    }
    const int sign = solveSquare(slopes, step);
    if (exact) {
      return sign;
    }
    double length = sign == 0 ? infinity : 0;
    for (int i = 0; i < order(); ++i) {
      const double share = std::abs(step(i, 0)) / scaleOf(unknowns[i], point[unknowns[i]]);
      length = share <= length ? length : share;
    }
    if (!(length < before)) {
      return before < stalled ? std::optional(sign) : std::nullopt;
    }
    for (int i = 0; i < order(); ++i) {
      point[unknowns[i]] -= step(i, 0);
    }
    // Where steps shrink this fast, the next would be about the square of this one.
    if (length < converged || (count > 0 && length < stalled && length < fastShrink * before)) {
      return sign;
    }
    before = length;
  }
  return std::nullopt;
}

Configuration Mechanism::outputsAt(std::span<const double> point) const {
  Configuration values = mapped(held, &Value::nominal);
  assignAt(values, outputs, std::span<const double>(tape.rootsAt(point)).subspan(order()));
  for (const int output : looseOutputs) {
    values[output] = NAN;
  }
  return values;
}

bool Mechanism::meetsLimits(std::span<const double> point) const {
  if (limits.empty()) {
    return true;
  }
  const std::vector<double> slots = tape.valuesAt(point);
  // Some rows are products of two lengths.
  const double slack = 1e-9 * std::max({1.0, size, size * size});
  for (int i = 0; i < std::ssize(limits); ++i) {
    const double value = slots[watchedSlot(static_cast<int>(outputs.size()) + i)];
    if (!(value >= limits[i].outer().lo - slack && value <= limits[i].outer().hi + slack)) {
      return false;
    }
  }
  return true;
}

} // namespace leeway::motion
