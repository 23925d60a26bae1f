#include "core/expr/tape.hpp"

#include <algorithm>

#include "core/expr/rules.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// The commonest operations are inlined here; `valueOf` has the same rules for them.
template <class T>
void runSteps(const std::vector<Node>& steps, const T* constants, const T* variables, T* slots) {
  T* result = slots;
  for (const Node& step : steps) {
    switch (step.op) {
    case Op::Constant:
      *result = constants[step.a];
      break;
    case Op::Variable:
      *result = variables[step.a];
      break;
    case Op::Add:
      *result = slots[step.a] + slots[step.b];
      break;
    case Op::Sub:
      *result = slots[step.a] - slots[step.b];
      break;
    case Op::Mul:
      *result = slots[step.a] * slots[step.b];
      break;
    case Op::Neg:
      *result = -slots[step.a];
      break;
    default:
      *result = valueOf(step, slots[step.a], slots[secondOf(step)]);
    }
    ++result;
  }
}

template <class Test>
bool holdsForAllSteps(const std::vector<Node>& steps, std::span<const Interval> slots, Test test) {
  return allOf(steps, [&](const Node& step) {
    return step.op < Op::Div || test(step, slots[step.a], slots[secondOf(step)]);
  });
}

} // namespace

Tape::Tape(const Graph& graph, std::span<const NodeId> roots) : nodes_(graph.reachable(roots)) {
  steps_.reserve(nodes_.size());
  // A table is quicker than a search, unless the tape is a small part of the graph.
  const bool isDense = !nodes_.empty() && nodes_.back() < 16 * std::ssize(nodes_);
  std::vector<int> table(isDense ? nodes_.back() + 1 : 0);
  const auto placed = [&](NodeId id) { return isDense ? table[id] : slotOf(id); };
  for (const NodeId id : nodes_) {
    if (isDense) {
      table[id] = size();
    }
    Node step = graph[id];
    if (const std::optional<Interval> value = graph.constantValue(id)) {
      step.a = static_cast<int>(constants_.size());
      constants_.push_back(*value);
      roundedConstants_.push_back(value->mid());
    } else if (step.op == Op::Variable) {
      variableSlots_.push_back(size());
    } else {
      step.a = placed(step.a);
      if (arity(step.op) == 2) {
        step.b = placed(step.b);
      }
    }
    steps_.push_back(step);
  }
  roots_ = mapped(roots, placed);
}

int Tape::slotOf(NodeId node) const {
  const auto place = std::lower_bound(nodes_.begin(), nodes_.end(), node);
  return place != nodes_.end() && *place == node ? static_cast<int>(place - nodes_.begin()) : -1;
}

void Tape::evaluate(std::span<const double> point, std::span<double> slots) const {
  runSteps(steps_, roundedConstants_.data(), point.data(), slots.data());
}

void Tape::evaluate(std::span<const Interval> box, std::span<Interval> slots) const {
  runSteps(steps_, constants_.data(), box.data(), slots.data());
}

std::vector<double> Tape::valuesAt(std::span<const double> point) const {
  std::vector<double> slots(size());
  evaluate(point, slots);
  return slots;
}

std::vector<Interval> Tape::rangesOn(std::span<const Interval> box) const {
  std::vector<Interval> slots(size());
  evaluate(box, slots);
  return slots;
}

bool Tape::isDefined(std::span<const Interval> slots) const {
  return holdsForAllSteps(steps_, slots, isDefinedOn);
}

bool Tape::isContinuous(std::span<const Interval> slots) const {
  return holdsForAllSteps(steps_, slots, isContinuousOn);
}

std::vector<bool> Tape::continuousSlots(std::span<const Interval> slots) const {
  std::vector<bool> breaks = slotsReading([&](int slot) {
    const Node& step = steps_[slot];
    return step.op >= Op::Div && !isContinuousOn(step, slots[step.a], slots[secondOf(step)]);
  });
  breaks.flip();
  return breaks;
}

template <class T>
void Tape::differentiate(int of, std::type_identity_t<std::span<const T>> slots,
                         std::vector<T>& adjoints) const {
  std::fill(adjoints.begin() + of, adjoints.begin() + size(), T(0));
  chain(of, T(1), adjoints, [&](int slot) { return partialsAt(slot, slots); });
}
template void Tape::differentiate(int, std::span<const double>, std::vector<double>&) const;
template void Tape::differentiate(int, std::span<const Interval>, std::vector<Interval>&) const;

double valueAt(const Graph& graph, NodeId node, std::span<const double> point) {
  return Tape(graph, node).valuesAt(point).back();
}

} // namespace leeway
