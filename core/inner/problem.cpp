#include "core/inner/problem.hpp"

#include <cmath>
#include <map>

#include "core/inner/substitution.hpp"
#include "core/inner/tangency.hpp"
#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"
#include "core/system/disjoint_sets.hpp"
#include "core/system/part.hpp"

namespace leeway {
namespace {

void addVariable(RegionProblem& problem, const Range& range, bool quantified) {
  problem.outer.push_back(range.outer());
  problem.inner.push_back(range.inner());
  problem.isQuantified.push_back(quantified);
}

/// An output that is not a variable of its own gets one, tied to it by an equation.
void addSide(RegionProblem& problem, const Output& output, std::vector<RegionRow>& rows) {
  Graph& graph = *problem.graph;
  const Node node = graph[output.node];
  if (node.op == Op::Variable && problem.sideOf(node.a) < 0) {
    problem.over.push_back(node.a);
    return;
  }
  problem.over.push_back(problem.variableCount());
  addVariable(problem, {}, false);
  const NodeId gap = graph.binary(Op::Sub, output.node, graph.variable(problem.over.back()));
  rows.push_back({.node = gap, .range = Range::between(0, 0), .line = output.line});
}

/// An exact right angle is defined and has a dot product of zero, which exact algebra can work on.
void addRows(System& system, const Row& row, std::vector<RegionRow>& rows) {
  RegionRow posed{.node = row.node, .range = row.range, .line = row.line};
  if (row.range.exact && row.asWritten) {
    posed.dimensions.push_back(row.line);
  }
  if (row.asWritten && row.turn && row.turn->eitherWay && row.range.outer() == Interval(90)) {
    const auto along = [&](int from, int axis) {
      return stepBetween(system, row.turn->points[from], row.turn->points[from + 1], axis);
    };
    rows.push_back({.node = row.node, .range = {}, .line = row.line});
    posed.node = (along(0, 0) * along(2, 0) + along(0, 1) * along(2, 1)).id;
    posed.range = Range::between(0, 0);
  }
  rows.push_back(std::move(posed));
}

void narrowDomain(RegionProblem& problem, const RegionRow& row) {
  if (row.isBareVariable() && row.quantified.empty()) {
    const int variable = row.tape[row.tape.root()].a;
    problem.outer[variable] = intersect(problem.outer[variable], row.range.outer());
    problem.inner[variable] = intersect(problem.inner[variable], row.range.inner());
  }
}

std::optional<int> modalRowOf(const RegionProblem& problem, const Group& group) {
  std::optional<int> found;
  for (const int index : group.rows) {
    const RegionRow& row = problem.rows[index];
    if (row.isBareVariable()) {
      continue;
    }
    // Kaucher arithmetic would let the unknowns depend on the quantified variables.
    if (found || row.repeatsUnknown || !row.quantified.empty()) {
      return {};
    }
    found = index;
  }
  return found;
}

void formGroups(RegionProblem& problem) {
  DisjointSets sets(problem.variableCount());
  for (const RegionRow& row : problem.rows) {
    for (const int unknown : row.unknowns) {
      sets.join(unknown, row.unknowns.front());
    }
  }
  std::map<int, Group> groups;
  for (int index = 0; index < static_cast<int>(problem.rows.size()); ++index) {
    const RegionRow& row = problem.rows[index];
    if (row.unknowns.empty()) {
      problem.direct.push_back(index);
      continue;
    }
    Group& group = groups[sets.find(row.unknowns.front())];
    group.rows.push_back(index);
    group.readsBox = group.readsBox || !row.sides.empty();
  }
  for (int variable = 0; variable < problem.variableCount(); ++variable) {
    if (const auto group = groups.find(sets.find(variable)); group != groups.end()) {
      group->second.unknowns.push_back(variable);
    }
  }
  for (auto& entry : groups) {
    entry.second.modalRow = modalRowOf(problem, entry.second);
    problem.groups.push_back(std::move(entry.second));
  }
}

} // namespace

std::vector<int> occurrences(const Tape& tape) {
  std::vector<int> paths(tape.size());
  paths[tape.root()] = 1;
  for (int slot = tape.root(); slot >= 0; --slot) {
    const Node& step = tape[slot];
    if (arity(step.op) >= 1) {
      paths[step.a] = std::min(2, paths[step.a] + paths[slot]);
    }
    if (arity(step.op) == 2) {
      paths[step.b] = std::min(2, paths[step.b] + paths[slot]);
    }
  }
  return paths;
}

Interval RegionProblem::instantNear(int variable, double value) const {
  const Interval sure = inner[variable];
  return sure.isEmpty() ? outer[variable] : Interval(std::clamp(value, sure.lo, sure.hi));
}

int RegionProblem::addRow(RegionRow row) {
  row.tape = Tape(*graph, row.node);
  const std::vector<int> paths = occurrences(row.tape);
  for (const int slot : row.tape.variableSlots()) {
    const int variable = row.tape[slot].a;
    row.repeats = row.repeats || paths[slot] > 1;
    if (const int side = sideOf(variable); side >= 0) {
      row.sides.push_back(side);
    } else if (isQuantified[variable]) {
      row.quantified.push_back(variable);
    } else {
      row.unknowns.push_back(variable);
      row.repeatsUnknown = row.repeatsUnknown || paths[slot] > 1;
    }
  }
  longestTape = std::max(longestTape, row.tape.size());
  quantifierDepth = std::max(quantifierDepth, static_cast<int>(row.quantified.size()));
  rows.push_back(std::move(row));
  return static_cast<int>(rows.size()) - 1;
}

void startAt(RegionProblem& problem, const System& system, const std::vector<int>& over,
             std::vector<double> start) {
  std::vector<double> outputs = outputsAt(system, start);
  std::replace_if(
      outputs.begin(), outputs.end(), [](double x) { return !std::isfinite(x); }, 0.0);
  problem.scale = extentOfPoints(system, outputs);
  if (problem.scale == 0) {
    problem.scale = std::max(1.0, largestSize(itemsAt(outputs, over)));
  }
  problem.start = std::move(start);
  problem.start.resize(problem.variableCount());
  assignAt(problem.start, problem.over, itemsAt(outputs, over));
}

Task<RegionProblem> pose(System& system, const std::vector<int>& over, std::vector<double> start,
                         Branches branches) {
  RegionProblem problem{.graph = &system.graph};
  std::vector<RegionRow> rows;
  for (const Variable& variable : system.variables) {
    const int index = problem.variableCount();
    const bool quantified = variable.role == Role::Forall;
    addVariable(problem, variable.range, quantified);
    if (!quantified && (variable.range.lower || variable.range.upper)) {
      rows.push_back(
          {.node = system.graph.variable(index), .range = variable.range, .line = variable.line});
    }
  }
  for (const Row& row : system.rows) {
    addRows(system, row, rows);
  }
  for (const int output : over) {
    addSide(problem, system.outputs[output], rows);
  }
  startAt(problem, system, over, std::move(start));
  straightenTangents(system.graph, rows);
  co_await substituteUnknowns(problem, branches, rows);
  for (RegionRow& row : rows) {
    const int index = problem.addRow(std::move(row));
    narrowDomain(problem, problem.rows[index]);
    co_await spend(20 * problem.rows[index].cost());
  }
  formGroups(problem);
  co_return problem;
}

} // namespace leeway
