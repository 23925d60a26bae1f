#pragma once

#include "core/analysis/solution.hpp"
#include "core/job/task.hpp"

namespace leeway {

/// Finds contributors and estimates from a part's linear model at its drawn values, or says why
/// not. `reports` has one for each of the part's measures, in order. The part has no `forall` rows.
Task<> estimateMeasures(const System& part, double size, std::span<MeasureReport* const> reports);

} // namespace leeway
