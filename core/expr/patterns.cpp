#include "core/expr/patterns.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

NodeId cofactor(const Graph& graph, NodeId node, NodeId factor) {
  const Node& step = graph[node];
  if (step.op != Op::Mul && step.op != Op::Sqr) {
    return noNode;
  }
  return step.a == factor ? secondOf(step) : (secondOf(step) == factor ? step.a : noNode);
}

std::vector<NodeId> vectorOfSquares(const Graph& graph, NodeId node) {
  std::vector<NodeId> parts;
  while (graph[node].op == Op::Add && parts.size() < 2) {
    const auto [op, a, b] = graph[node];
    parts.push_back(graph[a].op == Op::Sqr ? a : b);
    node = graph[a].op == Op::Sqr ? b : a;
  }
  parts.push_back(node);
  const bool areSquares = allOf(parts, [&](NodeId part) { return graph[part].op == Op::Sqr; });
  return areSquares ? mapped(parts, [&](NodeId part) { return graph[part].a; })
                    : std::vector<NodeId>();
}

std::vector<NodeId> vectorOfLength(const Graph& graph, NodeId node) {
  const auto [op, a, b] = graph[node];
  if (op == Op::Hypot || op == Op::Abs) {
    return op == Op::Abs ? std::vector{a} : std::vector{a, b};
  }
  return op == Op::Sqrt ? vectorOfSquares(graph, a) : std::vector<NodeId>();
}

std::optional<Expr> squareOfRoot(Expr root) {
  const auto [op, a, b] = (*root.graph)[root.id];
  if (op == Op::Hypot) {
    const Expr first = sqr(Expr{root.graph, a});
    return first + sqr(Expr{root.graph, b});
  }
  return op == Op::Sqrt ? std::optional(Expr{root.graph, a}) : std::nullopt;
}

} // namespace leeway
