#include "core/inner/unknowns/existence.hpp"

#include "core/contract/box.hpp"
#include "core/inner/cell.hpp"
#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// Corrections are guessed this much wider than their last image, so that the next fits inside.
constexpr double correctionInflation = 1.6;
// Past these, halving the box is cheaper than going on.
constexpr int mostCorrectionRounds = 4;
constexpr int mostEquationRounds = 3;
constexpr int piecesPerInstant = 200;

} // namespace

ExistenceProof::ExistenceProof(const RegionProblem& problem)
    : problem_(problem), form_(problem.variableCount(), problem.longestTape,
                               problem.dimension() + 1 + problem.quantifierDepth),
      adjoints_(problem.longestTape) {
  form_.offset(correctionParameter()) = {0, 1};
}

void ExistenceProof::placeUnknowns() {
  for (int i = 0; i < static_cast<int>(search_->unknowns().size()); ++i) {
    const int variable = search_->unknowns()[i];
    const std::span<Interval> slopes = form_.setVariable(variable, witness_[variable]);
    for (int side = 0; side < problem_.dimension(); ++side) {
      slopes[side] = Interval(policy_.rate(i, side));
    }
    if (equationOfUnknown_[i] >= 0) {
      slopes[correctionParameter()] = corrections_[equationOfUnknown_[i]];
    }
  }
}

/// -C F(x, 0). An exact row must equal its value. Any other follows a course that is linear in
/// x, and must lie in its range.
bool ExistenceProof::encloseResiduals() {
  const int count = static_cast<int>(equations_.size());
  corrections_.assign(count, Interval(0));
  operator_.residuals.clear();
  placeUnknowns();
  for (int equation = 0; equation < count; ++equation) {
    const Instance& instance = search_->instances()[equations_[equation]];
    const RegionRow& row = *instance.row;
    work_ += 4 * row.cost() + count;
    if (!form_.evaluate(row.tape)) {
      return false;
    }
    Interval course = row.range.exact ? row.range.outer() : Interval(instance.value);
    Interval residual = form_.centre(row.tape.root()) - course;
    for (int side = 0; side < problem_.dimension(); ++side) {
      const double drift = row.range.exact ? 0 : policy_.drift(instance, side);
      course += drift * form_.offset(side);
      residual += (form_.slope(row.tape.root(), side) - drift) * form_.offset(side);
    }
    if (!residual.isBounded() || (!row.range.exact && !row.admits(course))) {
      return false;
    }
    operator_.residuals.push_back(residual);
  }
  newtonSteps_.clear();
  for (int i = 0; i < count; ++i) {
    newtonSteps_.push_back(operator_.newtonStep(policy_.reduction().weights[i]));
  }
  return true;
}

/// The image of the corrections under Krawczyk's operator.
bool ExistenceProof::mapCorrections() {
  const int count = static_cast<int>(equations_.size());
  placeUnknowns();
  operator_.slopes.resize(count);
  for (int equation = 0; equation < count; ++equation) {
    const Instance& instance = search_->instances()[equations_[equation]];
    const Tape& tape = instance.row->tape;
    work_ += 5 * instance.row->cost() + 6 * Work{count};
    if (!form_.evaluate(tape)) {
      return false;
    }
    tape.differentiate(tape.root(), form_.ranges(), adjoints_);
    operator_.slopes[equation].clear();
    for (const int slot : tape.variableSlots()) {
      const int unknown = search_->columnOf(tape[slot].a);
      if (unknown < std::ssize(equationOfUnknown_) && equationOfUnknown_[unknown] >= 0) {
        if (!adjoints_[slot].isBounded()) {
          return false;
        }
        operator_.slopes[equation].push_back({equationOfUnknown_[unknown], adjoints_[slot]});
      }
    }
  }
  images_ = newtonSteps_;
  for (int i = 0; i < count; ++i) {
    images_[i] += operator_.remainder(i, policy_.reduction().weights[i], corrections_);
  }
  return true;
}

bool ExistenceProof::findCorrections() {
  const int count = static_cast<int>(equations_.size());
  equationOfUnknown_.assign(search_->unknowns().size(), -1);
  assignAt(equationOfUnknown_, policy_.reduction().pivots, allIndices(count));
  if (!encloseResiduals()) {
    return false;
  }
  images_ = newtonSteps_;
  for (int round = 0; round < mostCorrectionRounds; ++round) {
    for (int i = 0; i < count; ++i) {
      const double radius = correctionInflation * images_[i].mag() + 1e-15 * problem_.scale;
      corrections_[i] = {-radius, radius};
    }
    if (!mapCorrections()) {
      return false;
    }
    bool inside = true;
    double largest = 0;
    double spread = 0;
    for (int i = 0; i < count; ++i) {
      largest = std::max(largest, corrections_[i].hi);
      spread = std::max(spread, images_[i].mag() - newtonSteps_[i].mag());
      inside = inside && !images_[i].isEmpty() && images_[i].mag() < corrections_[i].hi;
    }
    if (inside) {
      // The zero lies in the image. The centred form needs 0 in it as well.
      for (int i = 0; i < count; ++i) {
        corrections_[i] = hull(images_[i], Interval(0));
      }
      placeUnknowns();
      return true;
    }
    if (spread > 0.8 * largest) {
      // The operator hardly contracts, and would do so less on wider corrections.
      return false;
    }
  }
  return false;
}

