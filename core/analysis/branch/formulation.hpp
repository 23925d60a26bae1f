#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/analysis/bounds/bounder.hpp"
#include "core/system/gauge.hpp"
#include "core/system/part.hpp"
#include "core/system/placement/placement.hpp"

namespace leeway {

/// One way to write a part, or an independent piece of it, whose bounds hold for the part.
struct Formulation {
  std::unique_ptr<Bounder> bounder;
  /// For each of the bounder's outputs, the part's output that it bounds, or -1.
  std::vector<int> outputs;
  /// Its solutions are solutions of the part, so what it reaches counts.
  bool reaches = false;
  bool isLifted = false;
};

/// Gives lines their directions and places what it can. None unless the part is a regular plane
/// sketch, whose drawn values must be a solution.
Task<std::optional<PlacedSystem>> placed(const System& part, double size);

/// One for a piece of a placed part that has `outputCount` outputs of its own.
Formulation formulationOfPiece(Part piece, const PlacedSystem& placement, int outputCount);

/// In the part's own coordinates, without those that are fixed or equal. Not yet enclosed.
Task<Formulation> coordinateFormulation(System part, double size);

/// Enclosed, and none if the move that the gauge undoes cannot be proven to stay continuous.
/// With `wanted`, its distances are `lifted`, and there is none unless that serves a wanted output.
Task<std::optional<Formulation>> gaugeFormulation(Gauge gauge, double size,
                                                  const std::vector<bool>* wanted = nullptr);

} // namespace leeway
