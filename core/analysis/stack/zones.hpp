#pragma once

#include <vector>

#include "core/expr/expr.hpp"
#include "core/expr/patterns.hpp"
#include "core/model/system.hpp"

// A stack-up's answers: estimates from slopes, a Monte Carlo, and the allotment of tolerances.
// Only the last proves anything.

namespace leeway {

/// A row that keeps a vector within a disc or a ball: a position zone, or a pin in its hole. At the
/// centre it has no slope, so a linear model cannot see it.
struct Zone {
  int row = 0;
  std::vector<NodeId> offset;
  /// It may vary, as a clearance or a bonus does.
  Expr radius;
  /// How much the row's value changes with the radius.
  double gain = 1;
};

/// It adds nodes to the part's graph.
std::vector<Zone> findZones(System& part);

} // namespace leeway
