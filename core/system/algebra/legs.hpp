#pragma once

#include "core/system/algebra/algebra.hpp"

namespace leeway::symbolic {

/// The vector (along + i·across)·e^(i·angle), with the angle in degrees.
struct Leg {
  Sum angle;
  Sum along;
  Sum across;
  /// It is a line that keeps a length all over the branch.
  bool isLine = false;
};

/// A vector of the plane, as the sum of its legs.
using Legs = std::vector<Leg>;

Leg reversed(Leg leg);
Leg resolved(Algebra& algebra, Leg leg);

/// Resolved, with one leg for each direction up to right angles, and with no unknown angle left in
/// a leg's components. Whatever cancels is gone.
Legs normalised(Algebra& algebra, Legs legs);

Sum componentAlong(Algebra& algebra, const Leg& leg, const Sum& angle);

/// The same vector as a single leg at `angle`.
Leg projected(Algebra& algebra, const Legs& legs, const Sum& angle);

/// The same, at the angle of its longest leg, turned by right angles to lie as near the vector as
/// it is drawn.
Leg merged(Algebra& algebra, const Legs& legs);

/// Whether a merged leg points along its angle all over the branch.
bool isAligned(const Algebra& algebra, const Leg& leg);

Sum lengthOf(Algebra& algebra, const Leg& leg);

/// Of a merged leg, if the formula is proven to be continuous.
std::optional<Sum> directionOf(Algebra& algebra, const Leg& leg);

/// The dot and the cross product of two legs at the same angle, as a leg at angle 0.
Leg relativeTo(Algebra& algebra, const Leg& u, const Leg& v);

/// The angle in radians that `Op::Atan2` gives for the vector.
Sum principalAngle(Algebra& algebra, const Legs& legs);

/// `degrees` less the whole turns that bring it nearest to zero in the drawing.
Sum withoutWholeTurns(const Algebra& algebra, const Sum& degrees);

} // namespace leeway::symbolic
