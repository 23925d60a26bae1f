#include "core/linalg/sparse_rows.hpp"

#include <cmath>

#include "core/lists/lists.hpp"

namespace leeway {

double SparseRows::times(int row, std::span<const double> x) const {
  double sum = 0;
  for (const auto [column, value] : (*this)[row]) {
    sum += value * x[column];
  }
  return sum;
}

double SparseRows::norm(int row) const {
  return highestOf((*this)[row], [](Entry entry) { return std::abs(entry.value); });
}

} // namespace leeway
