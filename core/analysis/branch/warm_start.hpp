#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/analysis/certify/existence.hpp"
#include "core/analysis/solution.hpp"
#include "core/analysis/solve/freedoms.hpp"
#include "core/system/part.hpp"

// An edit leaves most parts of a sketch as they were, and a drag moves a part along its own branch.
// Either way, what the solve before has proven of that branch still holds.

namespace leeway {

/// What a solve has found of one part's drawn branch.
struct WarmStart {
  /// Its drawn values are the nominal.
  System part;
  /// The part as placed, if the solutions of that are connected.
  std::optional<System> formulas;

  Existence existence = Existence::Numerical;
  std::optional<Freedoms> freedoms;
  std::vector<int> vanishingLines;
  /// As `Findings` has them.
  std::vector<Value> values;
  std::vector<Configuration> extremes;
  /// Of the outputs that have a spec.
  std::vector<bool> isDefined;
  bool isRefined = false;
  bool isTight = false;
};

/// Whether a system's rows are all linear, so that its solutions are convex.
bool hasLinearRows(const System& system);

/// `earlier`, moved to the part's drawn values. Null unless the part is the same but for those, and
/// they lie on the same branch.
Task<std::shared_ptr<const WarmStart>> carriedOver(std::shared_ptr<const WarmStart> earlier,
                                                   const Part& part);

} // namespace leeway
