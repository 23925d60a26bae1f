#include "core/inner/negation/negation.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

Negation::Negation(const RegionProblem& problem, int mostPieces)
    : problem_(problem), piece_(problem.quantifierDepth), values_(problem.outer),
      local_(problem.dimension()), depth_(problem.quantifierDepth), mostPieces_(mostPieces),
      doubt_(local_) {
  for (const int index : problem.direct) {
    const RegionRow& row = problem.rows[index];
    if (!row.needsProof) {
      continue;
    }
    const int evaluator = static_cast<int>(evaluators_.size());
    evaluators_.emplace_back(*problem.graph, row.node);
    const Interval outer = row.range.outer();
    const Interval above(row.least(), infinity);
    const Interval below(-infinity, row.most());
    if (row.range.lower) {
      bounds_.push_back({index, evaluator, above, {outer.lo, infinity}, {-infinity, above.lo}});
    }
    if (row.range.upper) {
      bounds_.push_back({index, evaluator, below, {-infinity, outer.hi}, {below.hi, infinity}});
    }
    if (!row.range.lower && !row.range.upper) {
      bounds_.push_back({index, evaluator, outer, outer, Interval::empty()});
    }
  }
}

void Negation::open(Cell& cell) const {
  cell.bounds.clear();
  cell.instants.clear();
  for (int bound = 0; bound < std::ssize(bounds_); ++bound) {
    cell.bounds.push_back(bound);
    appendAll(cell.instants, itemsAt(problem_.outer, problem_.rows[bounds_[bound].row].quantified));
    cell.instants.resize(cell.bounds.size() * depth_);
  }
}

void Negation::load(std::span<const Interval> box) {
  assignAt(values_, problem_.over, box);
  assignAt(values_, row_->quantified, piece_);
}

void Negation::store(Box& box) const {
  for (int side = 0; side < problem_.dimension(); ++side) {
    box[side] = values_[problem_.over[side]];
  }
}

Negation::Verdict Negation::evaluate() {
  load(*box_);
  const Interval value = evaluator_->evaluate(values_);
  if (bound_->sure.contains(value) && evaluator_->isDefined()) {
    return Verdict::Proven;
  }
  if (!row_->necessary || !intersect(value, bound_->possible).isEmpty()) {
    return Verdict::Doubtful;
  }
  for (int i = 0; i < std::ssize(row_->quantified); ++i) {
    if (!piece_[i].contains(problem_.instantNear(row_->quantified[i], piece_[i].mid()))) {
      return Verdict::Doubtful;
    }
  }
  return Verdict::Impossible;
}

bool Negation::narrowAtMiddle() {
  load(*box_);
  for (int i = 0; i < std::ssize(row_->quantified); ++i) {
    values_[row_->quantified[i]] = problem_.instantNear(row_->quantified[i], piece_[i].mid());
  }
  if (!row_->necessary) {
    return true;
  }
  if (!contract(bound_->possible)) {
    return false;
  }
  store(*box_);
  return true;
}

Negation::Verdict Negation::negate() {
  load(local_);
  if (!contract(bound_->opposite)) {
    return Verdict::Proven;
  }
  store(local_);
  for (int i = 0; i < std::ssize(row_->quantified); ++i) {
    piece_[i] = values_[row_->quantified[i]];
  }
  return Verdict::Doubtful;
}

bool Negation::splitWidestInstant(double absolute, double relative) {
  double widest = 1;
  for (int i = 0; maySplit_ && i < std::ssize(row_->quantified); ++i) {
    const Interval whole = problem_.outer[row_->quantified[i]];
    const double allowed =
        std::max(absolute, whole.isBounded() ? relative * whole.width() : relative);
    if (piece_[i].width() > widest * allowed) {
      widest = piece_[i].width() / allowed;
      instantToSplit_ = i;
    }
  }
  return widest > 1;
}

void Negation::keepPiece() {
  const auto bound = static_cast<int>(bound_ - bounds_.data());
  for (int kept = static_cast<int>(keptBounds_.size()) - 1;
       mergesPieces_ && kept >= 0 && keptBounds_[kept] == bound; --kept) {
    if (isInside(piece_, std::span(keptInstants_).subspan(kept * piece_.size(), depth_))) {
      return;
    }
  }
  keptBounds_.push_back(bound);
  appendAll(keptInstants_, piece_);
}

bool Negation::examinePieces() {
  const int count = static_cast<int>(row_->quantified.size());
  const int mostPieces = mostPieces_ * count * count;

  const int keptBefore = static_cast<int>(keptBounds_.size());
  int queued = queuedPieces();
  for (int turn = 0; turn < queued; ++turn) {
    std::copy_n(queue_.begin() + std::ptrdiff_t{turn} * depth_, depth_, piece_.begin());
    const int alive = queued - turn + static_cast<int>(keptBounds_.size()) - keptBefore;
    maySplit_ = alive < mostPieces && queued < 3 * mostPieces;
    const Verdict verdict = examine();
    work_ += 3 * evaluator_->takeWork() / 2 + (verdict == Verdict::Postponed ? 0 : 40);
    if (verdict == Verdict::Impossible) {
      return false;
    }
    if (verdict == Verdict::Split) {
      const Interval whole = piece_[instantToSplit_];
      for (const Interval half :
           {Interval(whole.lo, cutPoint(whole)), {cutPoint(whole), whole.hi}}) {
        piece_[instantToSplit_] = half;
        appendAll(queue_, piece_);
        ++queued;
      }
    } else if (verdict == Verdict::Doubtful) {
      widenToHold(doubt_, local_);
      keepPiece();
    } else if (verdict == Verdict::Postponed) {
      hasPostponed_ = true;
      keepPiece();
    }
  }
  narrowedPieces_ = hasPostponed_ ? narrowedPieces_ : static_cast<int>(keptBounds_.size());
  return true;
}

bool Negation::narrow(Cell& cell, double fineness, bool last) {
  box_ = &cell.box;
  fineness_ = fineness;
  last_ = last;
  keptBounds_.clear();
  keptInstants_.clear();
  narrowedPieces_ = 0;
  hasPostponed_ = false;
  std::fill(doubt_.begin(), doubt_.end(), Interval::empty());
  for (auto from = cell.bounds.begin(); from != cell.bounds.end();) {
    const int bound = *from;
    const auto to = std::upper_bound(from, cell.bounds.end(), bound);
    queue_.assign(cell.instants.begin() + (from - cell.bounds.begin()) * depth_,
                  cell.instants.begin() + (to - cell.bounds.begin()) * depth_);
    from = to;
    bound_ = &bounds_[bound];
    row_ = &problem_.rows[bound_->row];
    evaluator_ = &evaluators_[bound_->evaluator];
    if (!examinePieces()) {
      return false;
    }
  }
  cell.bounds = keptBounds_;
  cell.instants = keptInstants_;
  // One step more keeps the faces of the doubtful part out of what is proven.
  for (int side = 0; side < problem_.dimension() && narrowedPieces_ > 0; ++side) {
    doubt_[side] = intersect({nextDown(doubt_[side].lo), nextUp(doubt_[side].hi)}, cell.box[side]);
    if (doubt_[side].isEmpty()) {
      cell.closeFirst(std::exchange(narrowedPieces_, 0));
    }
  }
  return true;
}

} // namespace leeway
