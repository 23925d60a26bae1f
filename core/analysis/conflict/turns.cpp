#include "core/analysis/conflict/turns.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/contract/consistency/propagation.hpp"
#include "core/expr/expr.hpp"
#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// A set of directions in degrees, as disjoint intervals within [0, 360], in order.
using Arcs = std::vector<Interval>;

constexpr Interval fullCircle(0, 360);
constexpr std::size_t mostArcs = 32;
constexpr int mostReferenceLines = 24;
constexpr int mostBases = 100;
/// Arcs may creep round a loop without end.
constexpr int mostLinkSweeps = 12;

Arcs arcsOf(const std::vector<Interval>& angles) {
  Arcs pieces;
  for (const Interval angle : angles) {
    if (!(angle.width() < 360 && angle.mag() < 1e9)) {
      return {fullCircle};
    }
    for (const double turns : {-1, 0, 1}) {
      const Interval piece =
          intersect(angle - 360 * (std::floor(angle.lo / 360) + turns), fullCircle);
      if (!piece.isEmpty()) {
        pieces.push_back(piece);
      }
    }
  }
  sortStably(pieces, [](Interval a, Interval b) { return a.lo < b.lo; });
  Arcs merged;
  for (const Interval piece : pieces) {
    if (!merged.empty() && (piece.lo <= merged.back().hi || merged.size() == mostArcs)) {
      merged.back() = hull(merged.back(), piece);
    } else {
      merged.push_back(piece);
    }
  }
  return merged;
}

Arcs shifted(const Arcs& arcs, double degrees) {
  return mapped(arcs, [&](Interval arc) { return arc + degrees; });
}

template <class Combine> Arcs combined(const Arcs& a, const Arcs& b, Combine combine) {
  std::vector<Interval> all;
  for (const Interval x : a) {
    for (const Interval y : b) {
      if (const Interval z = combine(x, y); !z.isEmpty()) {
        all.push_back(z);
      }
    }
  }
  return arcsOf(all);
}

/// The lines that turns read, and what is known of the turn between pairs of them. Line 0 is the x
/// axis; every other runs from its point of lower index.
class TurnNetwork {
public:
  struct Line {
    Expr x;
    Expr y;
    Expr length;
    Interval lengths = Interval::nonNegative();
    bool hasDirection = false;
    std::pair<int, int> ends{-1, -1};
  };

  std::vector<Line> lines{{.hasDirection = true}};

  Task<> build(System& part) {

    for (const Row& row : part.rows) {
      for (std::size_t end = 0; row.turn && end < 4; end += 2) {
        Line& line = lines[lineOf(part, row.turn->points[end], row.turn->points[end + 1])];
        line.hasDirection = line.hasDirection || !row.turn->unoriented;
      }
    }
    const Ranges ranges = co_await propagated(part, Branches::All);
    const auto rangeOf = [&](Expr e) { return ranges.empty() ? Interval::entire() : ranges[e.id]; };
    for (int i = 1; i < std::ssize(lines); ++i) {
      Line& line = lines[i];
      line.lengths = rangeOf(line.length);
      line.hasDirection = line.hasDirection || line.lengths.lo > 0;
      const Interval direction = atan2(rangeOf(line.y), rangeOf(line.x));
      if (line.hasDirection && !direction.isEmpty()) {
        links_.push_back({0, i, arcsOf({direction * 180.0 / piInterval})});
      }
    }
    for (const Row& row : part.rows) {
      if (row.turn) {
        link(part, *row.turn);
      }
    }
  }

  /// The direction of each line from that of `root`. One is empty if there is no solution.
  Task<std::vector<Arcs>> directionsFrom(int root) const {
    std::vector<Arcs> directions(lines.size(), {fullCircle});
    directions[root] = arcsOf({Interval(0)});
    bool changed = true;
    for (int sweep = 0; changed && sweep < mostLinkSweeps; ++sweep) {
      changed = false;
      for (const Link& link : links_) {
        for (const double sense : {1.0, -1.0}) {
          Arcs& target = directions[sense > 0 ? link.to : link.from];
          const Arcs allowed = combined(directions[sense > 0 ? link.from : link.to], link.turn,
                                        [&](Interval a, Interval b) { return a + sense * b; });
          const Arcs narrowed = combined(target, allowed, intersect);
          changed = changed || narrowed != target;
          target = narrowed;
        }
        co_await spend(200);
      }
    }
    co_return directions;
  }

