#include "core/analysis/stack/allot.hpp"

#include <algorithm>
#include <cmath>

#include "core/analysis/solve/solve.hpp"
#include "core/lists/lists.hpp"
#include "core/model/lower/lower.hpp"
#include "core/model/sketch/inspect.hpp"

namespace leeway {

namespace {

/// Of a factor and of an allotted tolerance. With three, neither loses more than 1%.
constexpr int allottedDigits = 3;
constexpr double largestFactor = 1000;
constexpr double smallestFactor = 1e-6;
/// Extrapolation settles a nearly linear stack in three trials. After these, halving takes over.
constexpr int extrapolatedTrials = 5;
/// A trial is looked at this often, to stop it as soon as its specs are decided.
constexpr Work trialSlice = 50'000;

/// The factor of `allottedDigits` digits that is `steps` of its last digit above the one at or
/// below `factor`.
double onGrid(double factor, int steps) {
  constexpr double noise = 1e-9;
  const double scale =
      std::pow(10.0, allottedDigits - 1 - std::floor(std::log10(factor * (1 + noise))));
  return (std::floor(factor * scale * (1 + noise)) + steps) / scale;
}

int countVerdicts(const Solution& solution, Verdict verdict) {
  return countIf(solution.measures,
                 [&](const MeasureReport& each) { return each.spec == verdict; });
}

} // namespace

struct AllotJob::Trial {
  Sketch sketch;
  System system;
  Solution solution;

  bool solved() const { return solution.status == Status::Solved; }
  bool proven() const { return solved() && unproven() == 0; }
  int unproven() const {
    return countVerdicts(solution, Verdict::Violated) + countVerdicts(solution, Verdict::Undecided);
  }

