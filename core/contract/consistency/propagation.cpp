#include "core/contract/consistency/propagation.hpp"

#include <algorithm>
#include <cmath>

#include "core/expr/rules.hpp"
#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Ranges that creep towards a limit would be visited without end.
constexpr int mostVisitsPerStep = 30;
constexpr int visitsBetweenPauses = 1024;
constexpr Work visitCost = 12;
/// Each round of `propagateOnBranch` can reveal the sign of one more quantity in a chain.
constexpr int mostSignRounds = 8;

bool sweepForward(const Problem& problem, std::span<Interval> ranges) {
  for (int slot = 0; slot < problem.tape.size(); ++slot) {
    ranges[slot] = intersect(ranges[slot], problem.forward(slot, ranges));
    if (ranges[slot].isEmpty() && problem.required[slot]) {
      return false;
    }
  }
  return true;
}

/// What the step can be, within `value`, with a zero argument. `other` is its other argument.
Interval valueAtZero(const Node& step, bool isSecond, Interval value, Interval other) {
  const Interval zero(0);
  if (step.op == Op::Atan2 && other.lo < 0 && other.hi > 0) {
    // It jumps by half a turn, and takes no value between.
    return hull(valueAtZero(step, isSecond, value, {other.lo, 0}),
                valueAtZero(step, isSecond, value, {0, other.hi}));
  }
  return intersect(value, isSecond ? valueOf(step, other, zero)
                                   : valueOf(step, zero, arity(step.op) == 1 ? zero : other));
}

/// The slots that are zero at no solution. An end at zero does not show that, since it is closed.
std::vector<bool> nonzeroSlots(const Problem& problem, const Ranges& ranges) {
  std::vector<bool> isNonzero(ranges.size());
  for (int slot = problem.tape.size() - 1; slot >= 0; --slot) {
    const Node& step = problem.tape[slot];
    for (int side = 0; side < arity(step.op) && problem.required[slot]; ++side) {
      const bool isSecond = side == 1;
      const int argument = isSecond ? step.b : step.a;
      if (ranges[argument].contains(0.0) && !ranges[argument].isPoint()) {
        const Interval other = ranges[isSecond ? step.a : secondOf(step)];
        const Interval value = valueAtZero(step, isSecond, ranges[slot], other);
        isNonzero[argument] =
            isNonzero[argument] || value.isEmpty() || (isNonzero[slot] && value == Interval(0));
      }
    }
  }
  return isNonzero;
}

/// Returns whether any range lost its other side.
bool keepNominalSides(const Problem& problem, std::span<const double> nominal, Ranges& ranges) {
  const std::vector<bool> isNonzero = nonzeroSlots(problem, ranges);
  // Every operation but Atan2 is continuous wherever it is defined.
  const std::vector<bool> mayJump = problem.tape.slotsReading([&](int slot) {
    return problem.tape[slot].op == Op::Atan2 && ranges[slot].hi >= piInterval.lo;
  });
  bool changed = false;
  for (int slot = 0; slot < problem.tape.size(); ++slot) {
    Interval& range = ranges[slot];
    const double side = nominal[slot];
    if (isNonzero[slot] && range.lo < 0 && range.hi > 0 && std::abs(side) > 0 && !mayJump[slot]) {
      range = side > 0 ? Interval(0, range.hi) : Interval(range.lo, 0);
      changed = true;
    }
  }
  return changed;
}

} // namespace

Propagation::Propagation(const Problem& problem, double leastGain)
    : problem_(problem), keptShare_(1 - leastGain), agenda_(problem.tape.size()),
      listed_(agenda_.size()) {
  for (int slot = 0; slot < problem.tape.size(); ++slot) {
    listed_[slot] = problem.required[slot] && arity(problem.tape[slot].op) > 0 ? 0 : 1;
  }
}

inline void Propagation::enlist(int slot) {
  if (listed_[slot] == 0) {
    listed_[slot] = 1;
    const int place = first_ + count_++;
    agenda_[place < std::ssize(agenda_) ? place : place - agenda_.size()] = slot;
  }
}

