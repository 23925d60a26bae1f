#include "core/analysis/conflict/widening.hpp"

#include <algorithm>
#include <cmath>

#include "core/analysis/bounds/explorer.hpp"
#include "core/contract/box.hpp"
#include "core/contract/problem.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/settle.hpp"

namespace leeway {

namespace {

constexpr std::size_t mostWidenings = 8;
constexpr std::size_t mostExploredVariables = 200;

/// Up to three significant digits, and never exactly at the limit, where a solver would struggle.
double roundedUp(double amount) {
  const double unit = std::pow(10.0, std::floor(std::log10(amount)) - 2);
  return std::ceil(amount / unit + 1e-3) * unit;
}

/// The value nearest its range that `row` takes at a solution of `others`.
Task<std::optional<double>> nearestValue(System others, const Row& row, double size) {
  others.outputs.push_back({.node = row.node});
  Instances instances(others, size);
  std::vector<double> point = drawnValues(others);
  const NominalOptions anySolution{.withinTolerances = true};
  const bool found = co_await settle(instances, size, anySolution, point);
  if (!found || others.variables.size() > mostExploredVariables) {
    co_return std::nullopt;
  }
  System solved = instances.relaxed();
  redraw(solved, point);
  Explorer explorer(solved, size, domainOf(solved));
  const int output = static_cast<int>(solved.outputs.size()) - 1;
  const Interval range = row.range.outer();
  const double sense = explorer.reached(output).hi < range.lo ? 1 : -1;
  co_await explorer.climb(output, sense, -endOf(range, -sense));
  const double value = sense * endOf(explorer.reached(output), sense);
  if (!std::isfinite(value) || !intersect(explorer.reached(output), range).isEmpty()) {
    co_return std::nullopt;
  }
  co_return value;
}

Widening wideningTo(const Row& row, double value) {
  const Interval range = row.range.outer();
  const bool above = value > range.hi;
  Widening widening{.line = row.line,
                    .by = above ? roundedUp(value - range.hi) : -roundedUp(range.lo - value)};
  if (row.asWritten) {
    widening.range = above ? Interval(range.lo, range.hi + widening.by)
                           : Interval(range.lo + widening.by, range.hi);
  }
  return widening;
}

} // namespace

Task<> suggestWidenings(const System& part, double size, Solution& solution) {
  std::vector<std::pair<double, Widening>> found;
  for (const Row& row : part.rows) {
    const auto isItsLine = [&](const Row& other) { return other.line == row.line; };
    const bool isDimension = row.asWritten || !row.range.exact;
    if (found.size() == mostWidenings || !isDimension || !quantifiedIn(part, row.node).empty() ||
        !isInSorted(solution.conflict, row.line)) {
      continue;
    }
    // The whole part if that helps; it may hold a second conflict.
    for (const bool whole : {true, false}) {
      System others = whole ? part : withOnlyLines(part, solution.conflict);
      std::erase_if(others.rows, isItsLine);
      const std::optional<double> value = co_await nearestValue(std::move(others), row, size);
      if (value) {
        const Widening widening = wideningTo(row, *value);
        found.emplace_back(std::abs(widening.by) /
                               std::max(std::abs(*value), std::abs(*value - widening.by)),
                           widening);
        break;
      }
    }
  }
  sortStably(found, [](const auto& a, const auto& b) { return a.first < b.first; });
  appendAll(solution.widenings, mapped(found, [](const auto& each) { return each.second; }));
}

} // namespace leeway
