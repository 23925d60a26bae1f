#include <utility>

#include "core/lists/lists.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/sketch/inspect.hpp"
#include "web/editor/document/commands.hpp"
#include "web/editor/document/ranges.hpp"
#include "web/view/canvas/symbols.hpp"
#include "web/view/panels/panel_sections.hpp"
#include "web/view/widgets/icons.hpp"

namespace leeway {
namespace {

void endScrub(Chrome& chrome) {
  if (chrome.scrub) {
    chrome.scrub.reset();
    chrome.workspace.dragging = false;
    chrome.editor.commit();
  }
}

/// A ribbed strip, like a thumbwheel.
void drawScrubber(Chrome& chrome, int line) {
  Ui& ui = chrome.ui;
  ui.region("scrub", {Ui::room(), ui.px(ui.compact ? 32 : 26)});
  const bool held = ImGui::IsItemActive();
  const double travel = held ? ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0).x : 0;
  if (ImGui::IsItemActivated()) {
    ui.later([&chrome, line] {
      chrome.scrub.emplace(chrome.workspace, line);
      chrome.workspace.dragging = true;
    });
  } else if (held && chrome.scrub && ImGui::GetIO().MouseDelta.x != 0) {
    ui.later([&chrome, travel] { chrome.scrub->moveTo(travel); });
  }
  ui.tooltip("Scrub the tolerance\nDrag left to tighten it and right to loosen it.");
  const Rect rect = Ui::lastRect();
  const Painter painter(*ImGui::GetWindowDrawList(), ui.theme, rect);
  painter.fill(rect, held || ImGui::IsItemHovered() ? ui.theme.controlHover : ui.theme.control,
               ui.px(6));
  const char* label = "←  tolerance  →";
  const double clear = widthOf(ui.fonts.small, label) / 2 + ui.px(8);
  const double pitch = ui.px(8);
  for (int i = 0; i * pitch < rect.width(); ++i) {
    const double x = rect.min.x + i * pitch + std::fmod(travel, pitch);
    if (std::abs(x - rect.centre().x) > clear &&
        rect.grown(-ui.px(5)).contains({x, rect.centre().y})) {
      painter.line({x, rect.min.y + ui.px(8)}, {x, rect.max.y - ui.px(8)},
                   faded(ui.theme.muted, 0.5));
    }
  }
  painter.text(ui.fonts.small, rect.centre(), label, ui.theme.text, {0.5, 0.5});
}

bool isListed(const Statement& statement) {
  switch (statement.kind) {
  case StatementKind::Constraint:
  case StatementKind::Relation:
  case StatementKind::Param:
  case StatementKind::Var:
  case StatementKind::Forall:
  case StatementKind::Scene:
    return true;
  default:
    return statement.kind == StatementKind::Circle && !statement.ranges.empty();
  }
}

Glyph iconOfLine(const Editor& editor, int line) {
  const int index = editor.figure().annotationOn(line);
  if (index < 0) {
    return iconOf(editor.sketch().statement(line).declares() ? "param" : "formula");
  }
  return editor.figure().annotations[index].glyph;
}

std::string_view meaningOf(Standing standing) {
  constexpr std::array<std::string_view, 5> meanings{
      "", "Active: it may limit the solutions.",
      "Inactive: it is proven that no solution reaches an end of its range.",
      "Redundant: it follows from the exact constraints before it.",
      "In conflict: it cannot hold together with the others that are marked."};
  return meanings[static_cast<int>(standing)];
}

void drawConstraintRow(Chrome& chrome, int line) {
  Ui& ui = chrome.ui;
  const Rect row = statementRow(chrome, "row", line, ui.px(ui.compact ? 32 : 25));
  if (row.isEmpty()) {
    return;
  }
  const Line& written = chrome.editor.sketch().line(line);
  const Standing standing = standingOf(chrome.editor.solution(), line);
  const bool isCircle = written.statement.kind == StatementKind::Circle;
  const std::string text =
      typeset(isCircle ? written.statement.name +
                             (written.statement.byDiameter ? ".d = " : ".r = ") + rangeText(written)
                       : std::string(written.code()));
  ui.tooltip(text + "\n" + std::string(meaningOf(standing)));
  const Painter painter = ui.painter();
  const Colour colour = colourOfStanding(ui.theme, standing);
  const double middle = row.centre().y;
  double right = row.max.x - ui.px(4);
  if (standing == Standing::Active) {
    painter.disc({right - ui.px(4), middle}, ui.px(2.5), ui.theme.outer);
    right -= ui.px(12);
  } else if (standing != Standing::Unknown) {
    painter.text(ui.fonts.small, {right, middle}, standingText(standing), colour, {1, 0.5});
    right -= widthOf(ui.fonts.small, standingText(standing)) + ui.px(6);
  }
  const double left = row.min.x + ui.px(26);
  painter.glyph(iconOfLine(chrome.editor, line), {row.min.x + ui.px(12), middle}, ui.px(15),
                colour);
  painter.text(ui.fonts.small, {left, middle}, Ui::fitted(ui.fonts.small, text, right - left),
               standing <= Standing::Active ? ui.theme.text : colour, {0, 0.5});
}

void drawValueRow(Chrome& chrome, const std::string& name, int line, std::span<const int> outputs) {
  const Ui& ui = chrome.ui;
  const Rect row = statementRow(chrome, "value", line, ui.px(ui.compact ? 32 : 23));
  if (row.isEmpty()) {
    return;
  }
  const Painter painter = ui.painter();
  const double nameWidth = ui.px(outputs.size() == 1 ? 90 : 40);
  const double column = (row.width() - nameWidth - ui.px(4)) / static_cast<double>(outputs.size());
  Vec2 at{row.min.x + ui.px(4), row.centre().y};
  painter.text(ui.fonts.small, at, Ui::fitted(ui.fonts.small, name, nameWidth - ui.px(4)),
               ui.theme.text, {0, 0.5});
  const double room = column - ui.px(6);
  at.x = row.min.x + nameWidth;
  for (const int output : outputs) {
    at.x += column;
    painter.squeezedText(ui.fonts.small, at,
                         boundsText(chrome.editor.solution().values[output].bounds), ui.theme.muted,
                         {1, 0.5}, room);
  }
}

void closeRanks() {
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ImGui::GetStyle().ItemSpacing.x, 0});
}

} // namespace

