#pragma once

#include <string>

namespace leeway {

struct Modifiers {
  bool shift = false;
  /// Ctrl, or Cmd on a Mac.
  bool command = false;
  bool alt = false;
};

enum class PointerAction {
  Move,
  Down,
  Up,
  /// The gesture is abandoned: a second finger came down, or the window lost the focus.
  Cancel,
  Leave,
};

enum class Button { Left, Middle, Right };

/// Positions are in CSS pixels from the canvas element's top left corner. Times are in seconds.
struct PointerEvent {
  PointerAction action = PointerAction::Move;
  double x = 0;
  double y = 0;
  Button button = Button::Left;
  Modifiers modifiers;
  bool touch = false;
  double time = 0;
};

/// A wheel or a pinch at (x, y). Over the drawing it zooms by `zoom` and then pans; over a panel
/// it scrolls.
struct ZoomEvent {
  double x = 0;
  double y = 0;
  /// Above 1 enlarges.
  double zoom = 1;
  /// How far the fingers moved, in pixels.
  double panX = 0;
  double panY = 0;
  /// How far the wheel turned, in pixels, positive downward.
  double scroll = 0;
};

/// A key press. `key` is the DOM's `event.key`: "p", "L", "?", "Escape", "ArrowLeft".
struct KeyEvent {
  std::string key;
  Modifiers modifiers;
};

} // namespace leeway
