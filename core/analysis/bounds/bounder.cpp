#include "core/analysis/bounds/bounder.hpp"

#include <algorithm>

#include "core/analysis/bounds/confinement.hpp"
#include "core/analysis/bounds/enclosure.hpp"
#include "core/analysis/bounds/quotients.hpp"
#include "core/analysis/bounds/refiner.hpp"
#include "core/contract/box.hpp"
#include "core/contract/consistency/propagation.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// In variables. The stages of a large part are twice as long, and overlap by this much.
constexpr int stageStride = 30;
constexpr std::size_t mostStageVariables = 200;
constexpr Work stageBudget = 10'000'000;
constexpr Work enclosureBudget = 300'000'000;

/// Where a line has no length there is no solution, so the explorer stays above the enclosure that
/// placement gives that end. None if there is no such end.
std::optional<System> withoutOpenEnds(const System& part) {
  const auto isOpen = [](const auto& item) {
    return !item.range.exact && item.range.lower && item.range.lower->lo == 0 &&
           item.range.lower->hi > 0;
  };
  if (noneOf(part.rows, isOpen) && noneOf(part.variables, isOpen)) {
    return std::nullopt;
  }
  System closed = part;
  const auto close = [&](auto& item) {
    if (isOpen(item)) {
      item.range.lower->lo = item.range.lower->hi;
    }
  };
  std::for_each(closed.rows.begin(), closed.rows.end(), close);
  std::for_each(closed.variables.begin(), closed.variables.end(), close);
  return closed;
}

/// For each variable, its place in a walk through the rows, breadth first from the one that is
/// known best. Neighbours in the sketch are then near each other, however they were declared.
std::vector<int> placesInWalk(const std::vector<std::vector<int>>& rows, const Ranges& known,
                              int count) {
  const std::vector<std::vector<int>> rowsOf = inverted(rows, count);
  std::vector<int> starts = allIndices(count);
  sortStably(starts, [&](int a, int b) { return known[a].width() < known[b].width(); });
  std::vector<int> places(count, -1);
  std::vector<bool> isWalked(rows.size());
  std::vector<int> walk;
  const auto visit = [&](int variable) {
    if (places[variable] < 0) {
      places[variable] = static_cast<int>(walk.size());
      walk.push_back(variable);
    }
  };
  std::size_t next = 0;
  for (const int start : starts) {
    for (visit(start); next < walk.size(); ++next) {
      for (const int row : rowsOf[walk[next]]) {
        if (!isWalked[row]) {
          isWalked[row] = true;
          std::for_each(rows[row].begin(), rows[row].end(), visit);
        }
      }
    }
  }
  return places;
}

} // namespace

Bounder::Bounder(System part, double size)
    : part_(std::move(part)), size_(size), known_(declaredRanges(part_)),
      isLarge_(isTooLarge(part_)), fillsBox_(part_.rows.empty()), periods_(part_.variables.size()) {
}

bool Bounder::isDefined(int output) const {
  const Problem problem(part_.graph, {}, {&part_.outputs[output].node, 1});
  return problem.tape.isDefined(problem.read(known_));
}

void Bounder::assume(int output, Interval bounds) {
  // Bounds hold only where their output is defined, which must not become a constraint.
  if (const NodeId node = part_.outputs[output].node; part_.graph.isTotal(node)) {
    fillsBox_ = fillsBox_ && bounds.contains(known_[node]);
    known_[node] = intersect(known_[node], bounds);
  }
}

void Bounder::knowEverywhere(int output, Interval range) {
  known_[part_.outputs[output].node] = intersect(known_[part_.outputs[output].node], range);
}

Task<> Bounder::encloseRows(std::span<const NodeId> rows) {
  const Problem problem(part_.graph, rows, {});
  if (problem.tape.variableSlots().size() > mostStageVariables) {
    co_return;
  }
  Ranges ranges = problem.read(known_);
  co_await spend(20 * problem.tape.size());
  co_await encloseBranch(problem, part_, size_, stageBudget, ranges);
  problem.write(ranges, known_);
}

