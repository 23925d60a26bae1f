#pragma once

#include <string>

#include "core/analysis/solution.hpp"
#include "core/model/system.hpp"

namespace leeway {

/// What `leeway solve --json` prints, at any stage of the solve.
std::string solveJson(const System& system, const Solution& solution);

} // namespace leeway
