#include "web/features/teach/view/chart.hpp"

#include <fmt/core.h>

#include "core/lists/lists.hpp"
#include "core/model/text/number.hpp"
#include "web/editor/viewport.hpp"
#include "web/editor/wrapping.hpp"
#include "web/features/teach/logic/narration.hpp"

namespace leeway {

namespace {

struct Tick {
  double value;
  std::string label;
};

/// Round numbers whose labels, each taking `room(label)` pixels, fit along `pixels`.
template <class Room> std::vector<Tick> ticksOf(Interval range, double pixels, Room room) {
  std::vector<Tick> ticks;
  for (int wanted = 6; wanted > 0; --wanted) {
    const double step = roundNumberBelow(range.width() / wanted);
    const int digits = 2 + static_cast<int>(std::log10(std::max(1.0, range.mag() / step)));
    double widest = 0;
    ticks.clear();
    for (int i = 0; i < 20 && (std::ceil(range.lo / step) + i) * step <= range.hi; ++i) {
      const double value = (std::ceil(range.lo / step) + i) * step;
      const bool isTiny = value != 0 && range.mag() < 1e-3;
      ticks.push_back({value, typesetFormula(isTiny ? fmt::format("{:.{}g}", value, digits)
                                                    : formatNumber(value, digits))});
      widest = std::max(widest, room(ticks.back().label));
    }
    if (widest <= pixels * step / range.width()) {
      return ticks;
    }
  }
  ticks.resize(std::min<std::size_t>(ticks.size(), 1));
  return ticks;
}

} // namespace

Vec2 Chart::pixelOf(double x, double y) const {
  const auto share = [](double value, Interval range) {
    return std::clamp((value - range.lo) / range.width(), -1e3, 1e3);
  };
  return {frame.min.x + share(x, across) * frame.width(),
          frame.max.y - share(y, up) * frame.height()};
}

void Chart::drawAxes(const Painter& painter, const ImFont* font) const {
  const Theme& theme = painter.theme();
  const double line = heightOf(font);
  const auto width = [&](const std::string& label) { return widthOf(font, label) + 1.5 * line; };
  const auto height = [&](const std::string&) { return 1.8 * line; };
  for (const auto& [value, label] : ticksOf(across, frame.width(), width)) {
    const double x = pixelOf(value, up.lo).x;
    painter.line({x, frame.min.y}, {x, frame.max.y}, value == 0 ? theme.axis : theme.gridMajor);
    painter.text(font, {x, frame.max.y + 2}, label, theme.muted, {0.5, 0});
  }
  const std::vector<Tick> upward = ticksOf(up, frame.height(), height);
  const bool fitsBeside = allOf(upward, [&](const Tick& tick) {
    return widthOf(font, tick.label) + 4 <= frame.min.x - painter.clip().min.x;
  });
  for (const auto& [value, label] : upward) {
    const double y = pixelOf(across.lo, value).y;
    painter.line({frame.min.x, y}, {frame.max.x, y}, value == 0 ? theme.axis : theme.gridMajor);
    if (fitsBeside) {
      painter.text(font, {frame.min.x - 4, y}, label, theme.muted, {1, 0.5});
    } else {
      painter.text(font, {frame.min.x + 3, y}, label, theme.muted, {0, 1});
    }
  }
  painter.outline(frame, theme.border);
}

Interval windowAround(Interval range, double margin) {
  const Interval finite = intersect(range, {-1e100, 1e100});
  if (!range.isBounded() || finite.isEmpty()) {
    const double centre = std::clamp(range.mid(), -1e100, 1e100);
    return centre + Interval(-1, 1) * std::max(10.0, std::abs(centre));
  }
  const double least = finite == Interval(0) ? 1 : std::max(1e-14 * finite.mag(), 1e-300);
  return finite + Interval(-1, 1) * std::max(margin * finite.width(), least);
}

void drawWrapped(const Painter& painter, const ImFont* font, const Rect& area,
                 std::string_view text, Colour colour) {
  const double line = heightOf(font);
  const std::vector<std::string_view> lines =
      wrapLines(text, [&](std::string_view part) { return widthOf(font, part) <= area.width(); });
  const int count =
      std::min(static_cast<int>(lines.size()), static_cast<int>((area.height() + 1) / line));
  for (int i = 0; i < count; ++i) {
    // The last line that there is room for takes the rest, as far as it goes.
    const std::string_view shown =
        i + 1 < count ? lines[i] : text.substr(lines[i].data() - text.data());
    painter.text(font, area.min + Vec2{0, i * line}, Ui::fitted(font, shown, area.width()), colour);
  }
}

} // namespace leeway