/// -1 if the row is not far enough within its range at the middle instant for splitting to help.
int ExistenceProof::instantToSplit(const RegionRow& row, bool continuous) {
  const int root = row.tape.root();
  Interval atMiddle = form_.centre(root);
  for (int k = 0; continuous && k <= correctionParameter(); ++k) {
    atMiddle += form_.slope(root, k).mid() * form_.offset(k);
  }
  if (continuous && !row.admits(atMiddle)) {
    return -1;
  }
  int best = -1;
  double largest = 0;
  for (int i = 0; i < static_cast<int>(row.quantified.size()); ++i) {
    const double slope = continuous ? form_.slope(root, instantParameter(i)).mag() : 1;
    const double effect = slope * form_.offset(instantParameter(i)).width();
    if (effect > largest) {
      largest = effect;
      best = i;
    }
  }
  return best;
}

bool ExistenceProof::holdsAtAllInstants(const RegionRow& row) {
  const int count = static_cast<int>(row.quantified.size());
  instants_ = itemsAt(problem_.outer, row.quantified);
  for (int pieces = 0; !instants_.empty() && pieces < piecesPerInstant * count; ++pieces) {
    const int top = static_cast<int>(instants_.size()) - count;
    for (int i = 0; i < count; ++i) {
      const Interval piece = instants_[top + i];
      form_.offset(instantParameter(i)) = piece - piece.mid();
      form_.setVariable(row.quantified[i], piece.mid(), piece)[instantParameter(i)] = Interval(1);
    }
    work_ += 5 * row.cost();
    const bool continuous = form_.evaluate(row.tape);
    if (continuous && row.admits(form_.ranges()[row.tape.root()])) {
      instants_.resize(top);
      continue;
    }
    const int split = instantToSplit(row, continuous);
    if (split < 0) {
      return false;
    }
    instants_.resize(top + 2 * count);
    std::copy_n(instants_.begin() + top, count, instants_.begin() + top + count);
    instants_[top + split].hi = instants_[top + count + split].lo =
        cutPoint(instants_[top + split]);
  }
  return instants_.empty();
}

bool ExistenceProof::holdsOn(const RegionRow& row) {
  if (!row.quantified.empty()) {
    return holdsAtAllInstants(row);
  }
  work_ += 4 * row.cost();
  return form_.evaluate(row.tape) && row.admits(form_.ranges()[row.tape.root()]);
}

/// Returns how many of the rows that failed were added to the equations, or -1 if one cannot be.
/// The unknowns may follow a narrow range's curve where a straight policy would leave it.
int ExistenceProof::checkOthers() {
  const int solved = static_cast<int>(equations_.size());
  for (int index = 0; index < search_->rowCount(); ++index) {
    const RegionRow* row = search_->instances()[index].row;
    const auto end = equations_.begin() + solved;
    if (!row->needsProof || std::find(equations_.begin(), end, index) != end || holdsOn(*row)) {
      continue;
    }
    if (!row->quantified.empty() || equations_.size() == search_->unknowns().size()) {
      return -1;
    }
    equations_.push_back(index);
  }
  return static_cast<int>(equations_.size()) - solved;
}

Task<bool> ExistenceProof::attempt(const WitnessSearch& search, std::span<const double> witness,
                                   std::span<const Interval> box) {
  search_ = &search;
  witness_ = witness;
  const bool promising = policy_.choose(search, box);
  co_await spend(policy_.takeWork());
  if (!promising) {
    sideToSplit_ = policy_.worstSide();
    co_return false;
  }
  sideToSplit_ = widestSide(box);
  for (int side = 0; side < problem_.dimension(); ++side) {
    const int variable = problem_.over[side];
    form_.offset(side) = box[side] - witness[variable];
    form_.setVariable(variable, witness[variable], box[side])[side] = Interval(1);
  }
  equations_ = indicesWhere(search.instances(), [](const Instance& each) {
    return each.row->range.exact && each.row->needsProof && each.row->quantified.empty();
  });
  int added = 1;
  for (int round = 0; round < mostEquationRounds && added > 0; ++round) {
    const bool independent = co_await policy_.solveFor(search, equations_);
    added = independent && findCorrections() ? checkOthers() : -1;
    co_await spend(takeWork() + policy_.takeWork());
  }
  co_return added == 0;
}

} // namespace leeway
