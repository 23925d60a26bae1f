#include "core/system/part.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/expr/rewriter.hpp"
#include "core/expr/tape.hpp"
#include "core/lists/lists.hpp"
#include "core/model/meanings.hpp"
#include "core/system/disjoint_sets.hpp"

namespace leeway {

namespace {

int placeIn(const std::vector<int>& sorted, int index) {
  return static_cast<int>(std::lower_bound(sorted.begin(), sorted.end(), index) - sorted.begin());
}

/// The sets of nodes that shared variables tie together. A part takes whole points, so that it can
/// be turned or rebuilt from its triangles.
class Ties {
public:
  explicit Ties(const System& system)
      : sets_(system.graph.size()), ofNodes_(system.graph.size(), noNode) {
    for (const NodeId id : usedNodes(system)) {
      if (const Node& node = system.graph[id]; node.op != Op::Constant) {
        ofNodes_[id] =
            node.op == Op::Variable ? id : sets_.join(ofNodes_[node.a], ofNodes_[secondOf(node)]);
      }
    }
    for (const Point& point : system.points) {
      NodeId& set = ofPoints_.emplace_back(noNode);
      for (const int output : point.outputs) {
        set = sets_.join(set, ofNodes_[system.outputs[output].node]);
      }
    }
    for (const Row& row : system.rows) {
      setOf(row.node, row.shape);
    }
    for (const Output& output : system.outputs) {
      setOf(output.node, output.shape);
    }
  }

