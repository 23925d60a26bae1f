#include "core/analysis/regions/stretch.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/analysis/regions/inner.hpp"
#include "core/job/job.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/nominal.hpp"
#include "core/system/part.hpp"

namespace leeway {
namespace {

constexpr int stepsEachWay = 16;
/// In sizes of the drawing: how far the path follows a stretch that has no end.
constexpr double longestOpenPath = 1;

/// A coordinate serves best where the curve does not turn back on it at the start.
double meritOf(Interval range, double start) {
  return std::sqrt(std::max(0.0, (start - range.lo) * (range.hi - start))) + 0.1 * range.width();
}

/// Follows solutions from the drawn one while `variable` goes to `end`.
Task<std::vector<std::vector<double>>> followCurve(System system, const std::vector<int>& over,
                                                   int variable, double end) {
  const double start = system.variables[variable].drawn;
  const double tolerance = 1e-6 * sizeOf(system);
  std::vector<std::vector<double>> path;
  for (int step = 0; step <= stepsEachWay; ++step) {
    // Steps shorten towards the end, where a curve often turns back.
    const double target =
        start + (end - start) * std::sin(std::numbers::pi / 2 * step / stepsEachWay);
    const NominalOptions options{.pulls = {{variable, target}}, .withinTolerances = true};
    const Nominal next = co_await findNominal(system, options);
    if (!next.found || std::abs(next.variables[variable] - target) > tolerance) {
      break;
    }
    redraw(system, next.variables);
    path.push_back(itemsAt(outputsAt(system, next.variables), over));
  }
  co_return path;
}

} // namespace

Task<Stretch> findStretch(const System& system, const std::vector<int>& over,
                          const std::vector<double>& start, Work workLimit) {
  const auto nodeOf = [&](int side) { return system.graph[system.outputs[over[side]].node]; };
  const InnerOptions options{
      .start = start, .holdStart = true, .workLimit = workLimit / std::ssize(over)};
  Stretch best;
  double bestMerit = 0;
  for (int side = 0; side < std::ssize(over); ++side) {
    if (nodeOf(side).op != Op::Variable) {
      continue;
    }
    InnerJob job(system, {over[side]}, options);
    co_await runWithin(job);
    const std::vector<Interval>& box = job.result().box;
    if (const double merit = box.empty() ? 0 : meritOf(box[0], start[nodeOf(side).a]);
        merit > bestMerit) {
      best = {side, box[0], job.result().clipped, {}};
      bestMerit = merit;
    }
  }
  if (best.side < 0) {
    co_return best;
  }
  const int variable = nodeOf(best.side).a;
  System drawn = system;
  redraw(drawn, start);
  const double from = std::clamp(start[variable], best.range.lo, best.range.hi);
  drawn.variables[variable].drawn = from;
  const double reach = best.clipped ? longestOpenPath * sizeOf(drawn) : infinity;
  const Interval shown = intersect(best.range, from + Interval(-reach, reach));
  best.path = co_await followCurve(drawn, over, variable, shown.lo);
  std::reverse(best.path.begin(), best.path.end());
  const auto upward = co_await followCurve(drawn, over, variable, shown.hi);
  appendAll(best.path, upward);
  co_return best;
}

} // namespace leeway
