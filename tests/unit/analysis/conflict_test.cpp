#include "tests/unit/analysis/solving.hpp"

using namespace leeway;
using namespace leeway::solving;

namespace {

void checkBlames(const std::string& text, const std::vector<int>& lines) {
  CAPTURE(text);
  const Solved solved(text);
  REQUIRE(solved.solution.status == Status::Conflict);
  CHECK(solved.solution.conflict == lines);
  CHECK(solved.solution.conflictIsMinimal);
  CHECK(solved.solution.values.front().bounds.isEmpty());
}

std::string linksOf(const std::string& first) {
  return "point A at (1, 2); point B at (37, 50); point C near (20, 20);"
         "distance(A, C) = " +
         first + "; distance(B, C) = 30 ± 0.5";
}

} // namespace

TEST_CASE("a conflict blames only the lines that cause it") {
  checkBlames("point A at (0, 0); point B near (10, 0); point C near (5, 8); point E near (20, 0);"
              "distance(A, B) = 10 ± 0.1; distance(B, C) = 10 ± 0.1; distance(B, E) = 10 ± 0.1;"
              "distance(C, A) = 10 ± 0.1; horizontal(A, E); perpendicular(A, B, A, C)",
              {5, 6, 8, 10});
}

TEST_CASE("conflicts are proven in sketches that nothing pins") {
  const std::string points = "point A near (0, 0); point B near (8, 6); point C near (-1, 9);";
  checkBlames(points + "distance(A, B) = 10; distance(B, C) = 4; distance(A, C) = 14.01",
              {4, 5, 6});
  checkBlames(points + "angle(B, A, C) = 60; angle(A, B, C) = 60; angle(A, C, B) = 61", {4, 5, 6});
  checkBlames(points + "direction(A, B) = 10 ± 1; direction(B, C) = 90 ± 1; angle(A, B, C) = 103",
              {4, 5, 6});
}

TEST_CASE("linear constraints on unbounded variables conflict") {
  checkBlames("var x near 0; var y near 0; x + y = 1; x - y >= 0; 3*x + 3*y = 4", {3, 5});
}

TEST_CASE("a constraint can conflict with itself over t") {
  checkBlames("var x in [-9, 9]; forall t in [0, 3]; x <= 8; abs(x - t) <= 1", {4});
}

TEST_CASE("a miss too small for the numerical search is still a conflict") {
  checkBlames("var x near 1; x = 1; x = 1.0000000000001", {2, 3});
}

TEST_CASE("a suggested widening mends the conflict, and is nearly the least") {
  const Solved solved(linksOf("28 ± 0.5"));
  REQUIRE(solved.solution.widenings.size() == 2);
  for (const Widening& widening : solved.solution.widenings) {
    CHECK(widening.by == doctest::Approx(1).epsilon(0.01));
    if (widening.line == 4) {
      const Solved mended(linksOf(fmt::format("[{}, {}]", widening.range->lo, widening.range->hi)));
      CHECK(mended.solution.status == Status::Solved);
    }
  }
}

TEST_CASE("a solution on another branch is no conflict") {
  const Solved solved("point A at (0, 0); point B at (60, 0); point C near (30, 38);"
                      "distance(A, C) = 50; distance(B, C) = 50; C.y <= 0");
  REQUIRE(solved.solution.status == Status::Solved);
  CHECK(solved["C.y"].nominal == doctest::Approx(-40));
}

TEST_CASE("what can be neither solved nor refuted is undecided") {
  const Solved solved("var x near 0; sin(x)^2 + cos(x)^2 = 1.5", {.workLimit = 1000});
  CHECK(solved.solution.status == Status::Undecided);
  CHECK(solved.solution.conflict.empty());
}
