#include "core/inner/dense.hpp"

#include <cmath>

#include <Eigen/Cholesky>

namespace leeway {
namespace {

void scaleRow(Table& table, int row, double factor) {
  for (int column = 0; column < table.columns(); ++column) {
    table(row, column) *= factor;
  }
}

void subtractRow(Table& table, int row, int other, double factor) {
  for (int column = 0; column < table.columns(); ++column) {
    table(row, column) -= factor * table(other, column);
  }
}

int largestInRow(const Table& table, int row, int columns) {
  int best = 0;
  for (int column = 1; column < columns; ++column) {
    if (std::abs(table(row, column)) > std::abs(table(row, best))) {
      best = column;
    }
  }
  return best;
}

} // namespace

bool solvePositive(Table& matrix, Table& right) {
  const int size = matrix.rows();
  Eigen::Map<Eigen::MatrixXd> square(matrix.data(), size, size);
  const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> factors(square);
  if (factors.info() != Eigen::Success) {
    return false;
  }
  Eigen::VectorXd column(size);
  for (int j = 0; j < right.columns(); ++j) {
    for (int i = 0; i < size; ++i) {
      column[i] = right(i, j);
    }
    factors.solveInPlace(column);
    for (int i = 0; i < size; ++i) {
      right(i, j) = column[i];
    }
  }
  return column.allFinite();
}

void Elimination::run(Table& matrix, int usable) {
  const int rows = matrix.rows();
  pivots.assign(rows, -1);
  weights.reset(rows, rows);
  for (int row = 0; row < rows; ++row) {
    const double size = std::abs(matrix(row, largestInRow(matrix, row, matrix.columns())));
    weights(row, row) = size > 0 ? 1 / size : 1;
    scaleRow(matrix, row, weights(row, row));
  }
  constexpr double negligible = 1e-7;
  for (int row = 0; row < rows && usable > 0; ++row) {
    const int pivot = largestInRow(matrix, row, usable);
    if (!(std::abs(matrix(row, pivot)) > negligible)) {
      continue;
    }
    pivots[row] = pivot;
    scaleRow(weights, row, 1 / matrix(row, pivot));
    scaleRow(matrix, row, 1 / matrix(row, pivot));
    for (int other = 0; other < rows; ++other) {
      const double factor = matrix(other, pivot);
      if (other != row && factor != 0 && (other > row || pivots[other] >= 0)) {
        subtractRow(matrix, other, row, factor);
        subtractRow(weights, other, row, factor);
      }
    }
  }
}

} // namespace leeway
