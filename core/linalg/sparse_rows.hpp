#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "core/lists/lists.hpp"

namespace leeway {

struct SparseRows {
  struct Entry {
    int column = 0;
    double value = 0;
  };

  int columns = 0;
  std::vector<int> starts{0};
  std::vector<Entry> entries;

  int size() const { return static_cast<int>(starts.size()) - 1; }
  std::span<const Entry> operator[](int row) const {
    return {entries.data() + starts[row], entries.data() + starts[row + 1]};
  }
  /// Makes a row of the entries added since the last.
  void endRow() { starts.push_back(static_cast<int>(entries.size())); }
  double times(int row, std::span<const double> x) const {
    double sum = 0;
    for (const auto [column, value] : (*this)[row]) {
      sum += value * x[column];
    }
    return sum;
  }
  /// The largest coefficient's size.
  double norm(int row) const {
    return highestOf((*this)[row], [](Entry entry) { return std::abs(entry.value); });
  }
};

} // namespace leeway
