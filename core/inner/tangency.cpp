#include "core/inner/tangency.hpp"

#include <map>

#include "core/expr/expr.hpp"
#include "core/system/algebra/polynomials.hpp"

// Let u run along the line, and v from its point on the circle to the centre. The rows say that
// |v| = r and |u × v| / |u| = r. As (u × v)² + (u · v)² = |u|² |v|², given the first, the second
// holds just if u is not zero and u · v = 0.

namespace leeway {
namespace {

/// u · v, if `cross` is exactly ±u × v. A length's node keeps neither its arguments' order nor
/// their signs, so each arrangement of v is tried.
std::optional<NodeId> dotBeside(Graph& graph, NodeId cross, Node u, Node v) {
  const auto at = [&](NodeId id) { return Expr{&graph, id}; };
  for (const auto& [x, y] : {std::pair(at(v.a), at(v.b)), std::pair(at(v.a), -at(v.b)),
                             std::pair(at(v.b), at(v.a)), std::pair(at(v.b), -at(v.a))}) {
    const Expr product = at(u.a) * y - at(u.b) * x;
    for (const Expr gap : {at(cross) - product, at(cross) + product}) {
      if (symbolic::Polynomials(graph).expand(gap.id).isZero()) {
        return (at(u.a) * x + at(u.b) * y).id;
      }
    }
  }
  return {};
}

} // namespace

void straightenTangents(Graph& graph, std::vector<RegionRow>& rows) {
  const auto differenceOf = [&](const RegionRow& row, Op first) {
    const Node node = graph[row.node];
    const bool matches = row.saysZero() && node.op == Op::Sub && graph[node.a].op == first;
    return matches ? std::optional(node) : std::nullopt;
  };
  std::multimap<NodeId, Node> radii;
  for (const RegionRow& row : rows) {
    if (const std::optional<Node> gap = differenceOf(row, Op::Hypot)) {
      radii.emplace(gap->b, graph[gap->a]);
    }
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::optional<Node> gap = differenceOf(rows[i], Op::Abs);
    const Node offset = gap ? graph[graph[gap->a].a] : Node();
    if (!gap || offset.op != Op::Div || graph[offset.b].op != Op::Hypot) {
      continue;
    }
    for (auto [radius, end] = radii.equal_range(gap->b); radius != end; ++radius) {
      if (const auto dot = dotBeside(graph, offset.a, graph[offset.b], radius->second)) {
        rows.push_back({.node = rows[i].node, .range = {}, .line = rows[i].line});
        rows[i].node = *dot;
        break;
      }
    }
  }
}

} // namespace leeway
