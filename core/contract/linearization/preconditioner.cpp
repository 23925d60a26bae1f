#include "core/contract/linearization/preconditioner.hpp"

#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Beyond this many rows or unknowns a dense decomposition would take longer than a frame.
constexpr int largestSvd = 64;

/// The unknowns that follow will shrink, so a combination should cancel them nearly exactly.
constexpr double followerWeight = 1000;

/// Plain least squares would put errors on exact rows, such as those that define added unknowns.
constexpr double exactRowWeight = 1000;

/// A row whose multiplier is this much smaller than the largest is left out of a combination. The
/// factorisation is no more accurate, and without such rows the combination stays sparse.
constexpr double negligibleMultiplier = 1e-13;

bool isBoundedOn(const LinearRow& row, std::span<const Interval> box) {
  return row.range.isBounded() && allOf(row.entries, [&](const LinearEntry& entry) {
           return (entry.coefficient * box[entry.unknown]).mag() < 1e150;
         });
}

} // namespace

Preconditioner::Preconditioner(Preconditioning kind, std::span<const LinearRow> rows,
                               std::span<const Interval> box, const std::vector<bool>& isGiven)
    : matrix_{.columns = static_cast<int>(box.size())}, isHeld_(box.size()), columns_(box.size()),
      sums_(box.size()) {
  const bool isWeighted = kind == Preconditioning::Weighted;
  const bool isDense = !isWeighted && std::max(rows.size(), box.size()) <= largestSvd;
  std::vector<double> weights(box.size());
  for (int j = 0; j < std::ssize(box); ++j) {
    const double width = std::min(box[j].width(), 1e150);
    weights[j] = isGiven[j] ? (isWeighted ? width : 0) : (isWeighted ? width * followerWeight : 1);
  }
  for (const LinearRow& row : rows) {
    if (isBoundedOn(row, box)) {
      addRow(row, weights, isWeighted, isDense);
    }
  }
  if (!rows_.empty()) {
    inverse_ = isDense ? invertBySvd(matrix_) : invertSparsely(matrix_);
    work_ = inverse_->setUpCost;
  }
}

// Weighted, the multipliers p for unknown j minimise the sum of squares of (pA - e_j)_k wid(x_k)
// and p_i wid(b_i): the widths that reach x_j. So each row's range gets a column of its own.
void Preconditioner::addRow(const LinearRow& row, std::span<const double> weights, bool isWeighted,
                            bool isDense) {
  double size = isWeighted ? row.range.width() : 0;
  bool isExact = row.range.width() <= 1e-12 * row.range.mag();
  for (const LinearEntry& entry : row.entries) {
    size = std::max(size, entry.coefficient.mag() * weights[entry.unknown]);
    isExact = isExact && weights[entry.unknown] != 0;
  }
  if (!isWeighted) {
    // The sparse factorisation squares the rows' sizes, and would lose the small ones.
    size = (isDense ? 1 : size) / (isExact ? exactRowWeight : 1);
  }
  if (!std::isfinite(1 / size)) {
    return;
  }
  for (const LinearEntry& entry : row.entries) {
    const double value = entry.coefficient.mid() * weights[entry.unknown] / size;
    columns_[entry.unknown].emplace_back(static_cast<int>(rows_.size()), entry.coefficient.mid());
    if (value != 0) {
      matrix_.entries.push_back({entry.unknown, value});
      isHeld_[entry.unknown] = true;
    }
  }
  if (isWeighted) {
    matrix_.entries.push_back({matrix_.columns++, row.range.width() / size});
  }
  rows_.push_back(&row);
  rowScales_.push_back(1 / size);
  matrix_.endRow();
}

std::optional<LinearRow> Preconditioner::isolate(int unknown, std::span<const Interval> box) {
  if (!isHeld_[unknown]) {
    return std::nullopt;
  }
  const std::span<const double> multipliers = inverse_->row(unknown);
  work_ += inverse_->rowCost + std::ssize(sums_);
  const double largest = largestSize(multipliers);
  // Scaled so that the unknown's own coefficient is near 1.
  double own = 0;
  for (const auto& [row, coefficient] : columns_[unknown]) {
    own += multipliers[row] * rowScales_[row] * coefficient;
  }
  LinearRow combined;
  std::fill(sums_.begin(), sums_.end(), Interval(0));
  for (int i = 0; i < std::ssize(rows_); ++i) {
    const double multiplier = multipliers[i] * rowScales_[i] / own;
    if (!std::isfinite(multiplier)) {
      return std::nullopt;
    }
    if (std::abs(multipliers[i]) > negligibleMultiplier * largest) {
      combined.range += multiplier * rows_[i]->range;
      for (const LinearEntry& entry : rows_[i]->entries) {
        sums_[entry.unknown] += multiplier * entry.coefficient;
      }
      work_ += 2 * std::ssize(rows_[i]->entries) + 2;
    }
  }
  const double negligible = 1e-5 * combined.range.width();
  for (int k = 0; k < std::ssize(sums_); ++k) {
    if (sums_[k] == Interval(0)) {
      continue;
    }
    if (k != unknown && (sums_[k].mag() * box[k].width() <= negligible || sums_[k].mag() < 1e-12)) {
      combined.range -= sums_[k] * box[k];
    } else {
      combined.entries.push_back({k, sums_[k], {}});
    }
  }
  return combined;
}

} // namespace leeway
