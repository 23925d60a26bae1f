#include "core/inner/frontier.hpp"

namespace leeway {

Frontier::Frontier(int dimension, PaveOrder order)
    : order_(order), current_{.box = Box(dimension, Interval::entire())} {}

Cell& Frontier::addCopy(bool sliver) {
  Cell copy;
  if (!spare_.empty()) {
    copy = std::move(spare_.back());
    spare_.pop_back();
  }
  copy = current_;
  return (sliver ? slivers_ : cells_).emplace_back(std::move(copy));
}

bool Frontier::advance() {
  constexpr int mostSpare = 64;
  if (std::ssize(spare_) < mostSpare) {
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
  return hasCurrent_;
}

int Frontier::size() const {
  return static_cast<int>(cells_.size() + slivers_.size()) + (hasCurrent_ ? 1 : 0);
}

void Frontier::listInto(BoxList& boxes) const {
  if (hasCurrent_) {
    boxes.add(current_.box);
  }
  for (const std::deque<Cell>* cells : {&cells_, &slivers_}) {
    for (const Cell& cell : *cells) {
      boxes.add(cell.box);
    }
  }
}

} // namespace leeway
