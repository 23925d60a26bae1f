#pragma once

#include <vector>

#include "core/job/task.hpp"
#include "core/linalg/sparse_rows.hpp"
#include "core/lists/lists.hpp"
#include "core/model/system.hpp"

namespace leeway {

struct Freedoms {
  /// The unknowns less the rank of the two-sided rows, without wide ranges of one coordinate.
  int count = 0;
  /// For each row: it is exact, and its slope is a combination of those of exact rows before it.
  std::vector<bool> redundant;
};

/// Whether the row is of a kind that can take a freedom away.
bool holdsInPlace(const System& part, const Row& row, double size);

inline std::vector<SparseRows::Entry> byUnknowns(const System& part,
                                                 std::span<const SparseRows::Entry> slopes) {
  return filtered(slopes, [&](auto entry) { return part.variables[entry.column].isUnknown(); });
}

/// Numerically, at a part's drawn values.
Task<Freedoms> countFreedoms(const System& part, double size);

} // namespace leeway
