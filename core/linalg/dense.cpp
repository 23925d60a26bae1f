#include "core/linalg/dense.hpp"

#include <cmath>
#include <numeric>

#include "core/linalg/vectors.hpp"

namespace leeway {

Matrix::Matrix(const SparseRows& sparse) : Matrix(sparse.size(), sparse.columns) {
  for (int row = 0; row < rows_; ++row) {
    setRow(row, sparse[row]);
  }
}

void Matrix::setRow(int row, std::span<const SparseRows::Entry> entries) {
  std::fill_n(cells_.begin() + row * columns_, columns_, 0.0);
  for (const auto [column, value] : entries) {
    (*this)(row, column) = value;
  }
}

void Matrix::scaleRow(int row, double factor) {
  for (int column = 0; column < columns_; ++column) {
    (*this)(row, column) *= factor;
  }
}

void Matrix::subtractRow(int row, int other, double factor) {
  addMultiple({data() + row * columns_, static_cast<std::size_t>(columns_)}, -factor,
              (*this)[other]);
}

int Matrix::largestInRow(int row, int usable) const {
  int best = 0;
  for (int column = 1; column < usable; ++column) {
    best = std::abs((*this)(row, column)) > std::abs((*this)(row, best)) ? column : best;
  }
  return best;
}

// Gaussian elimination with partial pivoting. It skips zeros, and allocates nothing.
int solveSquare(Matrix& matrix, Matrix& right) {
  const int size = matrix.rows();
  int sign = 1;
  for (int step = 0; step < size; ++step) {
    int best = step;
    for (int row = step + 1; row < size; ++row) {
      best = std::abs(matrix(row, step)) > std::abs(matrix(best, step)) ? row : best;
    }
    const double pivot = matrix(best, step);
    if (!std::isnormal(pivot)) {
      return 0;
    }
    sign = (pivot < 0) != (best != step) ? -sign : sign;
    for (Matrix* side : {&matrix, &right}) {
      for (int column = 0; column < side->columns(); ++column) {
        std::swap((*side)(step, column), (*side)(best, column));
        (*side)(step, column) /= pivot;
      }
    }
    for (int row = step + 1; row < size; ++row) {
      if (const double factor = matrix(row, step); factor != 0) {
        matrix.subtractRow(row, step, factor);
        right.subtractRow(row, step, factor);
      }
    }
  }
  for (int row = size - 1; row >= 0; --row) {
    for (int later = row + 1; later < size; ++later) {
      if (matrix(row, later) != 0) {
        right.subtractRow(row, later, matrix(row, later));
      }
    }
  }
  return sign;
}

std::optional<Matrix> inverseOf(Matrix matrix) {
  Matrix inverse(matrix.rows(), matrix.rows());
  for (int i = 0; i < matrix.rows(); ++i) {
    inverse(i, i) = 1;
  }
  return solveSquare(matrix, inverse) != 0 ? std::optional(std::move(inverse)) : std::nullopt;
}

// Cholesky's method, which skips the zeros before each row's first entry. A sketch's matrices are
// tiny or nearly banded, and are factored thousands of times: for both, that is several times
// quicker than a library's dense or sparse factorisation.
bool solvePositive(Matrix& matrix, Matrix& right, Work& work) {
  const int size = matrix.rows();
  std::vector<int> starts(size);
  for (int i = 0; i < size; ++i) {
    while (starts[i] < i && matrix(i, starts[i]) == 0) {
      ++starts[i];
    }
    for (int j = starts[i]; j <= i; ++j) {
      const int from = std::max(starts[i], starts[j]);
      const double rest =
          matrix(i, j) - std::inner_product(&matrix(i, from), &matrix(i, j), &matrix(j, from), 0.0);
      matrix(i, j) = j < i ? rest / matrix(j, j) : std::sqrt(rest);
    }
    const Work band = i - starts[i] + 1;
    work += 8 + size / 6 + band * (band + 4 * Work{right.columns()}) / 4;
  }
  bool finite = true;
  for (int column = 0; column < right.columns(); ++column) {
    for (int i = 0; i < size; ++i) {
      for (int j = starts[i]; j < i; ++j) {
        right(i, column) -= matrix(i, j) * right(j, column);
      }
      right(i, column) /= matrix(i, i);
    }
    for (int i = size - 1; i >= 0; --i) {
      right(i, column) /= matrix(i, i);
      finite = finite && std::isfinite(right(i, column));
      for (int j = starts[i]; j < i; ++j) {
        right(j, column) -= matrix(i, j) * right(i, column);
      }
    }
  }
  return finite;
}

} // namespace leeway
