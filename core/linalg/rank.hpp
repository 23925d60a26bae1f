#pragma once

#include <vector>

#include "core/linalg/dense.hpp"
#include "core/linalg/sparse_rows.hpp"

// Both methods take the rows in order, so that a dependent row is always blamed on earlier ones. A
// library's factorisation with pivoting would not keep that order.

namespace leeway {

/// A sparse QR factorisation that takes one row at a time (George and Heath), for any size.
class RankCounter : public WorkTally {
public:
  using SparseVector = std::vector<SparseRows::Entry>;

  /// `pattern` tells how many columns there are, and which are crowded. Rows are scaled to a
  /// largest entry of 1, and a new pivot must stand well above what rounding leaves of a dependent
  /// row.
  explicit RankCounter(const SparseRows& pattern, double leastPivot = 1e-8);

  /// Whether the row is independent of those before.
  bool add(std::span<const SparseRows::Entry> entries);
  /// For a row that was added: a vector along which it grows while the others that were stay still.
  std::vector<double> motionOf(const SparseVector& row);

private:
  void rotate(SparseVector& pivot, SparseVector& row);

  double leastPivot_;
  std::vector<int> places_;
  std::vector<SparseVector> triangle_;
  SparseVector newPivot_;
  SparseVector newRow_;
};

/// Gauss-Jordan elimination of a dense matrix, which also tells how the rows combine.
struct RowReduction {
  /// For each row its column, or -1 if it depends on the rows before it.
  std::vector<int> pivots;
  /// Row i combines the original rows into the unit row of its pivot, or else into nothing.
  Matrix weights;

  /// Pivots come from the first `usable` columns. `matrix` is left reduced.
  Task<> run(Matrix& matrix, int usable);
  /// For a row without a pivot: the earlier rows of which it is a combination.
  std::vector<int> sourcesOf(int row) const;
};

} // namespace leeway
