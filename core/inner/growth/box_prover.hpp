#pragma once

#include <deque>
#include <span>
#include <vector>

#include "core/inner/inner_box.hpp"
#include "core/inner/negation/mean_value.hpp"
#include "core/inner/unknowns/group_prover.hpp"

namespace leeway {

/// Proves that every point of a box extends to a solution, each part of the problem by the
/// cheapest tool that is sharp for it.
class BoxProver {
public:
  explicit BoxProver(const RegionProblem& problem);

  /// Proves the start and the groups that do not read the box. It must succeed before the rest of
  /// this class is used.
  Task<bool> proveStart();
  /// The rows that Kaucher arithmetic decides exactly, so that projection finds their limits.
  const std::vector<int>& projectable() const { return projectable_; }
  bool isAllProjectable() const { return !hasOtherDirect_ && otherGroups_.empty(); }
  InnerTest& test() { return test_; }
  bool holdsProjectable(std::span<const Interval> box);
  /// All other rows. `effort` is about how many pieces a proof may take.
  Task<Outcome> proveOthers(const Box& box, int effort);
  Task<Outcome> prove(const Box& box, int effort);

  /// After a proof has failed: where.
  const std::vector<double>& suspect() const { return suspect_; }
  /// After a failure in `proveStart`: a line that took part.
  int line() const { return line_; }
  InnerMethod method() const;

private:
  std::deque<Cell> cellForEachBound(const Box& box) const;
  void locateFailure(Box box);
  Task<Outcome> proveDirect(const Box& box, int effort);

  const RegionProblem& problem_;
  InnerTest test_;
  MeanValueNegation negation_;
  GroupProver groups_;
  std::vector<int> projectable_;
  std::vector<int> otherGroups_;
  bool hasOtherDirect_ = false;
  std::vector<double> suspect_;
  int line_ = 0;
};

} // namespace leeway
