#include "core/contract/box.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

Box domainOf(const System& system) {
  return mapped(system.variables, [&](const Variable& variable) { return variable.range.outer(); });
}

bool restoreQuantified(const System& system, std::span<Interval> box) {
  bool isWhole = true;
  for (int i = 0; i < std::ssize(system.variables); ++i) {
    const Variable& variable = system.variables[i];
    if (variable.role == Role::Forall) {
      isWhole = isWhole && box[i].contains(variable.range.inner());
      box[i] = variable.range.outer();
    }
  }
  return isWhole;
}

double summedWidth(std::span<const Interval> box) {
  double sum = 0;
  for (const Interval side : box) {
    sum += side.width();
  }
  return sum;
}

bool isInside(std::span<const Interval> box, std::span<const Interval> outer) {
  return std::equal(box.begin(), box.end(), outer.begin(),
                    [](Interval side, Interval around) { return around.contains(side); });
}

bool overlaps(std::span<const Interval> a, std::span<const Interval> b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](Interval x, Interval y) { return !intersect(x, y).isEmpty(); });
}

void narrowTo(std::span<Interval> box, std::span<const Interval> other) {
  std::transform(other.begin(), other.end(), box.begin(), box.begin(), intersect);
}

void widenToHold(Box& box, std::span<const Interval> other) {
  for (int i = 0; i < std::ssize(box); ++i) {
    box[i] = hull(box[i], other[i]);
  }
}

bool hasShrunk(Interval before, Interval after, double share) {
  return after.width() < (1 - share) * before.width() ||
         std::isinf(before.lo) != std::isinf(after.lo) ||
         std::isinf(before.hi) != std::isinf(after.hi);
}

bool hasShrunk(std::span<const Interval> before, std::span<const Interval> after, double share) {
  return !std::equal(before.begin(), before.end(), after.begin(),
                     [&](Interval was, Interval is) { return !hasShrunk(was, is, share); });
}

bool hasShrunk(std::span<const Interval> before, std::span<const Interval> after,
               std::span<const int> sides, double share) {
  return anyOf(sides, [&](int side) { return hasShrunk(before[side], after[side], share); });
}

double cutPoint(Interval side) {
  if (!isVast(side)) {
    return side.mid();
  }
  if (side.lo < 0 && side.hi > 0) {
    return 0;
  }
  const double near = std::max(side.mig(), 1.0);
  const double far = std::min(side.mag(), std::numeric_limits<double>::max());
  const double cut = std::min(16 * near * near, std::sqrt(near) * std::sqrt(far));
  return std::clamp(side.lo >= 0 ? cut : -cut, side.lo, side.hi);
}

std::pair<Box, Box> splitAt(Box box, Gap gap) {
  std::pair<Box, Box> parts(box, Box());
  parts.second = std::move(box);
  parts.first[gap.side].hi = gap.between.lo;
  parts.second[gap.side].lo = gap.between.hi;
  return parts;
}

} // namespace leeway
