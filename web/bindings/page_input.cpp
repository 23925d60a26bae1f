#include <emscripten/bind.h>

#include "web/editor/input.hpp"

namespace leeway {

EMSCRIPTEN_BINDINGS(pageInput) {
  using namespace emscripten;

  enum_<PointerAction>("PointerAction")
      .value("move", PointerAction::Move)
      .value("down", PointerAction::Down)
      .value("up", PointerAction::Up)
      .value("cancel", PointerAction::Cancel)
      .value("leave", PointerAction::Leave);
  enum_<Button>("Button")
      .value("left", Button::Left)
      .value("middle", Button::Middle)
      .value("right", Button::Right);

  value_object<Modifiers>("Modifiers")
      .field("shift", &Modifiers::shift)
      .field("command", &Modifiers::command)
      .field("alt", &Modifiers::alt);
  value_object<PointerEvent>("PointerEvent")
      .field("action", &PointerEvent::action)
      .field("x", &PointerEvent::x)
      .field("y", &PointerEvent::y)
      .field("button", &PointerEvent::button)
      .field("modifiers", &PointerEvent::modifiers)
      .field("touch", &PointerEvent::touch)
      .field("time", &PointerEvent::time);
  value_object<ZoomEvent>("ZoomEvent")
      .field("x", &ZoomEvent::x)
      .field("y", &ZoomEvent::y)
      .field("zoom", &ZoomEvent::zoom)
      .field("panX", &ZoomEvent::panX)
      .field("panY", &ZoomEvent::panY)
      .field("scroll", &ZoomEvent::scroll);
  value_object<KeyEvent>("KeyEvent")
      .field("key", &KeyEvent::key)
      .field("modifiers", &KeyEvent::modifiers);
}

} // namespace leeway
