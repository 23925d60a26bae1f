#pragma once

#include "core/analysis/solution.hpp"
#include "core/job/task.hpp"
#include "core/model/system.hpp"

namespace leeway {

/// For the dimensions in `solution.conflict`: how near its range each comes when the rest hold.
Task<> suggestWidenings(const System& part, double size, Solution& solution);

} // namespace leeway
