#include <set>

#include "core/lists/lists.hpp"
#include "core/model/text/number.hpp"
#include "web/view/canvas/rounds_plot.hpp"
#include "web/view/canvas/symbols.hpp"
#include "web/view/panels/chrome.hpp"
#include "web/view/widgets/icons.hpp"

namespace leeway {
namespace {

struct LegendItem {
  std::string text;
  std::function<void(const Painter&, const Rect&)> swatch;
};

LegendItem boxItem(const LegendEntry& entry) {
  return {entry.text, [style = entry.style](const Painter& painter, const Rect& at) {
            painter.box(at, style);
          }};
}

/// Only what the drawing shows now.
void addSketchItems(Chrome& chrome, std::vector<LegendItem>& items) {
  const Picture& picture = chrome.workspace.picture();
  const Solution& solution = chrome.editor.solution();
  std::set<Marker> markers;
  for (std::size_t i = 0; i < picture.freedom.size(); ++i) {
    markers.insert(markerOf(chrome.editor.figure().points[i], picture.freedom[i]));
  }
  constexpr std::array markerNames{"Pinned", "Exact", "Bounded", "Free"};
  for (const Marker marker : markers) {
    items.push_back({markerNames[static_cast<int>(marker)],
                     [marker, scale = chrome.ui.scale](const Painter& painter, const Rect& at) {
                       const Vec2 lift{0, marker == Marker::Pinned ? -4 * scale : 0};
                       drawMarker(painter, marker, at.centre() + lift, painter.theme().ink, scale);
                     }});
  }
  std::set<Standing> standings;
  for (const Annotation& annotation : chrome.editor.figure().annotations) {
    standings.insert(standingOf(solution, annotation.line));
  }
  for (const auto& [standing, name] : {std::pair{Standing::Inactive, "Inactive"},
                                       {Standing::Redundant, "Redundant"},
                                       {Standing::Conflicting, "In conflict"}}) {
    if (standings.count(standing) != 0) {
      items.push_back({name, [shown = standing](const Painter& painter, const Rect& at) {
                         frameLabel(painter, at, shown);
                       }});
    }
  }
  if (measureInFocus(chrome.workspace) != nullptr) {
    for (const bool lowest : {true, false}) {
      items.push_back({lowest ? "At its least" : "At its greatest",
                       [lowest](const Painter& painter, const Rect& at) {
                         painter.dashed({at.min.x, at.max.y}, {at.max.x, at.min.y},
                                        painter.theme().measure, 1.3, lowest ? 4 : 100);
                       }});
    }
  }
}

bool anyPointIs(Chrome& chrome, Freedom freedom) {
  const std::vector<Freedom>& all = chrome.workspace.picture().freedom;
  return chrome.canvasOwner() == nullptr && chrome.editor.solution().status == Status::Solved &&
         isIn(all, freedom);
}

std::string magnificationText(Chrome& chrome) {
  return "×" + formatNumber(chrome.workspace.picture().magnification, 2);
}

std::vector<LegendItem> legendItems(Chrome& chrome) {
  std::vector<LegendEntry> boxes;
  if (!chrome.workspace.picture().proven && chrome.canvasOwner() == nullptr) {
    boxes.push_back({BoxStyle::Search, "Not yet proven"});
  } else if (anyPointIs(chrome, Freedom::Bounded)) {
    const bool magnified = chrome.workspace.picture().magnification != 1;
    boxes.push_back(
        {BoxStyle::Outer, "Outer box" + (magnified ? " " + magnificationText(chrome) : "")});
  }
  if (anyPointIs(chrome, Freedom::Loose)) {
    boxes.push_back({BoxStyle::Loose, "Outer box of the drawn branch, true size"});
  }
  const Extension* owner = chrome.canvasOwner();
  for (const auto& extension : chrome.extensions) {
    if (owner == nullptr || owner == extension.get()) {
      extension->legend(boxes);
    }
  }
  std::vector<LegendItem> items;
  std::transform(boxes.begin(), boxes.end(), std::back_inserter(items), boxItem);
  if (owner == nullptr) {
    addSketchItems(chrome, items);
  }
  return items;
}

/// In rows that rise from `corner`. It is only painted, so clicks pass through it.
void drawLegend(Chrome& chrome, Vec2 corner, double width) {
  Ui& ui = chrome.ui;
  const std::vector<LegendItem> items = legendItems(chrome);
  const double row = ui.px(20);
  std::vector<Vec2> places;
  Vec2 next;
  Vec2 size;
  for (const LegendItem& item : items) {
    const double needed = ui.px(33) + widthOf(ui.fonts.small, item.text);
    if (next.x > 0 && next.x + needed > width) {
      next = {0, next.y + row};
    }
    places.push_back(next);
    next.x += needed;
    size = {std::max(size.x, next.x), next.y + row};
  }
  const Rect rect{corner - Vec2{0, size.y}, corner + Vec2{size.x, 0}};
  const Painter painter(*ImGui::GetBackgroundDrawList(), ui.theme, chrome.workspace.viewport.area);
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i == 0) {
      painter.fill(rect.grown(ui.px(3)), faded(ui.theme.paper, 0.88), ui.px(6));
      ui.name("legend", rect);
    }
    const Vec2 middle = rect.min + places[i] + Vec2{ui.px(12), row / 2};
    items[i].swatch(painter, Rect::around(middle, {ui.px(15), ui.px(11)}));
    painter.text(ui.fonts.small, middle + Vec2{ui.px(13), 0}, items[i].text, ui.theme.muted,
                 {0, 0.5});
  }
}

