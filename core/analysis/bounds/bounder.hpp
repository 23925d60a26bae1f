#pragma once

#include <optional>
#include <vector>

#include "core/analysis/bounds/corners.hpp"
#include "core/analysis/bounds/cover.hpp"
#include "core/analysis/bounds/explorer.hpp"

// analysis/bounds works on one system of rows, however it was written. `Bounder` holds what is
// known:
//
//   enclosure    the first bounds, and the proof that the branch stays inside them
//   quotients    finite bounds for distances from lines that may shrink
//   confinement  finite ends where tolerances are too wide for `enclosure`
//   explorer     solutions at which an output is extreme
//   corners      the extremes of formulas whose slopes keep their signs
//   refiner      branch and bound on one end of one output
//   cover        cells that tell the branch from its mirror image

namespace leeway {

/// Bounds the outputs of a part whose drawn values are a solution, on that solution's branch.
class Bounder : public Pinned {
public:
  Bounder(System part, double size);

  const System& system() const { return part_; }
  Interval bounds(int output) const { return known_[part_.outputs[output].node]; }
  Interval rangeOfVariable(int variable) const { return known_[variable]; }
  /// Whether the output is proven to have a value all over the branch.
  bool isDefined(int output) const;

  /// Before `enclose`: bounds that are proven by other means.
  void assume(int output, Interval bounds);
  /// Before `enclose`: a range that holds the output wherever it has a value.
  void knowEverywhere(int output, Interval range);
  /// Before `enclose`: every row and output repeats when the variable grows by this, unless it is
  /// 0.
  void setPeriod(int variable, double period) { periods_[variable] = period; }
  /// The first bounds. False if the drawn values are proven to be near no solution after all.
  Task<bool> enclose();

  /// Too large for dense linear programs: it is enclosed piece by piece, and not refined.
  bool isLarge() const { return isLarge_; }
  /// Needs `enclose`, as does all that follows.
  Explorer& explorer();
  /// Brings one end of an output's bounds within `slack` of a solution, or of `enough`, as far as
  /// `budget` goes.
  Task<> refine(int output, double sense, double enough, double slack, Work budget);
  /// Whether every point of the variables' box is a solution. If not, the next two do nothing.
  bool fillsBox() const { return fillsBox_; }
  /// Often all that `Explorer::climb` would do, for far less.
  Task<> guessCorner(int output, double sense);
  /// Often all that `refine` would do, for far less. Returns whether it was.
  Task<bool> findCorner(int output, double sense, double slack);
  /// The length of the longest chain of operations that leads to each.
  std::vector<int> depthsOfOutputs() const;
  /// Looks for finite ends where there are none. Returns whether a larger budget might find more.
  Task<bool> confine(Work budget);
  /// After `confine`: whether the output reads a variable that seems to have no end.
  bool seemsUnbounded(int output) const;
  /// Spends `budget` on telling the branch from others that its bounds still hold.
  Task<> separateBranches(Work budget);

private:
  Task<> encloseRows(std::span<const NodeId> rows);
  Task<> encloseInStages();
  /// Adopts what is left of `ranges`, which are by node, unless that is nothing.
  Task<bool> propagateFrom(const Ranges& ranges);
  /// Narrows each variable that goes all the way round to one period. Returns whether there is one.
  bool keepOnePeriod(const std::vector<int>& variables);
  Task<Corners::Extreme> searchCorners(int output, double sense, double slack);
  Corners& corners();
  void visitCorner(std::vector<double> corner);
  void limitEnd(int output, double sense, double bound);

  System part_;
  double size_;
  /// By node.
  Ranges known_;
  bool isLarge_;
  /// What the explorer works on, if that is not the part itself.
  std::optional<System> explored_;
  std::optional<Explorer> explorer_;
  bool fillsBox_;
  std::optional<Corners> corners_;
  std::optional<Cover> cover_;
  std::vector<Ranges> cells_;
  bool isConfined_ = false;
  std::vector<double> periods_;
  /// The variables that rows read and that are kept to one period. The branch may leave that at one
  /// end and return at the other, so no proof may follow its paths after this.
  std::vector<int> wrapped_;
  /// The variables that were found far out.
  std::vector<int> runaways_;
};

} // namespace leeway
