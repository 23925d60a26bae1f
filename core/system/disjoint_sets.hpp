#pragma once

#include <algorithm>
#include <vector>

#include "core/lists/lists.hpp"

namespace leeway {

/// A partition of 0, 1, ..., count - 1. A set is named by its least member.
class DisjointSets {
public:
  explicit DisjointSets(int count) : parents_(allIndices(count)) {}

  int find(int member) {
    while (parents_[member] != member) {
      member = parents_[member] = parents_[parents_[member]];
    }
    return member;
  }

  /// Returns the joint set. A negative member stands for none, and joins nothing.
  int join(int a, int b) {
    a = a < 0 ? a : find(a);
    b = b < 0 ? b : find(b);
    return a < 0 || b < 0 ? std::max(a, b) : parents_[std::max(a, b)] = std::min(a, b);
  }

private:
  std::vector<int> parents_;
};

} // namespace leeway
