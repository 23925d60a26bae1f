#include "core/system/algebra/legs.hpp"

#include <cmath>
#include <numbers>

#include "core/lists/lists.hpp"
#include "core/system/algebra/positivity.hpp"

namespace leeway::symbolic {

namespace {

/// The same vector, after its angle has lost that many right angles.
void turnComponents(Leg& leg, int quarters) {
  for (int i = 0; i < quarters; ++i) {
    std::swap(leg.along, leg.across);
    leg.along = -std::move(leg.along);
  }
}

void addLeg(Legs& legs, Leg leg) {
  turnComponents(leg, takeQuarterTurns(leg.angle));
  const auto same = findIf(legs, [&](const Leg& each) { return each.angle.is(leg.angle); });
  if (same == legs.end()) {
    legs.push_back(std::move(leg));
  } else {
    *same = {std::move(leg.angle), same->along + leg.along, same->across + leg.across};
  }
}

/// Moves each term a·cos ψ with an unknown ψ into two legs, as a/2·(e^(iψ) + e^(−iψ)).
bool extractWaves(Algebra& algebra, Sum& component, const Sum& angle, Legs& legs) {
  return 0 < std::erase_if(component.terms, [&](const Sum::Term& term) {
           const Product& product = algebra.product(term.product);
           if (product.angle == nullptr || algebra.isSettled(*product.angle)) {
             return false;
           }
           const Sum wave = product.phase();
           const Sum half = scaled(algebra.amplitudeOf(term), 0.5);
           addLeg(legs, {angle + wave, half});
           addLeg(legs, {angle - wave, half});
           return true;
         });
}

/// A turn by inexact sines and cosines leaves a mirror image of the size of their rounding. That
/// lies within as much of any other leg with the same length, whatever its direction.
bool absorbInto(Legs& legs, const Leg& source, const Sum::Term& noise) {
  const double size = noise.factor.enclosure.mag();
  const auto dominates = [&](const Sum::Term& term) {
    return term.product == noise.product && term.factor.enclosure.mig() > 1e9 * size;
  };
  for (Leg& leg : legs) {
    if (&leg != &source &&
        (anyOf(leg.along.terms, dominates) || anyOf(leg.across.terms, dominates))) {
      const Sum margin = Sum::of({{noise.product, {Exact(), {-size, size}}}});
      leg.along = leg.along + margin;
      leg.across = leg.across + margin;
      return true;
    }
  }
  return false;
}

double drawnLength(const Algebra& algebra, const Leg& leg) {
  return std::hypot(algebra.drawn(leg.along), algebra.drawn(leg.across));
}

/// In degrees, from the leg's own angle.
double drawnDeviation(const Algebra& algebra, const Leg& leg) {
  return std::atan2(algebra.drawn(leg.across), algebra.drawn(leg.along)) * 180 / std::numbers::pi;
}

} // namespace

Leg reversed(Leg leg) {
  leg.along = -std::move(leg.along);
  leg.across = -std::move(leg.across);
  return leg;
}

Leg resolved(Algebra& algebra, Leg leg) {
  for (Sum* part : {&leg.angle, &leg.along, &leg.across}) {
    *part = algebra.resolved(std::move(*part));
  }
  return leg;
}

Legs normalised(Algebra& algebra, Legs legs) {
  Legs normal;
  normal.reserve(legs.size());
  for (Leg& old : legs) {
    Leg leg = resolved(algebra, std::move(old));
    const bool splitsAlong = extractWaves(algebra, leg.along, leg.angle, normal);
    const bool splitsAcross =
        !leg.across.isZero() && extractWaves(algebra, leg.across, leg.angle + Sum(90), normal);
    leg.isLine = leg.isLine && !splitsAlong && !splitsAcross;
    if (!leg.along.isZero() || !leg.across.isZero()) {
      addLeg(normal, std::move(leg));
    }
    algebra.work += 20 + std::ssize(normal);
  }
  for (Leg& leg : normal) {
    for (Sum* component : {&leg.along, &leg.across}) {
      std::erase_if(component->terms, [&](const Sum::Term& term) {
        const bool isAbsorbed =
            term.factor.enclosure.contains(0.0) && absorbInto(normal, leg, term);
        algebra.hasAbsorbed = algebra.hasAbsorbed || isAbsorbed;
        return isAbsorbed;
      });
    }
  }
  std::erase_if(normal, [](const Leg& leg) { return leg.along.isZero() && leg.across.isZero(); });
  return normal;
}

Sum componentAlong(Algebra& algebra, const Leg& leg, const Sum& angle) {
  const Sum turn = leg.angle - angle;
  const Sum ahead = leg.along.isZero() ? Sum() : algebra.times(leg.along, algebra.cosine(turn));
  return leg.across.isZero() ? ahead : ahead - algebra.times(leg.across, algebra.sine(turn));
}

Leg projected(Algebra& algebra, const Legs& legs, const Sum& angle) {
  Leg sum{angle, {}, {}, legs.size() == 1 && legs[0].isLine};
  const Sum normal = angle + Sum(90);
  for (const Leg& leg : legs) {
    sum.along = sum.along + componentAlong(algebra, leg, angle);
    sum.across = sum.across + componentAlong(algebra, leg, normal);
  }
  return sum;
}

Leg merged(Algebra& algebra, const Legs& legs) {
  if (legs.empty()) {
    return {};
  }
  const Leg& longest = highestBy(legs, [&](const Leg& leg) { return drawnLength(algebra, leg); });
  Leg leg = legs.size() == 1 ? longest : projected(algebra, legs, longest.angle);
  const double deviation = drawnDeviation(algebra, leg);
  const int quarters = std::isfinite(deviation) ? static_cast<int>(std::round(deviation / 90)) : 0;
  leg.angle = leg.angle + Sum(90.0 * quarters);
  turnComponents(leg, (4 - quarters) % 4);
  return leg;
}

bool isAligned(const Algebra& algebra, const Leg& leg) {
  return leg.across.isZero() && (leg.isLine || algebra.sign(leg.along) > 0);
}

Sum lengthOf(Algebra& algebra, const Leg& leg) {
  return isAligned(algebra, leg) ? leg.along : algebra.apply(Op::Hypot, leg.along, leg.across);
}

std::optional<Sum> directionOf(Algebra& algebra, const Leg& leg) {
  if (isAligned(algebra, leg)) {
    return leg.angle;
  }
  // Atan2 is continuous in the half plane ahead, so the angle is first aimed at the vector.
  Leg aimed = leg;
  if (!(algebra.range(leg.along).lo > 0)) {
    const double deviation = std::round(drawnDeviation(algebra, leg));
    if (!std::isfinite(deviation)) {
      return std::nullopt;
    }
    const Leg whole{leg.angle, algebra.wrapped(leg.along), algebra.wrapped(leg.across)};
    aimed = deviation == 0 ? leg : projected(algebra, {whole}, leg.angle + Sum(deviation));
  }
  const std::optional<Sum> ahead = provenPositive(algebra, aimed.along);
  if (!ahead) {
    return std::nullopt;
  }
  const Sum deviation =
      aimed.across.isZero() ? Sum() : algebra.apply(Op::Atan2, aimed.across, *ahead);
  return aimed.angle + scaled(deviation, Number::degreesPerRadian());
}

Leg relativeTo(Algebra& algebra, const Leg& u, const Leg& v) {
  const auto product = [&](const Sum& a, const Sum& b) { return algebra.apply(Op::Mul, a, b); };
  return {{},
          product(u.along, v.along) + product(u.across, v.across),
          product(u.along, v.across) - product(u.across, v.along)};
}

Sum principalAngle(Algebra& algebra, const Legs& legs) {
  const Leg leg = merged(algebra, legs);
  if (!isAligned(algebra, leg)) {
    const Leg plain = projected(algebra, legs, {});
    return algebra.apply(Op::Atan2, plain.across, plain.along);
  }
  const Sum degrees = withoutWholeTurns(algebra, leg.angle);
  return algebra.range(degrees).mag() < 180
             ? scaled(degrees, Number::radiansPerDegree())
             : algebra.apply(Op::Atan2, algebra.sine(degrees), algebra.cosine(degrees));
}

Sum withoutWholeTurns(const Algebra& algebra, const Sum& degrees) {
  const double turns = std::round(algebra.drawn(degrees) / 360);
  return std::isfinite(turns) ? degrees + Sum(-360 * turns) : degrees;
}

} // namespace leeway::symbolic
