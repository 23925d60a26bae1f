#include "web/editor/actions.hpp"

#include <array>
#include <cctype>
#include <vector>

#include "core/lists/lists.hpp"
#include "web/editor/document/commands.hpp"

namespace leeway {
namespace {

void zoomCentre(Controller& controller, double factor) {
  Viewport& viewport = controller.workspace().viewport;
  viewport.zoom(viewport.area.centre(), factor);
}

void stepMagnification(Controller& controller, double factor) {
  Workspace& workspace = controller.workspace();
  workspace.chosenMagnification =
      std::clamp(roundNumberBelow(workspace.picture().magnification * factor), 1.0, 1e9);
}

void deleteSelection(Controller& controller) {
  Editor& editor = controller.editor();
  removeLines(editor, editor.selection().lines());
}

void toggleGrid(Controller& controller) {
  controller.workspace().showGrid = !controller.workspace().showGrid;
}

void toggleMarks(Controller& controller) {
  controller.workspace().showMarks = !controller.workspace().showMarks;
}

/// Undoing a change of scale would leave the drawing as a dot, or far off the screen.
void travelInHistory(Controller& controller, void (Editor::*step)()) {
  constexpr double noticeable = 1.5;
  Workspace& workspace = controller.workspace();
  const bool wasInView = workspace.allInView();
  const std::size_t points = workspace.editor.figure().points.size();
  const double before = length(workspace.pose().extent().size());
  (workspace.editor.*step)();
  const double ratio = length(workspace.pose().extent().size()) / before;
  if (wasInView && points == workspace.editor.figure().points.size() && std::isfinite(ratio) &&
      ratio > 0 && std::max(ratio, 1 / ratio) > noticeable) {
    workspace.fit();
  }
}

/// Those that are neither a tool nor the command of a form.
constexpr auto otherActions = std::to_array<Action>({
    {ActionGroup::Constrain, "dimension", "Dimension", "D",
     "Pick a line, a circle, two points, or a point and a line."},
    {ActionGroup::Constrain, "angle", "Angle", "N", "Pick two lines or three points."},
    {ActionGroup::Constrain, "measure", "Measure", "M",
     "Pick what to bound: a line, two points, two lines or three points."},
    {ActionGroup::Constrain, "equal", "Equal", "E", "Pick two lines or two circles.", nullptr,
     looks::equal.glyph, "relations"},

    {ActionGroup::Edit,
     "construction",
     "Construction or edge",
     "Q",
     "A construction curve is a dashed guide, and no edge of the part.",
     [](Controller& c) { toggleConstruction(c.editor()); },
     {},
     "changes"},
    {ActionGroup::Edit, "own-tolerances", "Own tolerances for copies", "Shift+W",
     "Or else they share the deviations of their originals.",
     [](Controller& c) { c.setOwnTolerances(!c.ownTolerances()); }},
    {ActionGroup::Edit, "pin", "Pin or free", "K", "A pinned point stays where it is.",
     [](Controller& c) { togglePins(c.editor()); }},
    {ActionGroup::Edit, "delete", "Delete", "Delete", "With all that depends on it.",
     deleteSelection},
    {ActionGroup::Edit, "within", "Drag within tolerances", "W",
     "Drag a point around its box, and the dimensions give. The sketch is not changed.",
     [](Controller& c) { c.setWithinTolerances(!c.withinTolerances()); }},
    {ActionGroup::Edit,
     "undo",
     "Undo",
     "Ctrl+Z",
     {},
     [](Controller& c) { travelInHistory(c, &Editor::undo); }},
    {ActionGroup::Edit,
     "redo",
     "Redo",
     "Ctrl+Shift+Z",
     {},
     [](Controller& c) { travelInHistory(c, &Editor::redo); }},
    {ActionGroup::Edit,
     "select-all",
     "Select all",
     "Ctrl+A",
     {},
     [](Controller& c) { selectAll(c.editor()); }},
    {ActionGroup::Edit, "escape", "Back out", "Escape", {}, [](Controller& c) { c.escape(); }},

    {ActionGroup::View, "fit", "Fit", "F", "Show the whole drawing.",
     [](Controller& c) { c.workspace().fit(); }},
    {ActionGroup::View, "zoom-in", "Zoom in", "+", {}, [](Controller& c) { zoomCentre(c, 1.25); }},
    {ActionGroup::View, "zoom-out", "Zoom out", "-", {}, [](Controller& c) { zoomCentre(c, 0.8); }},
    {ActionGroup::View,
     "magnify-more",
     "Magnify deviations more",
     "]",
     {},
     [](Controller& c) { stepMagnification(c, 2.6); }},
    {ActionGroup::View,
     "magnify-less",
     "Magnify deviations less",
     "[",
     {},
     [](Controller& c) { stepMagnification(c, 0.9); }},
    {ActionGroup::View, "replay", "Replay the rounds", "Shift+V", "Watch the boxes contract again.",
     [](Controller& c) { c.workspace().playback.replay(); }},
    {ActionGroup::View, "grid", "Grid", "G", {}, toggleGrid},
    {ActionGroup::View, "marks", "Dimensions and glyphs", "Shift+D", {}, toggleMarks},
    {ActionGroup::View,
     "top",
     "From the top",
     "1",
     {},
     [](Controller& c) { c.workspace().setPlane(Plane::Top); }},
    {ActionGroup::View,
     "front",
     "From the front",
     "2",
     {},
     [](Controller& c) { c.workspace().setPlane(Plane::Front); }},
    {ActionGroup::View,
     "side",
     "From the side",
     "3",
     {},
     [](Controller& c) { c.workspace().setPlane(Plane::Side); }},
    {ActionGroup::View, "oblique", "Obliquely", "4", "Drag the paper to turn the model.",
     [](Controller& c) {
       c.choose(Tool::Select);
       c.workspace().showOblique();
     }},

    {ActionGroup::Window, "panel", "Side panel", "Shift+S"},
    {ActionGroup::Window, "dark", "Dark theme", "Shift+T"},
    {ActionGroup::Window, "presentation", "Presentation", "Shift+P",
     "Large type, for a projector."},
    {ActionGroup::Window, "help", "Shortcuts", "?"},

    {ActionGroup::File, "new", "New sketch"},
    {ActionGroup::File, "open", "Open…", "Ctrl+O"},
    {ActionGroup::File, "save", "Save", "Ctrl+S"},
    {ActionGroup::File, "share", "Copy a share link", {}, "The link holds the whole sketch."},
    {ActionGroup::File, "full-page", "Open in a page of its own"},
    {ActionGroup::File, "gallery", "Examples and lessons"},
    {ActionGroup::File, "text", "Text view", "Ctrl+E",
     "The same model, as text that you can edit."},
});

/// Second keys for some actions.
constexpr std::array<std::pair<std::string_view, std::string_view>, 3> otherKeys{
    {{"Backspace", "delete"}, {"Ctrl+Y", "redo"}, {"=", "zoom-in"}}};

std::vector<Action> gatherActions() {
  std::vector<Action> all;
  for (const ToolType& tool : toolTypes()) {
    all.push_back({ActionGroup::Draw, tool.name, tool.label, tool.keys, tool.help, nullptr,
                   tool.icon, tool.family});
  }
  // The relations stand together.
  const auto* equal =
      findIf(otherActions, [](const Action& action) { return action.name == "equal"; });
  all.insert(all.end(), otherActions.begin(), equal);
  for (const Form& form : forms()) {
    if (const Command& command = form.command; !command.label.empty()) {
      all.push_back({ActionGroup::Constrain, command.name, command.label, command.keys,
                     command.help, nullptr, form.look.glyph, "relations"});
    }
  }
  all.insert(all.end(), equal, otherActions.end());
  return all;
}

std::string draftHint(Controller& controller) {
  const ToolType& tool = typeOf(controller.tool());
  std::string hint(tool.help);
  if (tool.purposes[0] != Purpose::Place || tool.copies()) {
    return hint;
  }
  if (controller.editor().figure().points.empty()) {
    return hint + " The first point is pinned.";
  }
  return hint + " Hold Alt to draw without snapping.";
}

constexpr std::array<std::string_view, 4> viewNames{"top", "front", "side", "oblique"};

} // namespace

std::span<const Action> actions() {
  static const std::vector<Action> all = gatherActions();
  return all;
}

const Action* actionNamed(std::string_view name) {
  for (const Action& action : actions()) {
    if (action.name == name) {
      return &action;
    }
  }
  return nullptr;
}

std::string chordOf(const KeyEvent& event) {
  std::string key = event.key;
  const bool letter = key.size() == 1 && std::isalpha(static_cast<unsigned char>(key[0])) != 0;
  if (letter) {
    key[0] = static_cast<char>(std::toupper(key[0]));
  }
  // Which signs need Shift or Alt depends on the keyboard.
  const bool sign = key.size() == 1 && !letter;
  const Modifiers& held = event.modifiers;
  return std::string(held.command && !(sign && held.alt) ? "Ctrl+" : "") +
         (held.alt && !sign ? "Alt+" : "") + (held.shift && !sign ? "Shift+" : "") + key;
}

const Action* actionForKey(const KeyEvent& event) {
  const std::string chord = chordOf(event);
  for (const Action& action : actions()) {
    if (action.keys == chord && !chord.empty()) {
      return &action;
    }
  }
  for (const auto& [keys, name] : otherKeys) {
    if (keys == chord) {
      return actionNamed(name);
    }
  }
  return nullptr;
}

void perform(Controller& controller, const Action& action) {
  Workspace& workspace = controller.workspace();
  workspace.dismiss();
  if (action.name != "escape") {
    controller.interrupt();
  }
  if (action.group != ActionGroup::Constrain && !isEnabled(controller, action)) {
    return;
  }
  workspace.attempt([&] {
    if (action.run != nullptr) {
      action.run(controller);
    } else if (action.group == ActionGroup::Draw) {
      controller.choose(toolNamed(action.name).value());
    } else if (action.group == ActionGroup::Constrain) {
      controller.request(std::string(action.name));
    } else {
      workspace.editor.host().command(std::string(action.name), {});
    }
  });
}

bool isEnabled(Controller& controller, const Action& action) {
  const Editor& editor = controller.editor();
  const std::vector<int>& selected = editor.selection().lines();
  const std::string_view name = action.name;
  if (action.group == ActionGroup::Constrain) {
    return selected.empty() || controller.awaited() == name ||
           offerForAction(controller.offers(), name).has_value();
  }
  if (name == "pin") {
    return !pointsOfLines(editor.figure(), selected).empty();
  }
  if (name == "construction") {
    return anyOf(selected, [&](int line) { return editor.figure().curveOn(line) >= 0; });
  }
  if (name == "delete") {
    return !selected.empty();
  }
  if (name == "undo" || name == "redo") {
    return name == "undo" ? editor.canUndo() : editor.canRedo();
  }
  return editor.figure().dimensions == 3 || !isIn(viewNames, name);
}

bool isActive(const Controller& controller, const Action& action) {
  const Workspace& workspace = controller.workspace();
  const std::string_view name = action.name;
  return name == (controller.awaited().empty() ? toolName(controller.tool())
                                               : std::string_view(controller.awaited())) ||
         name ==
             (workspace.oblique() ? "oblique" : viewNames[static_cast<int>(workspace.plane())]) ||
         (name == "own-tolerances" && controller.ownTolerances()) ||
         (name == "within" && controller.withinTolerances()) ||
         (name == "grid" && workspace.showGrid) || (name == "marks" && workspace.showMarks);
}

std::string hintFor(Controller& controller) {
  const Editor& editor = controller.editor();
  const int hovered = controller.workspace().hovered;
  if (controller.workspace().asking()) {
    return "Enter accepts, Esc cancels.";
  }
  if (const Action* awaited = actionNamed(controller.awaited())) {
    return std::string(awaited->label) + ". " + std::string(awaited->help);
  }
  if (controller.tool() != Tool::Select) {
    return draftHint(controller);
  }
  if (controller.withinTolerances()) {
    return std::string(actionNamed("within")->help);
  }
  if (hovered > 0 && hovered <= editor.sketch().size()) {
    const Statement& statement = editor.sketch().statement(hovered);
    const bool dimension = statement.kind == StatementKind::Constraint;
    return typeset(editor.sketch().line(hovered).code()) +
           (dimension ? "   Double-click to edit. Shift-drag to scrub its tolerance." : "");
  }
  if (editor.system().outputs.empty()) {
    return "Press L to draw lines, R for a rectangle or P for points.";
  }
  return editor.selection().empty() ? "Click a point to inspect it. Press ? for the shortcuts."
                                    : "Click more to add to the selection. Esc clears it.";
}

} // namespace leeway
