#include "web/editor/shapes/corners.hpp"

#include <map>

#include "core/lists/lists.hpp"
#include "core/model/text/number.hpp"
#include "web/editor/document/commands.hpp"

namespace leeway {
namespace {

/// Edges that meet at a smaller angle run on smoothly.
constexpr double leastCornerSine = 0.01;

/// One of the two edges that meet in a corner.
struct Arm {
  const FigureCurve* curve = nullptr;
  Path path;
  /// Which of its ends is the corner.
  int end = 0;
  /// In which it leaves the corner.
  Vec2 way;

  /// How far from the corner a position on its whole line or circle lies, along it.
  double setbackOf(Vec2 at) const {
    const double setback = end == 0 ? path.distanceTo(at) : path.length() - path.distanceTo(at);
    return setback < 0 && path.round ? setback + fullTurn * path.round->radius : setback;
  }
  Vec2 atSetback(double setback) const {
    return path.at(end == 0 ? setback : path.length() - setback);
  }
};

struct Corner {
  int point = -1;
  std::array<Arm, 2> arms;

  /// Positive if the second arm lies to the left of the first.
  double turn() const { return cross(arms[0].way, arms[1].way); }
};

/// Nothing unless exactly two edges end at the point, at an angle.
std::optional<Corner> cornerAt(const Pose& pose, int point) {
  std::vector<Arm> arms;
  for (const FigureCurve& curve : pose.figure.curves) {
    if (curve.endsAt(point) && !curve.construction) {
      const Path path = pose.path(curve);
      const int end = curve.from == point ? 0 : 1;
      arms.push_back(
          {&curve, path, end, end == 0 ? path.heading(0) : -path.heading(path.length())});
    }
  }
  if (arms.size() != 2 || std::abs(cross(arms[0].way, arms[1].way)) < leastCornerSine) {
    return std::nullopt;
  }
  return Corner{point, {arms[0], arms[1]}};
}

std::vector<Corner> cornersOf(const Pose& pose, const ToolInput& input) {
  std::vector<Corner> corners;
  for (const Snap& click : input.clicks) {
    const std::optional<Corner> corner = cornerAt(pose, click.point);
    if (!corner) {
      refuse("Pick a point at which just two edges meet, at an angle.");
    }
    corners.push_back(*corner);
  }
  return corners;
}

/// The arm's whole line or circle, moved to the left of the way in which it leaves the corner.
Path shiftedArm(const Arm& arm, double left) {
  if (!arm.path.round) {
    const Vec2 shift = leftOf(arm.way) * left;
    return {arm.path.from + shift, arm.path.to + shift, {}};
  }
  // An arc runs anticlockwise, so from its start its centre is on the left.
  const Circular& round = *arm.path.round;
  return Path::circle(round.centre, round.radius + (arm.end == 0 ? -left : left));
}

/// It is `radius` away from both arms, between them.
Vec2 filletCentre(const Corner& corner, double radius) {
  const double left = corner.turn() > 0 ? radius : -radius;
  const Arm& first = corner.arms[0];
  const std::array paths{shiftedArm(first, left), shiftedArm(corner.arms[1], -left)};
  const std::vector<Vec2> centres = crossings(paths[0], paths[1], 0);
  const auto vanishes = [](const Path& path) { return path.round && path.round->radius <= 0; };
  if (centres.empty() || vanishes(paths[0]) || vanishes(paths[1])) {
    refuse("This fillet is too large to touch both edges.");
  }
  return *std::min_element(centres.begin(), centres.end(), [&](Vec2 a, Vec2 b) {
    return std::abs(first.setbackOf(a)) < std::abs(first.setbackOf(b));
  });
}

/// The setback at which an arm is `distance` from the corner, as the crow flies.
double setbackAtChord(const Arm& arm, double distance) {
  if (!arm.path.round) {
    return distance;
  }
  const double diameter = 2 * arm.path.round->radius;
  if (distance >= diameter) {
    refuse("This chamfer is larger than the arc.");
  }
  return diameter * std::asin(distance / diameter);
}

/// The arm's far end; or, if an earlier fillet cut the arm short there, that fillet's corner.
int farEndOf(const Figure& figure, const Arm& arm, int corner) {
  const int end = arm.end == 0 ? arm.curve->to : arm.curve->from;
  for (const Annotation& annotation : figure.annotations) {
    const std::vector<int>& points = annotation.points;
    if (annotation.kind == AnnotationKind::Relation && annotation.text == "on" &&
        points.size() == 3 && points[0] == end && (points[1] == corner || points[2] == corner)) {
      return points[1] == corner ? points[2] : points[1];
    }
  }
  return end;
}

/// Cuts edges short, and sees that something is left of each.
class CornerCutter {
public:
  CornerCutter(ShapeWriter& writer, const char* noun) : writer_(writer), noun_(noun) {}