void Propagation::enlistAround(int slot) {
  enlist(slot);
  for (const int user : problem_.usersOf(slot)) {
    enlist(user);
  }
}

inline void Propagation::passOn(int slot, Interval before, Interval after) {
  if (before != after && (after.hi - after.lo < keptShare_ * (before.hi - before.lo) ||
                          std::isinf(before.lo) != std::isinf(after.lo) ||
                          std::isinf(before.hi) != std::isinf(after.hi) ||
                          (before.contains(0.0) && !after.contains(0.0)))) {
    enlistAround(slot);
  }
}

inline bool Propagation::visit(int slot, std::span<Interval> ranges) {
  const Node& step = problem_.tape[slot];
  const int second = secondOf(step);
  const Interval value = ranges[slot];
  const Interval a = ranges[step.a];
  const Interval b = ranges[second];
  const Interval possible = step.op == Op::Add ? a + b : valueOf(step, a, b);
  ranges[slot] = intersect(value, possible);
  if (ranges[slot].isEmpty()) {
    return false;
  }
  passOn(slot, value, ranges[slot]);
  if (ranges[slot] == possible && (step.op < Op::Div || isDefinedOn(step, a, b))) {
    return true;
  }
  if (!narrowArguments(step, ranges[slot], ranges)) {
    return false;
  }
  passOn(step.a, a, ranges[step.a]);
  passOn(second, b, ranges[second]);
  return true;
}

bool Propagation::visitSome(int most, std::span<Interval> ranges) {
  for (; most > 0 && count_ > 0; --most) {
    const int slot = agenda_[first_];
    work_ += visitCost;
    if (!visit(slot, ranges)) {
      return false;
    }
    listed_[slot] = 0;
    first_ = first_ + 1 < std::ssize(agenda_) ? first_ + 1 : 0;
    --count_;
  }
  return true;
}

void Propagation::clearAgenda() {
  for (; count_ > 0; --count_) {
    listed_[agenda_[(first_ + count_ - 1) % agenda_.size()]] = 0;
  }
}

bool Propagation::spreadFrom(int slot, std::span<Interval> ranges) {
  clearAgenda();
  enlistAround(slot);
  return visitSome(mostVisitsPerStep * problem_.tape.size(), ranges);
}

Task<bool> Propagation::contract(std::span<Interval> ranges) {
  const int size = problem_.tape.size();
  if (!sweepForward(problem_, ranges)) {
    co_return false;
  }
  clearAgenda();
  for (int slot = size - 1; slot >= 0; --slot) {
    enlist(slot);
  }
  const bool hasSteps = count_ > 0;
  bool feasible = true;
  for (int left = mostVisitsPerStep * size; feasible && left > 0 && count_ > 0;
       left -= visitsBetweenPauses) {
    feasible = visitSome(std::min(left, visitsBetweenPauses), ranges);
    co_await spend(takeWork());
  }
  const Work sweeps = feasible ? 2 : 1;
  co_await spend(3 * sweeps * size);
  co_return feasible && (!hasSteps || sweepForward(problem_, ranges));
}

Task<bool> propagate(const Problem& problem, Ranges& ranges) {
  Propagation propagation(problem);
  co_return co_await propagation.contract(ranges);
}

Task<bool> propagateOnBranch(const Problem& problem, const System& part, Ranges& ranges) {
  const std::vector<double> nominal = problem.tape.valuesAt(drawnValues(part));
  for (int round = 0;; ++round) {
    const bool feasible = co_await propagate(problem, ranges);
    if (!feasible || round == mostSignRounds || !keepNominalSides(problem, nominal, ranges)) {
      co_return feasible;
    }
  }
}

Task<Ranges> propagated(const System& system, Branches branches, const Ranges* known) {
  const Problem problem(system.graph, rowNodes(system), allIndices(system.graph.size()));
  Ranges ranges = known != nullptr ? *known : declaredRanges(system);
  Task<bool> narrowing = branches == Branches::All ? propagate(problem, ranges)
                                                   : propagateOnBranch(problem, system, ranges);
  const bool feasible = co_await narrowing;
  co_return feasible ? std::move(ranges) : Ranges();
}

} // namespace leeway