void drawMagnifier(Chrome& chrome) {
  Ui& ui = chrome.ui;
  const auto step = [&](std::string_view action, std::string_view icon) {
    ToolButton button = chrome.buttonFor(action);
    button.icon = iconOf(icon);
    chrome.draw(button);
    ImGui::SameLine();
  };
  step("magnify-less", "minus");
  const std::string text = (ui.compact ? "" : "Deviations ") + magnificationText(chrome);
  // The number changes while rounds play, and must not shake the buttons beside it.
  const double width = std::max(widthOf(ui.fonts.small, text),
                                widthOf(ui.fonts.small, ui.compact ? "×888" : "Deviations ×888"));
  if (ui.region("magnification", {width + ui.px(8), ui.iconSize()})) {
    ui.later([&chrome] { chrome.workspace.chosenMagnification = 0; });
  }
  const bool chosen = chrome.workspace.chosenMagnification > 0;
  ui.painter().text(ui.fonts.small, Ui::lastRect().centre(), text,
                    chosen ? ui.theme.accent : ui.theme.text, {0.5, 0.5});
  ui.tooltip(chosen ? "Magnification of deviations\nClick to have it chosen for you again."
                    : "Magnification of deviations\nEach box is drawn this many times its size, "
                      "around its point.");
  ImGui::SameLine();
  step("magnify-more", "plus");
}

void drawPlanes(Chrome& chrome, Vec2 corner) {
  Ui& ui = chrome.ui;
  ui.beginCard("planes", corner, {1, 0});
  for (const auto& [name, label] :
       {std::pair{"top", "Top"}, {"front", "Front"}, {"side", "Side"}, {"oblique", "Oblique"}}) {
    const ToolButton button = chrome.buttonFor(name);
    if (ui.button(name, label, button.look)) {
      ui.later(button.press);
    }
    ui.tooltip(button.tip);
    ImGui::SameLine();
  }
  const auto [across, up] = axesOf(chrome.workspace.plane());
  const std::string axes = chrome.workspace.oblique()
                               ? "Drag to turn"
                               : std::string(1, "xyz"[across]) + " →   " + "xyz"[up] + " ↑";
  const Rect label =
      Ui::reserve(widthOf(ui.fonts.small, axes) + ui.px(16), Ui::lastRect().height());
  ui.painter().text(ui.fonts.small, label.centre(), axes, ui.theme.muted, {0.5, 0.5});
  Ui::endCard();
}

/// How the copies of a mirror or a pattern may deviate, since the worst case depends on it.
void drawCopyChoice(Chrome& chrome, Vec2 at) {
  Ui& ui = chrome.ui;
  ui.beginCard("copies", at, {0.5, 0});
  const std::string keys = "  (" + chrome.keysText(actionNamed("own-tolerances")->keys) + ")\n";
  for (const bool own : {false, true}) {
    const std::string label = own ? "Own tolerances" : "Shared deviation";
    if (ui.button(own ? "copies:own" : "copies:shared", label,
                  {.active = own == chrome.controller.ownTolerances()})) {
      ui.later([&chrome, own] { chrome.controller.setOwnTolerances(own); });
    }
    ui.tooltip(label + keys +
               (own ? "Each copy repeats the original's dimensions and may deviate by itself, as "
                      "holes drilled one by one do."
                    : "Every copy deviates just as the original does, and all steps are equal, as "
                      "with one tool and one setting."));
    ImGui::SameLine();
  }
  Ui::endCard();
}

