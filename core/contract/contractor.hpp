#pragma once

#include <span>

#include "core/contract/box.hpp"
#include "core/job/task.hpp"

namespace leeway {

/// The one contract: shrink the box, lose nothing. Every point of the box at which all of a
/// system's rows hold is still in it afterwards, and whenever the task pauses. A `forall` variable
/// counts as an ordinary one, which can only add solutions.
class Contractor {
public:
  Contractor() = default;
  Contractor(const Contractor&) = delete;
  Contractor& operator=(const Contractor&) = delete;
  virtual ~Contractor() = default;

  /// One round on a box over the system's variables, whose sides may be unbounded but not empty.
  /// False if it holds no solution; what the box is then does not matter.
  virtual Task<bool> contract(std::span<Interval> box) = 0;
};

} // namespace leeway
