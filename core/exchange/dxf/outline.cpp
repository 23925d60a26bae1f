#include "core/exchange/dxf/outline.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/lists/lists.hpp"

namespace leeway::dxf {

namespace {

/// Enough for coordinates that were written with three decimals on a part of 100 units. The typical
/// curve limits it, lest one stray entity far away blur all the others.
double joiningTolerance(const Contents& contents) {
  constexpr double ofExtent = 1e-5;
  constexpr double ofTypicalCurve = 1e-3;
  constexpr double ofMagnitude = 1e-13;
  Rect extent;
  std::vector<double> sizes;
  for (const Curve& curve : contents.curves) {
    extent.include(curve.from);
    extent.include(curve.to);
    if (curve.kind != CurveKind::Segment) {
      extent.include(curve.centre);
    }
    if (const double size = std::max(length(curve.to - curve.from), curve.radius); size > 0) {
      sizes.push_back(size);
    }
  }
  for (const Dot& dot : contents.dots) {
    extent.include(dot.position);
  }
  sortStably(sizes);
  const double typical = sizes.empty() ? length(extent.size()) : sizes[sizes.size() / 2];
  return std::max({std::min(ofExtent * length(extent.size()), ofTypicalCurve * typical),
                   ofMagnitude * std::max(length(extent.min), length(extent.max)), 1e-30});
}

} // namespace

Outline::Outline(Contents& contents) : tolerance_(joiningTolerance(contents)) {
  // Ends of lines are written out and those of arcs computed, so the former say where a joint is.
  for (const Curve& curve : contents.curves) {
    if (curve.kind == CurveKind::Segment && length(curve.to - curve.from) > 2 * tolerance_) {
      addPoint(curve.from);
      addPoint(curve.to);
    }
  }
  std::set<std::array<std::int64_t, 3>> seen;
  std::array<int, 2> rounds{};
  for (const Curve& curve : contents.curves) {
    Edge edge{.kind = curve.kind, .radius = curve.radius, .construction = curve.construction};
    const bool closed = length(curve.to - curve.from) <= 2 * tolerance_;
    if ((closed && !curve.major) || (edge.isRound() && curve.radius <= 2 * tolerance_)) {
      ++contents.leftOut["curve of no size"];
      continue;
    }
    edge.centre = edge.isRound() ? addPoint(curve.centre) : -1;
    std::array<std::int64_t, 3> identity{edge.centre, -1, std::llround(edge.radius / tolerance_)};
    if (closed) {
      edge.kind = CurveKind::Circle;
    } else {
      edge.from = addPoint(curve.from);
      edge.to = addPoint(curve.to);
      const bool swap = !edge.isRound() && edge.to < edge.from;
      identity = {edge.centre, swap ? edge.to : edge.from, swap ? edge.from : edge.to};
    }
    if (!seen.insert(identity).second) {
      ++contents.leftOut["duplicate curve"];
      continue;
    }
    if (edge.isRound()) {
      edge.name = (closed ? "K" : "F") + std::to_string(++rounds[closed ? 0 : 1]);
    }
    edges.push_back(std::move(edge));
  }
  for (const Dot& dot : contents.dots) {
    const int point = addPoint(dot.position);
    points[point].fixed = points[point].fixed || dot.fixed;
  }
}

Outline::Cell Outline::cellOf(Vec2 position) const {
  const auto index = [this](double x) {
    return std::llround(std::clamp(x / tolerance_, -1e18, 1e18));
  };
  return {index(position.x), index(position.y)};
}

int Outline::pointAt(Vec2 position) const {
  const auto [column, row] = cellOf(position);
  for (std::int64_t near = column - 1; near <= column + 1; ++near) {
    const auto end = grid_.upper_bound({near, row + 1});
    for (auto entry = grid_.lower_bound({near, row - 1}); entry != end; ++entry) {
      if (length(at(entry->second) - position) <= tolerance_) {
        return entry->second;
      }
    }
  }
  return -1;
}

int Outline::addPoint(Vec2 position) {
  int point = pointAt(position);
  if (point < 0) {
    point = static_cast<int>(points.size());
    points.push_back({position});
    grid_.emplace(cellOf(position), point);
  }
  return point;
}

bool Outline::isInLineWith(const Edge& edge, Vec2 position) const {
  const double off = edge.isRound() ? length(position - at(edge.centre)) - edge.radius
                                    : cross(unit(run(edge)), position - at(edge.from));
  return std::abs(off) <= tolerance_;
}

bool Outline::isOn(const Edge& edge, Vec2 position) const {
  if (!edge.isRound()) {
    return length(nearestOnSegment(position, at(edge.from), at(edge.to)) - position) <= tolerance_;
  }
  // An anticlockwise arc lies to the right of its chord.
  return isInLineWith(edge, position) &&
         (edge.kind == CurveKind::Circle ||
          cross(unit(run(edge)), position - at(edge.from)) <= tolerance_);
}

} // namespace leeway::dxf
