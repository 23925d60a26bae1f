#include "core/system/placement/loci.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"
#include "core/system/algebra/positivity.hpp"

namespace leeway::symbolic {

namespace {

/// A cosine whose plain enclosure stays below this is smooth enough under Acos.
constexpr double safeCosine = 0.99;
/// In a longer loop, trying every pair of sides as the ones that follow costs too much.
constexpr int mostLoopSides = 5;
/// Of its perimeter: a fixed triangle that is this near to flat is so by rounding alone.
constexpr double sliverShare = 1e-14;

} // namespace

bool Loci::admits(const Sum& coefficient, Dependence allowed) const {

  return allowed != Dependence::Exact && allOf(algebra_.unknownsOf(coefficient), [&](int u) {
           return allowed == Dependence::AnyAngles &&
                  algebra_.atom(u).nature == Atom::Nature::Direction;
         });
}

bool Loci::admits(const Leg& side, Dependence allowed) const {
  return isAligned(algebra_, side) || (admits(side.along, allowed) && admits(side.across, allowed));
}

double Loci::drawnSide(const Sum& degrees) const {
  return std::sin(algebra_.drawn(degrees) * std::numbers::pi / 180) < 0 ? -1 : 1;
}

Sum Loci::halfAngleFormula(const Sum& p, const Sum& q) {
  const Sum tangent =
      algebra_.apply(Op::Div, algebra_.apply(Op::Sqrt, p), algebra_.apply(Op::Sqrt, q));
  return scaled(algebra_.apply(Op::Atan, tangent), Number::degreesPerRadian() * 2);
}

std::optional<Sum> Loci::arcCosine(const Sum& x, const Sum& radius) {
  if ((algebra_.range(x) / algebra_.range(radius)).mag() < safeCosine) {
    const Sum cosine = algebra_.apply(Op::Div, x, radius);
    return scaled(algebra_.apply(Op::Acos, cosine), Number::degreesPerRadian());
  }
  const std::optional<Sum> p = provenPositive(algebra_, radius - x);
  const std::optional<Sum> q = p ? provenPositive(algebra_, radius + x) : std::nullopt;
  return q ? std::optional(halfAngleFormula(*p, *q)) : std::nullopt;
}

// A term a·cos(Θ + σ) is the real part of a·e^(iσ)·e^(iΘ), so the terms in Θ add up as legs do.
std::optional<Equations> Loci::solveCosineFor(const Sum& equation, const Sum& turn,
                                              Dependence allowed) {
  Legs amplitudes;
  Sum rest;
  for (const Sum::Term& term : equation.terms) {
    const Product& product = algebra_.product(term.product);
    const Sum own = product.angle != nullptr ? algebra_.unsettledPart(*product.angle) : Sum();
    if (own.is(turn) || own.is(-turn)) {
      const Sum phase = product.phase() - own;
      amplitudes.push_back({own.is(turn) ? phase : -phase, algebra_.amplitudeOf(term)});
    } else {
      rest.terms.push_back(term);
    }
  }
  const Leg amplitude = merged(algebra_, normalised(algebra_, amplitudes));
  const std::vector<int> others = algebra_.unknownsOf(rest + amplitude.along + amplitude.across);
  const bool isIsolated =
      anyOf(algebra_.unknownsOf(turn), [&](int unknown) { return !isInSorted(others, unknown); });
  const bool touches =
      isAligned(algebra_, amplitude) && (rest.is(amplitude.along) || rest.is(-amplitude.along));
  const bool isExact = touches || rest.isZero();
  if (!isIsolated || !admits(amplitude, allowed) ||
      !(isExact || (admits(rest, allowed) && admits(amplitude.along, allowed)))) {
    return std::nullopt;
  }
  const std::optional<Sum> phase = directionOf(algebra_, amplitude);
  std::optional<Sum> opening = Sum(touches ? (rest.is(amplitude.along) ? 180 : 0) : 90);
  if (phase && !isExact) {
    opening = arcCosine(-rest, lengthOf(algebra_, amplitude));
  }
  if (!phase || !opening) {
    return std::nullopt;
  }
  hasTouched = hasTouched || touches;
  const Sum angle = turn + *phase;
  return Equations{withoutWholeTurns(algebra_, angle - scaled(*opening, drawnSide(angle)))};
}

std::optional<Equations> Loci::solveCosine(const Sum& equation, Dependence allowed) {
  std::vector<Sum> turns;
  for (const Sum::Term& term : equation.terms) {
    const Sum* angle = algebra_.product(term.product).angle;
    const Sum turn = angle != nullptr ? algebra_.unsettledPart(*angle) : Sum();
    if (!turn.isZero() &&
        noneOf(turns, [&](const Sum& known) { return known.is(turn) || known.is(-turn); })) {
      turns.push_back(turn);
    }
  }
  const int most = allowed == Dependence::AnyAngles ? mostLoopSides : 1;
  for (int i = 0; i < std::ssize(turns) && std::ssize(turns) <= most; ++i) {
    if (std::optional<Equations> solved = solveCosineFor(equation, turns[i], allowed)) {
      return solved;
    }
  }
  return std::nullopt;
}

Loci::Sides Loci::sidesOf(const Legs& loop) const {
  std::vector<Sum> turns;
  turns.reserve(loop.size());
  std::vector<int> ofLegs = mapped(loop, [&](const Leg& leg) {
    Sum turn = algebra_.unsettledPart(leg.angle);
    const auto side =
        findIf(turns, [&](const Sum& known) { return known.is(turn); }) - turns.begin();
    if (side == std::ssize(turns)) {
      turns.push_back(std::move(turn));
    }
    return static_cast<int>(side);
  });
  return {std::move(turns), std::move(ofLegs)};
}

std::optional<Equations> Loci::solveOpposite(const Leg& a, const Leg& b, Dependence allowed) {
  // One side is as long as the other, so it is enough that one has a length.
  if (a.across.isZero() && b.across.isZero() &&
      (isAligned(algebra_, a) || isAligned(algebra_, b))) {
    return Equations{withoutWholeTurns(algebra_, a.angle - b.angle + Sum(180)), a.along - b.along};
  }
  if (!admits(a, allowed) || !admits(b, allowed)) {
    return std::nullopt;
  }
  const std::optional<Sum> first = directionOf(algebra_, a);
  const std::optional<Sum> second = first ? directionOf(algebra_, b) : std::nullopt;
  if (!second) {
    return std::nullopt;
  }
  return Equations{withoutWholeTurns(algebra_, *first - *second + Sum(180)),
                   lengthOf(algebra_, a) - lengthOf(algebra_, b)};
}

std::optional<Equations> Loci::solveAcross(const Legs& loop, Dependence allowed) {
  for (const Leg& leg : loop) {
    const bool isAlongUnknown = !algebra_.isSettled(leg.along);
    const bool isAcrossUnknown = !algebra_.isSettled(leg.across);
    if (!isAlongUnknown && !isAcrossUnknown) {
      continue;
    }
    const Leg whole = projected(algebra_, loop, leg.angle);
    for (const bool dropsAlong : {true, false}) {
      if (dropsAlong ? !isAlongUnknown : !isAcrossUnknown) {
        continue;
      }
      if (auto solved = solveCosine(dropsAlong ? whole.across : whole.along, allowed)) {
        solved->push_back(dropsAlong ? whole.along : whole.across);
        return solved;
      }
    }
  }
  return std::nullopt;
}

// Its two mirror images lie within the root of the rounding, so one enclosure serves for both.
std::optional<std::pair<Sum, Sum>> Loci::anglesOfSliver(const Sum& a, const Sum& b, const Sum& c) {
  const Interval perimeter = algebra_.range(a) + algebra_.range(b) + algebra_.range(c);
  const double noise = sliverShare * perimeter.lo;
  if (!(perimeter.width() <= noise)) {
    return std::nullopt;
  }
  const auto spareOver = [&](const Sum& side, const Sum& first, const Sum& second) {
    return algebra_.range(first) + algebra_.range(second) - algebra_.range(side);
  };
  const std::array spare{spareOver(a, b, c), spareOver(b, a, c), spareOver(c, a, b)};
  const auto flat = std::min_element(spare.begin(), spare.end(),
                                     [](Interval x, Interval y) { return x.hi < y.hi; });
  const bool isSliver = allOf(spare, [&](const Interval& each) {
    return &each == &*flat ? each.lo >= 0 && each.hi <= noise
                           : each.lo > std::sqrt(sliverShare) * perimeter.hi;
  });
  if (!isSliver) {
    return std::nullopt;
  }
  const auto angleOpposite = [&](int side) {
    const bool isStraight = &spare[side] == &*flat;
    const Interval p = spare[0] * spare[3 - side];
    const Interval q = spare[side] * perimeter;
    const double most =
        (2.0 * atan(sqrt(isStraight ? q / p : p / q)) * Number::degreesPerRadian().enclosure).hi;
    return Sum(isStraight ? 180 : 0) + algebra_.constant({Exact(), {-most, most}});
  };
  hasTouched = true;
  return std::pair(angleOpposite(1), angleOpposite(2));
}

std::optional<std::pair<Sum, Sum>> Loci::anglesOf(const Sum& a, const Sum& b, const Sum& c,
                                                  Dependence allowed) {
  // What the other two sides have over each.
  std::array<Sum, 3> spare{b + c - a, a + c - b, a + b - c};
  if (spare[0].isZero() || spare[1].isZero() || spare[2].isZero()) {
    hasTouched = true;
    return std::pair(Sum(spare[1].isZero() ? 180 : 0), Sum(spare[2].isZero() ? 180 : 0));
  }
  if (!admits(a, allowed) || !admits(b, allowed) || !admits(c, allowed)) {
    return std::nullopt;
  }
  if (const auto angles = anglesOfSliver(a, b, c)) {
    return angles;
  }
  const auto product = [&](const Sum& x, const Sum& y) { return algebra_.apply(Op::Mul, x, y); };
  const auto isSafe = [&](const Sum& near, const Sum& far) {
    const Interval x = algebra_.range(a);
    const Interval y = algebra_.range(near);
    return ((sqr(x) + sqr(y) - sqr(algebra_.range(far))) / (2.0 * x * y)).mag() < safeCosine;
  };
  if (isSafe(b, c) && isSafe(c, b)) {
    const auto byCosines = [&](const Sum& near, const Sum& far) {
      const Sum excess = product(a, a) + product(near, near) - product(far, far);
      const Sum cosine = algebra_.apply(Op::Div, excess, scaled(product(a, near), 2));
      return scaled(algebra_.apply(Op::Acos, cosine), Number::degreesPerRadian());
    };
    return std::pair(byCosines(c, b), byCosines(b, c));
  }
  for (Sum& each : spare) {
    const std::optional<Sum> positive = provenPositive(algebra_, each);
    if (!positive) {
      return std::nullopt;
    }
    each = *positive;
  }
  const Sum perimeter = a + b + c;
  return std::pair(halfAngleFormula(product(spare[0], spare[2]), product(spare[1], perimeter)),
                   halfAngleFormula(product(spare[0], spare[1]), product(spare[2], perimeter)));
}

// Going round, the way turns at each corner by half a turn less the angle there. So directions are
// sums of angles, and a stretch that merely turns adds no error to the next.
std::optional<Equations> Loci::solveTriangle(const Leg& a, const Leg& b, const Leg& c,
                                             Dependence allowed) {
  if (!admits(a, allowed) || !admits(b, allowed) || !admits(c, allowed)) {
    return std::nullopt;
  }
  const auto angles =
      anglesOf(lengthOf(algebra_, a), lengthOf(algebra_, b), lengthOf(algebra_, c), allowed);
  std::vector<Sum> directions;
  for (const Leg* side : {&a, &b, &c}) {
    const std::optional<Sum> direction = angles ? directionOf(algebra_, *side) : std::nullopt;
    if (!direction) {
      return std::nullopt;
    }
    directions.push_back(*direction);
  }
  const Sum first = directions[1] - directions[0];
  const Sum last = directions[0] - directions[2];
  const double side = drawnSide(first);
  return Equations{withoutWholeTurns(algebra_, first + scaled(angles->second, side) + Sum(180)),
                   withoutWholeTurns(algebra_, last + scaled(angles->first, side) + Sum(180))};
}

std::optional<Equations> Loci::solveLoop(const Legs& loop, Dependence allowed) {
  if (loop.size() == 2) {
    // Also where both directions are settled: it then says that two angles are equal.
    if (auto solved = solveOpposite(merged(algebra_, {loop[0]}), merged(algebra_, {loop[1]}),
                                    Dependence::Exact)) {
      return solved;
    }
  }
  const auto [turns, sideOfLeg] = sidesOf(loop);
  const int count = static_cast<int>(turns.size());
  if (count < 2 || count > (allowed == Dependence::AnyAngles ? mostLoopSides : 3)) {
    return std::nullopt;
  }
  std::vector<Legs> sides(count);
  for (std::size_t i = 0; i < loop.size(); ++i) {
    sides[sideOfLeg[i]].push_back(loop[i]);
  }
  if (count == 2) {
    auto solved = solveOpposite(merged(algebra_, sides[0]), merged(algebra_, sides[1]), allowed);
    return solved ? solved : solveAcross(loop, allowed);
  }

  // Two sides follow the others. The side that stands still, if any, is among those others.
  const auto standsStill = [&](const Legs& side) { return algebra_.isSettled(side[0].angle); };
  std::stable_partition(sides.begin(), sides.end(), standsStill);
  for (int c = count - 1; c > 0; --c) {
    for (int b = c - 1; b >= (count == 3 || standsStill(sides[0]) ? 1 : 0); --b) {
      Legs base;
      for (int i = 0; i < count; ++i) {
        if (i != b && i != c) {
          appendAll(base, sides[i]);
        }
      }
      if (auto solved = solveTriangle(merged(algebra_, base), merged(algebra_, sides[b]),
                                      merged(algebra_, sides[c]), allowed)) {
        return solved;
      }
    }
  }
  return std::nullopt;
}

} // namespace leeway::symbolic
