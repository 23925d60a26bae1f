#include <utility>

#include "core/lists/lists.hpp"
#include "web/view/panels/chrome.hpp"
#include "web/view/widgets/icons.hpp"

namespace leeway {
namespace {

/// With its icon, or else with a tick if it is on.
void menuItem(Chrome& chrome, std::string_view name, bool withIcon = false) {
  Ui& ui = chrome.ui;
  const Action& action = *actionNamed(name);
  if (ui.region("menu:" + std::string(name), {Ui::room(), ui.px(ui.compact ? 36 : 28)})) {
    ui.later([&chrome, &action] { chrome.perform(action); });
  }
  const Rect row = Ui::lastRect();
  const double middle = row.centre().y;
  const Painter painter = ui.painter();
  if (ImGui::IsItemHovered()) {
    painter.fill(row, ui.theme.control, ui.px(5));
  }
  const bool active = chrome.isActive(action);
  const Colour colour =
      isEnabled(chrome.controller, action) ? ui.theme.text : faded(ui.theme.muted, 0.6);
  if (withIcon) {
    painter.glyph(iconOf(name), {row.min.x + ui.px(16), middle}, ui.px(20),
                  active ? ui.theme.accent : colour);
  } else if (active) {
    painter.glyph(iconOf("tick"), {row.min.x + ui.px(14), middle}, ui.px(16), ui.theme.accent);
  }
  painter.text(ui.fonts.body, {row.min.x + ui.px(withIcon ? 34 : 28), middle}, action.label,
               withIcon && active ? ui.theme.accent : colour, {0, 0.5});
  painter.text(ui.fonts.small, {row.max.x - ui.px(8), middle}, chrome.keysText(action.keys),
               ui.theme.muted, {1, 0.5});
}

void menuRule(const Ui& ui) {
  const Rect rule = Ui::reserve(Ui::room(), ui.px(9));
  ui.painter().line({rule.min.x, rule.centre().y}, {rule.max.x, rule.centre().y}, ui.theme.border);
}

void exportRow(Chrome& chrome) {
  Ui& ui = chrome.ui;
  const Rect label = Ui::reserve(ui.px(76), ui.px(ui.compact ? 32 : 26));
  ui.painter().text(ui.fonts.body, {label.min.x + ui.px(28), label.centre().y}, "Export",
                    ui.theme.text, {0, 0.5});
  for (const auto& [format, capitals] :
       {std::pair{"svg", "SVG"}, {"png", "PNG"}, {"dxf", "DXF"}, {"csv", "CSV"}}) {
    ImGui::SameLine();
    if (ui.button(std::string("export:") + format, capitals)) {
      ui.later([&chrome, chosen = format] {
        chrome.popup = Popup::None;
        chrome.editor.host().command("export", chosen);
      });
    }
  }
  Ui::reserve(ui.px(76), 1);
  ImGui::SameLine();
  if (ui.button("export:html", "Stack-up report")) {
    ui.later([&chrome] {
      chrome.popup = Popup::None;
      for (const auto& extension : chrome.extensions) {
        extension->run("report", "");
      }
    });
  }
}

void dimAround(const Ui& ui, const Rect& screen, const Rect& card) {
  const Painter painter(*ImGui::GetForegroundDrawList(), ui.theme, screen);
  const Colour shade = IM_COL32(0, 0, 0, 90);
  painter.fill({screen.min, {screen.max.x, card.min.y}}, shade);
  painter.fill({{screen.min.x, card.max.y}, screen.max}, shade);
  painter.fill({{screen.min.x, card.min.y}, {card.min.x, card.max.y}}, shade);
  painter.fill({{card.max.x, card.min.y}, {screen.max.x, card.max.y}}, shade);
}

struct SheetSection {
  std::string title;
  std::vector<ShortcutHelp> lines;
};

SheetSection sectionOfGroups(const Chrome& chrome, std::string title,
                             std::initializer_list<ActionGroup> groups) {
  SheetSection section{std::move(title), {}};
  for (const Action& action : actions()) {
    if (!action.keys.empty() && isIn(groups, action.group)) {
      section.lines.push_back({chrome.keysText(action.keys), std::string(action.label)});
    }
  }
  return section;
}

/// In four columns.
std::vector<std::vector<SheetSection>> sheetColumns(const Chrome& chrome) {
  SheetSection edit = sectionOfGroups(chrome, "Edit", {ActionGroup::Edit, ActionGroup::File});
  edit.lines.push_back({chrome.keysText("Ctrl+C X V"), "Copy, cut, paste"});
  const SheetSection pointer{"Pointer",
                             {{"Double-click", "Edit a label or a name"},
                              {"Shift+drag", "Scrub a label's tolerance"},
                              {"Alt+drag", "Move a pinned point"},
                              {"Alt+click", "Draw without snapping"},
                              {"Shift+click", "Select or deselect"},
                              {"Right drag", "Pan; so do the arrow keys"},
                              {"Wheel", "Zoom at the pointer"}}};
  SheetSection more{"Explore", {}};
  for (const auto& extension : chrome.extensions) {
    extension->shortcuts(more.lines);
  }
  return {{sectionOfGroups(chrome, "Draw", {ActionGroup::Draw})},
          {sectionOfGroups(chrome, "Constrain", {ActionGroup::Constrain}), pointer},
          {edit, more},
          {sectionOfGroups(chrome, "View", {ActionGroup::View, ActionGroup::Window})}};
}

void drawSheetSection(const Ui& ui, const SheetSection& section, double width) {
  if (section.lines.empty()) {
    return;
  }
  Ui::reserve(width, ui.px(8));
  ui.strong(section.title);
  for (const ShortcutHelp& line : section.lines) {
    const Rect row = Ui::reserve(width, ui.px(21));
    const double keysWidth = std::max(widthOf(ui.fonts.small, line.keys) + ui.px(12), ui.px(21));
    const Rect cap{{row.max.x - keysWidth, row.min.y}, row.max};
    const Painter painter = ui.painter();
    painter.text(ui.fonts.body, {row.min.x, row.centre().y},
                 Ui::fitted(ui.fonts.body, line.meaning, width - keysWidth - ui.px(6)),
                 ui.theme.muted, {0, 0.5});
    painter.fill(cap, ui.theme.control, ui.px(4));
    painter.text(ui.fonts.small, cap.centre(), line.keys, ui.theme.text, {0.5, 0.5});
  }
}

} // namespace

void drawMenu(Chrome& chrome, Vec2 corner) {
  Ui& ui = chrome.ui;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, toImGui(ui.padding(6, 6)));
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, toImGui({ui.px(4), 0}));
  ImGui::SetNextWindowFocus();
  ui.beginCard("popup:menu", corner, {}, ui.px(310));
  ui.name("popup", ui.widgets().at("popup:menu"));
  const auto items = [&](std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
      menuItem(chrome, name);
    }
    menuRule(ui);
  };
  if (chrome.embedded) {
    items({"full-page", "save"});
  } else {
    items({"new", "open", "gallery", "save", "share"});
  }
  exportRow(chrome);
  menuRule(ui);
  items({"text", "grid", "marks", "within", "dark", "presentation"});
  menuItem(chrome, "help");
  Ui::endCard();
  ImGui::PopStyleVar(2);
}

