#include "core/inner/growth/largest_box.hpp"

#include <cmath>

#include "core/linalg/dense.hpp"

// The unknowns are how far the box reaches below and above the inside point on each side, in units
// of the limits' widths. A cut is linear in them, as its worst corner is known from its signs, and
// the logarithm of the volume is concave. So Newton's method on a logarithmic barrier solves it.

namespace leeway {
namespace {

/// constant + weights · reaches, which must stay positive.
struct BarrierTerm {
  std::vector<double> weights;
  double constant = 0;
  /// How much its logarithm counts, besides as a barrier.
  double worth = 0;

  double at(std::span<const double> reaches) const {
    return std::inner_product(weights.begin(), weights.end(), reaches.begin(), constant);
  }
};

std::vector<BarrierTerm> termsOf(const Box& limits, std::span<const Cut> cuts,
                                 std::span<const double> inside, bool hold) {
  const int count = 2 * static_cast<int>(limits.size());
  std::vector<BarrierTerm> terms;
  const auto add = [&](double constant) -> BarrierTerm& {
    terms.push_back({std::vector<double>(count), constant});
    return terms.back();
  };
  for (int end = 0; end < count; ++end) {
    const Interval limit = limits[end / 2];
    const double room = end % 2 == 0 ? inside[end / 2] - limit.lo : limit.hi - inside[end / 2];
    add(std::max(room / limit.width(), 1e-12)).weights[end] = -1;
    if (hold) {
      // Among boxes of about equal volume, the one that has the point near its middle.
      BarrierTerm& reach = add(0);
      reach.weights[end] = 1;
      reach.worth = 0.005;
    }
    if (end % 2 == 0) {
      BarrierTerm& width = add(0);
      width.weights[end] = width.weights[end + 1] = 1;
      width.worth = 1;
    }
  }
  for (const Cut& cut : cuts) {
    BarrierTerm& term = add(0);
    double size = 0;
    for (int side = 0; 2 * side < count; ++side) {
      const double rise = cut.normal[side] * limits[side].width();
      term.weights[2 * side + (rise > 0 ? 1 : 0)] = -std::abs(rise);
      size += std::abs(rise);
    }
    term.constant = std::max(cut.offset - cut.heightOf(inside), 1e-12 * size + smallestNormal);
  }
  return terms;
}

/// Returns false once it has converged.
bool takeNewtonStep(const std::vector<BarrierTerm>& terms, double barrier,
                    std::vector<double>& reaches, Work& work) {
  work += std::ssize(terms) * std::ssize(reaches);
  const int count = static_cast<int>(reaches.size());
  Matrix hessian(count, count);
  Matrix step(count, 1);
  for (const BarrierTerm& term : terms) {
    const double inverse = 1 / term.at(reaches);
    const double weight = term.worth + barrier;
    for (int i = 0; i < count; ++i) {
      const double slope = term.weights[i] * inverse;
      step(i, 0) += weight * slope;
      for (int j = 0; slope != 0 && j < count; ++j) {
        hessian(i, j) += weight * slope * term.weights[j] * inverse;
      }
    }
  }
  if (!solvePositive(hessian, step, work)) {
    return false;
  }
  double steepest = 0;
  double largest = 0;
  for (const BarrierTerm& term : terms) {
    const double change =
        (term.at({step.data(), reaches.size()}) - term.constant) / term.at(reaches);
    steepest = std::max(steepest, -change);
    largest = std::max(largest, std::abs(change));
  }
  for (int i = 0; i < count; ++i) {
    reaches[i] += step(i, 0) * (steepest > 0.8 ? 0.8 / steepest : 1);
  }
  return largest > 0.2;
}

} // namespace

Box largestBox(const Box& limits, std::span<const Cut> cuts, std::span<const double> inside,
               bool hold, Work& work) {
  const std::vector<BarrierTerm> terms = termsOf(limits, cuts, inside, hold);
  double start = 1;
  for (const BarrierTerm& term : terms) {
    const double fall = -std::accumulate(term.weights.begin(), term.weights.end(), 0.0);
    start = fall > 0 ? std::min(start, 0.5 * term.constant / fall) : start;
  }
  std::vector<double> reaches(2 * limits.size(), start);

  for (const double barrier : {1e-1, 1e-2, 1e-3, 1e-4}) {
    for (int steps = 0; steps < 60 && takeNewtonStep(terms, barrier, reaches, work);) {
      ++steps;
    }
  }
  Box box;
  for (std::size_t side = 0; side < limits.size(); ++side) {
    const double unit = limits[side].width();
    box.emplace_back(inside[side] - unit * reaches[2 * side],
                     inside[side] + unit * reaches[2 * side + 1]);
  }
  return box;
}

} // namespace leeway