/// Returns the width that they take at the bottom.
double drawControls(Chrome& chrome, const Rect& inside, bool solid) {
  Ui& ui = chrome.ui;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, toImGui(ui.padding(3, 3)));
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, toImGui({ui.px(2), 0}));
  ui.beginCard("view", inside.max, {1, 1});
  if (chrome.canvasOwner() == nullptr && !chrome.workspace.boundsOverridden()) {
    drawRoundsPlot(chrome);
  }
  // The stepper chooses its own magnification.
  if (anyPointIs(chrome, Freedom::Bounded) && !chrome.workspace.boundsOverridden()) {
    drawMagnifier(chrome);
  }
  chrome.draw(chrome.buttonFor("fit"));
  const double taken = ImGui::GetWindowWidth();
  Ui::endCard();
  if (solid) {
    drawPlanes(chrome, {inside.max.x, inside.min.y});
  }
  if (typeOf(chrome.controller.tool()).copies()) {
    drawCopyChoice(chrome, {inside.centre().x, inside.min.y + ui.px(12)});
  }
  ImGui::PopStyleVar(2);
  return taken;
}

/// A sentence in a rounded strip, of which `anchor` lies at `at`.
Rect drawBanner(const Ui& ui, const Rect& area, Vec2 at, double anchor, const std::string& text,
                Colour ground) {
  const Vec2 padding{ui.px(14), ui.px(8)};
  const auto height = static_cast<float>(heightOf(ui.fonts.body));
  const auto wrap = static_cast<float>(std::clamp(area.width() - ui.px(52), 40.0, ui.px(620)));
  const std::string lines = Ui::wrapped(ui.fonts.body, text, wrap);
  const Vec2 size =
      fromImGui(ui.fonts.body->CalcTextSizeA(height, 1e6F, wrap, lines.c_str())) + padding * 2;
  const Vec2 corner = at - Vec2{size.x / 2, size.y * anchor};
  const Painter painter(*ImGui::GetBackgroundDrawList(), ui.theme, area);
  painter.fill({corner, corner + size}, ground, ui.px(8));
  painter.list().AddText(ui.fonts.body, height, toImGui(corner + padding), ui.theme.paper,
                         lines.c_str(), nullptr, wrap);
  return {corner, corner + size};
}

} // namespace

void drawOverlays(Chrome& chrome) {
  Ui& ui = chrome.ui;
  const Rect area = chrome.workspace.viewport.area;
  const Rect inside = area.grown(-ui.px(10));
  const bool solid = chrome.editor.figure().dimensions == 3 && chrome.canvasOwner() == nullptr;
  const double taken = chrome.controlsHidden ? 0 : drawControls(chrome, inside, solid);
  // On a phone's strip of canvas a legend would hide the drawing.
  const double beside = inside.width() - taken - ui.px(4);
  if (beside > ui.px(200)) {
    drawLegend(chrome, {inside.min.x, inside.max.y}, beside);
  } else if (area.height() > ui.px(360)) {
    drawLegend(chrome, {inside.min.x, inside.max.y - ui.iconSize() - ui.px(14)}, inside.width());
  }
  if (const std::string& invitation = chrome.workspace.invitation; !invitation.empty()) {
    ui.name("invitation",
            drawBanner(ui, area, {area.centre().x, inside.min.y}, 0, invitation, ui.theme.accent));
  }
  const std::string trouble = troubleText(chrome.editor);
  if (!trouble.empty() && chrome.canvasOwner() == nullptr) {
    const bool conflict = chrome.editor.solution().status == Status::Conflict;
    ui.name("trouble",
            drawBanner(ui, area, {area.centre().x, inside.min.y + (solid ? ui.px(44) : 0)}, 0,
                       conflict ? "Conflict: " + trouble : trouble,
                       conflict ? ui.theme.conflict : ui.theme.undecided));
  }
}

void drawNotice(Chrome& chrome) {
  Ui& ui = chrome.ui;
  const Rect area = chrome.workspace.viewport.area;
  const Notice& notice = chrome.workspace.notice();
  ui.name("notice", drawBanner(ui, area, {area.centre().x, area.max.y - ui.px(60)}, 1, notice.text,
                               notice.problem ? ui.theme.conflict : ui.theme.text));
}

} // namespace leeway
