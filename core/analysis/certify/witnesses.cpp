#include "core/analysis/certify/witnesses.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/contract/consistency/row_evaluator.hpp"
#include "core/contract/problem.hpp"
#include "core/expr/exact_rules.hpp"
#include "core/expr/peak.hpp"
#include "core/expr/rules.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Digits of a short decimal, counted from the part's size. Squares of more would not fit.
constexpr int shortDigits = 5;
/// As a share of the size. Where curves touch, a fit is off by the root of the rounding.
constexpr double furthestRounding = 3e-7;
constexpr int mostInstantCuts = 300;

Exact shortDecimalNear(double value, double size) {
  const int places =
      std::clamp(shortDigits - static_cast<int>(std::floor(std::log10(size))), 0, 15);
  const double scale = std::round(std::pow(10.0, places));
  const double whole = std::round(value * scale);
  const bool isNear = std::abs(whole / scale - value) <= furthestRounding * size;
  return isNear ? Exact::of(Interval(whole)) / Exact::of(Interval(scale)) : Exact();
}

/// By variable: whether some row or range that reads it is exact or has no room.
std::vector<bool> pressedVariables(const System& part, double size) {
  const Box near = mapped(part.variables, [&](const Variable& variable) {
    return variable.drawn + Interval(-furthestRounding, furthestRounding) * size;
  });
  std::vector<bool> pressed(near.size());
  for (const RowRef& ref : rowRefsOf(part)) {
    RowEvaluator evaluator(part.graph, ref.node);
    if (ref.range->exact || !ref.range->inner().contains(evaluator.evaluate(near))) {
      for (const int variable : evaluator.variables()) {
        pressed[variable] = true;
      }
    }
  }
  return pressed;
}

} // namespace

bool moveToExactSolution(System& part, double size) {
  const Graph& graph = part.graph;
  const std::vector<bool> pressed = pressedVariables(part, size);
  std::vector<Exact> exact(graph.size());
  // Empty where a node is not proven to have a value.
  std::vector<Interval> values(graph.size());
  for (NodeId id = 0; id < graph.size(); ++id) {
    const Node& step = graph[id];
    if (step.op == Op::Constant) {
      exact[id] = graph.exactValue(id);
      values[id] = graph.constantValue(id).value();
    } else if (step.op == Op::Variable) {
      const Variable& variable = part.variables[step.a];
      const bool quantified = variable.role == Role::Forall;
      exact[id] = quantified || !pressed[step.a] ? Exact() : shortDecimalNear(variable.drawn, size);
      values[id] = quantified ? variable.range.outer() : Interval(variable.drawn);
    } else {
      const Interval a = values[step.a];
      const Interval b = values[secondOf(step)];
      exact[id] = exactValueOf(step, exact[step.a], exact[secondOf(step)]);
      values[id] = isDefinedOn(step, a, b) ? valueOf(step, a, b) : Interval::empty();
    }
    values[id] = exact[id].isKnown() ? exact[id].enclosure() : values[id];
  }
  const auto holds = [&](const RowRef& ref) {
    const HeldRow each{ref};
    const bool isFree = ref.row == nullptr && part.variables[ref.node].role == Role::Forall;
    return isFree || each.admits(exact[ref.node]) || each.admits(values[ref.node]);
  };
  if (!allOf(rowRefsOf(part), holds)) {
    return false;
  }
  for (NodeId id = 0; id < std::ssize(part.variables); ++id) {
    part.variables[id].drawn = exact[id].isKnown() ? values[id].mid() : part.variables[id].drawn;
  }
  return true;
}

Task<bool> holdsThroughout(const System& part, const HeldRow& each, const Box& box) {
  Peak peak(Tape(part.graph, each.node), quantifiedIn(part, each.node));
  const Interval allowed = each.range->inner();
  for (const double sense : {-1.0, 1.0}) {
    // A row without ends still needs a value, which one finite bound proves.
    if (endOf(allowed, sense) == infinity && (sense > 0 || allowed.hi < infinity)) {
      continue;
    }
    const double limit = std::min(endOf(allowed, sense), std::numeric_limits<double>::max());
    peak.start(box, sense);
    for (int count = 0; peak.bound() > limit; ++count) {
      if (count == mostInstantCuts || peak.found() > limit || !peak.refine()) {
        co_return false;
      }
      co_await spend(peak.takeWork());
    }
  }
  co_await spend(peak.takeWork());
  co_return true;
}

} // namespace leeway
