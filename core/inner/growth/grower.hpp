#pragma once

#include "core/inner/growth/box_prover.hpp"
#include "core/inner/inner_box.hpp"

namespace leeway {

/// Grows a proven box from the problem's start, and publishes it whenever it has become larger.
/// The prover has proven the start.
Task<> growBox(const RegionProblem& problem, BoxProver& prover, const InnerOptions& options,
               InnerBox& result);

} // namespace leeway
