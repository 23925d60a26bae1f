#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/job/task.hpp"
#include "core/linalg/sparse_rows.hpp"

namespace leeway {

/// Stored by rows. It keeps its memory from one use to the next.
class Matrix {
public:
  Matrix() = default;
  Matrix(int rows, int columns) { reset(rows, columns); }
  explicit Matrix(const SparseRows& sparse);

  void reset(int rows, int columns) {
    rows_ = rows;
    columns_ = columns;
    cells_.assign(static_cast<std::size_t>(rows) * columns, 0);
  }
  int rows() const { return rows_; }
  int columns() const { return columns_; }
  double& operator()(int row, int column) { return cells_[row * columns_ + column]; }
  double operator()(int row, int column) const { return cells_[row * columns_ + column]; }
  std::span<const double> operator[](int row) const {
    return std::span(cells_).subspan(static_cast<std::size_t>(row) * columns_, columns_);
  }
  double* data() { return cells_.data(); }

  void setRow(int row, std::span<const SparseRows::Entry> entries);
  void scaleRow(int row, double factor);
  void subtractRow(int row, int other, double factor);
  /// The column of the row's largest entry, among the first `usable`.
  int largestInRow(int row, int usable) const;

private:
  int rows_ = 0;
  int columns_ = 0;
  std::vector<double> cells_;
};

/// Replaces `right` by the solution, and spoils `matrix`. Returns the sign of its determinant,
/// which is 0 if it is singular or not finite.
int solveSquare(Matrix& matrix, Matrix& right);
/// None if the matrix is singular or not finite.
std::optional<Matrix> inverseOf(Matrix matrix);

/// Replaces `right` by the solution, and spoils `matrix`. False unless that is positive definite.
/// Adds to `work`.
bool solvePositive(Matrix& matrix, Matrix& right, Work& work);

} // namespace leeway
