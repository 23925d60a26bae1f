#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <tsl/robin_map.h>

#include "core/expr/op.hpp"
#include "core/interval/exact.hpp"
#include "core/interval/interval.hpp"

namespace leeway {

using NodeId = int;
inline constexpr NodeId noNode = -1;

/// Expressions that share their repeated terms. A node's arguments have smaller ids than the node.
/// Building simplifies, but never changes an expression's value or where it is defined.
class Graph {
public:
  /// One real number, known only to lie in `enclosure`. Two inexact constants are never taken for
  /// the same number, so reuse the node where they are.
  NodeId constant(Interval enclosure);
  NodeId constant(double exact) { return constant(Interval(exact)); }
  /// Equal numbers share a node, and fold without rounding. `enclosure` serves if it is unknown.
  NodeId constant(Exact value, Interval enclosure);
  NodeId variable(int index);
  NodeId unary(Op op, NodeId a);
  /// Pow with a whole constant exponent becomes PowInt.
  NodeId binary(Op op, NodeId a, NodeId b);
  NodeId power(NodeId base, int exponent);
  /// Any operation that is not a leaf.
  NodeId make(Node node);

  bool operator==(const Graph& other) const {
    return nodes_ == other.nodes_ && constants_ == other.constants_ &&
           fractions_ == other.fractions_;
  }
  void reserve(std::size_t nodes);

  int size() const { return static_cast<int>(nodes_.size()); }
  const Node& operator[](NodeId id) const { return nodes_[id]; }
  std::optional<Interval> constantValue(NodeId id) const;
  /// Unknown for a node that is no constant.
  Exact exactValue(NodeId id) const;
  /// Whether the node has a value for all real values of its variables.
  bool isTotal(NodeId id) const { return total_[id]; }

  /// The nodes that `roots` depend on, themselves included, in ascending order.
  std::vector<NodeId> reachable(std::span<const NodeId> roots) const;
  /// In ascending order.
  std::vector<int> variablesOf(std::span<const NodeId> roots) const;
  std::vector<int> variablesOf(NodeId root) const { return variablesOf({&root, 1}); }

private:
  struct Hash {
    std::size_t operator()(const Node& node) const;
    std::size_t operator()(double value) const;
  };

  NodeId append(Node node, bool total);
  std::optional<NodeId> fold(Node node);
  std::optional<NodeId> simplify(Node node);
  std::optional<NodeId> simplifyDifference(NodeId a, NodeId b);
  std::optional<NodeId> simplifyProduct(NodeId a, NodeId b);
  bool equals(NodeId id, double value) const;

  std::vector<Node> nodes_;
  std::vector<bool> total_;
  std::vector<Interval> constants_;
  /// Beside `constants_`, for those that are no doubles.
  std::vector<Exact> fractions_;
  tsl::robin_map<Node, NodeId, Hash> known_;
  tsl::robin_map<double, NodeId, Hash> exactConstants_;
  /// By the lower end of their enclosures.
  tsl::robin_map<double, NodeId, Hash> knownFractions_;
};

} // namespace leeway
