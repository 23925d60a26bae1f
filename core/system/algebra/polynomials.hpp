#pragma once

#include <vector>

#include "core/expr/graph.hpp"
#include "core/lists/lists.hpp"
#include "core/system/algebra/sum.hpp"

namespace leeway::symbolic {

/// Sums whose products are monomials in some nodes of a graph, their atoms.
class Polynomials {
public:
  explicit Polynomials(Graph& graph) : graph_(graph) { monomials_.numberOf({}); }

  /// It has needed rounding, or has too many terms. It cannot be divided, or divide.
  static bool isSpoilt(const Sum& p);

  /// Multiplies out sums, products and squares. Whatever else it meets is an atom, and with
  /// `wholeDifferences` so is a difference of two coordinates.
  Sum expand(NodeId root, bool wholeDifferences = false);
  NodeId written(const Sum& p);

  std::vector<NodeId> atomsOf(const Sum& p) const;
  /// In one atom, or else in all.
  int degreeOf(const Sum& p, NodeId atom = noNode) const;
  /// The coefficient of the highest power of `atom`.
  Sum initialOf(const Sum& p, NodeId atom);
  /// Has a lower degree in `atom` than `divisor`. Where that is zero, it equals `p` times a power
  /// of the divisor's initial.
  Sum remainder(Sum p, const Sum& divisor, NodeId atom);

private:
  Sum powerOf(NodeId atom, int exponent = 1);
  Sum times(const Sum& p, const Sum& q);

  Graph& graph_;
  /// Atoms in ascending order, each as often as its power.
  Numbering<std::vector<NodeId>> monomials_;
};

} // namespace leeway::symbolic
