#include "web/features/camera/view/camera_views.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

std::vector<Vec2> screenPixels(const Viewport& screen, const SceneState& state,
                               std::vector<Vec3> corners) {
  std::vector<Vec2> places = onScreen(state, std::move(corners));
  for (Vec2& place : places) {
    place = screen.toScreen(place);
  }
  return places;
}

/// The plane z = 0, with a grid that stays put while the camera moves.
void drawGround(const Painter& painter, const Viewport& screen, const Planner& planner) {
  constexpr int lines = 16;
  const SceneState state = planner.state();
  const Rect extent = planExtent(planner);
  if (extent.isEmpty()) {
    return;
  }
  const double step = roundNumberBelow(std::max(length(extent.size()), 1e-6) / 8);
  const Vec3 middle{std::round(extent.centre().x / step) * step,
                    std::round(extent.centre().y / step) * step, 0};
  const auto at = [&](double x, double y) { return middle + Vec3{x, y, 0} * step; };
  const double far = 1e4;
  const Theme& theme = painter.theme();
  painter.polygon(
      screenPixels(screen, state, {at(-far, -far), at(far, -far), at(far, far), at(-far, far)}),
      blended(theme.paper, theme.ink, 0.06));
  for (int i = -lines; i <= lines; ++i) {
    for (const std::vector<Vec3>& ends :
         {std::vector{at(i, -lines), at(i, lines)}, std::vector{at(-lines, i), at(lines, i)}}) {
      painter.polyline(screenPixels(screen, state, ends), blended(theme.paper, theme.ink, 0.14));
    }
  }
}

void drawObjectsOnScreen(const Painter& painter, const Fonts& fonts, const Viewport& screen,
                         const Scene& scene, const SceneState& state) {
  const Vec3 eye = state.camera.position;
  std::vector<std::pair<double, int>> furthestFirst;
  for (int i = 0; i < static_cast<int>(state.objects.size()); ++i) {
    if (const double distance = length(state.objects[i].body.position - eye);
        std::isfinite(distance)) {
      furthestFirst.emplace_back(-distance, i);
    }
  }
  sortStably(furthestFirst);
  for (const auto& entry : furthestFirst) {
    Rect covered;
    for (const Facet& facet : facetsSeenFrom(state.objects[entry.second], eye)) {
      const std::vector<Vec2> pixels = screenPixels(screen, state, facet.corners);
      std::for_each(pixels.begin(), pixels.end(), [&](Vec2 pixel) { covered.include(pixel); });
      paintFacet(painter, pixels, facet);
    }
    if (!covered.isEmpty()) {
      painter.text(fonts.small, {covered.centre().x, covered.max.y + 1},
                   scene.objects[entry.second].name, painter.theme().ink, {0.5, 0});
    }
  }
}

void drawFrame(const Painter& painter, const Fonts& fonts, const Rect& rect,
               const std::string& name, bool lit) {
  const Colour colour = lit ? painter.theme().selection : painter.theme().outer;
  painter.fill(rect, faded(colour, lit ? 0.1 : 0.04));
  painter.outline(rect, colour, lit ? 2 : 1.4);
  for (const Vec2 corner :
       {rect.min, rect.max, Vec2{rect.min.x, rect.max.y}, Vec2{rect.max.x, rect.min.y}}) {
    painter.fill(Rect::around(corner, {6, 6}), colour);
  }
  painter.text(fonts.small, rect.min + Vec2{5, 2}, name, colour);
}

} // namespace

Colour blended(Colour from, Colour to, double part) {
  Colour mixed = 0xFF000000U;
  for (const unsigned shift : {0U, 8U, 16U}) {
    const double start = from >> shift & 0xFFU;
    mixed |= static_cast<Colour>(std::lround(start + part * ((to >> shift & 0xFFU) - start)))
             << shift;
  }
  return mixed;
}

void paintFacet(const Painter& painter, std::vector<Vec2> pixels, const Facet& facet) {
  if (pixels.size() < 3 || !allOf(pixels, isFinite)) {
    return;
  }
  const Theme& theme = painter.theme();
  const double shade = theme.dark ? facet.light : 1 - facet.light;
  painter.polygon(pixels, facet.front ? blended(theme.paper, theme.measure, 0.55)
                                      : blended(theme.paper, theme.ink, 0.12 + 0.35 * shade));
  pixels.push_back(pixels.front());
  painter.polyline(pixels, theme.ink, 1.1);
}

Viewport screenViewport(const Rect& area) {
  return {area, {0, 0}, std::max(area.width(), 1.0) / 2};
}

void drawScreen(const Painter& painter, const Fonts& fonts, const Planner& planner, int lit) {
  const Viewport screen = screenViewport(painter.clip());
  const Scene& scene = planner.film()->scene();
  const SceneState state = planner.state();
  painter.fill(screen.area, painter.theme().paper);
  drawGround(painter, screen, planner);
  drawObjectsOnScreen(painter, fonts, screen, scene, state);
  for (int i = 0; i < static_cast<int>(state.frames.size()); ++i) {
    if (!state.frames[i].isEmpty()) {
      drawFrame(painter, fonts, screen.toScreen(state.frames[i]), scene.frames[i].name, i == lit);
    }
  }
}

} // namespace leeway
