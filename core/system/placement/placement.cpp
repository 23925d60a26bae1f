#include "core/system/placement/placement.hpp"

#include <cmath>

#include "core/lists/lists.hpp"
#include "core/model/meanings.hpp"
#include "core/system/part.hpp"
#include "core/system/placement/assembly.hpp"
#include "core/system/placement/translation.hpp"

namespace leeway {

namespace {

using symbolic::Algebra;
using symbolic::Incidence;
using symbolic::Sum;
using symbolic::Translation;

/// As a share of the part's size: how far the restated drawing may lie from the drawing.
constexpr double largestMisfit = 1e-4;

bool isWellPosed(const Incidence& incidence, double size) {
  const auto hasLength = [&](const auto& line) {
    const auto [from, to] = line.first;
    const auto [x, y] = incidence.drawnVector({from, to});
    const double length = std::hypot(x, y);
    const bool isFixed = incidence.isAnchored(from) && incidence.isAnchored(to);
    return length > (isFixed ? 0 : shortestLine * size) &&
           noneOf(std::array{from.first, from.second, to.first, to.second},
                  [&](NodeId end) { return incidence.holdsAngle(end); });
  };
  // Directions are continuous only if the points are.
  const auto mayJump = [&](const Output& output) {
    return output.kind == OutputKind::Coordinate && incidence.holdsAngle(output.node);
  };

  return allOf(incidence.lines(), hasLength) && noneOf(incidence.part.outputs, mayJump);
}

/// Whether a row and the next say of x and y what `midpoint` or a circular pattern does. Solved as
/// one vector, they hold however the figure is turned.
bool startsVectorEquation(const Incidence& incidence, int index) {
  const System& part = incidence.part;
  if (index + 1 >= std::ssize(part.rows)) {
    return false;
  }
  const auto isLinear = [&](const Row& row) {
    return allOf(part.graph.reachable({&row.node, 1}), [&](NodeId id) {
      const Node& node = part.graph[id];
      return !incidence.isMoving(id) || node.op == Op::Variable || node.op == Op::Add ||
             node.op == Op::Sub || node.op == Op::Neg ||
             ((node.op == Op::Mul || node.op == Op::Div) &&
              (part.graph.constantValue(node.a) || part.graph.constantValue(node.b)));
    });
  };
  const Row& x = part.rows[index];
  const Row& y = part.rows[index + 1];
  const auto isMoving = [&](int point) { return !part.points[point].given; };
  return x.range.exact && y.range.exact && !x.turn && !y.turn && x.shape.points == y.shape.points &&
         countIf(x.shape.points, isMoving) > 1 && part.graph.variablesOf(x.node).size() > 2 &&
         isLinear(x) && isLinear(y);
}

Sum equationOf(const Row& row, const Incidence& incidence, Translation& translation,
               Algebra& algebra) {
  const Sum image = translation.imageOf(row.node);
  if (row.range.exact) {
    return image - algebra.constant({row.range.exactEnd(1), row.range.outer()});
  }
  return image - algebra.variable(symbolic::Atom::Nature::Dimension, row.range,
                                  incidence.drawn[row.node], row.line);
}

bool agrees(const Incidence& incidence, const System& placed, double size) {
  const std::vector<double> values = outputsAt(placed, drawnValues(placed));
  for (std::size_t i = 0; i < incidence.part.outputs.size(); ++i) {
    const Output& output = incidence.part.outputs[i];
    if (output.kind == OutputKind::Coordinate &&
        !(std::abs(values[i] - incidence.drawn[output.node]) <= largestMisfit * size)) {
      return false;
    }
  }
  return true;
}

} // namespace

bool isPlaneSketch(const System& part) {
  const auto isFree = [](const Point& point) { return !point.given; };
  const auto isPlane = [](const Point& point) { return point.outputs.size() == 2; };
  return anyOf(part.points, isFree) && allOf(part.points, isPlane);
}

void requireDirections(System& part, double size) {
  const auto isGuided = [](const Row& row) { return row.guide != noNode && row.range.exact; };
  if (noneOf(part.rows, isGuided)) {
    return;
  }
  const std::vector<double> drawn = drawnNodes(part);
  std::vector<bool> isShort(drawn.size());
  for (const Meaning& meaning : part.meanings) {
    for (const auto& [x, y] : {meaning.u, meaning.v}) {
      if (meaning.kind == Meaning::Kind::Dot &&
          !(std::hypot(drawn[x], drawn[y]) > shortestLine * size)) {
        isShort[keyOf(part.graph, meaning)] = true;
      }
    }
  }
  for (Row& row : part.rows) {
    if (!isGuided(row) || part.graph[row.guide].op != Op::Atan2) {
      continue;
    }
    const auto readsShortLine = [&](NodeId id) { return isShort[unsignedNode(part.graph, id)]; };
    const Node guide = part.graph[row.guide];
    if (readsShortLine(guide.a) || readsShortLine(guide.b) ||
        std::hypot(drawn[guide.a], drawn[guide.b]) == 0) {
      continue;
    }
    // The solution may lie on the other side than the drawing did.
    row.node = drawn[guide.b] > 0
                   ? row.guide
                   : part.graph.binary(Op::Atan2, guide.a, part.graph.unary(Op::Neg, guide.b));
    row.guide = noNode;
  }
}

namespace {

/// Adds to `cautious` the blocks that a second attempt should not merge.
Task<PlacedSystem> attempt(const Incidence& incidence, double size, std::set<int>& cautious) {
  const System& part = incidence.part;
  Algebra algebra;
  symbolic::Elimination elimination(algebra, cautious);
  Translation translation(incidence, algebra, elimination);
  std::vector<int> vectorRows;
  for (int index = 0; index < std::ssize(part.rows); ++index) {
    const Row& row = part.rows[index];
    if (startsVectorEquation(incidence, index)) {
      vectorRows.push_back(index++);
    } else if (row.range.twoSided()) {
      elimination.add(equationOf(row, incidence, translation, algebra), row.line);
    }
    co_await spend(200 + std::exchange(algebra.work, 0));
  }
  co_await elimination.run(symbolic::Elimination::Step::Linear);
  translation.closeNetwork();
  for (const int index : vectorRows) {
    const symbolic::Leg both{{},
                             equationOf(part.rows[index], incidence, translation, algebra),
                             equationOf(part.rows[index + 1], incidence, translation, algebra)};
    elimination.add(symbolic::Legs{both}, part.rows[index].line);
  }
  co_await elimination.run(symbolic::Elimination::Step::Parametrise);
  const std::vector<symbolic::Elimination::SumRow> limits = elimination.finish();
  translation.settle();

  PlacedSystem placement = co_await symbolic::assemble(part, limits, translation, algebra, size);
  placement.hasTouched = elimination.hasTouched();
  placement.usedLines = elimination.usedLines();
  cautious = elimination.spoiltBlocks();
  co_return placement;
}

} // namespace

Task<std::optional<PlacedSystem>> place(const System& part, std::span<const Interval> known,
                                        double size) {
  const Incidence incidence(part, known);
  co_await spend(30 * part.graph.size());
  if (!isWellPosed(incidence, size)) {
    co_return std::nullopt;
  }
  std::set<int> cautious;
  PlacedSystem placement = co_await attempt(incidence, size, cautious);
  // Substitution that leaves equations has only made them longer, and linear programs like them
  // short.

  if (!cautious.empty() &&
      anyOf(placement.system.rows, [](const Row& row) { return row.range.exact; })) {
    placement = co_await attempt(incidence, size, cautious);
  }
  if (!agrees(incidence, placement.system, size)) {
    co_return std::nullopt;
  }
  co_return placement;
}

} // namespace leeway
