#include "web/view/app.hpp"

#include <cstdlib>
#include <utility>

#include "core/answers/json.hpp"
#include "core/exchange/export.hpp"
#include "core/lists/lists.hpp"
#include "web/editor/document/commands.hpp"
#include "web/view/descriptions.hpp"
#include "web/view/input_router.hpp"

namespace leeway {
namespace {

std::optional<TextProblem> problemOf(const std::function<void()>& action) {
  try {
    action();
    return std::nullopt;
  } catch (const InputError& error) {
    return TextProblem{error.line(), error.column(), error.what()};
  }
}

} // namespace

struct App::Parts {
  Parts(Host& host, ExtensionMaker makeExtensions) : chrome(host, makeExtensions) {}

  /// For any call that may change the sketch or what is shown of it.
  Chrome& disturb() {
    screen.invalidate();
    chrome.interrupt();
    return chrome;
  }
  Ui& restyle() {
    screen.invalidate();
    return chrome.ui;
  }
  bool any(bool (Extension::*test)() const) const {
    return anyOf(chrome.extensions,
                 [test](const auto& extension) { return ((*extension).*test)(); });
  }
  bool busy() const { return chrome.editor.solve().busy() || any(&Extension::busy); }
  bool playing() const { return chrome.workspace.playback.playing(chrome.editor.solution()); }

