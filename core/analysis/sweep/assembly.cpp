// Chooses a mechanism's unknowns and equations. Any choice is sound; a good one makes proofs
// succeed.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/analysis/solve/directions.hpp"
#include "core/analysis/sweep/mechanism.hpp"
#include "core/linalg/rank.hpp"
#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/jacobian.hpp"
#include "core/system/part.hpp"

namespace leeway::motion {

namespace {

/// A proof takes about n³ operations, and a sweep a thousand proofs.
constexpr std::size_t mostUnknowns = 120;
/// In a reduced row whose pivot is 1, less than this is rounding.
constexpr double leastCoupling = 1e-8;

enum class Use : std::uint8_t { Fixed, Unknown, Input, Loose };

class MechanismBuilder {
public:
  MechanismBuilder(const System& system, int drive, const Solution& solution)
      : made_{.system = system, .held = solution.values}, system_(made_.system), drive_(drive),
        uses_(system.variables.size(), Use::Fixed) {
    redraw(system_, solution.variables);
    made_.size = sizeOf(system_);
    for (const Output& output : system.outputs) {
      made_.heldIsDefined.push_back(system.graph.isTotal(output.node));
    }
    for (const MeasureReport& report : solution.measures) {
      made_.heldIsDefined[report.output] =
          made_.heldIsDefined[report.output] || report.spec == Verdict::Proven;
    }
  }

  std::optional<Mechanism> run() {
    findWhatMoves();
    if (variablesUsedAs(Use::Unknown).size() > mostUnknowns) {
      return std::nullopt;
    }
    while (!chooseEquations()) {
    }
    made_.unknowns = variablesUsedAs(Use::Unknown);
    made_.inputs = variablesUsedAs(Use::Input);
    std::erase(made_.inputs, drive_);
    made_.inputs.insert(made_.inputs.begin(), drive_);
    for (const int output : movingOutputs_) {
      (readsLoose(system_.outputs[output].node) ? made_.looseOutputs : made_.outputs)
          .push_back(output);
    }
    writeTape();
    made_.nominal = drawnValues(system_);
    made_.columns.assign(system_.variables.size(), -1);
    made_.varying = joined(made_.unknowns, made_.inputs);
    assignAt(made_.columns, made_.varying, allIndices(made_.varying.size()));
    return std::move(made_);
  }

private:
  std::vector<int> variablesUsedAs(Use use) const {
    return indicesWhere(uses_, [&](Use each) { return each == use; });
  }

  template <class Test> bool readsAny(NodeId node, Test test) const {
    return anyOf(system_.graph.variablesOf(node), test);
  }
  bool readsLoose(NodeId node) const {
    return readsAny(node, [this](int variable) { return uses_[variable] == Use::Loose; });
  }

  void findWhatMoves() {
    std::vector<bool> moves(uses_.size());
    for (const Part& part : splitIntoParts(system_, made_.size)) {
      if (!isIn(part.variables, drive_)) {
        continue;
      }
      for (const int index : part.variables) {
        const Variable& variable = system_.variables[index];
        moves[index] = true;
        if (variable.role == Role::Forall) {
          uses_[index] = Use::Loose;
        } else if (!variable.range.exact) {
          uses_[index] = variable.isUnknown() ? Use::Unknown : Use::Input;
        }
      }
    }
    uses_[drive_] = Use::Input;
    const auto isMoving = [&](int variable) { return moves[variable]; };
    for (int row = 0; row < std::ssize(system_.rows); ++row) {
      if (readsAny(system_.rows[row].node, isMoving)) {
        const bool quantified = readsLoose(system_.rows[row].node);
        made_.hasLooseRows = made_.hasLooseRows || quantified;
        if (!quantified) {
          made_.rows.push_back(row);
        }
      }
    }
    movingOutputs_ = indicesWhere(
        system_.outputs, [&](const Output& output) { return readsAny(output.node, isMoving); });
  }

  /// The two-sided rows that read unknowns, by how far their tolerances let those move.
  std::vector<int> candidatesFor(const std::vector<int>& unknowns) const {
    std::vector<int> rows = filtered(made_.rows, [&](int row) {
      return system_.rows[row].range.twoSided() && !readsLoose(system_.rows[row].node);
    });
    const Matrix slopes = slopesOf(rows, unknowns);
    std::vector<double> play(system_.rows.size());
    for (int i = 0; i < slopes.rows(); ++i) {
      const Range& range = system_.rows[rows[i]].range;
      const double steepest = largestSize(slopes[i]);
      play[rows[i]] = steepest > 0 ? (range.exact ? 0 : range.outer().width() / steepest) : NAN;
    }
    std::erase_if(rows, [&](int row) { return std::isnan(play[row]); });
    sortStably(rows, [&](int a, int b) { return play[a] < play[b]; });
    return rows;
  }

  Matrix slopesOf(const std::vector<int>& rows, const std::vector<int>& unknowns) const {
    return slopesBy(system_.graph, itemsAt(rowNodes(system_), rows), unknowns,
                    drawnValues(system_));
  }

