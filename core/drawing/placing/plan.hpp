#pragma once

#include <map>
#include <set>
#include <utility>

#include "core/drawing/placing/interior.hpp"
#include "core/drawing/placing/shapes.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

/// In points. A circle of a larger radius has room for labels and leaders inside it.
inline constexpr double largestHole = 70;

/// Chooses the shapes in which a figure's annotations appear.
class ShapePlanner {
public:
  /// Shapes are measured from `origin`, with `scale` points for a model unit.
  ShapePlanner(const Pose& pose, Vec2 origin, double scale);

  Vec2 point(int index) const { return (pose_.point(index) - origin_) * scale_; }
  Path path(const FigureCurve& curve) const;

  /// One shape, or for a relation between two things one at each. None if the drawing shows it.
  std::vector<MarkShape> shapesOf(const Annotation& annotation);

private:
  bool joined(int a, int b) const { return segments_.count(std::minmax(a, b)) != 0; }
  Circular circle(const Annotation& annotation, int which) const;
  MarkShape dimension(const Annotation& annotation) const;
  LeaderShape note(const Annotation& annotation) const;
  MarkShape gap(const Annotation& annotation) const;
  LeaderShape leaderTo(const FigureCurve& curve) const;
  bool isInMaterial(Vec2 at) const { return interior_.contains(origin_ + at / scale_); }
  std::optional<Vec2> openSide(Vec2 a, Vec2 b) const;
  bool showsAsDashes(const Annotation& annotation) const;
  MarkShape angle(const Annotation& annotation) const;
  std::vector<MarkShape> relation(const Annotation& annotation);
  std::optional<CornerShape> corner(const std::vector<int>& points) const;
  Vec2 contact(const Annotation& annotation) const;

  const Pose& pose_;
  Vec2 origin_;
  double scale_;
  Interior interior_{pose_};
  /// The ends of all lines, and of those that are construction geometry.
  std::set<std::pair<int, int>> segments_;
  std::set<std::pair<int, int>> guides_;
  std::map<Glyph, std::vector<Stroke>> glyphs_;
};

} // namespace leeway
