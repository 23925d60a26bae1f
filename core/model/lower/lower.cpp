#include "core/model/lower/lower.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "core/lists/lists.hpp"
#include "core/model/camera/rig.hpp"
#include "core/model/lower/band.hpp"
#include "core/model/lower/constrain.hpp"
#include "core/model/lower/declarations.hpp"
#include "core/model/lower/directions.hpp"
#include "core/model/lower/evaluate.hpp"
#include "core/model/lower/quantities.hpp"
#include "core/model/lower/tolerancing.hpp"
#include "core/model/lower/warnings.hpp"

namespace leeway {

namespace {

std::string coordinateName(const Statement& point, int axis) {
  return point.name + "." + "xyz"[axis];
}

Expr givenValue(Scope& scope, const RangeSyntax& syntax, const Band& band,
                const std::string& name) {
  if (!band.range.twoSided()) {
    scope.fail(syntax.span, "A given value needs both ends. For an open range, use 'var' or "
                            "'near' and a constraint.");
  }
  // The written node, not a copy of its value, so that the graph knows each use for one number.
  return syntax.form == RangeForm::Exact ? evaluate(scope, syntax.terms[0])
                                         : inputIn(scope, band, name);
}

Vector pointValue(Scope& scope, const Statement& statement) {
  Vector coordinates;
  for (int axis = 0; axis < statement.coordinates(); ++axis) {
    const std::string name = coordinateName(statement, axis);
    if (statement.near.empty()) {
      const RangeSyntax& given = statement.ranges[axis];
      coordinates.push_back(givenValue(scope, given, bandOf(scope, given), name));
    } else {
      const double drawn = evaluateAsDrawn(scope, statement.near[axis]);
      coordinates.push_back(scope.addVariable(name, Role::Coordinate, {}, drawn));
    }
  }
  return coordinates;
}

/// The radius and the diameter.
Vector circleValue(Scope& scope, const Statement& statement) {
  if (statement.terms[0].kind != TermKind::Place) {
    scope.lookUp(statement.terms[0], StatementKind::Point, "a point");
  }
  if (!statement.near.empty()) {
    const double drawn = evaluateAsDrawn(scope, statement.near[0]) / (statement.byDiameter ? 2 : 1);
    const Expr radius = scope.addVariable(statement.name + ".r", Role::Radius, atLeastZero, drawn);
    return {radius, 2 * radius};
  }
  const RangeSyntax& given = statement.ranges[0];
  Band band = bandOf(scope, given);
  if (band.isConstant() && band.range.lower) {
    if (band.range.outer().hi < 0) {
      scope.fail(given.span, std::string(statement.byDiameter ? "A diameter" : "A radius") +
                                 " cannot be negative. Leave out the sign.");
    }
    band.range.lower = max(*band.range.lower, Interval(0));
    band.range.nominal =
        band.range.nominal ? std::optional(std::max(*band.range.nominal, 0.0)) : std::nullopt;
  }
  const Expr size =
      givenValue(scope, given, band, statement.name + (statement.byDiameter ? ".d" : ".r"));
  scope.requireNonNegative(size);
  return statement.byDiameter ? Vector{0.5 * size, size} : Vector{size, 2 * size};
}

/// Adds the row that keeps both ends on the circle. Returns the radius and the diameter.
Vector arcValue(Scope& scope, const Statement& statement) {
  std::vector<Vector> points;
  for (const Term& name : statement.terms) {
    points.push_back(pointOf(scope, name));
  }
  if (points[0].size() == 3) {
    scope.fail(statement.span, "An arc works only in the plane, and these points have a z. "
                               "Constrain two distances to be equal instead.");
  }
  const Expr radius = norm(points[0] - points[2]);
  scope.addRow(radius - norm(points[1] - points[2]), exactlyZero);
  return {radius, 2 * radius};
}

Expr driveValue(Scope& scope, const Statement& statement) {
  const RangeSyntax& given = statement.ranges[0];
  const Range range = constantRangeOf(scope, given, "The range of a 'drive'");
  if (!range.twoSided()) {
    scope.fail(given.span, "The range of a 'drive' needs both ends, as in [0, 360].");
  }
  Range held = Range::exactly(range.nominal ? Interval(*range.nominal) : *range.lower);
  if (!statement.near.empty()) {
    const Term& near = statement.near[0];
    held = constantRangeOf(scope, {RangeForm::Exact, {near}, near.span}, "A 'drive'");
    if (intersect(held.outer(), range.outer()).isEmpty()) {
      scope.fail(near.span, "The drive is held at " + scope.source().quote(near.span) +
                                ", outside its range. Hold it within " +
                                scope.source().quote(given.span) + ".");
    }
  }
  scope.system.drives.push_back({static_cast<int>(scope.system.variables.size()), range});
  return scope.addVariable(statement.name, Role::Input, held);
}

Expr varValue(Scope& scope, const Statement& statement) {
  const Band band = statement.ranges.empty() ? Band{} : bandOf(scope, statement.ranges[0]);
  std::optional<double> drawn;
  if (!statement.near.empty()) {
    drawn = evaluateAsDrawn(scope, statement.near[0]);
  }
  if (band.isConstant()) {
    return scope.addVariable(statement.name, Role::Var, band.range, drawn);
  }
  const double middle = scope.facts(band.at(scope.constant(band.range.outer().mid()))).drawn;
  const Expr value = scope.addVariable(statement.name, Role::Var, {},
                                       drawn.value_or(std::isfinite(middle) ? middle : 0));
  confine(scope, value, band);
  scope.reading = {};
  return value;
}

Expr forallValue(Scope& scope, const Statement& statement) {
  const Range range = constantRangeOf(scope, statement.ranges[0], "The range of a 'forall'");
  if (!range.twoSided()) {
    scope.fail(statement.ranges[0].span, "The range of a 'forall' needs both ends, as in [0, 1].");
  }
  return scope.addVariable(statement.name, Role::Forall, range);
}

void define(Scope& scope, const Statement& statement) {
  Symbol& symbol = scope.symbols.at(statement.name);
  switch (statement.kind) {
  case StatementKind::Point:
    symbol.value = pointValue(scope, statement);
    break;
  case StatementKind::Circle:
    symbol.value = circleValue(scope, statement);
    break;
  case StatementKind::Arc:
    symbol.value = arcValue(scope, statement);
    break;
  case StatementKind::Drive:
    symbol.value = {driveValue(scope, statement)};
    break;
  case StatementKind::Param: {
    const RangeSyntax& given = statement.ranges[0];
    symbol.value = {givenValue(scope, given, bandOf(scope, given), statement.name)};
    if (given.form == RangeForm::Exact) {
      symbol.quantity = quantityOf(scope, given.terms[0]);
    }
    break;
  }
  case StatementKind::Var:
    symbol.value = {varValue(scope, statement)};
    break;
  case StatementKind::Forall:
    symbol.value = {forallValue(scope, statement)};
    break;
  case StatementKind::Scene:
    symbol.value = sceneValue(scope, statement);
    break;
  default:
    symbol.value = {evaluate(scope, statement.terms[0])};
    symbol.quantity = quantityOf(scope, statement.terms[0]);
    turnMeasuredDirection(scope, symbol);
  }
  symbol.reading = scope.reading;
}

void lowerStatement(Scope& scope, const Statement& statement) {
  if (statement.declares()) {
    define(scope, statement);
  } else if (statement.kind == StatementKind::Constraint) {
    const Modifier modifier = statement.ranges[0].modifier;
    const bool bonus = modifier == Modifier::MaximumMaterial || modifier == Modifier::LeastMaterial;
    (bonus ? lowerZoneWithBonus : lowerConstraint)(scope, statement);
  } else if (statement.kind == StatementKind::Relation) {
    lowerRelation(scope, statement);
  } else if (statement.kind == StatementKind::Arc) {
    arcValue(scope, statement);
  } else if (statement.kind == StatementKind::Line) {
    for (const Term& end : statement.terms) {
      pointOf(scope, end);
    }
  }
}

void addOutputs(Scope& scope, const Symbol& symbol) {
  const Statement& statement = *symbol.statement;
  std::vector<Output>& outputs = scope.system.outputs;
  const auto add = [&](std::string name, OutputKind kind, int index = 0) -> Output& {
    outputs.push_back(
        {std::move(name), kind, symbol.value[index].id, symbol.line, symbol.reading.shape, {}});
    return outputs.back();
  };
  if (statement.kind == StatementKind::Point) {
    scope.readPoint(symbol);
    for (int axis = 0; axis < statement.coordinates(); ++axis) {
      scope.system.points[symbol.index].outputs.push_back(static_cast<int>(outputs.size()));
      add(coordinateName(statement, axis), OutputKind::Coordinate, axis).shape = {
          scope.reading.shape.points, false};
    }
  } else if (statement.kind == StatementKind::Circle || statement.kind == StatementKind::Arc) {
    add(statement.name + ".r", OutputKind::Radius);
    if (statement.byDiameter) {
      add(statement.name + ".d", OutputKind::Diameter, 1);
    }
  } else if (statement.kind == StatementKind::Param || statement.kind == StatementKind::Drive) {
    add(statement.name, OutputKind::Param);
  } else if (statement.kind == StatementKind::Var) {
    add(statement.name, OutputKind::Var);
  } else if (statement.kind == StatementKind::Measure) {
    Output& measure = add(statement.name, OutputKind::Measure);
    if (!statement.ranges.empty()) {
      measure.spec = constantRangeOf(scope, statement.ranges[0], "A spec");
    }
    addMeasuredDirections(scope, symbol);
  }
}

/// Makes a given point of each place on which a line, an arc or a circle stands, so that it can be
/// drawn. They follow the named points.
void addPlacesOfCurves(Scope& scope, const Sketch& sketch) {
  System& system = scope.system;
  std::vector<Point> places;
  std::unordered_set<std::string_view> known;
  for (int line = 1; line <= sketch.size(); ++line) {
    for (const Term& term : sketch.statement(line).terms) {
      if (term.kind != TermKind::Place || !known.insert(term.text).second) {
        continue;
      }
      scope.enter({sketch.line(line).text, line});
      const Vector coordinates = pointOf(scope, term);
      Shape shape{scope.reading.shape.points, false};
      shape.points.push_back(static_cast<int>(system.points.size() + places.size()));
      Point& place = places.emplace_back(Point{term.text, {}, true, line});
      for (std::size_t axis = 0; axis < coordinates.size(); ++axis) {
        place.outputs.push_back(static_cast<int>(system.outputs.size()));
        system.outputs.push_back({term.text + "." + "xyz"[axis],
                                  OutputKind::Coordinate,
                                  coordinates[axis].id,
                                  line,
                                  shape,
                                  {}});
      }
    }
  }
  appendAll(system.points, places);
}

/// The unknowns of a camera or a shot.
void addSceneOutputs(System& system, int line) {
  for (int i = 0; i < static_cast<int>(system.variables.size()); ++i) {
    if (system.variables[i].line == line && system.variables[i].role == Role::Var) {
      system.outputs.push_back({system.variables[i].name,
                                OutputKind::Var,
                                system.graph.variable(i),
                                line,
                                Reading().shape,
                                {}});
    }
  }
}

} // namespace

System lower(const Sketch& sketch) { return lowerWithScene(sketch).system; }

SystemWithScene lowerWithScene(const Sketch& sketch) {
  Scope scope;
  readHeadings(scope, sketch);
  GeneralTolerances general(scope, sketch);
  for (const int line : collectDeclarations(scope, sketch)) {
    scope.enter({sketch.line(line).text, line});
    const Statement& written = sketch.statement(line);
    refuseLengthForAngle(scope, written);
    const std::optional<Statement> toleranced = general.applyTo(written);
    lowerStatement(scope, toleranced ? *toleranced : written);
    warnOfDrawingReadings(scope, written);
  }
  Scene scene = lowerScene(scope, sketch);
  for (int line = 1; line <= sketch.size(); ++line) {
    const Statement& statement = sketch.statement(line);
    if (statement.startsWith("camera") || statement.startsWith("shot")) {
      addSceneOutputs(scope.system, line);
    } else if (statement.declares()) {
      scope.enter({sketch.line(line).text, line});
      addOutputs(scope, scope.symbols.at(statement.name));
    }
  }
  addPlacesOfCurves(scope, sketch);
  const auto byLine = [](const auto& a, const auto& b) { return a.line < b.line; };
  sortStably(scope.system.rows, byLine);
  sortStably(scope.system.warnings, byLine);
  return {std::move(scope.system), std::move(scene)};
}

} // namespace leeway
