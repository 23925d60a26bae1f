#include "core/analysis/bounds/frame.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/analysis/nominal.hpp"
#include "core/analysis/search/part.hpp"
#include "core/expr/expr.hpp"
#include "core/expr/rules.hpp"

namespace leeway {

namespace {

using Vector = std::array<double, 3>;

double dotProduct(const Vector& a, const Vector& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

Vector crossProduct(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

Vector unit(const Vector& a) {
  const double length = std::sqrt(dotProduct(a, a));
  return {a[0] / length, a[1] / length, a[2] / length};
}

bool isOfShape(const Shape& shape) { return shape.rigid || shape.points.empty(); }

/// For each node, its change when all free points move by 1 along an axis: a single number where
/// that is proven to be the same everywhere.
std::vector<Interval> shiftsAlong(const System& part, int axis) {
  const Graph& graph = part.graph;
  std::vector<Interval> shifts(graph.size(), Interval(0));
  for (const Point& point : part.points) {
    if (!point.given) {
      shifts[part.outputs[point.outputs[axis]].node] = Interval(1);
    }
  }
  for (NodeId id = 0; id < graph.size(); ++id) {
    const Node& node = graph[id];
    if (arity(node.op) == 0) {
      continue;
    }
    const Interval a = shifts[node.a];
    const Interval b = shifts[secondOf(node)];
    const std::optional<Interval> constantA = graph.constantValue(node.a);
    const std::optional<Interval> constantB = graph.constantValue(secondOf(node));
    if (a == Interval(0) && b == Interval(0)) {
      continue;
    }
    if (node.op == Op::Add || node.op == Op::Sub || node.op == Op::Neg) {
      shifts[id] = valueOf(node, a, b);
    } else if ((node.op == Op::Mul && constantA) ||
               ((node.op == Op::Mul || node.op == Op::Div) && constantB)) {
      shifts[id] = valueOf(node, constantA.value_or(a), constantB.value_or(b));
    } else {
      shifts[id] = Interval::entire();
    }
  }
  return shifts;
}

class FrameBuilder {
public:
  FrameBuilder(const System& part, const std::vector<int>& first)
      : part_(part), drawn_(outputsAt(part, drawnValues(part))),
        order_(first), frame_{part, std::vector<bool>(part.outputs.size(), true)} {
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

  std::optional<Frame> run() {
    const auto isFree = [&](int point) { return !part_.points[point].given; };
    const auto free = std::find_if(order_.begin(), order_.end(), isFree);
    if (free == order_.end()) {
      return std::nullopt;
    }
    const auto given = std::find_if_not(order_.begin(), order_.end(), isFree);
    const int pivot = given != order_.end() ? *given : *free;
    const bool turns =
        std::all_of(order_.begin(), order_.end(), [&](int p) { return isFree(p) || p == pivot; }) &&
        std::all_of(part_.rows.begin(), part_.rows.end(),
                    [](const Row& row) { return isOfShape(row.shape); }) &&
        givenPointsAreIndependent(part_);
    for (int axis = 0; axis < axes(); ++axis) {
      stopSliding(*free, axis);
    }
    // A turn about a given point would undo a slide.
    if (turns && (isFree(pivot) || frame_.system.rows.size() == part_.rows.size())) {
      stopTurning(pivot);
    }
    if (frame_.system.rows.size() == part_.rows.size()) {
      return std::nullopt;
    }
    return std::move(frame_);
  }

private:
  int axes() const { return static_cast<int>(part_.points.front().outputs.size()); }

  Expr coordinate(int point, int axis) {
    return {&frame_.system.graph, part_.outputs[part_.points[point].outputs[axis]].node};
  }

  Vector drawnStep(int from, int to) const {
    Vector step{};
    for (int axis = 0; axis < axes(); ++axis) {
      step[axis] =
          drawn_[part_.points[to].outputs[axis]] - drawn_[part_.points[from].outputs[axis]];
    }
    return step;
  }

  NodeId along(const Vector& direction, int from, int to) {
    Expr sum = coordinate(from, 0).constant(0.0);
    for (int axis = 0; axis < axes(); ++axis) {
      sum = sum + direction[axis] * (coordinate(to, axis) - coordinate(from, axis));
    }
    return sum.id;
  }

  void hold(NodeId node, double value) {
    frame_.system.rows.push_back({.node = node, .range = Range::exactly(Interval(value))});
  }

  void addArm(NodeId node) {
    frame_.system.rows.push_back({.node = node, .range = {.lower = Interval(0)}});
    frame_.system.outputs.push_back({.node = node});
  }

  void stopSliding(int point, int axis) {
    const std::vector<Interval> shifts = shiftsAlong(part_, axis);
    const auto stays = [&](const auto& item) { return shifts[item.node] == Interval(0); };
    if (std::all_of(part_.rows.begin(), part_.rows.end(), stays)) {
      hold(coordinate(point, axis).id, drawn_[part_.points[point].outputs[axis]]);
      for (std::size_t i = 0; i < part_.outputs.size(); ++i) {
        frame_.keeps[i] = frame_.keeps[i] && stays(part_.outputs[i]);
      }
    }
  }

  /// The first free point for which `reach` is not nearly zero, or -1.
  template <class Reach> int firstWith(Reach reach) const {
    double longest = 0;
    for (const int point : order_) {
      longest = std::max(longest, reach(point));
    }
    const auto found = std::find_if(order_.begin(), order_.end(), [&](int point) {
      return !part_.points[point].given && reach(point) > 1e-4 * longest;
    });
    return found == order_.end() ? -1 : *found;
  }

  /// A turn about the pivot can always bring one point onto a chosen ray, and in space a second
  /// into a chosen half-plane through that ray.
  void stopTurning(int pivot) {
    const int tip =
        firstWith([&](int p) { return dotProduct(drawnStep(pivot, p), drawnStep(pivot, p)); });
    if (tip < 0) {
      return;
    }
    const Vector ray = unit(drawnStep(pivot, tip));
    Vector normal{0, 0, 1};
    if (axes() == 3) {
      const auto normalTo = [&](int p) { return crossProduct(ray, drawnStep(pivot, p)); };
      const int side = firstWith([&](int p) { return dotProduct(normalTo(p), normalTo(p)); });
      const bool spans =
          side >= 0 && std::abs(dotProduct(unit(drawnStep(pivot, side)), ray)) < 0.9999;
      normal = unit(
          spans ? normalTo(side)
                : crossProduct(ray, std::abs(ray[0]) < 0.5 ? Vector{1, 0, 0} : Vector{0, 1, 0}));
      hold(along(normal, pivot, tip), 0);
      if (spans) {
        hold(along(normal, pivot, side), 0);
        addArm(along(crossProduct(normal, ray), pivot, side));
      }
    }
    hold(along(crossProduct(normal, ray), pivot, tip), 0);
    addArm(along(ray, pivot, tip));
    for (std::size_t i = 0; i < part_.outputs.size(); ++i) {
      const Output& output = part_.outputs[i];
      const std::vector<int>& points = output.shape.points;
      frame_.keeps[i] = frame_.keeps[i] && output.kind != OutputKind::Coordinate &&
                        isOfShape(output.shape) &&
                        std::all_of(points.begin(), points.end(),
                                    [&](int p) { return !part_.points[p].given || p == pivot; });
    }
  }

  const System& part_;
  std::vector<double> drawn_;
  std::vector<int> order_;
  Frame frame_;
};

} // namespace

std::optional<Frame> frameOf(const System& part, const std::vector<int>& first) {
  return FrameBuilder(part, first).run();
}

std::optional<Frame> frameOfShape(const System& part, int measure) {
  const Shape& shape = part.outputs[measure].shape;
  if (!shape.rigid) {
    return std::nullopt;
  }
  const auto holdsInPlace = [&](int point) {
    return part.points[point].given &&
           std::count(shape.points.begin(), shape.points.end(), point) == 0;
  };
  System loose = part;
  std::erase_if(loose.rows, [&](const Row& row) {
    return !isOfShape(row.shape) ||
           std::any_of(row.shape.points.begin(), row.shape.points.end(), holdsInPlace);
  });
  return frameOf(loose, shape.points);
}

} // namespace leeway
