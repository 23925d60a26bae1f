#include "core/model/number.hpp"
#include "core/report/text.hpp"
#include "web/view/panel_sections.hpp"
#include "web/view/sketch_painter.hpp"

namespace leeway {
namespace {

std::string nameOfGeometry(const Figure& figure, int line) {
  if (const int point = figure.pointOn(line); point >= 0) {
    return "Point " + figure.points[point].name;
  }
  const FigureCurve& curve = figure.curves[figure.curveOn(line)];
  if (curve.kind == CurveKind::Circle) {
    return (figure.dimensions == 3 ? "Sphere " : "Circle ") + curve.name;
  }
  return (curve.kind == CurveKind::Arc ? "Arc " : "Line ") + figure.points[curve.from].name + " " +
         figure.points[curve.to].name;
}

std::string nameOfSelection(const Figure& figure, const std::vector<int>& lines) {
  if (lines.size() > 3) {
    return std::to_string(lines.size()) + " things selected";
  }
  std::string names;
  for (const int line : lines) {
    names += (names.empty() ? "" : ", ") + nameOfGeometry(figure, line);
  }
  return names;
}

/// A row of buttons, one for each offer that is a relation, or one for each that is not.
void drawOffers(Chrome& chrome, const std::string& verb, const char* title, bool relations) {
  Ui& ui = chrome.ui;
  const auto indent = static_cast<float>(ui.px(70));
  std::map<std::string, int> seen;
  for (const Offer& offer : chrome.controller.offers()) {
    if ((offer.yields == Yields::Relation) != relations) {
      continue;
    }
    if (seen.empty()) {
      ui.painter().text(ui.fonts.small,
                        fromImGui(ImGui::GetCursorScreenPos()) +
                            Vec2{0, ui.px(ui.compact ? 16 : 13)},
                        title, ui.theme.muted, {0, 0.5});
      ImGui::Indent(indent);
    } else {
      Ui::flow(ui.buttonWidth(offer.name));
    }
    const std::string id = verb + ":" + offer.name + std::string(seen[offer.name]++, '\'');
    if (ui.button(id, offer.name)) {
      ui.later([&chrome, verb, offer] { chrome.controller.carryOut(verb, offer); });
    }
    ui.tooltip(offer.texts[0] + (offer.texts.size() > 1 ? " …\n" : "\n") + offer.meaning);
  }
  if (!seen.empty()) {
    ImGui::Unindent(indent);
  }
}

void drawPointDetails(Chrome& chrome, int index) {
  const Ui& ui = chrome.ui;
  const FigurePoint& point = chrome.editor.figure().points[index];
  const Solution& solution = chrome.editor.solution();
  if (solution.status != Status::Solved) {
    return;
  }
  for (int axis = 0; axis < chrome.editor.figure().dimensions; ++axis) {
    const Value& value = solution.values[point.outputs[axis]];
    ui.value(chrome.editor.system().outputs[point.outputs[axis]].name + " = " +
                 formatValue(value.nominal, value.bounds),
             boundsText(value.bounds));
  }
  const Freedom freedom = chrome.workspace.picture().freedom[index];
  if (freedom == Freedom::Bounded) {
    drawLoupe(chrome, index);
  } else if (!point.given && solution.stage == Stage::Done) {
    constexpr std::array notes{"It is held exactly.", "",
                               "It can move widely, within these bounds.",
                               "No bounds were found: it may be free to move."};
    ui.note(notes[static_cast<int>(freedom)]);
  }
}

/// The ends of the box, along the bottom and the left of the loupe.
void drawLoupeScale(const Canvas& canvas, const Rect& box, Interval across, Interval up) {
  const Painter& painter = canvas.painter;
  const Rect& area = painter.clip();
  const Colour colour = canvas.theme().outer;
  const auto label = [&](Vec2 at, const std::string& text, Vec2 anchor) {
    painter.text(canvas.fonts.small, at, text, colour, anchor);
  };
  const double gap = 4 * canvas.scale;
  if (box.width() > 1) {
    label({box.min.x + gap, box.max.y + gap}, formatDown(across.lo, placesFor(across, 3)), {1, 0});
    label({box.max.x - gap + (box.width() < 16 ? 8 : 0), box.max.y + gap},
          formatUp(across.hi, placesFor(across, 3)), {0, 0});
  }
  if (box.height() > 1) {
    const double x = std::min(box.max.x + 2 * gap, area.max.x);
    label({x, std::min(box.min.y, box.centre().y - 4 * gap)}, formatUp(up.hi, placesFor(up, 3)),
          {0, 0});
    label({x, box.max.y + (box.height() < 8 * gap ? gap : 0)}, formatDown(up.lo, placesFor(up, 3)),
          {0, 1});
  }
}

} // namespace

void drawLoupe(Chrome& chrome, int point) {
  Ui& ui = chrome.ui;
  const Picture& picture = chrome.workspace.picture();
  const Figure& figure = chrome.editor.figure();
  const Plane plane = chrome.workspace.plane();
  const auto boundsAlong = [&](int i) {
    return chrome.editor.solution().values[figure.points[point].outputs[axesOf(plane)[i]]].bounds;
  };
  const Interval across = boundsAlong(0);
  const Interval up = boundsAlong(1);
  const Rect area = Ui::reserve(Ui::room(), ui.px(150));
  ui.name("loupe", area);
  const Painter painter(*ImGui::GetWindowDrawList(), ui.theme, area);
  painter.fill(area, ui.theme.paper, ui.px(6));
  const Rect box{{across.lo, up.lo}, {across.hi, up.hi}};
  if (isFinite(box.size()) && length(box.size()) > 0) {
    Viewport viewport{
        .area = {area.min + Vec2{ui.px(36), 0}, area.max - Vec2{ui.px(44), ui.px(8)}}};
    viewport.fit(box, ui.px(20));
    const Canvas canvas{painter, viewport, figure, picture, plane, ui.fonts, ui.scale, point};
    const Pose nominal{figure, picture.nominal, plane};
    painter.box(canvas.pixelsOf(point, picture.bounds), BoxStyle::Outer);
    for (const auto& extension : chrome.extensions) {
      extension->drawBelow(canvas);
    }
    for (const FigureCurve& curve : figure.curves) {
      canvas.curve(nominal, curve, faded(ui.theme.ink, 0.3), ui.scale);
    }
    const Configuration& probed = chrome.editor.solve().probed();
    const Vec2 at =
        probed.empty() ? nominal.point(point) : Pose{figure, probed, plane}.point(point);
    drawMarker(painter, Marker::Bounded, viewport.toScreen(at), ui.theme.selection, ui.scale);
    for (const auto& extension : chrome.extensions) {
      extension->drawAbove(canvas);
    }
    drawLoupeScale(canvas, viewport.toScreen(box), across, up);
    painter.text(ui.fonts.small, area.min + Vec2{ui.px(8), ui.px(5)},
                 "Loupe ×" + formatNumber(viewport.scale / chrome.workspace.viewport.scale, 2),
                 ui.theme.muted);
  }
  painter.outline(area.grown(-0.5), ui.theme.border, 1, ui.px(6));
}

void drawSelectionSection(Chrome& chrome) {
  const Editor& editor = chrome.editor;
  std::vector<int> geometry = editor.selection().lines();
  std::erase_if(geometry, [&](int line) { return !editor.figure().draws(line); });
  if (geometry.empty()) {
    return;
  }
  chrome.ui.heading(nameOfSelection(editor.figure(), geometry));
  drawOffers(chrome, "relate", "Relate", true);
  drawOffers(chrome, "dimension", "Dimension", false);
  drawOffers(chrome, "measure", "Measure", false);
  if (const int point = editor.selectedPoint(); point >= 0) {
    drawPointDetails(chrome, point);
  } else if (const int only = editor.selection().only();
             only != 0 && editor.sketch().statement(only).kind == StatementKind::Circle) {
    drawStatementTools(chrome, only);
  }
}

} // namespace leeway
