#pragma once

#include <map>
#include <span>
#include <vector>

#include "core/contract/problem.hpp"
#include "core/job/task.hpp"
#include "core/system/algebra/linear_equations.hpp"
#include "core/system/algebra/normal_form.hpp"

namespace leeway {

/// A node, and the number that it is taken to equal.
struct Equality {
  NodeId node = noNode;
  Exact value;
};

/// Reads each node of a part as a sum in `symbolic::NormalForm`, on a connected region that holds
/// the drawn values. Equalities and signs make much linear that does not look it: a distance along
/// a horizontal line is a difference of two x.
class ExactReading : public Pinned {
public:
  using Sum = symbolic::Sum;

  /// `ranges` holds each node's values on the region. Both must outlive this.
  ExactReading(const System& part, const Ranges& ranges);

  /// They hold all over the region.
  Task<> assume(std::span<const Equality> equalities);
  /// After `assume`. It equals the node wherever on the region that is defined.
  Sum sumOf(NodeId node) const { return equations_.reduced(sums_[node]); }
  /// No sum has a later one.
  int lastProduct() const { return graph_.size(); }
  /// Whether every sum is linear in the variables, and equals its node outside the region too.
  bool isAffine() const { return isAffine_; }

private:
  Sum read(NodeId id);
  Sum sizeOf(NodeId id, NodeId argument, const Sum& sum);
  /// 1 if the node is never negative on the region, -1 if never positive, and else 0.
  int signOf(NodeId id) const;
  bool isOfVariables(const Sum& sum) const;
  /// Remembers what the part's ranges say of a factor.
  void noteFactor(NodeId id, const Sum& sum);
  bool assumeZero(const Sum& sum);

  const System& part_;
  const Ranges& ranges_;
  std::vector<double> drawn_;
  /// After the part's variables it has one for each node, for those that cannot be read exactly.
  Graph graph_;
  symbolic::NormalForm form_;
  symbolic::LinearEquations equations_;
  std::vector<Sum> sums_;
  /// For factors in `graph_`: a node of the part that is a multiple of it, and has a value
  /// everywhere.
  std::map<NodeId, NodeId> origins_;
  bool isAffine_ = true;
};

/// The rows and variables whose ranges are one number that is known exactly.
std::vector<Equality> equalitiesOf(const System& part);

} // namespace leeway
