#include "core/drawing/layout.hpp"

#include <numeric>
#include <unordered_map>

#include "core/drawing/placing/plan.hpp"
#include "core/drawing/placing/space.hpp"
#include "core/lists/lists.hpp"

namespace leeway {
namespace {

constexpr double textPoints = 14;

double estimatedTextWidth(std::string_view text, double height) {
  const auto characters =
      countIf(text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; });
  return static_cast<double>(characters) * height * 0.5;
}

/// A mark that waits for its place.
struct PendingMark {
  MarkShape shape;
  Vec2 size;
  std::optional<LabelPlace> label;
  /// Lower ranks choose first.
  double rank = 0;
  /// The same mark in the earlier layout.
  const Mark* earlier = nullptr;
};

/// Works in points from the middle of the drawing, and gives each mark in turn the first of its
/// places that is free, or else the least crowded. Marks that can stay where they were go first.
class MarkPlacer {
public:
  MarkPlacer(const Pose& pose, const LayoutOptions& options)
      : pose_(pose), options_(options), origin_(pose.extent().centre()),
        scale_(options.scale * textPoints / options.textHeight), planner_(pose, origin_, scale_) {}

  std::vector<Mark> run() {
    addNames();
    addAnnotations();
    steady_ = recallEarlier() && options_.steady;
    if (!steady_) {
      occupyGeometry();
      edges_ = space_;
    }
    std::vector<int> order(marks_.size());
    std::iota(order.begin(), order.end(), 0);
    sortStably(order, [this](int a, int b) { return pending_[a].rank < pending_[b].rank; });
    std::vector<int> waiting;
    for (const int index : order) {
      const PendingMark& pending = pending_[index];
      if (!std::visit([&](const auto& shape) { return keep(index, shape); }, pending.shape)) {
        waiting.push_back(index);
      }
    }
    for (const int index : waiting) {
      std::visit([&](const auto& shape) { place(index, shape); }, pending_[index].shape);
    }
    for (Mark& mark : marks_) {
      toModelUnits(mark);
    }
    return std::move(marks_);
  }

private:
  /// Annotations are so many, or so close, that only those with an easy place are shown.
  bool isCrowd() const {
    const auto count = static_cast<double>(pose_.figure.annotations.size());
    const double side = std::max(size_.x, size_.y);
    return count > 200 || (count > 12 && side * side / count < 4800);
  }

  Vec2 sizeOfText(const std::string& text) const {
    const double pixels = options_.textWidth ? options_.textWidth(text)
                                             : estimatedTextWidth(text, options_.textHeight);
    return {pixels * textPoints / options_.textHeight + 6, textPoints + 2};
  }

  /// Returns whether the marks are just those of the earlier layout.
  bool recallEarlier() {
    if (options_.earlier == nullptr) {
      return false;
    }
    std::unordered_map<std::string_view, std::vector<const Mark*>> known;
    for (auto mark = options_.earlier->rbegin(); mark != options_.earlier->rend(); ++mark) {
      known[mark->identity].push_back(&*mark);
    }
    bool same = options_.earlier->size() == marks_.size();
    for (std::size_t i = 0; i < marks_.size(); ++i) {
      std::vector<const Mark*>& alike = known[marks_[i].identity];
      same = same && !alike.empty();
      if (!alike.empty()) {
        pending_[i].earlier = alike.back();
        alike.pop_back();
      }
    }
    return same;
  }

  std::string identityOf(const Annotation& annotation) const {
    std::string identity = std::to_string(static_cast<int>(annotation.kind)) +
                           std::to_string(annotation.axis) + (annotation.measure < 0 ? "" : "m") +
                           (annotation.kind == AnnotationKind::Relation ? annotation.text : "");
    for (const int point : annotation.points) {
      identity += " " + pose_.figure.points[point].name;
    }
    for (const int circle : annotation.circles) {
      identity += " " + pose_.figure.points[pose_.figure.curves[circle].centre].name;
    }
    return identity;
  }

