#pragma once

#include <span>
#include <vector>

#include "core/expr/graph.hpp"
#include "core/expr/tape.hpp"
#include "core/model/system.hpp"

namespace leeway {

/// A function of one unknown: a polynomial plus multiples of elementary functions.
struct SeparableTerm {
  struct Call {
    Interval factor;
    /// Only its operation, and the exponent of a PowInt, matter.
    Node step;
    /// The exponent of a Pow.
    Interval exponent;
  };

  int unknown = 0;
  /// The coefficient of each power, from the constant (always zero) to at least the first.
  std::vector<Interval> polynomial;
  std::vector<Call> calls;

  bool isLinear() const { return polynomial.size() == 2 && calls.empty(); }
};

/// The sum of the terms, each of another unknown, lies in `range`.
struct SeparableRow {
  std::vector<SeparableTerm> terms;
  Interval range;
  /// The system's row that first needed this one.
  int source = 0;
  /// The added unknown that this row ties to the others, or -1 for the system's row itself.
  int defines = -1;
};

/// A system rewritten as sums of functions of one unknown each. The unknowns are the variables,
/// then added ones. Each added unknown stands for an expression in the variables, so that every
/// solution of the system extends to a solution of these rows.
class SeparableForm {
public:
  /// The drawn values serve to scale products.
  explicit SeparableForm(const System& system);

  const std::vector<SeparableRow>& rows() const { return rows_; }
  int variableCount() const { return variableCount_; }
  int unknownCount() const { return variableCount_ + static_cast<int>(added_.size()); }
  bool isSlack(int unknown) const {
    return unknown >= variableCount_ && added_[unknown - variableCount_].sign != Interval::entire();
  }

  /// Narrows each added unknown to its expression's range on the variables. False if that leaves
  /// nothing.
  bool lift(std::span<Interval> unknowns);
  /// Whether each unknown may be discontinuous at a solution within these ranges, because it reads
  /// an angle that can pass from π to -π.
  std::vector<bool> mayJump(std::span<const Interval> unknowns) const;
  int liftCost() const { return tape_.size(); }

private:
  friend class Separator;

  struct Added {
    NodeId meaning = noNode;
    /// A half-line for a slack.
    Interval sign = Interval::entire();
  };

  int variableCount_;
  std::vector<Added> added_;
  std::vector<SeparableRow> rows_;
  Tape tape_;
  std::vector<Interval> slots_;
};

} // namespace leeway
