#pragma once

#include <vector>

#include "core/interval/exact.hpp"

namespace leeway::symbolic {

/// One real number. Exact ones cancel exactly; the others are known by their enclosures alone.
struct Number {
  Interval enclosure;
  /// Unknown for a number that is a double, too.
  Exact fraction;

  Number(double value = 0) : enclosure(value) {}
  /// `around` serves if `value` is unknown.
  Number(Exact value, Interval around);
  Number(Exact value) : Number(value, Interval::entire()) {}
  static Number degreesPerRadian();
  static Number radiansPerDegree();

  bool isExact() const { return enclosure.isPoint() || fraction.isKnown(); }
  Exact exact() const { return enclosure.isPoint() ? Exact::of(enclosure) : fraction; }
  /// Proven to be the same number.
  bool is(const Number& other) const;
  bool is(double value) const { return enclosure.lo == value && enclosure.hi == value; }
  double mid() const { return enclosure.mid(); }
};

Number operator-(Number a);
Number operator+(const Number& a, const Number& b);
Number operator*(const Number& a, const Number& b);
/// `b` is not zero.
Number operator/(const Number& a, const Number& b);

/// A linear combination of numbered products, such as those of an `Algebra`. Product 0 is the
/// number 1.
struct Sum {
  struct Term {
    int product = 0;
    Number factor;
  };

  /// By ascending product. No factor is exactly zero.
  std::vector<Term> terms;

  Sum() = default;
  Sum(const Number& value);
  Sum(double value) : Sum(Number(value)) {}
  /// Orders the terms and adds up the like ones.
  static Sum of(std::vector<Term> terms);
  static Sum ofProduct(int product) { return of({{product, 1}}); }

  int size() const { return static_cast<int>(terms.size()); }
  bool isZero() const { return terms.empty(); }
  bool isNumber() const { return isZero() || terms.back().product == 0; }
  Number constant() const { return isZero() || terms[0].product != 0 ? 0 : terms[0].factor; }
  /// Unknown unless it is a number.
  Exact exact() const { return isNumber() ? constant().exact() : Exact(); }
  bool isExact() const;
  /// Proven to be the same formula.
  bool is(const Sum& other) const;
};

Sum operator-(Sum a);
Sum operator+(const Sum& a, const Sum& b);
Sum operator-(const Sum& a, const Sum& b);
Sum plusMultiple(const Sum& a, const Number& factor, const Sum& b);
Sum scaled(Sum a, const Number& factor);

/// The product of `term` as the other terms give it, where `zero` is zero. Its factor is not zero.
Sum solvedFor(Sum zero, Sum::Term term);
/// With `value` in the place of one product.
Sum substituted(Sum a, int product, const Sum& value);

/// Takes whole right angles off an angle in degrees, which leaves its constant from 0 up to 90.
/// Returns their number, modulo 4.
int takeQuarterTurns(Sum& degrees);

} // namespace leeway::symbolic
