#include "core/analysis/conflict/any_solution.hpp"

#include <algorithm>

#include "core/contract/consistency/propagation.hpp"
#include "core/contract/relaxation/polytope_hull.hpp"
#include "core/numeric/least_squares.hpp"
#include "core/numeric/settle.hpp"
#include "core/search/branch_and_prune.hpp"

namespace leeway {

namespace {

constexpr std::size_t mostWaitingRanges = 4'000'000;
/// The most variables for linear programs in every cell.
constexpr std::size_t mostRelaxedVariables = 120;
/// A numerical search starts in each of the first cells, and later in one of so many.
constexpr int eagerCells = 32;
constexpr int cellsPerSearch = 16;

/// Cuts an unbounded side at distances from the drawing that grow as their square.
double cutOf(Interval side, double drawn, double size) {
  if (side.isBounded() && side.width() < 1e3 * size) {
    return side.mid();
  }
  const double cut = drawn + size * cutPoint((side - drawn) / size);
  return side.lo < cut && cut < side.hi ? cut : cutPoint(side);
}

/// The middle of the cell, or as near the drawing as an unbounded side allows.
std::vector<double> pointIn(const Problem& problem, const Ranges& cell, const System& part) {
  std::vector<double> point = drawnValues(part);
  for (const int slot : problem.tape.variableSlots()) {
    double& x = point[problem.tape[slot].a];
    x = cell[slot].isBounded() ? cell[slot].lo + 0.47 * cell[slot].width()
                               : std::clamp(x, cell[slot].lo, cell[slot].hi);
  }
  return point;
}

class AnySolution : BranchAndPrune {
public:
  AnySolution(const System& part, double size, Work limit)
      : BranchAndPrune(Order::BreadthFirst), part_(part), size_(size), limit_(limit),
        problem_(part.graph, rowNodes(part), {}), fit_(part, size) {}

  Task<Decision> run() {
    Propagation propagation(problem_);
    PolytopeHull programs(problem_);
    Sequence both({&propagation, &programs, &propagation});
    Contractor* contractor = &propagation;
    if (part_.variables.size() <= mostRelaxedVariables) {
      contractor = &both;
    }
    add(problem_.read(declaredRanges(part_)));
    co_await search(*contractor);
    const bool isCutShort = decision_.kind == Decision::Kind::NoSolution && !waiting().empty();
    co_return isCutShort ? Decision{} : decision_;
  }

private:
  bool goesOn(Work spent) override {
    return decision_.kind != Decision::Kind::Found && (++count_ == 0 || spent <= limit_) &&
           waiting().size() * problem_.tape.size() <= mostWaitingRanges;
  }

  Task<bool> resolve(const Box& cell) override {
    const bool isFirstLeaf =
        decision_.kind == Decision::Kind::NoSolution && widestVariable(problem_, cell, false) < 0;
    if (count_ < eagerCells || count_ % cellsPerSearch == 0 || isFirstLeaf) {
      std::vector<double> point = pointIn(problem_, cell, part_);
      const bool holds = co_await fit_.solve(point, LeastSquares::Manner::Quick);
      if (holds && !isSpurious(part_, size_, point)) {
        decision_ = {Decision::Kind::Found, std::move(point)};
      }
    }
    co_return decision_.kind == Decision::Kind::Found;
  }

  std::optional<Gap> chooseCut(const Box& cell, int /*depth*/) override {
    const int slot = widestVariable(problem_, cell, false);
    if (slot < 0) {
      return {};
    }
    const double drawn = part_.variables[problem_.tape[slot].a].drawn;
    return Gap{slot, Interval(cutOf(cell[slot], drawn, size_))};
  }

  void keep(Box /*cell*/) override { decision_.kind = Decision::Kind::Unknown; }

  const System& part_;
  double size_;
  Work limit_;
  Problem problem_;
  LeastSquares fit_;
  /// As it stands if every cell that waits is refuted.
  Decision decision_{Decision::Kind::NoSolution};
  /// The number of the current cell.
  int count_ = -1;
};

} // namespace

Task<Decision> searchForSolution(const System& part, double size, Work limit) {
  AnySolution search(part, size, limit);
  co_return co_await search.run();
}

} // namespace leeway