// Leaving rows out keeps every solution, and what one stage finds of a coordinate or a difference
// is a limit for the next.
Task<> Bounder::encloseInStages() {
  const std::vector<std::vector<int>> reads =
      mapped(part_.rows, [&](const Row& row) { return part_.graph.variablesOf(row.node); });
  const std::vector<int> places =
      placesInWalk(reads, known_, static_cast<int>(part_.variables.size()));
  const int count = static_cast<int>(places.size()) / stageStride + 1;
  for (const bool forward : {true, false}) {
    std::vector<std::vector<NodeId>> strides(count + 1);
    for (std::size_t row = 0; row < reads.size(); ++row) {
      int last = -1;
      for (const int variable : reads[row]) {
        const int stride = places[variable] / stageStride;
        last = std::max(last, forward ? stride : count - 1 - stride);
      }
      if (last >= 0) {
        strides[last].push_back(part_.rows[row].node);
      }
    }
    for (int stage = 0; stage + 1 < count; ++stage) {
      std::vector<NodeId> rows = joined(strides[stage], strides[stage + 1]);
      rows.resize(std::min<std::size_t>(rows.size(), 20 * stageStride));
      co_await encloseRows(rows);
    }
    if (allOf(std::span(known_).first(part_.variables.size()), std::mem_fn(&Interval::isBounded))) {
      break;
    }
  }
}

bool Bounder::keepOnePeriod(const std::vector<int>& variables) {
  // The sums of angles that such a variable is in do not repeat, so their ranges hold no longer.
  std::vector<bool> shifts(known_.size());
  bool narrows = false;
  for (const int variable : variables) {
    const double half = periods_[variable] / 2;
    if (half > 0 && known_[variable].width() > 2.01 * half) {
      known_[variable] = part_.variables[variable].drawn + Interval(-half, half);
      shifts[variable] = narrows = true;
    }
  }
  for (NodeId id = 0; narrows && id < part_.graph.size(); ++id) {
    const Node& node = part_.graph[id];
    if (arity(node.op) > 0 && node.op != Op::Sin && node.op != Op::Cos &&
        (shifts[node.a] || shifts[secondOf(node)])) {
      shifts[id] = true;
      known_[id] = Interval::entire();
    }
  }
  return narrows;
}

Task<bool> Bounder::enclose() {
  const std::vector<int> tied = tiedVariables(part_);
  keepOnePeriod(
      filtered(allIndices(periods_.size()), [&](int each) { return !isInSorted(tied, each); }));
  const Problem problem(part_.graph, rowNodes(part_), outputNodes(part_));
  Ranges ranges = problem.read(known_);
  bool feasible = co_await propagateOnBranch(problem, part_, ranges);
  if (!feasible) {
    co_return false;
  }
  if (!isLarge()) {
    co_await encloseBranch(problem, part_, size_, enclosureBudget, ranges);
  }
  problem.write(ranges, known_);
  if (isLarge()) {
    co_await encloseInStages();
    feasible = co_await propagateFrom(known_);
  }
  if (ranges = known_; boundQuotientsByNorms(part_.graph, ranges)) {
    co_await propagateFrom(ranges);
  }
  if (ranges = known_; keepOnePeriod(tied)) {
    appendAll(wrapped_, filtered(tied, [&](int each) { return known_[each] != ranges[each]; }));
    co_await propagateFrom(known_);
  }
  co_return feasible;
}

Task<bool> Bounder::propagateFrom(const Ranges& ranges) {
  const Ranges narrowed = co_await propagated(part_, Branches::All, &ranges);
  known_ = narrowed.empty() ? known_ : narrowed;
  co_return !narrowed.empty();
}

Explorer& Bounder::explorer() {
  if (!explorer_) {
    Ranges box(known_.begin(), known_.begin() + std::ssize(part_.variables));
    for (const int variable : wrapped_) {
      box[variable] = Interval::entire();
    }
    explored_ = withoutOpenEnds(part_);
    explorer_.emplace(explored_ ? *explored_ : part_, size_, std::move(box));
  }
  return *explorer_;
}

