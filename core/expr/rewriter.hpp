#pragma once

#include <vector>

#include <tsl/robin_map.h>

#include "core/expr/graph.hpp"

namespace leeway {

/// Rebuilds expressions with some nodes replaced, in another graph or in the same one.
class Rewriter {
public:
  Rewriter(const Graph& source, Graph& target) : source_(&source), target_(&target) {}
  explicit Rewriter(Graph& graph) : Rewriter(graph, graph) {}

  /// Call it before rewriting anything that holds `old`. `replacement` is a node of the target.
  void replace(NodeId old, NodeId replacement) { images_[old] = replacement; }
  void replaceVariable(int index, NodeId replacement) { variableImages_[index] = replacement; }

  /// Makes room for this many nodes to be rewritten.
  void reserve(std::size_t nodes) { images_.reserve(nodes); }

  NodeId operator()(NodeId root);

private:
  NodeId rebuild(NodeId id);

  const Graph* source_;
  Graph* target_;
  tsl::robin_map<NodeId, NodeId> images_;
  tsl::robin_map<int, NodeId> variableImages_;
  std::vector<NodeId> open_;
};

} // namespace leeway
