#include "core/analysis/sweep/tube.hpp"

#include <algorithm>

#include "core/analysis/sweep/patch.hpp"
#include "core/lists/lists.hpp"

namespace leeway::motion {

namespace {

Ranges rangesWithFreeDrive(System system, int drive) {
  system.variables[drive].range = {};
  return declaredRanges(system);
}

} // namespace

Tube::Tube(const Mechanism& mechanism)
    : mechanism_(mechanism), outputs_(joined(mechanism.outputs, mechanism.looseOutputs)),
      problem_(mechanism.system.graph, itemsAt(rowNodes(mechanism.system), mechanism.rows),
               itemsAt(outputNodes(mechanism.system), outputs_)),
      propagation_(problem_),
      smear_(problem_,
             filtered(problem_.tape.variableSlots(),
                      [&](int slot) { return isIn(mechanism.unknowns, problem_.tape[slot].a); })),
      declared_(problem_.read(rangesWithFreeDrive(mechanism.system, mechanism.drive()))),
      slots_(mechanism.system.variables.size(), -1) {
  for (const int slot : problem_.tape.variableSlots()) {
    slots_[problem_.tape[slot].a] = slot;
  }
}

Tube::Section Tube::sectionOf(const Ranges& ranges) const {
  Section section{Box(slots_.size(), Interval::entire()), stillBands(mechanism_)};
  for (const int variable : mechanism_.unknowns) {
    section.box[variable] = ranges[slots_[variable]];
  }
  const std::vector<bool> smooth = problem_.tape.continuousSlots(ranges);
  for (const int output : outputs_) {
    const int slot = problem_.tape.slotOf(mechanism_.system.outputs[output].node);
    section.bands[output] = {.bounds = ranges[slot], .defined = smooth[slot]};
  }
  return section;
}

Task<std::optional<Tube::Section>> Tube::within(Box searchBox, Interval at,
                                                std::span<const double> point) {
  constexpr int mostRounds = 4;
  constexpr double leastGain = 0.1;
  Ranges ranges = declared_;
  const auto confine = [&](int variable, Interval range) {
    if (slots_[variable] >= 0) {
      ranges[slots_[variable]] = intersect(ranges[slots_[variable]], range);
    }
  };
  confine(mechanism_.drive(), at);
  for (const int variable : mechanism_.unknowns) {
    confine(variable, searchBox[variable]);
  }
  for (const int variable : mechanism_.turns) {
    confine(variable, Interval(point[variable]));
  }
  Sequence both({&shaving_, &propagation_});
  bool feasible = co_await propagation_.contract(ranges);
  for (int round = 0; feasible && round < mostRounds; ++round) {
    const Ranges before = ranges;
    feasible = co_await both.contract(ranges);
    if (!hasShrunk(before, ranges, leastGain)) {
      break;
    }
  }
  co_return feasible ? std::optional(sectionOf(ranges)) : std::nullopt;
}

Task<std::optional<Tube::Section>> Tube::around(const Box& entry, Interval at,
                                                std::span<const double> point) {
  constexpr int mostSearchBoxes = 6;
  constexpr double growth = 3;
  // Shares of each unknown's scale.
  double margin = 1e-3;
  for (const int variable : mechanism_.unknowns) {
    margin = std::max(margin, entry[variable].width() / 2 /
                                  mechanism_.scaleOf(variable, entry[variable].mid()));
  }
  Box searchBox = entry;
  for (int count = 0;; ++count) {
    const bool last = count == mostSearchBoxes || margin > 1;
    for (const int variable : mechanism_.unknowns) {
      searchBox[variable] =
          last ? Interval::entire()
               : entry[variable] + Interval(-margin, margin) *
                                       mechanism_.scaleOf(variable, entry[variable].mid());
    }
    std::optional<Section> section = co_await within(searchBox, at, point);
    const auto isEnclosed = [&](int variable) {
      return section->box[variable].lo > searchBox[variable].lo &&
             section->box[variable].hi < searchBox[variable].hi;
    };
    if (last || !section || allOf(mechanism_.unknowns, isEnclosed)) {
      co_return section;
    }
    margin *= growth;
  }
}

} // namespace leeway::motion
