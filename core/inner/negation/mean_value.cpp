#include "core/inner/negation/mean_value.hpp"

#include "core/interval/monotony.hpp"
#include "core/interval/reverse.hpp"
#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// The mean-value form keeps few pieces open, so more than these mean that the box is too wide.
constexpr int mostOpenPieces = 48;
/// A piece is split when its part of the excess is this large against the box's.
constexpr double instantExcess = 0.5;
constexpr double lastInstantExcess = 0.04;
/// A cell this small, as a share of the whole, is seldom decided by evaluation alone.
constexpr double plainFineness = 0.01;

} // namespace

MeanValueNegation::MeanValueNegation(const RegionProblem& problem, bool seeksWorstFaces)
    : Negation(problem, mostOpenPieces), seeksWorstFaces_(seeksWorstFaces),
      slopes_(problem.dimension()), centre_(slopes_) {
  mergesPieces_ = true;
}

bool MeanValueNegation::isPlain(const Bound& bound) const {
  const RegionRow& row = problem_.rows[bound.row];
  return !row.repeats && row.quantified.empty() && problem_.graph->isTotal(row.node) &&
         !bound.opposite.isEmpty();
}

bool MeanValueNegation::isSharpOn(const Cell& cell) const {
  return cell.bounds.size() == 1 && isPlain(bounds_[cell.bounds[0]]);
}

/// Where the row is monotone in a variable, only its worse end matters.
std::optional<double> MeanValueNegation::worstEnd(Interval range, Interval slope) const {
  return highestEnd(range, bound_->sure.lo > -infinity ? -slope : slope);
}

bool MeanValueNegation::collapseMonotone() {
  bool collapsed = false;
  for (int k = 0, i = 0; k < std::ssize(evaluator_->variables()); ++k) {
    if (!problem_.isQuantified[evaluator_->variables()[k]]) {
      continue;
    }
    Interval& range = piece_[i++];
    if (const std::optional<double> end = worstEnd(range, evaluator_->slope(k))) {
      // An inexact end of the whole range keeps its enclosure, and so a true instant.
      const Interval instant = problem_.instantNear(evaluator_->variables()[k], *end);
      const Interval worst = intersect(range, hull(Interval(*end), instant));
      collapsed = collapsed || worst != range;
      range = worst;
    }
  }
  return collapsed;
}

/// Narrows `box` to where constant + slopes · (x - centre) can lie in `range`.
bool MeanValueNegation::narrowLinearly(Box& box, Interval constant, Interval range) {
  for (const int side : row_->sides) {
    Interval rest = range - constant;
    for (const int other : row_->sides) {
      if (other != side) {
        rest -= slopes_[other] * (box[other] - centre_[other]);
      }
    }
    const Interval offsets = box[side] - centre_[side];
    box[side] = intersect(box[side], centre_[side] + mulRev(slopes_[side], rest, offsets));
    if (box[side].isEmpty()) {
      return false;
    }
  }
  work_ += 6 * std::ssize(row_->sides) * std::ssize(row_->sides);
  return true;
}

Negation::Verdict MeanValueNegation::examineLinearly() {
  Interval byBox(0);
  Interval byInstants(0);
  double largest = 0;
  bool mayDiscard = row_->necessary;
  for (int k = 0, i = 0, j = 0; k < std::ssize(evaluator_->variables()); ++k) {
    const int variable = evaluator_->variables()[k];
    Interval middle(values_[variable].mid());
    if (problem_.isQuantified[variable]) {
      const Interval instant = problem_.instantNear(variable, middle.lo);
      mayDiscard = mayDiscard && values_[variable].contains(instant);
      middle = values_[variable].contains(instant) ? instant : middle;
    }
    const Interval change = evaluator_->slope(k) * (values_[variable] - middle);
    if (problem_.isQuantified[variable]) {
      byInstants += change;
      if (change.width() > largest && piece_[i].width() > 1e-12 * piece_[i].mag()) {
        largest = change.width();
        instantToSplit_ = i;
      }
      ++i;
      values_[variable] = middle;
    } else {
      const int side = row_->sides[j++];
      byBox += change;
      slopes_[side] = evaluator_->slope(k);
      centre_[side] = values_[variable] = middle;
    }
  }
  const Interval atCentre = evaluator_->evaluate(values_);
  if (bound_->sure.contains(atCentre + byBox + byInstants)) {
    return Verdict::Proven;
  }
  const bool failsAtCentre = !bound_->possible.contains(atCentre);
  if (mayDiscard && !bound_->possible.contains(atCentre + byBox) &&
      (!narrowLinearly(*box_, atCentre, bound_->possible) ||
       ((failsAtCentre || !byBox.isBounded()) && !narrowAtMiddle()))) {
    return Verdict::Impossible;
  }
  if (maySplit_ && largest > 0 &&
      byInstants.width() > (last_ ? lastInstantExcess : instantExcess) * byBox.width()) {
    return Verdict::Split;
  }
  local_ = *box_;
  if (!narrowLinearly(local_, atCentre + byInstants, bound_->opposite)) {
    return Verdict::Proven;
  }
  for (int side = 0; seeksWorstFaces_ && side < problem_.dimension(); ++side) {
    const bool reads = isIn(row_->sides, side);
    if (const std::optional<double> end =
            worstEnd(local_[side], reads ? slopes_[side] : Interval(0))) {
      local_[side] = Interval(*end);
    }
  }
  return row_->quantified.empty() || !byBox.isBounded() ? negate() : Verdict::Doubtful;
}

/// Contraction evaluates as it goes. Evaluation adds only that a value on the bound meets it.
Negation::Verdict MeanValueNegation::examinePlain() {
  if (!narrowAtMiddle()) {
    return Verdict::Impossible;
  }
  local_ = *box_;
  if (negate() == Verdict::Proven) {
    return Verdict::Proven;
  }
  const auto isThin = [](Interval side) { return side.hi - side.lo <= 1e-12 * side.mag(); };
  return anyOf(local_, isThin) ? evaluate() : Verdict::Doubtful;
}

Negation::Verdict MeanValueNegation::examine() {
  if (fineness_ < plainFineness && isPlain(*bound_)) {
    return examinePlain();
  }
  const bool wantsSlopes = row_->repeats || !row_->quantified.empty();
  bool smooth = false;
  for (bool again = true; again; again = smooth && collapseMonotone()) {
    if (const Verdict verdict = evaluate(); verdict != Verdict::Doubtful) {
      return verdict;
    }
    smooth = wantsSlopes && !bound_->opposite.isEmpty() && evaluator_->differentiate();
  }
  if (smooth) {
    return examineLinearly();
  }
  const bool defined = evaluator_->isDefined();
  if (!narrowAtMiddle()) {
    return Verdict::Impossible;
  }
  if (splitWidestInstant(0, std::max(fineness_, 1e-3))) {
    return Verdict::Split;
  }
  local_ = *box_;
  return defined ? negate() : Verdict::Doubtful;
}

} // namespace leeway
