#include "core/lists/lists.hpp"

#include <algorithm>
#include <random>

#include <doctest/doctest.h>

namespace leeway {

TEST_CASE("the shared sort agrees with the standard one, on ties too") {
  std::mt19937 random(1);
  const auto byKey = [](const auto& a, const auto& b) { return a.first < b.first; };
  for (int count = 0; count < 60; ++count) {
    std::vector<std::pair<unsigned, int>> items;
    for (int i = 0; i < count; ++i) {
      items.emplace_back(random() % 8, i);
    }
    auto expected = items;
    std::stable_sort(expected.begin(), expected.end(), byKey);
    sortStably(items, byKey);
    CHECK(items == expected);
  }
}

} // namespace leeway
