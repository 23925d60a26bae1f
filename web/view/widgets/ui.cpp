#include "web/view/widgets/ui.hpp"

#include <utility>

#include "core/lists/lists.hpp"
#include "web/editor/wrapping.hpp"
#include "web/view/canvas/lettering.hpp"

namespace leeway {
namespace {

void wrappedText(ImFont* font, std::string_view text, Colour colour) {
  ImGui::PushFont(font);
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  ImGui::PushTextWrapPos(0);
  ImGui::TextUnformatted(lettered(font, Ui::wrapped(font, text, Ui::room())).c_str());
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

Rect windowRect() {
  const Vec2 corner = fromImGui(ImGui::GetWindowPos());
  return {corner, corner + fromImGui(ImGui::GetWindowSize())};
}

Rect screenRect() { return {{}, fromImGui(ImGui::GetIO().DisplaySize)}; }

} // namespace

Painter Ui::painter() const { return {*ImGui::GetWindowDrawList(), theme, windowRect()}; }

double Ui::room() { return std::max(1.0F, ImGui::GetContentRegionAvail().x); }

Rect Ui::reserve(double width, double height) {
  ImGui::Dummy(toImGui({width, height}));
  return lastRect();
}

Rect Ui::lastRect() {
  return {fromImGui(ImGui::GetItemRectMin()), fromImGui(ImGui::GetItemRectMax())};
}

void Ui::flow(double width) {
  const double right = ImGui::GetWindowPos().x + ImGui::GetWindowContentRegionMax().x;
  if (lastRect().max.x + ImGui::GetStyle().ItemSpacing.x + width <= right) {
    ImGui::SameLine();
  }
}

std::string Ui::fitted(const ImFont* font, std::string_view text, double width) {
  if (widthOf(font, text) <= width) {
    return std::string(text);
  }
  const char* rest = text.data();
  font->CalcTextSizeA(static_cast<float>(heightOf(font)),
                      static_cast<float>(std::max(0.0, width - widthOf(font, "…"))), 0, text.data(),
                      text.data() + text.size(), &rest);
  return std::string(text.data(), rest) + "…";
}

std::string Ui::wrapped(const ImFont* font, std::string_view text, double width) {
  // A pixel is spared so that ImGui, which rounds differently, finds nothing more to break.
  return withLineBreaks(text,
                        [&](std::string_view line) { return widthOf(font, line) <= width - 1; });
}

void Ui::heading(std::string_view text) const {
  const Rect rule = reserve(room(), px(7));
  painter().line({rule.min.x, rule.centre().y}, {rule.max.x, rule.centre().y}, theme.border);
  strong(text);
}

void Ui::text(std::string_view text, Colour colour) const {
  wrappedText(fonts.body, text, colour == 0 ? theme.text : colour);
}

void Ui::strong(std::string_view text, Colour colour) const {
  wrappedText(fonts.bold, text, colour == 0 ? theme.text : colour);
}

void Ui::note(std::string_view text) const { wrappedText(fonts.small, text, theme.muted); }

void Ui::value(std::string_view name, std::string_view text, Colour colour) const {
  const double height = heightOf(fonts.body);
  const bool oneLine = widthOf(fonts.body, name) + widthOf(fonts.body, text) + px(10) <= room();
  const Rect rect = reserve(room(), oneLine ? height : 2 * height + px(2));
  const Painter paint = painter();
  paint.text(fonts.body, rect.min, fitted(fonts.body, name, rect.width()), theme.muted);
  paint.text(fonts.body, rect.max, fitted(fonts.body, text, rect.width()),
             colour == 0 ? theme.text : colour, {1, 1});
}

bool Ui::region(const std::string& id, Vec2 size) {
  const bool pressed =
      ImGui::InvisibleButton(id.c_str(), toImGui({std::max(size.x, 1.0), std::max(size.y, 1.0)}));
  name(id, lastRect());
  return pressed;
}

Colour Ui::paintButton(ButtonLook look, Colour atRest) const {
  const bool lit = look.enabled && ImGui::IsItemHovered();
  Colour ground = lit ? theme.controlHover : atRest;
  if (look.active) {
    ground = faded(theme.accent, lit ? 0.88 : 1);
  }
  const double opacity = look.enabled ? 1 : 0.32;
  painter().fill(lastRect(), faded(ground, opacity), px(6));
  return faded(look.active ? theme.onAccent : theme.text, opacity);
}

double Ui::buttonWidth(std::string_view label) const {
  return std::ceil(widthOf(fonts.body, label) + px(20));
}

bool Ui::button(const std::string& id, std::string_view label, ButtonLook look) {
  const double widest = ImGui::GetIO().DisplaySize.x - px(40);
  const bool pressed = region(id, {std::min(buttonWidth(label), widest), px(compact ? 32 : 26)});
  const Colour colour = paintButton(look, theme.control);
  painter().text(fonts.body, lastRect().centre(), fitted(fonts.body, label, widest - px(12)),
                 colour, {0.5, 0.5});
  return pressed && look.enabled;
}

bool Ui::iconButton(const std::string& id, Glyph icon, std::string_view tip, ButtonLook look) {
  const bool pressed = region(id, {iconSize(), iconSize()});
  const Colour colour = paintButton(look, 0);
  painter().glyph(icon, lastRect().centre(), px(20), colour);
  tooltip(tip);
  return pressed && look.enabled;
}

bool Ui::toggle(const std::string& id, std::string_view label, bool& on) {
  const bool pressed = region(id, {px(38) + widthOf(fonts.body, label), px(compact ? 30 : 24)});
  on = on != pressed;
  const Rect rect = lastRect();
  const Rect track = Rect::around({rect.min.x + px(15), rect.centre().y}, {px(30), px(18)});
  const Painter paint = painter();
  paint.fill(track, on ? theme.accent : faded(theme.muted, 0.45), px(9));
  paint.disc(track.centre() + Vec2{px(on ? 6 : -6), 0}, px(7), on ? theme.onAccent : theme.paper);
  paint.text(fonts.body, {rect.min.x + px(38), rect.centre().y}, label, theme.text, {0, 0.5});
  return pressed;
}

bool Ui::slider(const std::string& id, double& value, double low, double high) {
  region(id, {room(), px(compact ? 30 : 22)});
  const Rect track = Rect::around(lastRect().centre(), {lastRect().width() - px(16), px(4)});
  const double before = value;
  if (ImGui::IsItemActive() && ImGui::IsMousePosValid()) {
    const double part = (ImGui::GetMousePos().x - track.min.x) / std::max(track.width(), 1.0);
    value = part >= 1 ? high : low + (high - low) * std::max(part, 0.0);
  }
  const double part = high > low ? std::clamp((value - low) / (high - low), 0.0, 1.0) : 0;
  const Vec2 knob{track.min.x + track.width() * part, track.centre().y};
  const Painter paint = painter();
  paint.fill(track, theme.controlHover, px(2));
  paint.fill({track.min, {knob.x, track.max.y}}, theme.accent, px(2));
  paint.disc(knob, px(7), theme.accent);
  paint.disc(knob, px(3), theme.onAccent);
  return value != before;
}

bool Ui::choice(const std::string& id, const std::vector<std::string>& options, int& chosen) {
  const int before = chosen;
  for (int i = 0; i < static_cast<int>(options.size()); ++i) {
    if (i > 0) {
      flow(buttonWidth(options[i]));
    }
    if (button(id + ":" + options[i], options[i], {.active = i == before})) {
      chosen = i;
    }
  }
  return chosen != before;
}

void Ui::tooltip(std::string_view text) {
  if (ImGui::IsItemHovered() && !ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
    tooltip_ = text;
    tooltipOwner_ = lastRect();
  }
}

void Ui::drawTooltip() {
  if (tooltip_.empty()) {
    return;
  }
  const Rect screen = screenRect();
  const auto split = tooltip_.find('\n');
  const std::string title = fitted(fonts.body, tooltip_.substr(0, split), screen.width() - px(28));
  const auto wrap = static_cast<float>(px(260));
  const std::string rest =
      split == std::string::npos
          ? ""
          : lettered(fonts.small, wrapped(fonts.small, tooltip_.substr(split + 1), wrap));
  const auto small = static_cast<float>(heightOf(fonts.small));
  const Vec2 below = rest.empty()
                         ? Vec2{}
                         : fromImGui(fonts.small->CalcTextSizeA(small, 1e6F, wrap, rest.c_str()));
  const Vec2 padding{px(10), px(7)};
  const double titleHeight = heightOf(fonts.body) + (rest.empty() ? 0 : px(3));
  const Vec2 size =
      Vec2{std::max(widthOf(fonts.body, title), below.x), titleHeight + below.y} + padding * 2;
  Vec2 corner{tooltipOwner_.centre().x - size.x / 2, tooltipOwner_.max.y + px(6)};
  if (corner.y + size.y > screen.max.y) {
    corner.y = tooltipOwner_.min.y - px(6) - size.y;
  }
  corner = Rect{screen.min, screen.max - size}.grown(-4).clamp(corner);
  const Painter paint(*ImGui::GetForegroundDrawList(), theme, screen);
  paint.fill({corner, corner + size}, theme.text, px(6));
  paint.text(fonts.body, corner + padding, title, theme.panel);
  paint.list().AddText(fonts.small, small, toImGui(corner + padding + Vec2{0, titleHeight}),
                       faded(theme.panel, 0.78), rest.c_str(), nullptr, wrap);
  name("tooltip", {corner, corner + size});
}

void Ui::beginCard(const std::string& id, Vec2 at, Vec2 anchor, double width) {
  const Rect screen = screenRect();
  const double above = anchor.y > 0 ? at.y / anchor.y : screen.height();
  const double under = anchor.y < 1 ? (screen.height() - at.y) / (1 - anchor.y) : screen.height();
  const double widest = std::max(screen.width() - 16, 1.0);
  ImGui::SetNextWindowPos(toImGui(at), ImGuiCond_Always, toImGui(anchor));
  ImGui::SetNextWindowSizeConstraints(toImGui({std::min(width, widest), 0}),
                                      toImGui({width > 0 ? std::min(width, widest) : widest,
                                               std::max(std::min(above, under) - 8, 1.0)}));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, static_cast<float>(px(9)));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
  ImGui::Begin(id.c_str(), nullptr,
               ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_AlwaysAutoResize |
                   ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoSavedSettings |
                   ImGuiWindowFlags_NoNav);
  ImGui::PopStyleVar(2);
  cards_.push_back(windowRect());
  name(id, windowRect());
}

void Ui::endCard() { ImGui::End(); }

void Ui::beginFrame() {
  widgets_.clear();
  earlierCards_ = std::exchange(cards_, {});
  tooltip_.clear();
}

std::vector<std::function<void()>> Ui::takeActions() { return std::exchange(actions_, {}); }

bool Ui::covers(Vec2 pixel) const {
  return anyOf(cards_, [&](const Rect& card) { return card.contains(pixel); });
}

} // namespace leeway
