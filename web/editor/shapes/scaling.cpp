#include "web/editor/shapes/scaling.hpp"

#include "core/lists/lists.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/text/number.hpp"
#include "web/editor/document/commands.hpp"

namespace leeway {
namespace {

/// A smaller change cannot upset the shape, and would only spoil the other round numbers.
constexpr double leastRescaling = 1.1;

/// Nothing in it would notice a change of scale.
bool hasNoSize(const Document& document) {
  const Figure& figure = document.figure;
  for (int line = 1; line <= document.sketch.size(); ++line) {
    const Statement& statement = document.sketch.statement(line);
    if (statement.kind == StatementKind::Circle && !statement.ranges.empty()) {
      return false;
    }
    if (statement.kind != StatementKind::Constraint) {
      continue;
    }
    const std::optional<Application> quantity = applicationOf(statement);
    const bool angular = quantity && quantity->form->yields != Yields::Length &&
                         quantity->form->yields != Yields::SignedLength;
    const int index = figure.annotationOn(line);
    const bool comparison =
        index >= 0 && figure.annotations[index].kind == AnnotationKind::Relation &&
        statement.ranges[0].form == RangeForm::Exact && !literalValue(statement.ranges[0].terms[0]);
    if (!angular && !comparison) {
      return false;
    }
  }
  return countIf(figure.points, [](const FigurePoint& point) { return point.given; }) <= 1;
}

void scaleAbout(Sketch& sketch, const Figure& figure, const Configuration& drawing,
                const FigurePoint& fixed, double factor) {
  const std::vector<double> origin = coordinatesOf(fixed, drawing);
  for (const FigurePoint& point : figure.points) {
    std::vector<double> position = coordinatesOf(point, drawing);
    for (std::size_t axis = 0; axis < position.size(); ++axis) {
      position[axis] = origin[axis] + (position[axis] - origin[axis]) * factor;
    }
    if (!point.given) {
      movePoint(sketch, point.line, position);
    }
  }
  for (const FigureCurve& curve : figure.curves) {
    if (curve.kind == CurveKind::Circle) {
      const double size = drawing[curve.radius] * (sketch.statement(curve.line).byDiameter ? 2 : 1);
      setRange(sketch, curve.line, "near " + formatNumber(size * factor, 6));
    }
  }
  for (const Annotation& annotation : figure.annotations) {
    if (const std::optional<LabelPlace> label = annotation.label) {
      setLabel(sketch, annotation.line, LabelPlace{label->x * factor, label->y * factor});
    }
  }
}

} // namespace

bool editToScale(Workspace& workspace, double drawn, double wanted, const SketchChange& change) {
  Editor& editor = workspace.editor;
  const double factor = wanted / drawn;
  if (!(factor > 0 && std::isfinite(factor)) || std::max(factor, 1 / factor) < leastRescaling ||
      editor.figure().points.empty() || !hasNoSize(editor.committed())) {
    return false;
  }
  editor.revert();
  editor.solve().hurry();
  const Figure figure = editor.figure();
  const Configuration drawing = editor.drawing();
  const auto pinned = findIf(figure.points, [](const FigurePoint& point) { return point.given; });
  const int fixed =
      pinned == figure.points.end() ? 0 : static_cast<int>(pinned - figure.points.begin());
  const Vec2 pixel = workspace.viewport.toScreen(workspace.pose().point(fixed));
  editor.edit([&](Sketch& sketch) {
    scaleAbout(sketch, figure, drawing, figure.points[fixed], factor);
    change(sketch);
  });
  workspace.viewport.zoom(pixel, 1 / factor);
  return true;
}

} // namespace leeway