  /// Bounds the sides of the triangles on `base`, and returns whether any was unbounded. By the law
  /// of sines, no side is longer than the base divided by the sine of the angle opposite it.
  Task<bool> boundTrianglesOn(int base) {
    const std::vector<Arcs> directions = co_await directionsFrom(base);
    const auto [a, b] = lines[base].ends;
    // The largest angle between the base and the line from one of its ends to a third point.
    const auto widestAngle = [&](int line, bool isReversed) {
      return highestOf(arcsOf(shifted(directions[line], isReversed ? 180 : 0)), [](Interval arc) {
        return arc.contains(180.0) ? 180 : std::min(arc.hi, (360.0 - arc).hi);
      });
    };
    bool gains = false;
    for (int first = 1; first < std::ssize(lines); ++first) {
      const auto [from, to] = lines[first].ends;
      const int apex = from == a ? to : from;
      const auto second = indices_.find(std::minmax(b, apex));
      if ((from != a && to != a) || apex == b || second == indices_.end()) {
        continue;
      }
      const Interval atApex =
          180.0 - Interval(widestAngle(first, apex < a)) - widestAngle(second->second, apex > b);
      const Interval sine = sin(std::min(atApex.lo, 90.0) * piInterval / 180.0);
      for (const int side : {first, second->second}) {
        if (atApex.lo > 0 && sine.lo > 0 && !lines[side].lengths.isBounded()) {
          lines[side].lengths.hi = (lines[base].lengths / sine).hi;
          gains = true;
        }
      }
    }
    co_return gains;
  }

private:
  struct Link {
    int from = 0;
    int to = 0;
    Arcs turn;
  };

  int lineOf(System& part, int a, int b) {
    if (a < 0) {
      return 0;
    }
    const auto [entry, isNew] =
        indices_.try_emplace(std::minmax(a, b), static_cast<int>(lines.size()));
    if (isNew) {
      const auto [from, to] = entry->first;
      const Expr x = stepBetween(part, from, to, 0);
      const Expr y = stepBetween(part, from, to, 1);
      lines.push_back({.x = x, .y = y, .length = hypot(x, y), .ends = entry->first});
    }
    return entry->second;
  }

  void link(System& part, const Turn& turn) {
    const auto [a, b, c, d] = turn.points;
    const int from = lineOf(part, a, b);
    const int to = lineOf(part, c, d);
    if (!lines[from].hasDirection || !lines[to].hasDirection || turn.degrees.isEmpty()) {
      return;
    }
    const double reversal = (a > b) != (c > d) ? 180 : 0;
    std::vector<Interval> angles{turn.degrees + reversal};
    if (turn.eitherWay) {
      angles.push_back(reversal - turn.degrees);
    }
    for (std::size_t i = angles.size(); turn.unoriented && i-- > 0;) {
      angles.push_back(angles[i] + 180.0);
    }
    links_.push_back({from, to, arcsOf(angles)});
  }

  std::map<std::pair<int, int>, int> indices_;
  std::vector<Link> links_;
};

} // namespace

Task<bool> turnsContradict(const System& part) {
  System copy = part;
  TurnNetwork network;
  co_await network.build(copy);
  for (int root = 0; root < std::min<int>(mostReferenceLines, std::ssize(network.lines)); ++root) {
    const std::vector<Arcs> directions = co_await network.directionsFrom(root);
    if (anyOf(directions, [](const Arcs& arcs) { return arcs.empty(); })) {
      co_return true;
    }
  }
  co_return false;
}

Task<> limitTriangulatedLengths(System& part) {
  TurnNetwork network;
  co_await network.build(part);
  const std::vector<TurnNetwork::Line> before = network.lines;
  std::vector<bool> isTried(before.size());
  int tries = 0;
  for (int base = 1; base < std::ssize(before) && tries < mostBases; ++base) {
    if (!isTried[base] && network.lines[base].hasDirection &&
        network.lines[base].lengths.isBounded()) {
      isTried[base] = true;
      ++tries;
      const bool gains = co_await network.boundTrianglesOn(base);
      base = gains ? 0 : base;
    }
  }
  for (std::size_t i = 1; i < before.size(); ++i) {
    if (const TurnNetwork::Line& line = network.lines[i]; line.lengths != before[i].lengths) {
      part.rows.push_back({.node = line.length.id,
                           .range = {.upper = Interval(line.lengths.hi)},
                           .shape = {{line.ends.first, line.ends.second}, true}});
    }
  }
}

} // namespace leeway
