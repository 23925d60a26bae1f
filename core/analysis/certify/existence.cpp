#include "core/analysis/certify/existence.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/analysis/certify/implied.hpp"
#include "core/analysis/certify/regular_zero.hpp"
#include "core/analysis/certify/witnesses.hpp"
#include "core/analysis/conflict/linear.hpp"
#include "core/contract/consistency/propagation.hpp"
#include "core/contract/consistency/row_evaluator.hpp"
#include "core/linalg/rank.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/instances.hpp"
#include "core/system/part.hpp"

// A range with room at the nominal holds on a whole box round it. Any other is taken for an
// equation with its nearer end. An independent set of those has a zero in the box, by a fixed-point
// theorem, and the rest must follow from them by exact algebra.

namespace leeway {

namespace {

/// Ever fewer equations count as independent, until the proof succeeds. Where curves touch, the
/// nominal is off by the root of the rounding, and their slopes differ by as much.
constexpr std::array leastPivots{1e-5, 1e-2};
/// For a linear program over all variables.
constexpr std::size_t mostRefutedVariables = 400;

class NominalProof {
public:
  NominalProof(const System& part, double size)
      : part_(part), size_(size), isQuantified_(hasQuantified(part)),
        moves_(part.variables.size(), true), tape_(part.graph, rowNodes(part)),
        slots_(tape_.size()) {
    for (const Variable& variable : part.variables) {
      const bool quantified = variable.role == Role::Forall;
      start_.push_back(quantified ? variable.range.outer() : Interval(variable.drawn));
      moves_[start_.size() - 1] = !quantified;
    }
    box_ = start_;
  }

  /// The rows that are not proven to hold at some one point of `box`, where all others do.
  Task<HeldRows> run() {
    sortRows();
    co_await spend(4 * tape_.size());
    co_await solveEquations();
    tape_.evaluate(box_, slots_);
    const bool allDefined = tape_.isDefined(slots_);
    co_await spend(4 * tape_.size());
    std::erase_if(open_, [&](const HeldRow& each) {
      return each.admits(valueOf(each)) &&
             (allDefined || RowEvaluator(part_.graph, each.node).holdsOn(box_, Interval::entire()));
    });
    if (!open_.empty()) {
      co_await removeImplied(part_, size_, box_, held_, open_);
    }
    for (const HeldRow& each : quantified_) {
      const bool holds = co_await holdsThroughout(part_, each, box_);
      if (!holds) {
        open_.push_back(each);
      }
    }
    co_return open_;
  }

  /// On the box, and for a quantified row only at the drawn instant.
  Interval missOf(const HeldRow& each) const {
    Box box = box_;
    for (std::size_t j = 0; j < box.size(); ++j) {
      box[j] =
          part_.variables[j].role == Role::Forall ? Interval(part_.variables[j].drawn) : box[j];
    }
    return isQuantified(each.node) ? RowEvaluator(part_.graph, each.node).evaluate(box)
                                   : valueOf(each);
  }

  bool isQuantified(NodeId node) const {
    return isQuantified_ && !quantifiedIn(part_, node).empty();
  }

private:
  /// Half of what a search for the branch starts with.
  double reach() const { return nominalReach * size_ / 2; }

  Interval valueOf(const HeldRow& each) const {
    return each.row == nullptr ? box_[each.node] : slots_[tape_.slotOf(each.node)];
  }

  /// The end that a value without room must sit on, or 0.
  static int sideOf(const HeldRow& each, Interval value) {
    const Range& range = *each.range;
    // Ends that rounding cannot tell apart might be the wrong way round.
    if (value.isEmpty() || each.admits(value) || (range.inner().isEmpty() && !range.exact)) {
      return range.exact ? 1 : 0;
    }
    return range.outer().hi - value.mid() < value.mid() - range.outer().lo ? 1 : -1;
  }

  /// A variable that is to sit on an end is put there, so that it need not be solved for.
  bool pin(const HeldRow& each) {
    const NodeId variable = each.node;
    if (each.side == 0 || part_.graph[variable].op != Op::Variable || !moves_[variable] ||
        (each.end() - start_[variable]).mag() > reach() + 1e-14 * each.end().mag()) {
      return false;
    }
    moves_[variable] = false;
    start_[variable] = each.end();
    held_.push_back(each);
    return true;
  }

