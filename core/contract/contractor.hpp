#pragma once

#include <span>
#include <vector>

#include "core/contract/box.hpp"
#include "core/job/task.hpp"

namespace leeway {

/// The one contract: shrink the box, lose nothing. Every point of the box at which all of the rows
/// hold is still in it afterwards, and whenever the task pauses. A `forall` variable counts as an
/// ordinary one, which can only add solutions.
class Contractor : public Pinned {
public:
  virtual ~Contractor() = default;

  /// One round on a box whose sides may be unbounded. False if it holds no solution; what the box
  /// is then does not matter.
  virtual Task<bool> contract(std::span<Interval> box) = 0;
};

/// Other contractors, once each, in turn.
class Sequence : public Contractor {
public:
  explicit Sequence(std::vector<Contractor*> steps) : steps_(std::move(steps)) {}

  Task<bool> contract(std::span<Interval> box) override {
    for (Contractor* step : steps_) {
      const bool isLeft = co_await step->contract(box);
      if (!isLeft) {
        co_return false;
      }
    }
    co_return true;
  }

private:
  std::vector<Contractor*> steps_;
};

} // namespace leeway