  /// The arm's new end. What is cut off stays as construction geometry.
  Vertex cut(const Corner& corner, int which, double setback) {
    const Arm& arm = corner.arms[which];
    const Vertex apex = writer_.vertex(corner.point);
    double& taken = taken_[arm.curve];
    taken += setback;
    if (!(setback > 0 && taken < arm.path.length() * (1 - 1e-6))) {
      refuse("This " + noun_ + " is too large: it needs " + formatNumber(std::abs(taken), 4) +
             " of " + titleOf(writer_.figure(), *arm.curve) + ", which is " +
             formatNumber(arm.path.length(), 4) + " long.");
    }
    Vertex end = writer_.point(arm.atSetback(setback));
    writer_.setEnd(*arm.curve, arm.end, end);
    if (arm.path.round) {
      // This arc's own equation keeps the corner on the circle.
      writer_.arc(apex, end, writer_.vertex(arm.curve->centre), arm.end == 0, true);
    } else {
      writer_.state(call("on", {end.name, farEnd(corner, which), apex.name}));
      writer_.line(end, apex, true);
    }
    writer_.preview.removed.push_back(writer_.preview.added.back());
    writer_.preview.added.pop_back();
    return end;
  }

  const std::string& farEnd(const Corner& corner, int arm) const {
    const Figure& figure = writer_.figure();
    return figure.points[farEndOf(figure, corner.arms[arm], corner.point)].name;
  }

private:
  ShapeWriter& writer_;
  std::string noun_;
  std::map<const FigureCurve*, double> taken_;
};

} // namespace

std::vector<int> cornersAmong(const Pose& pose, const std::vector<int>& lines) {
  const auto chosen = [&](int line) { return isIn(lines, line); };
  std::vector<int> corners;
  for (const int point : pointsOfLines(pose.figure, lines)) {
    const std::optional<Corner> corner = cornerAt(pose, point);
    if (corner && (chosen(pose.figure.points[point].line) ||
                   (chosen(corner->arms[0].curve->line) && chosen(corner->arms[1].curve->line)))) {
      corners.push_back(point);
    }
  }
  return corners;
}

double usualCornerSize(const Pose& pose, const ToolInput& input) {
  constexpr double shareOfArm = 0.4;
  double size = infinity;
  for (const Corner& corner : cornersOf(pose, input)) {
    const double halfTangent =
        std::abs(corner.turn()) / (1 + dot(corner.arms[0].way, corner.arms[1].way));
    for (const Arm& arm : corner.arms) {
      const double room =
          std::min(arm.path.length(), arm.path.round ? arm.path.round->radius : infinity);
      size = std::min(size, shareOfArm * room * std::min(1.0, halfTangent));
    }
  }
  return roundNumberBelow(std::max(size, 1e-100));
}

void writeFillet(ShapeWriter& writer, const ToolInput& input) {
  const double radius = input.valueOr(0, usualCornerSize(writer.pose(), input));
  CornerCutter cutter(writer, "fillet");
  for (const Corner& corner : cornersOf(writer.pose(), input)) {
    const Vec2 centre = filletCentre(corner, radius);
    const std::array ends{cutter.cut(corner, 0, corner.arms[0].setbackOf(centre)),
                          cutter.cut(corner, 1, corner.arms[1].setbackOf(centre))};
    const std::string name = writer.arc(ends[0], ends[1], writer.point(centre), corner.turn() < 0);
    for (int i = 0; i < 2; ++i) {
      if (corner.arms[i].path.round) {
        writer.touch(name, centre, *corner.arms[i].curve, ends[i].at);
      } else {
        writer.state(call("tangent", {name, cutter.farEnd(corner, i), ends[i].name}));
      }
    }
    writer.dimensionRadius(name, input.typed[0]);
  }
}

void writeChamfer(ShapeWriter& writer, const ToolInput& input) {
  const double size = input.valueOr(0, usualCornerSize(writer.pose(), input));
  CornerCutter cutter(writer, "chamfer");
  for (const Corner& corner : cornersOf(writer.pose(), input)) {
    const std::array ends{cutter.cut(corner, 0, setbackAtChord(corner.arms[0], size)),
                          cutter.cut(corner, 1, setbackAtChord(corner.arms[1], size))};
    writer.line(ends[0], ends[1]);
    for (const Vertex& end : ends) {
      writer.dimension(call("distance", {writer.vertex(corner.point).name, end.name}),
                       input.typed[0]);
    }
  }
}

} // namespace leeway
