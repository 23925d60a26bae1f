#include "web/editor/document/commands.hpp"

#include <set>

#include "core/lists/lists.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/sketch/splice.hpp"
#include "core/model/text/number.hpp"
#include "web/editor/tools/snapping.hpp"

namespace leeway {
namespace {

std::string trimmed(const std::string& text) {
  const auto first = text.find_first_not_of(" \t");
  return first == std::string::npos ? ""
                                    : text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

/// Of the points that are written as plain numbers.
Rect writtenExtent(const Sketch& sketch, Plane plane) {
  Rect extent;
  for (const Line& line : sketch.lines()) {
    const Statement& statement = line.statement;
    const auto coordinate = [&](std::size_t axis) -> std::optional<double> {
      if (axis < statement.near.size()) {
        return literalValue(statement.near[axis]);
      }
      return axis < statement.ranges.size() ? literalValue(statement.ranges[axis].terms[0])
                                            : std::nullopt;
    };
    const auto x = coordinate(axesOf(plane)[0]);
    const auto y = coordinate(axesOf(plane)[1]);
    if (statement.kind == StatementKind::Point && x && y) {
      extent.include({*x, *y});
    }
  }
  return extent;
}

void selectGeometry(Editor& editor, std::vector<int> lines) {
  std::erase_if(lines, [&](int line) { return !editor.figure().draws(line); });
  editor.selection().set(std::move(lines));
}

} // namespace

std::vector<int> pointsOfLines(const Figure& figure, const std::vector<int>& lines) {
  std::set<int> points;
  for (const int line : lines) {
    points.insert(figure.pointOn(line));
    if (const int index = figure.curveOn(line); index >= 0) {
      const FigureCurve& curve = figure.curves[index];
      points.insert({curve.from, curve.to, curve.centre});
    }
  }
  points.erase(-1);
  return {points.begin(), points.end()};
}

std::vector<double> coordinatesOf(const FigurePoint& point, const Configuration& values) {
  std::vector<double> position;
  for (const int output : point.outputs) {
    if (output >= 0) {
      position.push_back(values[output]);
    }
  }
  return position;
}

void removeLines(Editor& editor, const std::vector<int>& lines) {
  const std::vector<int> doomed = withDependents(editor.sketch(), lines);
  editor.edit([&](Sketch& sketch) {
    for (auto line = doomed.rbegin(); line != doomed.rend(); ++line) {
      sketch.remove(*line);
    }
  });
}

void togglePins(Editor& editor) {
  const Figure& figure = editor.figure();
  const std::vector<int> points = pointsOfLines(figure, editor.selection().lines());
  const bool pin = anyOf(points, [&](int point) { return !figure.points[point].given; });
  const Configuration drawing = editor.drawing();
  editor.edit([&](Sketch& sketch) {
    for (const int index : points) {
      const FigurePoint& point = figure.points[index];
      if (point.given != pin) {
        pinPoint(sketch, point.line, coordinatesOf(point, drawing), pin);
      }
    }
  });
}

void toggleConstruction(Editor& editor) {
  std::vector<int> lines = editor.selection().lines();
  std::erase_if(lines, [&](int line) { return editor.figure().curveOn(line) < 0; });
  const bool on =
      anyOf(lines, [&](int line) { return !editor.sketch().statement(line).construction; });
  editor.edit(
      [&](Sketch& sketch) {
        for (const int line : lines) {
          const Statement& statement = sketch.statement(line);
          const int end = statement.span.end;
          if (statement.construction == on) {
            continue;
          }
          // The word ends the statement, unless an arc's name follows it.
          const std::string_view text = sketch.line(line).text;
          const bool named = statement.kind == StatementKind::Arc && statement.nameSpan.end == end;
          const int from = named ? statement.terms.back().span.end
                                 : static_cast<int>(text.find_last_of(" \t", end - 1));
          Splice(sketch.line(line))
              .replace({on ? end : from, end},
                       on ? " construction" : (named ? " as " + statement.name : ""))
              .applyTo(sketch, line);
        }
      },
      Effect::Appearance);
  editor.selection().setInPassing(std::move(lines));
}

void freeRadius(Editor& editor, int line) {
  const double radius =
      editor.drawing()[editor.figure().curves[editor.figure().curveOn(line)].radius];
  editor.edit([&](Sketch& sketch) {
    const double size = radius * (sketch.statement(line).byDiameter ? 2 : 1);
    setRange(sketch, line, "near " + formatNumber(size, 6));
  });
}

void selectAll(Editor& editor) {
  std::vector<int> lines;
  for (int line = 1; line <= editor.sketch().size(); ++line) {
    lines.push_back(line);
  }
  selectGeometry(editor, std::move(lines));
}

std::string copySelection(const Editor& editor) {
  const Sketch& sketch = editor.sketch();
  std::vector<int> lines = withDeclarations(sketch, editor.selection().lines());
  std::set<std::string> names;
  for (const int line : lines) {
    names.insert(sketch.statement(line).name);
  }
  for (int line = 1; line <= sketch.size(); ++line) {
    const Statement& statement = sketch.statement(line);
    // A param comes along with the dimension that uses it.
    bool touches = false;
    bool within = !statement.declares() || statement.kind == StatementKind::Measure;
    for (const std::string& name : within ? references(statement) : std::vector<std::string>{}) {
      const bool copied = names.count(name) != 0;
      touches = touches || copied;
      const int declared = copied || !within ? 0 : sketch.declaration(name);
      within =
          within &&
          (copied || (declared != 0 && sketch.statement(declared).kind == StatementKind::Param));
    }
    if (touches && within) {
      lines.push_back(line);
    }
  }
  std::string text;
  for (const int line : withDeclarations(sketch, lines)) {
    text += sketch.line(line).text + "\n";
  }
  return text;
}

void pasteText(Workspace& workspace, const std::string& text, std::optional<Vec2> pixel) {
  Editor& editor = workspace.editor;
  const Viewport& viewport = workspace.viewport;
  const Sketch pasted = readSketch(text);
  const Rect extent = writtenExtent(pasted, workspace.plane());
  const bool first = editor.figure().points.empty();
  Vec2 offset;
  if (!first && !extent.isEmpty()) {
    offset = onGrid(viewport, pixel ? viewport.toModel(*pixel) - extent.centre() : Vec2{});
    if (offset == Vec2{}) {
      offset = Vec2{2, -2} * viewport.gridStep();
    }
  }
  std::vector<double> shift(pasted.dimensions());
  for (int i = 0; i < 2; ++i) {
    if (const int axis = axesOf(workspace.plane())[i]; axis < pasted.dimensions()) {
      shift[axis] = i == 0 ? offset.x : offset.y;
    }
  }
  std::vector<int> added;
  editor.edit([&](Sketch& sketch) { added = paste(sketch, pasted, shift); });
  selectGeometry(editor, std::move(added));
  if (first) {
    workspace.keepInView();
  }
}

void askForName(Workspace& workspace, int line, Vec2 pixel) {
  const std::string name = workspace.editor.sketch().statement(line).name;
  workspace.ask({pixel.x, pixel.y, name, "Name", {}}, [&workspace, name](const std::string& typed) {
    if (trimmed(typed) != name) {
      workspace.editor.edit([&](Sketch& sketch) { rename(sketch, name, trimmed(typed)); });
    }
  });
}

void askForTitle(Workspace& workspace, Vec2 pixel) {
  workspace.ask({pixel.x, pixel.y, workspace.editor.sketch().title(), "Title", {}},
                [&workspace](const std::string& typed) {
                  workspace.editor.edit([&](Sketch& sketch) { setTitle(sketch, trimmed(typed)); },
                                        Effect::Appearance);
                });
}

} // namespace leeway
