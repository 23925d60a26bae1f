#pragma once

#include "core/inner/paving/frontier.hpp"
#include "core/inner/problem.hpp"

namespace leeway {

/// Takes cells from a frontier, decides what it can of each, and splits the rest.
Task<> paveCells(const RegionProblem& problem, const PaveOptions& options, Frontier& frontier,
                 Paving& paving);

} // namespace leeway
