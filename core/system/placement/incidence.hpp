#pragma once

#include <map>
#include <span>

#include "core/model/system.hpp"

namespace leeway::symbolic {

/// The geometry in a plane part's graph: which nodes are coordinates, which pairs of nodes are
/// vectors between places, and which of those vectors are lines that keep a length on the branch.
class Incidence {
public:
  /// The nodes of x and y. `noNode` is zero.
  using Place = std::pair<NodeId, NodeId>;
  using Vector = std::array<NodeId, 2>;

  struct Span {
    Place from;
    Place to;
    /// The same for both senses.
    std::pair<Place, Place> key() const { return std::minmax(from, to); }
  };

  /// An Atan2 node that is, but for whole turns, `sign` times the turn from u to v plus `degrees`.
  struct Opening {
    const Meaning* vectors = nullptr;
    double sign = 1;
    double degrees = 0;
  };

  /// `known`, by node, holds the branch through the drawn values.
  Incidence(const System& part, std::span<const Interval> known);

  const System& part;
  std::span<const Interval> known;
  /// By node.
  std::vector<double> drawn;

  double drawnValue(NodeId node) const { return node == noNode ? 0 : drawn[node]; }
  std::array<double, 2> drawnVector(const Span& span) const {
    return {drawnValue(span.to.first) - drawnValue(span.from.first),
            drawnValue(span.to.second) - drawnValue(span.from.second)};
  }
  /// The free point of which the node is a coordinate.
  std::optional<Place> pointOf(NodeId node) const;
  bool isFreePoint(Place place) const { return pointOf(place.first) == place; }
  /// Whether no free point moves it.
  bool isAnchored(Place place) const { return !isMoving(place.first) && !isMoving(place.second); }
  bool isMoving(NodeId node) const { return node != noNode && moving_[node]; }
  /// Whether it holds an Atan2, the one operation that can jump where it is defined.
  bool holdsAngle(NodeId node) const { return node != noNode && angular_[node]; }
  bool isRequired(NodeId node) const { return required_[node]; }
  /// For a node that is never negative: whether it is zero nowhere on the branch.
  bool isNonzero(NodeId node) const { return nonzero_[node]; }

  Span spanOf(const Vector& vector) const;
  /// Of a Hypot node that is the distance from a free point.
  std::optional<Span> spanOfLength(NodeId node) const;
  const Meaning* meaningOf(NodeId node, Meaning::Kind kind) const;
  std::optional<Opening> openingOf(NodeId node) const;

  /// By key, each with the number of a statement that needs it.
  const std::map<std::pair<Place, Place>, int>& lines() const { return lines_; }

private:
  std::pair<NodeId, NodeId> endsOf(NodeId difference) const;
  /// The meanings of a node or its negative, each with its sign.
  std::vector<std::pair<const Meaning*, double>> productsOf(NodeId node, Meaning::Kind kind) const;
  void findDirectedLines(const std::vector<int>& statements);
  void findLongLines(const std::vector<int>& statements);

  /// By variable.
  std::vector<std::optional<Place>> points_;
  std::vector<bool> moving_;
  std::vector<bool> angular_;
  std::vector<bool> required_;
  std::vector<bool> nonzero_;
  /// By their nodes, without any Neg.
  std::multimap<NodeId, const Meaning*> meanings_;
  std::map<std::pair<Place, Place>, int> lines_;
};

} // namespace leeway::symbolic
