#include "core/inner/unknowns/equations.hpp"

#include <random>

#include "core/inner/unknowns/witness.hpp"
#include "core/linalg/rank.hpp"
#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/jacobian.hpp"
#include "core/system/algebra/wu.hpp"

namespace leeway {
namespace {

void blame(const RegionProblem& problem, const std::vector<int>& rows, Obstacle& obstacle) {
  ++obstacle.lostDimensions;
  for (const int row : rows) {
    for (const int line : problem.rows[row].dimensions) {
      appendIfNew(obstacle.exactLines, line);
    }
  }
  for (const int row : rows) {
    appendIfNew(obstacle.exactLines, problem.rows[row].line);
  }
}

/// If an exact row follows from others, it needs no proof of its own. The rows that this adds to
/// `rows` in its place keep degenerate figures out.
Task<bool> proveImplied(RegionProblem& problem, int implied, const std::vector<int>& hypotheses,
                        std::span<const double> point, std::vector<int>& rows) {
  Graph& graph = *problem.graph;
  const auto gapOf = [&](int row) {
    return symbolic::polynomialGap(graph, problem.rows[row].node, problem.rows[row].range.outer());
  };
  const NodeId goal = gapOf(implied);
  const std::vector<NodeId> gaps = mapped(hypotheses, gapOf);
  const auto initials = co_await symbolic::proveByDivision(graph, goal, gaps, point, problem.scale);
  if (!initials) {
    co_return false;
  }
  const auto require = [&](NodeId node, const Range& range) {
    rows.push_back(problem.addRow(
        {.node = node, .range = range, .line = problem.rows[implied].line, .necessary = false}));
  };
  for (const NodeId initial : *initials) {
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

Task<> examineGroup(RegionProblem& problem, std::vector<int>& rows,
                    const std::vector<int>& unknowns, std::span<const double> point,
                    Obstacle& obstacle) {
  const std::vector<int> equations = filtered(rows, [&](int index) {
    return problem.rows[index].range.exact && problem.rows[index].needsProof;
  });
  const std::vector<NodeId> nodes =
      mapped(equations, [&](int row) { return problem.rows[row].node; });
  Matrix jacobian = slopesBy(*problem.graph, nodes, joined(unknowns, problem.over), point);
  const int size = static_cast<int>(unknowns.size());
  RowReduction reduction;
  co_await reduction.run(jacobian, size);
  for (int equation = 0; equation < jacobian.rows(); ++equation) {
    if (reduction.pivots[equation] >= 0) {
      continue;
    }
    std::vector<int> hypotheses = itemsAt(equations, reduction.sourcesOf(equation));
    // What is left of its slopes by the sides binds the box.
    if (largestSize(jacobian[equation].subspan(size)) > 1e-6) {
      hypotheses.insert(hypotheses.begin(), equations[equation]);
      blame(problem, hypotheses, obstacle);
      continue;
    }
    bool implied = co_await proveImplied(problem, equations[equation], hypotheses, point, rows);
    if (!implied) {
      // A hypothesis may have no weight at this very point, or be implied itself, and still help.
      hypotheses.clear();
      for (int other = 0; other < jacobian.rows(); ++other) {
        if (reduction.pivots[other] >= 0 || !problem.rows[equations[other]].needsProof) {
          hypotheses.push_back(equations[other]);
        }
      }
      implied = co_await proveImplied(problem, equations[equation], hypotheses, point, rows);
    }
    if (!implied) {
      obstacle.unprovenLine = problem.rows[equations[equation]].line;
    }
  }
}

Task<Obstacle> examineAt(RegionProblem& problem, std::span<const double> point) {
  Obstacle obstacle;
  const std::vector<int> none;
  co_await examineGroup(problem, problem.direct, none, point, obstacle);
  for (Group& group : problem.groups) {
    if (std::ssize(group.unknowns) > mostUnknowns) {
      obstacle.tooLarge = true;
    } else if (obstacle.unprovenLine == 0 || group.readsBox) {
      const std::size_t before = group.rows.size();
      co_await examineGroup(problem, group.rows, group.unknowns, point, obstacle);
      if (group.rows.size() > before) {
        group.modalRow.reset();
      }
    }
  }
  co_return obstacle;
}

/// `list`, and then the rows or the unknowns of each group that reads the box.
std::vector<int> withMoving(std::vector<int> list, const RegionProblem& problem,
                            std::vector<int> Group::*member) {
  for (const Group& group : problem.groups) {
    if (group.readsBox) {
      appendAll(list, group.*member);
    }
  }
  return list;
}

} // namespace

void shake(const RegionProblem& problem, std::vector<double>& point, double distance, int seed) {
  std::mt19937 random(seed);
  for (const int variable : withMoving(problem.over, problem, &Group::unknowns)) {
    const Interval range = problem.outer[variable];
    const double share = 2 * static_cast<double>(random()) / std::mt19937::max() - 1;
    const double moved = point[variable] + share * std::min(distance, range.width());
    point[variable] = std::max(range.lo, std::min(moved, range.hi));
  }
}

Task<bool> findSeed(const RegionProblem& problem, std::vector<double>& point, double margin) {
  std::vector<int> variables = withMoving(problem.over, problem, &Group::unknowns);
  if (std::ssize(variables) > mostUnknowns + problem.dimension()) {
    co_return false;
  }
  const std::vector<int> rows = withMoving(problem.direct, problem, &Group::rows);
  WitnessSearch search(problem, rows, std::move(variables));
  const bool found = co_await search.find(point, margin);
  co_return found;
}

Task<Obstacle> examineEquations(RegionProblem& problem) {
  Obstacle obstacle = co_await examineAt(problem, problem.start);
  if (!obstacle.any() || obstacle.tooLarge) {
    co_return obstacle;
  }
  std::vector<double> nearby = problem.start;
  shake(problem, nearby, 0.05 * problem.scale, 1);
  const bool found = co_await findSeed(problem, nearby, 1e-9 * problem.scale);
  if (found) {
    const Obstacle there = co_await examineAt(problem, nearby);
    if (!there.any()) {
      problem.start = nearby;
      co_return there;
    }
  }
  co_return obstacle;
}

} // namespace leeway
