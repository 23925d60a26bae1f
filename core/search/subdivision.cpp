#include "core/search/subdivision.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

bool precedes(std::span<const Interval> a, std::span<const Interval> b) {
  return std::lexicographical_compare(
      a.rbegin(), a.rend(), b.rbegin(), b.rend(),
      [](Interval x, Interval y) { return x.hi != y.hi ? x.hi < y.hi : x.lo < y.lo; });
}

void sortBoxes(std::vector<Box>& boxes, int sides) {
  sortStably(boxes, [&](const Box& a, const Box& b) {
    return precedes(std::span(a).first(sides), std::span(b).first(sides));
  });
}

std::optional<Gap> widestCut(const Box& box, std::span<const double> scale) {
  std::optional<Gap> best;
  std::pair<double, double> bestRank(0, 0);
  for (int i = 0; i < std::ssize(scale); ++i) {
    const double cut = cutPoint(box[i]);
    if (scale[i] == 0 || cut <= box[i].lo || cut >= box[i].hi) {
      continue;
    }
    // Among unbounded sides, the one that starts nearest, so that each gets its turn.
    const std::pair rank(box[i].width() / scale[i], -std::abs(cut));
    if (!best || rank > bestRank) {
      best = Gap{i, Interval(cut)};
      bestRank = rank;
    }
  }
  return best;
}

std::vector<Box> subdivide(const std::vector<Box>& boxes, std::span<const double> scale) {
  std::vector<Box> parts;
  for (const Box& box : boxes) {
    if (const auto cut = widestCut(box, scale)) {
      auto [lower, upper] = splitAt(box, *cut);
      parts.push_back(std::move(lower));
      parts.push_back(std::move(upper));
    } else {
      parts.push_back(box);
    }
  }
  sortBoxes(parts, static_cast<int>(scale.size()));
  return parts;
}

void addToClusters(std::vector<Box>& clusters, Box box, double reach) {
  const auto isNear = [&](Interval a, Interval b) {
    const double distance = std::max(a.lo, b.lo) - std::min(a.hi, b.hi);
    const double width = std::max(a.width(), b.width());
    return distance <= 0 || (std::isfinite(width) && distance <= reach * width);
  };
  const auto touches = [&](const Box& cluster) {
    return std::equal(cluster.begin(), cluster.end(), box.begin(), isNear);
  };
  for (auto next = findIf(clusters, touches); next != clusters.end();
       next = findIf(clusters, touches)) {
    widenToHold(box, *next);
    clusters.erase(next);
  }
  clusters.push_back(std::move(box));
}

double coveredWidth(std::span<const Box> boxes, int side) {
  std::vector<Box> shadows;
  for (const Box& box : boxes) {
    addToClusters(shadows, {box[side]});
  }
  return summedWidth(mapped(shadows, [](const Box& shadow) { return shadow.front(); }));
}

} // namespace leeway
