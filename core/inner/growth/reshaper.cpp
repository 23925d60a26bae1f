#include "core/inner/growth/reshaper.hpp"

#include <cmath>

#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// A box that takes more pieces lies too near the edge, and is proposed again with more margin.
constexpr int piecesPerBox = 1500;
constexpr int mostCuttingRounds = 12;

Box shrunk(const Box& box, double share) {
  return mapped(box, [&](Interval side) {
    return Interval(std::lerp(side.lo, side.mid(), share), std::lerp(side.hi, side.mid(), share));
  });
}

/// Something that the corners miss stands in the way of a face, which then stays where it is.
bool fenceOff(const Box& box, std::span<const double> suspect, Box& limits) {
  int worst = -1;
  double farthest = 0;
  for (int side = 0; side < std::ssize(box); ++side) {
    const double beyond = std::max(box[side].lo - suspect[side], suspect[side] - box[side].hi);
    if (beyond > farthest * limits[side].width()) {
      farthest = beyond / limits[side].width();
      worst = side;
    }
  }
  if (worst >= 0) {
    const Interval face = box[worst];
    limits[worst] =
        intersect(limits[worst], suspect[worst] < face.lo ? Interval(face.lo, infinity)
                                                          : Interval(-infinity, face.hi));
  }
  return worst >= 0 && !limits[worst].isPoint();
}

} // namespace

double volumeRatio(const Box& box, const Box& other) {
  double ratio = 1;
  for (int side = 0; side < std::ssize(box); ++side) {
    ratio *= box[side].width() / std::max(other[side].width(), smallestNormal);
  }
  return ratio;
}

/// Adds cuts until the corners of the largest box all but meet them.
Task<Box> Reshaper::propose(const Box& box, const Box& limits, std::span<const double> held) {
  const std::vector<double> middle = middleOf(box);
  std::vector<double> corner;
  Box proposal;
  for (int round = 0; round < mostCuttingRounds; ++round) {
    Work work = 0;
    proposal =
        largestBox(limits, cuts_, held.empty() ? std::span(middle) : held, !held.empty(), work);
    const Work spent = co_await spend(work);
    if (spent > workLimit_ || volumeRatio(proposal, box) < 1) {
      break;
    }
    const Box tested = shrunk(proposal, 2e-3);
    const std::size_t before = cuts_.size();
    for (int index = 0; index < cornerCount(static_cast<int>(box.size())); ++index) {
      cornerOf(tested, index, corner);
      const auto excludes = [&](const Cut& cut) { return cut.heightOf(corner) > cut.offset; };
      if (anyOf(cuts_, excludes)) {
        continue;
      }
      std::optional<Cut> cut = co_await probe_.between(middle, corner, diameterOf(box));
      if (cut) {
        cuts_.push_back(std::move(*cut));
      }
    }
    if (cuts_.size() == before) {
      break;
    }
  }
  co_return proposal;
}

Task<bool> Reshaper::improve(Box& box, double trust, std::span<const double> held) {
  Box limits;
  for (int side = 0; side < std::ssize(box); ++side) {
    const double width = box[side].width();
    const double reach = trust * (width > 1e-6 * diameterOf(box) ? width : diameterOf(box));
    limits.push_back(intersect(horizon_[side], box[side] + Interval(-reach, reach)));
    if (limits.back().isPoint()) {
      co_return false;
    }
  }
  cuts_.clear();
  double margin = prover_.method() == InnerMethod::Existence ? 6e-3 : 3e-3;
  for (int attempt = 0; attempt < 4 + std::ssize(box); ++attempt) {
    Box proposal = co_await propose(box, limits, held);
    proposal = shrunk(proposal, margin);
    for (int side = 0; side < std::ssize(held); ++side) {
      proposal[side] = hull(proposal[side], Interval(held[side]));
    }
    const Work spent = co_await spend(0);
    if (!(volumeRatio(proposal, box) > 1.005) || spent > workLimit_) {
      break;
    }
    const Outcome outcome = co_await prover_.prove(proposal, piecesPerBox);
    if (outcome == Outcome::Proven) {
      box = proposal;
      co_return true;
    }
    if (outcome == Outcome::Exhausted || !fenceOff(box, prover_.suspect(), limits)) {
      margin = std::min(0.5, 4 * margin);
    }
  }
  co_return false;
}

} // namespace leeway
