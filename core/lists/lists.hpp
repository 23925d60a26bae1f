#pragma once

// The standard algorithms on whole lists. Emscripten 3.1.6's library has no std::ranges.

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <map>
#include <type_traits>
#include <utility>
#include <vector>

namespace leeway {

template <class Items, class Test> bool allOf(Items&& items, Test test) {
  return std::all_of(std::begin(items), std::end(items), test);
}

template <class Items, class Test> bool anyOf(Items&& items, Test test) {
  return std::any_of(std::begin(items), std::end(items), test);
}

template <class Items, class Test> bool noneOf(Items&& items, Test test) {
  return !anyOf(items, test);
}

template <class Items, class Test> int countIf(const Items& items, Test test) {
  return static_cast<int>(std::count_if(std::begin(items), std::end(items), test));
}

/// The list's end if no item passes.
template <class Items, class Test> auto findIf(Items& items, Test test) {
  return std::find_if(std::begin(items), std::end(items), test);
}

/// -1 if it is not there.
template <class Items, class Item> int indexIn(const Items& items, const Item& item) {
  const auto place = std::find(std::begin(items), std::end(items), item);
  return place == std::end(items) ? -1 : static_cast<int>(place - std::begin(items));
}

template <class Items, class Item> bool isIn(const Items& items, const Item& item) {
  return std::find(std::begin(items), std::end(items), item) != std::end(items);
}

template <class Items, class Item> bool isInSorted(const Items& items, const Item& item) {
  return std::binary_search(std::begin(items), std::end(items), item);
}

/// `more` is another list than `items`.
template <class Items, class More = std::initializer_list<typename Items::value_type>>
void appendAll(Items& items, const More& more) {
  items.insert(items.end(), std::begin(more), std::end(more));
}

inline void appendIfNew(std::vector<int>& items, int item) {
  if (!isIn(items, item)) {
    items.push_back(item);
  }
}

template <class Item, class More>
std::vector<Item> joined(std::vector<Item> items, const More& more) {
  appendAll(items, more);
  return items;
}

/// What a function or a member gives for each item, in order.
template <class Items, class Map> auto mapped(const Items& items, Map map) {
  std::vector<std::decay_t<decltype(std::invoke(map, *std::begin(items)))>> results;
  results.reserve(std::size(items));
  for (const auto& item : items) {
    results.push_back(std::invoke(map, item));
  }
  return results;
}

template <class Items, class Test> auto filtered(const Items& items, Test test) {
  std::vector<std::decay_t<decltype(*std::begin(items))>> kept;
  std::copy_if(std::begin(items), std::end(items), std::back_inserter(kept), test);
  return kept;
}

/// 0, 1, ..., count - 1.
std::vector<int> allIndices(std::size_t count);

template <class Items, class Test> std::vector<int> indicesWhere(const Items& items, Test test) {
  return filtered(allIndices(std::size(items)), [&](int index) { return test(items[index]); });
}

template <class Items, class Indices> auto itemsAt(const Items& items, const Indices& indices) {
  return mapped(indices, [&](int index) { return items[index]; });
}

/// The reverse of `itemsAt`.
template <class Items, class Values>
void assignAt(Items& items, const std::vector<int>& indices, const Values& values) {
  for (std::size_t i = 0; i < indices.size(); ++i) {
    items[indices[i]] = values[i];
  }
}

/// The first of the items whose key is highest. There is at least one item.
template <class Items, class Key> auto& highestBy(Items& items, Key key) {
  return *std::max_element(std::begin(items), std::end(items), [&](const auto& a, const auto& b) {
    return std::invoke(key, a) < std::invoke(key, b);
  });
}

/// The highest key, or 0 if none is positive.
template <class Items, class Key> double highestOf(const Items& items, Key key) {
  double highest = 0;
  for (const auto& item : items) {
    highest = std::max<double>(highest, std::invoke(key, item));
  }
  return highest;
}

/// Gives keys the numbers 0, 1, ... in the order in which they are first met.
template <class Key> class Numbering {
public:
  int numberOf(const Key& key) {
    const auto [entry, isNew] = numbers_.try_emplace(key, size());
    if (isNew) {
      keys_.push_back(key);
    }
    return entry->second;
  }
  const Key& operator[](int number) const { return keys_[number]; }
  int size() const { return static_cast<int>(keys_.size()); }

private:
  std::map<Key, int> numbers_;
  std::vector<Key> keys_;
};

/// For each number below `count`, the lists that hold it.
std::vector<std::vector<int>> inverted(const std::vector<std::vector<int>>& lists, int count);

void sortUnique(std::vector<int>& indices);

// The standard sorts are compiled anew for each comparison, at a few kilobytes each. These share
// one.

/// The indices below `count`, in a stable order.
std::vector<int> stableOrder(int count, const std::function<bool(int, int)>& precedes);

/// As `std::stable_sort`, for places where a call for each comparison does not matter.
template <class Items, class Less = std::less<>> void sortStably(Items&& items, Less less = {}) {
  const int count = static_cast<int>(std::size(items));
  std::vector<int> order =
      stableOrder(count, [&](int a, int b) { return less(items[a], items[b]); });
  for (int first = 0; first < count; ++first) {
    // Round each cycle of the permutation, marking the places that are done.
    int place = first;
    while (order[place] != first) {
      std::swap(items[place], items[order[place]]);
      place = std::exchange(order[place], place);
    }
    order[place] = place;
  }
}

} // namespace leeway
