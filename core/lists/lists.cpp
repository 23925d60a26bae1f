#include "core/lists/lists.hpp"

#include <numeric>

namespace leeway {

std::vector<int> allIndices(std::size_t count) {
  std::vector<int> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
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
