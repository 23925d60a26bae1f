#include "core/analysis/branch/warm_start.hpp"

#include <algorithm>
#include <cmath>

#include "core/contract/problem.hpp"
#include "core/expr/rewriter.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/least_squares.hpp"

namespace leeway {

namespace {

bool isSameRange(const Range& a, const Range& b) {
  return a.lower == b.lower && a.upper == b.upper && a.exact == b.exact &&
         a.writtenLower == b.writtenLower && a.writtenUpper == b.writtenUpper;
}

bool isSameButDrawn(const System& a, const System& b) {
  const auto allSame = [](const auto& left, const auto& right, auto isSame) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end(), isSame);
  };
  return allSame(a.variables, b.variables,
                 [](const Variable& x, const Variable& y) {
                   return x.role == y.role && isSameRange(x.range, y.range);
                 }) &&
         allSame(a.rows, b.rows,
                 [](const Row& x, const Row& y) {
                   return x.node == y.node && x.guide == y.guide && x.line == y.line &&
                          isSameRange(x.range, y.range);
                 }) &&
         allSame(a.outputs, b.outputs,
                 [](const Output& x, const Output& y) {
                   return x.node == y.node && x.kind == y.kind &&
                          isSameRange(x.spec.value_or(Range()), y.spec.value_or(Range()));
                 }) &&
         a.graph == b.graph;
}

/// Rows that put the formulas of `outputs` at `targets`. A drag changes no dimension, so those are
/// folded away, and with them most of the sketch.
System withTargets(const System& formulas, const std::vector<int>& outputs,
                   const std::vector<double>& targets) {
  System posed = systemOver(formulas.variables);
  Rewriter copy(formulas.graph, posed.graph);
  for (int j = 0; j < std::ssize(posed.variables); ++j) {
    if (!posed.variables[j].isUnknown()) {
      copy.replaceVariable(j, posed.graph.constant(posed.variables[j].drawn));
    }
  }
  for (const int output : outputs) {
    if (const NodeId node = copy(formulas.outputs[output].node); !posed.graph.constantValue(node)) {
      posed.rows.push_back({.node = node, .range = Range::exactly(Interval(targets[output]))});
    }
  }
  return posed;
}

bool meetsRows(const System& system) {
  const std::vector<double> values =
      Tape(system.graph, rowNodes(system)).rootsAt(drawnValues(system));
  return std::equal(values.begin(), values.end(), system.rows.begin(),
                    [](double value, const Row& row) { return row.range.inner().contains(value); });
}

/// Moves the formulas' variables until they give the part's drawn values.
Task<bool> follow(System& formulas, const Part& part, std::vector<int> outputs) {
  const std::vector<double> targets = outputsAt(part.system, drawnValues(part.system));
  const System posed = withTargets(formulas, outputs, targets);
  co_await spend(40 * formulas.graph.size());
  std::vector<double> point = drawnValues(formulas);
  LeastSquares fit(posed, part.size);
  co_await fit.solve(point, LeastSquares::Manner::Gentle);
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Interval range = formulas.variables[j].range.inner();
    if (range.isEmpty()) {
      co_return false;
    }
    formulas.variables[j].drawn = std::clamp(point[j], range.lo, range.hi);
  }
  const std::vector<double> found = outputsAt(formulas, drawnValues(formulas));
  co_return meetsRows(formulas) && allOf(outputs, [&](int output) {
    return std::abs(found[output] - targets[output]) <= nominalReach * part.size / 2;
  });
}

} // namespace

bool hasLinearRows(const System& system) {
  return Problem(system.graph, rowNodes(system), {}).arguments.empty();
}

Task<std::shared_ptr<const WarmStart>> carriedOver(std::shared_ptr<const WarmStart> earlier,
                                                   const Part& part) {
  const System& now = part.system;
  co_await spend(10 + 2 * now.graph.size());
  if (!earlier || !isSameButDrawn(earlier->part, now)) {
    co_return nullptr;
  }
  std::vector<int> moved = filtered(allIndices(now.variables.size()), [&](int j) {
    return !(std::abs(now.variables[j].drawn - earlier->part.variables[j].drawn) <=
             nominalReach * part.size);
  });
  if (moved.empty()) {
    co_return earlier;
  }
  // Node j is variable j, and the formulas tell of it only if it is an output.
  const std::vector<int> outputs = indicesWhere(
      now.outputs, [&](const Output& each) { return each.node < std::ssize(now.variables); });
  for (const int output : outputs) {
    std::erase(moved, now.outputs[output].node);
  }
  if (!earlier->formulas || !moved.empty()) {
    co_return nullptr;
  }
  const auto next = std::make_shared<WarmStart>(*earlier);
  const bool follows = co_await follow(*next->formulas, part, outputs);
  redraw(next->part, drawnValues(now));
  co_return follows ? next : nullptr;
}

} // namespace leeway
