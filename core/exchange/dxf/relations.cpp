#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/exchange/dxf/outline.hpp"

#include "core/lists/lists.hpp"

namespace leeway::dxf {

namespace {

/// In radians. A kink below this comes from rounded coordinates, not from the designer.
constexpr double largestKink = 1e-4;
/// About a quarter of a second.
constexpr std::int64_t mostPairs = 20'000'000;
constexpr std::size_t mostContacts = 50'000;

class RelationFinder {
public:
  explicit RelationFinder(const Outline& outline)
      : outline_(outline), ends_(outline.points.size()) {
    for (const Edge& edge : outline.edges) {
      Rect box;
      if (edge.isRound()) {
        box = Rect::around(outline.at(edge.centre), Vec2{2, 2} * edge.radius);
      } else {
        box = Rect::spanning(outline.at(edge.from), outline.at(edge.to));
      }
      boxes_.push_back(box.grown(outline.tolerance()));
      if (edge.kind != CurveKind::Circle) {
        ++ends_[edge.from];
        ++ends_[edge.to];
      }
    }
  }

  std::vector<Relation> run(bool& complete) {
    for (const Edge& edge : outline_.edges) {
      if (!edge.isRound()) {
        addIfLevel(edge);
      }
    }
    complete = addContacts();
    appendAll(found_, junctions_);
    return std::move(found_);
  }

private:
  /// Whether two directions are one, so nearly that aligning them moves no end out of its place.
  bool areAligned(Vec2 a, Vec2 b, double reach) const {
    const double kink = std::abs(cross(unit(a), unit(b)));
    return kink <= largestKink && kink * reach <= outline_.tolerance();
  }

  static Relation relation(const std::string& kind, const std::string& arguments) {
    return {kind, kind + "(" + arguments + ")"};
  }

  void addIfLevel(const Edge& line) {
    const Vec2 run = outline_.run(line);
    const bool horizontal = areAligned(run, {1, 0}, length(run));
    if (horizontal || areAligned(run, {0, 1}, length(run))) {
      found_.push_back(
          relation(horizontal ? "horizontal" : "vertical", Outline::namesOf(line.from, line.to)));
    }
  }

  /// Tries the pairs of edges whose boxes overlap, in a sweep from left to right.
  bool addContacts() {
    std::vector<int> order(boxes_.size());
    std::iota(order.begin(), order.end(), 0);
    sortStably(order, [&](int a, int b) { return boxes_[a].min.x < boxes_[b].min.x; });
    std::int64_t pairs = 0;
    for (auto a = order.begin(); a != order.end(); ++a) {
      for (auto b = a + 1; b != order.end() && boxes_[*b].min.x <= boxes_[*a].max.x; ++b) {
        if (boxes_[*a].overlaps(boxes_[*b])) {
          addContact(outline_.edges[std::min(*a, *b)], outline_.edges[std::max(*a, *b)]);
          pairs += 10;
        }
        if (++pairs > mostPairs ||
            found_.size() + junctions_.size() > boxes_.size() + mostContacts) {
          return false;
        }
      }
    }
    return true;
  }

  void addContact(const Edge& a, const Edge& b) {
    const int joint = b.endsAt(a.from) ? a.from : (b.endsAt(a.to) ? a.to : -1);
    if (a.isRound() && b.isRound()) {
      addIfRoundsTouch(a, b, joint);
    } else if (a.isRound() || b.isRound()) {
      addIfLineTouches(a.isRound() ? a : b, a.isRound() ? b : a, joint);
    }
    addJunctions(a, b);
    addJunctions(b, a);
  }

  void addIfLineTouches(const Edge& round, const Edge& line, int joint) {
    const Vec2 centre = outline_.at(round.centre);
    const Vec2 run = outline_.run(line);
    const Vec2 foot = footOn(centre, outline_.at(line.from), outline_.at(line.to));
    if (joint >= 0 ? areAligned(leftOf(outline_.at(joint) - centre), run,
                                std::min(round.radius, length(run)))
                   : outline_.isOn(round, foot) && outline_.isOn(line, foot)) {
      found_.push_back(
          relation("tangent", round.name + ", " + Outline::namesOf(line.from, line.to)));
    }
  }

  void addIfRoundsTouch(const Edge& a, const Edge& b, int joint) {
    if (a.centre == b.centre) {
      return;
    }
    const Vec2 first = outline_.at(a.centre);
    const Vec2 second = outline_.at(b.centre);
    const bool outside = length(second - first) > std::max(a.radius, b.radius);
    const Vec2 contact =
        first + unit(second - first) * (outside || a.radius > b.radius ? a.radius : -a.radius);
    if (joint >= 0 ? areAligned(outline_.at(joint) - first, outline_.at(joint) - second,
                                std::min(a.radius, b.radius))
                   : outline_.isOn(a, contact) && outline_.isOn(b, contact)) {
      found_.push_back(
          relation("tangent", a.name + ", " + b.name + (outside ? ", outside" : ", inside")));
    }
  }

  /// A loose end of `edge` that lies on `other`.
  void addJunctions(const Edge& edge, const Edge& other) {
    for (const int end : {edge.from, edge.to}) {
      if (end >= 0 && ends_[end] == 1 && outline_.isOn(other, outline_.at(end))) {
        junctions_.push_back(relation(
            "on", Outline::nameOf(end) + ", " +
                      (other.isRound() ? other.name : Outline::namesOf(other.from, other.to))));
      }
    }
  }

  const Outline& outline_;
  /// For each point, how many edges end there.
  std::vector<int> ends_;
  std::vector<Rect> boxes_;
  std::vector<Relation> found_;
  std::vector<Relation> junctions_;
};

} // namespace

std::vector<Relation> relationsIn(const Outline& outline, bool& complete) {
  return RelationFinder(outline).run(complete);
}

} // namespace leeway::dxf