  /// Empty if the point has none.
  Rect boxAround(int point) const {
    if (options_.pointBoxes.empty() || options_.pointBoxes[point].isEmpty()) {
      return {};
    }
    const Rect& box = options_.pointBoxes[point];
    const double factor = textPoints / options_.textHeight;
    return {planner_.point(point) + box.min * factor, planner_.point(point) + box.max * factor};
  }

  void add(MarkKind kind, int line, std::string text, const MarkShape& shape,
           std::optional<LabelPlace> label) {
    // The user's own places come first, and then links, which names can dodge. Short dimensions
    // come before long ones, so that they lie inside them.
    double rank = kind == MarkKind::Name ? 2 : 5;
    if (label || std::holds_alternative<CornerShape>(shape)) {
      rank = 1;
    } else if (const auto* beside = std::get_if<BesideShape>(&shape);
               beside != nullptr && beside->pinpoints) {
      rank = 1.25;
    } else if (const auto* linear = std::get_if<LinearShape>(&shape)) {
      const bool isLink = linear->direct && !linear->edge && !isCrowd();
      rank = (isLink ? 2 : 4) - 1 / (2 + length(linear->b - linear->a));
    } else if (kind == MarkKind::Dimension || kind == MarkKind::Measure) {
      rank = 4;
    }
    const Vec2 size = kind == MarkKind::Relation ? Vec2{15, 15} : sizeOfText(text);
    pending_.push_back({shape, size, label, std::isfinite(rank) ? rank : 6});
    marks_.push_back({.kind = kind, .line = line, .text = std::move(text)});
  }

  void addNames() {
    for (int i = 0; i < static_cast<int>(pose_.figure.points.size()); ++i) {
      const FigurePoint& point = pose_.figure.points[i];
      const Vec2 at = planner_.point(i);
      add(MarkKind::Name, point.line, point.name, BesideShape{at, at, nullptr, boxAround(i)}, {});
      // With another box it needs another place.
      marks_.back().identity = point.name;
      if (!options_.pointBoxes.empty() && !options_.pointBoxes[i].isEmpty()) {
        const Vec2 size = options_.pointBoxes[i].size();
        marks_.back().identity += " " + std::to_string(std::lround(size.x * 1000 + size.y));
      }
    }
  }

  void addAnnotations() {
    for (const Annotation& annotation : pose_.figure.annotations) {
      for (MarkShape& shape : planner_.shapesOf(annotation)) {
        if (auto* square = std::get_if<CornerShape>(&shape)) {
          square->outgrow(boxAround(square->point));
        }
        if (annotation.kind == AnnotationKind::Relation) {
          add(MarkKind::Relation, annotation.line, {}, shape, {});
        } else if (annotation.measure < 0) {
          add(MarkKind::Dimension, annotation.line, annotation.text, shape, annotation.label);
        } else {
          add(MarkKind::Measure, annotation.line,
              options_.measureText ? options_.measureText(annotation.measure) : annotation.text,
              shape, annotation.label);
        }
        marks_.back().identity = identityOf(annotation);
      }
    }
  }

  void occupy(const std::vector<Vec2>& polyline) {
    for (std::size_t i = 1; i < polyline.size(); ++i) {
      space_.addSegment(polyline[i - 1], polyline[i]);
    }
  }

  void occupyGeometry() {
    for (int i = 0; i < static_cast<int>(pose_.figure.points.size()); ++i) {
      space_.addBox(Rect::around(planner_.point(i), {9, 9}));
      if (const Rect box = boxAround(i); !box.isEmpty()) {
        pointBoxes_.addBox(box);
      }
    }
    for (const FigureCurve& curve : pose_.figure.curves) {
      const Path path = planner_.path(curve);
      if (!path.round) {
        space_.addSegment(path.from, path.to);
        continue;
      }
      const Circular& arc = *path.round;
      occupy(arcPoints(arc.centre, arc.radius, arc.start, arc.sweep, 24));
      if (path.isClosed() && !curve.construction && arc.radius < largestHole) {
        // The square within it, which a leader to its own rim does not enter.
        holes_.addBox(Rect::around(arc.centre, Vec2{1.4, 1.4} * arc.radius));
      }
    }
  }

