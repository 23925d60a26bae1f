#include "core/contract/consistency/shaving.hpp"

#include <cmath>

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Shaving stops after so many variables in turn that take this share off no side. A shave costs
/// a propagation for each slice, and later variables are less likely to pay than earlier ones.
constexpr int mostIdleShaves = 2;
constexpr double worthwhileShave = 0.1;

/// The ends of `count` equal slices, or for a vast side, of three ranges of magnitude.
std::vector<double> cutsOf(Interval side, int count) {
  if (const double cut = cutPoint(side); isVast(side)) {
    return {side.lo, side.lo < 0 ? cutPoint({side.lo, cut}) : cut,
            side.hi > 0 ? cutPoint({cut, side.hi}) : cut, side.hi};
  }
  return mapped(allIndices(count + 1),
                [&](int i) { return std::lerp(side.lo, side.hi, 1.0 * i / count); });
}

} // namespace

Task<bool> Shaving::contract(std::span<Interval> ranges) {
  const std::vector<int>& slots = smear_.rank(ranges);
  co_await spend(smear_.cost());
  int idle = 0;
  for (auto slot = slots.begin(); slot != slots.end() && idle < mostIdleShaves; ++slot) {
    if (ranges[*slot].isBounded() && !canBeCut(ranges[*slot])) {
      continue;
    }
    left_.assign(ranges.size(), Interval::empty());
    const std::vector<double> cuts = cutsOf(ranges[*slot], slices_);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      slice_.assign(ranges.begin(), ranges.end());
      slice_[*slot] = {cuts[i - 1], cuts[i]};
      if (propagation_.spreadFrom(*slot, slice_)) {
        widenToHold(left_, slice_);
      }
    }
    co_await spend(propagation_.takeWork() + 2 * std::ssize(ranges));
    if (left_[*slot].isEmpty()) {
      co_return false;
    }
    idle = hasShrunk(ranges, left_, slots, worthwhileShave) ? 0 : idle + 1;
    std::copy(left_.begin(), left_.end(), ranges.begin());
  }
  co_return true;
}

} // namespace leeway
