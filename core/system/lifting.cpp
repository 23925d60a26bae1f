#include "core/system/lifting.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/expr/patterns.hpp"
#include "core/expr/rewriter.hpp"
#include "core/lists/lists.hpp"
#include "core/model/sketch/geometry.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

/// Of an angle between two lines, or of a distance from a plane.
constexpr std::size_t mostPointsOfForm = 4;
/// Three spheres fix a point, so more planes than those among four say little that is new.
constexpr std::size_t mostSpheres = 4;

/// The graph shares equal nodes, so a form is found by building it again.
class Lifter {
public:
  Lifter(System part, double size)
      : system_(std::move(part)), size_(size), rewrite_(system_.graph),
        isRead_(system_.graph.size()), neighbours_(system_.points.size()) {
    for (const NodeId id : usedNodes(system_)) {
      isRead_[id] = true;
    }
  }

  Lifted run() {
    const int outputCount = static_cast<int>(system_.outputs.size());
    // An identity has no value where a point has none, and would rule such solutions out.
    const auto isInSpace = [&](const Point& point) {
      return point.outputs.size() == 3 && allOf(point.outputs, [&](int axis) {
               return system_.graph.isTotal(system_.outputs[axis].node);
             });
    };
    const bool inSpace = !system_.points.empty() && allOf(system_.points, isInSpace);
    std::vector<int> bounded = inSpace ? allIndices(outputCount) : std::vector(outputCount, -1);
    for (int output = 0; output < outputCount; ++output) {
      addCeilings(output);
      bounded.resize(system_.outputs.size(), output);
    }
    if (inSpace) {
      liftSpace();
    }
    return {compacted(system_), std::move(bounded)};
  }

private:
  using Arm = std::pair<int, int>;

  bool isRead(Expr value) const {
    return value.id < std::ssize(isRead_) && isRead_[value.id] &&
           !system_.graph.constantValue(value.id);
  }

  Vector vectorOf(Arm arm) {
    return mapped(allIndices(system_.points[arm.first].outputs.size()),
                  [&](int axis) { return stepBetween(system_, arm.first, arm.second, axis); });
  }

  /// Whether the node is the distance of the first point from the line or plane of the others.
  bool isDistanceFromRest(NodeId node, const std::vector<int>& points) {
    const Vector line = vectorOf({points[1], points[2]});
    const Vector arm = vectorOf({points[1], points[0]});
    Vector offset = cross(line, arm) / norm(line);
    if (points.size() == 4) {
      if (line.size() == 2) {
        return false;
      }
      const Vector normal = cross(line, vectorOf({points[1], points[3]}));
      offset = {dot(normal, arm) / norm(normal)};
    }
    return node == norm(offset).id || (offset.size() == 1 && node == offset[0].id);
  }

  /// Each is an arm's length times any share from -1 to 1.
  void addCeilings(int output) {
    const NodeId node = system_.outputs[output].node;
    std::vector<int> points = system_.outputs[output].shape.points;
    if (system_.outputs[output].kind != OutputKind::Measure || points.size() < 3 ||
        points.size() > mostPointsOfForm) {
      return;
    }
    sortStably(points);
    while (!isDistanceFromRest(node, points)) {
      if (!std::next_permutation(points.begin(), points.end())) {
        return;
      }
    }
    const Expr share = addVariable(system_, {.range = Range::between(-1, 1)});
    for (auto other = points.begin() + 1; other != points.end(); ++other) {
      system_.outputs.push_back(
          {.node = (share * norm(vectorOf({points[0], *other}))).id,
           .shape = {{std::min(points[0], *other), std::max(points[0], *other)}}});
    }
  }

  Expr sumOfSquares(Arm arm) {
    const Vector v = vectorOf(std::minmax(arm.first, arm.second));
    return sqr(v[0]) + sqr(v[1]) + sqr(v[2]);
  }

  /// The variable is the square over the size, so that it is a length like the others.
  Expr squareOf(Arm arm, bool isHeld) {
    const auto [from, to] = arm = std::minmax(int{arm.first}, int{arm.second});
    const Expr sum = sumOfSquares(arm);
    if (from == to || (system_.points[from].given && system_.points[to].given)) {
      return from == to ? sum.constant(0) : sum;
    }
    if (isHeld) {
      neighbours_[from].push_back(to);
      neighbours_[to].push_back(from);
    }
    if (!squares_.contains(arm)) {
      const Variable made{.range = {.lower = Interval(0)},
                          .drawn = drawnValueOf(system_, sum.id) / size_};
      const Expr square = size_ * addVariable(system_, made);
      squares_.emplace(arm, square);
      identities_.push_back(sum - square);
    }
    return squares_.at(arm);
  }

