#include "core/analysis/bounds/quotients.hpp"

#include "core/expr/patterns.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// A vector has three components, and a cross product's two terms.
constexpr int deepestSum = 4;

/// Of the node, in units of the norm of `components`.
double sizeInNorms(const Graph& graph, NodeId node, int depth,
                   const std::vector<NodeId>& components, const Ranges& ranges) {
  const auto isComponent = [&](NodeId id) { return isIn(components, unsignedNode(graph, id)); };
  const Node& step = graph[unsignedNode(graph, node)];
  if (isComponent(node)) {
    return 1;
  }
  if (step.op == Op::Mul && (isComponent(step.a) || isComponent(step.b))) {
    return ranges[isComponent(step.a) ? step.b : step.a].mag();
  }
  if ((step.op == Op::Add || step.op == Op::Sub) && depth < deepestSum) {
    return addUp(sizeInNorms(graph, step.a, depth + 1, components, ranges),
                 sizeInNorms(graph, step.b, depth + 1, components, ranges));
  }
  return infinity;
}

} // namespace

bool boundQuotientsByNorms(const Graph& graph, Ranges& ranges) {
  bool gains = false;
  for (NodeId id = 0; id < graph.size(); ++id) {
    const auto [op, a, b] = graph[id];
    const double size =
        op == Op::Div ? sizeInNorms(graph, a, 0, vectorOfLength(graph, b), ranges) : infinity;
    if (size < ranges[id].mag()) {
      ranges[id] = intersect(ranges[id], {-size, size});
      gains = true;
    }
  }
  return gains;
}

} // namespace leeway
