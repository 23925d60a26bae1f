#pragma once

#include <span>
#include <vector>

#include "core/expr/tape.hpp"
#include "core/lists/lists.hpp"
#include "core/model/system.hpp"

namespace leeway {

/// An enclosure for each slot of a tape, or for each node of a graph. Keeping one for every
/// intermediate result is what lets a difference be known better than its two terms.
using Ranges = std::vector<Interval>;

/// Some rows of a system and some quantities to bound, on one tape.
class Problem {
public:
  /// A quantity that is only `observed` constrains nothing, not even by its domain.
  Problem(const Graph& graph, std::span<const NodeId> rows, std::span<const NodeId> observed);

  Tape tape;
  /// The slots of the rows that are neither variables nor constants.
  std::vector<int> rowSlots;
  /// Whether a row depends on a slot, so that it has a value at every solution.
  std::vector<bool> required;
  /// The slots that are arguments of nonlinear steps, in order, without constants.
  std::vector<int> arguments;

  bool isNonlinear(int slot) const;
  /// The steps that read a slot.
  std::span<const int> usersOf(int slot) const {
    return {users_.data() + userStarts_[slot], users_.data() + userStarts_[slot + 1]};
  }
  /// What a step can give on the ranges of its arguments.
  Interval forward(int slot, std::span<const Interval> ranges) const;

  Ranges read(std::span<const Interval> byNode) const { return itemsAt(byNode, tape.nodes()); }
  void write(const Ranges& bySlot, std::span<Interval> byNode) const {
    assignAt(byNode, tape.nodes(), bySlot);
  }

private:
  std::vector<int> users_;
  std::vector<int> userStarts_;
};

/// For each node, what the system states: the ranges of constants, variables and rows.
Ranges declaredRanges(const System& system);

/// Those that rows read, in ascending order.
inline std::vector<int> tiedVariables(const System& part) {
  return part.graph.variablesOf(rowNodes(part));
}
/// Whether linear programs on the whole of a part, with their dense inverse, would cost too much.
bool isTooLarge(const System& part);

/// Whether a range is wider than rounding alone would make it.
inline bool canBeCut(Interval range) { return range.width() > 1e-13 * range.mag() + 1e-200; }

/// The variable whose range is widest, of those that rows read; -1 if none can
/// be split. With `boundedOnly`, it passes over unbounded ones.
int widestVariable(const Problem& problem, const Ranges& ranges, bool boundedOnly);

/// `range` with `share` of its width added on each side.
Interval inflated(Interval range, double share);

/// The end that lies furthest in the direction `sense`, 1 or -1, times `sense`.
inline double endOf(Interval range, double sense) { return sense > 0 ? range.hi : -range.lo; }
/// The numbers x with sense·x in [from, to].
inline Interval oriented(double from, double to, double sense) {
  if (!(from <= to) || to == -infinity || from == infinity) {
    return Interval::empty();
  }
  return sense > 0 ? Interval(from, to) : Interval(-to, -from);
}

} // namespace leeway
