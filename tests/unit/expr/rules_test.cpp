#include <doctest/doctest.h>

#include <array>
#include <cmath>
#include <random>
#include <vector>

#include "core/expr/rules.hpp"
#include "core/expr/tape.hpp"

using namespace leeway;

namespace {

struct Trial {
  Tape tape;
  std::array<double, 2> point;
  std::array<Interval, 2> box;
};

/// Every operation, at random points of random boxes where it has a value.
template <class Check> void forEachTrial(Check check) {
  std::mt19937 random(1);
  const auto uniform = [&](double lo, double hi) { return lo + (hi - lo) * random() / 0x1p32; };
  for (int op = static_cast<int>(Op::Add); op <= static_cast<int>(Op::Atan); ++op) {
    CAPTURE(op);
    int tried = 0;
    for (int i = 0; i < 200; ++i) {
      Graph graph;
      Node node{static_cast<Op>(op), graph.variable(0), graph.variable(1)};
      if (arity(node.op) == 1) {
        node.b = node.op == Op::PowInt ? i % 9 - 4 : 0;
      }
      Trial trial{Tape(graph, graph.make(node)), {uniform(-2, 2), uniform(-2, 2)}, {}};
      const double reach = i % 2 == 0 ? 0.01 : 2;
      for (const int k : {0, 1}) {
        trial.box[k] = {trial.point[k] - uniform(1e-5, reach),
                        trial.point[k] + uniform(1e-5, reach)};
      }
      std::vector<double> values(trial.tape.size());
      trial.tape.evaluate(trial.point, values);
      if (std::isfinite(values.back())) {
        std::vector<Interval> ranges(values.size());
        trial.tape.evaluate(trial.box, ranges);
        check(trial, values, ranges);
        ++tried;
      }
    }
    CHECK(tried > 50);
  }
}

} // namespace

TEST_CASE("ranges hold values, and interval derivatives hold derivatives") {
  forEachTrial([](const Trial& trial, const auto& values, const auto& ranges) {
    const Tape& tape = trial.tape;
    CHECK(ranges.back().contains(values.back()));
    std::vector<double> slopes(tape.size());
    std::vector<Interval> slopeRanges(tape.size());
    tape.differentiate(tape.root(), values, slopes);
    tape.differentiate(tape.root(), ranges, slopeRanges);
    for (const int slot : tape.variableSlots()) {
      CHECK(slopeRanges[slot].contains(slopes[slot]));
    }
  });
}

TEST_CASE("derivatives agree with difference quotients") {
  forEachTrial([](const Trial& trial, const auto& values, const auto& /*ranges*/) {
    const Tape& tape = trial.tape;
    std::vector<double> slopes(tape.size());
    std::vector<double> moved(tape.size());
    tape.differentiate(tape.root(), values, slopes);
    for (const int slot : tape.variableSlots()) {
      auto point = trial.point;
      point[tape[slot].a] += 1e-8;
      tape.evaluate(point, moved);
      CHECK((moved.back() - values.back()) / 1e-8 == doctest::Approx(slopes[slot]).epsilon(1e-4));
    }
  });
}

TEST_CASE("narrowing the arguments keeps the point that gave the result") {
  forEachTrial([](const Trial& trial, const auto& values, auto ranges) {
    const Node step = trial.tape[trial.tape.root()];
    if (arity(step.op) > 0) {
      const double margin = 1e-9 * (1 + std::abs(values.back()));
      REQUIRE(narrowArguments(step, {values.back() - margin, values.back() + margin}, ranges));
      CHECK(ranges[step.a].contains(values[step.a]));
      CHECK(ranges[secondOf(step)].contains(values[secondOf(step)]));
    }
  });
}

TEST_CASE("a box across a pole, a cut or the edge of a domain is told apart") {
  const Interval around(-1, 1);
  CHECK_FALSE(isDefinedOn({Op::Div}, Interval(1), around));
  CHECK_FALSE(isDefinedOn({Op::Sqrt}, around, around));
  CHECK_FALSE(isDefinedOn({Op::Tan}, {1, 2}, {1, 2}));
  CHECK_FALSE(isDefinedOn({Op::Atan2}, around, around));
  CHECK(isDefinedOn({Op::Atan2}, around, {-2, -1}));
  CHECK_FALSE(isContinuousOn({Op::Atan2}, around, {-2, -1}));
  CHECK(isContinuousOn({Op::Atan2}, around, {1, 2}));
}
