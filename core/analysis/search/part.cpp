#include "core/analysis/search/part.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/analysis/nominal.hpp"
#include "core/expr/rewriter.hpp"

namespace leeway {

namespace {

void sortUnique(std::vector<int>& indices) {
  std::sort(indices.begin(), indices.end());
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

int placeIn(const std::vector<int>& sorted, int index) {
  return static_cast<int>(std::lower_bound(sorted.begin(), sorted.end(), index) - sorted.begin());
}

/// Disjoint sets of the nodes that depend on a variable.
class Ties {
public:
  explicit Ties(const Graph& graph) : parent_(allIndices(graph.size())), varies_(graph.size()) {}

  void tieArguments(const Graph& graph, NodeId id) {
    const Node& node = graph[id];
    varies_[id] = node.op == Op::Variable ||
                  (arity(node.op) > 0 && (varies_[node.a] || varies_[secondOf(node)]));
    if (arity(node.op) > 0) {
      tie(id, node.a);
      tie(id, secondOf(node));
    }
  }
  void tie(NodeId a, NodeId b) {
    if (varies_[a] && varies_[b]) {
      parent_[find(a)] = find(b);
    }
  }
  /// All constants are in the set -1.
  int setOf(NodeId id) { return varies_[id] ? find(id) : -1; }

private:
  int find(int id) {
    while (parent_[id] != id) {
      id = parent_[id] = parent_[parent_[id]];
    }
    return id;
  }

  std::vector<int> parent_;
  std::vector<bool> varies_;
};

Ties tiesOf(const System& system) {
  std::vector<NodeId> roots = rowNodes(system);
  const std::vector<NodeId> outputs = outputNodes(system);
  roots.insert(roots.end(), outputs.begin(), outputs.end());
  Ties ties(system.graph);
  for (const NodeId id : system.graph.reachable(roots)) {
    ties.tieArguments(system.graph, id);
  }
  const auto tieToPoint = [&](NodeId node, int point) {
    for (const int output : system.points[point].outputs) {
      ties.tie(node, outputs[output]);
    }
  };
  // A part takes whole points, so that it can be turned or rebuilt from its triangles.
  for (int point = 0; point < std::ssize(system.points); ++point) {
    for (const int output : system.points[point].outputs) {
      tieToPoint(outputs[output], point);
    }
  }
  const auto tieToShapes = [&](const auto& items) {
    for (const auto& item : items) {
      for (const int point : item.shape.points) {
        tieToPoint(item.node, point);
      }
    }
  };
  tieToShapes(system.rows);
  tieToShapes(system.outputs);
  return ties;
}

/// The points that the rows and outputs read, or whose coordinates the outputs are.
std::vector<int> pointsOf(const System& whole, std::span<const int> rows,
                          const std::vector<int>& outputs) {
  std::vector<int> points;
  for (const int row : rows) {
    const std::vector<int>& read = whole.rows[row].shape.points;
    points.insert(points.end(), read.begin(), read.end());
  }
  for (const int output : outputs) {
    const std::vector<int>& read = whole.outputs[output].shape.points;
    points.insert(points.end(), read.begin(), read.end());
  }
  sortUnique(points);
  return points;
}

} // namespace

Part extractPart(const System& whole, std::span<const int> rows, std::vector<int> outputs,
                 double size) {
  const std::vector<int> points = pointsOf(whole, rows, outputs);
  for (const int point : points) {
    const std::vector<int>& coordinates = whole.points[point].outputs;
    outputs.insert(outputs.end(), coordinates.begin(), coordinates.end());
  }
  sortUnique(outputs);

  Part part{.outputs = std::move(outputs), .size = size};
  System& system = part.system;
  std::vector<NodeId> roots;
  for (const int row : rows) {
    system.rows.push_back(whole.rows[row]);
    roots.push_back(whole.rows[row].node);
    if (whole.rows[row].guide != noNode) {
      roots.push_back(whole.rows[row].guide);
    }
  }
  for (const int output : part.outputs) {
    system.outputs.push_back(whole.outputs[output]);
    roots.push_back(whole.outputs[output].node);
  }
  for (const NodeId id : whole.graph.reachable(roots)) {
    if (whole.graph[id].op == Op::Variable) {
      part.variables.push_back(whole.graph[id].a);
    }
  }
  sortUnique(part.variables);

  Rewriter copy(whole.graph, system.graph);
  for (const int variable : part.variables) {
    copy.replaceVariable(variable,
                         system.graph.variable(static_cast<int>(system.variables.size())));
    system.variables.push_back(whole.variables[variable]);
  }
  const auto renumber = [&](auto& item) {
    item.node = copy(item.node);
    for (int& point : item.shape.points) {
      point = placeIn(points, point);
    }
  };
  for (Row& row : system.rows) {
    renumber(row);
    row.guide = row.guide == noNode ? noNode : copy(row.guide);
  }
  std::for_each(system.outputs.begin(), system.outputs.end(), renumber);
  for (const int point : points) {
    for (int& output : system.points.emplace_back(whole.points[point]).outputs) {
      output = placeIn(part.outputs, output);
    }
  }
  return part;
}

System compacted(const System& system) {
  return extractPart(system, allIndices(system.rows.size()), allIndices(system.outputs.size()), 1)
      .system;
}

std::vector<Part> splitIntoParts(const System& whole, double size) {
  struct Members {
    std::vector<int> rows;
    std::vector<int> outputs;
  };
  Ties ties = tiesOf(whole);
  std::map<int, Members> sets;
  for (int row = 0; row < std::ssize(whole.rows); ++row) {
    sets[ties.setOf(whole.rows[row].node)].rows.push_back(row);
  }
  for (int output = 0; output < std::ssize(whole.outputs); ++output) {
    sets[ties.setOf(whole.outputs[output].node)].outputs.push_back(output);
  }
  std::vector<Part> parts;
  parts.reserve(sets.size());
  for (const auto& [set, members] : sets) {
    parts.push_back(extractPart(whole, members.rows, members.outputs, size));
  }
  return parts;
}

void copyToWhole(const Part& part, std::span<const double> point, std::span<double> whole) {
  for (std::size_t j = 0; j < point.size(); ++j) {
    whole[part.variables[j]] = point[j];
  }
}

double sizeOf(const System& system) {
  const std::vector<double> values = outputsAt(system, drawnValues(system));
  double size = 0;
  for (const Point& point : system.points) {
    const Point& first = system.points.front();
    for (std::size_t axis = 0; axis < std::min(point.outputs.size(), first.outputs.size());
         ++axis) {
      size = std::fmax(size, std::abs(values[point.outputs[axis]] - values[first.outputs[axis]]));
    }
  }
  if (size == 0) {
    for (const Variable& variable : system.variables) {
      size = std::max(size, variable.role == Role::Coordinate ? 0 : std::abs(variable.drawn));
    }
  }
  return std::isnormal(size) ? size : 1;
}

std::vector<double> drawnValues(const System& system) {
  std::vector<double> values;
  values.reserve(system.variables.size());
  for (const Variable& variable : system.variables) {
    values.push_back(variable.drawn);
  }
  return values;
}

void redraw(System& system, std::span<const double> values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    system.variables[i].drawn = values[i];
  }
}

std::vector<NodeId> rowNodes(const System& system) {
  std::vector<NodeId> nodes(system.rows.size());
  std::transform(system.rows.begin(), system.rows.end(), nodes.begin(),
                 [](const Row& row) { return row.node; });
  return nodes;
}

std::vector<NodeId> outputNodes(const System& system) {
  std::vector<NodeId> nodes(system.outputs.size());
  std::transform(system.outputs.begin(), system.outputs.end(), nodes.begin(),
                 [](const Output& output) { return output.node; });
  return nodes;
}

std::vector<int> allIndices(std::size_t count) {
  std::vector<int> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

} // namespace leeway
