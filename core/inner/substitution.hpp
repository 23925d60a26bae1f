#pragma once

#include <vector>

#include "core/inner/problem.hpp"

namespace leeway {

/// A row on its way to becoming a `Clause`.
struct Premise {
  NodeId node = noNode;
  Range range;
  int line = 0;
  std::vector<int> dimensions;
};

/// Removes each unknown that an exact row gives as a formula of the others, together with that
/// row. What is left has fewer equations to prove, and often none.
Task<> substituteUnknowns(const RegionProblem& problem, Branches branches,
                          std::vector<Premise>& rows);

} // namespace leeway
