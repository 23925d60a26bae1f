#pragma once

#include <optional>

#include "core/interval/interval.hpp"

namespace leeway {

/// The end of `side` at which a continuous function is highest, whatever its other arguments are,
/// if `slope`, which encloses its slopes by that side, keeps one sign and that end is finite. A
/// search for the function's maximum may fix the side there.
inline std::optional<double> highestEnd(Interval side, Interval slope) {
  const double end = slope.lo >= 0 ? side.hi : side.lo;
  const bool isMonotone = slope.lo >= 0 || slope.hi <= 0;
  return isMonotone && std::isfinite(end) ? std::optional(end) : std::nullopt;
}

} // namespace leeway
