#include "core/inner/paving/refutation.hpp"

#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// Pieces are contracted again in each smaller cell, so small gains can wait.
constexpr double gainWorthPassing = 0.1;

System necessaryRows(const WitnessSearch& search) {
  System system{.graph = search.system().graph, .variables = search.system().variables};
  system.rows = itemsAt(
      search.system().rows,
      indicesWhere(search.instances(), [](const Instance& each) { return each.row->necessary; }));
  return system;
}

} // namespace

Refutation::Refutation(const RegionProblem& problem, const WitnessSearch& search)
    : BranchAndPrune(Order::BreadthFirst), region_(problem), search_(search),
      problem_(search.system().graph, rowNodes(necessaryRows(search)),
               allIndices(search.system().variables.size())),
      declared_(problem_.read(declaredRanges(necessaryRows(search)))),
      propagation_(problem_, gainWorthPassing) {
  const std::vector<int> sides =
      mapped(problem.over, [&](int variable) { return search.columnOf(variable); });
  if (!isTooLarge(search.system())) {
    programs_.emplace(problem_, sides, std::span<const int>());
  }
}

Task<bool> Refutation::contract(std::span<Interval> piece) {
  ranges_ = declared_;
  narrowTo(ranges_, piece);
  bool possible = co_await propagation_.contract(ranges_);
  if (possible && usesPrograms_ && programs_) {
    possible = co_await programs_->contract(ranges_);
  }
  std::copy_n(ranges_.begin(), piece.size(), piece.begin());
  co_return possible;
}

/// The narrowest unknown that is worth cutting. Widths grow along a chain of joints, so that is the
/// next one to choose between its mirror images. An unbounded unknown may be truly free, so it
/// counts as no wider than the drawing, and as less the farther out it starts.
std::optional<Gap> Refutation::chooseCut(const Box& piece, int /*depth*/) {
  std::optional<Gap> best;
  double narrowest = infinity;
  for (int column = 0; cuts_ > 0 && column < std::ssize(search_.unknowns()); ++column) {
    const Interval range = piece[column];
    const double scale = region_.scale;
    const double width =
        range.isBounded() ? range.width() : 0.25 * scale * scale / (scale + range.mig());
    if (width > finest_ && width < narrowest) {
      narrowest = width;
      best = Gap{column, Interval(cutPoint(range))};
    }
  }
  cuts_ -= best ? 1 : 0;
  return best;
}

Task<> Refutation::prune(const Box& box, std::vector<Box>& pieces, int cuts, bool usesPrograms) {
  finest_ = std::min(0.5 * diameterOf(box), 0.05 * region_.scale);
  cuts_ = cuts;
  usesPrograms_ = usesPrograms;
  for (const Instance& instance : search_.instances()) {
    int column = instance.instant;
    for (const int variable : instance.row->quantified) {
      declared_[column] = region_.instantNear(variable, search_.valueOf(column));
      ++column;
    }
  }
  for (Box& piece : pieces) {
    if (const std::span<Interval> sides = std::span(piece).last(box.size()); overlaps(box, sides)) {
      narrowTo(sides, box);
      add(std::move(piece));
    }
  }
  kept_.clear();
  co_await search(*this);
  pieces.swap(kept_);
}

} // namespace leeway
