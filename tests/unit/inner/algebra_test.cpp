#include <doctest/doctest.h>

#include "core/expr/expr.hpp"
#include "core/inner/growth/largest_box.hpp"
#include "core/system/algebra/polynomials.hpp"

namespace leeway {
namespace {

TEST_CASE("An exact polynomial is zero only where no rounding took part") {
  Graph graph;
  const Expr x{&graph, graph.variable(0)};
  const Expr y{&graph, graph.variable(1)};
  symbolic::Polynomials ring(graph);
  const auto expand = [&](Expr e) { return ring.expand(e.id); };
  CHECK(expand((x + y) * (x - y) - sqr(x) + sqr(y)).isZero());
  CHECK(expand((x + sin(y)) / 2 - 0.5 * sin(y) - 0.5 * x).isZero());
  CHECK_FALSE(expand(sqr(x + y) - sqr(x) - sqr(y)).isZero());
  // In floating point the small term would be lost.
  CHECK_FALSE(expand(x + 1e-30 * x - x).isZero());
  // Two constants with one enclosure need not be one number.
  CHECK_FALSE(expand(x * x.constant({1, 2}) - x * x.constant({1, 2})).isZero());
  CHECK(ring.remainder(expand(sqr(x * y) - 1), expand(x * y - 1), x.id).isZero());
  CHECK_FALSE(ring.remainder(expand(sqr(x * y) - 2), expand(x * y - 1), x.id).isZero());
}

TEST_CASE("The largest box in a triangle takes half of it, or less to hold a point") {
  const Box limits{{0, 10}, {0, 10}};
  const std::vector<Cut> cuts{{{1, 2}, 4}};
  const std::vector<double> inside{3, 0.1};
  Work work = 0;
  const Box best = largestBox(limits, cuts, inside, false, work);
  CHECK(best[0].hi == doctest::Approx(2).epsilon(0.01));
  CHECK(best[1].hi == doctest::Approx(1).epsilon(0.01));
  const Box holding = largestBox(limits, cuts, inside, true, work);
  CHECK(holding[0].contains(3.0));
  CHECK(holding[1].hi == doctest::Approx(0.5).epsilon(0.02));
}

} // namespace
} // namespace leeway