  template <class Placed> static void drawAt(Mark& mark, const Placed& shape, Vec2 at, Vec2 size) {
    mark.strokes.clear();
    mark.extensions.clear();
    mark.box = Rect::around(at, size);
    shape.draw(mark);
  }

  double costOfStrokes(const Mark& mark, bool isLeader) const {
    double cost = 0;
    for (const Stroke& stroke : mark.strokes) {
      for (std::size_t i = 1; i < stroke.points.size() && !stroke.filled; ++i) {
        const auto clash = space_.clashOf(stroke.points[i - 1], stroke.points[i]);
        cost += 6 * clash.boxes + 8 * clash.segments;
        cost += isLeader ? 6 * holes_.clashOf(stroke.points[i - 1], stroke.points[i]).boxes : 0;
      }
    }
    for (const auto& [from, to] : mark.extensions) {
      cost += 2 * space_.clashOf(from, to).boxes;
    }
    return cost;
  }

  /// What a label would cover. For a name, that includes the boxes around points.
  LabelSpace::Clash clashOf(const Mark& mark, const Rect& box) const {
    LabelSpace::Clash clash = space_.clashOf(box);
    clash.boxes += mark.kind == MarkKind::Name ? pointBoxes_.clashOf(box).boxes : 0;
    return clash;
  }

  /// -1 if every place is taken.
  template <class Placed>
  int bestPlace(Mark& mark, const Placed& shape, const std::vector<Vec2>& places, Vec2 size) const {
    constexpr double costOfNextPlace = 0.4;
    // As much as a name on each extension line, and less than a line through the label.
    constexpr double costOfMaterial = 5;
    int best = -1;
    double least = infinity;
    const int count = std::min(static_cast<int>(places.size()), isCrowd() ? 3 : 100);
    for (int i = 0; i < count && i * costOfNextPlace < least; ++i) {
      if (mark.kind != MarkKind::Name &&
          !room_.overlaps(Rect::around(places[i], {size.x / 2, 0}))) {
        continue;
      }
      Rect box = Rect::around(places[i], size);
      if constexpr (std::is_same_v<Placed, FrameShape>) {
        box = shape.frameAround(box);
      }
      const auto clash = clashOf(mark, box);
      double cost = i * costOfNextPlace + 7 * clash.segments;
      if constexpr (std::is_same_v<Placed, LinearShape>) {
        cost += shape.open && dot(places[i] - shape.a, *shape.open) < 0 ? costOfMaterial : 0;
      }
      if (clash.boxes > 0 || cost >= least) {
        continue;
      }
      if (mark.kind == MarkKind::Dimension || mark.kind == MarkKind::Measure) {
        drawAt(mark, shape, places[i], size);
        cost += costOfStrokes(mark, std::is_same_v<Placed, LeaderShape>) +
                6 * holes_.clashOf(box).boxes + 3 * pointBoxes_.clashOf(box).boxes;
      }
      if (cost < least) {
        least = cost;
        best = i;
      }
    }
    // A label that many lines would cross cannot be read.
    return least < (isCrowd() ? 10 : 30) ? best : -1;
  }

  /// Its ends are too close to be told apart, though they are not one.
  template <class Placed> static bool isMinute(const Placed& shape) {
    if constexpr (std::is_same_v<Placed, LinearShape>) {
      const double span = std::abs(dot(shape.b - shape.a, shape.along));
      return span > 1e-3 && span < 12;
    } else {
      return false;
    }
  }

