#include "core/contract/consistency/smear.hpp"

namespace leeway {

Smear::Smear(const Problem& problem, std::vector<int> slots)
    : tape_(problem.tape), slots_(std::move(slots)), jacobian_(tape_, problem.rowSlots),
      slopes_(tape_.size()), adjoints_(tape_.size()), votes_(tape_.size()) {}

void Smear::vote(int row, std::span<const Interval> ranges) {
  // Stands in for infinity, so that sums and shares stay finite.
  constexpr double vast = 1e100;
  smears_.clear();
  double sum = 0;
  const auto slopesOf = [&](int slot) { return slopes_[slot]; };
  jacobian_.chain(tape_, row, adjoints_, slopesOf, [&](int slot, Interval slope) {
    if (tape_[slot].op == Op::Variable) {
      smears_.emplace_back(slot,
                           std::min(slope.mag(), vast) * std::min(ranges[slot].width(), vast));
      sum += smears_.back().second;
    }
  });
  for (const auto& [slot, smear] : smears_) {
    votes_[slot] += sum > 0 ? smear / sum : 0;
  }
}

const std::vector<int>& Smear::rank(std::span<const Interval> ranges) {
  for (int slot = 0; slot < tape_.size(); ++slot) {
    if (arity(tape_[slot].op) > 0) {
      slopes_[slot] = tape_.partialsAt(slot, ranges);
    }
    votes_[slot] = 0;
  }
  for (int row = jacobian_.rows().columns; row < jacobian_.rows().size(); ++row) {
    vote(row, ranges);
  }
  std::sort(slots_.begin(), slots_.end(),
            [&](int a, int b) { return std::pair(votes_[a], b) > std::pair(votes_[b], a); });
  return slots_;
}

} // namespace leeway
