#include "core/interval/functions.hpp"
#include "core/interval/library.hpp"

namespace leeway {

namespace {

constexpr Interval unitRange(-1, 1);

/// Encloses a library result, which is exact when `isExact`.
Interval around(double result, bool isExact) {
  return isExact ? Interval(result) : Interval(libraryDown(result), libraryUp(result));
}

/// No double but 0 is a multiple of pi/2, and the library's error is relative. So the signs of the
/// sine and cosine give the quadrant, however large the angle is.
struct Bearing {
  explicit Bearing(double angle) : sine(library::sin(angle)), cosine(library::cos(angle)) {}
  int quadrant() const { return sine >= 0 ? (cosine > 0 ? 0 : 1) : (cosine < 0 ? 2 : 3); }

  double sine;
  double cosine;
};

/// An interval shorter than a turn, as an arc of the unit circle.
struct UnitArc {
  explicit UnitArc(Interval x)
      : from(x.lo), to(x.isPoint() ? from : Bearing(x.hi)),
        crossings((to.quadrant() - from.quadrant()) & 3) {
    if (crossings == 0 && x.width() > 3) {
      crossings = 4;
    }
  }
  /// Whether the arc passes the start of `quadrant`.
  bool enters(int quadrant) const { return ((quadrant - from.quadrant() - 1) & 3) < crossings; }

  Bearing from;
  Bearing to;
  int crossings;
};

bool mayCoverTurn(Interval x) {
  return x.width() >= 2 * piInterval.lo || x.mag() > library::largestAngle;
}

/// A wave that peaks where `peak`, a quadrant, starts. `ends` encloses its values at both ends.
Interval wave(const UnitArc& arc, int peak, Interval ends) {
  return intersect({arc.enters(peak + 2) ? -1 : ends.lo, arc.enters(peak) ? 1 : ends.hi},
                   unitRange);
}

/// Of a function that rises through the origin, and stays within a quarter turn of it.
template <class Function> Interval risingAngles(Interval x, Function angleAt) {
  return x.isEmpty()
             ? x
             : intersect({around(angleAt(x.lo), x.lo == 0).lo, around(angleAt(x.hi), x.hi == 0).hi},
                         {-halfPiInterval.hi, halfPiInterval.hi});
}

/// For y >= 0.
Interval upperAngleAt(double y, double x) {
  return intersect(around(library::atan2(std::abs(y), x), y == 0 && x > 0), {0, piInterval.hi});
}

/// For y.lo >= 0.
Interval upperAngles(Interval y, Interval x) {
  if (y.hi == 0) {
    return hull(x.hi > 0 ? Interval(0) : Interval::empty(),
                x.lo < 0 ? piInterval : Interval::empty());
  }
  return {upperAngleAt(x.hi > 0 ? y.lo : y.hi, x.hi).lo,
          upperAngleAt(x.lo < 0 ? y.lo : y.hi, x.lo).hi};
}

} // namespace

Interval sin(Interval x) {
  if (x.isEmpty() || mayCoverTurn(x)) {
    return x.isEmpty() ? x : unitRange;
  }
  const UnitArc arc(x);
  return wave(arc, 1, hull(around(arc.from.sine, x.lo == 0), around(arc.to.sine, x.hi == 0)));
}

Interval cos(Interval x) {
  if (x.isEmpty() || mayCoverTurn(x)) {
    return x.isEmpty() ? x : unitRange;
  }
  const UnitArc arc(x);
  return wave(arc, 0, hull(around(arc.from.cosine, x.lo == 0), around(arc.to.cosine, x.hi == 0)));
}

Interval tan(Interval x) {
  if (x.isEmpty() || mayCoverTurn(x)) {
    return x.isEmpty() ? x : Interval::entire();
  }
  const UnitArc arc(x);
  if (arc.enters(1) || arc.enters(3)) {
    return Interval::entire();
  }
  return {around(library::tan(x.lo), x.lo == 0).lo, around(library::tan(x.hi), x.hi == 0).hi};
}

Interval asin(Interval x) {
  return risingAngles(intersect(x, unitRange), [](double at) { return library::asin(at); });
}

Interval acos(Interval x) {
  x = intersect(x, unitRange);
  if (x.isEmpty()) {
    return x;
  }
  return intersect(
      {around(library::acos(x.hi), x.hi == 1).lo, around(library::acos(x.lo), x.lo == 1).hi},
      {0, piInterval.hi});
}

Interval atan(Interval x) {
  return risingAngles(x, [](double at) { return library::atan(at); });
}

Interval atan2(Interval y, Interval x) {
  if (x.isEmpty() || y.isEmpty()) {
    return Interval::empty();
  }
  const Interval above =
      y.hi >= 0 ? upperAngles({std::max(0.0, y.lo), y.hi}, x) : Interval::empty();
  return y.lo < 0 ? hull(above, -upperAngles({std::max(0.0, -y.hi), -y.lo}, x)) : above;
}

} // namespace leeway
