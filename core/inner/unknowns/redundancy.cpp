#include "core/inner/unknowns/redundancy.hpp"

#include <cmath>

#include "core/expr/expr.hpp"
#include "core/expr/patterns.hpp"
#include "core/system/algebra/polynomials.hpp"

namespace leeway {
namespace {

using symbolic::Polynomials;
using symbolic::Sum;

/// The square of an expression that is never negative, without its root.
std::optional<Expr> squareOfLength(Graph& graph, NodeId id) {
  const bool isSize =
      graph[id].op == Op::Abs || graph.constantValue(id).value_or(Interval(-1)).lo >= 0;
  return isSize ? sqr(Expr{&graph, graph[id].op == Op::Abs ? graph[id].a : id})
                : squareOfRoot({&graph, id});
}

/// Where the row is defined, this is zero just if the row holds.
NodeId differenceOf(Graph& graph, const RegionRow& row) {
  Expr left{&graph, row.node};
  Expr right = left.constant(row.range.outer());
  if (const Node top = graph[left.id]; top.op == Op::Sub && row.range.outer() == Interval(0)) {
    left.id = top.a;
    right.id = top.b;
  }
  const std::optional<Expr> leftSquare = squareOfLength(graph, left.id);
  const std::optional<Expr> rightSquare = squareOfLength(graph, right.id);
  return (leftSquare && rightSquare ? *leftSquare - *rightSquare : left - right).id;
}

struct Divisor {
  int hypothesis = -1;
  NodeId atom = noNode;
  NodeId initial = noNode;
  double cost = infinity;
};

/// Low degrees and short initials keep the remainders small, and a large initial keeps the excluded
/// figures far away.
Divisor chooseDivisor(const RegionProblem& problem, Polynomials& ring, const Sum& goal,
                      const std::vector<Sum>& hypotheses, std::span<const double> point) {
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
      const double size = std::pow(std::abs(valueAt(*problem.graph, node, point)),
                                   1.0 / std::max(1, ring.degreeOf(initial))) /
                          (ring.degreeOf(initial) > 0 ? problem.scale : 1);
      const double cost = 1000.0 * degree + initial.size() + 0.1 / size;
      if (size > 1e-3 && cost < best.cost) {
        best = {hypothesis, atom, node, cost};
      }
    }
  }
  return best;
}

// Each division multiplies the goal by a power of an initial and subtracts a multiple of a
// hypothesis. If nothing remains, then wherever the hypotheses hold and no initial is zero, the
// goal is zero.
Task<bool> dividesAway(RegionProblem& problem, int implied, std::span<const int> hypotheses,
                       std::span<const double> point, bool wholeDifferences,
                       std::vector<NodeId>& initials) {
  Polynomials ring(*problem.graph);
  const auto polynomialOf = [&](int row) {
    return ring.expand(differenceOf(*problem.graph, problem.rows[row]), wholeDifferences);
  };
  Sum goal = polynomialOf(implied);
  std::vector<Sum> divisors;
  for (const int hypothesis : hypotheses) {
    divisors.push_back(polynomialOf(hypothesis));
    co_await spend(100 * problem.rows[hypothesis].cost());
  }
  initials.clear();
  while (!goal.isZero()) {
    const Divisor choice =
        ring.isSpoilt(goal) ? Divisor() : chooseDivisor(problem, ring, goal, divisors, point);
    if (choice.hypothesis < 0) {
      co_return false;
    }
    const Sum divisor = std::move(divisors[choice.hypothesis]);
    divisors.erase(divisors.begin() + choice.hypothesis);
    initials.push_back(choice.initial);
    goal = ring.remainder(goal, divisor, choice.atom);
    if (goal.isZero() || ring.isSpoilt(goal)) {
      co_return goal.isZero();
    }
    for (Sum& other : divisors) {
      other = ring.remainder(other, divisor, choice.atom);
      co_await spend(200 * Work{other.size()} * divisor.size());
    }
  }
  co_return true;
}

} // namespace

Task<bool> proveImplied(RegionProblem& problem, int implied, std::span<const int> hypotheses,
                        std::span<const double> point, std::vector<int>& rows) {
  Graph& graph = *problem.graph;
  std::vector<NodeId> initials;
  // Relations between directions are linear in each difference, though not in each coordinate.
  bool proven = co_await dividesAway(problem, implied, hypotheses, point, true, initials);
  if (!proven) {
    proven = co_await dividesAway(problem, implied, hypotheses, point, false, initials);
  }
  if (!proven) {
    co_return false;
  }
  const int line = problem.rows[implied].line;
  const auto require = [&](NodeId node, const Range& range) {
    rows.push_back(problem.addRow({.node = node, .range = range, .line = line}));
    problem.rows.back().necessary = false;
  };
  for (const NodeId initial : initials) {
    if (graph[initial].op != Op::Constant) {
      require(graph.unary(Op::Abs, initial), {.lower = Interval(smallestNormal)});
    }
  }
  if (const NodeId node = problem.rows[implied].node; !graph.isTotal(node)) {
    require(node, {});
  }
  problem.rows[implied].needsProof = false;
  co_return true;
}

} // namespace leeway
