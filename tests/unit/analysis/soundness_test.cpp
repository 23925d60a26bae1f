#include <cmath>
#include <cstdlib>

#include "tests/unit/analysis/random_sketch.hpp"
#include "tests/unit/analysis/solving.hpp"

using namespace leeway;
using namespace leeway::solving;

namespace {

/// LEEWAY_SKETCHES=5000 makes a long run.
unsigned sketchCount() {
  const char* const wanted = std::getenv("LEEWAY_SKETCHES");
  return wanted != nullptr ? std::strtoul(wanted, nullptr, 10) : 60;
}

void checkWithinBounds(const Solved& solved, const RandomSketch::Values& values, double error) {
  for (const auto& entry : values) {
    const Interval bounds = solved[entry.first].bounds;
    CAPTURE(entry.first);
    CHECK(bounds.lo <= entry.second + error);
    CHECK(bounds.hi >= entry.second - error);
  }
}

RandomSketch::Values named(const System& system, const Configuration& configuration) {
  RandomSketch::Values values;
  for (std::size_t i = 0; i < configuration.size(); ++i) {
    if (!std::isnan(configuration[i])) {
      values[system.outputs[i].name] = configuration[i];
    }
  }
  return values;
}

} // namespace

TEST_CASE("random sketches: known solutions and extreme configurations lie within the bounds") {
  unsigned loose = 0;
  unsigned bounded = 0;
  for (unsigned seed = 0; seed < sketchCount(); ++seed) {
    RandomSketch sketch(seed);
    const std::string text = sketch.text(0);
    CAPTURE(seed);
    CAPTURE(text);
    const Solved solved(text, {.workLimit = 1'500'000});
    REQUIRE(solved.solution.status == Status::Solved);
    for (const RandomSketch::Values& known : sketch.knownSolutions()) {
      checkWithinBounds(solved, known, 1e-10);
    }
    for (const MeasureReport& report : solved.solution.measures) {
      for (const Configuration* extreme : {&report.lowest, &report.highest}) {
        CHECK(sketch.worstMiss(named(solved.system, *extreme)) < 1e-6);
        checkWithinBounds(solved, named(solved.system, *extreme), 1e-5);
      }
    }
    loose += solved.solution.dof > 0 ? 1 : 0;
    bounded += solved["P3.x"].bounds.width() < 10 ? 1 : 0;
  }
  CHECK(loose > sketchCount() / 5);
  CHECK(bounded > sketchCount() / 5);
}

TEST_CASE("random sketches: a solvable one is never a conflict, however badly it is drawn") {
  unsigned solvedCount = 0;
  for (unsigned seed = 0; seed < sketchCount(); ++seed) {
    RandomSketch sketch(seed);
    // Whether circles touch inside or outside is read from the drawing.
    const std::string text = sketch.text(sketch.hasTouchingCircles() ? 0.5 : 60);
    CAPTURE(seed);
    CAPTURE(text);
    const Status status = Solved(text, {.workLimit = 0}).solution.status;
    CHECK(status != Status::Conflict);
    solvedCount += status == Status::Solved ? 1 : 0;
  }
  CHECK(solvedCount > sketchCount() * 3 / 4);
}
