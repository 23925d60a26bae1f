#include "core/expr/peak.hpp"

#include <algorithm>

#include "core/interval/monotony.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

Peak::Peak(Tape formula, std::vector<int> variables)
    : tape_(std::move(formula)), variables_(std::move(variables)), values_(tape_.size()),
      slopes_(tape_.size()), place_(variables_.size()) {}

Interval Peak::evaluate() {
  tape_.evaluate(box_, values_);
  return sense_ * values_[tape_.root()];
}

void Peak::examine(std::vector<Interval> sides) {
  work_ += Work{12} * tape_.size();
  const std::vector<int>& slots = tape_.variableSlots();
  for (std::size_t k = 0; k < slots.size(); ++k) {
    box_[tape_[slots[k]].a] = sides[k];
  }
  const Interval natural = evaluate();
  Slice slice{std::move(sides), tape_.isDefined(values_) ? natural.hi : infinity};
  const bool isSmooth = tape_.isContinuous(values_);
  if (isSmooth) {
    tape_.differentiate(tape_.root(), values_, slopes_);
  }
  Interval spread(0);
  double largestSmear = 0;
  for (int k = 0; k < std::ssize(slots); ++k) {
    const int variable = tape_[slots[k]].a;
    const Interval slope = isSmooth ? sense_ * slopes_[slots[k]] : Interval::entire();
    Interval& side = slice.sides[k];
    if (const std::optional<double> end = highestEnd(side, slope); end && !side.isPoint()) {
      side = Interval(*end);
      slice.isStale = true;
    }
    box_[variable] = Interval(side.mid());
    spread += slope * (side - side.mid());
    if (const double smear = side.width() * std::min(slope.mag(), 1e100);
        smear > largestSmear && isIn(variables_, variable)) {
      largestSmear = smear;
      slice.cut = k;
    }
  }
  const Interval atCentre = evaluate();
  if (const double value = atCentre.isEmpty() ? infinity : atCentre.hi; value > found_) {
    found_ = value;
    place_ = mapped(variables_, [&](int variable) { return box_[variable].mid(); });
  }
  if (const Interval centred = atCentre + spread; isSmooth && !centred.isEmpty()) {
    slice.bound = std::min(slice.bound, centred.hi);
  }
  heap_.push_back(std::move(slice));
  std::push_heap(heap_.begin(), heap_.end());
}

void Peak::start(std::vector<Interval> box, double sense) {
  box_ = std::move(box);
  sense_ = sense;
  found_ = -infinity;
  heap_.clear();
  examine(mapped(tape_.variableSlots(), [&](int slot) { return box_[tape_[slot].a]; }));
}

bool Peak::refine() {
  if (!heap_.front().isStale && heap_.front().cut < 0) {
    return false;
  }
  std::pop_heap(heap_.begin(), heap_.end());
  Slice slice = std::move(heap_.back());
  heap_.pop_back();
  if (!slice.isStale) {
    std::vector<Interval> lower = slice.sides;
    lower[slice.cut].hi = slice.sides[slice.cut].lo = slice.sides[slice.cut].mid();
    examine(std::move(lower));
  }
  examine(std::move(slice.sides));
  return true;
}

bool Peak::passes(std::span<const double> point, std::span<const Interval> ranges, double sense,
                  double limit, int effort) {
  // A point that passes by all but this share of the most serves as well as the highest.
  constexpr double nearlyHighest = 0.05;
  std::vector<Interval> box(point.begin(), point.end());
  assignAt(box, variables_, ranges);
  start(std::move(box), sense);
  while (effort-- > 0 && bound() > std::max(limit, found_ + nearlyHighest * (found_ - limit)) &&
         refine()) {
  }
  return found_ > limit;
}

} // namespace leeway
