#pragma once

#include <cstdint>
#include <vector>

#include "core/contract/box.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

/// A group whose unknowns are not yet proven to exist on a cell.
struct OpenGroup {
  int group = 0;
  /// Values of its unknowns that suited a point nearby.
  std::vector<double> witness;
  /// Boxes over the unknowns and then the sides that hold all its solutions.
  std::vector<Box> pieces;
};

/// A box, with all that is still undecided about it. Its halves inherit just that.
struct Cell {
  Box box;
  /// Pieces of the quantified variables' ranges on which a bound may fail. For each: the bound, in
  /// ascending order, and `RegionProblem::quantifierDepth` intervals.
  std::vector<int> bounds;
  std::vector<Interval> instants;
  /// For evaluation over slices: the first that is not proven.
  std::int64_t slice = 0;
  std::vector<OpenGroup> groups;
  /// What the frontier has booked for it.
  int bytes = 0;

  void closeFirst(int pieces) {
    const auto depth = std::ssize(instants) / std::ssize(bounds);
    bounds.erase(bounds.begin(), bounds.begin() + pieces);
    instants.erase(instants.begin(), instants.begin() + pieces * depth);
  }
};

inline int widestSide(std::span<const Interval> box) {
  return static_cast<int>(&highestBy(box, [](Interval side) { return side.hi - side.lo; }) -
                          box.data());
}

inline double diameterOf(std::span<const Interval> box) { return box[widestSide(box)].width(); }

} // namespace leeway
