#include "core/model/lower/directions.hpp"

#include <cmath>
#include <numbers>

#include "core/lists/lists.hpp"
#include "core/model/lower/band.hpp"

namespace leeway {

namespace {

/// In degrees. One limit says little of the turn: 20 meets `<= 250` and fails `>= 210`. Only a
/// limit outside 0 to 360 shows that another turn is meant.
std::optional<double> turnOfSpec(const Range& spec) {
  const double middle = spec.outer().mid();
  return spec.twoSided() || middle < 0 || middle > 360 ? std::optional(middle) : std::nullopt;
}

MeasuredDirection& entryOf(System& system, NodeId degrees) {
  std::vector<MeasuredDirection>& known = system.directions;
  const auto same =
      findIf(known, [&](const MeasuredDirection& each) { return each.degrees == degrees; });
  if (same != known.end()) {
    return *same;
  }
  const Node product = system.graph[degrees];
  const NodeId radians = system.graph[product.a].op == Op::Atan2 ? product.a : product.b;
  known.push_back({.node = radians, .degrees = degrees});
  return known.back();
}

} // namespace

void turnMeasuredDirection(Scope& scope, Symbol& measure) {
  if (!measure.quantity || measure.quantity->form->yields != Yields::Direction ||
      measure.statement->ranges.empty()) {
    return;
  }
  const Range spec = constantRangeOf(scope, measure.statement->ranges[0], "A spec");
  const std::optional<double> turn = turnOfSpec(spec);
  Expr& value = measure.value[0];
  if (const std::optional<Interval> fixed = scope.constantValue(value)) {
    // Between exact points there is no Atan2 left for a solver to turn.
    value = value + (turn ? 360 * std::round((*turn - fixed->mid()) / 360)
                          : -360 * std::floor(fixed->hi / 360));
  } else if (turn) {
    // It may be another name for a direction that is on a turn of its own.
    const Vector& parts = measure.quantity->formula.parts;
    scope.reading.directions.clear();
    value = scope.direction(atan2(parts[1], parts[0]));
    entryOf(scope.system, value.id).preferred = *turn * std::numbers::pi / 180;
  }
}

void addMeasuredDirections(Scope& scope, const Symbol& measure) {
  const Graph& graph = scope.system.graph;
  const std::vector<NodeId> read = measure.reading.directions.empty()
                                       ? std::vector<NodeId>()
                                       : graph.reachable({&measure.value[0].id, 1});
  for (const NodeId degrees : measure.reading.directions) {
    if (!isInSorted(read, degrees)) {
      continue;
    }
    MeasuredDirection& direction = entryOf(scope.system, degrees);
    const auto held = scope.heldDirections.find(direction.node);
    if (!direction.preferred && held != scope.heldDirections.end() && std::isfinite(held->second)) {
      direction.preferred = held->second;
    }
  }
}

} // namespace leeway
