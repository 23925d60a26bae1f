#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/interval/interval.hpp"
#include "core/lists/lists.hpp"
#include "core/model/system.hpp"
#include "core/model/warning.hpp"

namespace leeway {

enum class Status { Solved, Conflict, Undecided };

enum class Existence {
  Proven,    ///< a solution is proven to lie at the nominal
  Numerical, ///< none is, and the bounds hold the whole connected set that nearly solves
  Refuted,   ///< there is none, though the nominal nearly is one. A solve goes on to the conflict
};

/// How far a solve has come. Whatever it reports is valid at every stage.
enum class Stage {
  Nominal,  ///< looking for a solution; the status is still Undecided
  Conflict, ///< none was found: proving that there is none, and why
  Enclosing,
  Refining, ///< the first bounds are there
  Done,
};

/// A value for each of `System::outputs`.
using Configuration = std::vector<double>;

struct Value {
  /// The drawn value when the status is not Solved. NaN where a measure is undefined.
  double nominal = 0;
  /// Proven. Empty after a conflict.
  Interval bounds = Interval::entire();
  /// Found numerically. Empty when the status is not Solved.
  Interval reached = Interval::empty();
  /// `reached` as it was found, which may lie a rounding error outside `bounds`.
  Interval found = Interval::empty();
  /// Indices into `Solution::motions` of a few that change it. With any, it is really free.
  std::vector<int> motions;
  /// The bounds are wider than is explained by what is reached, or by its being free.
  bool isUnproven = false;
};

/// A way in which the sketch can move while every dimension stays as it is. Found numerically.
struct FreeMotion {
  struct Rate {
    int output = 0;
    double rate = 0;
  };

  /// A quantity such as "distance(A, B)" that would stop it if it had a dimension, and its value.
  std::string hold;
  double value = 0;
  /// Of the outputs that it changes most, where the fastest variable changes by 1.
  std::vector<Rate> rates;
};

struct ConstraintState {
  int line = 0;
  /// False only if it is proven that no solution of the drawn branch reaches an end of its range.
  bool active = true;
  /// Exact, and at the nominal configuration it follows from exact constraints before it.
  bool redundant = false;
};

/// A change to one culprit after which the others could be met. Found numerically.
struct Widening {
  int line = 0;
  /// How far an end of its range must move: the upper if positive, the lower if negative.
  double by = 0;
  /// The widened range of the statement's left side, where the statement has that form.
  std::optional<Interval> range;
};

struct Contributor {
  int line = 0;
  /// The input's name, or empty for a constraint.
  std::string name;
  /// Of the linear worst case. A measure's shares add up to 1.
  double share = 0;
  /// The measure's change for a unit change of the contributor.
  double sensitivity = 0;
};

enum class Verdict { Proven, Violated, Undecided };

inline std::optional<Verdict> firstVerdictOn(const Output& measure) {
  return measure.spec ? std::optional(Verdict::Undecided) : std::nullopt;
}

struct MeasureReport {
  /// Index into `System::outputs` and `Solution::values`.
  int output = 0;
  /// Largest share first.
  std::vector<Contributor> contributors;
  /// Where the ends of `reached` are attained.
  Configuration lowest;
  Configuration highest;
  /// Estimates from the slopes at the nominal configuration. They prove nothing.
  std::optional<Interval> linearEstimate;
  std::optional<Interval> rootSumSquare;
  /// Why a solved model has none, as a sentence.
  std::string whyNoEstimate;
  /// Present if the measure has a spec.
  std::optional<Verdict> spec;
  /// A solution outside the spec, if that is Violated.
  Configuration violation;
  /// The spec is Undecided only because the bounds pass a limit by no more than rounding.
  bool touchesLimit = false;
  /// Its bounds cannot exclude that a direction in it leaves the turn that was chosen for it. They
  /// then take that direction modulo 360°, and prove no spec.
  bool mayWrap = false;
};

/// One iterate of the solver: proven bounds for each of `System::outputs`.
struct Round {
  std::string method;
  std::vector<Interval> bounds;
  /// False for a box that is not yet proven to hold the branch.
  bool proven = true;
};

/// For how many parts Gauss-Seidel proved its search box.
enum class Closure { NotTried, Closed, Partly, Failed };

struct Solution {
  Status status = Status::Undecided;
  Stage stage = Stage::Nominal;
  /// Means nothing unless the status is Solved.
  Existence existence = Existence::Numerical;
  int dof = 0;
  /// The nominal value of each of `System::variables`.
  std::vector<double> variables;
  /// One for each of `System::outputs`.
  std::vector<Value> values;
  /// One for each line that has rows, in order.
  std::vector<ConstraintState> constraints;
  std::vector<MeasureReport> measures;
  /// One for each freedom, once the stage is Done.
  std::vector<FreeMotion> motions;
  /// Those of the text, and then the solver's own.
  std::vector<Warning> warnings;
  /// The lines that are proven to have no common solution.
  std::vector<int> conflict;
  /// Leaving out any one of those lines was found to make the rest solvable.
  bool conflictIsMinimal = false;
  /// The smallest change for its size first.
  std::vector<Widening> widenings;
  /// Each lies within the one before.
  std::vector<Round> rounds;
  /// Rounds on search boxes that were then given up.
  std::vector<Round> abandonedRounds;
  Closure closure = Closure::NotTried;
  /// Work ran out while some bounds were still more than 2% wider than what was reached.
  bool workLimitReached = false;
  /// The outputs for which a value was found well outside what was proven. That is a defect of the
  /// solver, so every bound and verdict is withdrawn.
  std::vector<int> defects;
};

inline Configuration nominalsOf(const Solution& solution) {
  return mapped(solution.values, &Value::nominal);
}

} // namespace leeway
