#include <cmath>
#include <numbers>

#include "tests/unit/analysis/solving.hpp"

using namespace leeway;
using namespace leeway::solving;

namespace {

/// A sketch being edited: each solve starts from the drawing that the last one left.
struct Edited {
  std::vector<double> variables;
  System system;

  void solve(const std::string& text, const NominalOptions& options = {}) {
    system = modelOf(text);
    for (std::size_t i = 0; i < variables.size(); ++i) {
      system.variables[i].drawn = variables[i];
    }
    const Nominal nominal = finish(findNominal(system, options));
    REQUIRE(nominal.found);
    variables = nominal.variables;
  }
  int indexOf(const std::string& name) const {
    return static_cast<int>(std::find_if(system.variables.begin(), system.variables.end(),
                                         [&](const Variable& v) { return v.name == name; }) -
                            system.variables.begin());
  }
  double operator[](const std::string& name) const { return variables.at(indexOf(name)); }
  void drag(const std::string& text, const std::string& point, double x, double y,
            bool withinTolerances = false) {
    solve(text, {{{indexOf(point + ".x"), x}, {indexOf(point + ".y"), y}}, withinTolerances});
  }
};

doctest::Approx closeTo(double value, double error = 1e-9) {
  return doctest::Approx(value).epsilon(error);
}

std::string cornerOf(double angle) {
  return fmt::format("point A at (0, 0); point B at (10, 0); point C near (3, -5);"
                     "distance(A, C) = 6; angle(B, A, C) = {}",
                     angle);
}

} // namespace

TEST_CASE("a ledge stays below the top edge when the height falls past it") {
  const auto block = [](double height) {
    return fmt::format("point A at (0, 0); point T near (0, 25); point U near (30, 25);"
                       "point L near (10, 22.5); vertical(A, T); horizontal(T, U);"
                       "distance(T, U) = 30; distance(A, T) = {}; distance(L, T, U) = 2.5",
                       height);
  };
  Edited sketch;
  sketch.solve(block(25));
  sketch.solve(block(11));
  CHECK(sketch["T.y"] == closeTo(11));
  CHECK(sketch["L.y"] == closeTo(8.5));
  CHECK(sketch["L.x"] == closeTo(10));
}

TEST_CASE("a point keeps its side of a line when dragged fast across it") {
  const std::string text =
      "point A at (0, 0); point B at (40, 0); point P near (10, 5); distance(P, A, B) = 5";
  Edited sketch;
  sketch.solve(text);
  sketch.drag(text, "P", 25, -300);
  CHECK(sketch["P.y"] == closeTo(5));
  CHECK(sketch["P.x"] == closeTo(25, 1e-3));
}

TEST_CASE("an angle changed in one step ends where small steps end") {
  const auto linkage = [](double angle) {
    return fmt::format("point A at (0, 0); point D at (80, 0); point B near (15, 26);"
                       "point C near (78, 55); distance(A, B) = 30; distance(B, C) = 70;"
                       "distance(D, C) = 55; angle(D, A, B) = {}",
                       angle);
  };
  Edited slow;
  for (int angle = 60; angle >= 30; --angle) {
    slow.solve(linkage(angle));
  }
  Edited fast;
  fast.solve(linkage(60));
  fast.solve(linkage(30));
  for (const char* name : {"B.x", "B.y", "C.x", "C.y"}) {
    CHECK(fast[name] == closeTo(slow[name]));
  }
}

TEST_CASE("a free length hardly changes when its line is turned") {
  Edited sketch;
  sketch.solve("point A at (0, 0); point B at (10, 0); point C near (0, 8); angle(B, A, C) = 30");
  CHECK(std::hypot(sketch["C.x"], sketch["C.y"]) == closeTo(8, 0.03));
}

TEST_CASE("an angle goes from 38.4 to 0 and then to 180") {
  Edited sketch;
  sketch.solve(cornerOf(38.4));
  CHECK(sketch["C.y"] == closeTo(-6 * std::sin(38.4 * std::numbers::pi / 180)));
  sketch.solve(cornerOf(0));
  CHECK(sketch["C.x"] == closeTo(6));
  sketch.solve(cornerOf(180));
  CHECK(sketch["C.x"] == closeTo(-6));
  CHECK(sketch["C.y"] == closeTo(0));
}

TEST_CASE("perpendicular lines are made parallel without shrinking either") {
  Edited sketch;
  sketch.solve("point A near (0, 0); point B near (10, 0); point C near (5, 5);"
               "point D near (5, 15); parallel(A, B, C, D)");
  const double ux = sketch["B.x"] - sketch["A.x"];
  const double uy = sketch["B.y"] - sketch["A.y"];
  const double vx = sketch["D.x"] - sketch["C.x"];
  const double vy = sketch["D.y"] - sketch["C.y"];
  CHECK(ux * vy - uy * vx == closeTo(0));
  CHECK(std::hypot(ux, uy) == closeTo(10, 0.05));
  CHECK(std::hypot(vx, vy) == closeTo(10, 0.05));
}

