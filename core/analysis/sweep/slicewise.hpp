#pragma once

#include <vector>

#include "core/analysis/solve/solve.hpp"
#include "core/analysis/sweep/motion.hpp"

namespace leeway::motion {

/// The system with its drive in `at`, and drawn at `variables` but for the drive, which is in the
/// middle.
System withDriveIn(System system, int drive, Interval at, const std::vector<double>& variables);

/// For a mechanism that the drive does not fix. Follows the nominal part numerically, and gives
/// each slice one piece with the bounds that `solve` proves around it. Nothing links those pieces.
Task<> solveSlicewise(const System& system, const Solution& held, Motion& motion, Work workLimit);

} // namespace leeway::motion
