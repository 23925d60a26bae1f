#pragma once

#include "core/expr/expr.hpp"

namespace leeway {

/// The turn in radians from the angle `centre` to the direction of (x, y), which is continuous
/// there.
inline Expr directionFrom(Expr y, Expr x, Expr centre) {
  return atan2(cos(centre) * y - sin(centre) * x, cos(centre) * x + sin(centre) * y);
}

/// The direction of (x, y), within half a turn of `centre`.
inline Expr directionAround(Expr y, Expr x, double centre) {
  return directionFrom(y, x, x.constant(centre)) + centre;
}

} // namespace leeway
