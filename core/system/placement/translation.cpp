#include "core/system/placement/translation.hpp"

#include <cmath>
#include <numbers>

#include "core/expr/rules.hpp"
#include "core/interval/functions.hpp"
#include "core/model/meanings.hpp"

namespace leeway::symbolic {

namespace {

constexpr Incidence::Place origin{noNode, noNode};
/// A formula that a user wrote out term by term is wrapped now and then, to be read in linear time.
constexpr int mostImageTerms = 64;

} // namespace

Translation::Translation(const Incidence& incidence, Algebra& algebra, Elimination& elimination)
    : incidence_(incidence), graph_(incidence.part.graph), algebra_(algebra),
      elimination_(elimination), network_(algebra), images_(graph_.size()), vertices_{{origin, 0}} {
  for (const auto& [key, statement] : incidence.lines()) {
    addLine({key.first, key.second}, statement);
  }
}

int Translation::vertexOf(Place place) {
  if (const auto known = vertices_.find(place); known != vertices_.end()) {
    return known->second;
  }
  const int vertex = vertices_[place] = network_.addVertex();
  if (incidence_.isAnchored(place)) {
    network_.addEdge({0, vertex, {{}, imageOf(place.first), imageOf(place.second)}});
  }
  return vertex;
}

void Translation::addLine(const Span& span, int statement) {
  if (incidence_.isAnchored(span.from) && incidence_.isAnchored(span.to)) {
    const Leg plain{{},
                    imageOf(span.to.first) - imageOf(span.from.first),
                    imageOf(span.to.second) - imageOf(span.from.second),
                    true};
    const Leg leg = merged(algebra_, {plain});
    if (const std::optional<Sum> direction = directionOf(algebra_, leg);
        direction && algebra_.sign(lengthOf(algebra_, leg)) > 0) {
      lines_[span.key()] = {{*direction, lengthOf(algebra_, leg), {}, true}, -1};
      return;
    }
  }
  const auto [x, y] = incidence_.drawnVector(span);
  const Leg leg{algebra_.variable(Atom::Nature::Direction, {},
                                  std::atan2(y, x) * 180 / std::numbers::pi, statement),
                algebra_.variable(Atom::Nature::Length, {}, std::hypot(x, y), statement),
                {},
                true};
  algebra_.declarePositive(algebra_.soleAtom(leg.along.terms[0].product));
  const int from = vertexOf(span.from);
  lines_[span.key()] = {leg, network_.addEdge({from, vertexOf(span.to), leg})};
  lineLengths_.emplace_back(leg.along, statement);
}

std::optional<Leg> Translation::lineOf(const Span& span) {
  const auto line = lines_.find(span.key());
  if (line == lines_.end()) {
    return std::nullopt;
  }
  const Leg& leg = line->second.first;
  return Leg{algebra_.resolved(leg.angle + Sum(span.from <= span.to ? 0 : 180)),
             algebra_.resolved(leg.along),
             {},
             true};
}

Leg Translation::addLooseEdge(const Span& span, const Sum& angle) {
  const auto [x, y] = incidence_.drawnVector(span);
  const double radians = algebra_.drawn(angle) * std::numbers::pi / 180;
  const double c = std::cos(radians);
  const double s = std::sin(radians);
  const Leg leg{angle, algebra_.variable(Atom::Nature::Length, {}, c * x + s * y),
                algebra_.variable(Atom::Nature::Length, {}, c * y - s * x)};
  const int from = vertexOf(span.from);
  const int to = vertexOf(span.to);
  if (phase_ != Phase::Open) {
    network_.root(to, leg);
    elimination_.markFloating(leg);
    return leg;
  }
  const auto line = lines_.find(span.key());
  const int twin = line == lines_.end() ? -1 : line->second.second;
  if (twin >= 0) {
    elimination_.add(Legs{reversed(*lineOf(span)), leg}, 0);
  }
  network_.addEdge({from, to, leg, twin});
  return leg;
}

Legs Translation::legsOf(const Span& span) {
  if (const std::optional<Leg> line = lineOf(span)) {
    return {*line};
  }
  if (phase_ == Phase::Open) {
    return {componentsOf(span)};
  }
  Legs legs;
  const bool hasFrom = vertices_.contains(span.from);
  const bool hasTo = vertices_.contains(span.to);
  if (hasFrom || hasTo) {
    legs = network_.path(hasFrom ? vertices_[span.from] : 0, hasTo ? vertices_[span.to] : 0);
  }
  if (!hasFrom) {
    legs.push_back({{}, -imageOf(span.from.first), -imageOf(span.from.second)});
  }
  if (!hasTo) {
    legs.push_back({{}, imageOf(span.to.first), imageOf(span.to.second)});
  }
  return normalised(algebra_, std::move(legs));
}

Leg Translation::componentsOf(const Span& span) {
  if (phase_ != Phase::Open) {
    return projected(algebra_, legsOf(span), {});
  }
  const auto key = span.key();
  if (!differences_.contains(key)) {
    differences_[key] = addLooseEdge({key.first, key.second}, {});
  }
  return span.from <= span.to ? differences_[key] : reversed(differences_[key]);
}

Leg Translation::measuredAlong(const Leg& line, const Span& lineSpan, Span v, bool onlyAcross) {
  // Across a line, either of its ends will do. One that has a line to the point closes a loop.
  const Span fromFarEnd{lineSpan.to, v.to};
  if (onlyAcross && v.from == lineSpan.from && !lines_.contains(v.key()) &&
      lines_.contains(fromFarEnd.key())) {
    v = fromFarEnd;
  }
  return phase_ == Phase::Open ? addLooseEdge(v, line.angle)
                               : projected(algebra_, legsOf(v), line.angle);
}

bool Translation::isOwnEnd(const Meaning& meaning) const {
  const NodeId bare = keyOf(graph_, meaning);
  const auto endsThere = [&](const Incidence::Vector& vector) {
    const auto [from, to] = incidence_.spanOf(vector);
    return from.first == bare || from.second == bare || to.first == bare || to.second == bare;
  };
  return !incidence_.pointOf(bare) && (endsThere(meaning.u) || endsThere(meaning.v));
}

std::optional<Sum> Translation::offsetImage(NodeId node, bool isUnsigned) {
  const Meaning* across = incidence_.meaningOf(node, Meaning::Kind::Offset);
  const Meaning* meaning = across ? across : incidence_.meaningOf(node, Meaning::Kind::Along);
  if (meaning == nullptr || isOwnEnd(*meaning)) {
    return std::nullopt;
  }
  const Span u = incidence_.spanOf(meaning->u);
  const Span v = incidence_.spanOf(meaning->v);
  if (const std::optional<Leg> line = lineOf(u)) {
    const Leg measured = measuredAlong(*line, u, v, across != nullptr);
    return across != nullptr ? measured.across : measured.along;
  }
  if (phase_ != Phase::Settled) {
    return std::nullopt;
  }
  const Leg base = merged(algebra_, legsOf(u));
  const Leg measured = projected(algebra_, legsOf(v), base.angle);
  const Sum length = lengthOf(algebra_, base);
  if (base.across.isZero()) {
    // The line may turn round as its length passes zero, which changes only the sign.
    const Sum& value = across != nullptr ? measured.across : measured.along;
    if (isAligned(algebra_, base)) {
      return value;
    }
    const Sum sign = algebra_.apply(Op::Div, base.along, length);
    guards_[node] = sign;
    const Sum unit = algebra_.apply(Op::Max, -1, algebra_.apply(Op::Min, sign, 1));
    return isUnsigned ? value : algebra_.apply(Op::Mul, unit, value);
  }
  const Leg product = relativeTo(algebra_, base, measured);
  // However short the line gets, no point is further from it than from its end.
  const double far = hypot(algebra_.range(measured.along), algebra_.range(measured.across)).hi;
  const Sum quotient =
      algebra_.apply(Op::Div, across != nullptr ? product.across : product.along, length);
  return guards_[node] = algebra_.range(quotient).mag() > far
                             ? algebra_.wrapped(quotient, {-far, far})
                             : quotient;
}

std::optional<Sum> Translation::angleImage(NodeId node) {
  Legs vector;
  if (const Meaning* heading = incidence_.meaningOf(node, Meaning::Kind::Heading)) {
    vector = legsOf(incidence_.spanOf(heading->u));
    const Sum turn = algebra_.resolved(imageOf(heading->v[0]));
    for (Leg& leg : vector) {
      leg.angle = leg.angle + turn;
    }
  } else if (const std::optional<Incidence::Opening> opening = incidence_.openingOf(node)) {
    const Leg u = merged(algebra_, legsOf(incidence_.spanOf(opening->vectors->u)));
    vector = legsOf(incidence_.spanOf(opening->vectors->v));
    if (isAligned(algebra_, u)) {
      for (Leg& leg : vector) {
        leg.angle = leg.angle - u.angle;
      }
    } else {
      vector = {relativeTo(algebra_, u, projected(algebra_, vector, u.angle))};
    }
    for (Leg& leg : vector) {
      leg.angle = scaled(leg.angle, opening->sign) + Sum(opening->degrees);
      leg.across = scaled(leg.across, opening->sign);
    }
  } else {
    return std::nullopt;
  }
  // A row keeps the angle away from its cut, so it is the same difference all over the branch.
  if (incidence_.isRequired(node) && incidence_.known[node].mag() < piInterval.lo &&
      vector.size() == 1 && vector[0].isLine && vector[0].across.isZero() &&
      !algebra_.mayJump(vector[0].angle)) {
    return scaled(withoutWholeTurns(algebra_, vector[0].angle), Number::radiansPerDegree());
  }
  return guards_[node] = principalAngle(algebra_, vector);
}

Sum Translation::variableImage(NodeId node) {
  const std::optional<Place> point = incidence_.pointOf(node);
  if (!point) {
    const Variable& variable = incidence_.part.variables[graph_[node].a];
    return algebra_.variable(variable.isUnknown() ? Atom::Nature::Length : Atom::Nature::Input,
                             variable.range, variable.drawn, variable.line);
  }
  Leg position;
  if (phase_ == Phase::Open) {
    position = componentsOf({origin, *point});
  } else if (phase_ == Phase::Closed) {
    position =
        projected(algebra_, normalised(algebra_, network_.pathFromOrigin(vertices_[*point])), {});
  } else {
    return network_.position(vertices_[*point], node == point->first ? 0 : 1);
  }
  return node == point->first ? position.along : position.across;
}

std::optional<Sum> Translation::geometricImage(NodeId id) {
  const Node& node = graph_[id];
  if (const std::optional<Interval> value = graph_.constantValue(id)) {
    return algebra_.constant({graph_.exactValue(id), *value});
  }
  if (!incidence_.isMoving(id) && node.op != Op::Variable) {
    return std::nullopt;
  }
  // A coordinate that is read off the finished network needs no other meaning.
  const bool isCoordinate = incidence_.pointOf(id).has_value();
  if (!isCoordinate || phase_ == Phase::Open) {
    if (std::optional<Sum> offset = offsetImage(id, false)) {
      return offset;
    }
  }
  if (node.op == Op::Variable) {
    return variableImage(id);
  }
  if (const std::optional<Span> span = incidence_.spanOfLength(id)) {
    const Leg leg = merged(algebra_, legsOf(*span));
    return lengthOf(algebra_, leg);
  }
  if (node.op == Op::Abs && phase_ == Phase::Settled && !images_[node.a]) {
    const std::optional<Sum> offset = offsetImage(node.a, true);
    return offset ? std::optional(absoluteImage(id, *offset)) : std::nullopt;
  }
  if (const Meaning* cross = incidence_.meaningOf(id, Meaning::Kind::Cross);
      cross != nullptr && !isOwnEnd(*cross)) {
    const Span u = incidence_.spanOf(cross->u);
    const Span v = incidence_.spanOf(cross->v);
    const bool isSwapped = !lineOf(u);
    if (const std::optional<Leg> line = lineOf(isSwapped ? v : u)) {
      const Leg measured = measuredAlong(*line, isSwapped ? v : u, isSwapped ? u : v, true);
      return scaled(algebra_.times(line->along, measured.across), isSwapped ? -1 : 1);
    }
  }
  const std::optional<Place> to = node.op == Op::Sub ? incidence_.pointOf(node.a) : std::nullopt;
  const std::optional<Place> from = to ? incidence_.pointOf(node.b) : std::nullopt;
  if (from && (node.a == to->first) == (node.b == from->first)) {
    const Leg difference = componentsOf({*from, *to});
    return node.a == to->first ? difference.along : difference.across;
  }
  return angleImage(id);
}

Sum Translation::absoluteImage(NodeId node, const Sum& argument) {
  const NodeId inner = graph_[node].a;
  const Interval range = incidence_.known[inner];
  if (incidence_.isRequired(node) && (range.lo >= 0 || range.hi <= 0)) {
    return range.lo >= 0 ? argument : -argument;
  }
  if (incidence_.isNonzero(node) && !incidence_.holdsAngle(inner)) {
    return incidence_.drawn[inner] > 0 ? argument : -argument;
  }
  return algebra_.apply(Op::Abs, argument);
}

Sum Translation::operationImage(NodeId id) {
  const Node& node = graph_[id];
  // As a factor, an inexact number is of more use as a number than as an atom.
  const auto argument = [&](NodeId each, bool isFactor) {
    const std::optional<Interval> value = graph_.constantValue(each);
    return value && isFactor ? Sum(Number(graph_.exactValue(each), *value))
                             : algebra_.resolved(*images_[each]);
  };
  const Sum a = argument(node.a, node.op == Op::Mul);
  const Sum b =
      arity(node.op) == 2 ? argument(node.b, node.op == Op::Mul || node.op == Op::Div) : Sum();
  Sum image;
  if (node.op == Op::Abs) {
    image = absoluteImage(id, a);
  } else if (node.op == Op::Atan2) {
    image = principalAngle(algebra_, normalised(algebra_, {{{}, b, a}}));
  } else {
    image = algebra_.apply(node.op, a, b, node.op == Op::PowInt ? node.b : 0);
  }
  if (!isDefinedOn(node, algebra_.range(a), algebra_.range(arity(node.op) == 2 ? b : a))) {
    guards_[id] = image;
  }
  return image.size() > mostImageTerms ? algebra_.shortened(image) : std::move(image);
}

Sum Translation::imageOf(NodeId root) {
  if (root == noNode) {
    return {};
  }
  // The second member says that the node has been found to be a plain operation.
  for (std::vector<std::pair<NodeId, bool>> open{{root, false}}; !open.empty();) {
    const auto [id, isPlain] = open.back();
    open.pop_back();
    if (!images_[id]) {
      images_[id] = isPlain ? operationImage(id) : geometricImage(id);
    }
    if (!images_[id]) {
      open.insert(open.end(), {{id, true}, {graph_[id].a, false}, {secondOf(graph_[id]), false}});
    }
  }
  return *images_[root];
}

std::vector<Sum> Translation::guardsOf(NodeId node) const {
  std::vector<Sum> guards;
  if (!guards_.empty() && !graph_.isTotal(node)) {
    for (const NodeId id : graph_.reachable({&node, 1})) {
      if (const auto guard = guards_.find(id); guard != guards_.end()) {
        guards.push_back(guard->second);
      }
    }
  }
  return guards;
}

void Translation::closeNetwork() {
  for (NodeId id = 0; id < graph_.size(); ++id) {
    if (const std::optional<Place> point = incidence_.pointOf(id)) {
      vertexOf(*point);
    }
  }
  std::vector<Network::Loop> loops = network_.closeLoops();
  phase_ = Phase::Closed;
  for (Network::Loop& loop : loops) {
    if (loop.isDefinition) {
      elimination_.defineLastLeg(loop.legs);
    } else {
      elimination_.add(std::move(loop.legs), 0);
    }
  }
  for (const auto& [place, vertex] : vertices_) {
    if (!network_.isRooted(vertex)) {
      addLooseEdge({origin, place}, {});
    }
  }
  network_.choosePaths();
  // A place that is a formula of free points, such as the middle of two.
  for (const auto& [place, vertex] : vertices_) {
    if (!incidence_.isFreePoint(place) && !incidence_.isAnchored(place)) {
      Legs loop = network_.pathFromOrigin(vertex);
      loop.push_back({{}, -imageOf(place.first), -imageOf(place.second)});
      elimination_.add(std::move(loop), 0);
    }
  }
}

void Translation::settle() {
  phase_ = Phase::Settled;
  network_.choosePaths();
  // The paths that are chosen now are the better ones.
  for (NodeId id = 0; id < graph_.size(); ++id) {
    if (incidence_.pointOf(id)) {
      images_[id].reset();
    }
  }
}

} // namespace leeway::symbolic
