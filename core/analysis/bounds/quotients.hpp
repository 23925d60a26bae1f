#pragma once

#include "core/contract/problem.hpp"

namespace leeway {

/// Bounds each step (Σ ±nᵢ·wᵢ) ÷ |n| by Σ |wᵢ|. That is the form of a distance from a line or a
/// plane, which stays finite as n shrinks though its divisor does not. `ranges` is by node. Returns
/// whether any gained.
bool boundQuotientsByNorms(const Graph& graph, Ranges& ranges);

} // namespace leeway
