#include "core/analysis/conflict/linear.hpp"

#include <cmath>

#include "core/contract/box.hpp"
#include "core/contract/consistency/row_evaluator.hpp"
#include "core/contract/problem.hpp"
#include "core/expr/expr.hpp"
#include "core/linalg/simplex.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/residuals.hpp"

namespace leeway {

namespace {

void keepLinearRows(System& part) {
  const Problem problem(part.graph, rowNodes(part), {});
  const std::vector<bool> curved =
      problem.tape.slotsReading([&](int slot) { return problem.isNonlinear(slot); });
  std::erase_if(part.rows, [&](const Row& row) { return curved[problem.tape.slotOf(row.node)]; });
}

/// An unbounded variable must cancel exactly, which takes whole multipliers.
double factorThatMakesWhole(std::span<const Simplex::Multiplier> multipliers) {
  for (int factor = 1; factor <= 1000; ++factor) {
    if (allOf(multipliers, [&](Simplex::Multiplier m) {
          return std::abs(factor * m.value - std::round(factor * m.value)) < 1e-9;
        })) {
      return factor;
    }
  }
  return 0x1p40;
}

/// The mean-value form, which is exact for a linear node.
Interval rangeOfLinear(const System& part, NodeId node) {
  RowEvaluator row(part.graph, node);
  const std::vector<double> drawn = drawnValues(part);
  Interval range = row.evaluate(pointBox(drawn));
  if (!row.differentiate()) {
    return Interval::entire();
  }
  for (int k = 0; k < std::ssize(row.variables()); ++k) {
    const int j = row.variables()[k];
    range += row.slope(k) * (part.variables[j].range.outer() - drawn[j]);
  }
  return range;
}

} // namespace

Task<bool> linearRowsContradict(System part, double size) {
  keepLinearRows(part);
  const Residuals residuals(part, size, drawnValues(part));
  if (!allOf(allIndices(residuals.count()),
             [&](int i) { return std::isfinite(residuals.value(i)); })) {
    co_return false;
  }
  Simplex simplex;
  residuals.pose(simplex, false);
  const bool feasible = simplex.maximize(std::vector<double>(part.variables.size()));
  co_await spend(residuals.cost() + simplex.takeWork());
  if (feasible) {
    co_return false;
  }
  const double factor = factorThatMakesWhole(simplex.contradiction());
  Expr sum{&part.graph, part.graph.constant(0.0)};
  Interval allowed(0);
  for (const auto [i, multiplier] : simplex.contradiction()) {
    if (i >= residuals.variableCount()) {
      const Row& row = part.rows[i - residuals.variableCount()];
      const double whole = std::round(factor * multiplier);
      sum = sum + whole * Expr{&part.graph, row.node};
      allowed += whole * row.range.outer();
    }
  }
  co_return intersect(rangeOfLinear(part, sum.id), allowed).isEmpty();
}

} // namespace leeway
