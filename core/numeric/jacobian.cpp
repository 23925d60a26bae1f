#include "core/numeric/jacobian.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/lists/lists.hpp"

namespace leeway {

Jacobian::Jacobian(const Tape& tape, std::span<const int> furtherSlots) : adjoints_(tape.size()) {

  std::vector<int> columnOf(tape.size(), -1);
  for (const int slot : tape.variableSlots()) {
    columnOf[slot] = rows_.columns++;
  }

  std::vector<int> lastSeenIn(tape.size(), -1);
  for (const int root : joined(tape.variableSlots(), furtherSlots)) {
    const int row = rows_.size();
    const int start = coneStarts_.back();
    cones_.push_back(root);
    for (int i = start; i < std::ssize(cones_); ++i) {
      const Node& step = tape[cones_[i]];
      for (const int argument : {step.a, secondOf(step)}) {
        if (arity(step.op) > 0 && lastSeenIn[argument] != row) {
          lastSeenIn[argument] = row;
          cones_.push_back(argument);
        }
      }
    }
    std::sort(cones_.begin() + start, cones_.end(), std::greater<>());
    for (int i = start; i < std::ssize(cones_); ++i) {
      if (columnOf[cones_[i]] >= 0) {
        rows_.entries.push_back({columnOf[cones_[i]], 0});
      }
    }
    coneStarts_.push_back(static_cast<int>(cones_.size()));
    rows_.starts.push_back(static_cast<int>(rows_.entries.size()));
  }
}

void Jacobian::clearRow(int row) {
  for (int i = rows_.starts[row]; i < rows_.starts[row + 1]; ++i) {
    rows_.entries[i].value = 0;
  }
}

Matrix slopesBy(const Graph& graph, std::span<const NodeId> nodes, std::span<const int> variables,
                std::span<const double> point) {
  Matrix slopes(static_cast<int>(nodes.size()), static_cast<int>(variables.size()));
  for (int row = 0; row < slopes.rows(); ++row) {
    const Tape tape(graph, nodes[row]);
    std::vector<double> adjoints(tape.size());
    tape.differentiate(tape.root(), tape.valuesAt(point), adjoints);
    for (const int slot : tape.variableSlots()) {
      if (const int column = indexIn(variables, tape[slot].a);
          column >= 0 && std::isfinite(adjoints[slot])) {
        slopes(row, column) = adjoints[slot];
      }
    }
  }
  return slopes;
}

void slopesAt(const Tape& tape, std::span<const double> values,
              std::span<Partials<double>> slopes) {
  for (int slot = 0; slot < tape.size(); ++slot) {
    if (arity(tape[slot].op) > 0) {
      const auto [byA, byB] = tape.partialsAt(slot, values);
      slopes[slot] = {std::isfinite(byA) ? byA : 0, std::isfinite(byB) ? byB : 0};
    }
  }
}

void chainSlopes(const Tape& tape, std::span<const Partials<double>> slopes, int of, double factor,
                 std::vector<double>& adjoints, std::span<double> gradient) {
  tape.chain(of, factor, adjoints, [&](int slot) { return slopes[slot]; });
  std::transform(tape.variableSlots().begin(), tape.variableSlots().end(), gradient.begin(),
                 [&](int slot) { return slot <= of ? adjoints[slot] : 0; });
}

} // namespace leeway
