#pragma once

#include "core/analysis/solution.hpp"
#include "core/job/task.hpp"
#include "core/model/system.hpp"

namespace leeway {

/// As a share of the part's size. Every search for the branch starts from a box that holds this.
inline constexpr double nominalReach = 1e-10;

/// Proves that a part has a solution at its drawn values, which solve it numerically. They may move
/// by a rounding error. Each row for which that fails is widened by what it misses, so that bounds
/// on the part then hold the whole connected set that nearly solves it.
Task<Existence> secureNominal(System& part, double size);

} // namespace leeway
