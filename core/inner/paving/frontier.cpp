#include "core/inner/paving/frontier.hpp"

namespace leeway {
namespace {

int bytesOf(const Cell& cell) {
  std::size_t intervals = cell.box.size() + cell.instants.capacity() + cell.bounds.size();
  for (const OpenGroup& group : cell.groups) {
    intervals += (group.pieces.size() + 1) * (group.witness.size() + cell.box.size() + 2);
  }
  return static_cast<int>(2 * sizeof(Cell) + intervals * sizeof(Interval));
}

} // namespace

Frontier::Frontier(int dimension, PaveOrder order)
    : dimension_(dimension), order_(order), current_{.box = Box(dimension, Interval::entire())} {}

/// Makes room before it takes the cell, so that running out of memory loses nothing.
Cell& Frontier::enqueue(Cell& cell, Place place) {
  Cell& queued = place == Place::Next && order_ == PaveOrder::SemiDepthFirst
                     ? cells_.emplace_front()
                     : (place == Place::Last ? slivers_ : cells_).emplace_back();
  queued = std::move(cell);
  queued.bytes = bytesOf(queued);
  bytes_ += queued.bytes;
  return queued;
}

Cell& Frontier::addCopy(Place place) {
  Cell copy;
  if (!spare_.empty()) {
    copy = std::move(spare_.back());
    spare_.pop_back();
  }
  copy = current_;
  return enqueue(copy, place);
}

Cell& Frontier::requeue(Place place) {
  Cell& queued = enqueue(current_, place);
  hasCurrent_ = false;
  return queued;
}

bool Frontier::advance() {
  constexpr int mostSpare = 64;
  if (hasCurrent_ && std::ssize(spare_) < mostSpare) {
    spare_.push_back(std::move(current_));
  }
  std::deque<Cell>& source = cells_.empty() ? slivers_ : cells_;
  hasCurrent_ = !source.empty();
  if (!hasCurrent_) {
    progress_ = 1;
  } else if (order_ == PaveOrder::DepthFirst) {
    current_ = std::move(source.back());
    source.pop_back();
  } else {
    current_ = std::move(source.front());
    source.pop_front();
  }
  bytes_ -= hasCurrent_ ? current_.bytes : 0;
  return hasCurrent_;
}

int Frontier::size() const {
  return static_cast<int>(cells_.size() + slivers_.size()) + (hasCurrent_ ? 1 : 0);
}

BoxList Frontier::boxes() const {
  BoxList boxes(dimension_);
  if (hasCurrent_) {
    boxes.add(current_.box);
  }
  for (const std::deque<Cell>* cells : {&cells_, &slivers_}) {
    for (const Cell& cell : *cells) {
      boxes.add(cell.box);
    }
  }
  return boxes;
}

} // namespace leeway