  /// Settles a mark that has its place already: from the user, as its only one, or from before.
  template <class Placed> bool keep(int index, const Placed& shape) {
    Mark& mark = marks_[index];
    const PendingMark& pending = pending_[index];
    mark.axes = shape.axes();
    if (pending.label) {
      settle(index, shape,
             mark.axes.position({pending.label->x * scale_, pending.label->y * scale_}));
      return true;
    }
    const Mark* earlier = pending.earlier;
    const bool forced = steady_ || std::is_same_v<Placed, CornerShape>;
    if (!forced && (earlier == nullptr || earlier->crowded)) {
      return false;
    }
    const Vec2 before = mark.axes.position(earlier == nullptr ? LabelPlace{} : earlier->chosen);
    const std::vector<Vec2> places = shape.places(pending.size, {});
    const Vec2 at = *std::min_element(places.begin(), places.end(), [&](Vec2 a, Vec2 b) {
      return length(a - before) < length(b - before);
    });
    if (!forced) {
      const Rect box = Rect::around(at, pending.size);
      if (clashOf(mark, box).boxes > 0 || edges_.clashOf(box).segments > earlier->crossings) {
        return false;
      }
    }
    mark.crowded = steady_ && earlier->crowded;
    settle(index, shape, at);
    return true;
  }

  template <class Placed> void place(int index, const Placed& shape) {
    Mark& mark = marks_[index];
    const Vec2 size = pending_[index].size;
    const std::vector<Vec2> places = shape.places(size, {});
    const bool hopeless = isMinute(shape) && pose_.figure.annotations.size() >= 20;
    const int choice = hopeless ? -1 : bestPlace(mark, shape, places, size);
    mark.crowded = choice < 0;
    settle(index, shape, places[std::max(choice, 0)]);
  }

  template <class Placed> void settle(int index, const Placed& shape, Vec2 at) {
    Mark& mark = marks_[index];
    mark.chosen = mark.axes.place(at);
    if (!isFinite(at)) {
      mark.crowded = true;
      mark.strokes.clear();
      mark.extensions.clear();
      mark.box = {};
      return;
    }
    drawAt(mark, shape, at, pending_[index].size);
    mark.crossings =
        steady_ ? pending_[index].earlier->crossings : edges_.clashOf(mark.box).segments;
    if (!steady_ && !mark.crowded) {
      occupyMark(mark);
    }
  }

  void occupyMark(const Mark& mark) {
    // A diagonal may run through the square of a right angle.
    if (mark.badge || !mark.text.empty()) {
      space_.addBox(mark.box);
    }
    if (mark.badge) {
      return;
    }
    for (const Stroke& stroke : mark.strokes) {
      if (!stroke.filled) {
        occupy(stroke.points);
      }
    }
    for (const auto& [from, to] : mark.extensions) {
      space_.addSegment(from, to);
    }
  }

  void toModelUnits(Mark& mark) const {
    const auto convert = [this](Vec2& point) { point = origin_ + point / scale_; };
    for (Stroke& stroke : mark.strokes) {
      std::for_each(stroke.points.begin(), stroke.points.end(), convert);
    }
    for (auto& extension : mark.extensions) {
      std::for_each(extension.begin(), extension.end(), convert);
    }
    convert(mark.box.min);
    convert(mark.box.max);
    convert(mark.axes.origin);
  }

  const Pose& pose_;
  const LayoutOptions& options_;
  Vec2 origin_;
  double scale_;
  ShapePlanner planner_;
  /// Of the drawing.
  Vec2 size_ = pose_.extent().size() * scale_;
  /// Labels far from a small drawing would be a thicket of extension lines.
  Rect room_ = Rect::around({}, size_).grown(std::max({size_.x / 4, size_.y / 4, 84.0}));
  LabelSpace space_;
  /// The geometry alone. Only that drives a label from its earlier place by running through it.
  LabelSpace edges_;
  /// These two only make a place worse, except that no name may cover a point's box.
  LabelSpace pointBoxes_;
  LabelSpace holes_;
  bool steady_ = false;
  std::vector<Mark> marks_;
  std::vector<PendingMark> pending_;
};

} // namespace

std::vector<Mark> layOut(const Pose& pose, const LayoutOptions& options) {
  return MarkPlacer(pose, options).run();
}

} // namespace leeway
