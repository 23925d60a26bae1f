#include <set>

#include "tests/unit/analysis/outline.hpp"
#include "tests/unit/analysis/solving.hpp"

// Sketches as people draw them: half dimensioned, redundant, tangent, and in any order.

namespace leeway::solving {
namespace {

const std::string drawnRectangle =
    "point A at (0, 0); point B near (40, 0); point C near (40, 20); point D near (0, 20);";
const std::string squaredUp = "horizontal(D, C); perpendicular(D, C, A, D); parallel(A, B, D, C);"
                              "parallel(A, D, B, C);";
const std::string swingingTriangle =
    "point A at (0, 0); point B near (10, 0); point C near (5, 5); distance(A, B) = 10 ± 0.1;"
    "angle(B, A, C) = 45 ± 0.5; angle(A, B, C) = 45 ± 0.5;";

std::set<std::string> holdsOf(const Solved& solved, const std::string& name) {
  std::set<std::string> holds;
  for (const int motion : solved[name].motions) {
    holds.insert(solved.solution.motions[motion].hold);
  }
  return holds;
}

TEST_CASE("a distance from a line of free length is held") {
  Solved("point A at (0, 0); point B near (60, 0); point H near (10, 8); horizontal(A, B);"
         "H.x = 10; distance(H, A, B) = 8 ± 0.1")
      .checkRange("H.y", 7.9, 8.1);
  Solved("point A at (0, 0); point B near (30, 40); point H near (-1, 7); direction(A, B) = 53;"
         "distance(H, A, B) = 5 ± 0.1; point G near (5, 15); parallel(H, G, A, B);"
         "measure m = distance(G, B, A)")
      .checkRange("m", 4.9, 5.1);
}

TEST_CASE("a gap to a side that may shrink away is bounded, but is not proven to be defined") {
  const Solved solved(drawnRectangle + "horizontal(A, B); vertical(B, C); horizontal(C, D);"
                                       "vertical(D, A); distance(A, B) = 40 ± 0.5;"
                                       "measure m = distance(B, D, A) spec [39, 41]");
  solved.checkRange("m", 39.5, 40.5);
  CHECK(solved.solution.measures[0].spec == Verdict::Undecided);
}

TEST_CASE("a rectangle does not turn inside out through a side of no length") {
  const Solved solved(drawnRectangle + squaredUp + "distance(A, D) = 20 ± 0.1");
  solved.checkRange("C.y", 19.9, 20.1);
  CHECK(solved["B.y"].bounds == Interval(0));
  CHECK(solved["B.x"].bounds == Interval::nonNegative());
  CHECK(solved.solution.warnings.empty());
}

TEST_CASE("a sketch whose only solutions have a line of no length still solves") {
  const Solved solved(
      "point A at (0, 0); point B near (1, 0); point C near (3, 4); B.x = 0; B.y = 0;"
      "perpendicular(A, B, B, C); C.x = 3 ± 0.1; C.y = 4");
  solved.checkRange("C.x", 2.9, 3.1);
}

TEST_CASE("a short flat beside a large fillet is tight, and warns if it can vanish") {
  const auto fillet = [](const std::string& radius) {
    return Solved("point A at (0, 0); point S near (0.5, 0); point T near (15, 14.5);"
                  "point C near (0.5, 14.5); point B near (15, 15); arc S T around C;"
                  "horizontal(A, S); perpendicular(A, S, T, B); perpendicular(C, S, A, S);"
                  "perpendicular(C, T, T, B); distance(A, T, B) = 15 ± 0.1;"
                  "distance(B, A, S) = 15 ± 0.1; distance(C, S) = " +
                  radius);
  };
  const Solved roomy = fillet("14.5 ± 0.1");
  roomy.checkRange("S.x", 0.3, 0.7);
  CHECK(roomy.solution.dof == 0);
  CHECK(roomy.solution.warnings.empty());
  const Solved cramped = fillet("14.5 ± 0.5");
  cramped.checkRange("S.x", 0, 1.1);
  REQUIRE(cramped.solution.warnings.size() == 1);
  CHECK(cramped.solution.warnings[0].line == 8);
}

TEST_CASE("a tangent that ends on its circle is no freedom, and is proven to exist") {
  const Solved end("point O at (0, 0); point A near (6, 8); point B at (22, -4);"
                   "circle K around O radius 10; tangent(K, A, B); on(A, K)");
  CHECK(end["A.x"].bounds.contains(6.0));
  CHECK(end["A.x"].bounds.width() < 1e-12);
  CHECK(end.solution.dof == 0);
  CHECK(end.solution.existence == Existence::Proven);
  CHECK(!end.solution.constraints[1].redundant);

  const Solved slot(
      "point C at (0, 0); point D near (30, 0); point P near (0, 5); point Q near (30, 5);"
      "circle K around C radius 5 ± 0.1; circle L around D radius 5 ± 0.1;"
      "horizontal(C, D); distance(C, D) = 30 ± 0.2; on(P, K); on(Q, L);"
      "tangent(K, P, Q); tangent(L, P, Q); measure flank = distance(P, Q)");
  slot.checkRange("flank", std::sqrt(29.8 * 29.8 - 0.04), 30.2);
  slot.checkRange("P.x", -4.9 * 0.2 / 29.8, 5.1 * 0.2 / 29.8);
  CHECK(slot.solution.dof == 0);

  const Solved kiss("point C at (0, 0); point D near (8, 0); point P near (5, 0); horizontal(C, D);"
                    "circle K around C radius 5 ± 0.1; circle L around D radius 3 ± 0.1;"
                    "tangent(K, L); on(P, K); on(P, L)");
  kiss.checkRange("P.x", 4.9, 5.1);
  CHECK(kiss["P.y"].bounds == Interval(0));
}

TEST_CASE("figures that turn or float keep their shape") {
  Solved("point A near (0, 0); point B near (9, 0); point C near (15, 5); point D near (15, -5);"
         "distance(A, B) = 9 ± 0.1; distance(B, C) = 7.8 ± 0.1; distance(C, A) = 15.8 ± 0.1;"
         "symmetric(C, D, B, A); measure m = distance(D, B)")
      .checkRange("m", 7.7, 7.9);
  const double reach =
      10.1 * std::sin(45.5 * std::numbers::pi / 180) / std::sin(91 * std::numbers::pi / 180);
  Solved(swingingTriangle +
         "point D near (13, 6); angle(C, B, D) = 70 ± 0.5; angle(B, C, D) = 50 ± 0.5")
      .checkRange("C.x", -reach, reach);

  std::string hexagon = "point O at (0, 0); circle K around O radius 10 ± 0.05;";
  for (int i = 0; i < 6; ++i) {
    const double angle = 0.2 + i * std::numbers::pi / 3;
    hexagon += fmt::format("point P{} near ({}, {}); tangent(K, P{}, P{});", i,
                           11.5 * std::cos(angle), 11.5 * std::sin(angle), i, (i + 1) % 6);
  }
  for (int i = 1; i < 6; ++i) {
    hexagon += fmt::format("P{0}.x = cos(rad({1}))*P0.x - sin(rad({1}))*P0.y;"
                           "P{0}.y = sin(rad({1}))*P0.x + cos(rad({1}))*P0.y;",
                           i, 60 * i);
  }
  Solved(hexagon + "measure m = distance(P0, P3)")
      .checkRange("m", 4 * 9.95 / std::sqrt(3.0), 4 * 10.05 / std::sqrt(3.0));
}

TEST_CASE("a triangle of angles that is out of reach is a conflict") {
  CHECK(Solved(swingingTriangle + "C.y >= 50").solution.status == Status::Conflict);
  CHECK(Solved(swingingTriangle + "C.y >= 7.2").solution.status == Status::Solved);
}

TEST_CASE("wide tolerances do not let in mirror images") {
  Solved("point A at (0, 0); point B at (10, 0); point C near (5, 3);"
         "distance(A, C) = 5.8 ± 0.75; distance(B, C) = 5.8 ± 0.75")
      .checkRange("C.y", std::sqrt(5.05 * 5.05 - 25), std::sqrt(6.55 * 6.55 - 25));
  Solved(
      "point P0 at (0, 0); point P1 at (5, 8.66); point P2 near (10, 0); point P3 near (15, 8.66);"
      "distance(P0, P2) = 10 ± 15%; distance(P1, P2) = 10 ± 15%; distance(P1, P3) = 10 ± 15%;"
      "distance(P2, P3) = 10 ± 15%")
      .checkRange("P3.x", 11.3633271, 16.5);
}

TEST_CASE("what is free comes with the motion that frees it and the dimension that would hold it") {
  const Solved solved(drawnRectangle + squaredUp +
                      "distance(A, D) = 20 ± 0.1; measure m = distance(A, C)");
  REQUIRE(solved.solution.motions.size() == 1);
  const FreeMotion& motion = solved.solution.motions[0];
  CHECK(motion.hold == "distance(D, C)");
  CHECK(motion.value == doctest::Approx(40));
  CHECK(motion.rates.size() == 3);
  CHECK(holdsOf(solved, "m") == std::set<std::string>{"distance(D, C)"});
  CHECK(holdsOf(solved, "C.y").empty());
  CHECK(!solved["m"].isUnproven);

  // At the top of its swing, B.x stands still.
  CHECK(holdsOf(Solved(swingingTriangle), "B.x") == std::set<std::string>{"direction(A, B)"});
  const Solved pole("param a = [-1, 2]; measure m = 1 / a");
  CHECK(pole["m"].isUnproven);
  CHECK(pole["m"].motions.empty());
}

TEST_CASE("an outline's bounds hold what its dimensions give, in any order of its statements") {
  std::mt19937 random(7);
  for (int trial = 0; trial < 6; ++trial) {
    CAPTURE(trial);
    const Outline outline(3 + trial, trial % 2 == 1, random);
    std::vector<std::string> statements = outline.statements();
    statements.push_back(fmt::format("measure m = distance(V0, C2) spec <= {}", 20 + 10 * trial));
    const Solved first(joinedLines(statements));
    std::shuffle(statements.begin(), statements.end(), random);
    const Solved second(joinedLines(statements));
    REQUIRE(second.solution.status == Status::Solved);
    CHECK(second.solution.dof == 0);
    CHECK(!second.solution.workLimitReached);
    CHECK(first.solution.measures[0].spec != Verdict::Undecided);
    CHECK(first.solution.measures[0].spec == second.solution.measures[0].spec);
    for (const Output& output : first.system.outputs) {
      const double a = first[output.name].bounds.width();
      const double b = second[output.name].bounds.width();
      CHECK(std::max(a, b) <= 1.02 * std::min(a, b) + 1e-9);
    }
    for (int corner = 0; corner < 20; ++corner) {
      std::vector<Outline::Edge> edges = outline.edges;
      const auto end = [&] { return random() % 2 == 0 ? 0.999 : -0.999; };
      for (Outline::Edge& edge : edges) {
        edge.length += end() * Outline::lengthTolerance;
        edge.radius += end() * Outline::radiusTolerance;
        edge.turn += std::fmod(edge.turn, 90) == 0 ? 0 : end() * Outline::turnTolerance;
      }
      for (const auto& [name, place] : Outline::placesAt(edges)) {
        CHECK((second[name + ".x"].bounds + Interval(-1e-9, 1e-9)).contains(place[0]));
        CHECK((second[name + ".y"].bounds + Interval(-1e-9, 1e-9)).contains(place[1]));
      }
    }
  }
}

TEST_CASE("as an outline loses its dimensions, whatever is still held stays tight") {
  std::mt19937 random(11);
  for (int trial = 0; trial < 4; ++trial) {
    const Outline outline(4, trial > 0, random);
    std::vector<std::string> statements = outline.statements();
    std::shuffle(statements.begin(), statements.end(), random);
    // The edges as they would be if each dimension that is gone had moved.
    std::vector<Outline::Edge> moved = outline.edges;
    for (std::string& statement : statements) {
      if (!statement.starts_with("distance") && !statement.starts_with("angle")) {
        continue;
      }
      const bool isAngle = statement.starts_with("angle");
      Outline::Edge& edge = moved[statement[isAngle ? 11 : 10] - '0'];
      (isAngle ? edge.turn : (statement[9] == 'C' ? edge.radius : edge.length)) +=
          0.1 + 1e-3 * (random() % 500);
      statement.clear();
      const std::string text = joinedLines(statements);
      CAPTURE(text);
      const Solved solved(text, {.workLimit = 3'000'000});
      const auto before = Outline::placesAt(outline.edges);
      const auto after = Outline::placesAt(moved);
      for (std::size_t i = 0; i < 2 * before.size(); ++i) {
        const std::string name = before[i / 2].first + (i % 2 == 0 ? ".x" : ".y");
        CAPTURE(name);
        const Value& value = solved[name];
        const double place = after[i / 2].second[i % 2];
        CHECK((value.bounds + Interval(-1e-9, 1e-9)).contains(place));
        if (std::abs(place - before[i / 2].second[i % 2]) < 1e-9 && value.motions.empty()) {
          CHECK(value.bounds.width() <= 1.02 * value.reached.width() + 1e-9);
        } else {
          CHECK(!value.motions.empty());
        }
      }
    }
  }
}

} // namespace
} // namespace leeway::solving