  /// Joins a node with the points that it reads. Constants are in the set `noNode`.
  int setOf(NodeId node, const Shape& shape) {
    int set = sets_.join(noNode, ofNodes_[node]);
    for (const int point : shape.points) {
      set = sets_.join(set, ofPoints_[point]);
    }
    return set;
  }

private:
  DisjointSets sets_;
  /// A member of the set of each, or `noNode` for what does not vary.
  std::vector<NodeId> ofNodes_;
  std::vector<NodeId> ofPoints_;
};

/// The points that the rows and outputs read.
std::vector<int> pointsOf(const System& whole, std::span<const int> rows,
                          const std::vector<int>& outputs) {
  std::vector<int> points;
  for (const int row : rows) {
    appendAll(points, whole.rows[row].shape.points);
  }
  for (const int output : outputs) {
    appendAll(points, whole.outputs[output].shape.points);
  }
  sortUnique(points);
  return points;
}

/// Those of the nodes, in ascending order, that read no other variables than the nodes do.
std::vector<Meaning> meaningsAmong(const System& whole, const std::vector<NodeId>& nodes) {
  const auto isAmong = [&](NodeId id) {
    return isInSorted(nodes, id) || allOf(whole.graph.reachable({&id, 1}), [&](NodeId each) {
             return whole.graph[each].op != Op::Variable || isInSorted(nodes, each);
           });
  };
  std::vector<Meaning> found;
  auto meaning = whole.meanings.begin();
  for (auto id = nodes.begin(); id != nodes.end() && meaning != whole.meanings.end(); ++id) {
    meaning = std::partition_point(meaning, whole.meanings.end(), [&](const Meaning& each) {
      return keyOf(whole.graph, each) < *id;
    });
    for (; meaning != whole.meanings.end() && keyOf(whole.graph, *meaning) == *id; ++meaning) {
      if (isAmong(meaning->u[0]) && isAmong(meaning->u[1]) && isAmong(meaning->v[0]) &&
          isAmong(meaning->v[1])) {
        found.push_back(*meaning);
      }
    }
  }
  return found;
}

} // namespace

Part extractPart(const System& whole, std::span<const int> rows, std::vector<int> outputs,
                 double size) {
  const std::vector<int> points = pointsOf(whole, rows, outputs);
  for (const int point : points) {
    appendAll(outputs, whole.points[point].outputs);
  }
  sortUnique(outputs);

  Part part{.outputs = std::move(outputs), .size = size};
  System& system = part.system;
  system.rows = itemsAt(whole.rows, rows);
  system.outputs = itemsAt(whole.outputs, part.outputs);
  system.points = itemsAt(whole.points, points);
  std::vector<NodeId> roots = joined(rowNodes(system), outputNodes(system));
  appendAll(roots, mapped(system.rows, &Row::guide));
  std::erase(roots, noNode);
  const std::vector<NodeId> nodes = whole.graph.reachable(roots);
  part.variables = whole.graph.variablesOf(roots);

  Rewriter copy(whole.graph, system.graph);
  copy.reserve(nodes.size());
  system.graph.reserve(nodes.size());
  system.variables.reserve(part.variables.size());
  for (const int variable : part.variables) {
    copy.replaceVariable(variable, addVariable(system, whole.variables[variable]).id);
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
    for (std::size_t end = 0; row.turn && end < row.turn->points.size(); ++end) {
      int& point = row.turn->points[end];
      point = point < 0 ? point : placeIn(points, point);
    }
  }
  std::for_each(system.outputs.begin(), system.outputs.end(), renumber);
  for (Meaning meaning : meaningsAmong(whole, nodes)) {
    for (NodeId* id : {&meaning.node, &meaning.u[0], &meaning.u[1], &meaning.v[0], &meaning.v[1]}) {
      *id = copy(*id);
    }
    addMeaning(system, meaning);
  }
  for (Point& point : system.points) {
    for (int& output : point.outputs) {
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
  Ties ties(whole);
  std::map<int, Members> sets;
  for (int row = 0; row < std::ssize(whole.rows); ++row) {
    sets[ties.setOf(whole.rows[row].node, whole.rows[row].shape)].rows.push_back(row);
  }
  for (int output = 0; output < std::ssize(whole.outputs); ++output) {
    const Output& each = whole.outputs[output];
    sets[ties.setOf(each.node, each.shape)].outputs.push_back(output);
  }
  return mapped(sets, [&](const auto& set) {
    return extractPart(whole, set.second.rows, set.second.outputs, size);
  });
}

System withOnlyLines(System part, const std::vector<int>& lines) {
  std::erase_if(part.rows, [&](const Row& row) { return !isInSorted(lines, row.line); });
  return part;
}

std::vector<RowRef> rowRefsOf(const System& part) {
  std::vector<RowRef> refs = mapped(allIndices(part.variables.size()), [&](int j) {
    return RowRef{j, &part.variables[j].range, part.variables[j].line};
  });
  for (const Row& row : part.rows) {
    refs.push_back({row.node, &row.range, row.line, &row});
  }
  return refs;
}

std::vector<NodeId> usedNodes(const System& system) {
  return system.graph.reachable(joined(rowNodes(system), outputNodes(system)));
}

System withVariablesFirst(System system) {
  Graph graph = systemOver(system.variables).graph;
  Rewriter copy(system.graph, graph);
  for (Row& row : system.rows) {
    row.node = copy(row.node);
    row.guide = noNode;
  }
  for (Output& output : system.outputs) {
    output.node = copy(output.node);
  }
  system.graph = std::move(graph);
  return system;
}

bool givenPointsAreIndependent(const System& system) {
  std::vector<NodeId> roots;
  for (const Point& point : system.points) {
    if (point.given) {
      appendAll(roots, mapped(point.outputs, [&](int i) { return system.outputs[i].node; }));
    }
  }
  return noneOf(system.graph.variablesOf(roots),
                [&](int j) { return system.variables[j].role == Role::Coordinate; });
}

std::vector<double> drawnNodes(const System& system) {
  return Tape(system.graph, allIndices(system.graph.size())).valuesAt(drawnValues(system));
}

double extentOfPoints(const System& system, std::span<const double> values) {
  double size = 0;
  for (const Point& point : system.points) {
    const Point& first = system.points.front();
    for (std::size_t axis = 0; axis < std::min(point.outputs.size(), first.outputs.size());
         ++axis) {
      size = std::fmax(size, std::abs(values[point.outputs[axis]] - values[first.outputs[axis]]));
    }
  }
  return size;
}

double sizeOf(const System& system) {
  double size = extentOfPoints(system, outputsAt(system, drawnValues(system)));
  if (size == 0) {
    size = highestOf(system.variables, [](const Variable& variable) {
      return variable.role == Role::Coordinate ? 0 : std::abs(variable.drawn);
    });
  }
  return std::isnormal(size) ? size : 1;
}

} // namespace leeway
