#include "web/view/canvas/painter.hpp"

#include <cfloat>

#include "core/lists/lists.hpp"
#include "web/view/canvas/lettering.hpp"

namespace leeway {
namespace {

float narrow(double value) { return static_cast<float>(value); }

std::array<Vec2, 5> cornersOf(const Rect& rect) {
  return {rect.min, {rect.max.x, rect.min.y}, rect.max, {rect.min.x, rect.max.y}, rect.min};
}

} // namespace

double heightOf(const ImFont* font) { return font->FontSize * font->Scale; }

double widthOf(const ImFont* font, std::string_view text) {
  const std::string glyphs = letteredToMeasure(font, text);
  return font->CalcTextSizeA(narrow(heightOf(font)), FLT_MAX, 0, glyphs.c_str()).x;
}

Painter::Painter(ImDrawList& list, const Theme& theme, const Rect& clip)
    : list_(list), theme_(theme), clip_(clip), reach_(clip.grown(24)),
      pixelRatio_(ImGui::GetIO().DisplayFramebufferScale.x) {
  list_.PushClipRect(toImGui(clip.min), toImGui(clip.max), true);
  // Edges are softened by one device pixel, not one CSS pixel.
  list_._FringeScale = narrow(1 / pixelRatio_);
}

Painter::~Painter() { list_.PopClipRect(); }

double Painter::onDevicePixel(double at) const {
  return std::round(at * pixelRatio_) / pixelRatio_;
}

Rect Painter::confined(const Rect& rect) const {
  const Vec2 low = reach_.clamp(rect.min);
  const Vec2 high = reach_.clamp(rect.max);
  return {{onDevicePixel(low.x), onDevicePixel(low.y)},
          {onDevicePixel(high.x), onDevicePixel(high.y)}};
}

void Painter::line(Vec2 a, Vec2 b, Colour colour, double width) const {
  if (!clipSegment(reach_, a, b)) {
    return;
  }
  // An upright or level line is sharp when its edges lie between device pixels.
  for (const auto axis : {&Vec2::x, &Vec2::y}) {
    if (std::abs(a.*axis - b.*axis) < 0.01) {
      width = std::max(onDevicePixel(width), 1.0);
      a.*axis = b.*axis = onDevicePixel(a.*axis - width / 2) + width / 2;
    }
  }
  const std::array ends{toImGui(a), toImGui(b)};
  list_.AddPolyline(ends.data(), 2, colour, 0, narrow(width));
}

void Painter::dashed(Vec2 a, Vec2 b, Colour colour, double width, double dash) const {
  if (!clipSegment(reach_, a, b)) {
    return;
  }
  const double span = length(b - a);
  const Vec2 way = unit(b - a);
  const double period = dash + std::max(0.7 * dash, 2.0);
  for (int i = 0; i * period < span; ++i) {
    line(a + way * (i * period), a + way * std::min(i * period + dash, span), colour, width);
  }
}

void Painter::polyline(std::span<const Vec2> points, Colour colour, double width) const {
  if (points.size() <= 2 || !allOf(points, [this](Vec2 p) { return reach_.contains(p); })) {
    for (std::size_t i = 1; i < points.size(); ++i) {
      line(points[i - 1], points[i], colour, width);
    }
    return;
  }
  const bool closed = points.front() == points.back();
  for (const Vec2 point : points.subspan(closed ? 1 : 0)) {
    list_.PathLineTo(toImGui(point));
  }
  list_.PathStroke(colour, closed ? ImDrawFlags_Closed : 0, narrow(width));
}

void Painter::polygon(std::span<const Vec2> points, Colour colour) const {
  if (points.size() > 1 && points.front() == points.back()) {
    points = points.subspan(1);
  }
  Rect extent;
  double area = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    extent.include(points[i]);
    area += cross(points[i], points[(i + 1) % points.size()]);
  }
  if (!extent.overlaps(reach_) || !std::isfinite(area)) {
    return;
  }
  // ImGui softens the outside of a polygon only if it runs clockwise.
  for (std::size_t i = 0; i < points.size(); ++i) {
    list_.PathLineTo(toImGui(points[area > 0 ? i : points.size() - 1 - i]));
  }
  list_.PathFillConvex(colour);
}

void Painter::ring(Vec2 centre, double radius, Colour colour, double width) const {
  if (radius < 1e4 && reach_.grown(radius).contains(centre)) {
    list_.AddCircle(toImGui(centre), narrow(radius + 0.5), colour, 0, narrow(width));
  }
}

void Painter::disc(Vec2 centre, double radius, Colour colour) const {
  if (radius < 1e4 && reach_.grown(radius).contains(centre)) {
    list_.AddCircleFilled(toImGui(centre), narrow(radius), colour);
  }
}

