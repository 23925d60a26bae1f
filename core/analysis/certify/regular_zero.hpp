#pragma once

#include <optional>

#include "core/analysis/certify/held_row.hpp"
#include "core/contract/box.hpp"
#include "core/job/task.hpp"
#include "core/linalg/sparse_rows.hpp"

namespace leeway {

/// Some rows' slopes by the variables that `move`, each row scaled to a largest entry of 1, and
/// how far in those terms each is from its end.
struct Linearised {
  SparseRows slopes;
  /// Beside the entries of `slopes`, and not scaled.
  std::vector<Interval> enclosures;
  std::vector<double> scales;
  std::vector<double> misses;
};

Task<Linearised> lineariseRows(const Graph& graph, const HeldRows& equations, const Box& start,
                               const std::vector<bool>& moves);

/// A box within `reach` of `start` that is proven to hold a point at which each of `equations` sits
/// on its end. That holds for all values in `start` of the variables that do not move. There may be
/// fewer equations than variables, but they must be independent.
Task<std::optional<Box>> encloseZero(const Graph& graph, const HeldRows& equations,
                                     const Box& start, const std::vector<bool>& moves,
                                     double reach);

} // namespace leeway
