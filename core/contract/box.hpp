#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/lists/lists.hpp"
#include "core/model/system.hpp"

namespace leeway {

using Box = std::vector<Interval>;

/// The outer ranges of the system's variables.
Box domainOf(const System& system);

/// Gives the `forall` variables their whole ranges back after a contraction. Rows must hold for all
/// of such a range, so if a part of it was lost, the box holds no solution and this is false.
bool restoreQuantified(const System& system, std::span<Interval> box);

inline Box pointBox(std::span<const double> point) { return {point.begin(), point.end()}; }
inline std::vector<double> middleOf(std::span<const Interval> box) {
  return mapped(box, &Interval::mid);
}
double summedWidth(std::span<const Interval> box);
bool isInside(std::span<const Interval> box, std::span<const Interval> outer);
bool overlaps(std::span<const Interval> a, std::span<const Interval> b);
/// `other` may have fewer sides.
void narrowTo(std::span<Interval> box, std::span<const Interval> other);
void widenToHold(Box& box, std::span<const Interval> other);

/// Whether a side lost more than `share` of its width, or an infinite end.
bool hasShrunk(Interval before, Interval after, double share);
bool hasShrunk(std::span<const Interval> before, std::span<const Interval> after, double share);
/// Among some of the sides.
bool hasShrunk(std::span<const Interval> before, std::span<const Interval> after,
               std::span<const int> sides, double share);

/// Whether a side spans so many orders of magnitude that halving it would be slow.
inline bool isVast(Interval side) { return side.mag() / std::max(side.mig(), 1.0) > 1e6; }
/// Where to cut a side. Vast ones are cut by magnitude, to reach any scale quickly.
double cutPoint(Interval side);

/// An open stretch of one side that holds no solution. It is a single point for a plain cut.
struct Gap {
  int side = 0;
  Interval between;
};

/// The parts below and above the gap.
std::pair<Box, Box> splitAt(Box box, Gap gap);

} // namespace leeway
