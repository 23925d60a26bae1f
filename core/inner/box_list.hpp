#pragma once

#include <span>
#include <vector>

#include "core/interval/interval.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

/// In floating point. A box with a side of no length has no volume, even if it is unbounded.
inline double volumeOf(std::span<const Interval> box) {
  double product = 1;
  for (const Interval side : box) {
    if (!(side.lo < side.hi)) {
      return 0;
    }
    product *= side.hi - side.lo;
  }
  return product;
}

/// Boxes of one dimension, stored side by side.
class BoxList {
public:
  explicit BoxList(int dimension = 1) : dimension_(dimension) {}

  int dimension() const { return dimension_; }
  int size() const { return static_cast<int>(sides_.size()) / dimension_; }
  bool empty() const { return sides_.empty(); }
  std::span<const Interval> operator[](int index) const {
    const auto length = static_cast<std::size_t>(dimension_);
    return {sides_.data() + index * length, length};
  }
  /// The boxes' volumes, summed in floating point.
  double volume() const { return volume_; }

  void add(std::span<const Interval> box) {
    appendAll(sides_, box);
    volume_ += volumeOf(box);
  }

private:
  int dimension_;
  std::vector<Interval> sides_;
  double volume_ = 0;
};

} // namespace leeway
