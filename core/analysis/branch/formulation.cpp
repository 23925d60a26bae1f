#include "core/analysis/branch/formulation.hpp"

#include "core/analysis/branch/simplify.hpp"
#include "core/contract/consistency/propagation.hpp"
#include "core/lists/lists.hpp"
#include "core/system/lifting.hpp"
#include "core/system/part.hpp"

namespace leeway {

Task<std::optional<PlacedSystem>> placed(const System& part, double size) {
  if (part.rows.empty() || !isPlaneSketch(part)) {
    co_return std::nullopt;
  }
  System directed = part;
  requireDirections(directed, size);
  const Ranges known = co_await propagated(directed, Branches::Drawn);
  if (known.empty()) {
    co_return std::nullopt;
  }
  co_return co_await place(directed, known, size);
}

Formulation formulationOfPiece(Part piece, const PlacedSystem& placement, int outputCount) {
  Formulation made{std::make_unique<Bounder>(std::move(piece.system), piece.size), {}, true};
  for (int own = 0; own < std::ssize(piece.outputs); ++own) {
    const int output = piece.outputs[own];
    made.outputs.push_back(output < outputCount ? output : -1);
    made.bounder->knowEverywhere(own, placement.known[output]);
  }
  for (int own = 0; own < std::ssize(piece.variables); ++own) {
    made.bounder->setPeriod(own, placement.periods[piece.variables[own]]);
  }
  return made;
}

Task<Formulation> coordinateFormulation(System part, double size) {
  co_await spend(100 * part.graph.size());
  std::vector<int> outputs = allIndices(part.outputs.size());
  System simplified = co_await simplifiedOnBranch(std::move(part));
  co_return Formulation{std::make_unique<Bounder>(std::move(simplified), size), std::move(outputs)};
}

namespace {

/// `sources` has, for each output of `system`, the gauge's output that it bounds, or -1.
Task<std::optional<Formulation>> enclosedInGauge(System system, std::vector<int> sources,
                                                 std::vector<bool> keeps, int armsEnd,
                                                 double size) {
  Formulation made = co_await coordinateFormulation(std::move(system), size);
  bool holds = co_await made.bounder->enclose();
  for (int own = 0; own < std::ssize(made.outputs); ++own) {
    const bool isArm = own >= std::ssize(keeps) && own < armsEnd;
    holds = holds && (!isArm || made.bounder->bounds(own).lo > 0);
    made.outputs[own] = isArm || sources[own] < 0 || !keeps[sources[own]] ? -1 : sources[own];
  }
  if (!holds) {
    co_return std::nullopt;
  }
  co_return made;
}

} // namespace

Task<std::optional<Formulation>> gaugeFormulation(Gauge gauge, double size) {
  const int count = static_cast<int>(gauge.system.outputs.size());
  return enclosedInGauge(std::move(gauge.system), allIndices(count), std::move(gauge.keeps), count,
                         size);
}

Task<std::optional<Formulation>> liftedFormulation(Gauge gauge, std::vector<bool> wanted,
                                                   double size) {
  const int count = static_cast<int>(gauge.system.outputs.size());
  co_await spend(200 * gauge.system.graph.size());
  Lifted made = lifted(std::move(gauge.system), size);
  const bool isOfUse = anyOf(made.bounded, [&](int output) {
    return output >= 0 && output < std::ssize(wanted) && wanted[output] && gauge.keeps[output];
  });
  if (!isOfUse || isTooLarge(made.system)) {
    co_return std::nullopt;
  }
  Task<std::optional<Formulation>> enclosing =
      enclosedInGauge(std::move(made.system), std::move(made.bounded), gauge.keeps, count, size);
  co_return co_await enclosing;
}

} // namespace leeway
