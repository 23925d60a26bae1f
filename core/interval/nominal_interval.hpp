#pragma once

#include "core/interval/reverse.hpp"

namespace leeway {

/// Wang and Nnaji's [lower, nominal, upper]: a range with a preferred member.
class NominalInterval {
public:
  /// A nominal outside the range moves to the nearer end, and NaN to the middle.
  NominalInterval(Interval range, double nominal)
      : range_(range), nominal_(std::isfinite(nominal) && !range.isEmpty()
                                    ? std::clamp(nominal, range.lo, range.hi)
                                    : range.mid()) {}
  explicit NominalInterval(Interval range) : NominalInterval(range, range.mid()) {}

  Interval range() const { return range_; }
  double nominal() const { return nominal_; }

  /// Nominal equivalence. For plain equivalence, compare the ranges.
  bool operator==(const NominalInterval&) const = default;

private:
  Interval range_;
  double nominal_;
};

inline NominalInterval operator+(NominalInterval a, NominalInterval b) {
  return {a.range() + b.range(), a.nominal() + b.nominal()};
}
inline NominalInterval operator-(NominalInterval a, NominalInterval b) {
  return {a.range() - b.range(), a.nominal() - b.nominal()};
}
inline NominalInterval operator*(NominalInterval a, NominalInterval b) {
  return {a.range() * b.range(), a.nominal() * b.nominal()};
}

/// The solutions of b * x = a, in ascending pieces. The second is empty unless zero splits `b`.
inline std::pair<NominalInterval, NominalInterval> divide(NominalInterval a, NominalInterval b) {
  const auto [first, second] = mulRevToPair(b.range(), a.range());
  const double quotient = a.nominal() / b.nominal();
  return {{first, quotient}, {second, quotient}};
}

// Neither nominal has a claim on an intersection or a hull, so theirs is the middle.
inline NominalInterval intersect(NominalInterval a, NominalInterval b) {
  return NominalInterval(intersect(a.range(), b.range()));
}
inline NominalInterval hull(NominalInterval a, NominalInterval b) {
  return NominalInterval(hull(a.range(), b.range()));
}

enum class Comparison { Less, AtMost, Equal, AtLeast, Greater };

/// Whether every member of `a` compares so with every member of `b`. Neither is empty.
inline bool holdsStrictly(Interval a, Comparison comparison, Interval b) {
  switch (comparison) {
  case Comparison::Less:
    return a.hi < b.lo;
  case Comparison::AtMost:
    return a.hi <= b.lo;
  case Comparison::AtLeast:
    return a.lo >= b.hi;
  case Comparison::Greater:
    return a.lo > b.hi;
  default:
    return a.isPoint() && a == b;
  }
}

/// Whether every member of `a` compares so with some member of `b`. Neither is empty.
inline bool holdsGlobally(Interval a, Comparison comparison, Interval b) {
  switch (comparison) {
  case Comparison::Less:
    return a.hi < b.hi || b.hi == infinity;
  case Comparison::AtMost:
    return a.hi <= b.hi;
  case Comparison::AtLeast:
    return a.lo >= b.lo;
  case Comparison::Greater:
    return a.lo > b.lo || b.lo == -infinity;
  default:
    return b.contains(a);
  }
}

/// Every member of `a` lies in `b`, and is not an end of it.
inline bool isInterior(Interval a, Interval b) {
  return holdsGlobally(a, Comparison::Greater, b) && holdsGlobally(a, Comparison::Less, b);
}

} // namespace leeway
