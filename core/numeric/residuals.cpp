#include "core/numeric/residuals.hpp"

#include <algorithm>
#include <cmath>

#include "core/lists/lists.hpp"
#include "core/system/part.hpp"

namespace leeway {

Tape tapeWithVariables(const System& part, std::span<const NodeId> roots) {
  return {part.graph, joined(allIndices(part.variables.size()), roots)};
}

Residuals::Residuals(const System& part, double size)
    : tape_(tapeWithVariables(part, rowNodes(part))),
      jacobian_(tape_, tape_.roots().subspan(part.variables.size())), size_(size),
      allowances_(count()), values_(tape_.size()), stepSlopes_(tape_.size()), noise_(count()),
      largestTerms_(count()) {
  ranges_ = mapped(rowRefsOf(part), [](const RowRef& ref) { return ref.range->outer(); });
}

void Residuals::evaluate(std::span<const double> point) { tape_.evaluate(point, values_); }

void Residuals::aimAt(int i, Interval range, double allowance) {
  ranges_[i] = range;
  allowances_[i] = allowance;
}

double Residuals::excess(int i) const {
  return value(i) - std::min(std::max(value(i), ranges_[i].lo), ranges_[i].hi);
}

void Residuals::differentiate() {
  differentiatedValues_ = values_;
  slopesAt(tape_, values_, stepSlopes_);
  std::fill(noise_.begin(), noise_.end(), 0.0);
  std::fill(largestTerms_.begin(), largestTerms_.end(), 1.0);
  jacobian_.compute(tape_, stepSlopes_, [&](int row, int slot, double slope) {
    noise_[row] += 0x1p-53 * std::abs(slope * values_[slot]);
    largestTerms_[row] = std::max(largestTerms_[row], std::abs(values_[slot]));
  });
}

void Residuals::linearise(std::span<const double> point) {
  evaluate(point);
  differentiate();
}

void Residuals::pose(Simplex& simplex, bool mayStay) const {
  simplex.load(slopes());
  for (int i = 0; i < count(); ++i) {
    simplex.limits[i] = hull(range(i) - value(i), mayStay ? Interval(0) : Interval::empty());
  }
}

double Residuals::tolerance(int i) const {
  // The cap keeps a huge slope, as at the vertex of an angle, from excusing a real error.
  return allowances_[i] +
         std::min(1e-11 * size_ * slopes().norm(i) + 16 * noise_[i], 1e-10 * largestTerms_[i]);
}

bool Residuals::allHold() const {
  for (int i = 0; i < count(); ++i) {
    if (excess(i) != 0 && !(std::abs(excess(i)) <= tolerance(i))) {
      return false;
    }
  }
  return true;
}

double Residuals::turn() const {
  const std::vector<double>& before = differentiatedValues_;
  double largest = 0;
  for (int slot = 0; slot < tape_.size(); ++slot) {
    const auto [op, a, b] = tape_[slot];
    if (op != Op::Hypot && op != Op::Atan2) {
      continue;
    }
    // A vector of almost no length has no direction worth keeping.
    const double square = before[a] * before[a] + before[b] * before[b];
    const double sideways = std::abs(before[a] * values_[b] - before[b] * values_[a]);
    const double change = std::abs(values_[a] - before[a]) + std::abs(values_[b] - before[b]);
    if (square > 1e-6 * change * change) {
      largest = std::max(largest, sideways / square);
    }
  }
  return largest;
}

} // namespace leeway
