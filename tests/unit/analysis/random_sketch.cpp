#include "tests/unit/analysis/random_sketch.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/core.h>

namespace leeway::solving {

namespace {

constexpr int pathCount = 5;
constexpr int pathSteps = 24;
constexpr double degreesPerRadian = 180 / std::numbers::pi;

/// `p` in the frame in which a is 0 and b lies on the positive real axis.
std::complex<double> seenFrom(std::complex<double> p, std::complex<double> a,
                              std::complex<double> b) {
  return (p - a) / (b - a) * std::abs(b - a);
}

} // namespace

RandomSketch::RandomSketch(unsigned seed)
    : random_(seed), amplitude_(std::pow(10, uniform(-2.5, 0.3))), poses_(pathCount * pathSteps) {
  const int given = below(4);
  for (int i = 0; i < 3; ++i) {
    const Place start(30 * i + below(9), 35 * (i % 2) + below(9));
    const double unit = i < given && below(3) > 0 ? 0 : 1;
    const std::vector<double> x = wandering(start.real(), unit);
    const std::vector<double> y = wandering(start.imag(), unit);
    addPoint("", [&](const Pose& /*pose*/, int k) { return Place(x[k], y[k]); });
    if (i < given) {
      givenPlaces_.back() =
          fmt::format("({0} ± {2}, {1} ± {2})", start.real(), start.imag(), unit * amplitude_);
    }
  }
  for (int count = 1 + below(4); count > 0; --count) {
    addConstruction();
  }
  for (int count = below(3 * givenPlaces_.size() + 3); count > 0; --count) {
    addDimension();
  }
  while (measures_.size() < 2) {
    if (Quantity quantity = randomQuantity(); !quantity.text.starts_with("direction")) {
      statements_ += fmt::format("measure m{} = {};", measures_.size(), quantity.text);
      measures_.push_back(std::move(quantity));
    }
  }
}

double RandomSketch::uniform(double lo, double hi) { return lo + (hi - lo) * random_() / 0x1p32; }

int RandomSketch::below(std::size_t count) { return static_cast<int>(random_() % count); }

std::vector<double> RandomSketch::wandering(double start, double unit) {
  std::vector<double> values;
  for (int path = 0; path < pathCount; ++path) {
    const double way = unit * amplitude_ * uniform(-1, 1);
    for (int step = 0; step < pathSteps; ++step) {
      values.push_back(start + way * step / pathSteps);
    }
  }
  return values;
}

int RandomSketch::pointApartFrom(int other) {
  for (;;) {
    const int point = below(givenPlaces_.size());
    if (std::all_of(poses_.begin(), poses_.end(), [&](const Pose& pose) {
          return std::abs(pose.points[point] - pose.points[other]) > 8;
        })) {
      return point;
    }
  }
}

template <class Where> void RandomSketch::addPoint(const std::string& relation, Where where) {
  for (int k = 0; k < std::ssize(poses_); ++k) {
    poses_[k].points.push_back(where(poses_[k], k));
  }
  givenPlaces_.emplace_back();
  statements_ += relation + ";";
}

template <class Radius>
void RandomSketch::addCircle(int centre, const std::string& relation, Radius radius) {
  for (int k = 0; k < std::ssize(poses_); ++k) {
    poses_[k].radii.push_back(radius(poses_[k], k));
  }
  statements_ += fmt::format("circle K{} around P{} radius near {};{};", centres_.size(), centre,
                             poses_.front().radii.back(), relation);
  centres_.push_back(centre);
}

void RandomSketch::addConstruction() {
  const int n = static_cast<int>(givenPlaces_.size());
  const int a = below(n);
  const int b = pointApartFrom(a);
  const int c = below(n);
  const double length = 12 + below(30);
  const double heading = below(360);
  const std::vector<double> t = wandering(length);
  const std::vector<double> turn = wandering(heading / degreesPerRadian, 0.05);
  const auto along = [&](const Pose& p) {
    return (p.points[b] - p.points[a]) / std::abs(p.points[b] - p.points[a]);
  };
  const auto add = [&](const char* relation, auto where) {
    addPoint(fmt::format(fmt::runtime(relation), n, a, b, c, length, heading), where);
  };
  switch (below(14)) {
  case 0:
    return add("horizontal(P{1}, P{0})", [&](const Pose& p, int k) { return p.points[a] + t[k]; });
  case 1:
    return add("vertical(P{1}, P{0})",
               [&](const Pose& p, int k) { return p.points[a] - Place(0, t[k]); });
  case 2:
    return add("perpendicular(P{1}, P{2}, P{3}, P{0})",
               [&](const Pose& p, int k) { return p.points[c] + along(p) * Place(0, t[k]); });
  case 3:
    return add("parallel(P{1}, P{2}, P{3}, P{0})",
               [&](const Pose& p, int k) { return p.points[c] - along(p) * t[k]; });
  case 4:
    return add("coincident(P{1}, P{0})", [&](const Pose& p, int /*k*/) { return p.points[a]; });
  case 5:
    return add("midpoint(P{0}, P{1}, P{2})",
               [&](const Pose& p, int /*k*/) { return (p.points[a] + p.points[b]) / 2.0; });
  case 6:
    return add("symmetric(P{3}, P{0}, P{1}, P{2})", [&](const Pose& p, int /*k*/) {
      return p.points[a] + along(p) * std::conj(seenFrom(p.points[c], p.points[a], p.points[b]));
    });
  case 7:
    return add("on(P{0}, P{1}, P{2})",
               [&](const Pose& p, int k) { return p.points[a] - along(p) * t[k]; });
  case 8:
    return add("distance(P{1}, P{0}) = {4}",
               [&](const Pose& p, int k) { return p.points[a] + std::polar(length, turn[k]); });
  case 9:
    return add("direction(P{1}, P{0}) = {5}", [&](const Pose& p, int k) {
      return p.points[a] + std::polar(t[k], heading / degreesPerRadian);
    });
  case 10:
    return add("arc P{2} P{0} around P{1}", [&](const Pose& p, int k) {
      return p.points[a] + (p.points[b] - p.points[a]) * std::polar(1.0, turn[k]);
    });
  default:
    return addCircleConstruction(a, b, pointApartFrom(b));
  }
}

void RandomSketch::addCircleConstruction(int a, int b, int c) {
  const int k = static_cast<int>(centres_.size());
  const auto offset = [=](const Pose& p, int /*k*/) {
    return std::abs(seenFrom(p.points[a], p.points[b], p.points[c]).imag());
  };
  if (below(2) == 0 &&
      std::all_of(poses_.begin(), poses_.end(), [&](const Pose& p) { return offset(p, 0) > 2; })) {
    addCircle(a, fmt::format("tangent(K{}, P{}, P{})", k, b, c), offset);
  } else {
    addCircle(a, fmt::format("on(P{}, K{})", b, k),
              [&](const Pose& p, int /*k*/) { return std::abs(p.points[b] - p.points[a]); });
  }
  const std::vector<double> radius = wandering(6);
  const std::vector<double> turn = wandering(uniform(0, 6), 0.05);
  const bool concentric = below(3) == 0;
  hasTouchingCircles_ = hasTouchingCircles_ || !concentric;
  addPoint("", [&](const Pose& p, int i) {
    return p.points[a] + std::polar(concentric ? 0 : p.radii[k] + radius[i], turn[i]);
  });
  addCircle(static_cast<int>(givenPlaces_.size()) - 1,
            fmt::format("{}(K{}, K{})", concentric ? "concentric" : "tangent", k, k + 1),
            [&](const Pose& /*pose*/, int i) { return radius[i]; });
}

RandomSketch::Quantity RandomSketch::randomQuantity() {
  const int a = below(givenPlaces_.size());
  const int b = pointApartFrom(a);
  const int c = pointApartFrom(b);
  const int d = pointApartFrom(c);
  const auto named = [&](const char* text) { return fmt::format(fmt::runtime(text), a, b, c, d); };
  const auto line = [](const Pose& p, int from, int to) { return p.points[to] - p.points[from]; };
  const auto offset = [=](const Pose& p) {
    return seenFrom(p.points[a], p.points[b], p.points[c]).imag();
  };
  const Place drawn = line(poses_.front(), a, b);
  switch (below(centres_.empty() ? 11 : 12)) {
  case 0:
    return {named("distance(P{0}, P{1}, P{2})"),
            [=](const Pose& p) { return std::abs(offset(p)); }};
  case 1:
    return {named("offset(P{0}, P{1}, P{2})"), offset};
  case 2:
    return {named("angle(P{0}, P{1}, P{2})"), [=](const Pose& p) {
              return std::abs(std::arg(line(p, b, c) / line(p, b, a))) * degreesPerRadian;
            }};
  case 3:
    return {named("angle(P{0}, P{1}, P{2}, P{3})"), [=](const Pose& p) {
              return std::abs(std::arg(line(p, c, d) / line(p, a, b))) * degreesPerRadian;
            }};
  case 4:
    return {named("direction(P{0}, P{1})"), [=](const Pose& p) {
              return (std::arg(drawn) + std::arg(line(p, a, b) / drawn)) * degreesPerRadian;
            }};
  case 5:
    return {named("P{0}.x"), [=](const Pose& p) { return p.points[a].real(); }};
  case 6:
    return {named("P{1}.y - P{0}.y"), [=](const Pose& p) { return line(p, a, b).imag(); }};
  case 11: {
    const int circle = below(centres_.size());
    return {fmt::format("K{}.r", circle), [=](const Pose& p) { return p.radii[circle]; }};
  }
  default:
    return {named("distance(P{0}, P{1})"), [=](const Pose& p) { return std::abs(line(p, a, b)); }};
  }
}

void RandomSketch::addDimension() {
  Quantity quantity = randomQuantity();
  const double drawn = quantity.of(poses_.front());
  quantity.lo = quantity.hi = drawn;
  double largestStep = 0;
  for (std::size_t k = 1; k < poses_.size(); ++k) {
    const double value = quantity.of(poses_[k]);
    quantity.lo = std::min(quantity.lo, value);
    quantity.hi = std::max(quantity.hi, value);
    largestStep = std::max(largestStep,
                           k % pathSteps == 0 ? 0 : std::abs(value - quantity.of(poses_[k - 1])));
  }
  // Between two poses a path may stray by a part of a step.
  quantity.lo -= largestStep / 2 + 1e-6;
  quantity.hi += largestStep / 2 + 1e-6;
  const int form = quantity.text.starts_with("direction") ? 1 + below(7) : below(8);
  if (form == 0) {
    statements_ += fmt::format("{} <= {};", quantity.text, quantity.hi);
    quantity.lo = -HUGE_VAL;
  } else if (form < 4) {
    statements_ += fmt::format("{} = [{}, {}];", quantity.text, quantity.lo, quantity.hi);
  } else {
    statements_ +=
        fmt::format("{} = [{}, {}, {}];", quantity.text, quantity.lo, drawn, quantity.hi);
  }
  dimensions_.push_back(std::move(quantity));
}

std::string RandomSketch::text(double scatter) {
  std::string text;
  for (std::size_t i = 0; i < givenPlaces_.size(); ++i) {
    const Place place = poses_.front().points[i] + std::polar(scatter, uniform(0, 7));
    text += givenPlaces_[i].empty()
                ? fmt::format("point P{} near ({}, {});", i, place.real(), place.imag())
                : fmt::format("point P{} at {};", i, givenPlaces_[i]);
  }
  return text + statements_;
}

std::vector<RandomSketch::Values> RandomSketch::knownSolutions() const {
  std::vector<Values> solutions;
  for (std::size_t k = pathSteps - 1; k < poses_.size(); k += pathSteps) {
    const Pose& pose = poses_[k];
    Values& values = solutions.emplace_back();
    for (std::size_t i = 0; i < pose.points.size(); ++i) {
      values[fmt::format("P{}.x", i)] = pose.points[i].real();
      values[fmt::format("P{}.y", i)] = pose.points[i].imag();
    }
    for (std::size_t i = 0; i < pose.radii.size(); ++i) {
      values[fmt::format("K{}.r", i)] = pose.radii[i];
    }
    for (std::size_t i = 0; i < measures_.size(); ++i) {
      values[fmt::format("m{}", i)] = measures_[i].of(pose);
    }
  }
  return solutions;
}

double RandomSketch::worstMiss(const Values& values) const {
  Pose pose = poses_.front();
  for (std::size_t i = 0; i < pose.points.size(); ++i) {
    pose.points[i] = {values.at(fmt::format("P{}.x", i)), values.at(fmt::format("P{}.y", i))};
  }
  for (std::size_t i = 0; i < pose.radii.size(); ++i) {
    pose.radii[i] = values.at(fmt::format("K{}.r", i));
  }
  double worst = 0;
  for (const Quantity& dimension : dimensions_) {
    worst = std::max({worst, dimension.lo - dimension.of(pose), dimension.of(pose) - dimension.hi});
  }
  return worst;
}

} // namespace leeway::solving
