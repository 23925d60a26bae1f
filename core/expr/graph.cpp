#include "core/expr/graph.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <utility>

#include "core/expr/exact_rules.hpp"
#include "core/expr/rules.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

constexpr double largestWholeExponent = 1 << 20;

/// A node taken from a heap costs about as much as this many passed in a sweep.
constexpr int heapCostInSweeps = 50;

bool isCommutative(Op op) {
  return op == Op::Add || op == Op::Mul || op == Op::Min || op == Op::Max || op == Op::Hypot;
}

bool ignoresSigns(Op op) { return op == Op::Sqr || op == Op::Abs || op == Op::Hypot; }

/// The tables look at a hash's lowest bits alone, so those must depend on all of the key.
std::size_t scrambled(std::uint64_t key) {
  return ((key ^ (key >> 32U)) * 0x9e3779b97f4a7c15U) >> 32U;
}

std::vector<NodeId> sweepReachable(const std::vector<Node>& nodes, std::span<const NodeId> roots,
                                   NodeId last) {
  std::vector<char> needed(last + 1);
  for (const NodeId root : roots) {
    needed[root] = 1;
  }
  std::size_t count = 0;
  for (NodeId id = last; id >= 0; --id) {
    if (needed[id] != 0) {
      ++count;
      if (arity(nodes[id].op) > 0) {
        needed[nodes[id].a] = needed[secondOf(nodes[id])] = 1;
      }
    }
  }
  std::vector<NodeId> found;
  found.reserve(count);
  for (NodeId id = 0; id <= last; ++id) {
    if (needed[id] != 0) {
      found.push_back(id);
    }
  }
  return found;
}

} // namespace

std::size_t Graph::Hash::operator()(const Node& node) const {
  const std::uint64_t arguments = (std::uint64_t{static_cast<std::uint32_t>(node.a)} << 32U) |
                                  static_cast<std::uint32_t>(node.b);
  return scrambled(arguments * 31 + static_cast<std::uint64_t>(node.op));
}

std::size_t Graph::Hash::operator()(double value) const { return scrambled(detail::bitsOf(value)); }

void Graph::reserve(std::size_t nodes) {
  nodes_.reserve(nodes);
  known_.reserve(nodes);
}

NodeId Graph::append(Node node, bool total) {
  nodes_.push_back(node);
  total_.push_back(total);
  return size() - 1;
}

NodeId Graph::constant(Interval enclosure) {
  if (enclosure.isPoint()) {
    const auto [entry, isNew] = exactConstants_.try_emplace(enclosure.lo + 0.0, size());
    if (!isNew) {
      return entry->second;
    }
  }
  constants_.push_back(enclosure);
  fractions_.emplace_back();
  return append({Op::Constant, static_cast<int>(constants_.size()) - 1, 0}, true);
}

NodeId Graph::constant(Exact value, Interval enclosure) {
  if (!value.isKnown() || enclosure.isPoint()) {
    return constant(enclosure);
  }
  enclosure = value.enclosure();
  if (enclosure.isPoint()) {
    return constant(enclosure);
  }
  const auto [entry, isNew] = knownFractions_.try_emplace(enclosure.lo, size());
  if (!isNew && exactValue(entry->second).is(value)) {
    return entry->second;
  }
  const NodeId id = constant(enclosure);
  fractions_.back() = value;
  return id;
}

NodeId Graph::variable(int index) {
  const Node node{Op::Variable, index, 0};
  const auto [entry, isNew] = known_.try_emplace(node, size());
  return isNew ? append(node, true) : entry->second;
}

NodeId Graph::unary(Op op, NodeId a) { return make({op, a, 0}); }
NodeId Graph::binary(Op op, NodeId a, NodeId b) { return make({op, a, b}); }
NodeId Graph::power(NodeId base, int exponent) { return make({Op::PowInt, base, exponent}); }

NodeId Graph::make(Node node) {
  if (isCommutative(node.op) && node.a > node.b) {
    std::swap(node.a, node.b);
  }
  if (const auto entry = known_.find(node); entry != known_.end()) {
    return entry->second;
  }
  std::optional<NodeId> id = simplify(node);
  if (!id) {
    id = fold(node);
  }
  if (!id) {
    const NodeId second = secondOf(node);
    const auto reach = [&](NodeId argument) {
      return constantValue(argument).value_or(Interval::entire());
    };
    id = append(node, total_[node.a] && total_[second] &&
                          isDefinedOn(node, reach(node.a), reach(second)));
  }
  known_.emplace(node, *id);
  return *id;
}

std::optional<NodeId> Graph::fold(Node node) {
  const std::optional<Interval> a = constantValue(node.a);
  const std::optional<Interval> b = constantValue(secondOf(node));
  if (!a || !b || !isDefinedOn(node, *a, *b)) {
    return std::nullopt;
  }
  return constant(exactValueOf(node, exactValue(node.a), exactValue(secondOf(node))),
                  valueOf(node, *a, *b));
}

