// Usage: bench_job read|nominal|sample|first-bounds|solve|edit|drag|roots|sweep FILE,
//        or pave|first-inner FILE OUTPUTS EPS auto|eia4|icab4
// Times one job, natively or in WebAssembly, and prints a JSON object.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <functional>
#include <iterator>
#include <optional>
#include <stdexcept>
#include <string>
#include <unistd.h>
#include <vector>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#endif

#include "core/analysis/regions/pave.hpp"
#include "core/analysis/roots/roots.hpp"
#include "core/analysis/solve/solve.hpp"
#include "core/analysis/stack/sample.hpp"
#include "core/analysis/sweep/sweep.hpp"
#include "core/model/lower/lower.hpp"
#include "core/system/part.hpp"

namespace leeway {
namespace {

double cpuMilliseconds() {
#ifdef __EMSCRIPTEN__
  // Emscripten's own clock() is the wall's.
  return EM_ASM_DOUBLE({ return (process.cpuUsage().user + process.cpuUsage().system) / 1000; });
#else
  return 1000.0 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
#endif
}

/// The least of a few batches, each long enough for a coarse clock.
double timeOf(const std::function<void()>& work) {
  constexpr double batchTime = 100;
  constexpr double totalTime = 3000;
  double best = infinity;
  const double first = cpuMilliseconds();
  for (int batch = 0; batch < 5 && cpuMilliseconds() - first < totalTime; ++batch) {
    const double start = cpuMilliseconds();
    int runs = 0;
    do {
      work();
      ++runs;
    } while (cpuMilliseconds() - start < batchTime);
    best = std::min(best, (cpuMilliseconds() - start) / runs);
  }
  return best;
}

void timeNominal(const System& system) {
  bool found = false;
  const double time = timeOf([&] { found = finish(findNominal(system)).found; });
  std::printf("{\"ms\": %g, \"found\": %d}\n", time, found);
}

/// 20,000 samples, and as many nominal solves that start from the solution.
void timeSample(System system) {
  redraw(system, finish(findNominal(system)).variables);
  const SampleOptions options;
  const double sampling = timeOf([&] { SampleJob(system, options).finish(); });
  const double warm = timeOf([&] { finish(findNominal(system)); });
  std::printf("{\"ms\": %g, \"warmMs\": %g}\n", sampling, warm * options.count);
}

void timeSolve(const System& system, const SolveOptions& options) {
  // WebAssembly's heap never shrinks, so its top is the most that a run has needed.
  double heap = 0;
  const double time = timeOf([&] {
    SolveJob job(system, options);
    job.finish();
    heap = heap > 0 ? heap : static_cast<double>(reinterpret_cast<std::uintptr_t>(sbrk(0)));
  });
  std::printf("{\"ms\": %g, \"heapTop\": %g}\n", time, heap);
}

/// First bounds after a change, with what a whole solve before it has left, and without.
void timeChange(const System& system, bool isDrag) {
  SolveJob before(system, {.warmStarts = WarmStarts()});
  before.finish();
  System changed = system;
  redraw(changed, before.solution().variables);
  SolveOptions options{.workLimit = 0};
  if (isDrag) {
    // The last coordinate that is free, or else the first that is not given.
    std::optional<int> dragged;
    for (const Point& point : system.points) {
      for (const int output : point.outputs) {
        if (!point.given && (!dragged || !before.solution().values[output].motions.empty())) {
          dragged = output;
        }
      }
    }
    const int variable = system.graph[system.outputs[dragged.value()].node].a;
    const double nominal = before.solution().variables[variable];
    options.nominal.pulls = {{variable, nominal + 0.002 * sizeOf(system)}};
  } else {
    const auto row = std::find_if(changed.rows.rbegin(), changed.rows.rend(), [](const Row& each) {
      return each.range.twoSided() && !each.range.exact;
    });
    if (row == changed.rows.rend()) {
      throw std::runtime_error("the model has no tolerance to edit");
    }
    const Interval range = row->range.outer();
    row->range = Range::between(range.lo - range.width() / 2, range.hi + range.width() / 2);
  }
  const double cold = timeOf([&] { SolveJob(changed, options).finish(); });
  options.warmStarts = before.warmStarts();
  const double warm = timeOf([&] { SolveJob(changed, options).finish(); });
  std::printf("{\"ms\": %g, \"coldMs\": %g}\n", warm, cold);
}

void timeRoots(const System& system) {
  bool solved = false;
  const double time = timeOf([&] {
    RootsJob job(system);
    job.finish();
    const std::vector<Root> roots = job.roots();
    solved = job.complete() &&
             std::all_of(roots.begin(), roots.end(), [](const Root& root) { return root.proven; });
  });
  std::printf("{\"ms\": %g, \"solved\": %d}\n", time, solved);
}

void timePave(const System& system, const std::vector<std::string>& words) {
  std::vector<int> over;
  for (int i = 0; i < static_cast<int>(system.outputs.size()); ++i) {
    if (("," + words[2] + ",").find("," + system.outputs[i].name + ",") != std::string::npos) {
      over.push_back(i);
    }
  }
  PaveOptions options{.eps = std::stod(words[3])};
  if (words[4] != "auto") {
    options.algorithm = words[4] == "eia4" ? PaveAlgorithm::Eia4 : PaveAlgorithm::Icab4;
  }
  Paving paving;
  const double time = timeOf([&] {
    PaveJob job(system, over, options);
    if (words[0] == "pave") {
      job.finish();
    }
    while (job.paving().inner.empty() && !job.step(100'000)) {
    }
    if (paving.end == PaveEnd::Running) {
      paving = job.paving();
    }
  });
  std::printf("{\"ms\": %g, \"inner\": %g, \"boundary\": %g, \"complete\": %d}\n", time,
              paving.inner.volume(), paving.boundary.volume(), paving.end == PaveEnd::Complete);
}

} // namespace
} // namespace leeway

int main(int count, char** arguments) {
  using namespace leeway;
  const std::vector<std::string> words(arguments + 1, arguments + count);
  std::ifstream file(words.at(1), std::ios::binary);
  const std::string text(std::istreambuf_iterator<char>(file), {});
  const System system = lower(readSketch(text));
  if (words[0] == "read") {
    std::printf("{\"ms\": %g}\n", timeOf([&] { lower(readSketch(text)); }));
  } else if (words[0] == "nominal") {
    timeNominal(system);
  } else if (words[0] == "sample") {
    timeSample(system);
  } else if (words[0] == "solve") {
    timeSolve(system, {});
  } else if (words[0] == "sweep") {
    std::printf("{\"ms\": %g}\n", timeOf([&] { SweepJob(system).finish(); }));
  } else if (words[0] == "first-bounds") {
    timeSolve(system, {.workLimit = 0});
  } else if (words[0] == "edit" || words[0] == "drag") {
    timeChange(system, words[0] == "drag");
  } else if (words[0] == "roots") {
    timeRoots(system);
  } else {
    timePave(system, words);
  }
}
