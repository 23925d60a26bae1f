#pragma once

#include <optional>
#include <vector>

#include "core/expr/tape.hpp"
#include "core/job/task.hpp"
#include "core/lists/lists.hpp"
#include "core/model/system.hpp"

namespace leeway {

/// A row of a region's problem, with what the provers need to know of it.
struct RegionRow {
  NodeId node = noNode;
  Range range;
  int line = 0;
  /// The lines of the exact dimensions that went into it.
  std::vector<int> dimensions;
  Tape tape;
  /// Its variables of each kind. `sides` holds positions in `RegionProblem::over`.
  std::vector<int> sides;
  std::vector<int> unknowns;
  std::vector<int> quantified;
  /// Whether some variable occurs more than once, and whether some unknown does.
  bool repeats = false;
  bool repeatsUnknown = false;
  /// Every solution meets it, so it may discard. A side condition of a proof may not.
  bool necessary = true;
  /// False if it is proven to follow from other rows.
  bool needsProof = true;

  /// A value between these surely lies in the range. They may cross.
  double least() const { return range.lower ? range.lower->hi : -infinity; }
  double most() const { return range.upper ? range.upper->lo : infinity; }
  bool admits(Interval value) const { return least() <= value.lo && value.hi <= most(); }
  bool saysZero() const { return range.exact && range.outer() == Interval(0); }
  bool isBareVariable() const { return tape[tape.root()].op == Op::Variable; }
  /// Of one pass over the tape in interval arithmetic.
  Work cost() const { return 3 * Work{tape.size()} + 8; }
};

/// Rows that share unknowns. Groups are independent of each other once the box is given.
struct Group {
  std::vector<int> rows;
  std::vector<int> unknowns;
  bool readsBox = false;
  /// Set if one row is all there is besides the unknowns' ranges, and holds each unknown once.
  /// Kaucher arithmetic then decides the group.
  std::optional<int> modalRow;
};

/// For which values of `over` are there unknowns that meet every row, at all values of the
/// quantified variables?
struct RegionProblem {
  Graph* graph = nullptr;
  /// The variables that the sides of a box stand for.
  std::vector<int> over;
  /// For each variable: an enclosure of its range, a part of its range, and a value to start from.
  std::vector<Interval> outer;
  std::vector<Interval> inner;
  std::vector<double> start;
  std::vector<bool> isQuantified;
  std::vector<RegionRow> rows;
  /// The rows without unknowns.
  std::vector<int> direct;
  std::vector<Group> groups;
  /// The size of the drawing.
  double scale = 1;
  /// The most steps, and the most quantified variables, in one row.
  int longestTape = 0;
  int quantifierDepth = 0;

  int dimension() const { return static_cast<int>(over.size()); }
  int variableCount() const { return static_cast<int>(outer.size()); }
  /// -1 for a variable that is no side.
  int sideOf(int variable) const { return indexIn(over, variable); }

  /// The start's sides, each `radius` wider either way.
  std::vector<Interval> startBox(double radius = 0) const {
    return mapped(over, [&](int variable) { return start[variable] + Interval(-radius, radius); });
  }
  /// An interval next to `value` that surely holds a value of the quantified variable.
  Interval instantNear(int variable, double value) const;
  /// Fills in what follows from its node. Returns its index.
  int addRow(RegionRow row);
};

/// For the drawn branch alone, rows may be replaced by stronger ones that hold at the start.
/// The problem adds nodes to the system's graph, and must not outlive it. No output in `over` may
/// depend on a quantified variable.
Task<RegionProblem> pose(System& system, const std::vector<int>& over, std::vector<double> start,
                         Branches branches);
/// Moves the start, which has a value for each of the system's variables, and the scale with it.
void startAt(RegionProblem& problem, const System& system, const std::vector<int>& over,
             std::vector<double> start);

/// For each slot, whether it is reached from the root by no path, by one, or by more (2).
std::vector<int> occurrences(const Tape& tape);

} // namespace leeway