  void sortRows() {
    for (std::size_t j = 0; j < box_.size(); ++j) {
      box_[j] = moves_[j] ? start_[j] + Interval(-reach(), reach()) : start_[j];
    }
    tape_.evaluate(box_, slots_);
    for (const RowRef& ref : rowRefsOf(part_)) {
      HeldRow each{ref};
      if (!isQuantified(each.node)) {
        each.side = sideOf(each, valueOf(each));
        if (!pin(each)) {
          (each.side != 0 ? equations_ : open_).push_back(each);
        }
      } else if (each.row != nullptr) {
        quantified_.push_back(each);
      }
    }
    box_ = start_;
  }

  Task<bool> tryEquations(const HeldRows& chosen) {
    const std::optional<Box> box =
        co_await encloseZero(part_.graph, chosen, start_, moves_, reach());
    if (box) {
      box_ = *box;
      appendAll(held_, chosen);
    }
    co_return box.has_value();
  }

  Task<> solveEquations() {
    if (equations_.empty()) {
      co_return;
    }
    const bool allHold = co_await tryEquations(equations_);
    if (allHold) {
      co_return;
    }
    // The last are left out, and may be widened: best those that are not exact, or not plain.
    const auto rank = [&](const HeldRow& each) {
      const Op op = part_.graph[each.node].op;
      const bool isPlain = each.row == nullptr || op == Op::Neg || op == Op::Sub;
      return (each.range->exact ? 0 : 2) + (isPlain && part_.graph.isTotal(each.node) ? 0 : 1);
    };
    sortStably(equations_, [&](const HeldRow& a, const HeldRow& b) { return rank(a) < rank(b); });
    const Linearised at = co_await lineariseRows(part_.graph, equations_, start_, moves_);
    for (const double leastPivot : leastPivots) {
      RankCounter counter(at.slopes, leastPivot);
      HeldRows chosen;
      HeldRows rest;
      for (int i = 0; i < at.slopes.size(); ++i) {

        const bool isNear = at.misses[i] < reach() * std::sqrt(leastPivot);
        (isNear && counter.add(at.slopes[i]) ? chosen : rest).push_back(equations_[i]);
        co_await spend(counter.takeWork());
      }
      const bool holds = co_await tryEquations(chosen);
      if (holds) {
        appendAll(open_, rest);
        co_return;
      }
    }
    appendAll(open_, equations_);
  }

  const System& part_;
  double size_;
  bool isQuantified_;
  /// The nominal, with each variable that does not move over all that it stands for.
  Box start_;
  std::vector<bool> moves_;
  Box box_;
  Tape tape_;
  Ranges slots_;
  HeldRows equations_;
  HeldRows quantified_;
  /// Proven to sit on their ends at one point of `box_`.
  HeldRows held_;
  HeldRows open_;
};

/// Each end stays an enclosure of the written one, so no claim about the range's inside changes.
Range widened(Range range, Interval value, double least) {
  const auto widen = [&](std::optional<Interval>& end, double beyond) {
    if (end && (beyond > 0 || least > 0)) {
      const double margin = 2 * std::max(beyond, least);
      *end += Interval(-margin, margin);
    }
  };
  const double below = range.lower ? range.lower->hi - value.lo : 0;
  const double above = range.upper ? value.hi - range.upper->lo : 0;
  widen(range.lower, range.exact ? std::max(below, above) : below);
  widen(range.upper, range.exact ? std::max(below, above) : above);
  return range;
}

Task<bool> isRefuted(const System& quantified, double size) {
  const Instances instances(quantified, size);
  const System& part = instances.relaxed();
  const Ranges ranges = co_await propagated(part, Branches::All);
  if (ranges.empty() || part.variables.size() > mostRefutedVariables) {
    co_return ranges.empty();
  }
  co_return co_await linearRowsContradict(part, size);
}

} // namespace

Task<Existence> secureNominal(System& part, double size) {
  if (part.rows.empty()) {
    co_return Existence::Proven;
  }
  NominalProof proof(part, size);
  const HeldRows open = co_await proof.run();
  co_await spend(open.empty() ? 0 : 40 * part.graph.size());
  if (open.empty() || moveToExactSolution(part, size)) {
    co_return Existence::Proven;
  }
  const bool refuted = co_await isRefuted(part, size);
  if (refuted) {
    co_return Existence::Refuted;
  }
  for (const HeldRow& each : open) {
    Range& range = each.row != nullptr ? part.rows[each.row - part.rows.data()].range
                                       : part.variables[each.node].range;
    const Interval value = proof.missOf(each);
    // This much is what a numerical search over all instants lets pass.
    const double least = proof.isQuantified(each.node) && value.isBounded()
                             ? nominalReach * std::max(size, value.mag())
                             : 0;
    if (!value.isEmpty() && value.isBounded()) {
      range = widened(range, value, least);
    }
  }
  co_return Existence::Numerical;
}

} // namespace leeway
