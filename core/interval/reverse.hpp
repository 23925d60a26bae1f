#pragma once

#include <utility>

#include "core/interval/interval.hpp"

// A reverse keeps, of its last arguments, a hull of the values that can give a member of `result`.
// Where there are none, all that it returns is empty.

namespace leeway {

using IntervalPair = std::pair<Interval, Interval>;

/// The solutions of b * x = result, in ascending order. The second piece is empty unless zero lies
/// strictly inside `b`.
IntervalPair mulRevToPair(Interval b, Interval result);
Interval mulRev(Interval b, Interval result, Interval x);

Interval sqrRev(Interval result, Interval x);
Interval absRev(Interval result, Interval x);
Interval powIntRev(Interval result, Interval x, int exponent);
Interval sinRev(Interval result, Interval x);
Interval cosRev(Interval result, Interval x);
Interval tanRev(Interval result, Interval x);

IntervalPair atan2Rev(Interval result, Interval y, Interval x);
IntervalPair hypotRev(Interval result, Interval a, Interval b);
IntervalPair powRev(Interval result, Interval base, Interval exponent);
IntervalPair minRev(Interval result, Interval a, Interval b);
IntervalPair maxRev(Interval result, Interval a, Interval b);

} // namespace leeway
