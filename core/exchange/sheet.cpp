#include "core/exchange/sheet.hpp"

#include <algorithm>

#include "core/drawing/text.hpp"
#include "core/exchange/dxf/conventions.hpp"
#include "core/exchange/dxf/dimensioning.hpp"
#include "core/lists/lists.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

enum class Ink : std::uint8_t {
  Bounds,
  Dimensions,
  Measures,
  Conflict,
  Construction,
  Geometry,
  Fixed,
  Names,
  Frame
};

constexpr std::array pens{
    Pen{"BOUNDS", "#d97706", 30, 1},
    Pen{"DIMENSIONS", "#475569", 8, 0.8},
    Pen{"MEASURES", "#1d4ed8", 5, 0.8},
    Pen{"CONFLICT", "#dc2626", 1, 1},
    Pen{dxf::constructionLayer, "#64748b", 8, 1, true},
    Pen{"GEOMETRY", "#0f172a", 7, 1.8},
    Pen{dxf::fixedLayer, "#0f172a", 7, 1},
    Pen{"NAMES", "#0f172a", 7, 1},
    Pen{"FRAME", "#0f172a", 7, 1},
};

// In pixels.
constexpr Vec2 drawingRoom{840, 560};
constexpr double sheetText = 13;
constexpr double sheetMargin = 32;
constexpr double noteRow = 22;

Stroke outlineOf(const Rect& rect) {
  return {{rect.min, {rect.max.x, rect.min.y}, rect.max, {rect.min.x, rect.max.y}, rect.min}};
}

class SheetComposer {
public:
  SheetComposer(const Sketch& sketch, const System& system, const Solution& solution, Plane plane)
      : sketch_(sketch), system_(system), solution_(solution), figure_(figureOf(sketch, system)),
        nominal_(nominalsOf(solution)), pose_{figure_, nominal_, plane} {
    for (const Pen& pen : pens) {
      sheet_.layers.push_back({pen});
    }
  }

  Sheet run() {
    sheet_.title = sketch_.title().empty() ? "Untitled sketch" : sketch_.title();
    used_ = pose_.extent().isEmpty() ? Rect::around({}, {}) : pose_.extent();
    const double span = std::max(used_.width() / drawingRoom.x, used_.height() / drawingRoom.y);
    pixel_ = span > 0 ? span : std::max(1.0, length(used_.centre())) / drawingRoom.x;
    sheet_.scale = 1 / pixel_;
    sheet_.textHeight = sheetText * pixel_;
    addGeometry();
    addMarks();
    addBounds();
    addFrame(notes());
    return std::move(sheet_);
  }

private:
  SheetLayer& layer(Ink ink) { return sheet_.layers[static_cast<int>(ink)]; }

  void addGeometry() {
    for (const FigureCurve& curve : figure_.curves) {
      SheetLayer& into = layer(curve.construction ? Ink::Construction : Ink::Geometry);
      std::optional<Circular> round;
      if (curve.kind != CurveKind::Segment) {
        round = pose_.circular(curve);
        if (!isFinite(round->centre) || !std::isfinite(round->radius + round->sweep)) {
          continue;
        }
      }
      if (curve.kind == CurveKind::Circle) {
        into.circles.push_back(*round);
      } else if (isFinite(pose_.point(curve.from)) && isFinite(pose_.point(curve.to))) {
        into.edges.push_back(
            {{curve.from, curve.to}, {pose_.point(curve.from), pose_.point(curve.to)}, round});
      }
    }
    for (int i = 0; i < static_cast<int>(figure_.points.size()); ++i) {
      if (isFinite(pose_.point(i))) {
        layer(figure_.points[i].given ? Ink::Fixed : Ink::Geometry).dots.push_back(pose_.point(i));
      }
    }
  }

  Ink inkOf(const Mark& mark) const {
    if (mark.kind == MarkKind::Name) {
      return Ink::Names;
    }
    if (isIn(solution_.conflict, mark.line)) {
      return Ink::Conflict;
    }
    return mark.kind == MarkKind::Measure ? Ink::Measures : Ink::Dimensions;
  }

