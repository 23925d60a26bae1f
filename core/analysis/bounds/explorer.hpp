#pragma once

#include <memory>
#include <vector>

#include "core/linalg/simplex.hpp"
#include "core/numeric/step_check.hpp"

namespace leeway {

/// Finds solutions at which a part's outputs are extreme. It goes only by short steps from
/// solutions that it has, starting with the drawn one, so it stays on the drawn branch. All of it
/// is numerical.
class Explorer : public Pinned {
public:
  using Solved = std::shared_ptr<const std::vector<double>>;

  /// `box` holds the branch. `part` must outlive the explorer.
  Explorer(const System& part, double size, std::vector<Interval> box);

  Interval reached(int output) const { return reached_[output]; }
  /// The variables at which sense·output is largest so far.
  const std::vector<double>& extreme(int output, double sense) const {
    return *extremes_[sideOf(output, sense)];
  }

  /// Takes note of a point that is known to be a solution on the branch.
  void visit(const std::vector<double>& point);
  /// Raises sense·output until it passes `goal` or can go no further nearby.
  Task<> climb(int output, double sense, double goal);
  /// Looks for a solution near `point`, on any branch, and returns sense·output there. If that
  /// beats what is reached, it tries to walk there.
  Task<double> probe(std::vector<double> point, int output, double sense);
  /// Visits a few corners of the tolerances: all that a very large part can afford.
  Task<> visitCorners();

private:
  static int sideOf(int output, double sense) { return 2 * output + (sense > 0 ? 1 : 0); }
  double valueAt(const std::vector<double>& point, int output);
  /// Records the solution at which the outputs were last evaluated.
  void record(const std::vector<double>& point);
  /// The best step from `point` in the linear model, within `trust` of each variable's room.
  /// Returns its gain.
  double planStep(const std::vector<double>& point, int output, double sense, double trust,
                  std::vector<double>& target);
  /// Brings `target` back onto the solutions. False if that could be another branch than `from`'s.
  Task<bool> land(const std::vector<double>& from, std::vector<double>& target);

  Task<> climbFrom(std::vector<double> point, int output, double sense, double goal);
  Task<> walkTo(const std::vector<double>& target);

  const System& part_;
  std::vector<Interval> box_;
  LeastSquares fit_;
  StepCheck stepCheck_;
  Simplex simplex_;
  Tape outputs_;
  std::vector<double> values_;
  std::vector<Partials<double>> slopes_;
  std::vector<double> adjoints_;
  std::vector<double> gradient_;
  std::vector<Interval> reached_;
  /// Indexed by `sideOf`.
  std::vector<Solved> extremes_;
  Solved drawn_;
};

} // namespace leeway
