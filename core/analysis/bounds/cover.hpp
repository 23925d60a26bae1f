#pragma once

#include <vector>

#include "core/contract/problem.hpp"
#include "core/job/task.hpp"

namespace leeway {

/// Closed cells that together hold the drawn branch. A branch is connected, so a cell that no chain
/// of touching cells joins to the nominal's holds none of it. That tells a linkage's branch from
/// its mirror image even when both sweep far.
class Cover {
public:
  /// `known`, by node, holds the branch through the part's drawn values.
  Cover(const System& part, double size, const Ranges& known);

  /// Halves the cells again and again until `budget` is spent.
  Task<> deepen(Work budget);

  /// Whether cells of another branch have been dropped.
  bool separates() const { return separates_; }
  /// Each by node. `known` fills in the nodes that the cells do not follow.
  std::vector<Ranges> cells(Ranges known) const;

private:
  Task<> dropUnconnected();

  Problem problem_;
  Ranges nominal_;
  std::vector<Ranges> cells_;
  bool separates_ = false;
};

} // namespace leeway
