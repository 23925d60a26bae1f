#include "core/analysis/bounds/refiner.hpp"

#include <algorithm>
#include <array>

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Limits the memory of the open cells.
constexpr std::size_t mostOpenRanges = 2'000'000;
/// Shares of the greatest blame. The few worst steps are often enough, so a first cell has a pass
/// for them alone.
constexpr double worstBlame = 0.1;
constexpr double notableBlame = 0.003;
/// A pass that leaves more of the gap than this gains less than a cut would.
constexpr double stalledShare = 0.8;
constexpr int mostPasses = 12;
/// Solutions are looked for in each of the first cells, and later in one of so many.
constexpr int eagerProbes = 4;
constexpr int cellsPerProbe = 8;
/// Now and then the widest side is cut, so that a blind spot of the blame cannot stall the search.
constexpr int cutsPerBlindCut = 5;

} // namespace

// The output is a row here: where it is undefined, it cannot beat anything.
Refiner::Refiner(const System& part, const Ranges& known, Explorer& explorer, int output,
                 double sense)
    : BranchAndPrune(Order::BestFirst), explorer_(explorer), output_(output), sense_(sense),
      problem_(part.graph, joined(rowNodes(part), std::array{part.outputs[output].node}), {}),
      slot_(problem_.tape.roots().back()), root_(problem_.read(known)),
      declared_(problem_.read(declaredRanges(part))), blame_(root_.size()),
      attained_(endOf(explorer.reached(output), sense)) {}

void Refiner::assignBlame(std::span<const Interval> ranges) {
  // With the limits that earlier bounds have left, the program would merely quote those.
  Ranges loose = mapped(ranges, [](Interval range) { return inflated(range, 1); });
  narrowTo(loose, declared_);
  loose[slot_] = declared_[slot_];
  relaxation_->limit(loose);
  relaxation_->highest(slot_, sense_);
  for (int slot = 0; slot < problem_.tape.size(); ++slot) {
    blame_[slot] = problem_.isNonlinear(slot) ? relaxation_->blame(slot) : 0;
  }
}

std::vector<int> Refiner::blamedArguments(double share) const {
  const double most = *std::max_element(blame_.begin(), blame_.end());
  return filtered(problem_.arguments, [&](int slot) {
    return anyOf(problem_.usersOf(slot), [&](int user) { return blame_[user] >= share * most; });
  });
}

Task<bool> Refiner::contract(std::span<Interval> ranges) {
  if (++count_ <= 2) {
    // Most bounds need one cell, which is far quicker without a row for every argument.
    const bool isAlone = count_ == 1 && waiting().empty();
    relaxation_.emplace(
        problem_, std::span(problem_.arguments).first(isAlone ? 0 : problem_.arguments.size()));
  }
  double bound = endOf(ranges[slot_], sense_);
  const auto clip = [&] {
    ranges[slot_] = intersect(ranges[slot_], oriented(cut(), bound, sense_));
    return !ranges[slot_].isEmpty();
  };
  for (int pass = current()->depth == 0 ? -1 : 0; clip(); ++pass) {
    bool feasible = co_await propagation_.contract(ranges);
    if (!feasible) {
      break;
    }
    const double gapBefore = bound - attained_;
    relaxation_->linearize(ranges);
    assignBlame(ranges);
    relaxation_->limit(ranges);
    bound = std::min(endOf(ranges[slot_], sense_), relaxation_->highest(slot_, sense_));
    co_await spend(relaxation_->takeWork());
    const double gap = bound - attained_;
    if (gap <= slack_ || (pass > 0 && !(gap < stalledShare * gapBefore)) || pass == mostPasses) {
      co_return clip();
    }
    const std::vector<int> slots = blamedArguments(pass < 0 ? worstBlame : notableBlame);
    feasible = co_await tighten(*relaxation_, slots, ranges);
    if (!feasible) {
      break;
    }
  }
  co_return false;
}

std::optional<Gap> Refiner::chooseCut(const Box& cell, int depth) {
  std::optional<Gap> best;
  double bestScore = isLoose(priorityOf(cell)) ? 0 : infinity;
  for (const int slot : problem_.arguments) {
    const Interval range = cell[slot];
    double blame = 1e-100;
    for (const int user : problem_.usersOf(slot)) {
      blame += std::min(blame_[user], 1e100);
    }
    const double share = range.width() / std::min(root_[slot].width(), 1e100);
    const double score = share * ((depth + 1) % cutsPerBlindCut == 0 ? 1 : blame);
    if (range.isBounded() && canBeCut(range) && score > bestScore) {
      bestScore = score;
      best = Gap{slot, Interval(range.mid())};
    }
  }
  return best;
}

bool Refiner::goesOn(Work spent) {
  return isLoose(waiting().front().priority) && spent < end_ &&
         waiting().size() * root_.size() < mostOpenRanges;
}

Task<bool> Refiner::resolve(const Box& cell) {
  if (isLoose(priorityOf(cell)) && (count_ < eagerProbes || count_ % cellsPerProbe == 0)) {
    co_await probe();
  }
  co_return false;
}

Task<> Refiner::probe() {
  std::vector<double> point = explorer_.extreme(output_, sense_);
  const std::vector<int>& slots = problem_.tape.variableSlots();
  for (int column = 0; column < std::ssize(slots); ++column) {
    const Interval range = root_[slots[column]];
    if (range.isBounded()) {
      point[problem_.tape[slots[column]].a] =
          std::clamp(relaxation_->optimum(column), range.lo, range.hi);
    }
  }
  const double found = co_await explorer_.probe(point, output_, sense_);
  attained_ = std::max(attained_, found);
}

Task<double> Refiner::run(std::span<const Ranges> cells, double enough, double slack, Work budget) {
  attained_ = std::max(attained_, enough);
  slack_ = slack;
  for (const Ranges& byNode : cells) {
    Ranges ranges = problem_.read(byNode);
    narrowTo(ranges, root_);
    add(std::move(ranges));
    co_await spend(problem_.tape.size());
  }
  const Work spent = co_await spend(20 * problem_.tape.size());
  end_ = spent + budget;
  co_await search(*this);
  co_return std::max({cut(), closed_, waiting().empty() ? -infinity : waiting().front().priority});
}

} // namespace leeway
