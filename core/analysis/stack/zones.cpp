#include "core/analysis/stack/zones.hpp"

#include <cmath>
#include <map>
#include <optional>

#include "core/expr/rewriter.hpp"

namespace leeway {

namespace {

bool isRoundTerm(const Graph& graph, NodeId node) {
  return vectorOfLength(graph, node).size() > 1 || vectorOfSquares(graph, node).size() > 1;
}

/// The lengths and squared lengths that `root` adds up, each with its constant factor.
std::map<NodeId, double> roundTermsOf(const Graph& graph, NodeId root) {
  // Arguments have smaller ids, so the largest open node has its whole factor.
  std::map<NodeId, double, std::greater<>> open{{root, 1}};
  std::map<NodeId, double> terms;
  while (!open.empty()) {
    const auto [id, factor] = *open.begin();
    open.erase(open.begin());
    const Node& node = graph[id];
    if (isRoundTerm(graph, id)) {
      terms[id] = factor;
    } else if (node.op == Op::Neg) {
      open[node.a] -= factor;
    } else if (node.op == Op::Add || node.op == Op::Sub) {
      open[node.a] += factor;
      open[node.b] += node.op == Op::Add ? factor : -factor;
    } else if (node.op == Op::Mul || node.op == Op::Div) {
      if (const std::optional<Interval> by = graph.constantValue(node.b)) {
        open[node.a] += node.op == Op::Mul ? factor * by->mid() : factor / by->mid();
      } else if (node.op == Op::Mul && graph.constantValue(node.a)) {
        open[node.b] += factor * graph.constantValue(node.a)->mid();
      }
    }
  }
  return terms;
}

std::optional<Zone> zoneOf(System& part, int row) {
  const Expr value{&part.graph, part.rows[row].node};
  const Interval range = part.rows[row].range.outer();
  std::optional<Zone> best;
  if (range.lo > 0 && isRoundTerm(part.graph, value.id)) {
    return best;
  }
  double shortest = infinity;
  for (const auto& [id, factor] : roundTermsOf(part.graph, value.id)) {
    const double limit = factor > 0 ? range.hi : range.lo;
    if (factor == 0 || !std::isfinite(limit)) {
      continue;
    }
    Rewriter rewrite(part.graph);
    rewrite.replace(id, part.graph.constant(0.0));
    const Expr atCentre{&part.graph, rewrite(value.id)};
    // A ring, such as 40 ± 0.5, is an ordinary dimension. An arc's radius is a length too, but a
    // longer one than any offset within it.

    const double length = drawnValueOf(part, id);
    if (!range.contains(drawnValueOf(part, atCentre.id)) || !(length < shortest)) {
      continue;
    }
    shortest = length;
    const Expr room = (atCentre - limit) / -factor;
    best = {row, vectorOfLength(part.graph, id), room, std::abs(factor)};
    if (best->offset.empty()) {
      best = {row, vectorOfSquares(part.graph, id), sqrt(room),
              2 * std::abs(factor) * drawnValueOf(part, sqrt(room).id)};
    }
  }
  return best;
}

} // namespace

std::vector<Zone> findZones(System& part) {
  std::vector<Zone> zones;
  for (int row = 0; row < std::ssize(part.rows); ++row) {
    if (std::optional<Zone> zone = part.rows[row].range.exact ? std::nullopt : zoneOf(part, row)) {
      zones.push_back(std::move(*zone));
    }
  }
  return zones;
}

} // namespace leeway
