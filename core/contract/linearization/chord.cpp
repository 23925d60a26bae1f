#include "core/contract/linearization/chord.hpp"

#include <optional>

#include "core/contract/linearization/polynomial.hpp"
#include "core/expr/rules.hpp"
#include "core/interval/functions.hpp"
#include "core/interval/reverse.hpp"
#include "core/lists/lists.hpp"

// With the slope fixed, the offset is the range of the deviation, term(x) - slope * x. Its extremes
// lie at the ends, or where the deviation's derivative vanishes or does not exist.

namespace leeway {

namespace {

/// The part of `x` that the calls' domains leave, poles aside.
Interval definedPart(const SeparableTerm& term, Interval x) {
  for (const auto& call : term.calls) {
    const Op op = call.step.op;
    if (op == Op::Sqrt || op == Op::Log || op == Op::Pow) {
      x = intersect(x, Interval::nonNegative());
    } else if (op == Op::Asin || op == Op::Acos) {
      x = intersect(x, {-1, 1});
    }
  }
  return x;
}

bool isContinuous(const SeparableTerm& term, Interval x) {
  return allOf(term.calls,
               [&](const auto& call) { return isContinuousOn(call.step, x, call.exponent); });
}

Interval slopesOn(const SeparableTerm& term, Interval x) {
  Interval slopes = polynomialAt(derivativeOf(term.polynomial), x);
  for (const auto& [factor, step, exponent] : term.calls) {
    slopes += factor * partialsOf(step, x, exponent, valueOf(step, x, exponent)).byA;
  }
  return slopes.isEmpty() ? Interval::entire() : slopes;
}

Interval atEnds(const SeparableTerm& term, Interval x) {
  return hull(termAt(term, Interval(x.lo)), termAt(term, Interval(x.hi)));
}

/// The mean-value form, which is close where the slopes are near zero.
Interval nearTurn(const SeparableTerm& term, Interval x) {
  if (x.isEmpty()) {
    return x;
  }
  const double middle = x.mid();
  return intersect(termAt(term, x),
                   termAt(term, Interval(middle)) + slopesOn(term, x) * (x - middle));
}

/// Where one call plus a line can turn, if a formula says so.
std::optional<Interval> turningPoints(const SeparableTerm& term, Interval x) {
  if (term.calls.size() != 1 || term.polynomial.size() != 2) {
    return std::nullopt;
  }
  const auto& call = term.calls.front();
  const Interval slope = mulRev(call.factor, -term.polynomial[1], Interval::entire());
  switch (call.step.op) {
  case Op::Exp:
    return intersect(log(slope), x);
  case Op::Log:
    return intersect(1 / slope, x);
  case Op::Sqrt:
    return intersect(0.25 / sqr(slope), x);
  case Op::Abs:
    return intersect(Interval(0), x);
  default:
    return std::nullopt;
  }
}

/// Bisects around the places where the slope may change its sign.
Interval rangeByBisection(const SeparableTerm& term, Interval x) {
  constexpr int mostParts = 41;
  Interval range = Interval::empty();
  std::vector<Interval> queue{x};
  for (int i = 0; i < std::ssize(queue); ++i) {
    const Interval part = queue[i];
    const Interval slopes = slopesOn(term, part);
    if (slopes.lo >= 0 || slopes.hi <= 0) {
      range = hull(range, atEnds(term, part));
    } else if (std::ssize(queue) >= mostParts) {
      range = hull(range, nearTurn(term, part));
    } else {
      queue.emplace_back(part.lo, part.mid());
      queue.emplace_back(part.mid(), part.hi);
    }
  }
  return range;
}

/// The range of bx + cx², whose vertex is at -b / 2c with the value -b² / 4c.
Interval quadraticRange(Interval b, Interval c, Interval x) {
  const Interval ends = hull((b + c * x.lo) * x.lo, (b + c * x.hi) * x.hi);
  if (c.contains(0.0)) {
    return b * x + c * sqr(x);
  }
  const Interval vertex = -b / (2 * c);
  return intersect(vertex, x).isEmpty() ? ends : hull(ends, 0.5 * b * vertex);
}

/// For a term that is continuous on the bounded `x`.
Interval rangeOf(const SeparableTerm& term, Interval x) {
  if (term.calls.empty()) {
    Interval range = atEnds(term, x);
    for (const Interval turn : encloseRoots(derivativeOf(term.polynomial), x)) {
      range = hull(range, nearTurn(term, turn));
    }
    return range;
  }
  const auto turns = turningPoints(term, x);
  return turns ? hull(atEnds(term, x), nearTurn(term, *turns)) : rangeByBisection(term, x);
}

bool isQuadratic(const SeparableTerm& term) {
  return term.calls.empty() && term.polynomial.size() == 3;
}

double chordSlope(const SeparableTerm& term, Interval x) {
  if (!x.isBounded() || x.isEmpty() || !isContinuous(term, x)) {
    return NAN;
  }
  if (isQuadratic(term)) {
    // Any slope is sound. This rounding keeps the square's share when it is below the linear
    // part's last digit, as it is in the paper's Table 3 from the eighth round on.
    return addUp(term.polynomial[1].mid(), term.polynomial[2].mid() * (x.lo + x.hi));
  }
  // On a very short stretch the difference quotient would be mostly rounding error.
  if (x.width() <= 0x1p-20 * std::max(1.0, x.mag())) {
    const Interval slopes = slopesOn(term, x);
    if (slopes.isBounded()) {
      return slopes.mid();
    }
  }
  return (termAt(term, Interval(x.hi)).mid() - termAt(term, Interval(x.lo)).mid()) / x.width();
}

} // namespace

Interval termAt(const SeparableTerm& term, Interval x) {
  Interval value = polynomialAt(term.polynomial, x);
  for (const auto& [factor, step, exponent] : term.calls) {
    value += factor * valueOf(step, x, exponent);
  }
  return value;
}

Chord chordOf(const SeparableTerm& term, Interval over) {
  const Interval x = definedPart(term, over);
  const double slope = term.isLinear() ? NAN : chordSlope(term, x);
  if (std::isfinite(slope) && isQuadratic(term)) {
    return {x, slope, quadraticRange(term.polynomial[1] - slope, term.polynomial[2], x)};
  }
  const bool hasChord = std::isfinite(slope);
  Chord chord{x, hasChord ? slope : term.polynomial[1].mid(), {}};
  SeparableTerm deviation = term;
  deviation.polynomial[1] -= Interval(chord.slope);
  chord.offset = hasChord ? rangeOf(deviation, x) : termAt(deviation, x);
  if (isQuadratic(term)) {
    chord.offset = deviation.polynomial[1] * x + deviation.polynomial[2] * sqr(x);
  }
  return chord;
}

std::vector<Chord> chordsOf(const SeparableTerm& term, Interval over, int pieces) {
  const int count = std::isfinite(over.width()) ? pieces : 1;
  std::vector<Chord> chords;
  double from = over.lo;
  for (int k = 1; k <= count; ++k) {
    const double to =
        k == count ? over.hi : std::clamp(over.lo + over.width() / count * k, from, over.hi);
    chords.push_back(chordOf(term, {from, to}));
    from = to;
  }
  return chords;
}

Work chordCost(const SeparableTerm& term) {
  if (term.isLinear() || isQuadratic(term)) {
    return 30;
  }
  const Work degree = std::ssize(term.polynomial) - 1;
  return 2000 * std::ssize(term.calls) + 200 * degree * degree;
}

} // namespace leeway
