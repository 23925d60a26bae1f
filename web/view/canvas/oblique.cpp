#include "web/view/canvas/oblique.hpp"

#include "core/lists/lists.hpp"

namespace leeway {
namespace {

Vec2 pixelInSpace(const Canvas& canvas, std::array<double, 3> position) {
  return canvas.viewport.toScreen(canvas.oblique.value()(position));
}

void drawTriad(const Canvas& canvas) {
  const double arm = 30 * canvas.scale;
  // Below the choice of views, which on a phone spans the canvas.
  const Vec2 origin = canvas.viewport.area.min + Vec2{1.5, 3.2} * arm;
  for (int axis = 0; axis < 3; ++axis) {
    const Vec2 step = canvas.oblique.value().axes[axis];
    const Vec2 way{step.x, -step.y};
    canvas.painter.line(origin, origin + way * arm, canvas.theme().muted, 1.4 * canvas.scale);
    canvas.painter.text(canvas.fonts.small, origin + way * arm + unit(way) * (0.3 * arm),
                        std::string(1, "xyz"[axis]), canvas.theme().muted, {0.5, 0.5});
  }
}

} // namespace

void drawGround(const Canvas& canvas) {
  constexpr double linesAcross = 10;
  const Theme& theme = canvas.theme();
  const Pose top{canvas.figure, canvas.picture.positions};
  const Rect extent = top.extent();
  const double size = sizeOfDrawing(canvas.figure, top.values);
  if (!std::isfinite(size) || extent.isEmpty()) {
    return;
  }
  const double step = roundNumberBelow(size / linesAcross * 1.5);
  const Vec2 low{std::floor(extent.min.x / step) - 1, std::floor(extent.min.y / step) - 1};
  const Vec2 high{std::ceil(extent.max.x / step) + 1, std::ceil(extent.max.y / step) + 1};
  for (const auto axis : {&Vec2::x, &Vec2::y}) {
    for (int i = 0; i <= static_cast<int>(high.*axis - low.*axis); ++i) {
      Vec2 from = low;
      Vec2 to = high;
      from.*axis = to.*axis = low.*axis + i;
      canvas.painter.line(pixelInSpace(canvas, {from.x * step, from.y * step, 0}),
                          pixelInSpace(canvas, {to.x * step, to.y * step, 0}),
                          from.*axis == 0 ? theme.axis : theme.gridMajor);
    }
  }
  for (int i = 0; i < static_cast<int>(canvas.figure.points.size()); ++i) {
    const Vec2 foot = pixelInSpace(canvas, {top.point(i).x, top.point(i).y, 0});
    canvas.painter.dashed(foot, canvas.pixelOf(i), theme.axis, 1, 3);
    canvas.painter.disc(foot, 2 * canvas.scale, theme.axis);
  }
  drawTriad(canvas);
}

void drawObliqueBoxes(const Canvas& canvas) {
  const Picture& picture = canvas.picture;
  for (int i = 0; i < static_cast<int>(picture.freedom.size()); ++i) {
    const std::array<int, 3>& outputs = canvas.figure.points[i].outputs;
    if (!allOf(outputs, [&](int output) {
          return !picture.bounds[output].isEmpty() && picture.bounds[output].isBounded();
        })) {
      continue;
    }
    // A corner has a bit for each axis on which it takes the upper end.
    const auto pixel = [&](unsigned corner) {
      std::array<double, 3> position{};
      for (unsigned axis = 0; axis < 3; ++axis) {
        const Interval side = picture.bounds[outputs[axis]];
        const double nominal = picture.nominal[outputs[axis]];
        const double end = (corner & (1U << axis)) != 0 ? side.hi : side.lo;
        position[axis] = nominal + (end - nominal) * picture.magnificationOf(i);
      }
      return pixelInSpace(canvas, position);
    };
    const double dash = picture.freedom[i] <= Freedom::Bounded ? 1e4 : 5;
    for (unsigned corner = 0; corner < 8; ++corner) {
      for (const unsigned bit : {1U, 2U, 4U}) {
        if ((corner & bit) == 0) {
          canvas.painter.dashed(pixel(corner), pixel(corner | bit), canvas.theme().outer,
                                canvas.scale, dash);
        }
      }
    }
  }
}

} // namespace leeway
