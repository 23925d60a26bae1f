#pragma once

#include <span>

#include "core/contract/contractor.hpp"
#include "core/contract/problem.hpp"

namespace leeway {

/// Hull consistency on the ranges of all slots. A step narrows its result by its arguments and its
/// arguments by its result, and is visited again whenever one of those has shrunk.
class Propagation : public Contractor, public WorkTally {
public:
  /// A range must lose `leastGain` of its width to be passed on.
  explicit Propagation(const Problem& problem, double leastGain = 0.03);

  Task<bool> contract(std::span<Interval> ranges) override;
  /// Without pausing, for ranges of which only `slot` has shrunk since they were propagated.
  bool spreadFrom(int slot, std::span<Interval> ranges);

private:
  void enlist(int slot);
  void enlistAround(int slot);
  void passOn(int slot, Interval before, Interval after);
  bool visit(int slot, std::span<Interval> ranges);
  bool visitSome(int most, std::span<Interval> ranges);
  void clearAgenda();

  const Problem& problem_;
  double keptShare_;
  /// A ring of the steps to visit, `count_` of them from `first_` on.
  std::vector<int> agenda_;
  int first_ = 0;
  int count_ = 0;
  /// Set for the steps on the agenda, and for the slots that never go there.
  std::vector<char> listed_;
};

/// One `Propagation`. It loses no solution on any branch, and returns false if there is none.
Task<bool> propagate(const Problem& problem, Ranges& ranges);

/// Propagates, and keeps only the branch of the part's drawn values, which are a solution: a
/// continuous quantity that is zero at no solution keeps its sign on a branch.
Task<bool> propagateOnBranch(const Problem& problem, const System& part, Ranges& ranges);

/// What either leaves of `known`, which is by node, or else of the declared ranges. Empty if there
/// is no solution.
Task<Ranges> propagated(const System& system, Branches branches, const Ranges* known = nullptr);

} // namespace leeway