  Chrome chrome;
  Screen screen{chrome};
  InputRouter input{chrome, screen};
  /// When the text view was last typed in.
  double typedAt = 0;
  /// Extensions and the solver's refinement take turns.
  std::size_t turn = 0;
};

App::App(Host& host, ExtensionMaker makeExtensions)
    : parts_(std::make_unique<Parts>(host, makeExtensions)) {}
App::~App() = default;

void App::pointer(const PointerEvent& event) { parts_->input.pointer(event); }
void App::zoom(const ZoomEvent& event) { parts_->input.zoom(event); }
bool App::key(const KeyEvent& event) { return parts_->input.key(event); }

std::string App::copy(bool cut) {
  Chrome& chrome = parts_->disturb();
  std::string text = copySelection(chrome.editor);
  if (cut) {
    chrome.perform(*actionNamed("delete"));
  }
  return text;
}

void App::paste(const std::string& text) {
  Chrome& chrome = parts_->disturb();
  chrome.controller.choose(Tool::Select);
  if (const auto problem =
          problemOf([&] { pasteText(chrome.workspace, text, chrome.controller.pixel()); })) {
    notify("That cannot be pasted. " + problem->message, true);
  }
}

void App::frame(const FrameInfo& info) { parts_->screen.frame(info); }

bool App::wantsFrame() const {
  return parts_->screen.stale() || parts_->busy() || parts_->playing() ||
         parts_->any(&Extension::animating);
}

bool App::work() {
  Chrome& chrome = parts_->chrome;
  chrome.sync();
  if (parts_->busy()) {
    parts_->screen.invalidate();
  }
  // Positions and first bounds come before all else, unless the canvas shows something else.
  const bool urgent =
      chrome.editor.solve().urgent() &&
      noneOf(chrome.extensions, [](const auto& each) { return each->ownsCanvas(); });
  const std::size_t players = chrome.extensions.size() + 1;
  for (std::size_t tried = 0; tried < players && !urgent; ++tried) {
    const std::size_t turn = parts_->turn++ % players;
    if (turn < chrome.extensions.size() && chrome.extensions[turn]->busy()) {
      chrome.extensions[turn]->work();
      return true;
    }
    if (turn == chrome.extensions.size() && chrome.editor.solve().busy()) {
      break;
    }
  }
  chrome.editor.work();
  chrome.sync();
  return parts_->busy();
}

bool App::dragging() const { return parts_->input.dragging(); }
const char* App::cursor() const { return parts_->screen.cursor(); }
Paper App::paper() const {
  const Rect& area = parts_->screen.canvas();
  return {area.min.x, area.min.y, area.width(), area.height(), parts_->chrome.ui.theme.paper};
}

float App::textScale() const { return static_cast<float>(parts_->chrome.ui.scale); }

std::optional<TextProblem> App::load(const std::string& text) {
  Chrome& chrome = parts_->disturb();
  return problemOf([&] {
    chrome.editor.load(text);
    chrome.controller.choose(Tool::Select);
    chrome.workspace.chosenMagnification = 0;
    chrome.sync();
    chrome.workspace.picture();
  });
}

std::optional<TextProblem> App::edit(const std::string& text) {
  constexpr double pauseSeconds = 2;
  Chrome& chrome = parts_->disturb();
  const bool continues =
      chrome.ui.time - std::exchange(parts_->typedAt, chrome.ui.time) < pauseSeconds;
  const bool wasInView = chrome.workspace.allInView();
  return problemOf([&] {
    chrome.editor.type(text, continues);
    chrome.editor.solve().hurry();
    if (wasInView) {
      chrome.workspace.keepInView();
    }
  });
}

const std::string& App::text() const { return parts_->chrome.editor.text(); }

std::string App::commitField(const std::string& text) {
  parts_->screen.invalidate();
  return parts_->chrome.workspace.answer(text);
}

void App::cancelField() {
  parts_->screen.invalidate();
  parts_->chrome.workspace.dismiss();
}

std::string App::resultJson() const {
  return solveJson(parts_->chrome.editor.system(), parts_->chrome.editor.solution());
}

bool App::settled() const {
  return !parts_->busy() && !parts_->playing() &&
         (!parts_->screen.stale() || parts_->any(&Extension::animating));
}

ScreenPosition App::toScreen(double x, double y) const {
  Workspace& workspace = parts_->chrome.workspace;
  // A document that was just opened is fitted when its picture is first asked for.
  workspace.picture();
  const Vec2 pixel = workspace.viewport.toScreen(Vec2{x, y});
  return {pixel.x, pixel.y};
}

std::string App::exported(const std::string& format) const {
  const Editor& editor = parts_->chrome.editor;
  const Plane plane = parts_->chrome.workspace.plane();
  if (format == "svg") {
    return exportSvg(editor.sketch(), editor.system(), editor.solution(), plane);
  }
  return format == "dxf" ? exportDxf(editor.sketch(), editor.system(), editor.solution(), plane)
                         : exportCsv(editor.sketch(), editor.system(), editor.solution());
}

std::string App::summaryJson() const { return summaryJsonOf(parts_->chrome.editor); }
std::string App::stateJson() const { return stateJsonOf(parts_->chrome, parts_->screen.canvas()); }

void App::setDark(bool dark) { parts_->restyle().theme = dark ? darkTheme() : lightTheme(); }
void App::setMac(bool on) { parts_->restyle().mac = on; }
void App::setPresentation(bool on) { parts_->disturb().setPresentation(on); }

void App::setEmbedded(bool on) {
  Chrome& chrome = parts_->disturb();
  chrome.embedded = on;
  chrome.panelOpen = chrome.tab() != nullptr || (!on && !chrome.presenting());
}

void App::setTextViewOpen(bool open) { parts_->disturb().textViewOpen = open; }

void App::notify(const std::string& message, bool problem) {
  parts_->screen.invalidate();
  parts_->chrome.workspace.say(message, problem);
}

bool App::run(const std::string& action, const std::string& argument) {
  Chrome& chrome = parts_->disturb();
  const Sketch& sketch = chrome.editor.sketch();
  if (const Action* named = actionNamed(action)) {
    chrome.perform(*named);
    return true;
  }
  if (action == "controls") {
    chrome.controlsHidden = argument == "off";
    return true;
  }
  if (action == "reduced-motion") {
    chrome.workspace.playback.reducedMotion = argument == "on";
    return true;
  }
  if (action == "invite") {
    chrome.workspace.invitation = argument;
    return true;
  }
  if (action == "select-line" || action == "select-name") {
    const long line = action == "select-name" ? sketch.declaration(argument)
                                              : std::strtol(argument.c_str(), nullptr, 10);
    chrome.editor.selection().clear();
    if (line >= 1 && line <= sketch.size() &&
        sketch.statement(static_cast<int>(line)).kind > StatementKind::Title) {
      chrome.editor.selection().add(static_cast<int>(line));
    }
    return true;
  }
  bool known = false;
  for (const auto& extension : chrome.extensions) {
    chrome.workspace.attempt([&] { known = extension->run(action, argument) || known; });
  }
  chrome.sync();
  return known;
}

} // namespace leeway
