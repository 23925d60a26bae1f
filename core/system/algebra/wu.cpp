#include "core/system/algebra/wu.hpp"

#include <cmath>

#include "core/expr/expr.hpp"
#include "core/expr/patterns.hpp"
#include "core/expr/tape.hpp"
#include "core/system/algebra/polynomials.hpp"

namespace leeway::symbolic {
namespace {

/// The square of an expression that is never negative, without its root.
std::optional<Expr> squareOfLength(Graph& graph, NodeId id) {
  const bool isSize =
      graph[id].op == Op::Abs || graph.constantValue(id).value_or(Interval(-1)).lo >= 0;
  return isSize ? sqr(Expr{&graph, graph[id].op == Op::Abs ? graph[id].a : id})
                : squareOfRoot({&graph, id});
}

struct Divisor {
  int hypothesis = -1;
  NodeId atom = noNode;
  NodeId initial = noNode;
  double cost = infinity;
};

/// Low degrees and short initials keep the remainders small, and a large initial keeps the excluded
/// figures far away.
Divisor chooseDivisor(const Graph& graph, Polynomials& ring, const Sum& goal,
                      const std::vector<Sum>& hypotheses, std::span<const double> point,
                      double scale) {
  Divisor best;
  for (int hypothesis = 0; hypothesis < std::ssize(hypotheses); ++hypothesis) {
    const Sum& polynomial = hypotheses[hypothesis];
    for (const NodeId atom :
         ring.isSpoilt(polynomial) ? std::vector<NodeId>() : ring.atomsOf(polynomial)) {
      const int degree = ring.degreeOf(polynomial, atom);
      if (ring.degreeOf(goal, atom) < degree) {
        continue;
      }
      const Sum initial = ring.initialOf(polynomial, atom);
      const NodeId node = ring.written(initial);
      const double size = std::pow(std::abs(valueAt(graph, node, point)),
                                   1.0 / std::max(1, ring.degreeOf(initial))) /
                          (ring.degreeOf(initial) > 0 ? scale : 1);
      const double cost = 1000.0 * degree + initial.size() + 0.1 / size;
      if (size > 1e-3 && cost < best.cost) {
        best = {hypothesis, atom, node, cost};
      }
    }
  }
  return best;
}

} // namespace

NodeId polynomialGap(Graph& graph, NodeId node, Interval value) {
  Expr left{&graph, node};
  Expr right = left.constant(value);
  if (const Node top = graph[node]; top.op == Op::Sub && value == Interval(0)) {
    left.id = top.a;
    right.id = top.b;
  }
  const std::optional<Expr> leftSquare = squareOfLength(graph, left.id);
  const std::optional<Expr> rightSquare = squareOfLength(graph, right.id);
  return (leftSquare && rightSquare ? *leftSquare - *rightSquare : left - right).id;
}

Task<std::optional<std::vector<NodeId>>> proveByDivision(Graph& graph, NodeId goal,
                                                         std::span<const NodeId> hypotheses,
                                                         std::span<const double> point,
                                                         double size) {
  // Relations between directions are linear in each difference, though not in each coordinate.
  for (const bool wholeDifferences : {true, false}) {
    Polynomials ring(graph);
    Sum rest = ring.expand(goal, wholeDifferences);
    std::vector<Sum> divisors;
    for (const NodeId hypothesis : hypotheses) {
      divisors.push_back(ring.expand(hypothesis, wholeDifferences));
      const Work steps = Tape(graph, hypothesis).size();
      co_await spend(800 + 300 * steps);
    }
    std::vector<NodeId> initials;
    while (!rest.isZero() && !ring.isSpoilt(rest)) {
      const Divisor choice = chooseDivisor(graph, ring, rest, divisors, point, size);
      if (choice.hypothesis < 0) {
        break;
      }
      const Sum divisor = std::move(divisors[choice.hypothesis]);
      divisors.erase(divisors.begin() + choice.hypothesis);
      initials.push_back(choice.initial);
      rest = ring.remainder(rest, divisor, choice.atom);
      for (std::size_t i = 0; i < divisors.size() && !rest.isZero() && !ring.isSpoilt(rest); ++i) {
        divisors[i] = ring.remainder(divisors[i], divisor, choice.atom);
        co_await spend(200 * Work{divisors[i].size()} * divisor.size());
      }
    }
    if (rest.isZero()) {
      co_return initials;
    }
  }
  co_return std::nullopt;
}

} // namespace leeway::symbolic
