#include "core/inner/paving/group_decider.hpp"

#include <cmath>

#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// These bound the memory and the time that one cell takes.
constexpr int mostPieces = 64;
constexpr int cutsPerCell = 4;
constexpr int cutsAtRoot = 16;
constexpr int piecesAtLast = 15;
/// Contracting so few pieces costs less than a numerical search that it may spare.
constexpr std::size_t fewPieces = 4;
/// An unbounded cell will not be halved, so it gets as many rounds as its halves would have had.
constexpr int unboundedRounds = 16;

bool shrinkToPieces(Box& box, const OpenGroup& open) {
  if (!open.pieces.empty()) {
    std::fill(box.begin(), box.end(), Interval::empty());
  }
  for (const Box& piece : open.pieces) {
    widenToHold(box, std::span(piece).last(box.size()));
  }
  return !open.pieces.empty();
}

} // namespace

GroupDecider::GroupDecider(const RegionProblem& problem) : problem_(problem), prover_(problem) {
  for (int group = 0; group < std::ssize(problem.groups); ++group) {
    refutations_.emplace_back(problem, prover_.search(group));
  }
}

void GroupDecider::restart(Cell& cell) const {
  for (OpenGroup& open : cell.groups) {
    open.witness = prover_.firstWitness(open.group);
  }
}

Task<bool> GroupDecider::open(Cell& cell) {
  for (int index = 0; index < std::ssize(problem_.groups); ++index) {
    const Group& group = problem_.groups[index];
    OpenGroup open{.group = index, .witness = prover_.firstWitness(index)};
    if (!group.readsBox) {
      const Box anywhere(cell.box.size(), Interval(0));
      const Outcome outcome = co_await prover_.prove(index, anywhere, open.witness, 1);
      if (outcome == Outcome::Proven) {
        continue;
      }
    }
    open.pieces.push_back(joined(itemsAt(problem_.outer, group.unknowns), cell.box));
    const int cuts = group.modalRow ? 0 : cutsAtRoot;
    co_await refutations_[index].prune(cell.box, open.pieces, cuts, false);
    if (!shrinkToPieces(cell.box, open)) {
      co_return false;
    }
    cell.groups.push_back(std::move(open));
  }
  co_return true;
}

/// Starts searches from a few of the pieces, which may lie on other branches.
Task<bool> GroupDecider::searchPieces(const Box& box, OpenGroup& open) {
  for (int tries = 0; tries < 2 && !open.pieces.empty(); ++tries) {
    turn_ = turn_ * 1'664'525 + 1'013'904'223;
    const Box& piece = open.pieces[(turn_ >> 8U) % open.pieces.size()];
    guess_ = open.witness;
    for (std::size_t i = 0; i < guess_.size(); ++i) {
      const Interval range = piece[i];
      // Off the middle, which is often a point of symmetry where a search cannot decide.
      const double share = 0.3 + 0.4 * std::fmod(0.618 * static_cast<double>(i + turn_ % 97), 1.0);
      guess_[i] = range.isBounded() ? range.lo + share * range.width()
                                    : std::clamp(guess_[i], range.lo, range.hi);
    }
    const bool found = co_await prover_.findWitness(open.group, box, guess_);
    if (found) {
      open.witness = guess_;
      co_return true;
    }
  }
  co_return false;
}

/// No witness is at hand, so the cell may lie outside. True if one turns up after all.
Task<bool> GroupDecider::tryToRefute(const Box& box, OpenGroup& open) {
  const bool bounded = diameterOf(box) < infinity;
  for (int round = 0; round < (bounded ? 1 : unboundedRounds) && !open.pieces.empty(); ++round) {
    const int room = mostPieces - static_cast<int>(open.pieces.size());
    co_await refutations_[open.group].prune(
        box, open.pieces, std::clamp(room, 0, bounded ? cutsPerCell : cutsAtRoot), bounded);
  }
  bool found = false;
  if (bounded) {
    found = co_await searchPieces(box, open);
  }
  co_return found;
}

Task<GroupDecider::Finding> GroupDecider::decide(Box& box, OpenGroup& open, bool last) {
  if (prover_.passesInnerTest(open.group, box)) {
    co_return Finding::Proven;
  }
  if (open.pieces.size() <= fewPieces) {
    co_await refutations_[open.group].prune(box, open.pieces, 0, false);
    if (!shrinkToPieces(box, open)) {
      co_return Finding::Impossible;
    }
  }
  bool found = false;
  if (diameterOf(box) < infinity) {
    found = co_await prover_.findWitness(open.group, box, open.witness);
  }
  if (!found) {
    found = co_await tryToRefute(box, open);
  }
  if (!found) {
    co_return shrinkToPieces(box, open) ? Finding::Open : Finding::Impossible;
  }
  bool proven = false;
  if (last) {
    const Outcome outcome = co_await prover_.prove(open.group, box, open.witness, piecesAtLast);
    proven = outcome == Outcome::Proven;
  } else {
    proven = co_await prover_.attempt(open.group, box);
  }
  co_return proven ? Finding::Proven : Finding::Open;
}

Task<bool> GroupDecider::narrow(Cell& cell, bool last) {
  for (auto open = cell.groups.begin(); open != cell.groups.end();) {
    Finding finding = Finding::Open;
    if (problem_.groups[open->group].readsBox) {
      finding = co_await decide(cell.box, *open, last);
    }
    if (finding == Finding::Impossible) {
      co_return false;
    }
    open = finding == Finding::Proven ? cell.groups.erase(open) : open + 1;
  }
  co_return true;
}

} // namespace leeway
