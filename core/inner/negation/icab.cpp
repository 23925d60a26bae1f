#include "core/inner/negation/icab.hpp"

namespace leeway {
namespace {

/// Box consistency stops at a slice of this share of a side. Halving the box does the rest sooner.
constexpr double slicePrecision = 0.25;
/// Pieces of time stay this many times as wide as the box. At the last they are as narrow, as
/// EIA4's slices are at equal precision.
constexpr double pieceToBox = 4;
constexpr int preParsedInstants = 4;

} // namespace

bool Icab::contract(Interval range) {
  return byBox_ ? evaluator_->narrowBox(values_, range, slicePrecision)
                : evaluator_->narrowHull(values_, range);
}

bool Icab::survivesPreParse() {
  const std::vector<Interval> whole = piece_;
  for (int k = 0; k < preParsedInstants; ++k) {
    const double share = (k + 0.5) / preParsedInstants;
    for (std::size_t i = 0; i < whole.size(); ++i) {
      piece_[i] = Interval(whole[i].isBounded() ? whole[i].lo + share * whole[i].width() : 0);
    }
    if (evaluate() == Verdict::Impossible) {
      return false;
    }
  }
  piece_ = whole;
  return true;
}

/// ICAb3, on one piece of T.
Negation::Verdict Icab::examine() {
  // ICAb4: the first bound that stays open is the only one worked on, until the box is final.
  if (!last_ && narrowedPieces() > 0) {
    const Verdict verdict = strategy_ == PaveStrategy::Global ? evaluate() : Verdict::Doubtful;
    return verdict == Verdict::Doubtful ? Verdict::Postponed : verdict;
  }
  if (const Verdict verdict = evaluate(); verdict != Verdict::Doubtful) {
    return verdict;
  }
  const bool defined = evaluator_->isDefined();
  // Step 1, as far as the strategy asks for it.
  if (strategy_ != PaveStrategy::Simple &&
      !(strategy_ == PaveStrategy::PreParse ? survivesPreParse() : narrowAtMiddle())) {
    return Verdict::Impossible;
  }
  // Step 2.
  local_ = *box_;
  if (defined && negate() == Verdict::Proven) {
    return Verdict::Proven;
  }
  const double widest = (last_ ? 1 : pieceToBox) * diameterOf(*box_);
  return splitWidestInstant(widest, 1e-9) ? Verdict::Split : Verdict::Doubtful;
}

} // namespace leeway
