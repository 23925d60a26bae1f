#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "core/expr/separable.hpp"

namespace leeway {

/// A separable expression while it is being built: a constant plus multiples of atoms.
class SeparableSum {
public:
  /// An operation on one unknown. `detail` is the exponent of a PowInt, or the node of a Pow's.
  struct Atom {
    int unknown = 0;
    Op op = Op::PowInt;
    int detail = 1;

    auto operator<=>(const Atom&) const = default;
    bool isMonomial() const { return op == Op::PowInt && detail > 0 && detail <= highestDegree; }
  };
  struct Multiple {
    int unknown = 0;
    Interval factor;
  };
  using Key = std::vector<std::tuple<Atom, double>>;

  static constexpr int highestDegree = 16;

  explicit SeparableSum(Interval constant) : constant_(constant) {}
  explicit SeparableSum(Atom atom) : factors_{{atom, Interval(1)}} {}

  Interval constant() const { return constant_; }
  bool isConstant() const { return factors_.empty(); }
  /// The sum as a multiple of one unknown, if it is just that.
  std::optional<Multiple> asMultiple() const;
  /// Equal for equal sums. There is none if a coefficient is inexact, as two such may differ.
  std::optional<Key> key() const;
  /// Without the constant.
  std::vector<SeparableTerm> terms(const Graph& graph) const;

  SeparableSum plus(const SeparableSum& other, Interval factor = Interval(1)) const;
  SeparableSum minus(const SeparableSum& other) const { return plus(other, Interval(-1)); }
  SeparableSum scaled(Interval factor) const {
    return SeparableSum(Interval(0)).plus(*this, factor);
  }
  /// The expanded product, if both are polynomials in the same single unknown.
  std::optional<SeparableSum> polynomialProduct(const SeparableSum& other) const;

private:
  void add(Atom atom, Interval factor);

  Interval constant_;
  std::map<Atom, Interval> factors_;
};

} // namespace leeway
