#include "core/analysis/branch/simplify.hpp"

#include <algorithm>
#include <cmath>

#include "core/contract/consistency/propagation.hpp"
#include "core/expr/patterns.hpp"
#include "core/expr/rewriter.hpp"
#include "core/system/disjoint_sets.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

/// Each round can expose new equalities, as a horizontal line makes its perpendicular vertical.
constexpr int mostSimplifications = 4;

class Simplifier {
public:
  /// `ranges` is by node.
  Simplifier(System& part, const Ranges& ranges)
      : part_(part), graph_(part.graph), ranges_(ranges), rewrite_(part.graph),
        last_(part.graph.size() + static_cast<int>(part.variables.size())), equals_(last_ + 1) {}

  /// Returns whether anything changed.
  bool run() {
    const std::vector<NodeId> nodes = usedNodes(part_);
    for (const NodeId id : nodes) {
      findEquality(id);
    }
    for (NodeId variable = 0; variable < std::ssize(part_.variables); ++variable) {
      eliminate(variable);
    }
    for (const NodeId id : nodes) {
      useSign(id);
    }
    for (Row& row : part_.rows) {
      row.node = rewrite_(row.node);
      row.guide = row.guide == noNode ? noNode : rewrite_(row.guide);
      // That a relation's lines have a length is still said once the rest goes without saying.
      if (graph_[row.node].op == Op::Constant && row.guide != noNode) {
        row = {.node = row.guide, .line = row.line, .shape = row.shape};
      }
    }
    for (Output& output : part_.outputs) {
      output.node = rewrite_(output.node);
    }
    std::erase_if(part_.rows, [&](const Row& row) { return graph_[row.node].op == Op::Constant; });
    return changed_;
  }

private:
  NodeId representative(NodeId id) { return last_ - equals_.find(last_ - id); }

  /// Both are variables or constants. Two constants are never taken for one.
  void equate(NodeId a, NodeId b) {
    if (std::min(representative(a), representative(b)) < std::ssize(part_.variables)) {
      equals_.join(last_ - a, last_ - b);
    }
  }

  void findEquality(NodeId id) {
    const Node step = graph_[id];
    if (step.op == Op::Variable && ranges_[id].isPoint()) {
      equate(step.a, graph_.constant(ranges_[id]));
    } else if (step.op == Op::Sub && ranges_[id] == Interval(0) && arity(graph_[step.a].op) == 0 &&
               arity(graph_[step.b].op) == 0) {
      equate(step.a, step.b);
    }
  }

  void eliminate(NodeId variable) {
    if (representative(variable) == variable) {
      return;
    }
    rewrite_.replace(variable, representative(variable));
    const Variable& gone = part_.variables[variable];
    if (gone.range.lower || gone.range.upper) {
      part_.rows.push_back({.node = variable, .range = gone.range, .line = gone.line});
    }
    changed_ = true;
  }

  void useSign(NodeId id) {
    const Node step = graph_[id];
    if ((step.op != Op::Abs && step.op != Op::Div) || ranges_[secondOf(step)].contains(0.0) ||
        ranges_[secondOf(step)].isEmpty()) {
      return;
    }
    const NodeId a = rewrite_(step.a);
    const NodeId simpler =
        step.op == Op::Abs ? withSign(a, ranges_[step.a].hi < 0) : cancel(a, rewrite_(step.b));
    if (simpler != noNode) {
      rewrite_.replace(id, simpler);
      changed_ = true;
    }
  }

  NodeId withSign(NodeId id, bool negative) { return negative ? graph_.unary(Op::Neg, id) : id; }

  /// ±(a·b) ÷ ±a is ±b, which is what the distance from a line along an axis comes to.
  NodeId cancel(NodeId product, NodeId divisor) {
    const NodeId bare = unsignedNode(graph_, divisor);
    const NodeId rest = cofactor(graph_, unsignedNode(graph_, product), bare);
    const bool negative = (graph_[product].op == Op::Neg) != (bare != divisor);
    return rest != noNode && graph_.isTotal(bare) ? withSign(rest, negative) : noNode;
  }

  System& part_;
  Graph& graph_;

  const Ranges& ranges_;
  Rewriter rewrite_;
  /// Nodes count down from `last_`, so that a constant or the latest variable names a set.
  NodeId last_;
  DisjointSets equals_;
  bool changed_ = false;
};

/// A relation holds for a line that has no length at the nominal, so that needs none.
void dropGuidesOfShortLines(System& part) {
  constexpr double leastArea = 1e-6;
  const double size = sizeOf(part);
  const std::vector<double> drawn = drawnNodes(part);
  for (Row& row : part.rows) {
    const Node guide = row.guide == noNode ? Node() : part.graph[row.guide];
    if (guide.op != Op::Atan2 ||
        !(std::hypot(drawn[guide.a], drawn[guide.b]) > leastArea * size * size)) {
      row.guide = noNode;
    }
  }
}

} // namespace

Task<System> simplifiedOnBranch(System part) {
  dropGuidesOfShortLines(part);
  for (int round = 0; round < mostSimplifications && !part.rows.empty(); ++round) {
    const Ranges ranges = co_await propagated(part, Branches::Drawn);
    if (ranges.empty() || !Simplifier(part, ranges).run()) {
      break;
    }
    co_await spend(60 * std::ssize(ranges));
    part = compacted(part);
    co_await spend(60 * std::ssize(ranges));
  }
  co_return part;
}

} // namespace leeway
