#include <numbers>

#include "tests/unit/model/probes.hpp"

using namespace leeway;
using namespace leeway::probes;
using doctest::Approx;

namespace {

Range rangeOf(const std::string& written) {
  return systemOf("var x\nx = " + written).rows[0].range;
}

/// B at distance 10 from the origin A, in the given direction.
std::string armAt(double degrees) {
  const std::string turn = "(rad(" + std::to_string(degrees) + "))";
  return "point A at (0, 0)\npoint X at (1, 0)\npoint B near (10*cos" + turn + ", 10*sin" + turn +
         ")\n";
}

} // namespace

TEST_CASE("operators bind as in mathematics") {
  CHECK(measured("2 + 3 * 4 - 6 / 2 / 3") == Approx(13));
  CHECK(measured("-2^2") == -4);
  CHECK(measured("2^3^2") == 512);
  CHECK(measured("(-2)^3") == -8);
  CHECK(measured("max(1, 5, 3) + min(4, 2) + abs(-1) + log(exp(2))") == Approx(10));
  CHECK(measured("deg(atan2(1, 0) + asin(1) + acos(0) + atan(tan(pi/4)))") == Approx(315));
}

TEST_CASE("each way to write a range") {
  CHECK(rangeOf("40").exact);
  CHECK(rangeOf("40 ± 0").exact);
  CHECK(rangeOf("[0.1, 0.1]").exact);
  CHECK(rangeOf("40 ± 0.5").outer() == Interval(39.5, 40.5));
  CHECK(rangeOf("40 ± 0.5").nominal == 40);
  CHECK(rangeOf("-40 ± 1%").outer().lo == Approx(-40.4));
  CHECK(rangeOf("40 +0.25/-0.5").outer() == Interval(39.5, 40.25));
  CHECK(rangeOf("40 +0.25/-0.5").nominal == 40);
  CHECK(rangeOf("40+0.25 / -0").outer() == Interval(40, 40.25));
  CHECK(rangeOf("40 -0.5/+0.25").outer() == Interval(39.5, 40.25));
  CHECK(rangeOf("40 0/-0.5").outer() == Interval(39.5, 40));
  CHECK(rangeOf("40 +0.5/0").outer() == Interval(40, 40.5));
  CHECK(rangeOf("40 +0.5/+0.25").nominal == 40.25);
  CHECK(rangeOf("40 +10%/-5%").outer().hi == Approx(44));
  CHECK(rangeOf("40 + 1/4").outer() == Interval(40.25));
  CHECK_FALSE(rangeOf("39.5 .. 40.5").nominal);
  CHECK(rangeOf("[39.5, 40.25, 40.5]").nominal == 40.25);
  CHECK(rangeOf("[0.1, 0.3]").outer() == Interval(nextDown(0.1), nextUp(0.3)));
  CHECK(rangeOf("[0.1, 0.3]").inner() == Interval(0.1, 0.3));
}

TEST_CASE("ranges with ends that vary") {
  const std::string model = "var y near 10\nvar w near 2\nvar x near ";
  CHECK(holds(model + "10.4\nx = y ± 0.5"));
  CHECK_FALSE(holds(model + "10.6\nx = y ± 0.5"));
  CHECK(holds(model + "5\nx = [w, y]"));
  CHECK_FALSE(holds(model + "1\nx = [w, y]"));
  CHECK_FALSE(holds(model + "11\nx = [w, y]"));
  CHECK_FALSE(holds(model + "5\nx = [y, w]"));
  CHECK(systemOf(model + "5\nx = y ± 1%").variables.back().role == Role::Input);
  // A tolerance that follows t cannot be one value for all t.
  const std::string quantified = "forall t in [9, 11]\nvar x near ";
  CHECK(holds(quantified + "10.9\nx = t ± 10%"));
  CHECK_FALSE(holds(quantified + "11.1\nx = t ± 10%"));
}

TEST_CASE("only what can vary is a variable") {
  const System system = systemOf("param a = 0.1\nparam b = 2 ± 1\npoint P at (a, [4, 5])\n"
                                 "point Q at (b ± 0.5, a - 0.1)\ncircle K around P radius near 3\n"
                                 "circle L around P radius 1 ± 2\nvar v in [1, 2] near 7\n"
                                 "forall t in [0, 1]");
  std::string names;
  for (const Variable& variable : system.variables) {
    names += variable.name + ":" + std::to_string(static_cast<int>(variable.role)) + ",";
  }
  CHECK(names == "b:3,P.y:3,Q.x tolerance:3,K.r:1,L.r:3,v:2,t:4,");
  CHECK(system.rows.empty());
  CHECK(system.graph.constantValue(system.outputs[5].node) == Interval(0));
  CHECK(system.variables[3].range.outer() == Interval::nonNegative());
  CHECK(system.variables[4].range.outer() == Interval(0, 3));
  CHECK(system.variables[5].drawn == 2);
  CHECK_FALSE(holds("var r near -1\npoint P at (0, 0)\ncircle K around P radius r"));
}

TEST_CASE("a dimension is one row in the user's terms") {
  const System system = systemOf(armAt(0) + "distance(A, B) = 10 ± 0.5\nB.x = B.y ± 1");
  REQUIRE(system.rows.size() == 2);
  CHECK(system.graph[system.rows[0].node].op == Op::Hypot);
  CHECK(system.rows[0].asWritten);
  CHECK(system.rows[0].shape.rigid);
  CHECK(system.rows[0].shape.points == std::vector{0, 2});
  CHECK_FALSE(system.rows[1].asWritten);
  CHECK_FALSE(system.rows[1].shape.rigid);
}