void Bounder::limitEnd(int output, double sense, double bound) {
  Interval& range = known_[part_.outputs[output].node];
  const Interval narrowed = intersect(range, oriented(-infinity, bound, sense));
  range = narrowed.isEmpty() ? range : narrowed;
}

Corners& Bounder::corners() {
  if (!corners_) {
    corners_.emplace(part_, known_);
  }
  return *corners_;
}

void Bounder::visitCorner(std::vector<double> corner) {
  Explorer& visitor = explorer();
  for (std::size_t j = 0; explored_ && j < corner.size(); ++j) {
    corner[j] = std::max(corner[j], explored_->variables[j].range.outer().lo);
  }
  visitor.visit(corner);
}

Task<> Bounder::guessCorner(int output, double sense) {
  if (fillsBox_) {
    if (const std::vector<double> corner = corners().guess(output, sense); !corner.empty()) {
      visitCorner(corner);
    }
    co_await spend(3 * part_.graph.size());
  }
}

Task<Corners::Extreme> Bounder::searchCorners(int output, double sense, double slack) {
  if (!fillsBox_) {
    co_return Corners::Extreme();
  }
  Corners::Extreme extreme = co_await corners().find(output, sense, slack);
  if (!extreme.corner.empty()) {
    limitEnd(output, sense, extreme.bound);
    visitCorner(extreme.corner);
    co_await spend(2 * part_.graph.size());
  }
  co_return extreme;
}

Task<bool> Bounder::findCorner(int output, double sense, double slack) {
  const Corners::Extreme extreme = co_await searchCorners(output, sense, slack);
  co_return !extreme.corner.empty() && extreme.face.empty();
}

std::vector<int> Bounder::depthsOfOutputs() const {
  std::vector<int> depths(part_.graph.size());
  for (NodeId id = 0; id < part_.graph.size(); ++id) {
    const Node& node = part_.graph[id];
    depths[id] = arity(node.op) == 0 ? 0 : 1 + std::max(depths[node.a], depths[secondOf(node)]);
  }
  return mapped(part_.outputs, [&](const Output& output) { return depths[output.node]; });
}

bool Bounder::seemsUnbounded(int output) const {
  const std::vector<int> tied = tiedVariables(part_);
  return anyOf(part_.graph.variablesOf(part_.outputs[output].node), [&](int variable) {
    return !known_[variable].isBounded() &&
           (!isInSorted(tied, variable) || isIn(runaways_, variable));
  });
}

Task<> Bounder::refine(int output, double sense, double enough, double slack, Work budget) {
  const Corners::Extreme extreme = co_await searchCorners(output, sense, slack);
  if (!extreme.corner.empty() && extreme.face.empty()) {
    co_return;
  }
  std::span<const Ranges> cells(extreme.face.empty() ? &known_ : &extreme.face, 1);
  if (!cells_.empty()) {
    cells = cells_;
  }
  Refiner refiner(part_, known_, explorer(), output, sense);
  const double bound = co_await refiner.run(cells, enough, slack, budget);
  limitEnd(output, sense, bound);
}

Task<bool> Bounder::confine(Work budget) {
  if (isConfined_ || isLarge() || !wrapped_.empty()) {
    co_return false;
  }
  const Confinement outcome = co_await confineBranch(part_, size_, budget, known_, runaways_);
  isConfined_ = outcome != Confinement::Failed;
  if (outcome == Confinement::Proven) {
    cover_.reset();
    cells_.clear();
    co_await enclose();
  }
  co_return !isConfined_;
}

Task<> Bounder::separateBranches(Work budget) {
  if (part_.rows.empty() || !wrapped_.empty()) {
    co_return;
  }
  if (!cover_) {
    cover_.emplace(part_, size_, known_);
  }
  co_await cover_->deepen(budget);
  if (!cover_->separates()) {
    co_return;
  }
  cells_ = cover_->cells(known_);
  Ranges covered(known_.size(), Interval::empty());
  for (const Ranges& cell : cells_) {
    widenToHold(covered, cell);
    co_await spend(2 * std::ssize(cell));
  }
  narrowTo(known_, covered);
}

} // namespace leeway
