#pragma once

#include <unordered_map>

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

  NodeId operator()(NodeId root);

private:
  NodeId rebuild(NodeId id);

  const Graph* source_;
  Graph* target_;
  std::unordered_map<NodeId, NodeId> images_;
  std::unordered_map<int, NodeId> variableImages_;
};

} // namespace leeway
