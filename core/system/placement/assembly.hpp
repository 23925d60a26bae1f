#pragma once

#include "core/system/placement/placement.hpp"
#include "core/system/placement/translation.hpp"

namespace leeway::symbolic {

/// The system that elimination has left: `limits` and the part's one-sided rows, without those that
/// always hold, and the part's outputs as formulas.
Task<PlacedSystem> assemble(const System& part, std::vector<Elimination::SumRow> limits,
                            Translation& translation, Algebra& algebra, double size);

} // namespace leeway::symbolic
