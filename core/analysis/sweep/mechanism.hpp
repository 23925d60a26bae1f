#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/analysis/solution.hpp"
#include "core/contract/box.hpp"
#include "core/expr/tape.hpp"
#include "core/job/task.hpp"
#include "core/linalg/dense.hpp"
#include "core/numeric/jacobian.hpp"

namespace leeway::motion {

/// The part of a system that a drive moves, as n equations in n unknowns and some inputs. Each
/// toleranced row among the equations gets an input of its own. Rows that are not needed to fix the
/// unknowns become limits: leaving them out loses no solution, and they are watched instead.
struct Mechanism {
  /// With further variables, and with measured directions that go round without a jump.
  System system;
  double size = 1;
  std::vector<int> unknowns;
  /// The drive, then the tolerances.
  std::vector<int> inputs;
  /// The unknowns, then the inputs.
  std::vector<int> varying;
  /// For each variable, its place in `varying`, or -1.
  std::vector<int> columns;
  /// The rows that move with the drive, without those of a `forall`.
  std::vector<int> rows;

  /// The outputs that the unknowns and inputs fix.
  std::vector<int> outputs;
  /// The outputs that move with a freedom that is left.
  std::vector<int> looseOutputs;
  /// Some rows read such a freedom, so nothing proves that they can be met.
  bool hasLooseRows = false;
  std::vector<Range> limits;
  /// For each measured direction, the variable that holds the angle it is measured around.
  std::vector<int> turns;

  /// Its roots are the equations, `outputs`, `limits`, and each direction less its turn.
  Tape tape;
  Jacobian jacobian{tape, {}};
  /// At the held value: the outputs, of which those that do not move stay so, and the variables.
  std::vector<Value> held;
  std::vector<double> nominal;
  /// For each output, whether it is proven to have a value there.
  std::vector<bool> heldIsDefined;

  /// Done by whatever uses the mechanism, and not yet booked.
  mutable Work work = 0;
  Work takeWork() const { return std::exchange(work, 0); }

  int order() const { return static_cast<int>(unknowns.size()); }
  int drive() const { return inputs[0]; }
  /// Outputs, then limits.
  int watchedCount() const { return static_cast<int>(outputs.size() + limits.size()); }
  int watchedSlot(int watched) const { return tape.root(order() + watched); }
  /// What small and large are judged against for an unknown that has this value.
  double scaleOf(int variable, double value) const;

  /// Newton's method on the unknowns. Returns the sign of the Jacobian's determinant, which tells
  /// neighbouring branches apart, or nothing if it does not converge.
  std::optional<int> settle(std::vector<double>& point) const;
  /// Calls `visit(root, column, slope)` for `count` of the tape's roots, and each varying variable
  /// that one reads.
  template <class T, class Visit>
  void forEachSlope(const std::vector<T>& slots, int first, int count, Visit visit) const {
    std::vector<T> adjoints(tape.size());
    const auto slopesOf = [&](int slot) { return tape.partialsAt(slot, slots); };
    for (int root = first; root < first + count; ++root) {
      jacobian.chain(
          tape, jacobian.rows().columns + root, adjoints, slopesOf, [&](int slot, T slope) {
            if (tape[slot].op == Op::Variable && columns[tape[slot].a] >= 0 && slope != T(0)) {
              visit(root, columns[tape[slot].a], slope);
            }
          });
    }
  }
  /// Leaves the equations' slopes by the inputs in `byInputs`, and returns those by the unknowns.
  Matrix linearise(const std::vector<double>& slots, Matrix& byInputs) const;
  /// For each of `System::outputs`, with NaN for the loose ones.
  Configuration outputsAt(std::span<const double> point) const;
  bool meetsLimits(std::span<const double> point) const;
};

/// `solution` is solved. Nothing if too many unknowns move for dense matrices.
std::optional<Mechanism> mechanismOf(const System& system, int drive, const Solution& solution);

} // namespace leeway::motion
