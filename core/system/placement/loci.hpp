#pragma once

#include "core/system/algebra/legs.hpp"

// Ruler and compass. Each function turns an equation in unknown directions into equations that are
// linear in them, and that hold all over the drawn branch, or gives none if that cannot be proven.
// Where there are two intersections, they never meet, so the branch keeps the drawn one. Where they
// are one for all values, as at a tangent's end, the result is that one, without a root.

namespace leeway::symbolic {

/// Formulas that are zero.
using Equations = std::vector<Sum>;

/// What the coefficients of a construction may depend on.
enum class Dependence {
  Exact,     ///< anything, but only identities are used
  Settled,   ///< inputs
  AnyAngles, ///< and unknown directions, which are then taken to be free
};

class Loci {
public:
  explicit Loci(Algebra& algebra) : algebra_(algebra) {}

  /// Solves ρ·cos(Θ + ψ) + c = 0 for Θ: a line that meets a circle, or a tangent to one.
  std::optional<Equations> solveCosine(const Sum& equation, Dependence allowed);
  /// Solves a loop of normalised legs that is made of two or three rigid sides.
  std::optional<Equations> solveLoop(const Legs& loop, Dependence allowed);
  /// A side is the legs whose directions differ by settled angles.
  int countSides(const Legs& loop) const { return static_cast<int>(sidesOf(loop).turns.size()); }

  /// Whether a double root has been solved, at which slopes miscount the freedoms.
  bool hasTouched = false;

private:
  struct Sides {
    /// The part of each side's directions that is not settled.
    std::vector<Sum> turns;
    std::vector<int> ofLegs;
  };

  Sides sidesOf(const Legs& loop) const;
  std::optional<Equations> solveCosineFor(const Sum& equation, const Sum& turn, Dependence allowed);
  /// Two sides that undo each other.
  std::optional<Equations> solveOpposite(const Leg& a, const Leg& b, Dependence allowed);
  /// Across a leg of unknown length, that length drops out.
  std::optional<Equations> solveAcross(const Legs& loop, Dependence allowed);
  std::optional<Equations> solveTriangle(const Leg& a, const Leg& b, const Leg& c,
                                         Dependence allowed);
  /// In degrees: the angles opposite `b` and `c`.
  std::optional<std::pair<Sum, Sum>> anglesOf(const Sum& a, const Sum& b, const Sum& c,
                                              Dependence allowed);
  /// The same for fixed sides that are proven to close, but only just.
  std::optional<std::pair<Sum, Sum>> anglesOfSliver(const Sum& a, const Sum& b, const Sum& c);
  /// In degrees, if the ratio is proven to lie strictly between -1 and 1. `radius` is positive.
  std::optional<Sum> arcCosine(const Sum& x, const Sum& radius);
  /// 2·atan √(p ÷ q) in degrees, which has a value wherever both are positive.
  Sum halfAngleFormula(const Sum& p, const Sum& q);
  bool admits(const Sum& coefficient, Dependence allowed) const;
  bool admits(const Leg& side, Dependence allowed) const;
  /// 1 or -1: the sign of the sine in the drawing.
  double drawnSide(const Sum& degrees) const;

  Algebra& algebra_;
};

} // namespace leeway::symbolic
