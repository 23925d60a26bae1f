#pragma once

#include <algorithm>

#include "core/interval/lanes.hpp"
#include "core/interval/rounding.hpp"

namespace leeway {

/// A closed set of real numbers. Every operation encloses its results at all the points of its
/// arguments where it is defined. Sums are correctly rounded. Zeros stay exact, and so do the
/// products, quotients and roots of numbers with few digits.
///
/// Either lo <= hi, with lo < +inf and hi > -inf, or the interval is exactly `empty()`.
struct Interval {
  double lo = 0;
  double hi = 0;

  constexpr Interval() = default;
  constexpr Interval(double lower, double upper) : lo(lower), hi(upper) {}
  constexpr explicit Interval(double point) : lo(point), hi(point) {}

  static constexpr Interval empty() { return {infinity, -infinity}; }
  static constexpr Interval entire() { return {-infinity, infinity}; }
  static constexpr Interval nonNegative() { return {0, infinity}; }

  constexpr bool isEmpty() const { return !(lo <= hi); }
  /// The empty interval is bounded.
  constexpr bool isBounded() const { return lo > -infinity && hi < infinity; }
  constexpr bool isPoint() const { return lo == hi; }

  /// A finite member: the middle, the end of a half-line, or else 0.
  double mid() const {
    if (lo == -infinity || hi == infinity) {
      return lo > -infinity ? lo : (hi < infinity ? hi : 0);
    }
    return isEmpty() ? 0 : std::clamp(0.5 * lo + 0.5 * hi, lo, hi);
  }
  /// Rounded up. 0 when empty.
  double width() const { return isEmpty() ? 0 : addUp(hi, -lo); }
  /// The largest and the smallest absolute value.
  double mag() const { return std::max({-lo, hi, 0.0}); }
  double mig() const { return std::max({0.0, lo, -hi}); }

  constexpr bool contains(double x) const { return lo <= x && x <= hi; }
  constexpr bool contains(Interval x) const { return lo <= x.lo && x.hi <= hi; }

  constexpr bool operator==(const Interval&) const = default;
};

inline Interval intersect(Interval a, Interval b) {
  const Interval common(std::max(a.lo, b.lo), std::min(a.hi, b.hi));
  return common.isEmpty() ? Interval::empty() : common;
}

inline Interval hull(Interval a, Interval b) {
  return {std::min(a.lo, b.lo), std::max(a.hi, b.hi)};
}

/// One end at a time: for machines without SIMD, and for the cases that the SIMD code passes on.
namespace portable {
Interval add(Interval a, Interval b);
Interval multiply(Interval a, Interval b);
Interval square(Interval a);
} // namespace portable

#ifdef LEEWAY_LANES

namespace lanes {
inline Pair pack(Interval a) { return negateFirst(Pair{a.lo, a.hi}); }
inline Interval unpack(Pair a) {
  const Pair ends = negateFirst(a);
  return {ends[0], ends[1]};
}
} // namespace lanes

inline Interval operator+(Interval a, Interval b) {
  return lanes::unpack(lanes::add(lanes::pack(a), lanes::pack(b)));
}

inline Interval operator*(Interval a, Interval b) {
  using namespace lanes;
  const Pair x = pack(a);
  const Pair y = pack(b);
  const Pair products = extremeProducts(x, y);
  const Pair size = magnitude(products);
  // Rounding is monotone, so an extreme of normal size is the rounded true extreme.
  if (all(less(both(smallestNormal), size) &
          less(size + (magnitude(x) + magnitude(y)), both(infinity)))) {
    const Bits digits = bitsOf(x) | bitsOf(y);
    return unpack(stepUp(products, isLong(digits | bitsOf(swapped(pairOf(digits))))));
  }
  return portable::multiply(a, b);
}

inline Interval sqr(Interval a) {
  using namespace lanes;
  const Pair x = pack(a);
  const Pair least = larger(larger(-x, -swapped(x)), both(0));
  const Pair ends = __builtin_shufflevector(least, larger(x, swapped(x)), 0, 2);
  const Pair squares = ends * ends;
  if (all((less(both(smallestNormal), squares) | ~less(both(0), magnitude(ends))) &
          less(squares, both(infinity)))) {
    return unpack(stepUp(negateFirst(squares), isLong(bitsOf(ends))));
  }
  return portable::square(a);
}

#else

inline Interval operator+(Interval a, Interval b) { return portable::add(a, b); }
inline Interval operator*(Interval a, Interval b) { return portable::multiply(a, b); }
inline Interval sqr(Interval a) { return portable::square(a); }

#endif

inline Interval operator-(Interval a) { return {-a.hi, -a.lo}; }
inline Interval operator-(Interval a, Interval b) { return a + -b; }
/// The hull of both pieces when `b` holds zero. `mulRevToPair` keeps them apart.
Interval operator/(Interval a, Interval b);

// A `double` is finite here, and stands for exactly that number.
inline Interval operator+(Interval a, double b) { return a + Interval(b); }
inline Interval operator-(Interval a, double b) { return a - Interval(b); }
inline Interval operator*(Interval a, double b) { return a * Interval(b); }
inline Interval operator/(Interval a, double b) { return a / Interval(b); }
inline Interval operator+(double a, Interval b) { return Interval(a) + b; }
inline Interval operator-(double a, Interval b) { return Interval(a) - b; }
inline Interval operator*(double a, Interval b) { return Interval(a) * b; }
inline Interval operator/(double a, Interval b) { return Interval(a) / b; }

inline Interval& operator+=(Interval& a, Interval b) { return a = a + b; }
inline Interval& operator-=(Interval& a, Interval b) { return a = a - b; }
inline Interval& operator*=(Interval& a, Interval b) { return a = a * b; }

inline Interval sqrt(Interval a) {
  return a.hi < 0 ? Interval::empty() : Interval(sqrtDown(std::max(0.0, a.lo)), sqrtUp(a.hi));
}

inline Interval abs(Interval a) { return a.isEmpty() ? a : Interval(a.mig(), a.mag()); }

inline Interval min(Interval a, Interval b) {
  if (a.isEmpty() || b.isEmpty()) {
    return Interval::empty();
  }
  return {std::min(a.lo, b.lo), std::min(a.hi, b.hi)};
}

inline Interval max(Interval a, Interval b) { return -min(-a, -b); }

} // namespace leeway
