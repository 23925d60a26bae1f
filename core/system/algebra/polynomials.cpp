#include "core/system/algebra/polynomials.hpp"

#include <algorithm>
#include <map>

namespace leeway::symbolic {
namespace {

constexpr int mostPolynomialTerms = 1500;
constexpr int mostProducts = 20'000;

} // namespace

bool Polynomials::isSpoilt(const Sum& p) { return p.size() > mostPolynomialTerms || !p.isExact(); }

Sum Polynomials::powerOf(NodeId atom, int exponent) {
  return Sum::ofProduct(monomials_.numberOf(std::vector(exponent, atom)));
}

Sum Polynomials::times(const Sum& p, const Sum& q) {
  if (isSpoilt(p) || isSpoilt(q) || p.size() * q.size() > mostProducts) {
    return Number(Exact());
  }
  std::vector<Sum::Term> terms;
  std::vector<NodeId> both;
  for (const auto& [i, a] : p.terms) {
    for (const auto& [j, b] : q.terms) {
      const std::vector<NodeId>& left = monomials_[i];
      const std::vector<NodeId>& right = monomials_[j];
      both.resize(left.size() + right.size());
      std::merge(left.begin(), left.end(), right.begin(), right.end(), both.begin());
      terms.push_back({monomials_.numberOf(both), a * b});
    }
  }
  return Sum::of(std::move(terms));
}

Sum Polynomials::expand(NodeId root, bool wholeDifferences) {
  // Other numbers stay atoms, whose powers need no digits.
  const auto doubleOf = [](Interval value) {
    return value.isPoint() ? std::optional(value.lo) : std::nullopt;
  };
  const auto valueOf = [&](NodeId id) {
    return graph_.constantValue(id).value_or(Interval::entire());
  };
  std::map<NodeId, Sum> known;
  for (const NodeId id : graph_.reachable({&root, 1})) {
    const Node node = graph_[id];
    const Op op = node.op;
    const bool isWhole = wholeDifferences && op == Op::Sub &&
                         arity(graph_[node.a].op) + arity(graph_[node.b].op) == 0;
    if (const auto value = doubleOf(valueOf(id))) {
      known[id] = *value;
    } else if (op == Op::Add || (op == Op::Sub && !isWhole)) {
      known[id] = plusMultiple(known[node.a], op == Op::Add ? 1 : -1, known[node.b]);
    } else if (op == Op::Neg) {
      known[id] = -known[node.a];
    } else if (op == Op::Mul || op == Op::Sqr) {
      known[id] = times(known[node.a], known[secondOf(node)]);
    } else if (const auto inverse =
                   op == Op::Div ? doubleOf(1.0 / valueOf(node.b)) : std::nullopt) {
      known[id] = scaled(known[node.a], *inverse);
    } else {
      known[id] = powerOf(id);
    }
  }
  return known[root];
}

NodeId Polynomials::written(const Sum& p) {
  NodeId sum = graph_.constant(0.0);
  for (const auto& [monomial, factor] : p.terms) {
    NodeId product = graph_.constant(factor.exact(), factor.enclosure);
    for (const NodeId atom : monomials_[monomial]) {
      product = graph_.binary(Op::Mul, product, atom);
    }
    sum = graph_.binary(Op::Add, sum, product);
  }
  return sum;
}

std::vector<NodeId> Polynomials::atomsOf(const Sum& p) const {
  std::vector<NodeId> atoms;
  for (const Sum::Term& term : p.terms) {
    appendAll(atoms, monomials_[term.product]);
  }
  sortUnique(atoms);
  return atoms;
}

int Polynomials::degreeOf(const Sum& p, NodeId atom) const {
  const auto counts = [&](NodeId each) { return atom == noNode || each == atom; };
  return static_cast<int>(highestOf(
      p.terms, [&](const Sum::Term& term) { return countIf(monomials_[term.product], counts); }));
}

Sum Polynomials::initialOf(const Sum& p, NodeId atom) {
  const std::size_t degree = degreeOf(p, atom);
  std::vector<Sum::Term> terms;
  for (const auto& [monomial, factor] : p.terms) {
    if (std::vector<NodeId> rest = monomials_[monomial]; std::erase(rest, atom) == degree) {
      terms.push_back({monomials_.numberOf(rest), factor});
    }
  }
  return Sum::of(std::move(terms));
}

Sum Polynomials::remainder(Sum p, const Sum& divisor, NodeId atom) {
  const int least = degreeOf(divisor, atom);
  const Sum factor = initialOf(divisor, atom);
  while (!isSpoilt(p) && degreeOf(p, atom) >= least) {
    const Sum multiple = times(initialOf(p, atom), powerOf(atom, degreeOf(p, atom) - least));
    p = times(p, factor) - times(multiple, divisor);
  }
  return p;
}

} // namespace leeway::symbolic