  /// False if some unknowns were left free. They are then given another use, for the next try.
  bool chooseEquations() {
    const std::vector<int> unknowns = variablesUsedAs(Use::Unknown);
    const std::vector<int> candidates = candidatesFor(unknowns);
    const int n = static_cast<int>(unknowns.size());
    Matrix matrix = slopesOf(candidates, unknowns);
    RowReduction reduction;
    finish(reduction.run(matrix, n));
    equations_.clear();
    std::vector<int> free = allIndices(n);
    for (int row = 0; row < matrix.rows(); ++row) {
      if (reduction.pivots[row] >= 0) {
        equations_.push_back(candidates[row]);
        std::erase(free, reduction.pivots[row]);
      }
    }
    std::vector<int> loose = free;
    for (int row = 0; row < matrix.rows(); ++row) {
      const auto couples = [&](int column) {
        return std::abs(matrix(row, column)) > leastCoupling;
      };
      if (reduction.pivots[row] >= 0 && anyOf(free, couples)) {
        loose.push_back(reduction.pivots[row]);
      }
    }
    // A freedom that has a range is just one more tolerance.
    for (const int column : loose) {
      if (system_.variables[unknowns[column]].range.twoSided()) {
        uses_[unknowns[column]] = Use::Input;
        return false;
      }
    }
    for (const int column : loose) {
      uses_[unknowns[column]] = Use::Loose;
    }
    return loose.empty();
  }

  Expr addInput(Range range, double value) {
    uses_.push_back(Use::Fixed);
    return addVariable(system_, {.role = Role::Input, .range = range, .drawn = value});
  }

  NodeId equationOf(const Row& row) {
    const Expr value{&system_.graph, row.node};
    const Interval range = row.range.outer();
    if (row.range.exact) {
      return (value - value.constant(range)).id;
    }
    made_.inputs.push_back(static_cast<int>(uses_.size()));
    return (value -
            addInput(row.range, std::clamp(drawnValueOf(system_, row.node), range.lo, range.hi)))
        .id;
  }

  /// In radians, on the turn that `solve` reports.
  double drawnTurnOf(const MeasuredDirection& direction) const {
    constexpr double fullTurn = 2 * std::numbers::pi;
    double wanted = direction.preferred.value_or(fullTurn / 2 - 1e-9);
    for (std::size_t i = 0; i < system_.outputs.size(); ++i) {
      wanted = system_.outputs[i].node == direction.degrees ? made_.held[i].nominal * fullTurn / 360
                                                            : wanted;
    }
    const double turn =
        wanted + std::remainder(drawnValueOf(system_, direction.node) - wanted, fullTurn);
    return std::isfinite(turn) ? turn : 0;
  }

  /// Moves the cut of each Atan2 in the measures out of the way. Returns each direction less its
  /// turn.
  std::vector<NodeId> unwrapAngles() {
    std::vector<NodeId> remainders;
    const auto unwrapped = [&](NodeId /*angle*/, const MeasuredDirection* direction, Expr y,
                               Expr x) {
      if (direction == nullptr) {
        return atan2(abs(y), x);
      }
      // For any angle r, the direction is r plus that of the vector turned back by r.
      made_.turns.push_back(static_cast<int>(uses_.size()));
      const Expr turn = addInput({}, drawnTurnOf(*direction));
      const Expr rest = directionFrom(y, x, turn);
      remainders.push_back(rest.id);
      return turn + rest;
    };
    const auto moves = [&](int output) { return isIn(made_.outputs, output); };
    rewriteAngles(system_, filtered(measuresOf(system_), moves), unwrapped);
    return remainders;
  }

  void writeTape() {
    std::vector<NodeId> roots =
        mapped(equations_, [&](int row) { return equationOf(system_.rows[row]); });
    const std::vector<NodeId> remainders = unwrapAngles();
    appendAll(roots, itemsAt(outputNodes(system_), made_.outputs));
    const auto addLimit = [&](NodeId node, const Range& range) {
      roots.push_back(node);
      made_.limits.push_back(range);
    };
    for (const int index : made_.rows) {
      const Row& row = system_.rows[index];
      if (readsLoose(row.node)) {
        made_.hasLooseRows = true;
      } else if (!isIn(equations_, index)) {
        addLimit(row.node, row.range);
      }
    }
    for (const int variable : made_.unknowns) {
      if (const Range& range = system_.variables[variable].range; range.lower || range.upper) {
        addLimit(system_.graph.variable(variable), range);
      }
    }
    appendAll(roots, remainders);
    made_.tape = Tape(system_.graph, roots);
    made_.jacobian = Jacobian(made_.tape, made_.tape.roots());
  }

  Mechanism made_;
  System& system_;
  int drive_;
  std::vector<Use> uses_;
  std::vector<int> movingOutputs_;
  /// Indices into `System::rows`.
  std::vector<int> equations_;
};

} // namespace

std::optional<Mechanism> mechanismOf(const System& system, int drive, const Solution& solution) {
  return MechanismBuilder(system, drive, solution).run();
}

} // namespace leeway::motion
