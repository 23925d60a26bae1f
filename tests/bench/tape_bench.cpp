// One expression, evaluated from our tape and as compiled code over Boost.Interval.
#include <benchmark/benchmark.h>
#include <boost/numeric/interval.hpp>
#include <vector>

#include "core/expr/expr.hpp"
#include "core/expr/tape.hpp"

namespace leeway {
namespace {

using BoostInterval = boost::numeric::interval<double>;

constexpr int pointCount = 32;

BoostInterval sqr(const BoostInterval& x) { return square(x); }

/// The sum, along a chain of points, of each link's length and its neighbour's offset from it:
/// what sketches evaluate most. Boost's default policy has no transcendental functions.
template <class Number> Number chain(const std::vector<Number>& xy) {
  Number sum = xy[0];
  for (int i = 0; i + 5 < 2 * pointCount; i += 2) {
    const Number dx = xy[i + 2] - xy[i];
    const Number dy = xy[i + 3] - xy[i + 1];
    const Number length = sqrt(sqr(dx) + sqr(dy));
    const Number cross = dx * (xy[i + 5] - xy[i + 1]) - dy * (xy[i + 4] - xy[i]);
    sum = sum + length + cross / length;
  }
  return sum;
}

template <class Number> std::vector<Number> chainBox() {
  std::vector<Number> box;
  for (int i = 0; i < 2 * pointCount; ++i) {
    const double centre = i % 2 == 0 ? 3.1 * i : 1.7 * (i * i % 7);
    box.emplace_back(centre - 0.05, centre + 0.05);
  }
  return box;
}

void tape(benchmark::State& state) {
  Graph graph;
  std::vector<Expr> variables;
  for (int i = 0; i < 2 * pointCount; ++i) {
    variables.push_back({&graph, graph.variable(i)});
  }
  const Tape steps(graph, chain(variables).id);
  const std::vector<Interval> box = chainBox<Interval>();
  std::vector<Interval> slots(steps.size());
  for ([[maybe_unused]] auto pass : state) {
    steps.evaluate(box, slots);
    benchmark::ClobberMemory();
  }
  state.counters["width"] = slots[steps.root()].width();
}

void boostInterval(benchmark::State& state) {
  const std::vector<BoostInterval> box = chainBox<BoostInterval>();
  BoostInterval result;
  for ([[maybe_unused]] auto pass : state) {
    result = chain(box);
    benchmark::DoNotOptimize(result);
  }
  state.counters["width"] = width(result);
}

BENCHMARK(tape);
BENCHMARK(boostInterval);

} // namespace
} // namespace leeway

BENCHMARK_MAIN();
