#pragma once

#include "core/analysis/solution.hpp"
#include "core/job/task.hpp"
#include "core/system/part.hpp"

namespace leeway {

/// Adds the ways in which a part can move with every dimension held, and notes in each value those
/// that move it. Each comes with a dimension that would stop it and none of the others. All of it
/// is numerical, at the part's drawn values.
Task<> findMotions(const Part& part, Solution& solution);

} // namespace leeway
