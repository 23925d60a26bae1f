#include "core/lists/lists.hpp"

#include <numeric>

namespace leeway {

std::vector<int> allIndices(std::size_t count) {
  std::vector<int> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

std::vector<std::vector<int>> inverted(const std::vector<std::vector<int>>& lists, int count) {
  std::vector<std::vector<int>> holders(count);
  for (int list = 0; list < std::ssize(lists); ++list) {
    for (const int number : lists[list]) {
      holders[number].push_back(list);
    }
  }
  return holders;
}

void sortUnique(std::vector<int>& indices) {
  // Without a comparison, Emscripten's library sorts with a call for each one.
  std::sort(indices.begin(), indices.end(), std::less<>());
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

std::vector<int> stableOrder(int count, const std::function<bool(int, int)>& precedes) {
  std::vector<int> order = allIndices(count);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return precedes(a, b); });
  return order;
}

} // namespace leeway
