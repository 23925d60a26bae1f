#include "core/analysis/bounds/window.hpp"

#include <algorithm>
#include <cmath>

#include "core/analysis/bounds/refiner.hpp"

namespace leeway {

namespace {

/// In sizes of the part: a variable that gets this far is taken for free.
constexpr double farOut = 30;

struct OpenEnd {
  int output = 0;
  NodeId variable = noNode;
  double sense = 1;
};

Task<std::vector<OpenEnd>> endsThatSeemFinite(const System& part, double size, const Ranges& known,
                                              Explorer& scout) {
  std::vector<OpenEnd> ends;
  std::vector<bool> seen(part.variables.size());
  for (int output = 0; output < std::ssize(part.outputs); ++output) {
    const NodeId node = part.outputs[output].node;
    if (node >= std::ssize(seen) || seen[node]) {
      continue;
    }
    seen[node] = true;
    for (const double sense : {-1.0, 1.0}) {
      if (std::isinf(endOf(known[node], sense))) {
        ends.push_back({output, node, sense});
      }
    }
  }
  const auto farEnd = [&](const OpenEnd& end) {
    return end.sense * part.variables[end.variable].drawn + farOut * size;
  };
  for (const OpenEnd& end : ends) {
    co_await scout.climb(end.output, end.sense, farEnd(end));
  }
  std::erase_if(ends, [&](const OpenEnd& end) {
    return endOf(scout.reached(end.output), end.sense) >= farEnd(end);
  });
  co_return ends;
}

} // namespace

Task<Confinement> confineToWindow(const System& part, double size, Work budget, Ranges& known) {
  const auto variablesEnd = known.begin() + std::ssize(part.variables);
  if (part.rows.empty() ||
      std::all_of(known.begin(), variablesEnd, [](Interval range) { return range.isBounded(); })) {
    co_return Confinement::NothingToDo;
  }
  Explorer scout(part, size, Ranges(known.begin(), variablesEnd));
  const std::vector<OpenEnd> ends = co_await endsThatSeemFinite(part, size, known, scout);
  if (ends.empty()) {
    co_return Confinement::NothingToDo;
  }
  Ranges window = known;
  for (const OpenEnd& end : ends) {
    const Interval reached = scout.reached(end.output);
    const double margin = 0.3 * std::min(reached.width(), size) + 1e-4 * size;
    window[end.variable] = intersect(
        window[end.variable], oriented(-infinity, endOf(reached, end.sense) + margin, end.sense));
  }
  for (const OpenEnd& end : ends) {
    const double border = endOf(window[end.variable], end.sense);
    const double room = border - endOf(scout.reached(end.output), end.sense);
    double bound = infinity;
    if (room > 0) {
      Refiner refiner(part, window, scout, end.output, end.sense);
      const std::span<const Ranges> whole(&window, 1);
      bound = co_await refiner.run(whole, 0.9 * room, budget);
    }
    if (!(bound < border)) {
      co_return Confinement::Failed;
    }
  }
  known = window;
  co_return Confinement::Proven;
}

} // namespace leeway
