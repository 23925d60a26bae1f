#include "core/analysis/solve/verdicts.hpp"

#include <algorithm>
#include <cmath>

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Rows are met to 1e-11, and where they touch, a configuration may be off by the root of that.
constexpr double errorOfFound = 1e-5;
/// The same as a share of the bounds' width, for a measure that magnifies it.
constexpr double errorInWidths = 1e-3;
/// Relative. What is reached is numerical, so it must pass a spec by more than its own error.
constexpr double errorOfReached = 1e-9;

/// The spec, widened by the error of a value of this magnitude.
Interval withMargin(const Range& spec, double magnitude) {
  const double error = errorOfReached * magnitude;
  return spec.outer() + Interval(-error, error);
}

} // namespace

void reconcile(int output, double size, Solution& solution) {
  Value& value = solution.values[output];
  value.found = value.reached;
  if (value.reached.isEmpty() || value.bounds.isEmpty()) {
    return;
  }
  // A root that is not proven may be so flat that rounding decides all of the width.
  const double share = solution.existence == Existence::Proven ? errorInWidths : 1;
  const double error = errorOfFound * std::max(size, value.reached.mag()) +
                       share * intersect(value.bounds, value.reached).width();
  if (!(value.bounds + Interval(-error, error)).contains(value.reached)) {
    appendIfNew(solution.defects, output);
    return;
  }
  for (double* found : {&value.nominal, &value.reached.lo, &value.reached.hi}) {
    *found = std::clamp(*found, value.bounds.lo, value.bounds.hi);
  }
}

void withdrawIfDefective(Solution& solution) {
  if (solution.defects.empty()) {
    return;
  }
  solution.existence = Existence::Numerical;
  solution.rounds.clear();
  for (Value& value : solution.values) {
    value.bounds = Interval::entire();
  }
  for (ConstraintState& state : solution.constraints) {
    state.active = true;
  }
  for (MeasureReport& report : solution.measures) {
    report.spec = report.spec ? std::optional(Verdict::Undecided) : std::nullopt;
    report.touchesLimit = false;
    report.violation.clear();
  }
}

void judgeSpec(const System& system, const Solution& solution, bool alwaysDefined,
               MeasureReport& report) {
  const Range& spec = system.outputs[report.output].spec.value();
  const Value& value = solution.values[report.output];
  const Interval nearly = withMargin(spec, value.reached.mag());
  const bool bounded = alwaysDefined && !value.bounds.isEmpty();
  report.touchesLimit = false;
  if (bounded && spec.inner().contains(value.bounds)) {
    report.spec = Verdict::Proven;
  } else if (!nearly.contains(value.reached)) {
    report.spec = Verdict::Violated;
    report.violation = value.reached.lo < nearly.lo ? report.lowest : report.highest;
  } else {
    report.spec = Verdict::Undecided;
    report.touchesLimit = bounded && nearly.contains(value.bounds);
  }
}

// Both sides of a jump lie within the bounds, so narrower bounds prove that there is none.
void doubtIfWrapped(const System& system, const Solution& solution, double jump,
                    MeasureReport& report) {
  // A path that has crossed the jump has found values next to both of its sides.
  constexpr double spanOfCrossing = 0.9;
  const Value& value = solution.values[report.output];
  report.mayWrap = std::isfinite(jump) && value.bounds.width() >= (1 - errorOfReached) * jump;
  if (!report.mayWrap || !report.spec ||
      (report.spec == Verdict::Violated && value.reached.width() < spanOfCrossing * jump)) {
    return;
  }
  const Range& spec = system.outputs[report.output].spec.value();
  const bool nominalFails = std::isfinite(value.nominal) &&
                            !withMargin(spec, std::abs(value.nominal)).contains(value.nominal);
  report.spec = nominalFails ? Verdict::Violated : Verdict::Undecided;
  report.violation = nominalFails ? nominalsOf(solution) : Configuration();
  report.touchesLimit = false;
}

} // namespace leeway
