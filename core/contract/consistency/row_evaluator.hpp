#pragma once

#include <span>
#include <vector>

#include "core/expr/tape.hpp"
#include "core/job/task.hpp"

namespace leeway {

/// One row's expression with its scratch space: hull and box consistency for "it is defined and
/// lies in `range`". The range is an argument, so one object serves a constraint and its negation.
/// Boxes are over all of the graph's variables. Nothing here allocates after construction.
///
/// Narrowing also removes points where the expression is undefined. So what narrowing by a
/// negation removes satisfies the constraint only if `isDefined` held on the whole box.
class RowEvaluator : public WorkTally {
public:
  RowEvaluator(const Graph& graph, NodeId node);

  /// The variables that the expression reads.
  const std::vector<int>& variables() const { return variables_; }

  Interval evaluate(std::span<const Interval> box);
  /// After `evaluate`: proven for all points of that box.
  bool isDefined() const { return tape_.isDefined(slots_); }
  /// Whether it is proven to have a value in `range` all over the box.
  bool holdsOn(std::span<const Interval> box, Interval range) {
    return range.contains(evaluate(box)) && isDefined();
  }
  /// After `evaluate`: encloses the slopes by each of `variables()`. False, with no slopes, unless
  /// the expression is proven continuous on that box.
  bool differentiate();
  /// After `differentiate`: the slopes by `variables()[i]`.
  Interval slope(int i) const { return adjoints_[tape_.variableSlots()[i]]; }

  /// Hull consistency: evaluates upward, then reverses each operation downward. Returns false if
  /// no point of the box is left.
  bool narrowHull(std::span<Interval> box, Interval range);
  /// Box consistency: shaves slices that evaluation or a Newton step refutes off each side, until
  /// a slice of `precision` times the side's width survives. Slower, but it suffers less from a
  /// variable that occurs several times.
  bool narrowBox(std::span<Interval> box, Interval range, double precision = 1.0 / 64);

private:
  struct Shave;

  bool narrowSide(std::span<Interval> box, int i, Interval range, double precision);
  Interval survivors(const Shave& shave, Interval slice);
  Interval shaveEnd(const Shave& shave, Interval side);

  Tape tape_;
  std::vector<int> variables_;
  std::vector<Interval> slots_;
  std::vector<Interval> adjoints_;
};

} // namespace leeway
