#pragma once

#include "core/contract/linearization/gauss_seidel.hpp"
#include "core/linalg/inverse.hpp"

namespace leeway {

enum class Preconditioning {
  None,
  /// The pseudo-inverse of the coefficients, as in least squares.
  Svd,
  /// The same after weighting rows and columns by their widths, so that a narrow row counts for
  /// more than a wide one and units do not matter.
  Weighted,
};

/// Combines rows so that one unknown dominates each combination. Every solution of the rows
/// satisfies the combinations, as they are formed in interval arithmetic. Rows that have an
/// unbounded unknown or range are left out. Pieces are ignored.
class Preconditioner : public WorkTally {
public:
  /// `isGiven` marks the unknowns that the others follow: inputs and slacks. `rows` must outlive
  /// this object.
  Preconditioner(Preconditioning kind, std::span<const LinearRow> rows,
                 std::span<const Interval> box, const std::vector<bool>& isGiven);

  /// The combination that isolates `unknown`, if any row holds it. Entries that are too small to
  /// matter on `box` are moved into the range.
  std::optional<LinearRow> isolate(int unknown, std::span<const Interval> box);

private:
  void addRow(const LinearRow& row, std::span<const double> weights, bool isWeighted, bool isDense);

  std::vector<const LinearRow*> rows_;
  std::vector<double> rowScales_;
  SparseRows matrix_;
  std::vector<bool> isHeld_;
  /// For each unknown, the rows that it is in, with its coefficient there.
  std::vector<std::vector<std::pair<int, double>>> columns_;
  std::unique_ptr<PseudoInverse> inverse_;
  std::vector<Interval> sums_;
};

} // namespace leeway
