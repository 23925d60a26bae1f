#include "core/answers/solve_table.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/drawing/text.hpp"
#include "core/lists/lists.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string conflictText(const Sketch& sketch, const Solution& solution) {
  std::string text = "Conflict: these cannot all hold.\n";
  for (const int line : solution.conflict) {
    text += "  " + citeLine(sketch, line) + "\n";
  }
  if (solution.conflictIsMinimal && solution.conflict.size() > 1) {
    text += "Without any one of them, the others can.\n";
  }
  for (const Widening& widening : solution.widenings) {
    text += fmt::format("{} line {} by {}{}.\n",
                        &widening == solution.widenings.data() ? "Try widening" : "Or widen",
                        widening.line, formatNumber(std::abs(widening.by), 4),
                        widening.range ? ", to " + formatEstimate(*widening.range) : "");
  }
  return text;
}

/// The constraints that are inactive, or else those that are redundant.
std::string slackText(const Sketch& sketch, const Solution& solution, bool inactive) {
  std::string text;
  for (const ConstraintState& state : solution.constraints) {
    if (inactive ? !state.active : state.redundant) {
      text += "  " + citeLine(sketch, state.line) + "\n";
    }
  }
  const std::string heading = inactive ? "\nInactive (no solution reaches an end of the range):\n"
                                       : "\nRedundant (follows from exact constraints above it):\n";
  return text.empty() ? "" : heading + text;
}

/// "A, B and 3 more".
std::string shortList(const std::vector<std::string>& names) {
  constexpr std::size_t most = 8;
  std::string text;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i) {
    text += (i > 0 ? ", " : "") + names[i];
  }
  return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

/// Why values are wide: the motions that free them, and then those that are merely not proven.
std::string wideValuesText(const System& system, const Solution& solution) {
  constexpr std::size_t mostMotions = 12;
  std::vector<std::vector<std::string>> moved(solution.motions.size());
  std::vector<std::string> unproven;
  for (std::size_t i = 0; i < solution.values.size(); ++i) {
    for (const int motion : solution.values[i].motions) {
      moved[motion].push_back(system.outputs[i].name);
    }
    if (solution.values[i].isUnproven) {
      unproven.push_back(system.outputs[i].name);
    }
  }
  Rows rows{{"a dimension that would hold it", "what moves"}};
  for (std::size_t i = 0; i < moved.size(); ++i) {
    const FreeMotion& motion = solution.motions[i];
    if (!moved[i].empty()) {
      rows.push_back({motion.hold + " = " + formatNumber(motion.value, 6), shortList(moved[i])});
    }
  }
  if (rows.size() > mostMotions + 1) {
    rows.resize(mostMotions + 1);
    rows.push_back({"…", "--json has them all"});
  }
  std::string text = rows.size() > 1 ? "\nFree to move:\n" + formatTable(rows, "  ") : "";
  if (!unproven.empty()) {
    text += "\nNot proven any narrower, though no such wide values were found:\n  " +
            shortList(unproven) + "\n";
  }
  return text;
}

std::string contributorsText(const Sketch& sketch, const MeasureReport& measure) {
  constexpr std::size_t most = 10;
  Rows rows{{"share", "sensitivity", "contributor"}};
  for (const Contributor& contributor : measure.contributors) {
    if (rows.size() > most) {
      rows.push_back({"", "", fmt::format("and {} more", measure.contributors.size() - most)});
      break;
    }
    const bool named = !contributor.name.empty() &&
                       sketch.statement(contributor.line).kind == StatementKind::Point;
    rows.push_back({formatFixed(100 * contributor.share, 1) + "%",
                    formatNumber(contributor.sensitivity, 4),
                    citeLine(sketch, contributor.line) + (named ? ", " + contributor.name : "")});
  }
  return rows.size() == 1 ? "" : formatTable(rows, "  ");
}

