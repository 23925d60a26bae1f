#include "core/contract/relaxation/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "core/contract/relaxation/tangent.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// In slots. Most quantities read a small part of a long tape, so a sweep passes over whole blocks.
constexpr int blockSize = 32;

std::vector<int> programSlots(const Problem& problem, std::span<const int> further) {
  std::vector<int> slots =
      joined(problem.rowSlots, filtered(further, [&](int slot) {
               return problem.required[slot] && arity(problem.tape[slot].op) > 0;
             }));
  sortUnique(slots);
  return slots;
}

/// A monotone function of a slot that has just been narrowed needs no program of its own.
std::optional<Interval> impliedRange(const Problem& problem, int slot,
                                     std::span<const int> narrowed,
                                     std::span<const Interval> ranges) {
  const Node& step = problem.tape[slot];
  if (arity(step.op) != 1 || !isInSorted(narrowed, step.a)) {
    return std::nullopt;
  }
  const Interval value = valueOf(step, ranges[step.a], ranges[step.a]);
  const bool isMonotone =
      problem.rowSlots.empty() ||
      !partialsOf(step, ranges[step.a], ranges[step.a], value).byA.contains(0.0);
  return isMonotone ? std::optional(value) : std::nullopt;
}

} // namespace

Relaxation::Relaxation(const Problem& problem, std::span<const int> further)
    : problem_(problem), jacobian_(problem.tape, programSlots(problem, further)),
      rowOf_(problem.tape.size(), -1), centres_(rowOf_.size()), slopes_(rowOf_.size()),
      remainders_(rowOf_.size()), radii_(rowOf_.size()), links_(rowOf_.size()),
      rounding_((4.0 * problem.tape.size() + 16) * 0x1p-52), limits_(jacobian_.rows().size()),
      rowRemainders_(limits_.size()), isTouched_(rowOf_.size() / blockSize + 1),
      adjoints_(blockSize * isTouched_.size()), costAdjoints_(rowOf_.size()),
      cost_(jacobian_.rows().columns), work_(4 * Work{jacobian_.cost()}) {
  for (int row = 0; row < jacobian_.rows().size(); ++row) {
    rowOf_[jacobian_.slotOf(row)] = row;
  }
}

void Relaxation::linearize(std::span<const Interval> ranges) {
  const Tape& tape = problem_.tape;
  double largestSize = 1;
  for (int slot = 0; slot < tape.size(); ++slot) {
    const Node& step = tape[slot];
    const Interval range = ranges[slot].isEmpty() ? Interval::entire() : ranges[slot];
    centres_[slot] = range.mid();
    const Interval deviation = range - centres_[slot];
    radii_[slot] = deviation.mag();
    slopes_[slot] = {0, 0};
    remainders_[slot] = deviation;
    double terms = 0;
    Link& link = links_[slot] = {slot, slot};
    if (arity(step.op) > 0) {
      const int second = secondOf(step);
      const TangentBand band = tangentBand(step, ranges[step.a], ranges[second], range);
      slopes_[slot] = band.slopes;
      link = {step.a, second, band.slopes};
      remainders_[slot] = band.offset - centres_[slot];
      if (band.slopes.byA != 0 || band.slopes.byB != 0) {
        terms =
            std::abs(band.slopes.byA) * radii_[step.a] + std::abs(band.slopes.byB) * radii_[second];
      }
    }
    link.middle = remainders_[slot].mid();
    link.spread = addUp((remainders_[slot] - link.middle).mag(),
                        mulUp(rounding_, terms + remainders_[slot].mag()));
    largestSize = std::isfinite(radii_[slot]) ? std::max(largestSize, radii_[slot]) : largestSize;
    work_ += problem_.isNonlinear(slot) ? 40 : 6;
  }
  underflow_ = largestSize * smallestNormal;

  std::fill(rowRemainders_.begin(), rowRemainders_.end(), Interval(0));
  jacobian_.compute(tape, slopes_, [&](int row, int slot, double slope) {
    if (slope != 0 && tape[slot].op != Op::Variable) {
      // These only guide the simplex method, so they are not rounded outward.
      const auto [lo, hi] = remainders_[slot];
      rowRemainders_[row].lo += slope * (slope > 0 ? lo : hi);
      rowRemainders_[row].hi += slope * (slope > 0 ? hi : lo);
    }
  });
  for (int row = 0; row < std::ssize(rowRemainders_); ++row) {
    if (!std::isfinite(rowRemainders_[row].hi - rowRemainders_[row].lo)) {
      jacobian_.clearRow(row);
      rowRemainders_[row] = Interval(0);
    }
  }
  work_ += jacobian_.cost();
  simplex_.load(jacobian_.rows());
}

void Relaxation::limit(std::span<const Interval> ranges) {
  for (int row = 0; row < std::ssize(limits_); ++row) {
    limit(jacobian_.slotOf(row), ranges[jacobian_.slotOf(row)]);
  }
}

