#include "web/editor/viewport.hpp"

namespace leeway {
namespace {

/// Beyond this, neighbouring pixels would be the same double.
double usableScale(double scale, Vec2 centre) {
  return std::clamp(scale, 1e-150, std::min(1e12, 1e13 / length(centre)));
}

} // namespace

void Viewport::pan(Vec2 pixels) { centre = centre + Vec2{-pixels.x, pixels.y} / scale; }

void Viewport::zoom(Vec2 pixel, double factor) {
  const Vec2 held = toModel(pixel);
  scale = usableScale(scale * factor, centre);
  centre = centre + held - toModel(pixel);
}

void Viewport::fit(const Rect& extent, double margin) {
  const double across = std::max(area.width() - 2 * margin, 40.0) / extent.width();
  const double up = std::max(area.height() - 2 * margin, 40.0) / extent.height();
  centre = Rect{{-1e150, -1e150}, {1e150, 1e150}}.clamp(extent.centre());
  scale = usableScale(std::min(across, up), centre);
}

double Viewport::gridStep() const { return roundNumberBelow(32 / scale); }

int Viewport::decimals() const { return static_cast<int>(std::ceil(std::log10(scale))); }

double roundNumberBelow(double value) {
  const double power = std::pow(10.0, std::floor(std::log10(value)));
  const double leading = value / power * (1 + 1e-12);
  if (leading >= 5) {
    return 5 * power;
  }
  return leading >= 2 ? 2 * power : power;
}

} // namespace leeway
