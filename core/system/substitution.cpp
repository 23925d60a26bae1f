#include "core/system/substitution.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Each level doubles the ways to try, and adds their formulas to the graph.
constexpr int deepestIsolation = 6;

} // namespace

bool isNonZeroConstant(const Graph& graph, NodeId node) {
  const std::optional<Interval> value = graph.constantValue(node);
  return value && !value->contains(0.0);
}

bool Substitution::define(int variable, NodeId formula) {
  if (uses_[variable] != Use::Free) {
    return false;
  }
  const std::vector<int> read = graph_.variablesOf(formula);
  if (anyOf(read,
            [&](int other) { return other == variable || uses_[other] == Use::Unreadable; })) {
    return false;
  }
  for (const int other : read) {
    keep(other);
  }
  exclude(variable);
  rewriter_.replaceVariable(variable, formula);
  return true;
}

std::optional<Substitution::Definition> Substitution::solve(NodeId node, NodeId value) {
  return isolate({&graph_, node}, {&graph_, value}, 0);
}

std::optional<Substitution::Definition> Substitution::isolate(Expr side, Expr value, int depth) {
  const Node node = graph_[side.id];
  if (node.op == Op::Variable && define(node.a, value.id)) {
    return Definition{node.a, value.id};
  }
  if (depth++ == deepestIsolation) {
    return {};
  }
  const Expr a{&graph_, node.a};
  const Expr b{&graph_, node.b};
  switch (node.op) {
  case Op::Neg:
    return isolate(a, -value, depth);
  case Op::Add:
    if (const auto definition = isolate(b, value - a, depth)) {
      return definition;
    }
    return isolate(a, value - b, depth);
  case Op::Sub:
    if (const auto definition = isolate(a, value + b, depth)) {
      return definition;
    }
    return isolate(b, a - value, depth);
  case Op::Mul:
    if (isNonZeroConstant(graph_, a.id)) {
      return isolate(b, value / a, depth);
    }
    return isNonZeroConstant(graph_, b.id) ? isolate(a, value / b, depth) : std::nullopt;
  case Op::Div:
    return isNonZeroConstant(graph_, b.id) ? isolate(a, value * b, depth) : std::nullopt;
  default:
    return {};
  }
}

} // namespace leeway
