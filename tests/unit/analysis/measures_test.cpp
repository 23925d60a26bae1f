#include <cmath>

#include "tests/unit/analysis/solving.hpp"

using namespace leeway;
using namespace leeway::solving;

namespace {

Solved clutchWith(const std::string& spec) {
  return Solved(
      "param hub = 27.645 ± 0.0125; point O at (0, 0); point F at (0, hub);"
      "point G at (20, hub); point C near (4.8, 39.1);"
      "circle Ring around O radius 50.8 ± 0.05; circle Roller around C radius 11.43 ± 0.01;"
      "tangent(Roller, F, G); tangent(Roller, Ring);"
      "measure pressure = angle(F, O, C) spec " +
      spec);
}

} // namespace

TEST_CASE("the clutch's linear estimate passes a spec that its true range fails") {
  const Solved clutch = clutchWith("[6, 8]");
  clutch.checkRange("pressure", 5.960208, 7.934687, 0.001);
  const MeasureReport& report = clutch.solution.measures.at(0);
  CHECK(report.linearEstimate->lo == doctest::Approx(6.04).epsilon(1e-3));
  CHECK(report.linearEstimate->hi == doctest::Approx(8.00).epsilon(1e-3));
  CHECK(report.spec == Verdict::Violated);
  CHECK(report.violation.at(clutch.indexOf("pressure")) < 6);
  CHECK(report.lowest.at(clutch.indexOf("Ring.r")) == doctest::Approx(50.75));
  CHECK(report.lowest.at(clutch.indexOf("hub")) == doctest::Approx(27.6575));
  CHECK(report.highest.at(clutch.indexOf("Roller.r")) == doctest::Approx(11.42));
  REQUIRE(report.contributors.size() == 3);
  CHECK(report.contributors[0].name == "Ring.r");
  CHECK(report.contributors[1].name == "Roller.r");
}

TEST_CASE("refinement goes on until a close spec is decided") {
  CHECK(clutchWith("[5.960207, 7.934688]").solution.measures.at(0).spec == Verdict::Proven);
  CHECK(clutchWith("[5.960209, 7.934688]").solution.measures.at(0).spec == Verdict::Violated);
}

TEST_CASE("a stack's contributors and estimates follow from its tolerances") {
  const Solved stack("param a = 10 ± 0.3; var x near 0; x - a = 5 ± 0.2; param idle = 1 ± 1;"
                     "measure gap = 20 - 2*x + a");
  const MeasureReport& report = stack.solution.measures.at(0);
  REQUIRE(report.contributors.size() == 2);
  CHECK(report.contributors[0].line == 3);
  CHECK(report.contributors[0].share == doctest::Approx(4.0 / 7));
  CHECK(report.contributors[0].sensitivity == doctest::Approx(-2));
  CHECK(report.contributors[1].name == "a");
  CHECK(report.contributors[1].sensitivity == doctest::Approx(-1));
  CHECK(report.linearEstimate->hi == doctest::Approx(0.7));
  CHECK(report.rootSumSquare->lo == doctest::Approx(-0.5));
  CHECK_FALSE(report.spec);
}

TEST_CASE("a measure that nothing bounds has no estimates") {
  const Solved solved("point A near (0, 0); point B near (3, 4); measure m = distance(A, B)");
  CHECK_FALSE(solved.solution.measures.at(0).linearEstimate);
  CHECK(solved["m"].bounds == Interval::nonNegative());
}
