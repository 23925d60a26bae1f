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

Task<std::optional<Formulation>> gaugeFormulation(Gauge gauge, double size,
                                                  const std::vector<bool>* wanted) {
  const int armsEnd = static_cast<int>(gauge.system.outputs.size());
  Lifted form{std::move(gauge.system), allIndices(armsEnd)};
  if (wanted != nullptr) {
    co_await spend(200 * form.system.graph.size());
    form = lifted(std::move(form.system), size);
    const bool isOfUse = anyOf(form.bounded, [&](int output) {
      return output >= 0 && output < std::ssize(*wanted) && (*wanted)[output] &&
             gauge.keeps[output];
    });
    if (!isOfUse || isTooLarge(form.system)) {
      co_return std::nullopt;
    }
  }
  Formulation made = co_await coordinateFormulation(std::move(form.system), size);
  made.isLifted = wanted != nullptr;
  bool holds = co_await made.bounder->enclose();
  for (int own = 0; own < std::ssize(made.outputs); ++own) {
    const bool isArm = own >= std::ssize(gauge.keeps) && own < armsEnd;
    const int source = form.bounded[own];
    holds = holds && (!isArm || made.bounder->bounds(own).lo > 0);
    made.outputs[own] = isArm || source < 0 || !gauge.keeps[source] ? -1 : source;
  }
  co_return holds ? std::optional(std::move(made)) : std::nullopt;
}

} // namespace leeway