void drawFlyOut(Chrome& chrome) {
  Ui& ui = chrome.ui;
  const double width = ui.px(250);
  const double rightmost = std::max(ImGui::GetIO().DisplaySize.x - width - 8, 0.0);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, toImGui(ui.padding(6, 6)));
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, toImGui({ui.px(4), 0}));
  ImGui::SetNextWindowFocus();
  ui.beginCard("popup:fly-out",
               {std::min(chrome.flyOut.corner.x, rightmost), chrome.flyOut.corner.y}, {}, width);
  ui.name("popup", ui.widgets().at("popup:fly-out"));
  for (const std::string_view name : chrome.flyOut.actions) {
    menuItem(chrome, name, true);
  }
  Ui::endCard();
  ImGui::PopStyleVar(2);
}

void drawShortcutSheet(Chrome& chrome, const Rect& screen) {
  Ui& ui = chrome.ui;
  const double gutter = ui.px(28);
  const double column = std::min(ui.px(270), screen.width() - ui.px(70));
  const int fitting = static_cast<int>((screen.width() - ui.px(50)) / (column + gutter));
  const int abreast = fitting >= 4 ? 4 : std::clamp(fitting, 1, 2);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, toImGui(ui.padding(22, 18)));
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, toImGui({gutter, ui.px(3)}));
  ImGui::SetNextWindowFocus();
  ui.beginCard("popup:shortcuts", screen.centre(), {0.5, 0.5});
  ui.name("popup", ui.widgets().at("popup:shortcuts"));
  dimAround(ui, screen, ui.widgets().at("popup"));
  const Rect title =
      Ui::reserve(abreast * (column + gutter) - 2 * gutter - ui.iconSize(), ui.iconSize());
  ui.painter().text(ui.fonts.heading, {title.min.x, title.centre().y}, "Shortcuts", ui.theme.text,
                    {0, 0.5});
  ImGui::SameLine();
  if (ui.iconButton("close", iconOf("close"), {})) {
    ui.later([&chrome] { chrome.popup = Popup::None; });
  }
  int placed = 0;
  for (const std::vector<SheetSection>& sections : sheetColumns(chrome)) {
    if (placed++ % abreast != 0) {
      ImGui::SameLine();
    }
    ImGui::BeginGroup();
    for (const SheetSection& section : sections) {
      drawSheetSection(ui, section, column);
    }
    ImGui::EndGroup();
  }
  Ui::endCard();
  ImGui::PopStyleVar(2);
}

} // namespace leeway
