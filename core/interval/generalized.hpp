#pragma once

#include "core/interval/interval.hpp"

namespace leeway {

/// Kaucher's generalized interval: any pair of finite numbers. It is proper if lo <= hi, and then
/// reads "for all values"; an improper one reads "for some value". Results are rounded so that
/// they include the exact ones: `lo` down and `hi` up.
struct Generalized {
  double lo = 0;
  double hi = 0;

  constexpr Generalized() = default;
  constexpr Generalized(double first, double second) : lo(first), hi(second) {}
  /// `x` is not empty.
  constexpr explicit Generalized(Interval x) : lo(x.lo), hi(x.hi) {}

  constexpr bool isProper() const { return lo <= hi; }
  /// The numbers between its ends.
  constexpr Interval proper() const { return isProper() ? Interval(lo, hi) : Interval(hi, lo); }
  /// An improper interval is included in each proper one that it meets.
  constexpr bool includes(Generalized x) const { return lo <= x.lo && x.hi <= hi; }

  constexpr bool operator==(const Generalized&) const = default;
};

constexpr Generalized dual(Generalized x) { return {x.hi, x.lo}; }

/// The largest interval that both include, and the smallest that includes both.
constexpr Generalized meet(Generalized a, Generalized b) {
  return {std::max(a.lo, b.lo), std::min(a.hi, b.hi)};
}
constexpr Generalized join(Generalized a, Generalized b) {
  return {std::min(a.lo, b.lo), std::max(a.hi, b.hi)};
}

/// `-dual(x)` undoes the addition of x.
inline Generalized operator+(Generalized a, Generalized b) {
  return {addDown(a.lo, b.lo), addUp(a.hi, b.hi)};
}
constexpr Generalized operator-(Generalized a) { return {-a.hi, -a.lo}; }
inline Generalized operator-(Generalized a, Generalized b) { return a + -b; }

Generalized operator*(Generalized a, Generalized b);
/// Zero does not lie between the ends of `b`. Dividing by `dual(x)` undoes the product with x.
Generalized operator/(Generalized a, Generalized b);

} // namespace leeway
