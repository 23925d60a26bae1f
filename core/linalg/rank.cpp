#include "core/linalg/rank.hpp"

#include <algorithm>
#include <cmath>

#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// Elimination leaves more of a dependent row than rotations do.
constexpr double leastEliminatedPivot = 1e-7;
constexpr double roundingNoise = 1e-15;
/// A column that this many rows share would fill the triangle unless it came last.
constexpr int crowdedColumn = 32;

} // namespace

RankCounter::RankCounter(const SparseRows& pattern, double leastPivot)
    : leastPivot_(leastPivot), places_(pattern.columns), triangle_(pattern.columns) {
  std::vector<int> uses(pattern.columns);
  for (const SparseRows::Entry& entry : pattern.entries) {
    ++uses[entry.column];
  }
  std::vector<int> order = allIndices(uses.size());
  std::stable_partition(order.begin(), order.end(),
                        [&](int column) { return uses[column] < crowdedColumn; });
  assignAt(places_, order, allIndices(order.size()));
}

bool RankCounter::add(std::span<const SparseRows::Entry> entries) {
  SparseVector row(entries.begin(), entries.end());
  double largest = 0;
  for (SparseRows::Entry& entry : row) {
    entry.column = places_[entry.column];
    largest = std::max(largest, std::abs(entry.value));
  }
  std::sort(row.begin(), row.end(), [](auto a, auto b) { return a.column < b.column; });
  for (SparseRows::Entry& entry : row) {
    entry.value = std::isnormal(largest) ? entry.value / largest : 0;
  }
  while (!row.empty()) {
    SparseVector& pivot = triangle_[row.front().column];
    if (std::abs(row.front().value) < (pivot.empty() ? leastPivot_ : roundingNoise)) {
      row.erase(row.begin());
    } else if (pivot.empty()) {
      pivot = row;
      return true;
    } else {
      rotate(pivot, row);
    }
  }
  return false;
}

// With A = QR and A·v a unit vector, Rᵀ·R·v is that row of A. Columns without a pivot stay still.
std::vector<double> RankCounter::motionOf(const SparseVector& row) {
  std::vector<double> placed(places_.size());
  for (const auto [column, value] : row) {
    placed[places_[column]] = value;
  }
  for (std::size_t place = 0; place < placed.size(); ++place) {
    const SparseVector& pivot = triangle_[place];
    placed[place] = pivot.empty() ? 0 : placed[place] / pivot.front().value;
    for (std::size_t i = 1; i < pivot.size() && placed[place] != 0; ++i) {
      placed[pivot[i].column] -= pivot[i].value * placed[place];
    }
  }
  for (std::size_t place = placed.size(); place-- > 0;) {
    const SparseVector& pivot = triangle_[place];
    for (std::size_t i = 1; i < pivot.size(); ++i) {
      placed[place] -= pivot[i].value * placed[pivot[i].column];
    }
    placed[place] = pivot.empty() ? 0 : placed[place] / pivot.front().value;
    work_ += 1 + std::ssize(pivot) / 2;
  }
  return itemsAt(placed, places_);
}

/// A Givens rotation that clears the first entry of `row`.
void RankCounter::rotate(SparseVector& pivot, SparseVector& row) {
  const double length = std::hypot(pivot.front().value, row.front().value);
  const double c = pivot.front().value / length;
  const double s = row.front().value / length;
  newPivot_.assign(1, {pivot.front().column, length});
  newRow_.clear();
  for (auto p = pivot.begin() + 1, r = row.begin() + 1; p != pivot.end() || r != row.end();) {
    const int column =
        r == row.end() || (p != pivot.end() && p->column < r->column) ? p->column : r->column;
    const double a = p != pivot.end() && p->column == column ? (p++)->value : 0;
    const double b = r != row.end() && r->column == column ? (r++)->value : 0;
    newPivot_.push_back({column, c * a + s * b});
    if (std::abs(c * b - s * a) > roundingNoise) {
      newRow_.push_back({column, c * b - s * a});
    }
  }
  work_ += 6 + 2 * std::ssize(newPivot_);
  pivot.swap(newPivot_);
  row.swap(newRow_);
}

std::vector<int> RowReduction::sourcesOf(int row) const {
  const double heaviest = std::abs(weights(row, weights.largestInRow(row, row + 1)));
  return indicesWhere(weights[row].first(row),
                      [&](double weight) { return std::abs(weight) > 1e-8 * heaviest; });
}

Task<> RowReduction::run(Matrix& matrix, int usable) {
  const int rows = matrix.rows();
  pivots.assign(rows, -1);
  weights.reset(rows, rows);
  for (int row = 0; row < rows; ++row) {
    const int columns = matrix.columns();
    const double size = columns == 0 ? 0 : std::abs(matrix(row, matrix.largestInRow(row, columns)));
    weights(row, row) = size > 0 ? 1 / size : 1;
    matrix.scaleRow(row, weights(row, row));
  }
  for (int row = 0; row < rows && usable > 0; ++row) {
    const int pivot = matrix.largestInRow(row, usable);
    if (!(std::abs(matrix(row, pivot)) > leastEliminatedPivot)) {
      continue;
    }
    pivots[row] = pivot;
    weights.scaleRow(row, 1 / matrix(row, pivot));
    matrix.scaleRow(row, 1 / matrix(row, pivot));
    Work changed = 1;
    for (int other = 0; other < rows; ++other) {
      const double factor = matrix(other, pivot);
      if (other != row && factor != 0 && (other > row || pivots[other] >= 0)) {
        matrix.subtractRow(other, row, factor);
        weights.subtractRow(other, row, factor);
        ++changed;
      }
    }
    co_await spend(changed * (rows + usable + 8) / 6);
  }
}

} // namespace leeway
