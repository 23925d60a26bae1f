#include "core/analysis/bounds/confinement.hpp"

#include <algorithm>
#include <cmath>

#include "core/analysis/bounds/refiner.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// In sizes of the part: a variable that gets this far is taken for free.
constexpr double farOut = 30;
constexpr double nudge = 1e-3;

struct OpenEnd {
  int output = 0;
  NodeId variable = noNode;
  double sense = 1;
};

/// Those that do not come back after a nudge, when every range is held where it is.
Task<std::vector<bool>> freeVariables(const System& part, double size) {
  LeastSquares fit(part, size);
  const std::vector<double> drawn = drawnValues(part);
  std::vector<double> point = drawn;
  fit.residuals().evaluate(drawn);
  for (int i = 0; i < fit.residuals().count(); ++i) {
    if (i >= std::ssize(point)) {
      fit.aims[i] = {fit.residuals().value(i), fit.residuals().range(i).isBounded() ? 1.0 : 0.0};
    } else if (part.variables[i].isUnknown()) {
      point[i] += nudge * size * (1.5 + std::sin(1.0 + 2.0 * i));
    } else {
      fit.frozen[i] = true;
    }
  }
  co_await fit.solve(point, LeastSquares::Manner::Quick);
  co_return mapped(allIndices(point.size()),
                   [&](int j) { return std::abs(point[j] - drawn[j]) > nudge * nudge * size; });
}

Task<std::vector<OpenEnd>> endsThatSeemFinite(const System& part, double size, const Ranges& known,
                                              Explorer& explorer, std::vector<int>& runaways) {
  std::vector<OpenEnd> ends;
  // A variable that no row reads has the ends that it was given.
  std::vector<bool> seen(part.variables.size(), true);
  for (const int variable : tiedVariables(part)) {
    seen[variable] = false;
  }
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
  // Beside one free variable that runs away, no box can be proven for the others that are free.
  const std::vector<bool> isFree = co_await freeVariables(part, size);
  std::vector<OpenEnd> finite;
  for (const OpenEnd& end : ends) {
    if (runaways.empty() || !isFree[end.variable]) {
      co_await explorer.climb(end.output, end.sense, farEnd(end));
    }
    if (endOf(explorer.reached(end.output), end.sense) < farEnd(end)) {
      finite.push_back(end);
    } else {
      runaways.push_back(end.variable);
    }
  }
  std::erase_if(finite, [&](const OpenEnd& end) {
    const bool isGivenUp = isFree[end.variable] && !runaways.empty();
    if (isGivenUp) {
      runaways.push_back(end.variable);
    }
    return isGivenUp;
  });
  co_return finite;
}

} // namespace

Task<Confinement> confineBranch(const System& part, double size, Work budget, Ranges& known,
                                std::vector<int>& runaways) {
  const auto variablesEnd = known.begin() + std::ssize(part.variables);
  if (part.rows.empty() ||
      std::all_of(known.begin(), variablesEnd, [](Interval range) { return range.isBounded(); })) {
    co_return Confinement::NothingToDo;
  }
  Explorer explorer(part, size, Ranges(known.begin(), variablesEnd));
  const std::vector<OpenEnd> ends =
      co_await endsThatSeemFinite(part, size, known, explorer, runaways);
  if (ends.empty()) {
    co_return Confinement::NothingToDo;
  }
  Ranges box = known;
  for (const OpenEnd& end : ends) {
    const Interval reached = explorer.reached(end.output);
    const double margin = 0.3 * std::min(reached.width(), size) + 1e-4 * size;
    box[end.variable] = intersect(
        box[end.variable], oriented(-infinity, endOf(reached, end.sense) + margin, end.sense));
  }
  for (const OpenEnd& end : ends) {
    const double border = endOf(box[end.variable], end.sense);
    const double room = border - endOf(explorer.reached(end.output), end.sense);
    double bound = infinity;
    if (room > 0) {
      Refiner refiner(part, box, explorer, end.output, end.sense);
      const std::span<const Ranges> whole(&box, 1);
      bound = co_await refiner.run(whole, -infinity, 0.9 * room, budget);
    }
    if (!(bound < border)) {
      co_return Confinement::Failed;
    }
  }
  known = box;
  co_return Confinement::Proven;
}

} // namespace leeway
