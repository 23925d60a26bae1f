#include "core/analysis/regions/inner.hpp"

#include "core/analysis/regions/region_words.hpp"
#include "core/inner/growth/grower.hpp"
#include "core/inner/paving/paver.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/nominal.hpp"

namespace leeway {
namespace {

/// Each shakes the start twice as far, the last by a few times the drawing.
constexpr int mostStartAttempts = 12;

/// Moves the start away from the ends of the ranges, where growth could find itself in a corner.
Task<bool> moveInward(RegionProblem& problem, double margin) {
  std::vector<double> point = problem.start;
  const bool found = co_await findSeed(problem, point, margin);
  if (found) {
    problem.start = point;
  }
  co_return found;
}

/// Where a local search finds no solution, a coarse paving looks everywhere. Moves the start into
/// its largest inner box. Returns false if the paving proves that there is no solution.
Task<bool> startFromPaving(RegionProblem& problem, Work workLimit) {
  const Work spent = co_await spend(0);
  const PaveOptions options{.boxLimit = 20'000, .workLimit = spent + workLimit};
  Frontier frontier(problem.dimension(), options.order);
  Paving paving{.inner = BoxList(problem.dimension()), .boundary = BoxList(problem.dimension())};
  co_await paveCells(problem, options, frontier, paving);
  double largest = 0;
  for (int index = 0; index < paving.inner.size(); ++index) {
    const std::span<const Interval> box = paving.inner[index];
    if (volumeOf(box) > largest) {
      largest = volumeOf(box);
      assignAt(problem.start, problem.over, middleOf(box));
    }
  }
  co_return !paving.inner.empty() || !paving.boundary.empty();
}

Task<bool> hasRoomAtStart(const RegionProblem& problem, BoxProver& prover, double radius) {
  const bool proven = co_await prover.proveStart();
  if (!proven) {
    co_return false;
  }
  const Box around = problem.startBox(radius);
  const Outcome outcome = co_await prover.prove(around, 8);
  co_return outcome == Outcome::Proven;
}

/// Tries the start, then a point inward from it, then points ever farther away. Returns 0 with a
/// prover that has proven the problem's start, and else a line at which that failed.
Task<int> proveSomeStart(RegionProblem& problem, std::optional<BoxProver>& prover, bool stayClose) {
  prover.emplace(problem);
  const bool roomy = co_await hasRoomAtStart(problem, *prover, 1e-5 * problem.scale);
  if (roomy) {
    co_return 0;
  }
  const std::vector<double> first = problem.start;
  for (int attempt = 0; attempt < mostStartAttempts; ++attempt) {
    problem.start = first;
    if (attempt > 1) {
      shake(problem, problem.start, 0.002 * (1 << attempt) * problem.scale, attempt);
    }
    bool found = true;
    if (attempt != 1) {
      found = co_await moveInward(problem, (stayClose ? 1e-3 : 1e-2) * problem.scale);
    }
    if (found) {
      prover.emplace(problem);
      const bool proven = co_await prover->proveStart();
      if (proven) {
        co_return 0;
      }
    }
  }
  co_return std::max(prover->line(), 1);
}

} // namespace

std::string_view nameOf(InnerMethod method) {
  if (method == InnerMethod::Projection) {
    return "generalized projection";
  }
  return method == InnerMethod::Negation ? "negation" : "existence proof";
}

InnerJob::InnerJob(System system, std::vector<int> over, InnerOptions options)
    : system_(std::move(system)), over_(std::move(over)), options_(std::move(options)) {}

Task<> InnerJob::run() {
  result_.reason = whyNotAskable(system_, over_);
  if (!result_.reason.empty()) {
    co_return;
  }
  Nominal start{.found = true, .variables = options_.start};
  if (start.variables.size() != system_.variables.size()) {
    start = co_await findNominal(system_);
  }
  const Branches branches = start.found ? Branches::Drawn : Branches::All;
  RegionProblem problem = co_await pose(system_, over_, start.variables, branches);
  if (!start.found) {
    start.found = co_await moveInward(problem, 1e-2 * problem.scale);
  }
  if (!start.found) {
    const bool possible = co_await startFromPaving(problem, options_.workLimit / 20);
    if (!possible) {
      result_.reason = "The model has no solution.";
      co_return;
    }
  }
  const Obstacle obstacle = co_await examineEquations(problem);
  if (obstacle.any() && (start.found || obstacle.tooLarge)) {
    result_.reason = describeObstacle(system_, over_, obstacle);
    result_.exactLines = obstacle.exactLines;
    if (obstacle.lostDimensions > 0 && obstacle.lostDimensions + 1 == std::ssize(over_)) {
      stretch_ = co_await findStretch(system_, over_, start.variables, options_.workLimit);
    }
    co_return;
  }
  std::optional<BoxProver> prover;
  const int failedLine = co_await proveSomeStart(problem, prover, options_.holdStart);
  if (failedLine > 0) {
    result_.reason =
        start.found ? "No solution could be proven to start from, as the constraints around line " +
                          std::to_string(failedLine) + " hold only just."
                    : "No solution was found to start from.";
    co_return;
  }
  co_await growBox(problem, *prover, options_, result_);
  if (result_.box.empty()) {
    result_.reason = result_.workLimitReached
                         ? "The work limit was reached before a box was proven."
                         : "No room could be proven around " + subjectOf(system_, over_) + ".";
  }
}

} // namespace leeway
