#include "core/system/gauge.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/expr/expr.hpp"
#include "core/lists/lists.hpp"
#include "core/system/part.hpp"
#include "core/system/symmetry.hpp"

namespace leeway {

namespace {

using Triple = Gauge::Triple;

double dotProduct(const Triple& a, const Triple& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

Triple crossProduct(const Triple& a, const Triple& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

Triple unit(const Triple& a) {
  const double length = std::sqrt(dotProduct(a, a));
  return {a[0] / length, a[1] / length, a[2] / length};
}

bool isOfShape(const Shape& shape) { return shape.rigid || shape.points.empty(); }

class GaugeBuilder {
public:
  GaugeBuilder(const System& part, const std::vector<int>& first)
      : part_(part), drawn_(outputsAt(part, drawnValues(part))),
        order_(first), gauge_{part, std::vector<bool>(part.outputs.size(), true)} {
    std::vector<bool> read(part.points.size());
    for (const Row& row : part.rows) {
      for (const int point : row.shape.points) {
        if (!read[point]) {
          order_.push_back(point);
        }
        read[point] = true;
      }
    }
  }

  std::optional<Gauge> run() {
    const auto isFree = [&](int point) { return !part_.points[point].given; };
    const auto free = findIf(order_, isFree);
    if (free == order_.end()) {
      return std::nullopt;
    }
    const auto given = std::find_if_not(order_.begin(), order_.end(), isFree);
    const int pivot = given != order_.end() ? *given : *free;
    const bool turns = allOf(order_, [&](int p) { return isFree(p) || p == pivot; }) &&
                       allOf(part_.rows, [](const Row& row) { return isOfShape(row.shape); }) &&
                       givenPointsAreIndependent(part_);
    for (int axis = 0; axis < axes(); ++axis) {
      stopSliding(*free, axis);
    }
    // A turn about a given point would undo a slide.
    if (turns && (isFree(pivot) || gauge_.system.rows.size() == part_.rows.size())) {
      stopTurning(pivot);
      stopScaling(pivot);
    }
    if (gauge_.system.rows.size() == part_.rows.size()) {
      return std::nullopt;
    }
    return std::move(gauge_);
  }

private:
  int axes() const { return static_cast<int>(part_.points.front().outputs.size()); }

  Expr coordinate(int point, int axis) { return coordinateOf(gauge_.system, point, axis); }

  Triple drawnStep(int from, int to) const {
    Triple step{};
    for (int axis = 0; axis < axes(); ++axis) {
      step[axis] =
          drawn_[part_.points[to].outputs[axis]] - drawn_[part_.points[from].outputs[axis]];
    }
    return step;
  }

  Expr along(int axis, int from, int to) { return stepBetween(gauge_.system, from, to, axis); }

  void hold(NodeId node, double value) {
    gauge_.system.rows.push_back({.node = node, .range = Range::exactly(Interval(value))});
  }

  void addArm(NodeId node) {
    gauge_.system.rows.push_back({.node = node, .range = {.lower = Interval(0)}});
    gauge_.system.outputs.push_back({.node = node});
  }

  void stopSliding(int point, int axis) {
    const std::vector<Interval> shifts = shiftsAlong(part_, axis);
    const auto stays = [&](const auto& item) { return shifts[item.node] == Interval(0); };
    if (allOf(part_.rows, stays)) {
      hold(coordinate(point, axis).id, drawn_[part_.points[point].outputs[axis]]);
      for (std::size_t i = 0; i < part_.outputs.size(); ++i) {
        gauge_.keeps[i] = gauge_.keeps[i] && stays(part_.outputs[i]);
      }
    }
  }

  /// The first free point for which `reach` is not nearly zero, or -1.
  template <class Reach> int firstWith(Reach reach) const {
    const double longest = highestOf(order_, reach);
    const auto found = findIf(order_, [&](int point) {
      return !part_.points[point].given && reach(point) > 1e-4 * longest;
    });
    return found == order_.end() ? -1 : *found;
  }

  /// A turn about the pivot can always bring one point onto the x axis through it, and in space a
  /// second into the plane of x and y.
  void stopTurning(int pivot) {
    const int tip =
        firstWith([&](int p) { return dotProduct(drawnStep(pivot, p), drawnStep(pivot, p)); });
    if (tip < 0) {
      return;
    }
    const Triple ray = unit(drawnStep(pivot, tip));
    Triple normal{0, 0, 1};
    if (axes() == 3) {
      const auto normalTo = [&](int p) { return crossProduct(ray, drawnStep(pivot, p)); };
      const int side = firstWith([&](int p) { return dotProduct(normalTo(p), normalTo(p)); });
      const bool spans =
          side >= 0 && std::abs(dotProduct(unit(drawnStep(pivot, side)), ray)) < 0.9999;
      const Triple aside = std::abs(ray[0]) < 0.5 ? Triple{1, 0, 0} : Triple{0, 1, 0};
      normal = unit(spans ? normalTo(side) : crossProduct(ray, aside));
      hold(along(2, pivot, tip).id, 0);
      if (spans) {
        hold(along(2, pivot, side).id, 0);
        addArm(along(1, pivot, side).id);
      }
    }
    hold(along(1, pivot, tip).id, 0);
    addArm(along(0, pivot, tip).id);
    turnDrawing(pivot, {ray, crossProduct(normal, ray), normal});
    for (std::size_t i = 0; i < part_.outputs.size(); ++i) {
      const Output& output = part_.outputs[i];
      const std::vector<int>& points = output.shape.points;
      gauge_.keeps[i] = gauge_.keeps[i] && output.kind != OutputKind::Coordinate &&
                        isOfShape(output.shape) &&
                        allOf(points, [&](int p) { return !part_.points[p].given || p == pivot; });
    }
  }

  void turnDrawing(int pivot, const std::array<Triple, 3>& basis) {
    gauge_.basis = basis;
    for (int axis = 0; axis < axes(); ++axis) {
      gauge_.centre[axis] = drawn_[part_.points[pivot].outputs[axis]];
    }
    for (int point = 0; point < std::ssize(part_.points); ++point) {
      for (int axis = 0; axis < axes() && !part_.points[point].given; ++axis) {
        gauge_.system.variables[coordinate(point, axis).id].drawn =
            gauge_.centre[axis] + dotProduct(basis[axis], drawnStep(pivot, point));
      }
    }
  }

  /// A line that an angle reads has a length in every solution, so it can be given any other.
  void stopScaling(int pivot) {
    const auto angle = findIf(part_.rows, [](const Row& row) {
      return row.turn && !row.turn->unoriented && row.turn->points[0] >= 0;
    });
    if (angle == part_.rows.end() || gauge_.system.outputs.size() == part_.outputs.size()) {
      return;
    }
    const std::vector<double> degrees = degreesAbout(part_, pivot);
    const auto ignoresScale = [&](const Row& row) {
      const auto isZero = [](std::optional<Interval> end) { return !end || *end == Interval(0); };
      return degrees[row.node] == 0 ||
             (!std::isnan(degrees[row.node]) && isZero(row.range.lower) && isZero(row.range.upper));
    };
    const int from = angle->turn->points[0];
    const int to = angle->turn->points[1];
    const double length = std::sqrt(dotProduct(drawnStep(from, to), drawnStep(from, to)));
    if (length > 0 && allOf(part_.rows, ignoresScale)) {
      hold(hypot(along(0, from, to), along(1, from, to)).id, length);
      for (std::size_t i = 0; i < part_.outputs.size(); ++i) {
        gauge_.keeps[i] = gauge_.keeps[i] && degrees[part_.outputs[i].node] == 0;
      }
    }
  }

  const System& part_;
  std::vector<double> drawn_;
  std::vector<int> order_;
  Gauge gauge_;
};

} // namespace

std::vector<double> Gauge::turnedBack(const std::vector<double>& variables) const {
  std::vector<double> turned = variables;
  for (const Point& point : system.points) {
    const auto variableOf = [&](std::size_t axis) {
      return system.outputs[point.outputs[axis]].node;
    };
    for (std::size_t axis = 0; axis < point.outputs.size() && !point.given; ++axis) {
      turned[variableOf(axis)] = centre[axis];
      for (std::size_t own = 0; own < point.outputs.size(); ++own) {
        turned[variableOf(axis)] += basis[own][axis] * (variables[variableOf(own)] - centre[own]);
      }
    }
  }
  return turned;
}

std::optional<Gauge> gaugeOf(const System& part, const std::vector<int>& first) {
  return GaugeBuilder(part, first).run();
}

std::optional<Gauge> gaugeOfShape(const System& part, int measure) {
  const Shape& shape = part.outputs[measure].shape;
  if (!shape.rigid) {
    return std::nullopt;
  }
  const auto holdsInPlace = [&](int point) {
    return part.points[point].given && !isIn(shape.points, point);
  };
  System loose = part;
  std::erase_if(loose.rows, [&](const Row& row) {
    return !isOfShape(row.shape) || anyOf(row.shape.points, holdsInPlace);
  });
  return gaugeOf(loose, shape.points);
}

} // namespace leeway