  void addMarks() {
    const dxf::Dimensioning dimensioning{sketch_, system_, solution_, pose_};
    for (const Mark& mark : layOut(pose_, {.scale = sheet_.scale, .textHeight = sheetText})) {
      // A drawing may do without a glyph or a name, but never without a dimension.
      const bool dispensable = mark.kind == MarkKind::Relation || mark.kind == MarkKind::Name;
      if ((mark.crowded && dispensable) || !isFinite(mark.box.centre())) {
        continue;
      }
      SheetLayer& into = layer(inkOf(mark));
      std::vector<Stroke> strokes = mark.strokes;
      for (const auto& [from, to] : mark.extensions) {
        strokes.push_back({{from, to}});
      }
      std::erase_if(strokes, [](const Stroke& stroke) { return !allOf(stroke.points, isFinite); });
      for (const Stroke& stroke : strokes) {
        std::for_each(stroke.points.begin(), stroke.points.end(),
                      [&](Vec2 point) { used_.include(point); });
      }
      const Caption caption{plainText(mark.text), mark.box.centre(), sheet_.textHeight};
      if (const std::optional<dxf::Dimension> meaning = dimensioning.meaningOf(mark)) {
        into.dimensions.push_back({std::move(strokes), caption, *meaning});
      } else {
        appendAll(into.strokes, strokes);
        if (!mark.text.empty()) {
          into.captions.push_back(caption);
        }
      }
      used_.include(mark.box.min);
      used_.include(mark.box.max);
    }
  }

  /// A box far larger than the drawing is left out, since it would shrink all else to a dot.
  void addBounds() {
    const Rect reach = used_.grown(drawingRoom.x * pixel_);
    const std::array<int, 2> axes = axesOf(pose_.plane);
    for (const FigurePoint& point : figure_.points) {
      const auto side = [&](int axis) {
        const int output = point.outputs[axes[axis]];
        return output < 0 ? Interval(0) : solution_.values[output].bounds;
      };
      const Rect box{{side(0).lo, side(1).lo}, {side(0).hi, side(1).hi}};
      if (!box.isEmpty() && reach.contains(box.min) && reach.contains(box.max) &&
          length(box.size()) > 1e-6 * pixel_) {
        layer(Ink::Bounds).strokes.push_back(outlineOf(box));
        used_.include(box.min);
        used_.include(box.max);
      }
    }
  }

  std::vector<std::string> notes() const {
    if (solution_.status == Status::Conflict) {
      std::vector<std::string> lines{"Conflict. Shown as drawn; these cannot all hold:"};
      for (const int line : solution_.conflict) {
        lines.push_back(citeLine(sketch_, line));
      }
      return lines;
    }
    if (solution_.status == Status::Undecided) {
      return {"No solution was found. Shown as drawn."};
    }
    std::vector<std::string> lines;
    for (const MeasureReport& measure : solution_.measures) {
      const Output& output = system_.outputs[measure.output];
      lines.push_back(output.name + " is proven to lie in " +
                      formatRange(solution_.values[measure.output].bounds));
      if (measure.spec) {
        lines.back() += "; spec " + typeset(plainText(rangeText(sketch_.line(output.line)))) + " " +
                        std::string(nameOf(*measure.spec));
      }
    }
    const std::array views{"Top view. ", "Front view. ", "Side view. "};
    lines.push_back(
        std::string(figure_.dimensions == 3 ? views[static_cast<int>(pose_.plane)] : "") +
        "Nominal geometry, " + plural(solution_.dof, "freedom") +
        ". Orange boxes are proven bounds, true to scale.");
    return lines;
  }

  /// A border, and under the drawing a block with the title and the notes.
  void addFrame(std::vector<std::string> lines) {
    lines.insert(lines.begin(), sheet_.title);
    int longest = 0;
    for (const std::string& line : lines) {
      longest = std::max(longest, countCharacters(line));
    }
    const double needed = (0.62 * sheetText * longest + 2 * sheetMargin) * pixel_;
    Rect border = used_.grown(sheetMargin * pixel_);
    border = Rect::around(border.centre(), {std::max(border.width(), needed), border.height()});
    SheetLayer& frame = layer(Ink::Frame);
    frame.strokes.push_back({{border.min, {border.max.x, border.min.y}}});
    for (const std::string& line : lines) {
      const double height = &line == lines.data() ? 1.25 * sheetText : sheetText;
      border.min.y -= noteRow * pixel_;
      frame.captions.push_back(
          {line, border.min + Vec2{sheetMargin / 2 * pixel_, 0}, height * pixel_, false});
    }
    border.min.y -= noteRow * pixel_;
    frame.strokes.push_back(outlineOf(border));
    sheet_.paper = border.grown(sheetMargin / 2 * pixel_);
  }

  const Sketch& sketch_;
  const System& system_;
  const Solution& solution_;
  Figure figure_;
  Configuration nominal_;
  Pose pose_;
  Sheet sheet_;
  Rect used_;
  /// In model units.
  double pixel_ = 1;
};

} // namespace

Sheet composeSheet(const Sketch& sketch, const System& system, const Solution& solution,
                   Plane plane) {
  return SheetComposer(sketch, system, solution, plane).run();
}

} // namespace leeway
