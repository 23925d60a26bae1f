#pragma once

#include <optional>

#include "core/inner/negation/negation.hpp"

namespace leeway {

/// The default method. It takes all bounds at once, and encloses a row by its mean-value form,
/// whose excess falls as the square of the widths. So a piece of time may stay far wider than the
/// box, and few are ever undecided.
class MeanValueNegation : public Negation {
public:
  /// With `seeksWorstFaces`, `doubt` may shrink to the faces where a bound is worst. The pieces
  /// then hold on the whole cell if they hold there, but nothing is said of the rest otherwise.
  explicit MeanValueNegation(const RegionProblem& problem, bool seeksWorstFaces = false);

  bool isSharpOn(const Cell& cell) const override;

private:
  Verdict examine() override;

  /// The row is total and nothing in it repeats or is quantified, so hull consistency alone is as
  /// sharp as can be.
  bool isPlain(const Bound& bound) const;
  Verdict examinePlain();
  Verdict examineLinearly();
  std::optional<double> worstEnd(Interval range, Interval slope) const;
  bool collapseMonotone();
  bool narrowLinearly(Box& box, Interval constant, Interval range);

  bool seeksWorstFaces_;
  Box slopes_;
  Box centre_;
};

} // namespace leeway
