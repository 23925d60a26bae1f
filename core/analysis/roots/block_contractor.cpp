#include "core/analysis/roots/block_contractor.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

// Shares of a side's width. The search time is flat around each of them.
constexpr double gainToPassOn = 0.2;
/// Linear programs repeat while they do as well as a cut.
constexpr double gainToRepeat = 0.5;
/// After shaving, they are tried again only if it has changed the box's scale.
constexpr double gainToRestart = 0.9;
constexpr int mostBlockRounds = 30;
/// The programs keep a dense inverse.
constexpr std::size_t mostProgramVariables = 200;

} // namespace

BlockContractor::BlockContractor(const System& system, const Block& block)
    : problem_(system.graph, mapped(block.rows, [&](int row) { return system.rows[row].node; }),
               block.variables),
      slots_(problem_.tape.roots().begin() + std::ssize(block.rows), problem_.tape.roots().end()),
      propagation_(problem_, gainToPassOn), smear_(problem_, slots_),
      shaving_(propagation_, smear_) {
  if (problem_.tape.variableSlots().size() <= mostProgramVariables) {
    programs_.emplace(problem_, slots_, problem_.arguments);
  }
}

std::vector<int> BlockContractor::rank(const Box& box) {
  return mapped(smear_.rank(problem_.read(box)), [&](int slot) { return problem_.tape[slot].a; });
}

/// Well within what the search calls small. Krawczyk's test supplies the last digits.
bool BlockContractor::hasConverged() const {
  return allOf(slots_, [&](int slot) {
    return ranges_[slot].width() <= 1e-11 * ranges_[slot].mig() + 1e-14;
  });
}

Task<bool> BlockContractor::narrowByPrograms() {
  bool isLeft = true;
  for (int round = 0; isLeft && programs_ && round < mostBlockRounds && !hasConverged(); ++round) {
    const Ranges before = ranges_;
    isLeft = co_await programs_->contract(ranges_);
    if (isLeft && ranges_ != before) {
      isLeft = co_await propagation_.contract(ranges_);
    }
    if (!hasShrunk(before, ranges_, slots_, gainToRepeat)) {
      break;
    }
  }
  co_return isLeft;
}

Task<bool> BlockContractor::narrow() {
  bool isLeft = co_await propagation_.contract(ranges_);
  for (int round = 0; isLeft && round < mostBlockRounds; ++round) {
    isLeft = co_await narrowByPrograms();
    if (!isLeft || hasConverged()) {
      break;
    }
    const Ranges before = ranges_;
    isLeft = co_await shaving_.contract(ranges_);
    if (!hasShrunk(before, ranges_, slots_, gainToRestart)) {
      break;
    }
  }
  co_return isLeft;
}

Task<bool> BlockContractor::contract(std::span<Interval> box) {
  ranges_ = problem_.read(box);
  const bool isLeft = co_await narrow();
  problem_.write(ranges_, box);
  co_return isLeft;
}

} // namespace leeway
