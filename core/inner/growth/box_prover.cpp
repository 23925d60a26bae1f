#include "core/inner/growth/box_prover.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

BoxProver::BoxProver(const RegionProblem& problem)
    : problem_(problem), test_(problem), negation_(problem, true), groups_(problem),
      suspect_(problem.dimension()) {}

InnerMethod BoxProver::method() const {
  if (!otherGroups_.empty()) {
    return InnerMethod::Existence;
  }
  return hasOtherDirect_ ? InnerMethod::Negation : InnerMethod::Projection;
}

Task<bool> BoxProver::proveStart() {
  const Box start = problem_.startBox();
  for (const int index : problem_.direct) {
    const RegionRow& row = problem_.rows[index];
    if (!row.repeats && test_.holds(row, start)) {
      projectable_.push_back(index);
    } else if (row.needsProof) {
      hasOtherDirect_ = true;
    }
  }
  for (int index = 0; index < std::ssize(problem_.groups); ++index) {
    const Group& group = problem_.groups[index];
    if (group.modalRow && !problem_.rows[*group.modalRow].repeats &&
        groups_.passesInnerTest(index, start)) {
      projectable_.push_back(*group.modalRow);
      continue;
    }
    const Outcome outcome = co_await groups_.prove(index, start, groups_.firstWitness(index), 1);
    if (outcome != Outcome::Proven) {
      line_ = problem_.rows[group.rows.back()].line;
      co_return false;
    }
    if (group.readsBox) {
      otherGroups_.push_back(index);
    }
  }
  const Outcome outcome = co_await proveDirect(start, 16);
  line_ = negation_.line();
  co_return outcome == Outcome::Proven;
}

bool BoxProver::holdsProjectable(std::span<const Interval> box) {
  return allOf(projectable_, [&](int index) { return test_.holds(problem_.rows[index], box); });
}

/// Each bound has worst faces of its own.
std::deque<Cell> BoxProver::cellForEachBound(const Box& box) const {
  Cell all{.box = box};
  negation_.open(all);
  std::deque<Cell> cells;
  for (const int bound : all.bounds) {
    const auto depth = std::ssize(all.instants) / std::ssize(all.bounds);
    const auto instants = all.instants.begin() + bound * depth;
    cells.push_back({.box = box, .bounds = {bound}, .instants = {instants, instants + depth}});
  }
  return cells;
}

// Breadth first, so that a part without solutions is met before much is spent on its edge.
Task<Outcome> BoxProver::proveDirect(const Box& box, int effort) {
  std::deque<Cell> cells = hasOtherDirect_ ? cellForEachBound(box) : std::deque<Cell>();
  effort += static_cast<int>(cells.size());
  Box before;
  for (int count = 0; !cells.empty(); ++count) {
    Cell& cell = cells.front();
    before = cell.box;
    const bool possible = negation_.narrow(cell, diameterOf(before) / problem_.scale, false);
    co_await spend(negation_.takeWork());
    if (possible && cell.box == before && cell.bounds.empty()) {
      cells.pop_front();
      continue;
    }
    suspect_ = middleOf(before);
    if (!possible || cell.box != before) {
      for (int side = 0; possible && side < problem_.dimension(); ++side) {
        if (cell.box[side] != before[side]) {
          suspect_[side] = cell.box[side].lo > before[side].lo ? before[side].lo : before[side].hi;
          break;
        }
      }
      co_return Outcome::Doubted;
    }
    if (count > effort) {
      co_return Outcome::Exhausted;
    }
    cell.box = negation_.doubt();
    if (const int side = widestSide(cell.box);
        cell.box[side].width() > 1e-14 * cell.box[side].mag() + smallestNormal) {
      const double cut = cell.box[side].mid();
      cells.push_back(cell);
      cell.box[side].hi = cells.back().box[side].lo = cut;
    }
    cells.push_back(std::move(cell));
    cells.pop_front();
  }
  co_return Outcome::Proven;
}

Task<Outcome> BoxProver::proveOthers(const Box& box, int effort) {
  Outcome outcome = co_await proveDirect(box, 4 * effort);
  for (const int group : otherGroups_) {
    if (outcome == Outcome::Proven) {
      outcome = co_await groups_.prove(group, box, groups_.firstWitness(group), effort);
      suspect_ = groups_.suspect();
    }
  }
  co_return outcome;
}

/// Narrows down where Kaucher arithmetic fails, which it does only if some point does.
void BoxProver::locateFailure(Box box) {
  for (int halving = 0; halving < 8 * problem_.dimension(); ++halving) {
    Interval& side = box[halving % problem_.dimension()];
    const Interval whole = side;
    side.hi = whole.mid();
    if (holdsProjectable(box)) {
      side = {whole.mid(), whole.hi};
    }
  }
  suspect_ = middleOf(box);
}

Task<Outcome> BoxProver::prove(const Box& box, int effort) {
  co_await spend(100 * std::ssize(projectable_));
  if (holdsProjectable(box)) {
    const Outcome outcome = co_await proveOthers(box, effort);
    co_return outcome;
  }
  locateFailure(box);
  co_return Outcome::Doubted;
}

} // namespace leeway
