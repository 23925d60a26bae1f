#include "core/inner/unknowns/group_prover.hpp"

#include "core/inner/cell.hpp"
#include "core/inner/unknowns/equations.hpp"
#include "core/lists/lists.hpp"

namespace leeway {
namespace {

struct PieceToProve {
  Box box;
  std::vector<double> witness;
};

} // namespace

GroupProver::GroupProver(const RegionProblem& problem)
    : problem_(problem), test_(problem), proof_(problem), point_(problem.start),
      suspect_(problem.dimension()) {
  for (const Group& group : problem.groups) {
    searches_.emplace_back(problem, group.rows, group.unknowns);
  }
}

std::vector<double> GroupProver::firstWitness(int group) const {
  return itemsAt(problem_.start, problem_.groups[group].unknowns);
}

Task<bool> GroupProver::findWitness(int group, std::span<const Interval> box,
                                    std::vector<double>& witness) {
  const std::vector<int>& unknowns = problem_.groups[group].unknowns;
  if (std::ssize(unknowns) > mostUnknowns) {
    co_return false;
  }
  assignAt(point_, problem_.over, middleOf(box));
  assignAt(point_, unknowns, witness);
  const double margin = std::max(2 * diameterOf(box), 1e-6 * problem_.scale);
  const bool found = co_await searches_[group].find(point_, margin);
  for (int i = 0; found && i < std::ssize(unknowns); ++i) {
    witness[i] = point_[unknowns[i]];
  }
  co_return found;
}

Task<bool> GroupProver::attempt(int group, std::span<const Interval> box) {
  return proof_.attempt(searches_[group], point_, box);
}

bool GroupProver::passesInnerTest(int group, std::span<const Interval> box) {
  const std::optional<int> row = problem_.groups[group].modalRow;
  return row && test_.holds(problem_.rows[*row], box);
}

// Breadth first, so that a part without solutions is met before much is spent on its edge.
Task<Outcome> GroupProver::prove(int group, std::span<const Interval> box,
                                 std::vector<double> witness, int mostPieces) {
  std::deque<PieceToProve> pieces;
  pieces.push_back({Box(box.begin(), box.end()), std::move(witness)});
  for (int count = 0; !pieces.empty(); ++count, pieces.pop_front()) {
    PieceToProve& piece = pieces.front();
    suspect_ = middleOf(piece.box);
    if (count + std::ssize(pieces) > mostPieces) {
      co_return Outcome::Exhausted;
    }
    co_await spend(100);
    if (passesInnerTest(group, piece.box)) {
      continue;
    }
    const bool found = co_await findWitness(group, piece.box, piece.witness);
    if (!found) {
      co_return Outcome::Doubted;
    }
    const bool proven = co_await attempt(group, piece.box);
    if (proven) {
      continue;
    }
    const int side = proof_.sideToSplit();
    const double cut = piece.box[side].mid();
    if (cut == piece.box[side].lo || cut == piece.box[side].hi) {
      co_return Outcome::Exhausted;
    }
    auto [lower, upper] = splitAt(piece.box, {side, Interval(cut)});
    pieces.push_back({std::move(lower), piece.witness});
    pieces.push_back({std::move(upper), piece.witness});
  }
  co_return Outcome::Proven;
}

} // namespace leeway
