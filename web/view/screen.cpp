#include "web/view/screen.hpp"

#include <utility>

#include "core/lists/lists.hpp"

namespace leeway {

void Screen::invalidate() {
  // ImGui places cards and scroll bars by the frame before.
  framesOwed_ = 2;
}

void Screen::frame(const FrameInfo& info) {
  const double elapsed = info_ ? info.time - info_->time : 0;
  if (!info_ || info_->width != info.width || info_->height != info.height) {
    invalidate();
  }
  info_ = info;
  framesOwed_ = std::max(framesOwed_ - 1, 0);
  const Notice& notice = chrome_.workspace.notice();
  if (std::exchange(noticeSerial_, notice.serial) != notice.serial) {
    noticeEnds_ = info.time + 2 + 0.04 * static_cast<double>(notice.text.size());
  }
  const bool playing = chrome_.workspace.playback.playing(chrome_.editor.solution());
  draw(std::clamp(elapsed, 0.0, continuing_ ? 0.2 : 0.02));
  if (playing || chrome_.ui.cardsMoved()) {
    framesOwed_ = std::max(framesOwed_, 1);
  }
  continuing_ =
      stale() || anyOf(chrome_.extensions, [](const auto& part) { return part->animating(); });
}

void Screen::replay() {
  if (info_) {
    draw(0);
  }
}

void Screen::draw(double seconds) {
  Ui& ui = chrome_.ui;
  const Rect screen{{}, {std::max(info_->width, 1.0F), std::max(info_->height, 1.0F)}};
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = toImGui(screen.max);
  io.DisplayFramebufferScale = {info_->pixelRatio, info_->pixelRatio};
  io.DeltaTime = std::max(static_cast<float>(seconds), 1e-4F);
  io.IniFilename = nullptr;
  io.FontDefault = info_->fonts.body;
  ui.fonts = info_->fonts;
  ui.time = info_->time;
  ui.compact = screen.width() < ui.px(600);
  chrome_.workspace.textHeight = heightOf(ui.fonts.small);
  chrome_.workspace.textWidth = [&ui](std::string_view text) {
    return widthOf(ui.fonts.small, text);
  };
  applyStyle(ui.theme, static_cast<float>(ui.scale));

  ImGui::NewFrame();
  ui.beginFrame();
  arrange(screen, seconds);
  if (chrome_.popup == Popup::None) {
    ui.drawTooltip();
  }
  overButton_ = ImGui::IsAnyItemHovered();
  ImGui::Render();

  for (const std::function<void()>& action : ui.takeActions()) {
    chrome_.workspace.attempt(action);
    invalidate();
  }
}

void Screen::arrange(const Rect& screen, double seconds) {
  Ui& ui = chrome_.ui;
  Workspace& workspace = chrome_.workspace;
  chrome_.sync();
  const double top = drawToolBar(chrome_, screen.width());
  const double bottom = std::max(screen.max.y - std::round(ui.px(26)), top + 1);
  canvas_ = {{0, top}, {screen.max.x, bottom}};
  Rect panel = canvas_;
  if (chrome_.panelOpen && ui.compact) {
    canvas_.max.y = std::round(top + canvas_.height() * 0.6);
    panel.min.y = canvas_.max.y + 1;
  } else if (chrome_.panelOpen) {
    const double usual = chrome_.presenting() ? 300 : 320;
    canvas_.max.x -= std::round(ui.px(screen.width() > ui.px(1500) ? 360 : usual));
    panel.min.x = canvas_.max.x + 1;
  }
  Painter(*ImGui::GetBackgroundDrawList(), ui.theme, screen)
      .outline(canvas_.grown(0.5), ui.theme.border);

  Rect area = canvas_;
  panel = chrome_.panelOpen ? panel : Rect();
  Overrides overrides;
  for (const auto& extension : chrome_.extensions) {
    panel = extension->sharePanel(panel);
    area = extension->shareCanvas(area);
    extension->update(seconds, overrides);
  }
  workspace.setArea(area);
  workspace.advance(seconds, std::move(overrides));

  workspace.hovered = chrome_.canvasOwner() == nullptr ? chrome_.controller.hover().line : 0;
  chrome_.hoveredInPanel = 0;
  if (chrome_.panelOpen) {
    drawSidePanel(chrome_, panel);
  }
  workspace.hovered = chrome_.hoveredInPanel != 0 ? chrome_.hoveredInPanel : workspace.hovered;
  drawCanvas(chrome_);
  drawOverlays(chrome_);
  const Extension* owner = chrome_.canvasOwner();
  for (const auto& extension : chrome_.extensions) {
    if (owner == nullptr || owner == extension.get() || !owner->hidesOtherOverlays()) {
      extension->overlay(ui);
    }
  }
  drawNoticeIfFresh();
  drawStatusLine(chrome_, {{0, bottom}, screen.max});
  if (chrome_.popup == Popup::Menu) {
    drawMenu(chrome_, {ui.px(6), ui.iconSize() + ui.px(12)});
  } else if (chrome_.popup == Popup::Shortcuts) {
    drawShortcutSheet(chrome_, screen);
  } else if (chrome_.popup == Popup::FlyOut) {
    drawFlyOut(chrome_);
  }
}

/// An idle page draws nothing, so a notice goes with the first frame after its time.
void Screen::drawNoticeIfFresh() {
  const Notice& notice = chrome_.workspace.notice();
  if (notice.serial == noticeSerial_ && info_->time < noticeEnds_ && !chrome_.controlsHidden) {
    drawNotice(chrome_);
  }
}

const char* Screen::cursor() const {
  if (chrome_.scrub) {
    return "ew-resize";
  }
  if (overButton_) {
    return "pointer";
  }
  return chrome_.controller.pixel() ? chrome_.controller.cursor() : "default";
}

} // namespace leeway
