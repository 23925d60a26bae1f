#pragma once

#include <span>
#include <vector>

#include "core/job/task.hpp"
#include "core/linalg/simplex.hpp"
#include "core/model/system.hpp"
#include "core/numeric/jacobian.hpp"

namespace leeway {

/// A part's variables, then its rows, in floating point: their values and slopes at one point.
class Residuals {
public:
  Residuals(const System& part, double size);
  Residuals(const System& part, double size, std::span<const double> point)
      : Residuals(part, size) {
    linearise(point);
  }

  int variableCount() const { return jacobian_.rows().columns; }
  int count() const { return jacobian_.rows().size(); }
  double size() const { return size_; }
  /// Of one `evaluate` and one `differentiate`.
  Work cost() const { return 2 * tape_.size() + jacobian_.cost(); }

  void evaluate(std::span<const double> point);
  double value(int i) const { return values_[jacobian_.slotOf(i)]; }
  Interval range(int i) const { return ranges_[i]; }
  /// Replaces a range. From then on an excess of `allowance` is accepted as none.
  void aimAt(int i, Interval range, double allowance);
  /// How far the value lies above its range, or below it if negative.
  double excess(int i) const;

  /// At the last point evaluated. What follows needs it.
  void differentiate();
  void linearise(std::span<const double> point);
  /// Gives `simplex` the slopes, and how far each value may change. With `mayStay`, it need not.
  void pose(Simplex& simplex, bool mayStay) const;
  const SparseRows& slopes() const { return jacobian_.rows(); }
  /// What rounding alone may make of a value.
  double noise(int i) const { return noise_[i]; }
  /// An excess that is accepted as none.
  double tolerance(int i) const;
  bool allHold() const;

  /// The largest angle, roughly, by which a distance's or an angle's vector has turned between the
  /// last `differentiate` and the last `evaluate`.
  double turn() const;

private:
  Tape tape_;
  Jacobian jacobian_;
  double size_;
  std::vector<Interval> ranges_;
  std::vector<double> allowances_;
  std::vector<double> values_;
  std::vector<double> differentiatedValues_;
  std::vector<Partials<double>> stepSlopes_;
  std::vector<double> noise_;
  std::vector<double> largestTerms_;
};

/// A tape of a part's variables and then `roots`. Slot i is variable i.
Tape tapeWithVariables(const System& part, std::span<const NodeId> roots);

} // namespace leeway
