#pragma once

#include <span>
#include <vector>

#include "core/expr/graph.hpp"
#include "core/expr/rules.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

/// The operations that some roots need, in the order of evaluation. Step i writes slot i of a
/// scratch array that the caller owns, so that inner loops allocate nothing. Variables keep their
/// indices, and each has at most one slot.
class Tape {
public:
  Tape() = default;
  Tape(const Graph& graph, std::span<const NodeId> roots);
  Tape(const Graph& graph, NodeId root) : Tape(graph, std::span<const NodeId>(&root, 1)) {}

  int size() const { return static_cast<int>(steps_.size()); }
  const Node& operator[](int slot) const { return steps_[slot]; }
  /// The slot of the i-th root.
  int root(int i = 0) const { return roots_[i]; }
  std::span<const int> roots() const { return roots_; }
  int rootCount() const { return static_cast<int>(roots_.size()); }
  const std::vector<NodeId>& nodes() const { return nodes_; }
  NodeId nodeAt(int slot) const { return nodes_[slot]; }
  /// -1 for a node that is not on the tape.
  int slotOf(NodeId node) const;
  /// The slots of the Variable steps. `(*this)[slot].a` is the variable's index.
  const std::vector<int>& variableSlots() const { return variableSlots_; }
  Interval constant(const Node& step) const { return constants_[step.a]; }

  /// In floating point, without guarantee. Undefined values are NaN.
  void evaluate(std::span<const double> point, std::span<double> slots) const;
  /// Each slot encloses its node's values at the points of `box` where the node is defined.
  void evaluate(std::span<const Interval> box, std::span<Interval> slots) const;

  /// The same, where allocating the slots does not matter.
  std::vector<double> valuesAt(std::span<const double> point) const;
  std::vector<Interval> rangesOn(std::span<const Interval> box) const;

  std::vector<double> rootsAt(std::span<const double> point) const {
    return itemsAt(valuesAt(point), roots_);
  }
  std::vector<Interval> rootsOn(std::span<const Interval> box) const {
    return itemsAt(rangesOn(box), roots_);
  }

  /// After `evaluate`: the slopes of one step by its arguments.
  template <class Slots> auto partialsAt(int slot, const Slots& slots) const {
    const Node& step = steps_[slot];
    return partialsOf(step, slots[step.a], slots[secondOf(step)], slots[slot]);
  }

  /// For each slot, whether it or one that it depends on passes the test.
  template <class Test> std::vector<bool> slotsReading(Test test) const {
    std::vector<bool> reads(size());
    for (int slot = 0; slot < size(); ++slot) {
      const Node& step = steps_[slot];
      reads[slot] = (arity(step.op) > 0 && (reads[step.a] || reads[secondOf(step)])) || test(slot);
    }
    return reads;
  }

  /// After `evaluate`: whether every step is proven defined on the whole box. Any claim that all
  /// points of a box satisfy a constraint needs this.
  bool isDefined(std::span<const Interval> slots) const;
  /// Defined and continuous, as mean-value forms and existence tests need.
  bool isContinuous(std::span<const Interval> slots) const;
  /// The same for each slot, with the steps that it depends on.
  std::vector<bool> continuousSlots(std::span<const Interval> slots) const;

  /// After `evaluate`: `adjoints[s]` becomes the derivative of slot `of` by slot s. Intervals
  /// enclose every slope between two points of the box if `isContinuous` holds.
  template <class T>
  void differentiate(int of, std::type_identity_t<std::span<const T>> slots,
                     std::vector<T>& adjoints) const;
  /// The same up to slot `of`, times `factor`, from the slopes of each step that `slopesOf` gives.
  template <class T, class Slopes>
  void chain(int of, T factor, std::vector<T>& adjoints, Slopes slopesOf) const {
    std::fill_n(adjoints.begin(), of, T(0));
    adjoints[of] = factor;
    for (int slot = of; slot >= 0; --slot) {
      if (adjoints[slot] != T(0) && arity(steps_[slot].op) > 0) {
        passAdjoint(
            steps_[slot], adjoints[slot], [&] { return slopesOf(slot); }, adjoints.data());
      }
    }
  }

private:
  std::vector<Node> steps_;
  std::vector<NodeId> nodes_;
  std::vector<Interval> constants_;
  std::vector<double> roundedConstants_;
  std::vector<int> roots_;
  std::vector<int> variableSlots_;
};

/// In floating point.
double valueAt(const Graph& graph, NodeId node, std::span<const double> point);

} // namespace leeway