/// The outputs that differ between the two extremes, or between the nominal and a violation.
std::string configurationsText(const System& system, const Solution& solution,
                               const MeasureReport& measure) {
  constexpr std::size_t most = 12;
  Rows rows{{"at its"}};
  std::vector<const Configuration*> columns;
  for (const auto& [name, values] :
       {std::pair("lowest", &measure.lowest), std::pair("highest", &measure.highest),
        std::pair("violation", &measure.violation)}) {
    const auto same = [values = values](const Configuration* other) { return *other == *values; };
    if (!values->empty() && noneOf(columns, same)) {
      rows[0].emplace_back(name);
      columns.push_back(values);
    }
  }
  for (std::size_t i = 0; i < system.outputs.size() && columns.size() > 1; ++i) {
    std::vector<std::string> row{system.outputs[i].name};
    for (const Configuration* values : columns) {
      row.push_back(formatValue((*values)[i], solution.values[i].bounds));
    }
    if (std::count(row.begin() + 1, row.end(), row[1]) == std::ssize(columns)) {
      continue;
    }
    if (rows.size() > most) {
      rows.push_back({"…", "--json has them all"});
      break;
    }
    rows.push_back(std::move(row));
  }
  return rows.size() == 1 ? "" : formatTable(rows, "  ");
}

std::string measureText(const Sketch& sketch, const System& system, const Solution& solution,
                        const MeasureReport& measure) {
  const Output& output = system.outputs[measure.output];
  const Value& value = solution.values[measure.output];
  Rows rows{{"proven range", formatRange(value.bounds)}};
  if (measure.linearEstimate) {
    rows.push_back({"linear estimate", formatEstimate(*measure.linearEstimate)});
  }
  if (measure.rootSumSquare) {
    rows.push_back({"root-sum-square estimate", formatEstimate(*measure.rootSumSquare)});
  }
  if (!measure.whyNoEstimate.empty()) {
    rows.push_back({"no estimates", measure.whyNoEstimate});
  }
  if (measure.spec) {
    std::string verdict(nameOf(*measure.spec));
    if (!measure.violation.empty()) {
      verdict +=
          ": " + formatValue(measure.violation[measure.output], value.bounds) + " is reached";
    }
    verdict += measure.touchesLimit ? ": it touches a limit to within rounding" : "";
    rows.push_back({"spec " + plainText(rangeText(sketch.line(output.line))), verdict});
  }
  return "\nMeasure " + output.name + "\n" + formatTable(rows, "  ") +
         contributorsText(sketch, measure) + configurationsText(system, solution, measure);
}

/// Where nothing varies, the noise of the search is not shown.
std::string reachedText(const Value& value) {
  const bool still = value.reached.isPoint() && value.bounds.isBounded();
  return still ? formatValue(value.reached.lo, value.bounds) : formatEstimate(value.reached);
}

} // namespace

std::string valuesTable(const System& system, const std::vector<Value>& values) {
  const bool reached = anyOf(values, [](const Value& value) { return !value.reached.isEmpty(); });
  Rows rows{{"name", "nominal", "proven bounds", reached ? "reached" : ""}};
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Value& value = values[i];
    rows.push_back({system.outputs[i].name, formatValue(value.nominal, value.bounds),
                    formatRange(value.bounds), reached ? reachedText(value) : ""});
  }
  return values.empty() ? "" : formatTable(rows);
}

std::string solveTable(const Sketch& sketch, const System& system, const Solution& solution) {
  std::string text = sketch.title().empty() ? "" : sketch.title() + "\n";
  if (system.outputs.empty() && system.rows.empty()) {
    return text + "The model is empty.\n";
  }
  if (solution.status == Status::Conflict) {
    return text + conflictText(sketch, solution);
  }
  if (solution.status == Status::Solved) {
    text += "Solved, with " + (solution.dof == 0 ? "no freedom" : plural(solution.dof, "freedom")) +
            " left. Bounds hold on the drawn branch.\n";
  } else {
    text += "Undecided: no solution was found, and no conflict was proven. Drawing the points "
            "nearer to a solution may help.\n";
  }
  if (!solution.defects.empty()) {
    text += "Leeway found a value of " + system.outputs[solution.defects[0]].name +
            " outside the bounds that it derived, so it claims nothing. That is a defect of "
            "Leeway: please report it with this model.\n";
  } else if (solution.status == Status::Solved) {
    text += solution.existence == Existence::Proven
                ? "A solution is proven to exist at the nominal.\n"
                : "That a solution exists is not proven: the bounds hold all that nearly solves "
                  "the model around the nominal.\n";
  }
  if (solution.workLimitReached) {
    text += "The work limit was reached: the bounds hold, but may be wider than they need be.\n";
  }
  text += "\n" + valuesTable(system, solution.values) + wideValuesText(system, solution);
  for (const MeasureReport& measure : solution.measures) {
    text += measureText(sketch, system, solution, measure);
  }
  return text + slackText(sketch, solution, true) + slackText(sketch, solution, false);
}

} // namespace leeway
