#include "core/drawing/placing/shapes.hpp"

#include <numbers>

#include "core/lists/lists.hpp"

namespace leeway {
namespace {

constexpr double arrowLength = 9;
/// Between a point and a line that leads to it.
constexpr double pointGap = 6;

/// How far a box of that size reaches from its centre in the direction `way`.
double reachOfBox(Vec2 size, Vec2 way) {
  return (std::abs(way.x) * size.x + std::abs(way.y) * size.y) / 2;
}

void addArrow(Mark& mark, Vec2 tip, Vec2 heading) {
  const Vec2 base = tip - heading * arrowLength;
  const Vec2 side = leftOf(heading) * (arrowLength * 0.3);
  mark.strokes.push_back({{tip, base + side, base - side, tip}, true});
}

/// Adds the parts of a polyline that lie outside the label.
void addAroundLabel(Mark& mark, const std::vector<Vec2>& points) {
  const Rect gap = mark.box.grown(1);
  Stroke stroke{{points[0]}};
  const auto finish = [&] {
    if (stroke.points.size() > 2 || length(stroke.points.back() - stroke.points[0]) > 0.5) {
      mark.strokes.push_back(stroke);
    }
  };
  for (std::size_t i = 1; i < points.size(); ++i) {
    Vec2 enters = points[i - 1];
    Vec2 leaves = points[i];
    if (clipSegment(gap, enters, leaves)) {
      if (!gap.contains(points[i - 1])) {
        stroke.points.push_back(enters);
        finish();
      }
      stroke.points = {leaves};
    }
    if (!gap.contains(points[i])) {
      stroke.points.push_back(points[i]);
    }
  }
  finish();
}

void addExtension(Mark& mark, Vec2 from, Vec2 to) {
  if (length(to - from) > pointGap) {
    const Vec2 way = unit(to - from);
    mark.extensions.push_back({from + way * pointGap, to + way * 4});
  }
}

/// Eight directions, the diagonal that points away from `middle` first.
std::array<Vec2, 8> waysAround(Vec2 centre, Vec2 middle) {
  const double root = std::numbers::sqrt2 / 2;
  const double x = centre.x < middle.x - 1 ? -1 : 1;
  const double y = centre.y < middle.y - 1 ? -1 : 1;
  return {{{x * root, y * root},
           {-x * root, y * root},
           {x * root, -y * root},
           {-x * root, -y * root},
           {0, y},
           {x, 0},
           {0, -y},
           {-x, 0}}};
}

/// The centre of a box whose nearest corner or side is at `at`.
Vec2 boxBeyond(Vec2 at, Vec2 way, Vec2 size) {
  const auto side = [](double part) { return std::clamp(part * 2, -1.0, 1.0) / 2; };
  return at + Vec2{side(way.x) * size.x, side(way.y) * size.y};
}

} // namespace

std::vector<Vec2> LinearShape::places(Vec2 size, Vec2 middle) const {
  const Vec2 centre = midway(a, b);
  // A lone line has it below or on the left, since a part is mostly drawn from that corner on.
  const Vec2 away = open.value_or(centre - middle - Vec2{0.01, 0.02});
  const Vec2 outward = cross(along, away) < 0 ? -leftOf(along) : leftOf(along);
  const double half = std::abs(dot(b - a, along)) / 2;
  const double spare = half - reachOfBox(size, along) - arrowLength - 3;
  const double beyond = half + reachOfBox(size, along) + 2 * arrowLength;
  const std::vector<double> slides =
      spare > 0 ? std::vector{0.0, spare * 0.6, -spare * 0.6} : std::vector{beyond, -beyond};
  std::vector<Vec2> places;
  const auto addRow = [&](double offset) {
    for (const double slide : slides) {
      places.push_back(centre + outward * offset + along * slide);
    }
  };
  if (direct) {
    addRow(0);
  }
  const double depth = reachOfBox(size, outward);
  const double first = std::abs(dot(b - a, outward)) / 2 + std::max(depth + 22, 40.0);
  const double pitch = std::min(2 * depth + 8, 40.0);
  for (const int row : {0, 1, -1, 2, -2, 3, 4}) {
    addRow(row < 0 ? -(first - (row + 1) * pitch) : first + row * pitch);
  }
  return places;
}

void LinearShape::draw(Mark& mark) const {
  const Vec2 label = mark.box.centre();
  Vec2 from = footOn(a, label, label + along);
  Vec2 to = footOn(b, label, label + along);
  addExtension(mark, a, from);
  addExtension(mark, edge ? nearestOnSegment(to, (*edge)[0], (*edge)[1]) : b, to);

  const Vec2 way = dot(to - from, along) < 0 ? -along : along;
  const bool roomy = length(to - from) > 2 * arrowLength + 2 * pointGap;
  if (roomy && length(from - a) < 1) {
    from = from + way * (pointGap - 1);
  }
  if (roomy && !edge && length(to - b) < 1) {
    to = to - way * (pointGap - 1);
  }
  addArrow(mark, from, roomy ? -way : way);
  addArrow(mark, to, roomy ? way : -way);
  const double tail = roomy ? 0 : arrowLength + 5;
  addAroundLabel(mark, {label + way * std::min(0.0, dot(from - label, way) - tail),
                        label + way * std::max(0.0, dot(to - label, way) + tail)});
}

std::vector<Vec2> AngularShape::places(Vec2 size, Vec2 /*middle*/) const {
  const Vec2 bisector = axes().along;
  if (rim > 0) {
    std::vector<Vec2> outside;
    for (const double further : {18.0, 42.0, 66.0}) {
      for (const double share : {0.5, 0.35, 0.65}) {
        const Vec2 way = polar(start + sweep * share);
        outside.push_back(vertex + way * (rim + further + reachOfBox(size, way)));
      }
    }
    return outside;
  }
  const double opening = std::min(std::abs(sweep), 2.0) / 2;
  const double snug = (reachOfBox(size, leftOf(bisector)) + arrowLength + 4) / std::tan(opening);
  std::vector<Vec2> places;
  if (snug < std::max(reach, 110.0)) {
    for (const double further : {0.0, 24.0, 48.0, 80.0}) {
      places.push_back(vertex + bisector * (std::max(snug, 52.0) + further));
    }
  }
  // A narrow angle has its label beside it, on the arc continued.
  for (const double share : {0.6, 0.8, 0.4, 1.1}) {
    const double radius = std::max(reach, 80.0) * share;
    for (const bool after : {false, true}) {
      const double arm = after ? start + sweep : start;
      const double clear = (reachOfBox(size, leftOf(polar(arm))) + 2 * arrowLength) / radius;
      const double turn = std::min(clear, 1.2) * (after == (sweep > 0) ? 1 : -1);
      places.push_back(vertex + polar(arm + turn) * radius);
    }
  }
  return places;
}

void AngularShape::draw(Mark& mark) const {
  const Vec2 label = mark.box.centre() - vertex;
  const double radius = std::max(length(label), 12.0);
  const double low = std::min(start, start + sweep);
  const double high = std::max(start, start + sweep);
  const bool roomy = (high - low) * radius > 2 * arrowLength + 6;
  // An arrow lies along the chord under it, not along the tangent.
  const double lean = (roomy ? 1 : -1) * arrowLength / radius;
  for (const auto& [arm, inward] : {std::pair{low, lean}, std::pair{high, -lean}}) {
    const Vec2 tip = vertex + polar(arm) * radius;
    addExtension(mark, vertex + polar(arm) * rim, tip);
    addArrow(mark, tip, unit(polar(arm) - polar(arm + inward)));
  }
  const double tail = roomy ? 0 : (arrowLength + 5) / radius;
  const double middle = (low + high) / 2;
  const double toLabel = middle + std::remainder(bearing(label) - middle, 2 * std::numbers::pi);
  const double from = std::min(low - tail, toLabel);
  const double through = std::max(high + tail, toLabel) - from;
  const int pieces = 4 + static_cast<int>(through * 12);
  addAroundLabel(mark, arcPoints(vertex, radius, from, through, pieces));
  if (bowed) {
    // A sixth of a circle, whose chord is its radius.
    constexpr double bow = 16;
    constexpr double third = std::numbers::pi / 3;
    const Vec2 centre{mark.box.centre().x, mark.box.max.y + 1 - bow * std::sin(third)};
    mark.strokes.push_back({arcPoints(centre, bow, third, third, 6)});
  }
}

std::vector<Vec2> LeaderShape::places(Vec2 size, Vec2 middle) const {
  std::vector<Vec2> ways;
  for (const Vec2 way : waysAround(centre, middle)) {
    // A leader to the very end of an arc would seem to mean the point there.
    const double share = turnBetween(start, bearing(way)) / sweep;
    if (sweep >= fullTurn || (share > 0.1 && share < 0.9)) {
      ways.push_back(way);
    }
  }
  if (ways.size() < 3) {
    for (const double share : {0.5, 0.3, 0.7}) {
      ways.push_back(polar(start + sweep * share));
    }
  }
  std::vector<Vec2> places;
  const auto addSide = [&](double side) {
    for (const double distance : {radius > 0 ? 24.0 : 36.0, 56.0, 84.0}) {
      for (const Vec2 way : ways) {
        places.push_back(boxBeyond(centre + way * (radius + side * distance), way * side, size));
      }
    }
  };
  addSide(hollow ? -1 : 1);
  if (sweep < fullTurn) {
    addSide(hollow ? 1 : -1);
  }
  return places;
}

void LeaderShape::draw(Mark& mark) const {
  // The leader meets a short shoulder on the label's nearer side, or else the label itself.
  const Rect& box = mark.box;
  const double shoulder = 6;
  std::vector<Vec2> points{box.centre()};
  if (centre.x < box.min.x - shoulder || centre.x > box.max.x + shoulder) {
    points.push_back({box.grown(shoulder).clamp(centre).x, box.centre().y});
  }
  const auto offArc = [&](Vec2 way) {
    const double turn = turnBetween(start, bearing(way));
    return turn <= sweep ? 0 : std::min(turn - sweep, fullTurn - turn);
  };
  // It runs along a radius, through the centre if the arc lies beyond that.
  Vec2 outward = unit(points.back() - centre);
  outward = offArc(-outward) < offArc(outward) ? -outward : outward;
  if (offArc(outward) > 0) {
    outward = polar(start + sweep / 2);
  }
  const Vec2 tip = centre + outward * (radius > 0 ? radius : pointGap);
  addArrow(mark, tip, unit(tip - points.back()));
  points.push_back(tip);
  addAroundLabel(mark, points);
}

Rect FrameShape::frameAround(const Rect& text) const {
  const Rect cell = text.grown(2);
  const double symbol = cell.height();
  return {cell.min - Vec2{symbol, 0},
          cell.max + Vec2{modifier == Modifier::None ? 0 : symbol - 2, 0}};
}

std::vector<Vec2> FrameShape::places(Vec2 size, Vec2 middle) const {
  const Rect frame = frameAround(Rect::around({}, size));
  std::vector<Vec2> places = leader.places(frame.size(), middle);
  for (Vec2& place : places) {
    place = place - frame.centre();
  }
  return places;
}

void FrameShape::draw(Mark& mark) const {
  const Rect text = mark.box;
  const Rect frame = frameAround(text);
  const double side = frame.height();
  mark.box = frame.grown(-1);
  leader.draw(mark);
  mark.box = text;
  mark.strokes.push_back(
      {{frame.min, {frame.max.x, frame.min.y}, frame.max, {frame.min.x, frame.max.y}, frame.min}});
  mark.strokes.push_back({{{frame.min.x + side, frame.min.y}, {frame.min.x + side, frame.max.y}}});
  const auto addSymbol = [&](Glyph glyph, double x) {
    for (Stroke& stroke : traceGlyph(glyph)) {
      for (Vec2& point : stroke.points) {
        point = Vec2{x, frame.centre().y} + point * (0.8 * side);
      }
      mark.strokes.push_back(std::move(stroke));
    }
  };
  addSymbol(glyphs::position, frame.min.x + side / 2);
  if (modifier != Modifier::None) {
    addSymbol(modifier == Modifier::MaximumMaterial
                  ? "O 10 10 9 M 5.5 14.5 5.5 5.5 10 12 14.5 5.5 14.5 14.5"
                  : "O 10 10 9 M 7.5 5 7.5 14.5 14 14.5",
              frame.max.x - side / 2);
  }
}

std::vector<Vec2> BesideShape::places(Vec2 size, Vec2 middle) const {
  std::vector<Vec2> places;
  if (length(b - a) < 1) {
    Rect core = around;
    core.include(a);
    for (const double distance : {10.0, 26.0}) {
      const auto ring = static_cast<std::ptrdiff_t>(places.size());
      for (const Vec2 way : waysAround(a, middle)) {
        const Vec2 edge = core.grown(distance - 9).clamp(a + way * (2 * length(core.size())));
        const Vec2 near = a + way * distance;
        const Vec2 at{way.x < 0 ? std::min(edge.x, near.x) : std::max(edge.x, near.x),
                      way.y < 0 ? std::min(edge.y, near.y) : std::max(edge.y, near.y)};
        places.push_back(boxBeyond(at, way, size));
      }
      // Beside a long box, the corners are far from the point. Near ties keep their order.
      const auto remoteness = [&](Vec2 at) { return std::floor(length(at - a) / 32); };
      if (!around.isEmpty()) {
        sortStably(std::span(places).subspan(ring),
                   [&](Vec2 p, Vec2 q) { return remoteness(p) < remoteness(q); });
      }
    }
    return places;
  }
  const Vec2 along = unit(b - a);
  const Vec2 inward = cross(along, middle - a) < 0 ? -leftOf(along) : leftOf(along);
  const double offset = reachOfBox(size, inward) + (pinpoints ? 7 : 4);
  for (const double slide : {0.0, 1.3, -1.3, 2.6, -2.6}) {
    for (const double side : {offset, -offset}) {
      places.push_back(midway(a, b) + along * (slide * size.x) + inward * side);
    }
  }
  return places;
}

void BesideShape::draw(Mark& mark) const {
  if (glyph == nullptr) {
    return;
  }
  mark.badge = true;
  mark.strokes = *glyph;
  for (Stroke& stroke : mark.strokes) {
    for (Vec2& point : stroke.points) {
      point = mark.box.centre() + point * (mark.box.height() * 0.8);
    }
  }
}

void CornerShape::outgrow(const Rect& box) {
  constexpr double clearance = 8;
  // Within a larger box the plain square is easily seen.
  constexpr double largestSide = 30;
  const auto reach = [&](Vec2 along) {
    const Vec2 furthest{along.x > 0 ? box.max.x : box.min.x, along.y > 0 ? box.max.y : box.min.y};
    return dot(furthest - vertex, along);
  };
  const double clear = box.isEmpty() ? 0 : std::min(reach(first), reach(second)) + clearance;
  side = clear <= largestSide ? std::max(side, clear) : side;
}

std::vector<Vec2> CornerShape::places(Vec2 /*size*/, Vec2 /*middle*/) const {
  return {vertex + (first + second) * side};
}

void CornerShape::draw(Mark& mark) const {
  const Vec2 corner = mark.box.centre();
  mark.strokes.push_back({{vertex + first * side, corner, vertex + second * side}});
}

} // namespace leeway