Rect statementRow(Chrome& chrome, const char* list, int line, double height) {
  Ui& ui = chrome.ui;
  Selection& selection = chrome.editor.selection();
  const Vec2 size{Ui::room(), height};
  const bool selected = selection.contains(line);
  if (selected && chrome.revealed != selection.lines() && selection.only() == line) {
    // Its tools open below it, and should be seen too.
    const float top = ImGui::GetCursorScreenPos().y - ImGui::GetWindowPos().y;
    if (top < 0 || top + 4 * height > ImGui::GetWindowHeight()) {
      ImGui::SetScrollFromPosY(top, 0.3F);
    }
    chrome.revealed = selection.lines();
  }
  if (!ImGui::IsRectVisible(toImGui(size))) {
    Ui::reserve(size.x, size.y);
    return {};
  }
  if (ui.region(std::string(list) + ":" + std::to_string(line), size)) {
    ui.later([&chrome, line, adds = ImGui::GetIO().KeyShift || ImGui::GetIO().KeyCtrl] {
      chrome.controller.selectFromList(line, adds);
    });
  }
  const Rect row = Ui::lastRect();
  if (ImGui::IsItemHovered()) {
    chrome.hoveredInPanel = line;
  }
  const std::vector<int>& lit = chrome.workspace.picture().highlight;
  if (selected || ImGui::IsItemHovered() || line == chrome.workspace.hovered || isIn(lit, line)) {
    ui.painter().fill(row, faded(ui.theme.selection, selected ? 0.15 : 0.08), ui.px(5));
  }
  return row;
}

void drawStatementTools(Chrome& chrome, int line) {
  Ui& ui = chrome.ui;
  Workspace& workspace = chrome.workspace;
  const Statement& statement = chrome.editor.sketch().statement(line);
  bool first = true;
  const auto offer = [&](const char* id, const char* label, std::function<void()> action) {
    if (!std::exchange(first, false)) {
      Ui::flow(ui.buttonWidth(label));
    }
    if (ui.button(std::string("statement:") + id, label)) {
      ui.later(std::move(action));
    }
  };
  if (takesRange(statement)) {
    const char* label = statement.kind == StatementKind::Circle ? "Size…" : "Edit…";
    offer("edit", statement.kind == StatementKind::Measure ? "Spec…" : label,
          [&workspace, line] { askForRange(workspace, line); });
  }
  if (statement.kind == StatementKind::Circle && !statement.ranges.empty()) {
    offer("free", "Free it", [&workspace, line] { freeRadius(workspace.editor, line); });
  }
  if (statement.declares()) {
    offer("rename", "Rename…", [&workspace, line, at = fromImGui(ImGui::GetMousePos())] {
      askForName(workspace, line, at);
    });
  }
  offer("text", "In the text",
        [&workspace, line] { workspace.editor.host().command("show-line", std::to_string(line)); });
  offer("delete", "Delete", [&workspace, line] { removeLines(workspace.editor, {line}); });
  if (chrome.scrub || ToleranceScrub::applies(chrome.editor.document(), line)) {
    drawScrubber(chrome, line);
  }
}

void drawConstraintList(Chrome& chrome) {
  const Editor& editor = chrome.editor;
  const std::vector<Line>& lines = editor.sketch().lines();
  if (chrome.scrub && !ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
    chrome.ui.later([&chrome] { endScrub(chrome); });
  }
  if (noneOf(lines, [](const Line& line) { return isListed(line.statement); })) {
    return;
  }
  chrome.ui.heading("Constraints");
  closeRanks();
  for (int line = 1; line <= editor.sketch().size(); ++line) {
    if (!isListed(editor.sketch().statement(line))) {
      continue;
    }
    drawConstraintRow(chrome, line);
    if (editor.selection().only() == line && editor.figure().curveOn(line) < 0) {
      Ui::reserve(1, chrome.ui.px(6));
      ImGui::PopStyleVar();
      drawStatementTools(chrome, line);
      closeRanks();
    }
  }
  ImGui::PopStyleVar();
}

void drawPointList(Chrome& chrome) {
  const Editor& editor = chrome.editor;
  if (editor.solution().status != Status::Solved || editor.system().outputs.empty()) {
    return;
  }
  chrome.ui.heading("Proven bounds");
  closeRanks();
  for (const Point& point : editor.system().points) {
    drawValueRow(chrome, point.name, point.line, point.outputs);
  }
  for (int i = 0; i < static_cast<int>(editor.system().outputs.size()); ++i) {
    const Output& output = editor.system().outputs[i];
    if (output.kind != OutputKind::Coordinate && output.kind != OutputKind::Measure) {
      drawValueRow(chrome, output.name, output.line, std::array{i});
    }
  }
  ImGui::PopStyleVar();
}

} // namespace leeway
