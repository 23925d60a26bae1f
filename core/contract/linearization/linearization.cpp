#include "core/contract/linearization/linearization.hpp"

namespace leeway {

Linearization::Linearization(const System& system, LinearizationOptions options)
    : options_(options), form_(system), unknowns_(form_.unknownCount(), Interval::entire()) {
  for (int j = 0; j < form_.unknownCount(); ++j) {
    isGiven_.push_back(j < form_.variableCount() ? !system.variables[j].isUnknown()
                                                 : form_.isSlack(j));
  }
}

Work Linearization::roundCost() const {
  Work chords = 0;
  Work terms = 0;
  for (const SeparableRow& row : form_.rows()) {
    for (const SeparableTerm& term : row.terms) {
      chords += options_.pieces * chordCost(term);
      ++terms;
    }
  }
  const bool combines = options_.preconditioning != Preconditioning::None;
  return chords + (combines ? 6 * terms * form_.unknownCount() : 0);
}

std::optional<Gap> Linearization::gap() const {
  std::optional<Gap> widest;
  double widestShare = -1;
  for (const Gap& gap : gaps_) {
    const Interval side = unknowns_[gap.side];
    const double share = side.isBounded() ? gap.between.width() / side.width() : 1;
    if (side.contains(gap.between) && share > widestShare) {
      widest = gap;
      widestShare = share;
    }
  }
  return widest;
}

bool Linearization::start(std::span<const Interval> box) {
  if (!isInside(box, unknowns_)) {
    std::fill(unknowns_.begin(), unknowns_.end(), Interval::entire());
  }
  std::copy(box.begin(), box.end(), unknowns_.begin());
  gaps_.clear();
  rows_.clear();
  work_ += Work{2} * form_.liftCost() + std::ssize(unknowns_);
  const bool isLeft = form_.lift(unknowns_);
  chordBox_ = unknowns_;
  if (record_ != nullptr) {
    *record_ = {chordBox_, {}, {}};
  }
  return isLeft;
}

LinearRow Linearization::enclose(const SeparableRow& row, int pieces) {
  for (const SeparableTerm& term : row.terms) {
    work_ += pieces * chordCost(term);
  }
  return linearized(row, chordBox_, pieces);
}

bool Linearization::narrow(const LinearRow& row, int separableRow, int isolates) {
  const bool isLeft = gaussSeidel_.narrow(row, unknowns_);
  work_ += 16 * std::ssize(row.entries) + 1;
  for (Update update : gaussSeidel_.updates()) {
    const int unknown = row.entries[update.entry].unknown;
    if (update.gap && unknown < form_.variableCount()) {
      gaps_.push_back({unknown, *update.gap});
    }
    if (record_ != nullptr) {
      update.row = static_cast<int>(record_->steps.size());
      record_->updates.push_back(update);
    }
  }
  if (record_ != nullptr) {
    record_->steps.push_back({row, separableRow, isolates});
  }
  return isLeft;
}

Task<bool> Linearization::sweepRows() {
  for (int i = 0; i < std::ssize(form_.rows()); ++i) {
    const SeparableRow& row = form_.rows()[i];
    rows_.push_back(enclose(row, 1));
    bool isLeft = !rows_.back().range.isEmpty();
    if (options_.pieces > 1) {
      isLeft = isLeft && narrow(enclose(row, options_.pieces), i, -1);
    } else if (options_.preconditioning != Preconditioning::Svd) {
      isLeft = isLeft && narrow(rows_.back(), i, -1);
    }
    if (!isLeft) {
      co_return false;
    }
    co_await spend(takeWork());
  }
  co_return true;
}

Task<bool> Linearization::sweepCombinations() {
  Preconditioner preconditioner(options_.preconditioning, rows_, unknowns_, isGiven_);
  for (int j = 0; j < form_.unknownCount(); ++j) {
    const std::optional<LinearRow> row = preconditioner.isolate(j, unknowns_);
    if (row && !narrow(*row, -1, j)) {
      co_return false;
    }
    co_await spend(takeWork() + preconditioner.takeWork());
  }
  co_return true;
}

Task<bool> Linearization::contract(std::span<Interval> box) {
  bool isLeft = start(box);
  if (isLeft) {
    isLeft = co_await sweepRows();
  }
  if (isLeft && options_.preconditioning != Preconditioning::None) {
    isLeft = co_await sweepCombinations();
  }
  if (isLeft) {
    std::copy_n(unknowns_.begin(), box.size(), box.begin());
  } else {
    std::fill(unknowns_.begin(), unknowns_.end(), Interval::entire());
  }
  co_return isLeft;
}

} // namespace leeway
