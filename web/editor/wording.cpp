#include "web/editor/wording.hpp"

#include "core/drawing/text.hpp"
#include "core/lists/lists.hpp"
#include "core/model/text/number.hpp"
#include "web/editor/workspace.hpp"

namespace leeway {
namespace {

/// Rounding both ends outward should add no more than about half a percent.
int digitsShown(Interval bounds) {
  return bounds.isBounded() && bounds.width() * std::pow(10.0, placesFor(bounds, 3)) < 300 ? 4 : 3;
}

std::string solvedText(const Solution& solution) {
  if (solution.dof == 0) {
    return "Solved, no freedom left";
  }
  return "Solved, " + plural(solution.dof, "freedom") + " left";
}

} // namespace

std::string boundsText(Interval bounds) { return formatRange(bounds, digitsShown(bounds)); }

int placesShown(Interval bounds) { return placesFor(bounds, digitsShown(bounds)); }

std::string measureLabel(const Editor& editor, const Annotation& measure) {
  const Solution& solution = editor.solution();
  const Value& value = solution.values[measure.measure];
  const Configuration& probed = editor.solve().probed();
  if (solution.status != Status::Solved || std::isnan(value.nominal)) {
    return measure.text;
  }
  const std::string degrees = measure.isAngular() ? "°" : "";
  if (!probed.empty() || !value.bounds.isBounded()) {
    const double shown = probed.empty() ? value.nominal : probed[measure.measure];
    return measure.text + " ≈ " + formatNumber(shown, 5) + degrees;
  }
  return measure.text + " " + boundsText(value.bounds) + degrees;
}

std::string plural(int count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

Standing standingOf(const Solution& solution, int line) {
  if (isIn(solution.conflict, line)) {
    return Standing::Conflicting;
  }
  const auto state =
      std::lower_bound(solution.constraints.begin(), solution.constraints.end(), line,
                       [](const ConstraintState& other, int at) { return other.line < at; });
  if (solution.status != Status::Solved || state == solution.constraints.end() ||
      state->line != line) {
    return Standing::Unknown;
  }
  if (state->redundant) {
    return Standing::Redundant;
  }
  return state->active ? Standing::Active : Standing::Inactive;
}

std::string_view standingText(Standing standing) {
  constexpr std::array<std::string_view, 5> words{"", "active", "inactive", "redundant",
                                                  "conflicting"};
  return words[static_cast<int>(standing)];
}

std::string statusText(const Editor& editor) {
  const Solution& solution = editor.solution();
  if (editor.system().outputs.empty()) {
    return "Empty sketch";
  }
  if (solution.status == Status::Conflict) {
    return "Conflict";
  }
  if (solution.status == Status::Solved) {
    return solvedText(solution);
  }
  return editor.solve().busy() ? "Solving…" : "No solution found";
}

std::string existenceText(const Solution& solution) {
  const bool isOpen = solution.status == Status::Solved && solution.stage >= Stage::Refining &&
                      solution.existence == Existence::Numerical && solution.defects.empty();
  return isOpen ? "no solution is proven: the bounds hold all that nearly solves" : "";
}

std::string solvingText(const Workspace& workspace) {
  const Solution& solution = workspace.editor.solution();
  if (workspace.playback.playing(solution)) {
    const int index = workspace.playback.round(solution) - 1;
    const Round& round = roundAt(solution, index);
    return (index == 0 ? "" : "round " + std::to_string(index) + ": ") + round.method +
           (round.proven ? "" : ", not yet proven");
  }
  if (solution.status != Status::Solved || workspace.dragging) {
    return {};
  }
  if (workspace.editor.solve().busy()) {
    return solution.stage == Stage::Refining ? "refining…" : "bounding…";
  }
  return std::string(solution.workLimitReached ? "some bounds may be wide"
                                               : handoverText(solution.closure));
}

std::string troubleText(const Editor& editor) {
  const Solution& solution = editor.solution();
  const int culprits = static_cast<int>(solution.conflict.size());
  if (solution.status == Status::Conflict) {
    if (culprits == 0) {
      return "The constraints cannot all hold.";
    }
    return culprits == 1 ? "One constraint can never hold."
                         : plural(culprits, "constraint") + " cannot hold together.";
  }
  if (editor.solve().outOfMemory()) {
    return "Memory ran out. What is shown is proven, but may be wide.";
  }
  if (!solution.defects.empty()) {
    return "Leeway's bounds disagree with a solution that it found, so it claims nothing. Please "
           "report this defect with the sketch.";
  }
  if (solution.status == Status::Undecided && !editor.solve().busy()) {
    return "No solution was found near the drawing, and no conflict could be proven.";
  }
  return {};
}

} // namespace leeway
