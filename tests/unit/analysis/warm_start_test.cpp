#include <cmath>
#include <numbers>

#include "tests/unit/analysis/solving.hpp"

namespace leeway::solving {
namespace {

WarmStarts warmStartsOf(const std::string& text, Work workLimit = SolveOptions().workLimit) {
  SolveJob job(modelOf(text), {.workLimit = workLimit, .warmStarts = WarmStarts()});
  job.finish();
  return job.warmStarts().value();
}

bool isAllKept(const Solved& solved) {
  return solved.solution.rounds.at(0).method == "kept from the solve before";
}

std::string triangleWith(const std::string& apex, const std::string& side = "8 ± 0.1") {
  return "point A at (0, 0); point B at (10, 0); point C near " + apex +
         "; distance(A, C) = " + side + "; distance(B, C) = 6;";
}

/// A rigid triangle that turns about A.
std::string swingAt(double degrees) {
  const double x = std::cos(degrees * std::numbers::pi / 180);
  const double y = std::sin(degrees * std::numbers::pi / 180);
  return fmt::format("point A at (0, 0); point B near ({}, {}); point C near ({}, {});"
                     "distance(A, B) = 4 ± 0.1; perpendicular(A, B, A, C); distance(A, C) = 3;"
                     "measure m = distance(B, C) spec [4.9, 5.1]",
                     4 * x, 4 * y, -3 * y, 3 * x);
}

TEST_CASE("an edit solves its own part again, and keeps the others") {
  const std::string other = "point D near (0, -5); vertical(A, D); distance(A, D) = 5 ± 0.2";
  const WarmStarts before = warmStartsOf(triangleWith("(6.4, 4.8)") + other);
  SolveJob job(modelOf(triangleWith("(6.4, 4.8)", "8 ± 0.5") + other), {.warmStarts = before});
  job.finish();
  const WarmStarts& after = job.warmStarts().value();
  const auto isKept = [&](const auto& each) {
    return std::count(before.begin(), before.end(), each) > 0;
  };
  CHECK(std::count_if(after.begin(), after.end(), isKept) == std::ssize(after) - 1);

  const Solved solved(triangleWith("(6.4, 4.8)", "8 ± 0.5") + other, {.warmStarts = before});
  // x = (a² − 6² + 10²)/20.
  solved.checkRange("C.x", 6.0125, 6.8125);
  solved.checkRange("D.y", -5.2, -4.8);
}

TEST_CASE("a drag along the branch keeps the refined bounds and the verdicts") {
  const Solved moved(swingAt(25), {.workLimit = 0, .warmStarts = warmStartsOf(swingAt(0))});
  CHECK(isAllKept(moved));
  CHECK(moved.solution.existence == Existence::Proven);
  CHECK(moved["B.y"].nominal == doctest::Approx(4 * std::sin(25 * std::numbers::pi / 180)));
  moved.checkRange("m", std::hypot(3.9, 3), std::hypot(4.1, 3));
  CHECK(moved.solution.measures[0].spec == Verdict::Proven);
}

TEST_CASE("nothing is kept for a mirror image") {
  const Solved mirrored(triangleWith("(6.4, -4.8)"),
                        {.warmStarts = warmStartsOf(triangleWith("(6.4, 4.8)"))});
  CHECK_FALSE(isAllKept(mirrored));
  CHECK(mirrored["C.y"].bounds.hi < 0);
}

TEST_CASE("first bounds alone do not stand in for refined ones") {
  const std::string text = triangleWith("(6.4, 4.8)");
  CHECK(isAllKept(Solved(text, {.workLimit = 0, .warmStarts = warmStartsOf(text, 0)})));
  CHECK_FALSE(isAllKept(Solved(text, {.warmStarts = warmStartsOf(text, 0)})));
  CHECK(isAllKept(Solved(text, {.warmStarts = warmStartsOf(text)})));
}

} // namespace
} // namespace leeway::solving
