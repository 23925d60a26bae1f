#pragma once

#include <deque>
#include <optional>

#include "core/contract/contractor.hpp"

namespace leeway {

/// Takes a box, contracts it, and unless that or the goal disposes of it, cuts it in two. At any
/// pause, each solution lies in a box that waits, in the current one, or in one given to the goal.
/// A subclass states the goal and the rule for cutting.
class BranchAndPrune : public Pinned {
public:
  enum class Order {
    BreadthFirst,
    DepthFirst,
    BestFirst, ///< by `priorityOf`, highest first. The best always waits at the front
  };

  struct Subproblem {
    Box box;
    /// How many cuts made it.
    int depth = 0;
    double priority = 0;
  };

  explicit BranchAndPrune(Order order) : order_(order) {}

  virtual ~BranchAndPrune() = default;

  void add(Box box, int depth = 0);
  /// Adds the two parts of a box that is contracted already, or else keeps it.
  void branch(Box box, int depth = 0);
  /// Until no box waits, or the goal stops it. It may be called again.
  Task<> search(Contractor& contractor);

  const std::deque<Subproblem>& waiting() const { return waiting_; }
  /// The one being worked on, if any.
  const std::optional<Subproblem>& current() const { return current_; }

protected:
  /// Asked before each box, with the job's total work.
  virtual bool goesOn(Work /*spent*/) { return true; }
  /// Whether the goal has no more need of a box that contraction has left.
  virtual Task<bool> resolve(const Box& /*box*/) { co_return false; }
  virtual std::optional<Gap> chooseCut(const Box& box, int depth) = 0;
  /// Takes a box that is neither resolved nor cut.
  virtual void keep(Box box) = 0;
  virtual double priorityOf(const Box& /*box*/) const { return 0; }

  /// A search may change between depth and breadth first as it goes.
  void setOrder(Order order) { order_ = order; }

private:
  Subproblem takeNext();

  Order order_;
  std::deque<Subproblem> waiting_;
  std::optional<Subproblem> current_;
};

} // namespace leeway
