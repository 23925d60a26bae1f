#include "core/drawing/figure.hpp"

#include <span>

#include "core/drawing/annotations.hpp"
#include "core/drawing/curves.hpp"
#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// `items` are in the order of their lines.
template <class Items> int indexOnLine(const Items& items, int line) {
  const auto found = std::lower_bound(items.begin(), items.end(), line,
                                      [](const auto& item, int at) { return item.line < at; });
  return found != items.end() && found->line == line ? static_cast<int>(found - items.begin()) : -1;
}

void addPoints(Figure& figure, FigureNames& names, const System& system) {
  for (const Point& point : system.points) {
    names.points[point.name] = static_cast<int>(figure.points.size());
    FigurePoint& added = figure.points.emplace_back();
    added = {.name = point.name, .line = point.line, .given = point.given};
    std::copy(point.outputs.begin(), point.outputs.end(), added.outputs.begin());
    figure.dimensions = std::max(figure.dimensions, static_cast<int>(point.outputs.size()));
  }
}

void addCurves(Figure& figure, FigureNames& names, const Sketch& sketch) {
  for (int line = 1; line <= sketch.size(); ++line) {
    const Statement& statement = sketch.statement(line);
    const CurveType* type = curveTypeOf(statement.kind);
    if (type == nullptr) {
      continue;
    }
    FigureCurve curve{.kind = type->kind, .line = line, .construction = statement.construction};
    for (std::size_t i = 0; i < statement.terms.size(); ++i) {
      curve.*type->points[i] = names.points.at(statement.terms[i].text);
    }
    if (statement.declares()) {
      curve.name = statement.name;
      curve.radius = FigureNames::find(names.outputs, curve.name + ".r");
      names.circles[curve.name] = static_cast<int>(figure.curves.size());
    }
    figure.curves.push_back(std::move(curve));
  }
}

} // namespace

int Figure::pointOn(int line) const {
  const auto named = std::partition_point(
      points.begin(), points.end(), [](const FigurePoint& point) { return !point.isPlace(); });
  return indexOnLine(std::span(points.data(), named - points.begin()), line);
}

int Figure::curveOn(int line) const { return indexOnLine(curves, line); }
int Figure::annotationOn(int line) const { return indexOnLine(annotations, line); }

int Figure::segmentBetween(int a, int b) const {
  const auto found = findIf(curves, [&](const FigureCurve& curve) {
    return curve.kind == CurveKind::Segment && a != b && curve.endsAt(a) && curve.endsAt(b);
  });
  return found == curves.end() ? -1 : static_cast<int>(found - curves.begin());
}

std::string typeset(std::string_view code) {
  std::string text(code);
  const auto swap = [&text](std::string_view plain, std::string_view sign) {
    for (auto at = text.find(plain); at != std::string::npos; at = text.find(plain, at)) {
      text.replace(at, plain.size(), sign);
    }
  };
  swap("+/-", "±");
  swap("+-", "±");
  swap("<=", "≤");
  swap(">=", "≥");
  return text;
}

Figure figureOf(const Sketch& sketch, const System& system) {
  Figure figure;
  FigureNames names;
  for (int i = 0; i < static_cast<int>(system.outputs.size()); ++i) {
    names.outputs[system.outputs[i].name] = i;
  }
  addPoints(figure, names, system);
  addCurves(figure, names, sketch);
  figure.annotations = annotationsOf(sketch, figure, names);
  return figure;
}

} // namespace leeway
