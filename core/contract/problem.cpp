#include "core/contract/problem.hpp"

#include <numeric>

#include "core/expr/rules.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

template <class Visit> void forEachArgument(const Node& step, Visit visit) {
  if (arity(step.op) > 0) {
    visit(step.a);
  }
  if (arity(step.op) == 2) {
    visit(step.b);
  }
}

} // namespace

Problem::Problem(const Graph& graph, std::span<const NodeId> rows, std::span<const NodeId> observed)
    : tape(graph, joined(std::vector(rows.begin(), rows.end()), observed)), required(tape.size()),
      userStarts_(tape.size() + 1) {
  for (int row = 0; row < std::ssize(rows); ++row) {
    const int slot = tape.root(row);
    if (!required[slot] && arity(tape[slot].op) > 0) {
      rowSlots.push_back(slot);
    }
    required[slot] = true;
  }
  std::vector<bool> isArgument(tape.size());
  for (int slot = tape.size() - 1; slot >= 0; --slot) {
    forEachArgument(tape[slot], [&](int argument) {
      required[argument] = required[argument] || required[slot];
      isArgument[argument] = isArgument[argument] || isNonlinear(slot);
      ++userStarts_[argument];
    });
  }
  std::partial_sum(userStarts_.begin(), userStarts_.end(), userStarts_.begin());
  users_.resize(userStarts_.back());
  for (int slot = 0; slot < tape.size(); ++slot) {
    forEachArgument(tape[slot], [&](int argument) { users_[--userStarts_[argument]] = slot; });
    if (isArgument[slot] && tape[slot].op != Op::Constant) {
      arguments.push_back(slot);
    }
  }
}

bool Problem::isNonlinear(int slot) const {
  const Node& step = tape[slot];
  switch (step.op) {
  case Op::Constant:
  case Op::Variable:
  case Op::Add:
  case Op::Sub:
  case Op::Neg:
    return false;
  case Op::Mul:
    return tape[step.a].op != Op::Constant && tape[step.b].op != Op::Constant;
  case Op::Div:
    return tape[step.b].op != Op::Constant;
  default:
    return true;
  }
}

Interval Problem::forward(int slot, std::span<const Interval> ranges) const {
  const Node& step = tape[slot];
  return arity(step.op) == 0 ? Interval::entire()
                             : valueOf(step, ranges[step.a], ranges[secondOf(step)]);
}

Ranges declaredRanges(const System& system) {
  Ranges ranges(system.graph.size());
  for (NodeId id = 0; id < system.graph.size(); ++id) {
    const Node& node = system.graph[id];
    ranges[id] = node.op == Op::Variable
                     ? system.variables[node.a].range.outer()
                     : system.graph.constantValue(id).value_or(Interval::entire());
  }
  for (const Row& row : system.rows) {
    ranges[row.node] = intersect(ranges[row.node], row.range.outer());
  }
  return ranges;
}

bool isTooLarge(const System& part) {
  // The inverse has a row for each of the rows or of the tied variables, whichever are fewer.
  constexpr int mostTiedVariables = 200;
  constexpr int mostRowsOnManyVariables = 24;
  constexpr int mostVariablesWithRows = 2000;
  return !part.rows.empty() && (std::ssize(part.variables) > mostVariablesWithRows ||
                                (std::ssize(part.rows) > mostRowsOnManyVariables &&
                                 std::ssize(tiedVariables(part)) > mostTiedVariables));
}

int widestVariable(const Problem& problem, const Ranges& ranges, bool boundedOnly) {
  int widest = -1;
  for (const int slot : problem.tape.variableSlots()) {
    const Interval range = ranges[slot];
    const bool splits = range.isBounded() ? canBeCut(range) : !boundedOnly && range.mig() < 1e100;
    if (splits && problem.required[slot] &&
        (widest < 0 || range.width() > ranges[widest].width())) {
      widest = slot;
    }
  }
  return widest;
}

Interval inflated(Interval range, double share) {
  if (range.isEmpty() || !range.isBounded()) {
    return range;
  }
  const double margin = share * range.width();
  return {range.lo - margin, range.hi + margin};
}

} // namespace leeway
