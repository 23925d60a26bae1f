#include "core/interval/reverse.hpp"

#include "core/interval/functions.hpp"

namespace leeway {

namespace {

constexpr IntervalPair noPair(Interval::empty(), Interval::empty());

IntervalPair bothOrNone(Interval a, Interval b) {
  return a.isEmpty() || b.isEmpty() ? noPair : IntervalPair(a, b);
}

IntervalPair hullOfPairs(IntervalPair a, IntervalPair b) {
  return {hull(a.first, b.first), hull(a.second, b.second)};
}

Interval positivePart(Interval x) { return intersect(x, Interval::nonNegative()); }

/// The least member of `x`, or a number below it, that lies in one of the ascending pieces.
/// `piece(n)` encloses a part of [(n - 1) pi, (n + 1) pi].
template <class Piece> double firstInPieces(Interval x, Piece piece) {
  constexpr double largestCounted = 1e12;
  if (std::abs(x.lo) > largestCounted) {
    return x.lo;
  }
  for (auto n = static_cast<std::int64_t>(std::floor(x.lo / piInterval.lo)) - 1;; ++n) {
    const Interval candidate = piece(n);
    if (candidate.hi >= x.lo) {
      return std::max(x.lo, candidate.lo);
    }
  }
}

template <class Piece> Interval meetPieces(Interval x, Piece piece) {
  if (x.isEmpty() || piece(0).isEmpty()) {
    return Interval::empty();
  }
  const auto mirrored = [&](std::int64_t n) { return -piece(-n); };
  return intersect(x, {firstInPieces(x, piece), -firstInPieces(-x, mirrored)});
}

Interval halfTurns(std::int64_t n) { return static_cast<double>(n) * piInterval; }

/// With everything reflected into the first quadrant, where y cos(angle) = x sin(angle).
IntervalPair firstQuadrantRev(Interval angle, Interval y, Interval x) {
  angle = intersect(angle, {0, halfPiInterval.hi});
  y = positivePart(y);
  x = positivePart(x);
  if (angle.isEmpty() || y.isEmpty() || x.isEmpty()) {
    return noPair;
  }
  const Interval sine = positivePart(sin(angle));
  const Interval cosine = positivePart(cos(angle));
  y = mulRev(cosine, x * sine, y);
  return bothOrNone(y, mulRev(sine, y * cosine, x));
}

IntervalPair upperHalfRev(Interval angle, Interval y, Interval x) {
  const auto [leftY, leftX] = firstQuadrantRev(piInterval - angle, y, -x);
  return hullOfPairs(firstQuadrantRev(angle, y, x), {leftY, -leftX});
}

} // namespace

IntervalPair mulRevToPair(Interval b, Interval result) {
  if (b.contains(0.0) && result.contains(0.0)) {
    return {Interval::entire(), Interval::empty()};
  }
  if (b.lo < 0 && b.hi > 0) {
    const Interval byNegative = result / Interval(b.lo, 0);
    const Interval byPositive = result / Interval(0, b.hi);
    return result.lo > 0 ? IntervalPair(byNegative, byPositive)
                         : IntervalPair(byPositive, byNegative);
  }
  return {result / b, Interval::empty()};
}

Interval mulRev(Interval b, Interval result, Interval x) {
  const auto [first, second] = mulRevToPair(b, result);
  return hull(intersect(first, x), intersect(second, x));
}

Interval absRev(Interval result, Interval x) {
  const Interval size = positivePart(result);
  return hull(intersect(size, x), intersect(-size, x));
}

Interval sqrRev(Interval result, Interval x) { return absRev(sqrt(result), x); }

Interval powIntRev(Interval result, Interval x, int exponent) {
  if (exponent == 0) {
    return result.contains(1.0) ? x : Interval::empty();
  }
  if (exponent == 1 || exponent == 2) {
    return exponent == 1 ? intersect(result, x) : sqrRev(result, x);
  }
  const Interval inverse = 1 / Interval(exponent);
  if (exponent % 2 == 0) {
    return absRev(pow(result, inverse), x);
  }
  return hull(intersect(pow(result, inverse), x), intersect(-pow(-result, inverse), x));
}

Interval sinRev(Interval result, Interval x) {
  const Interval angle = asin(result);
  return meetPieces(x,
                    [&](std::int64_t n) { return halfTurns(n) + (n % 2 == 0 ? angle : -angle); });
}

Interval cosRev(Interval result, Interval x) {
  const Interval angle = acos(result);
  return meetPieces(x, [&](std::int64_t n) {
    return n % 2 == 0 ? halfTurns(n) + angle : halfTurns(n + 1) - angle;
  });
}

Interval tanRev(Interval result, Interval x) {
  const Interval angle = atan(result);
  return meetPieces(x, [&](std::int64_t n) { return halfTurns(n) + angle; });
}

IntervalPair atan2Rev(Interval result, Interval y, Interval x) {
  const auto [lowerY, lowerX] = upperHalfRev(-result, -y, x);
  return hullOfPairs(upperHalfRev(result, y, x), {-lowerY, lowerX});
}

IntervalPair hypotRev(Interval result, Interval a, Interval b) {
  const Interval squared = sqr(positivePart(result));
  a = sqrRev(squared - sqr(b), a);
  return bothOrNone(a, sqrRev(squared - sqr(a), b));
}

IntervalPair powRev(Interval result, Interval base, Interval exponent) {
  // For a positive base, log(result) = exponent * log(base).
  const Interval logResult = log(result);
  const Interval logBase = mulRev(exponent, logResult, log(base));
  const IntervalPair positive =
      bothOrNone(intersect(base, exp(logBase)), mulRev(logBase, logResult, exponent));
  if (base.contains(0.0) && result.contains(0.0) && exponent.hi > 0) {
    return hullOfPairs(positive, {Interval(0), positivePart(exponent)});
  }
  return positive;
}

IntervalPair minRev(Interval result, Interval a, Interval b) {
  const Interval notBelow(result.lo, infinity);
  return hullOfPairs(bothOrNone(intersect(a, result), intersect(b, notBelow)),
                     bothOrNone(intersect(a, notBelow), intersect(b, result)));
}

IntervalPair maxRev(Interval result, Interval a, Interval b) {
  const auto [first, second] = minRev(-result, -a, -b);
  return {-first, -second};
}

} // namespace leeway
