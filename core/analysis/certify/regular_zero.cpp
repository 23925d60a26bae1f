#include "core/analysis/certify/regular_zero.hpp"

#include <algorithm>
#include <cmath>

#include "core/contract/consistency/row_evaluator.hpp"
#include "core/linalg/singular_value.hpp"
#include "core/linalg/vectors.hpp"

// L. M. Graves, "Some mapping theorems", 1950. Let A have independent rows, with least singular
// value s, and let the slopes of f on the ball of radius r round c differ from A by at most d. The
// map e -> e - A⁺ f(c + e) takes the part of that ball that lies in A's row space to within
// (|f(c)| + d r) / s of 0. If that is at most r, it has a fixed point (Brouwer), where f is zero.
//
// Unlike Krawczyk's test this needs no inverse, so it costs what a sparse factorisation does.

namespace leeway {

namespace {

/// Bounds the 2-norm by which the scaled slopes `around` a point differ from those `at` it, by the
/// root of the largest row sum times the largest column sum.
double slopeError(const Linearised& at, const Linearised& around) {
  std::vector<double> rowSums(at.slopes.size());
  std::vector<double> columnSums(at.slopes.columns);
  for (int i = 0, k = 0; i < at.slopes.size(); ++i) {
    for (const auto [column, value] : at.slopes[i]) {
      const double error = (at.scales[i] * around.enclosures[k++] - value).mag();
      rowSums[i] = addUp(rowSums[i], error);
      columnSums[column] = addUp(columnSums[column], error);
    }
  }
  return sqrtUp(mulUp(largestSize(rowSums), largestSize(columnSums)));
}

} // namespace

Task<Linearised> lineariseRows(const Graph& graph, const HeldRows& equations, const Box& start,
                               const std::vector<bool>& moves) {
  Linearised at;
  at.slopes.columns = static_cast<int>(start.size());
  for (const HeldRow& equation : equations) {
    RowEvaluator row(graph, equation.node);
    const Interval miss = row.evaluate(start) - equation.end();
    const bool smooth = row.differentiate();
    double largest = 0;
    for (int k = 0; k < std::ssize(row.variables()) && smooth; ++k) {
      largest = std::max(largest, moves[row.variables()[k]] ? row.slope(k).mag() : 0);
    }
    const bool usable = std::isnormal(largest) && std::isnormal(1 / largest);
    const double scale = usable ? 1 / largest : 0;
    for (int k = 0; k < std::ssize(row.variables()); ++k) {
      if (moves[row.variables()[k]]) {
        at.slopes.entries.push_back({row.variables()[k], usable ? scale * row.slope(k).mid() : 0});
        at.enclosures.push_back(smooth ? row.slope(k) : Interval::entire());
      }
    }
    at.slopes.endRow();
    at.scales.push_back(scale);
    at.misses.push_back(usable ? mulUp(scale, miss.mag()) : infinity);
    co_await spend(2 * row.takeWork());
  }
  co_return at;
}

Task<std::optional<Box>> encloseZero(const Graph& graph, const HeldRows& equations,
                                     const Box& start, const std::vector<bool>& moves,
                                     double reach) {
  const Linearised at = co_await lineariseRows(graph, equations, start, moves);
  double squares = 0;
  for (const double miss : at.misses) {
    squares = addUp(squares, mulUp(miss, miss));
  }
  if (squares == 0 || !(squares <= reach * reach)) {
    co_return squares == 0 ? std::optional(start) : std::nullopt;
  }
  Work work = 0;
  const double least = leastSingularValue(at.slopes, work);
  co_await spend(work);
  const double radius = least > 0 ? mulUp(2, divUp(sqrtUp(squares), least)) : infinity;
  if (!(radius <= reach)) {
    co_return std::nullopt;
  }
  Box box = start;
  for (const SparseRows::Entry& entry : at.slopes.entries) {
    box[entry.column] = start[entry.column] + Interval(-radius, radius);
  }
  const Linearised around = co_await lineariseRows(graph, equations, box, moves);
  co_return slopeError(at, around) <= least / 2 ? std::optional(box) : std::nullopt;
}

} // namespace leeway