std::optional<NodeId> Graph::simplify(Node node) {
  const auto [op, a, b] = node;
  if (ignoresSigns(op) && nodes_[a].op == Op::Neg) {
    return make({op, nodes_[a].a, b});
  }
  switch (op) {
  case Op::Add:
    if (equals(a, 0) || equals(b, 0)) {
      return equals(a, 0) ? b : a;
    }
    break;
  case Op::Sub:
    return simplifyDifference(a, b);
  case Op::Mul:
    return simplifyProduct(a, b);
  case Op::Div:
    if (equals(b, 1)) {
      return a;
    }
    break;
  case Op::Hypot:
    if (nodes_[b].op == Op::Neg) {
      return binary(op, a, nodes_[b].a);
    }
    if (equals(a, 0) || equals(b, 0)) {
      return unary(Op::Abs, equals(a, 0) ? b : a);
    }
    break;
  case Op::Pow:
    if (const std::optional<Interval> exponent = constantValue(b);
        exponent && exponent->isPoint() && exponent->lo == std::round(exponent->lo) &&
        exponent->mag() <= largestWholeExponent) {
      return power(a, static_cast<int>(exponent->lo));
    }
    break;
  case Op::PowInt:
    if (b == 1 || b == 2) {
      return b == 1 ? a : unary(Op::Sqr, a);
    }
    break;
  case Op::Neg:
    if (nodes_[a].op == Op::Neg) {
      return nodes_[a].a;
    }
    break;
  case Op::Abs:
    if (nodes_[a].op == Op::Abs) {
      return a;
    }
    break;
  default:
    break;
  }
  return std::nullopt;
}

std::optional<NodeId> Graph::simplifyDifference(NodeId a, NodeId b) {
  if (equals(b, 0)) {
    return a;
  }
  if (equals(a, 0)) {
    return unary(Op::Neg, b);
  }
  if (a == b && total_[a]) {
    return constant(0.0);
  }
  // A − B and B − A share one node, so that what is learnt of either serves both.
  const bool firstIsLeaf = arity(nodes_[a].op) == 0;
  if (nodes_[b].op == Op::Variable && firstIsLeaf && (nodes_[a].op == Op::Constant || a < b)) {
    return unary(Op::Neg, binary(Op::Sub, b, a));
  }
  return std::nullopt;
}

std::optional<NodeId> Graph::simplifyProduct(NodeId a, NodeId b) {
  if (a == b) {
    return unary(Op::Sqr, a);
  }
  for (const auto& [one, other] : {std::pair(a, b), std::pair(b, a)}) {
    if (equals(one, 1)) {
      return other;
    }
    if (equals(one, -1)) {
      return unary(Op::Neg, other);
    }
    if (equals(one, 0) && total_[other]) {
      return one;
    }
    if (nodes_[one].op == Op::Neg) {
      return unary(Op::Neg, binary(Op::Mul, nodes_[one].a, other));
    }
  }
  return std::nullopt;
}

std::optional<Interval> Graph::constantValue(NodeId id) const {
  if (nodes_[id].op != Op::Constant) {
    return std::nullopt;
  }
  return constants_[nodes_[id].a];
}

Exact Graph::exactValue(NodeId id) const {
  if (nodes_[id].op != Op::Constant) {
    return {};
  }
  const Interval value = constants_[nodes_[id].a];
  return value.isPoint() ? Exact::of(value) : fractions_[nodes_[id].a];
}

bool Graph::equals(NodeId id, double value) const {
  const std::optional<Interval> enclosure = constantValue(id);
  return enclosure && *enclosure == Interval(value);
}

std::vector<NodeId> Graph::reachable(std::span<const NodeId> roots) const {
  const NodeId last = roots.empty() ? -1 : *std::max_element(roots.begin(), roots.end());
  if (last < 200 + heapCostInSweeps * std::ssize(roots)) {
    return sweepReachable(nodes_, roots, last);
  }
  // Taking the largest id first meets all copies of a node together, and needs no table of the
  // size of the graph.
  std::priority_queue<NodeId> open(roots.begin(), roots.end());
  std::vector<NodeId> found;
  while (!open.empty()) {
    const NodeId id = open.top();
    open.pop();
    if (!found.empty() && found.back() == id) {
      continue;
    }
    found.push_back(id);
    if (heapCostInSweeps * std::ssize(found) > last) {
      return sweepReachable(nodes_, roots, last);
    }
    const Node& node = nodes_[id];
    if (arity(node.op) >= 1) {
      open.push(node.a);
    }
    if (arity(node.op) == 2) {
      open.push(node.b);
    }
  }
  std::reverse(found.begin(), found.end());
  return found;
}

std::vector<int> Graph::variablesOf(std::span<const NodeId> roots) const {
  std::vector<int> variables;
  for (const NodeId id : reachable(roots)) {
    if (nodes_[id].op == Op::Variable) {
      variables.push_back(nodes_[id].a);
    }
  }
  sortUnique(variables);
  return variables;
}

} // namespace leeway
