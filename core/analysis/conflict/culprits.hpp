#pragma once

#include "core/analysis/conflict/decide.hpp"
#include "core/analysis/solution.hpp"

namespace leeway {

/// For a part in which no solution was found near the drawing. If there is none at all, `solution`
/// gets the conflict at once, then ever fewer lines to blame, then the widenings that would mend
/// it.
Task<Decision> explainFailure(const System& part, double size, Work budget, Solution& solution);

} // namespace leeway
