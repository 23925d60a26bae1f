#include "core/inner/unknowns/redundancy.hpp"

#include <cmath>

#include "core/expr/expr.hpp"
#include "core/expr/patterns.hpp"
#include "core/inner/unknowns/exact_polynomial.hpp"

namespace leeway {
namespace {

/// The square of an expression that is never negative, without its root.
std::optional<Expr> squareOfLength(Graph& graph, NodeId id) {
  const bool isSize =
      graph[id].op == Op::Abs || graph.constantValue(id).value_or(Interval(-1)).lo >= 0;
  return isSize ? sqr(Expr{&graph, graph[id].op == Op::Abs ? graph[id].a : id})
                : squareOfRoot({&graph, id});
}

/// Where the row is defined, this is zero just if the row holds.
ExactPolynomial polynomialOf(Graph& graph, const RegionRow& row, bool wholeDifferences) {
  Expr left{&graph, row.node};
  Expr right = left.constant(row.range.outer());
  if (const Node top = graph[left.id]; top.op == Op::Sub && row.range.outer() == Interval(0)) {
    left.id = top.a;
    right.id = top.b;
  }
  const std::optional<Expr> leftSquare = squareOfLength(graph, left.id);
  const std::optional<Expr> rightSquare = squareOfLength(graph, right.id);
  const Expr gap = leftSquare && rightSquare ? *leftSquare - *rightSquare : left - right;
  return ExactPolynomial::expand(graph, gap.id, wholeDifferences);
}

struct Divisor {
  int hypothesis = -1;
  NodeId atom = noNode;
  NodeId initial = noNode;
  double cost = infinity;
};

/// Low degrees and short initials keep the remainders small, and a large initial keeps the excluded
/// figures far away.
Divisor chooseDivisor(RegionProblem& problem, const ExactPolynomial& goal,
                      const std::vector<ExactPolynomial>& hypotheses,
                      std::span<const double> point) {
  Divisor best;
  for (int hypothesis = 0; hypothesis < std::ssize(hypotheses); ++hypothesis) {
    const ExactPolynomial& polynomial = hypotheses[hypothesis];
    for (const NodeId atom : polynomial.isSpoilt() ? std::vector<NodeId>() : polynomial.atoms()) {
      const int degree = polynomial.degreeIn(atom);
      if (goal.degreeIn(atom) < degree) {
        continue;
      }
      const ExactPolynomial initial = polynomial.initial(atom);
      const NodeId node = initial.toNode(*problem.graph);
      const double size = std::pow(std::abs(valueAt(*problem.graph, node, point)),
                                   1.0 / std::max(1, initial.degree())) /
                          (initial.degree() > 0 ? problem.scale : 1);
      const double cost = 1000.0 * degree + initial.termCount() + 0.1 / size;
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
  Graph& graph = *problem.graph;
  ExactPolynomial goal = polynomialOf(graph, problem.rows[implied], wholeDifferences);
  std::vector<ExactPolynomial> divisors;
  for (const int hypothesis : hypotheses) {
    divisors.push_back(polynomialOf(graph, problem.rows[hypothesis], wholeDifferences));
    co_await spend(100 * problem.rows[hypothesis].cost());
  }
  initials.clear();
  while (!goal.isZero()) {
    const Divisor choice =
        goal.isSpoilt() ? Divisor() : chooseDivisor(problem, goal, divisors, point);
    if (choice.hypothesis < 0) {
      co_return false;
    }
    const ExactPolynomial divisor = std::move(divisors[choice.hypothesis]);
    divisors.erase(divisors.begin() + choice.hypothesis);
    initials.push_back(choice.initial);
    goal = goal.remainder(divisor, choice.atom);
    if (goal.isZero() || goal.isSpoilt()) {
      co_return goal.isZero();
    }
    for (ExactPolynomial& other : divisors) {
      other = other.remainder(divisor, choice.atom);
      co_await spend(200 * Work{other.termCount()} * divisor.termCount());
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
