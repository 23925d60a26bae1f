#pragma once

#include <span>
#include <vector>

#include "core/inner/unknowns/witness.hpp"
#include "core/linalg/rank.hpp"

namespace leeway {

/// How the unknowns should move, to first order, as a point crosses a box: so that the equations
/// keep holding, and the rows with the least slack change least. Floating point.
class Policy : public WorkTally {
public:
  /// From a search that has found a witness at the middle of `box`. False if some row would
  /// leave its range all the same.
  bool choose(const WitnessSearch& search, std::span<const Interval> box);
  /// Corrects the rates of some unknowns, one for each of `equations`, to keep those instances on
  /// course. False if the equations are not independent.
  Task<bool> solveFor(const WitnessSearch& search, std::span<const int> equations);

  /// The change of an unknown, or of an instance, for a unit change of a side.
  double rate(int unknown, int side) const { return rates_(unknown, side); }
  double drift(const Instance& instance, int side) const;
  /// After `solveFor`: the unknowns that were corrected, and the inverse of their Jacobian.
  const RowReduction& reduction() const { return reduction_; }
  /// After `choose` has failed: the side that does the most harm.
  int worstSide() const { return worstSide_; }

private:
  bool fit(const WitnessSearch& search, double radius);
  double reweigh(const WitnessSearch& search, std::span<const Interval> box);

  std::vector<double> weights_;
  Matrix normal_;
  Matrix rates_;
  Matrix jacobian_;
  Matrix drifts_;
  RowReduction reduction_;
  int worstSide_ = 0;
};

} // namespace leeway
