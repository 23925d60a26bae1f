#include "core/system/placement/incidence.hpp"

#include <algorithm>

#include "core/expr/patterns.hpp"
#include "core/system/disjoint_sets.hpp"
#include "core/system/part.hpp"

namespace leeway::symbolic {

Incidence::Incidence(const System& system, std::span<const Interval> ranges)
    : part(system), known(ranges), drawn(drawnNodes(system)), points_(system.variables.size()),
      moving_(drawn.size()), angular_(drawn.size()), required_(drawn.size()),
      nonzero_(drawn.size()) {
  const Graph& graph = part.graph;
  for (const Point& point : part.points) {
    const Place place{part.outputs[point.outputs[0]].node, part.outputs[point.outputs[1]].node};
    if (!point.given && graph[place.first].op == Op::Variable &&
        graph[place.second].op == Op::Variable) {
      points_[graph[place.first].a] = points_[graph[place.second].a] = place;
    }
  }
  for (NodeId id = 0; id < graph.size(); ++id) {
    const Node& node = graph[id];
    if (arity(node.op) == 0) {
      moving_[id] = pointOf(id).has_value();
    } else {
      moving_[id] = moving_[node.a] || moving_[secondOf(node)];
      angular_[id] = node.op == Op::Atan2 || angular_[node.a] || angular_[secondOf(node)];
    }
  }
  for (const Meaning& meaning : part.meanings) {
    meanings_.emplace(unsignedNode(graph, meaning.node), &meaning);
  }
  // By node: the last statement that reads it.
  std::vector<int> statements(drawn.size());
  for (const Row& row : part.rows) {
    required_[row.node] = true;
    statements[row.node] = row.line;
  }
  for (NodeId id = graph.size() - 1; id >= 0; --id) {
    if (const Node& node = graph[id]; required_[id] && arity(node.op) > 0) {
      for (const NodeId argument : {node.a, secondOf(node)}) {
        required_[argument] = true;
        statements[argument] = std::max(statements[argument], statements[id]);
      }
    }
  }
  findDirectedLines(statements);
  findLongLines(statements);
}

std::optional<Incidence::Place> Incidence::pointOf(NodeId node) const {
  return node != noNode && part.graph[node].op == Op::Variable ? points_[part.graph[node].a]
                                                               : std::nullopt;
}

/// The node is the second less the first.
std::pair<NodeId, NodeId> Incidence::endsOf(NodeId difference) const {
  const Node& node = part.graph[difference];
  if (node.op == Op::Neg) {
    const auto [from, to] = endsOf(node.a);
    return {to, from};
  }
  if (node.op == Op::Sub && moving_[difference]) {
    return {node.b, node.a};
  }
  return {noNode, part.graph.constantValue(difference) == Interval(0) ? noNode : difference};
}

Incidence::Span Incidence::spanOf(const Vector& vector) const {
  const auto [fromX, toX] = endsOf(vector[0]);
  const auto [fromY, toY] = endsOf(vector[1]);
  return {{fromX, fromY}, {toX, toY}};
}

// Hypot has lost the signs of its arguments, and their order.
std::optional<Incidence::Span> Incidence::spanOfLength(NodeId length) const {
  const Node& node = part.graph[length];
  if (node.op != Op::Hypot) {
    return std::nullopt;
  }
  std::array<std::pair<NodeId, NodeId>, 2> ends{endsOf(node.a), endsOf(node.b)};
  for (auto& [from, to] : ends) {
    if (pointOf(from) > pointOf(to)) {
      std::swap(from, to);
    }
  }
  if (const std::optional<Place> point = pointOf(ends[0].second);
      point && point->first != ends[0].second) {
    std::swap(ends[0], ends[1]);
  }
  const Span span{{ends[0].first, ends[1].first}, {ends[0].second, ends[1].second}};
  return isFreePoint(span.to) && (isFreePoint(span.from) || isAnchored(span.from))
             ? std::optional(span)
             : std::nullopt;
}

std::vector<std::pair<const Meaning*, double>> Incidence::productsOf(NodeId node,
                                                                     Meaning::Kind kind) const {
  std::vector<std::pair<const Meaning*, double>> found;
  const auto [first, last] = meanings_.equal_range(unsignedNode(part.graph, node));
  for (auto each = first; each != last; ++each) {
    if (each->second->kind == kind) {
      found.emplace_back(each->second, each->second->node == node ? 1 : -1);
    }
  }
  return found;
}

const Meaning* Incidence::meaningOf(NodeId node, Meaning::Kind kind) const {
  for (const auto& [meaning, sign] : productsOf(node, kind)) {
    if (sign > 0) {
      return meaning;
    }
  }
  return nullptr;
}

// With the cross product as s·sin Δ and the dot product as c·cos Δ, where s and c are signs:
// atan2(s·sin Δ, c·cos Δ) = s·c·Δ, plus 180° if c < 0; and swapping the arguments takes it from
// 90°.
std::optional<Incidence::Opening> Incidence::openingOf(NodeId id) const {
  const Node& node = part.graph[id];
  if (node.op != Op::Atan2) {
    return std::nullopt;
  }
  for (const bool isSwapped : {false, true}) {
    for (const auto& [cross, s] : productsOf(isSwapped ? node.b : node.a, Meaning::Kind::Cross)) {
      for (const auto& [dot, c] : productsOf(isSwapped ? node.a : node.b, Meaning::Kind::Dot)) {
        if (cross->u == dot->u && cross->v == dot->v) {
          const double degrees = c < 0 ? 180 : 0;
          return isSwapped ? Opening{cross, -s * c, 90 - degrees} : Opening{cross, s * c, degrees};
        }
      }
    }
  }
  return std::nullopt;
}

void Incidence::findDirectedLines(const std::vector<int>& statements) {
  for (NodeId id = 0; id < part.graph.size(); ++id) {
    if (!required_[id]) {
      continue;
    }
    const auto direct = [&](const Vector& u) { lines_.emplace(spanOf(u).key(), statements[id]); };
    for (const Meaning::Kind kind :
         {Meaning::Kind::Offset, Meaning::Kind::Along, Meaning::Kind::Heading}) {
      // A node may have folded into one that has a value whatever its vector's length.
      const Meaning* meaning = meaningOf(id, kind);
      if (meaning != nullptr &&
          (!part.graph.isTotal(id) ||
           (part.graph.constantValue(meaning->u[0]) && part.graph.constantValue(meaning->u[1])))) {
        direct(meaning->u);
      }
    }
    if (const std::optional<Opening> opening = openingOf(id)) {
      direct(opening->vectors->u);
      direct(opening->vectors->v);
    }
  }
}

// A length that equals one that cannot vanish cannot vanish either.
void Incidence::findLongLines(const std::vector<int>& statements) {
  const Graph& graph = part.graph;
  DisjointSets equals(graph.size());
  std::vector<bool> isEquated(graph.size());
  for (const Row& row : part.rows) {
    const NodeId difference = unsignedNode(graph, row.node);
    if (const Node& node = graph[difference];
        node.op == Op::Sub && row.range.outer() == Interval(0)) {
      equals.join(node.a, node.b);
      isEquated[node.a] = isEquated[node.b] = true;
    }
  }
  std::vector<std::pair<NodeId, Span>> lengths;
  std::vector<bool> isLong(graph.size());
  for (NodeId id = 0; id < graph.size(); ++id) {
    const std::optional<Span> span = required_[id] ? spanOfLength(id) : std::nullopt;
    if (span) {
      lengths.emplace_back(id, *span);
    }
    if (required_[id] && (known[id].lo > 0 || (span && lines_.contains(span->key())))) {
      isLong[equals.find(id)] = true;
    }
  }
  for (NodeId id = 0; id < graph.size(); ++id) {
    nonzero_[id] = isLong[equals.find(id)];
  }
  // A length that is merely kept above some least value would gain nothing from a direction.
  for (const auto& [id, span] : lengths) {
    if (nonzero_[id] && (known[id].isBounded() || isEquated[id])) {
      lines_.emplace(span.key(), statements[id]);
    }
  }
}

} // namespace leeway::symbolic
