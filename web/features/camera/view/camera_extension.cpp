#include "web/features/camera/view/camera_extension.hpp"

#include <fmt/core.h>

#include "core/lists/lists.hpp"
#include "web/features/camera/logic/framing.hpp"
#include "web/features/camera/view/camera_panels.hpp"
#include "web/features/camera/view/camera_views.hpp"

namespace leeway {

namespace {

class CameraExtension : public Extension {
public:
  explicit CameraExtension(Workspace& workspace)
      : workspace_(workspace), planner_(workspace.editor) {}

  std::string name() const override { return "camera"; }
  std::string stateJson() const override;

  void sync() override { planner_.sync(); }
  bool busy() const override { return planner_.busy(); }
  void work() override { planner_.work(); }
  bool animating() const override { return planner_.playing(); }
  void update(double seconds, Overrides& /*overrides*/) override { planner_.advance(seconds); }

  bool ownsCanvas() const override { return planner_.film() != nullptr; }
  Rect shareCanvas(const Rect& area) override;
  Rect extent() const override { return ownsCanvas() ? planExtent(planner_) : Rect{}; }
  void drawAbove(const Canvas& canvas) override {
    if (ownsCanvas()) {
      drawPlan(canvas, planner_);
    }
  }
  void legend(std::vector<LegendEntry>& entries) const override;
  void overlay(Ui& ui) override;
  void section(Ui& ui) override;

  bool pointer(const PointerEvent& event) override;
  bool key(const KeyEvent& event) override;
  void shortcuts(std::vector<ShortcutHelp>& lines) const override {
    if (ownsCanvas()) {
      lines.push_back({"Space", "Play or pause the shot"});
    }
  }

private:
  /// Into `Scene::frames`, or -1.
  int selectedFrame() const;
  void dragFrame(const PointerEvent& event);
  bool pickShot(Vec2 pixel);

