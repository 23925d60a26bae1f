#pragma once

#include <optional>
#include <vector>

#include "core/expr/expr.hpp"

namespace leeway {

inline NodeId unsignedNode(const Graph& graph, NodeId id) {
  return graph[id].op == Op::Neg ? graph[id].a : id;
}

/// q, if `node` is p·q and p is `factor`.
NodeId cofactor(const Graph& graph, NodeId node, NodeId factor);

/// The vector, of up to three components, whose squared length or length the node is. Else empty.
std::vector<NodeId> vectorOfSquares(const Graph& graph, NodeId node);
std::vector<NodeId> vectorOfLength(const Graph& graph, NodeId node);

/// The square of a Hypot or a Sqrt, without the root.
std::optional<Expr> squareOfRoot(Expr root);

} // namespace leeway