  /// By how much the tightest spec's measure could spread from its nominal, and that measure.
  std::pair<double, int> headroom() const {
    std::pair<double, int> least(infinity, -1);
    for (const MeasureReport& report : solution.measures) {
      const Value& value = solution.values[report.output];
      if (!report.spec || !solved()) {
        continue;
      }
      const Interval spec = system.outputs[report.output].spec->outer() - value.nominal;
      // A trial that stopped early may have reached little, but its bounds may be far too wide.
      const Interval likely = hull(value.reached, report.linearEstimate.value_or(value.bounds));
      const Interval spread = intersect(likely, value.bounds) - value.nominal;
      for (const double ratio :
           {spec.lo / std::min(spread.lo, -0.0), spec.hi / std::max(spread.hi, 0.0)}) {
        if (ratio < least.first) {
          least = {ratio, report.output};
        }
      }
    }
    return least;
  }
};

AllotJob::AllotJob(Sketch sketch, AllotOptions options)
    : sketch_(std::move(sketch)), system_(lower(sketch_)), options_(std::move(options)),
      tolerances_(tolerancesOf(sketch_, system_)) {
  std::erase_if(tolerances_,
                [&](const Tolerance& each) { return isIn(options_.locked, each.line); });
}

Task<AllotJob::Trial> AllotJob::attempt(double factor, int digits) {
  Trial trial;
  try {
    trial.sketch = withScaled(sketch_, tolerances_, factor, digits);
    trial.system = lower(trial.sketch);
  } catch (const InputError&) {
    // A range that has grown past what its statement takes proves nothing.
    co_return trial;
  }
  SolveOptions options;
  options.workLimit = options_.workLimit;
  SolveJob job(trial.system, options);
  const Solution& solution = job.solution();
  for (bool decided = false; !decided;) {
    const Work before = job.spent();
    const bool done = job.step(trialSlice);
    const bool open = countVerdicts(solution, Verdict::Undecided) > 0 &&
                      countVerdicts(solution, Verdict::Violated) == 0;
    decided = done || solution.status == Status::Conflict || !open;
    co_await spend(job.spent() - before);
  }
  trial.solution = solution;
  co_return trial;
}

void AllotJob::adopt(double factor, int digits, const Trial& trial) {
  const LengthUnit unit = unitOf(sketch_);
  allotment_.factor = factor;
  allotment_.sketch = trial.sketch;
  allotment_.dimensions.clear();
  for (const Tolerance& tolerance : tolerances_) {
    const Statement& statement = trial.sketch.statement(tolerance.line);
    std::optional<Range> range = constantRange(statement.ranges[tolerance.index], unit);
    // A range that names exact params has its numbers only after lowering.
    for (std::size_t i = 0; i < trial.system.rows.size() && !range; ++i) {
      const Row& row = trial.system.rows[i];
      range = row.line == tolerance.line && row.asWritten ? std::optional(row.range) : range;
    }
    const std::string name = statement.kind == StatementKind::Point
                                 ? statement.name + "." + "xyz"[tolerance.index]
                                 : statement.name;
    for (std::size_t i = 0; i < trial.system.variables.size() && !range; ++i) {
      const Variable& input = trial.system.variables[i];
      const bool own = input.name == name || input.name == name + ".r" || input.name == name + ".d";
      range = own ? std::optional(input.range) : range;
    }
    allotment_.dimensions.push_back(
        {tolerance.line, tolerance.index, tolerance.text(factor, digits), range});
  }
}

Task<bool> AllotJob::mayTighten() {
  const Trial bare = co_await attempt(0, unroundedDigits);
  for (const MeasureReport& report : bare.solution.measures) {
    if (!bare.solved() || report.spec != Verdict::Violated) {
      continue;
    }
    const double nominal = bare.solution.values[report.output].nominal;
    const bool fails = !system_.outputs[report.output].spec->outer().contains(nominal);
    if (fails || allotment_.outcome == Allotment::Outcome::Searching) {
      allotment_.outcome =
          fails ? Allotment::Outcome::NominalFails : Allotment::Outcome::OthersFail;
      allotment_.measure = report.output;
      allotment_.nominal = nominal;
    }
  }
  co_return allotment_.outcome == Allotment::Outcome::Searching;
}

Task<> AllotJob::search(Trial trial) {
  // Factors up to `low` are proven or too tight to be assembled, and `high` is not proven.
  double low = 0;
  double high = infinity;
  double factor = 1;
  for (int trials = 1;; ++trials) {
    const auto [headroom, measure] = trial.headroom();
    if (trial.proven()) {
      adopt(factor, unroundedDigits, trial);
    }
    const bool tooTight = !trial.solved() && factor < 1 && allotment_.factor == 0;
    (trial.proven() || tooTight ? low : high) = factor;
    allotment_.measure = measure >= 0 ? measure : allotment_.measure;

    const double least = low > 0 ? onGrid(low, 1) : smallestFactor;
    if (least >= high || least > largestFactor) {
      co_return;
    }
    double next = factor * headroom;
    if (trials > extrapolatedTrials || measure < 0 || !(next > 0)) {
      constexpr double stride = 10;
      next = low == 0 ? high / stride : (std::isinf(high) ? low * stride : std::sqrt(low * high));
    }
    const double most = std::isinf(high) ? largestFactor : onGrid(high * (1 - 1e-6), 0);
    factor = onGrid(std::clamp(next, least, std::max(least, most)), 0);
    trial = co_await attempt(factor, unroundedDigits);
  }
}

Task<> AllotJob::run() {
  using Outcome = Allotment::Outcome;
  const auto hasSpec = [](const Output& output) { return output.spec.has_value(); };
  if (noneOf(system_.outputs, hasSpec)) {
    allotment_.outcome = Outcome::NoSpec;
    co_return;
  }
  if (tolerances_.empty()) {
    allotment_.outcome = Outcome::NoTolerance;
    co_return;
  }
  const Trial asItStands = co_await attempt(1, unroundedDigits);
  if (!asItStands.solved()) {
    allotment_.outcome = Outcome::Unsolved;
    co_return;
  }
  if (!asItStands.proven()) {
    const bool hopeful = co_await mayTighten();
    if (!hopeful) {
      co_return;
    }
  }
  co_await search(asItStands);
  const double factor = allotment_.factor;
  if (factor == 0) {
    allotment_.outcome = Outcome::NotProven;
    co_return;
  }
  const Trial rounded = co_await attempt(factor, allottedDigits);
  if (rounded.proven()) {
    adopt(factor, allottedDigits, rounded);
  }
  allotment_.outcome = factor < largestFactor ? Outcome::Found : Outcome::Unlimited;
}

} // namespace leeway
