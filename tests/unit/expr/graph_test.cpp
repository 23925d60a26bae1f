#include <doctest/doctest.h>

#include <vector>

#include "core/expr/expr.hpp"
#include "core/expr/rewriter.hpp"
#include "core/expr/tape.hpp"

using namespace leeway;

TEST_CASE("a graph shares repeated terms, whichever way round they are written") {
  Graph graph;
  const Expr x{&graph, graph.variable(0)};
  const Expr y{&graph, graph.variable(1)};
  CHECK((x + y).id == (y + x).id);
  CHECK(hypot(x - y, x - 3).id == hypot(y - x, x.constant(3) - x).id);
  CHECK((x * x).id == apply(Op::Pow, x, x.constant(2)).id);
  CHECK((x - 0).id == x.id);
  CHECK(graph.variablesOf((sin(y) + x).id) == std::vector{0, 1});
}

TEST_CASE("simplifying keeps where an expression is defined") {
  Graph graph;
  const Expr x{&graph, graph.variable(0)};
  CHECK(graph.constantValue((0 * sin(x)).id) == Interval(0));
  CHECK_FALSE(graph.constantValue((0 * sqrt(x)).id));
  CHECK_FALSE(graph.constantValue((sqrt(x) - sqrt(x)).id));
  CHECK_FALSE(graph.constantValue(sqrt(x.constant(Interval(-1e-17, 1e-17))).id));
}

TEST_CASE("two constants with one enclosure are not taken for the same number") {
  Graph graph;
  const Interval enclosure(nextDown(0.1), 0.1);
  const Expr a{&graph, graph.constant(enclosure)};
  const Expr b{&graph, graph.constant(enclosure)};
  CHECK(graph.constantValue((a - a).id) == Interval(0));
  CHECK(graph.constantValue((a - b).id)->width() > 0);
}

TEST_CASE("a rewriter substitutes in an expression far deeper than the stack") {
  Graph graph;
  const Expr x{&graph, graph.variable(0)};
  Expr sum = x;
  for (int i = 0; i < 20000; ++i) {
    sum = sum + x;
  }
  Graph other;
  Rewriter rewrite(graph, other);
  rewrite.replaceVariable(0, other.constant(2.0));
  CHECK(other.constantValue(rewrite(sum.id)) == Interval(40002));
}
