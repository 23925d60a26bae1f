#include "core/exchange/dxf/dimensioning.hpp"

#include <algorithm>
#include <cmath>

#include "core/expr/tape.hpp"
#include "core/lists/lists.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/text/number.hpp"

namespace leeway::dxf {

namespace {

/// A dimension's entity, before its tolerance is known.
struct Placed {
  Dimension dimension;
  /// It shows the negative of the statement's quantity.
  bool negated = false;
};

bool isDiameter(const Statement& statement) {
  const Term& quantity = statement.terms[0];
  return statement.byDiameter ||
         (quantity.kind == TermKind::Member && quantity.args[0].text == "d");
}

Placed placedLinear(DimensionType type, Vec2 a, Vec2 b, Vec2 along, Vec2 label) {
  Dimension dimension{.type = type, .along = along};
  dimension.points = {footOn(b, label, label + along), label, {}, a, b};
  return {dimension};
}

/// Anticlockwise from one arm to the other, with its arc through the label's distance.
Placed placedAngle(std::array<Vec2, 2> first, std::array<Vec2, 2> second, const Mark& mark) {
  const Vec2 label = mark.box.centre();
  const Vec2 onArc = mark.axes.origin + mark.axes.along * length(label - mark.axes.origin);
  if (first[0] == second[0]) {
    return {{DimensionType::ThreePointAngle, {onArc, label, {}, first[1], second[1], first[0]}}};
  }
  return {
      {DimensionType::TwoLineAngle, {second[1], label, {}, first[0], first[1], second[0], onArc}}};
}

std::optional<Placed> placedAngle(const Pose& pose, const Annotation& annotation,
                                  const Mark& mark) {
  const auto point = [&](int which) { return pose.point(annotation.points[which]); };
  std::array first{point(0), point(1)};
  std::array second{point(2), point(3)};
  const Vec2 bisector = unit(first[1] - first[0]) + unit(second[1] - second[0]);
  // Lines that meet far away get a leader, and no arc.
  if (first[0] != second[0] &&
      std::abs(cross(unit(second[1] - second[0]), unit(mark.axes.origin - second[0]))) > 1e-6 &&
      length(mark.axes.origin - second[0]) > 1e-6 * length(second[1] - second[0])) {
    return std::nullopt;
  }
  if (first[0] != second[0] && dot(bisector, mark.axes.along) < 0) {
    std::swap(first[0], first[1]);
    std::swap(second[0], second[1]);
  }
  return cross(first[1] - first[0], mark.axes.along) >= 0 ? placedAngle(first, second, mark)
                                                          : placedAngle(second, first, mark);
}

Placed placedRadius(const Circular& round, bool diameter, Vec2 label) {
  const bool onArc = turnBetween(round.start, bearing(label - round.centre)) <= round.sweep;
  const Vec2 spoke =
      (onArc ? unit(label - round.centre) : polar(round.start + round.sweep / 2)) * round.radius;
  return {
      {diameter ? DimensionType::Diameter : DimensionType::Radius,
       {diameter ? round.centre - spoke : round.centre, label, {}, {}, {}, round.centre + spoke}}};
}

std::optional<Placed> place(const Pose& pose, const Annotation& annotation, const Mark& mark,
                            const Statement& statement) {
  const auto point = [&](int which) { return pose.point(annotation.points[which]); };
  const Vec2 label = mark.box.centre();
  switch (annotation.kind) {
  case AnnotationKind::Length:
    return placedLinear(DimensionType::Aligned, point(0), point(1), unit(point(1) - point(0)),
                        label);
  case AnnotationKind::Clearance: {
    const Vec2 left = leftOf(unit(point(2) - point(1)));
    Placed placed = placedLinear(DimensionType::Rotated, point(0),
                                 footOn(point(0), point(1), point(2)), left, label);
    placed.negated = statement.terms[0].text == "offset" && dot(point(0) - point(1), left) < 0;
    return placed;
  }
  case AnnotationKind::Difference: {
    const Vec2 axis = annotation.axis == 0 ? Vec2{1, 0} : Vec2{0, 1};
    Placed placed = placedLinear(DimensionType::Rotated, point(0), point(1), axis, label);
    placed.negated = dot(point(1) - point(0), axis) < 0;
    return placed;
  }
  case AnnotationKind::Angle:
    return placedAngle(pose, annotation, mark);
  case AnnotationKind::Direction: {
    const std::array arm{point(0), point(1)};
    const std::array axis{point(0), point(0) + Vec2{length(arm[1] - arm[0]), 0}};
    const bool negated = mark.axes.along.y < 0;
    return Placed{(negated ? placedAngle(arm, axis, mark) : placedAngle(axis, arm, mark)).dimension,
                  negated};
  }
  case AnnotationKind::Radius:
    return placedRadius(pose.circular(pose.figure.curves[annotation.circles[0]]),
                        isDiameter(statement), label);
  default:
    return std::nullopt;
  }
}

/// The node's values at the nominal configuration, as the params and `line`'s own inputs vary.
Interval spreadOf(const Dimensioning& drawing, NodeId node, int line) {
  const Tape tape(drawing.system.graph, node);
  std::vector<Interval> box(drawing.system.variables.size());
  for (const int slot : tape.variableSlots()) {
    const int index = tape[slot].a;
    const Variable& variable = drawing.system.variables[index];
    const bool varies = variable.role == Role::Input &&
                        (variable.line == line ||
                         drawing.sketch.statement(variable.line).kind == StatementKind::Param);
    box[index] = varies ? variable.range.outer() : Interval(drawing.solution.variables[index]);
  }
  const std::vector<Interval> slots = tape.rangesOn(box);
  return slots[tape.root()];
}

/// How far the statement lets its quantity move from its nominal value. Unbounded if that is not
/// a matter of two numbers.
Interval allowanceOf(const Dimensioning& drawing, const Annotation& annotation) {
  const Statement& statement = drawing.sketch.statement(annotation.line);
  bool ofNumbers = true;
  visitReferences(statement.ranges[0].terms, [&](const Term& term) {
    ofNumbers = ofNumbers && drawing.sketch.statement(drawing.sketch.declaration(term.text)).kind ==
                                 StatementKind::Param;
  });
  if (!ofNumbers) {
    return Interval::entire();
  }
  if (statement.kind == StatementKind::Circle) {
    const int radius = drawing.pose.figure.curves[annotation.circles[0]].radius;
    return (spreadOf(drawing, drawing.system.outputs[radius].node, annotation.line) -
            drawing.pose.values[radius]) *
           (isDiameter(statement) ? 2.0 : 1.0);
  }
  const std::vector<Row>& rows = drawing.system.rows;
  const auto row = std::partition_point(
      rows.begin(), rows.end(), [&](const Row& each) { return each.line < annotation.line; });
  if (row == rows.end() || row->line != annotation.line ||
      (row + 1 != rows.end() && row[1].line == row->line)) {
    return Interval::entire();
  }
  return row->range.outer() - spreadOf(drawing, row->node, annotation.line);
}

} // namespace

std::optional<Dimension> Dimensioning::meaningOf(const Mark& mark) const {
  if (pose.figure.dimensions != 2 ||
      (mark.kind != MarkKind::Dimension && mark.kind != MarkKind::Measure)) {
    return std::nullopt;
  }
  const Annotation& annotation = pose.figure.annotations[pose.figure.annotationOn(mark.line)];
  const Statement& statement = sketch.statement(mark.line);
  const std::optional<Placed> placed = place(pose, annotation, mark, statement);
  if (!placed || !allOf(placed->dimension.points, isFinite)) {
    return std::nullopt;
  }
  Dimension dimension = placed->dimension;
  if (mark.kind == MarkKind::Measure) {
    dimension.text = "(" + annotation.text + " = <>)";
    return dimension;
  }
  const Interval allowance = allowanceOf(*this, annotation);
  if (solution.status != Status::Solved || allowance.isEmpty() || !allowance.isBounded()) {
    dimension.text = annotation.text;
    return dimension;
  }
  // The nominal configuration is solved to about twelve digits.
  const int places = 9 - static_cast<int>(std::log10(std::max(
                             {length(dimension.point(10)), length(dimension.point(11)), 1e-9})));
  const Interval shown = placed->negated ? -allowance : allowance;
  dimension.upper = nearestDouble(formatFixed(shown.hi, places));
  dimension.lower = nearestDouble(formatFixed(shown.lo, places));
  dimension.limits =
      statement.ranges[0].form == RangeForm::Ends || statement.ranges[0].form == RangeForm::Triple;
  return dimension;
}

} // namespace leeway::dxf