  Expr dotBySides(Arm u, Arm v, bool isHeld) {
    return 0.5 * (squareOf({u.first, v.second}, isHeld) + squareOf({u.second, v.first}, isHeld) -
                  squareOf({u.first, v.first}, isHeld) - squareOf({u.second, v.second}, isHeld));
  }

  bool isHeldIn(Expr value, Interval range) const {
    return range.contains(system_.graph.constantValue(value.id).value_or(Interval::entire())) ||
           anyOf(system_.rows, [&](const Row& row) {
             return (row.node == value.id && range.contains(row.range.outer())) ||
                    (row.node == (-value).id && range.contains(-row.range.outer()));
           });
  }

  /// Arms that point the same way, or opposite ways, are in proportion to their lengths. Their
  /// cross product, which says so, is no help to propagation.
  void addProportion(Arm u, Arm v, Expr product) {
    const Vector normal = cross(vectorOf(u), vectorOf(v));
    const auto isZero = [&](Expr part) { return isHeldIn(part, Interval(0)); };
    for (const double sign : {-1.0, 1.0}) {
      if (isHeldIn(product, Interval(0, infinity) * sign) && allOf(normal, isZero)) {
        const Vector miss =
            sqrt(squareOf(u, true)) * vectorOf(v) - (sign * sqrt(squareOf(v, true))) * vectorOf(u);
        appendAll(identities_, miss);
      }
    }
  }

  void liftForms(NodeId node, const Shape& shape, bool isHeld) {
    std::vector<Arm> arms;
    for (const int from : shape.points) {
      for (const int to : shape.points) {
        if (from != to && shape.points.size() <= mostPointsOfForm) {
          arms.emplace_back(from, to);
        }
      }
    }
    for (const Arm& u : arms) {
      if (const Expr length = norm(vectorOf(u)); isRead(length)) {
        rewrite_.replace(length.id, sqrt(squareOf(u, isHeld)).id);
      }
      for (const Arm& v : arms) {
        const Expr product = dot(vectorOf(u), vectorOf(v));
        const Expr angle = atan2(norm(cross(vectorOf(u), vectorOf(v))), product);
        if (isRead(angle)) {
          const Expr lengths = sqrt(squareOf(u, isHeld)) * sqrt(squareOf(v, isHeld));
          rewrite_.replace(angle.id, apply(Op::Acos, dotBySides(u, v, isHeld) / lengths).id);
        } else if (isHeld && isRead(product) &&
                   unsignedNode(system_.graph, product.id) == unsignedNode(system_.graph, node)) {
          identities_.push_back(product - dotBySides(u, v, isHeld));
          addProportion(u, v, product);
          return;
        }
      }
    }
  }

  /// With the points that are known better: those that are given, or declared before it.
  void addRadicalPlanes(int point) {
    std::vector<int> centres = neighbours_[point];
    sortUnique(centres);
    std::erase_if(centres, [&](int each) { return !system_.points[each].given && each > point; });
    centres.resize(std::min(centres.size(), mostSpheres));
    for (std::size_t i = 0; i < centres.size() && !system_.points[point].given; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const Arm a{centres[i], point};
        const Arm b{centres[j], point};
        identities_.push_back(dot(vectorOf(a) + vectorOf(b), vectorOf({a.first, b.first})) -
                              (squareOf(a, false) - squareOf(b, false)));
      }
    }
  }

  void liftSpace() {
    for (const Row& row : system_.rows) {
      liftForms(row.node, row.shape, true);
    }
    for (const Output& output : system_.outputs) {
      if (output.kind == OutputKind::Measure) {
        liftForms(output.node, output.shape, false);
      }
    }
    for (int point = 0; point < std::ssize(system_.points); ++point) {
      addRadicalPlanes(point);
    }
    for (Row& row : system_.rows) {
      row.node = rewrite_(row.node);
      row.guide = noNode;
    }
    for (Output& output : system_.outputs) {
      output.node = output.kind == OutputKind::Coordinate ? output.node : rewrite_(output.node);
    }
    std::set<NodeId> added;
    for (const Expr identity : identities_) {
      if (added.insert(identity.id).second && !system_.graph.constantValue(identity.id)) {
        system_.rows.push_back({.node = identity.id, .range = Range::exactly(Interval(0))});
      }
    }
  }

  System system_;
  double size_;
  Rewriter rewrite_;
  /// By the nodes of the part.
  std::vector<bool> isRead_;
  std::map<Arm, Expr> squares_;
  /// For each point, those whose distance from it a row reads.
  std::vector<std::vector<int>> neighbours_;
  /// Each is zero wherever the new variables are what they stand for.
  std::vector<Expr> identities_;
};

} // namespace

Lifted lifted(System part, double size) { return Lifter(std::move(part), size).run(); }

} // namespace leeway
