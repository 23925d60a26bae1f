#pragma once

#include "core/contract/contractor.hpp"
#include "core/contract/linearization/preconditioner.hpp"

namespace leeway {

struct LinearizationOptions {
  Preconditioning preconditioning = Preconditioning::Weighted;
  /// Chords for each term.
  int pieces = 1;
};

/// All that one round did.
struct RoundRecord {
  struct Step {
    LinearRow row;
    /// The separable row that it encloses, term for entry, or -1 for a combination of rows.
    int separableRow = -1;
    /// The unknown that a combination isolates.
    int isolates = -1;
  };

  /// All unknowns, as the chords saw them.
  Box start;
  std::vector<Step> steps;
  /// Their `row` indexes `steps`.
  std::vector<Update> updates;
};

/// The method of gauss_seidel.cpp as a contractor. A round encloses each term of the separable form
/// by chords, and makes one double-loop Gauss-Seidel sweep over the rows, their preconditioned
/// combinations, or both.
///
/// The ranges of the added unknowns carry over to the next round if its box lies within this
/// round's result. A caller that alternates between boxes may give each a side for every unknown.
class Linearization : public Contractor, WorkTally {
public:
  explicit Linearization(const System& system, LinearizationOptions options = {});

  Task<bool> contract(std::span<Interval> box) override;

  const SeparableForm& form() const { return form_; }
  /// Narrows the added unknowns of a box to the ranges of what they stand for.
  bool lift(std::span<Interval> unknowns) { return form_.lift(unknowns); }
  /// Whether the unknown is an input or a slack, which the others follow.
  const std::vector<bool>& isGiven() const { return isGiven_; }
  /// About what a round spends. With preconditioning it grows as the square of the system's size.
  Work roundCost() const;
  /// The relatively widest stretch that the last round ruled out inside a side.
  std::optional<Gap> gap() const;
  /// Later rounds write themselves into `sweep`, unless it is null.
  void recordInto(RoundRecord* sweep) { record_ = sweep; }

private:
  bool start(std::span<const Interval> box);
  LinearRow enclose(const SeparableRow& row, int pieces);
  bool narrow(const LinearRow& row, int separableRow, int isolates);
  Task<bool> sweepRows();
  Task<bool> sweepCombinations();

  LinearizationOptions options_;
  SeparableForm form_;
  std::vector<bool> isGiven_;
  Box unknowns_;
  /// The unknowns at the start of the round.
  Box chordBox_;
  /// With one chord for each term.
  std::vector<LinearRow> rows_;
  std::vector<Gap> gaps_;
  GaussSeidel gaussSeidel_;
  RoundRecord* record_ = nullptr;
};

} // namespace leeway
