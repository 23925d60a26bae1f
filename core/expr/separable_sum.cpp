#include "core/expr/separable_sum.hpp"

namespace leeway {

void SeparableSum::add(Atom atom, Interval factor) {
  if ((factors_[atom] += factor) == Interval(0)) {
    factors_.erase(atom);
  }
}

SeparableSum SeparableSum::plus(const SeparableSum& other, Interval factor) const {
  SeparableSum sum = *this;
  sum.constant_ += factor * other.constant_;
  for (const auto& [atom, own] : other.factors_) {
    sum.add(atom, factor * own);
  }
  return sum;
}

std::optional<SeparableSum> SeparableSum::polynomialProduct(const SeparableSum& other) const {
  SeparableSum product = other.scaled(constant_);
  for (const auto& [a, factorA] : factors_) {
    product.add(a, factorA * other.constant_);
    for (const auto& [b, factorB] : other.factors_) {
      if (a.unknown != b.unknown || !a.isMonomial() || !b.isMonomial() ||
          a.detail + b.detail > highestDegree) {
        return std::nullopt;
      }
      product.add({a.unknown, Op::PowInt, a.detail + b.detail}, factorA * factorB);
    }
  }
  return product;
}

std::optional<SeparableSum::Multiple> SeparableSum::asMultiple() const {
  if (constant_ != Interval(0) || factors_.size() != 1) {
    return std::nullopt;
  }
  const auto& [atom, factor] = *factors_.begin();
  if (atom != Atom{atom.unknown}) {
    return std::nullopt;
  }
  return Multiple{atom.unknown, factor};
}

std::optional<SeparableSum::Key> SeparableSum::key() const {
  Key key{{Atom{-1}, constant_.lo}};
  bool isExact = constant_.isPoint();
  for (const auto& [atom, factor] : factors_) {
    isExact = isExact && factor.isPoint();
    key.emplace_back(atom, factor.lo);
  }
  return isExact ? std::optional(key) : std::nullopt;
}

std::vector<SeparableTerm> SeparableSum::terms(const Graph& graph) const {
  std::vector<SeparableTerm> terms;
  for (const auto& [atom, factor] : factors_) {
    if (terms.empty() || terms.back().unknown != atom.unknown) {
      terms.push_back({atom.unknown, std::vector<Interval>(2), {}});
    }
    SeparableTerm& term = terms.back();
    if (atom.isMonomial()) {
      term.polynomial.resize(atom.detail + 1); // atoms come in ascending degree
      term.polynomial[atom.detail] = factor;
    } else {
      const auto exponent = atom.op == Op::Pow ? graph.constantValue(atom.detail) : std::nullopt;
      term.calls.push_back({factor, {atom.op, 0, atom.detail}, exponent.value_or(Interval())});
    }
  }
  return terms;
}

} // namespace leeway