  Workspace& workspace_;
  Planner planner_;
  /// The planner's part of the canvas, and the camera's screen within that.
  Rect side_;
  Rect screen_;
  double scale_ = 1;
  /// On a phone with its panel open, the offers move to the panel to leave the views some room.
  bool cramped_ = false;
  std::string selected_;
  std::optional<FrameGrip> grip_;
  bool dragged_ = false;
};

std::string CameraExtension::stateJson() const {
  if (!ownsCanvas()) {
    return "null";
  }
  const auto list = [](const Take& take) {
    std::string text;
    for (const double value : take) {
      text += fmt::format("{}{}", text.empty() ? "" : ",", value);
    }
    return "[" + text + "]";
  };
  const ShotSearch* search = planner_.search();
  std::string offers;
  for (const Take& offer : search == nullptr ? std::vector<Take>() : search->offers()) {
    offers += (offers.empty() ? "" : ",") + list(offer);
  }
  constexpr std::array prospects{"searching", "possible", "impossible", "undecided"};
  return fmt::format(
      R"({{"prospect":"{}","innerBoxes":{},"offers":[{}],"take":{},"proven":{},"playing":{},"time":{}}})",
      prospects[static_cast<int>(planner_.prospect())],
      search == nullptr ? 0 : search->innerCount(), offers, list(planner_.take()),
      planner_.proven(), planner_.playing(), planner_.time());
}

/// Beside the plan, or above it in a narrow window.
Rect CameraExtension::shareCanvas(const Rect& area) {
  if (!ownsCanvas()) {
    return area;
  }
  constexpr double gap = 12;
  Rect plan = area;
  side_ = area;
  const bool beside = area.width() > std::max(area.height(), 560 * scale_);
  if (beside) {
    plan.max.x = side_.min.x = std::round(area.centre().x);
  }
  cramped_ = area.height() < 420 * scale_ && !beside;
  const double controlsHeight = (cramped_ ? 44 : 130) * scale_;
  const double height = (beside ? 1 : 0.54) * area.height() - controlsHeight - 3 * gap;
  const double width =
      std::round(std::max(80.0, std::min(side_.width() - 2 * gap, height / screenTop)));
  const Vec2 corner{std::round(side_.centre().x - width / 2), side_.min.y + gap};
  screen_ = {corner, corner + Vec2{width, std::round(width * screenTop)}};
  if (!beside) {
    plan.min.y = side_.max.y = std::min(screen_.max.y + controlsHeight + 2 * gap, area.max.y - 1);
  }
  return plan;
}

void CameraExtension::legend(std::vector<LegendEntry>& entries) const {
  if (planner_.search() == nullptr) {
    return;
  }
  if (planner_.search()->impossible()) {
    entries.push_back({BoxStyle::Conflict, "Ruled out"});
  } else {
    entries.push_back({BoxStyle::Inner, "A proven shot starts here"});
    entries.push_back({BoxStyle::Undecided, "Undecided"});
  }
}

void CameraExtension::overlay(Ui& ui) {
  if (!ownsCanvas()) {
    return;
  }
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  {
    const Painter ground(list, ui.theme, side_.grown(1));
    ground.fill(side_.grown(1), ui.theme.border);
    ground.fill(side_, ui.theme.panel);
    ground.outline(screen_.grown(1), ui.theme.ink, 2);
  }
  drawScreen(Painter(list, ui.theme, screen_), ui.fonts, planner_, selectedFrame());
  ui.name("camera-screen", screen_);
  scale_ = ui.scale;
  ui.beginCard("camera-controls", {side_.centre().x, screen_.max.y + 12}, {0.5, 0},
               side_.width() - 24);
  drawTransport(ui, planner_);
  if (!cramped_) {
    drawShotChoices(ui, planner_);
  }
  if (side_.max.y - screen_.max.y > ui.px(260)) {
    drawConstraints(ui, planner_, workspace_.editor.sketch());
  }
  ui.endCard();
}

void CameraExtension::section(Ui& ui) {
  if (!ownsCanvas()) {
    return;
  }
  if (cramped_) {
    drawShotChoices(ui, planner_);
  }
  if (const int frame = selectedFrame(); frame >= 0) {
    drawFrameChoices(ui, workspace_.editor, planner_.film()->scene(), frame);
  } else {
    ui.heading("Frames");
    ui.note("On the camera's screen, drag a frame or its edge, or drag on the background to draw "
            "one. Click a frame to say what stays in it.");
  }
  drawTakeValues(ui, planner_);
}

int CameraExtension::selectedFrame() const {
  const std::vector<SceneFrame>& frames = planner_.film()->scene().frames;
  const auto found =
      findIf(frames, [&](const SceneFrame& frame) { return frame.name == selected_; });
  return found == frames.end() ? -1 : static_cast<int>(found - frames.begin());
}

bool CameraExtension::pointer(const PointerEvent& event) {
  if (grip_) {
    dragFrame(event);
    return true;
  }
  const Vec2 pixel{event.x, event.y};
  if (!ownsCanvas() || event.action != PointerAction::Down || event.button != Button::Left) {
    return false;
  }
  if (!screen_.grown(4).contains(pixel)) {
    return pickShot(pixel);
  }
  const Viewport screen = screenViewport(screen_);
  const FrameGrip& grip = grip_.emplace(gripAt(planner_.state().frames, screen.toModel(pixel),
                                               (event.touch ? 14 : 7) / screen.scale));
  selected_ = grip.frame < 0 ? "" : planner_.film()->scene().frames[grip.frame].name;
  dragged_ = false;
  return true;
}

void CameraExtension::dragFrame(const PointerEvent& event) {
  Editor& editor = workspace_.editor;
  const bool ends = event.action == PointerAction::Up || event.action == PointerAction::Cancel;
  const FrameGrip grip = grip_.value();
  planner_.holdTake = !ends;
  if (ends) {
    grip_.reset();
    if (event.action == PointerAction::Up) {
      editor.commit();
    } else {
      editor.revert();
    }
    return;
  }
  const Viewport screen = screenViewport(screen_);
  const Vec2 position = screen.toModel({event.x, event.y});
  dragged_ = dragged_ || length(position - grip.grabbed) * screen.scale > 3;
  if (!dragged_ || event.action != PointerAction::Move) {
    return;
  }
  editor.preview([&](Sketch& sketch) {
    if (grip.frame < 0) {
      addFrame(sketch, grip.draggedTo(position));
      selected_ = sketch.statement(sketch.size()).name;
    } else if (const int line = sketch.declaration(selected_); line != 0) {
      moveFrame(sketch, line, grip.draggedTo(position));
    }
  });
}

bool CameraExtension::pickShot(Vec2 pixel) {
  const Viewport& plan = workspace_.viewport;
  if (planner_.search() == nullptr || !plan.area.contains(pixel)) {
    return false;
  }
  const std::optional<Take> take = planner_.search()->takeAt(plan.toModel(pixel), 6 / plan.scale);
  if (take) {
    planner_.play(*take);
  }
  return take.has_value();
}

bool CameraExtension::key(const KeyEvent& event) {
  if (!ownsCanvas() || event.modifiers.command || event.modifiers.alt) {
    return false;
  }
  if (event.key == " ") {
    planner_.togglePlay();
    return true;
  }
  const int frame = selectedFrame();
  if (frame < 0 || (event.key != "Delete" && event.key != "Backspace")) {
    return false;
  }
  deleteFrame(workspace_.editor, planner_.film()->scene().frames[frame].line);
  return true;
}

} // namespace

std::unique_ptr<Extension> makeCameraExtension(Workspace& workspace) {
  return std::make_unique<CameraExtension>(workspace);
}

} // namespace leeway
