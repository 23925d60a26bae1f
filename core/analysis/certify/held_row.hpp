#pragma once

#include <vector>

#include "core/system/part.hpp"

namespace leeway {

/// A row as a proof of existence sees it.
struct HeldRow : RowRef {
  /// 0 if it has room at the nominal. Else it is to sit on an end: 1 the upper, -1 the lower.
  int side = 0;

  Interval end() const { return side > 0 ? range->upper.value() : range->lower.value(); }
  Exact exactEnd() const { return range->exactEnd(side); }
  bool admits(Interval value) const { return !value.isEmpty() && range->inner().contains(value); }
  bool admits(Exact value) const {
    return value.isKnown() && (admits(value.enclosure()) ||
                               ((!range->lower || (value - range->exactEnd(-1)).isAtLeastZero()) &&
                                (!range->upper || (range->exactEnd(1) - value).isAtLeastZero())));
  }
};

using HeldRows = std::vector<HeldRow>;

} // namespace leeway