TEST_CASE("a shape follows names to the points that they read") {
  const System system = systemOf("point A near (0, 0)\npoint B near (1, 0)\npoint C at (A.x, 3)\n"
                                 "param d = distance(A, B)\nd = 1\ndistance(B, C) = 2");
  CHECK(system.rows[0].shape.rigid);
  CHECK(system.rows[0].shape.points == std::vector{0, 1});
  CHECK_FALSE(system.rows[1].shape.rigid);
  CHECK(system.rows[1].shape.points == std::vector{0, 1, 2});
}

TEST_CASE("smooth forms hold exactly where the written ones do") {
  for (int degrees = -175; degrees < 180; degrees += 10) {
    const std::string arm = armAt(degrees);
    const int angle = std::abs(degrees);
    const double height = std::abs(10 * std::sin(degrees * std::numbers::pi / 180));
    INFO(degrees);
    CHECK(holds(arm + "angle(X, A, B) <= 30") == (angle <= 30));
    CHECK(holds(arm + "angle(X, A, B) = 10 ± 20") == (angle <= 30));
    CHECK(holds(arm + "angle(X, A, B) >= 120") == (angle >= 120));
    CHECK(holds(arm + "angle(X, A, B) = 180 ± 20") == (angle >= 160));
    CHECK(holds(arm + "angle(X, A, B) = [60, 100]") == (angle >= 60 && angle <= 100));
    CHECK(holds(arm + "6 >= distance(B, A, X)") == (height <= 6));
    CHECK(holds(arm + "distance(B, A, X) = [0, 3]") == (height <= 3));
  }
  CHECK_FALSE(holds(armAt(0) + "distance(B, A, X) <= -1"));
  CHECK_FALSE(holds(armAt(180) + "angle(X, A, B) = 190"));
}

TEST_CASE("singular forms are replaced") {
  const System zero = systemOf(armAt(30) + "distance(A, B) = 0");
  REQUIRE(zero.rows.size() == 2);
  CHECK(zero.graph[zero.rows[0].node].op == Op::Variable);
  const System straight = systemOf(armAt(170) + "angle(X, A, B) = 180");
  CHECK(straight.rows[0].range.outer() == Interval(0));
  CHECK(drawnValue(straight, straight.rows[0].node) == Approx(-10));
  for (const Row& row : systemOf(armAt(30) + "angle(X, A, B) >= 20").rows) {
    CHECK_FALSE(row.range.twoSided());
  }
}

TEST_CASE("a direction holds modulo 360") {
  for (int degrees = -175; degrees < 180; degrees += 10) {
    const std::string arm = armAt(degrees) + "var c near 250\n";
    const auto within = [&](double centre, double half) {
      return std::abs(std::remainder(degrees - centre, 360)) <= half;
    };
    INFO(degrees);
    CHECK(holds(arm + "direction(A, B) = 250 ± 20") == within(250, 20));
    CHECK(holds(arm + "direction(A, B) = [170, 200]") == within(185, 15));
    CHECK(holds(arm + "direction(A, B) = c + 720 ± 20") == within(250, 20));
    CHECK(holds(arm + "direction(A, B) = [c - 20, c + 40]") == within(260, 30));
    CHECK(holds(arm + "direction(A, B) >= 200") == within(290, 90));
    CHECK(holds(arm + "245 = direction(A, B)") == within(245, 0));
    CHECK(holds(arm + "measure d = direction(A, B)\nd = 630 ± 10") == within(270, 10));
    CHECK(holds(arm + "direction(A, B) - direction(X, A) = 90 ± 10") == within(270, 10));
    CHECK(holds(arm + "direction(B, A) = direction(A, B) + 180"));
  }
}

TEST_CASE("a measured direction prefers the turn of its spec or its constraint") {
  const std::string held = armAt(250) + "direction(A, B) = 250 ± 1\n";
  CHECK(systemOf(held).directions.empty());
  const System system = systemOf(held + "measure d = direction(A, B)");
  REQUIRE(system.directions.size() == 1);
  CHECK(system.graph[system.directions[0].node].op == Op::Atan2);
  CHECK(system.directions[0].preferred.value_or(0) == Approx(250 * std::numbers::pi / 180));
  const System specified = systemOf(held + "measure d = direction(A, B) spec [-120, -60]");
  CHECK(specified.directions[0].preferred.value_or(0) == Approx(-std::numbers::pi / 2));
  CHECK(measured("direction(A, B) spec [260, 280]", "point A at (0, 0)\npoint B at (0, -1)") ==
        Approx(270));
}

TEST_CASE("a statement about directions says how its lines turn") {
  const auto turn = [](const std::string& statement) {
    return systemOf(armAt(30) + "var c\n" + statement).rows.back().turn;
  };
  const Turn corner = turn("angle(X, A, B) >= 20").value_or(Turn{});
  CHECK(corner.points == std::array{0, 1, 0, 2});
  CHECK(corner.degrees == Interval(20, 180));
  CHECK((corner.eitherWay && !corner.unoriented));
  const Turn heading = turn("direction(A, B) <= 200").value_or(Turn{});
  CHECK(heading.points == std::array{-1, -1, 0, 2});
  CHECK(heading.degrees == Interval(20, 200));
  CHECK(turn("vertical(A, B)").value_or(Turn{}).degrees == Interval(90));
  CHECK(turn("on(B, A, X)").value_or(Turn{}).unoriented);
  CHECK_FALSE(turn("angle(X, A, B) = c"));
  CHECK_FALSE(turn("angle(X, A, B) = direction(X, A) ± 10"));
  CHECK_FALSE(turn("direction(A, B) + 10 = 30"));
  CHECK_FALSE(turn("direction(A, B) = direction(X, B)"));
}
