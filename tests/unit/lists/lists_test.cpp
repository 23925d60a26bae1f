#include "core/lists/lists.hpp"

#include <algorithm>
#include <random>

#include <doctest/doctest.h>
#include <string>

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

TEST_CASE("items are taken from their indices and put back there") {
  const std::vector<int> indices{2, 0};
  CHECK(itemsAt(std::vector{10, 11, 12}, indices) == std::vector{12, 10});
  std::vector<int> items(3);
  assignAt(items, indices, std::vector{7, 8, 9});
  CHECK(items == std::vector{8, 0, 7});
  CHECK(indicesWhere(items, [](int item) { return item > 0; }) == std::vector{0, 2});
  CHECK(indexIn(items, 7) == 2);
  CHECK(indexIn(items, 9) == -1);
}

TEST_CASE("the first of equals is highest, and no key counts below zero") {
  const std::vector<int> items{1, -3, 3};
  CHECK(highestBy(items, [](int item) { return item * item; }) == -3);
  CHECK(highestOf(items, [](int item) { return item; }) == 3);
  CHECK(highestOf(items, [](int item) { return item - 5; }) == 0);
}

TEST_CASE("a numbering and an inversion each go both ways") {
  Numbering<char> letters;
  CHECK(mapped(std::string("abac"), [&](char letter) { return letters.numberOf(letter); }) ==
        std::vector{0, 1, 0, 2});
  CHECK(letters[2] == 'c');
  using Lists = std::vector<std::vector<int>>;
  CHECK(inverted({{1, 2}, {}, {2}}, 3) == Lists{{}, {0}, {0, 2}});
}

} // namespace leeway
