#pragma once

#include <vector>

#include "core/inner/cell.hpp"
#include "core/inner/problem.hpp"

// EIA4, the baseline in the paper that icab.hpp cites. It cuts the range of t into slices, and
// evaluates the rows on the box and one slice after another. A box that meets them on every slice
// is inner, and one that fails a row on a whole slice is outside. Any other is halved, and its
// halves go on from the slice that was undecided.

namespace leeway {

class Eia : WorkTally {
public:
  enum class Truth { True, False, Unknown };

  Eia(const RegionProblem& problem, double width);

  /// Carries on from the cell's first unproven slice, to the next or for a while. On the `last`
  /// call it goes on to look for a slice that is false.
  Task<Truth> decide(Cell& cell, bool last, Work workLimit);
  /// The line of the last row that was looked at.
  int line() const { return line_; }

private:
  double sliceCount(int variable) const;
  bool loadSlice(const RegionRow& row, std::int64_t slice, bool& certain);
  Truth evaluate(std::int64_t slice);

  const RegionProblem& problem_;
  double width_;
  std::int64_t count_ = 1;
  Box values_;
  std::vector<Interval> slots_;
  int line_ = 0;
};

} // namespace leeway
