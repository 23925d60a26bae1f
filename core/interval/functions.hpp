#pragma once

#include "core/interval/interval.hpp"

// Each function ignores the part of its argument that lies outside its domain.

namespace leeway {

inline constexpr Interval piInterval(0x1.921fb54442d18p+1, 0x1.921fb54442d19p+1);
inline constexpr Interval halfPiInterval(piInterval.lo / 2, piInterval.hi / 2);

Interval exp(Interval x);
Interval log(Interval x);
/// Defined for a positive base, and for a zero base with a positive exponent.
Interval pow(Interval base, Interval exponent);
/// Defined for any base, but not for zero with a negative exponent.
Interval powInt(Interval base, int exponent);
Interval hypot(Interval x, Interval y);

Interval sin(Interval x);
Interval cos(Interval x);
/// `entire()` if `x` may hold a pole, and bounded otherwise.
Interval tan(Interval x);
Interval asin(Interval x);
Interval acos(Interval x);
Interval atan(Interval x);
/// In (-pi, pi], and undefined at the origin.
Interval atan2(Interval y, Interval x);

} // namespace leeway
