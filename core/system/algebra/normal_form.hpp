#pragma once

#include <map>
#include <vector>

#include "core/expr/graph.hpp"
#include "core/system/algebra/sum.hpp"

namespace leeway::symbolic {

/// Reads operations as sums of multiples of a graph's nodes. Equal differences then share a node,
/// and what a product and its divisor have in common is cancelled. Unlike `Algebra`, it knows no
/// ranges and no drawing, so what it finds holds on every branch.
class NormalForm {
public:
  /// `graph` is empty, and must outlive this. Its first nodes become the variables.
  NormalForm(Graph& graph, int variableCount);

  /// In these sums, product k + 1 is node k.
  static Sum ofNode(NodeId node) { return Sum::ofProduct(node + 1); }
  static NodeId nodeOf(const Sum::Term& term) { return term.product - 1; }

  /// It equals the step wherever that has a value.
  Sum apply(const Node& step, const Sum& a, const Sum& b);

  struct Multiple {
    Number factor;
    NodeId node = noNode;
  };

  /// All multiples of a sum share the node in which its last term has the factor 1.
  Multiple multipleOf(const Sum& sum);
  NodeId written(const Sum& sum);
  Sum sumOf(NodeId node) const;

  /// The nodes that are affine in the variables.
  const std::map<NodeId, Sum>& forms() const { return forms_; }
  /// The same, once nothing more is to be read.
  std::map<NodeId, Sum> takeForms() { return std::move(forms_); }
  /// Nodes that were divided by, though they may have cancelled since.
  const std::vector<NodeId>& divisors() const { return divisors_; }

private:
  NodeId times(const Number& factor, NodeId node);
  Sum multipliedOut(const Sum& sum) const;
  Multiple firstSpellingOf(NodeId node, const Sum& polynomial);
  Sum made(const Node& node) { return sumOf(graph_.make(node)); }
  NodeId withoutAbs(NodeId node) const;

  Sum product(const Sum& a, const Sum& b);
  Sum quotient(const Sum& a, const Sum& b);
  Sum absolute(const Sum& a);

  Graph& graph_;
  int variableCount_;
  std::map<NodeId, Sum> forms_;
  /// As `forms_`, for sums that also hold other nodes.
  std::map<NodeId, Sum> mixedSums_;
  /// Multiplied out, each with a node that is a multiple of it.
  std::vector<std::pair<Sum, Multiple>> quadratics_;
  std::vector<NodeId> divisors_;
};

} // namespace leeway::symbolic
