#include "core/system/symmetry.hpp"

#include <cmath>

#include "core/expr/rules.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

double degreeOf(const Node& node, double a, double b) {
  const double none = std::nan("");
  switch (node.op) {
  case Op::Add:
  case Op::Sub:
  case Op::Min:
  case Op::Max:
  case Op::Hypot:
  case Op::Neg:
  case Op::Abs:
    return a == b ? a : none;
  case Op::Mul:
  case Op::Sqr:
    return a + b;
  case Op::Div:
    return a - b;
  case Op::Sqrt:
    return a / 2;
  case Op::PowInt:
    return a * node.b;
  case Op::Atan2:
    return a == b ? 0 : none;
  default:
    return a == 0 && b == 0 ? 0 : none;
  }
}

} // namespace

std::vector<Interval> shiftsAlong(const System& part, int axis) {
  const Graph& graph = part.graph;
  std::vector<Interval> shifts(graph.size(), Interval(0));
  for (const Point& point : part.points) {
    if (!point.given) {
      shifts[part.outputs[point.outputs[axis]].node] = Interval(1);
    }
  }
  for (NodeId id = 0; id < graph.size(); ++id) {
    const Node& node = graph[id];
    if (arity(node.op) == 0) {
      continue;
    }
    const Interval a = shifts[node.a];
    const Interval b = shifts[secondOf(node)];
    const std::optional<Interval> constantA = graph.constantValue(node.a);
    const std::optional<Interval> constantB = graph.constantValue(secondOf(node));
    if (a == Interval(0) && b == Interval(0)) {
      continue;
    }
    if (node.op == Op::Add || node.op == Op::Sub || node.op == Op::Neg) {
      shifts[id] = valueOf(node, a, b);
    } else if ((node.op == Op::Mul && constantA) ||
               ((node.op == Op::Mul || node.op == Op::Div) && constantB)) {
      shifts[id] = valueOf(node, constantA.value_or(a), constantB.value_or(b));
    } else {
      shifts[id] = Interval::entire();
    }
  }
  return shifts;
}

std::vector<double> degreesAbout(const System& part, int pivot) {
  const Graph& graph = part.graph;
  const auto isFreeCoordinate = [&](NodeId id) {
    return graph[id].op == Op::Variable && part.variables[graph[id].a].role == Role::Coordinate;
  };
  const auto isOfPivot = [&](NodeId id) {
    const std::vector<int>& outputs = part.points[pivot].outputs;
    return anyOf(outputs, [&](int i) { return part.outputs[i].node == id; });
  };
  std::vector<double> degrees(graph.size());
  for (NodeId id = 0; id < graph.size(); ++id) {
    const Node& node = graph[id];
    if (isFreeCoordinate(id) ||
        (node.op == Op::Sub && isFreeCoordinate(node.a) && isOfPivot(node.b))) {
      degrees[id] = 1;
    } else if (arity(node.op) > 0) {
      degrees[id] = degreeOf(node, degrees[node.a], degrees[secondOf(node)]);
    }
  }
  return degrees;
}

} // namespace leeway