TEST_CASE("a length of 0 gives no NaN, and can grow again") {
  const auto segment = [](double length) {
    return fmt::format("point A at (0, 0); point B near (7, 2); point C near (5, 9);"
                       "distance(A, B) = {}; perpendicular(A, B, B, C); measure m = distance(A, B)",
                       length);
  };
  const Solved solved(segment(0));
  REQUIRE(solved.solution.status == Status::Solved);
  for (const Value& value : solved.solution.values) {
    CHECK(std::isfinite(value.nominal));
    CHECK(value.bounds.contains(value.nominal));
  }
  Edited sketch;
  sketch.solve(segment(0));
  sketch.solve(segment(4));
  CHECK(std::hypot(sketch["B.x"], sketch["B.y"]) == closeTo(4));
}

TEST_CASE("the verdict does not depend on the size or the place") {
  for (const auto& placing : {std::pair(1.0, 0.0), {0.001, 0.0}, {4000.0, 0.0}, {1.0, 3e7}}) {
    const double scale = placing.first;
    const double shift = placing.second;
    CAPTURE(scale);
    CAPTURE(shift);
    const auto corner = [s = scale, o = shift](double diagonal) {
      return fmt::format("point A at ({1}, {1}); point B near ({2}, {3}); point C near ({4}, {5});"
                         "direction(A, B) = 30; perpendicular(A, B, B, C);"
                         "distance(A, B) = 40*{0} ± 1%; distance(B, C) = 30*{0} ± 1%;"
                         "distance(A, C) >= {6}*{0}; measure m = distance(A, C) / {0}",
                         s, o, o + 35 * s, o + 20 * s, o + 20 * s, o + 45 * s, diagonal);
    };
    const Solved solvable(corner(50.4));
    solvable.checkRange("m", 50.4, 50.5);
    CHECK(solvable.solution.dof == 0);
    CHECK(Solved(corner(50.6)).solution.status == Status::Conflict);
  }
}

TEST_CASE("nominal values that disagree give way by their tolerances, and others do not") {
  const Solved solved("point A at (0, 0); point B near (10, 0); point C near (30, 0);"
                      "point D near (30, 5); horizontal(A, B); horizontal(A, C); vertical(C, D);"
                      "distance(A, B) = 10 ± 0.3; distance(B, C) = 20 ± 0.3;"
                      "distance(A, C) = 30.5 ± 0.1; distance(C, D) = 7 ± 1");
  CHECK(solved["B.x"].nominal == closeTo(10 + 0.5 * 9 / 19, 1e-5));
  CHECK(solved["D.y"].nominal == closeTo(7, 1e-14));
  solved.checkRange("B.x", 10.1, 10.3, 0.001);
}

TEST_CASE("a range without a preferred value leaves the drawing alone") {
  const Solved solved("point A at (0, 0); point B near (3, 4); distance(A, B) = [4, 9]");
  CHECK(solved["B.x"].nominal == 3);
  CHECK(solved["B.y"].nominal == 4);
}

TEST_CASE("an input without a preferred value gives way before the drawing") {
  const Solved solved("point U at ([0, 4], 0); point R near (12, 0); distance(R, U) <= 9");
  CHECK(solved["R.x"].nominal == 12);
  CHECK(solved["U.x"].nominal == closeTo(3));
}

TEST_CASE("a drag follows the freedoms, or the tolerances if asked") {
  const std::string text = "point A at (0, 0); point B near (10, 0); distance(A, B) = 10 ± 1";
  Edited sketch;
  sketch.solve(text);
  sketch.drag(text, "B", -30, 40);
  CHECK(sketch["B.x"] == closeTo(-6, 1e-3));
  CHECK(sketch["B.y"] == closeTo(8, 1e-3));
  sketch.drag(text, "B", 0, 10.5, true);
  CHECK(sketch["B.y"] == closeTo(10.5, 1e-6));
  sketch.drag(text, "B", 50, 0, true);
  CHECK(sketch["B.x"] == closeTo(11, 1e-3));
}

TEST_CASE("a triangle drawn flat still solves") {
  Edited sketch;
  sketch.solve("point A at (0, 0); point B at (60, 0); point C near (30, 0);"
               "distance(A, C) = 50; distance(B, C) = 50");
  CHECK(std::abs(sketch["C.y"]) == closeTo(40));
}

TEST_CASE("the nominal holds for all values of a quantified variable") {
  Edited sketch;
  sketch.solve("var x near 0; forall t in [0, 3]; x >= t*exp(-7*t)");
  CHECK(sketch["x"] >= std::exp(-1.0) / 7 - 1e-9);
  CHECK(sketch["x"] == closeTo(std::exp(-1.0) / 7, 1e-6));
}
