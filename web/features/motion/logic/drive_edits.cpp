#include "web/features/motion/logic/drive_edits.hpp"

#include <algorithm>
#include <cmath>

#include "core/lists/lists.hpp"
#include "core/model/lower/lower.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/sketch/splice.hpp"
#include "core/model/text/number.hpp"
#include "web/editor/document/ranges.hpp"

namespace leeway {

namespace {

std::optional<Range> drivenRange(const Sketch& sketch, int line) {
  const Statement& statement = sketch.statement(line);
  const bool fits = statement.kind == StatementKind::Constraint ||
                    statement.kind == StatementKind::Circle ||
                    statement.kind == StatementKind::Param;
  if (!fits || statement.ranges.empty()) {
    return std::nullopt;
  }
  const LengthUnit* unit = statedUnit(sketch);
  const std::optional<Range> range =
      constantRange(statement.ranges[0], unit != nullptr ? *unit : millimetre);
  return range && range->twoSided() ? range : std::nullopt;
}

/// A whole turn for a direction, nearly a half for an angle, and else half its size either way.
Interval travelAround(double value, Yields yields) {
  if (yields == Yields::Direction) {
    return Interval(0, 360) + 360 * std::floor(value / 360);
  }
  if (yields == Yields::Angle || yields == Yields::Sweep) {
    // At its ends, an angle no longer tells its two sides apart.
    return hull(Interval(5, yields == Yields::Angle ? 175 : 355), Interval(value));
  }
  const double half = value != 0 ? std::abs(value) / 2 : 10;
  return {nearestDouble(formatNumber(value - half, 3)),
          nearestDouble(formatNumber(value + half, 3))};
}

/// What a constraint's quantity measures in the drawing.
double drawnQuantity(Sketch sketch, int line) {
  const std::string quantity(sketch.line(line).slice(sketch.statement(line).terms[0].span));
  const int added =
      sketch.append("measure " + freshName(sketch, StatementKind::Measure) + " = " + quantity);
  const System system = lower(sketch);
  const auto measure =
      findIf(system.outputs, [&](const Output& output) { return output.line == added; });
  return outputsAt(system, drawnValues(system))[measure - system.outputs.begin()];
}

std::string toleranceText(const Range& range, double nominal) {
  const auto deviation = [&](Interval end) {
    return formatNumber(std::abs(end.mid() - nominal), 8);
  };
  const std::string above = deviation(*range.upper);
  const std::string below = deviation(*range.lower);
  return above == below ? " ± " + above : " +" + above + "/-" + below;
}

} // namespace

bool canDrive(const Sketch& sketch, int line) { return line > 0 && drivenRange(sketch, line); }

std::string makeDrive(Sketch& sketch, int line) {
  const Range range = drivenRange(sketch, line).value();
  const Yields yields = yieldsOf(sketch.statement(line));
  std::string name = "t";
  for (int number = 2; sketch.declaration(name) != 0; ++number) {
    name = "t" + std::to_string(number);
  }
  double value = range.nominal.value_or(range.outer().mid());
  Interval travel = travelAround(value, yields);
  if (!range.nominal) {
    travel = {range.lower->mid(), range.upper->mid()};
    if (sketch.statement(line).kind == StatementKind::Constraint) {
      const double drawn = drawnQuantity(sketch, line);
      value = yields == Yields::Direction ? value + std::remainder(drawn - value, 360) : drawn;
      value = std::clamp(value, travel.lo, travel.hi);
    }
  }
  setRange(sketch, line, name + (range.exact || !range.nominal ? "" : toleranceText(range, value)));
  sketch.insert(line, "drive " + name + " in [" + formatNumber(travel.lo) + ", " +
                          formatNumber(travel.hi) + "] near " + formatNumber(value));
  return name;
}

void holdDrive(Sketch& sketch, const System& system, int drive, std::span<const double> variables) {
  // The sketch may have been redrawn since it was lowered, so no number counts as unchanged.
  System moved = system;
  for (Variable& variable : moved.variables) {
    variable.drawn = variable.role == Role::Var ? variable.drawn : infinity;
  }
  redraw(sketch, moved, variables);
  const int variable = system.drives[drive].variable;
  const int line = system.variables[variable].line;
  const Statement& statement = sketch.statement(line);
  const std::string value = formatNumber(variables[variable], 12);
  Splice splice(sketch.line(line));
  if (statement.near.empty()) {
    splice.replace({statement.span.end, statement.span.end}, " near " + value);
  } else {
    splice.replace(statement.near[0].span, value);
  }
  splice.applyTo(sketch, line);
}

} // namespace leeway
