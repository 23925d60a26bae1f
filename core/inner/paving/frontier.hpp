#pragma once

#include <deque>
#include <vector>

#include "core/inner/box_list.hpp"
#include "core/inner/cell.hpp"
#include "core/inner/paving.hpp"

namespace leeway {

/// The cells that wait, and the one that is being worked on. A finished cell's memory is reused.
class Frontier {
public:
  enum class Place {
    Next, ///< for an urgent cell, or one of its final size, which then takes no memory to wait
    InOrder,
    Last, ///< for a sliver, which has next to no volume
  };

  /// It starts with one cell at work, the whole space.
  Frontier(int dimension, PaveOrder order);

  Cell& current() { return current_; }
  /// Queues a copy of the current cell.
  Cell& addCopy(Place place);
  /// Queues the current cell itself, which leaves nothing to finish.
  Cell& requeue(Place place);
  /// Finishes the current cell and takes the next. False if there is none.
  bool advance();

  int size() const;
  /// About what the waiting cells take.
  std::int64_t bytes() const { return bytes_; }
  BoxList boxes() const;
  /// An estimate from 0 to 1, which never falls.
  double progress() const { return progress_; }
  void reportProgress(double estimate) { progress_ = std::clamp(estimate, progress_, 1.0); }

private:
  Cell& enqueue(Cell& cell, Place place);

  int dimension_;
  PaveOrder order_;
  Cell current_;
  bool hasCurrent_ = true;
  std::deque<Cell> cells_;
  std::deque<Cell> slivers_;
  std::vector<Cell> spare_;
  std::int64_t bytes_ = 0;
  double progress_ = 0;
};

} // namespace leeway