void Painter::fill(const Rect& rect, Colour colour, double rounding) const {
  if (!rect.isEmpty() && rect.overlaps(reach_)) {
    const Rect shown = confined(rect);
    list_.AddRectFilled(toImGui(shown.min), toImGui(shown.max), colour, narrow(rounding));
  }
}

void Painter::outline(const Rect& rect, Colour colour, double width, double rounding) const {
  if (rect.isEmpty() || !rect.overlaps(reach_)) {
    return;
  }
  width = std::max(onDevicePixel(width), 1.0);
  const Rect path = confined(rect.grown(width / 2)).grown(-width / 2);
  if (path.width() < 0.5 || path.height() < 0.5) {
    fill(path.grown(width / 2), colour);
    return;
  }
  list_.PathRect(toImGui(path.min), toImGui(path.max), narrow(rounding));
  list_.PathStroke(colour, ImDrawFlags_Closed, narrow(width));
}

void Painter::dashedOutline(const Rect& rect, Colour colour, double width, double dash) const {
  if (rect.isEmpty() || !rect.overlaps(reach_)) {
    return;
  }
  const std::array<Vec2, 5> corners = cornersOf(confined(rect));
  for (int i = 0; i < 4; ++i) {
    dashed(corners[i], corners[i + 1], colour, width, dash);
  }
}

void Painter::hatch(const Rect& rect, Colour colour, bool rising) const {
  if (rect.isEmpty() || !rect.overlaps(reach_)) {
    return;
  }
  constexpr double pitch = 7;
  const Rect shown = confined(rect);
  const double height = shown.height();
  for (int i = 1; i * pitch < shown.width() + height; ++i) {
    const double x = shown.min.x + i * pitch;
    Vec2 a{x - height, rising ? shown.max.y : shown.min.y};
    Vec2 b{x, rising ? shown.min.y : shown.max.y};
    if (clipSegment(shown, a, b)) {
      line(a, b, colour);
    }
  }
}

void Painter::box(const Rect& rect, BoxStyle style) const {
  if (rect.isEmpty()) {
    return;
  }
  const Vec2 lack{std::max(0.0, 3 - rect.width() / 2), std::max(0.0, 3 - rect.height() / 2)};
  // An inner box must not look larger than it is.
  const Rect shown = style == BoxStyle::Inner ? rect : Rect{rect.min - lack, rect.max + lack};
  switch (style) {
  case BoxStyle::Outer:
    fill(shown, faded(theme_.outer, 0.16));
    outline(shown, theme_.outer, 1.4);
    break;
  case BoxStyle::Loose:
    fill(shown, faded(theme_.outer, 0.035));
    dashedOutline(shown, faded(theme_.outer, 0.75));
    break;
  case BoxStyle::Inner:
    fill(shown, faded(theme_.inner, 0.22));
    hatch(shown, faded(theme_.inner, 0.55));
    outline(shown, theme_.inner, 1.4);
    break;
  case BoxStyle::Undecided:
    fill(shown, faded(theme_.undecided, 0.3));
    dashedOutline(shown, theme_.undecided, 1, 1.5);
    break;
  case BoxStyle::Search:
    fill(shown, faded(theme_.undecided, 0.06));
    dashedOutline(shown, theme_.undecided, 1.6, 7);
    break;
  case BoxStyle::Conflict:
    hatch(shown, faded(theme_.conflict, 0.5), true);
    hatch(shown, faded(theme_.conflict, 0.5), false);
    outline(shown, theme_.conflict, 1.4);
    break;
  }
}

void Painter::text(const ImFont* font, Vec2 at, std::string_view text, Colour colour,
                   Vec2 anchor) const {
  squeezedText(font, at, text, colour, anchor, std::numeric_limits<double>::infinity());
}

void Painter::squeezedText(const ImFont* font, Vec2 at, std::string_view text, Colour colour,
                           Vec2 anchor, double width) const {
  Vec2 size{widthOf(font, text), heightOf(font)};
  size = size.x > width ? size * (std::max(width, 1.0) / size.x) : size;
  // ImGui rounds the baseline downward, which shows in a text that is centred.
  const double lift = anchor.y == 0.5 ? 0.75 / pixelRatio_ : 0;
  const Vec2 corner = at - Vec2{size.x * anchor.x, size.y * anchor.y + lift};
  if (!text.empty() && clip_.overlaps({corner, corner + size})) {
    list_.AddText(font, narrow(size.y), toImGui({std::round(corner.x), std::round(corner.y)}),
                  colour, lettered(font, text).c_str());
  }
}

void Painter::glyph(Glyph glyph, Vec2 centre, double size, Colour colour) const {
  for (Stroke& stroke : traceGlyph(glyph)) {
    for (Vec2& point : stroke.points) {
      point = centre + Vec2{point.x, -point.y} * size;
    }
    if (stroke.filled) {
      polygon(stroke.points, colour);
    } else {
      polyline(stroke.points, colour, size / 14);
    }
  }
}

} // namespace leeway