void Relaxation::limit(int slot, Interval range) {
  if (const int row = rowOf_[slot]; row >= 0) {
    limits_[row] = range - centres_[slot];
    simplex_.limits[row] = limits_[row] - rowRemainders_[row];
    work_ += 2;
  }
}

// Let d be each slot less its centre, and s the seeds: `factor` at the slot, minus the multiplier
// at each row. For any numbers m,
//
//   Σ s_k·d_k = Σ m_k·(d_k − slopes_k·d_arguments) + Σ e_k·d_k,
//   where e_k = s_k + Σ m_user·slope_user − m_k.
//
// The bracket lies in remainders_[k]. The reverse sweep below chooses m to make e zero but for
// rounding, so a step that several rows share counts once, with its net weight. Every sum has fewer
// than 4n + 16 terms for n steps, so all rounding, that of e included, is below `rounding_` of the
// sum of the sizes of all products. The links hold the steps' share of that. What underflows is
// below `underflow_`.
Interval Relaxation::combine(int slot, double factor,
                             std::span<const Simplex::Multiplier> multipliers) {
  for (int block = 0; block < std::ssize(isTouched_); ++block) {
    if (std::exchange(isTouched_[block], 0) != 0) {
      std::fill_n(adjoints_.begin() + blockSize * block, blockSize, 0.0);
    }
  }
  const Link* const links = links_.data();
  double* const adjoints = adjoints_.data();
  char* const isTouched = isTouched_.data();
  adjoints[slot] = factor;
  isTouched[slot / blockSize] = 1;
  double size = factor == 0 ? 0 : std::abs(factor) * radii_[slot];
  Interval rowSum(0);
  for (const auto [row, multiplier] : multipliers) {
    const int rowSlot = jacobian_.slotOf(row);
    adjoints[rowSlot] -= multiplier;
    isTouched[rowSlot / blockSize] = 1;
    size += std::abs(multiplier) * radii_[rowSlot];
    rowSum += multiplier * limits_[row];
  }
  double sum = 0;
  double spread = 0;
  for (int block = static_cast<int>(isTouched_.size()) - 1; block >= 0; --block) {
    if (isTouched[block] == 0) {
      continue;
    }
    for (int k = blockSize * (block + 1) - 1; k >= blockSize * block; --k) {
      if (const double adjoint = adjoints[k]; adjoint != 0) {
        const auto [a, b, slopes, middle, own] = links[k];
        sum += adjoint * middle;
        spread += std::abs(adjoint) * own;
        adjoints[a] += adjoint * slopes.byA;
        adjoints[b] += adjoint * slopes.byB;
        isTouched[static_cast<unsigned>(a) / blockSize] =
            isTouched[static_cast<unsigned>(b) / blockSize] = 1;
      }
    }
    work_ += blockSize * 2 / 3;
  }
  work_ += 10 + std::ssize(isTouched_) / 2 + 2 * std::ssize(multipliers);
  const double error = (spread + rounding_ * size) * (1 + rounding_) + underflow_;
  if (!std::isfinite(sum + error)) {
    return Interval::entire();
  }
  return rowSum + sum + Interval(-error, error);
}

double Relaxation::highest(int slot, double sense) {
  chainSlopes(problem_.tape, slopes_, slot, sense, costAdjoints_, cost_);
  work_ += slot / 2;
  if (!simplex_.maximize(cost_) && !combine(0, 0, simplex_.contradiction()).contains(0.0)) {
    return -infinity;
  }
  return (combine(slot, sense, simplex_.multipliers()) + sense * centres_[slot]).hi;
}

Interval Relaxation::range(int slot) {
  if (problem_.rowSlots.empty()) {
    // Without rows no multipliers are needed, and one sweep gives both ends.
    return combine(slot, 1, {}) + centres_[slot];
  }
  const double lo = -highest(slot, -1);
  return lo == infinity ? Interval::empty() : oriented(lo, highest(slot, 1), 1);
}

double Relaxation::blame(int slot) const {
  return adjoints_[slot] == 0 ? 0 : std::abs(adjoints_[slot]) * remainders_[slot].width();
}

double Relaxation::optimum(int column) const {
  return centres_[jacobian_.slotOf(column)] + simplex_.point()[column];
}

Task<bool> tighten(Relaxation& relaxation, std::span<const int> slots, std::span<Interval> ranges,
                   Work limit) {
  for (const int slot : slots) {
    Interval& range = ranges[slot];
    if (range.isEmpty() || !range.isBounded() || range.width() <= 0x1p-50 * range.mag()) {
      continue;
    }
    const std::optional<Interval> implied = impliedRange(relaxation.problem(), slot, slots, ranges);
    range = intersect(range, implied ? *implied : relaxation.range(slot));
    const Work spent = co_await spend(relaxation.takeWork());
    if (range.isEmpty() || spent >= limit) {
      co_return !range.isEmpty();
    }
    relaxation.limit(slot, range);
  }
  co_return true;
}

} // namespace leeway
