#include "core/model/system.hpp"

#include "core/expr/tape.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

Exact Range::exactEnd(double sense) const {
  const std::optional<Interval>& end = sense > 0 ? upper : lower;
  if (!end) {
    return {};
  }
  const Exact written = sense > 0 ? writtenUpper : writtenLower;
  // An end that was moved after lowering no longer has the enclosure of what was written.
  return written.enclosure() == *end ? written : Exact::of(*end);
}

System systemOver(std::vector<Variable> variables) {
  System system{.variables = std::move(variables)};
  for (int i = 0; i < std::ssize(system.variables); ++i) {
    system.graph.variable(i);
  }
  return system;
}

bool hasQuantified(const System& system) {
  return anyOf(system.variables,
               [](const Variable& variable) { return variable.role == Role::Forall; });
}

std::vector<int> quantifiedIn(const System& system, NodeId node) {
  std::vector<int> read = system.graph.variablesOf(node);
  std::erase_if(read, [&](int index) { return system.variables[index].role != Role::Forall; });
  return read;
}

std::vector<double> drawnValues(const System& system) {
  return mapped(system.variables, &Variable::drawn);
}

double drawnValueOf(const System& system, NodeId node) {
  return valueAt(system.graph, node, drawnValues(system));
}

void redraw(System& system, std::span<const double> values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    system.variables[i].drawn = values[i];
  }
}

std::vector<NodeId> rowNodes(const System& system) { return mapped(system.rows, &Row::node); }

std::vector<NodeId> outputNodes(const System& system) {
  return mapped(system.outputs, &Output::node);
}

std::vector<int> measuresOf(const System& system) {
  return indicesWhere(system.outputs,
                      [](const Output& output) { return output.kind == OutputKind::Measure; });
}

std::vector<int> linesOf(std::span<const Row> rows) {
  std::vector<int> lines = mapped(rows, &Row::line);
  sortUnique(lines);
  return lines;
}

std::vector<std::string> outputNames(const System& system, std::span<const int> outputs) {
  return mapped(outputs, [&](int output) { return system.outputs[output].name; });
}

Expr addVariable(System& system, Variable variable) {
  system.variables.push_back(std::move(variable));
  return {&system.graph, system.graph.variable(static_cast<int>(system.variables.size()) - 1)};
}

Expr coordinateOf(System& system, int point, int axis) {
  return {&system.graph, system.outputs[system.points[point].outputs[axis]].node};
}

Expr stepBetween(System& system, int from, int to, int axis) {
  return coordinateOf(system, to, axis) - coordinateOf(system, from, axis);
}

std::vector<double> outputsAt(const System& system, std::span<const double> variables) {
  return Tape(system.graph, outputNodes(system)).rootsAt(variables);
}

} // namespace leeway
