#pragma once

#include "core/job/task.hpp"
#include "core/system/separable.hpp"

namespace leeway {

/// For x in `over`, a term lies in slope * x + offset wherever it is defined.
struct Chord {
  Interval over;
  double slope = 0;
  /// Empty if the term is defined nowhere there.
  Interval offset;

  Interval at(Interval x) const { return slope * x + offset; }
};

Interval termAt(const SeparableTerm& term, Interval x);

/// The slope is that of the line through the term's ends, and the offset is as narrow as that
/// slope allows. Where there is no such line, only the term's linear part gives a slope.
Chord chordOf(const SeparableTerm& term, Interval over);

/// Chords over `pieces` equal parts of `over`, in ascending order. An unbounded `over` gets one.
std::vector<Chord> chordsOf(const SeparableTerm& term, Interval over, int pieces);

/// About what `chordOf` costs.
Work chordCost(const SeparableTerm& term);

} // namespace leeway
