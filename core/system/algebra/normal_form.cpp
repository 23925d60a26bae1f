#include "core/system/algebra/normal_form.hpp"

#include <algorithm>

#include "core/expr/patterns.hpp"

namespace leeway::symbolic {

namespace {

/// Pairs of so many can be numbered by an int.
constexpr int mostExpandedVariables = 40'000;

bool isNonzero(const Number& number) { return !number.enclosure.contains(0.0); }

Sum withoutSign(const Sum& sum) { return sum.terms.back().factor.mid() < 0 ? -sum : sum; }

} // namespace

NormalForm::NormalForm(Graph& graph, int variableCount)
    : graph_(graph), variableCount_(variableCount) {
  for (int j = 0; j < variableCount; ++j) {
    forms_.emplace(graph.variable(j), ofNode(j));
  }
}

Sum NormalForm::apply(const Node& step, const Sum& a, const Sum& b) {
  switch (step.op) {
  case Op::Add:
    return a + b;
  case Op::Sub:
    return a - b;
  case Op::Neg:
    return -a;
  case Op::Abs:
    return absolute(a);
  case Op::Sqr:
    return product(a, a);
  case Op::Mul:
    return product(a, b);
  case Op::Div:
    return quotient(a, b);
  case Op::Hypot:
    return a.isZero() || b.isZero()
               ? absolute(a + b)
               : made({step.op, written(withoutSign(a)), written(withoutSign(b))});
  default:
    return made({step.op, written(a), arity(step.op) == 2 ? written(b) : step.b});
  }
}

NodeId NormalForm::times(const Number& factor, NodeId node) {
  return graph_.binary(Op::Mul, graph_.constant(factor.exact(), factor.enclosure), node);
}

NormalForm::Multiple NormalForm::multipleOf(const Sum& sum) {
  if (sum.isNumber()) {
    return {sum.constant(), graph_.constant(1)};
  }
  const Sum::Term& last = sum.terms.back();
  if (sum.size() == 1) {
    return {last.factor, last.product - 1};
  }
  const Number factor = last.factor.isExact() ? last.factor : Number(1);
  const Sum unit = scaled(sum, 1 / factor);
  NodeId node = graph_.constant(0.0);
  for (const auto& [index, share] : unit.terms) {
    node = graph_.binary(Op::Add, node, times(share, index > 0 ? index - 1 : graph_.constant(1)));
  }
  if (unit.terms.back().product <= variableCount_) {
    forms_.emplace(node, unit);
    return {factor, node};
  }
  mixedSums_.emplace(node, unit);
  const Multiple first = firstSpellingOf(node, multipliedOut(unit));
  return {factor * first.factor, first.node};
}

/// A sum of products of two forms, with a product of its own for each pair of variables. Zero for
/// any other sum.
Sum NormalForm::multipliedOut(const Sum& sum) const {
  const int stride = variableCount_ + 1;
  std::vector<Sum::Term> terms;
  for (const auto& [index, factor] : sum.terms) {
    const Node step = index > 0 && stride < mostExpandedVariables ? graph_[index - 1] : Node();
    if ((step.op != Op::Mul && step.op != Op::Sqr) || !forms_.contains(step.a) ||
        !forms_.contains(secondOf(step))) {
      return {};
    }
    for (const auto& [i, x] : forms_.at(step.a).terms) {
      for (const auto& [j, y] : forms_.at(secondOf(step)).terms) {
        terms.push_back({std::max(i, j) * stride + std::min(i, j), factor * x * y});
      }
    }
  }
  return Sum::of(std::move(terms));
}

/// Three points have one area, whichever of them a cross product starts from.
NormalForm::Multiple NormalForm::firstSpellingOf(NodeId node, const Sum& polynomial) {
  if (polynomial.isZero() || !polynomial.isExact()) {
    return {1, node};
  }
  const Number leading = polynomial.terms.back().factor;
  const Sum unit = scaled(polynomial, 1 / leading);
  for (const auto& [known, spelling] : quadratics_) {
    if (known.is(unit)) {
      return {leading / spelling.factor, spelling.node};
    }
  }
  quadratics_.emplace_back(unit, Multiple{leading, node});
  return {1, node};
}

NodeId NormalForm::written(const Sum& sum) {
  const Multiple multiple = multipleOf(sum);
  return times(multiple.factor, multiple.node);
}

Sum NormalForm::sumOf(NodeId node) const {
  if (const std::optional<Interval> value = graph_.constantValue(node)) {
    return Number(graph_.exactValue(node), *value);
  }
  for (const auto* sums : {&forms_, &mixedSums_}) {
    if (const auto found = sums->find(node); found != sums->end()) {
      return found->second;
    }
  }
  const Node& step = graph_[node];
  if (step.op == Op::Mul && (graph_.constantValue(step.a) || graph_.constantValue(step.b))) {
    const bool isFirst = graph_.constantValue(step.a).has_value();
    return scaled(sumOf(isFirst ? step.b : step.a), sumOf(isFirst ? step.a : step.b).constant());
  }
  return step.op == Op::Neg ? -sumOf(step.a) : ofNode(node);
}

Sum NormalForm::product(const Sum& a, const Sum& b) {
  if (a.isNumber() || b.isNumber()) {
    return a.isNumber() ? scaled(b, a.constant()) : scaled(a, b.constant());
  }
  const Multiple x = multipleOf(a);
  const Multiple y = multipleOf(b);
  return scaled(made({Op::Mul, x.node, y.node}), x.factor * y.factor);
}

NodeId NormalForm::withoutAbs(NodeId node) const {
  return graph_[node].op == Op::Abs ? graph_[node].a : node;
}

Sum NormalForm::quotient(const Sum& a, const Sum& b) {
  const Multiple x = multipleOf(a);
  const Multiple y = multipleOf(b);
  if (!isNonzero(y.factor)) {
    return made({Op::Div, written(a), written(b)});
  }
  if (b.isNumber()) {
    return scaled(a, 1 / y.factor);
  }
  divisors_.push_back(withoutAbs(y.node));
  const NodeId rest = cofactor(graph_, x.node, y.node);
  return scaled(rest != noNode ? sumOf(rest) : made({Op::Div, x.node, y.node}),
                x.factor / y.factor);
}

Sum NormalForm::absolute(const Sum& a) {
  Multiple x = multipleOf(a);
  if (!isNonzero(x.factor)) {
    return made({Op::Abs, written(a)});
  }
  // |p·q ÷ |p|| is |q|: the distance from a line that lies along an axis.
  if (const Node step = graph_[x.node]; step.op == Op::Div) {
    const NodeId rest = cofactor(graph_, step.a, withoutAbs(step.b));
    x.node = rest != noNode ? rest : x.node;
  }
  return scaled(made({Op::Abs, x.node}), x.factor.mid() < 0 ? -x.factor : x.factor);
}

} // namespace leeway::symbolic
