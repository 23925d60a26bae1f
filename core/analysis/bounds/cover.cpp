#include "core/analysis/bounds/cover.hpp"

#include <algorithm>

#include "core/contract/consistency/propagation.hpp"
#include "core/contract/relaxation/polytope_hull.hpp"
#include "core/lists/lists.hpp"
#include "core/search/branch_and_prune.hpp"

namespace leeway {

namespace {

/// Telling which cells touch takes the square of their number.
constexpr std::size_t mostCells = 2048;
constexpr std::size_t mostCoverRanges = 500'000;

/// Halves each cell once, and collects what contraction leaves.
class Halving : public BranchAndPrune {
public:
  explicit Halving(const Problem& problem)
      : BranchAndPrune(Order::BreadthFirst), problem_(problem) {}

  std::vector<Ranges> halves;

private:
  std::optional<Gap> chooseCut(const Box& cell, int depth) override {
    const int slot = depth == 0 ? widestVariable(problem_, cell, true) : -1;
    return slot < 0 ? std::nullopt : std::optional(Gap{slot, Interval(cell[slot].mid())});
  }
  void keep(Box cell) override { halves.push_back(std::move(cell)); }

  const Problem& problem_;
};

} // namespace

Cover::Cover(const System& part, double size, const Ranges& known)
    : problem_(part.graph, rowNodes(part), {}),
      nominal_(problem_.tape.size(), Interval::entire()), cells_{problem_.read(known)} {
  for (const int slot : problem_.tape.variableSlots()) {
    nominal_[slot] = part.variables[problem_.tape[slot].a].drawn + Interval(-1e-6, 1e-6) * size;
  }
}

Task<> Cover::deepen(Work budget) {
  Propagation propagation(problem_);
  PolytopeHull programs(problem_);
  Sequence contractor({&propagation, &programs, &propagation});
  Work spent = co_await spend(0);
  const Work end = spent + budget;
  while (spent < end && cells_.size() < mostCells &&
         cells_.size() * nominal_.size() < mostCoverRanges) {
    Halving level(problem_);
    for (const Ranges& cell : cells_) {
      level.branch(cell);
    }
    const bool splits = !level.waiting().empty();
    co_await level.search(contractor);
    if (!splits ||
        noneOf(level.halves, [&](const Ranges& cell) { return overlaps(cell, nominal_); })) {
      break;
    }
    cells_ = std::move(level.halves);
    co_await dropUnconnected();
    spent = co_await spend(0);
  }
}

Task<> Cover::dropUnconnected() {
  const auto touching = [&](const Ranges& other, auto first) {
    return std::partition(first, cells_.end(),
                          [&](const Ranges& cell) { return overlaps(cell, other); });
  };
  auto joined = touching(nominal_, cells_.begin());
  for (auto cell = cells_.begin(); cell != joined; ++cell) {
    joined = touching(*cell, joined);
    co_await spend(2 * (cells_.end() - joined));
  }
  separates_ = separates_ || joined != cells_.end();
  cells_.erase(joined, cells_.end());
}

std::vector<Ranges> Cover::cells(Ranges known) const {
  return mapped(cells_, [&](const Ranges& cell) {
    problem_.write(cell, known);
    return known;
  });
}

} // namespace leeway
