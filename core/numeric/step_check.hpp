#pragma once

#include <vector>

#include "core/linalg/dense.hpp"
#include "core/numeric/least_squares.hpp"

namespace leeway {

/// Judges numerically whether a short step between two solutions stays on their branch.
///
/// A mirror image can lie just across a thin gap, which no fixed number of samples would hit. But
/// the rows that make the gap have lost their rank in it, so a pivot of their slopes has changed
/// its sign. A step with such a change is halved until it either breaks or has no length. So is one
/// in which a row may leave its range and come back.
///
/// A branch also ends where a divisor vanishes, or the arm of an angle, though a row may look the
/// same on both sides of that.
class StepCheck : WorkTally {
public:
  /// It works with `fit`, whose residuals it leaves at any point.
  StepCheck(const System& part, LeastSquares& fit);

  Task<bool> joins(const std::vector<double>& from, const std::vector<double>& to);

private:
  struct End {
    std::vector<double> values;
    SparseRows slopes;
  };
  /// Whether a row's tangents from both ends of a step leave its range, as it may between them.
  enum class Dip { None, AlongLimit, FromWithin };

  /// The size of each divisor, and of each vector whose angle is taken.
  std::vector<double> marginsAt(const std::vector<double>& point);
  bool keepsMargins(const std::vector<double>& from, const std::vector<double>& to);
  bool isPlain(const std::vector<double>& from, const std::vector<double>& to);
  bool chordStaysNear(const std::vector<double>& from, const std::vector<double>& to);
  /// Fills `end`, and lowers `room_` to what is left there.
  void look(const std::vector<double>& point, End& end);
  Dip deepestDip(const std::vector<double>& from, const std::vector<double>& to);
  bool pivotsKeepSigns(const std::vector<int>& rows);

  LeastSquares& fit_;
  /// Each row, or its guide if it has one.
  Tape tape_;
  std::vector<double> values_;
  std::vector<double> drawnMargins_;
  End before_;
  End after_;
  /// For each residual, how far the variables are from making it leave its range.
  std::vector<double> room_;
  Matrix reducedBefore_;
  Matrix reducedAfter_;
};

} // namespace leeway
