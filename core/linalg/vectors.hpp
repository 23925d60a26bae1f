#pragma once

#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "core/lists/lists.hpp"

namespace leeway {

// Both go in pairs, which compilers turn into vector instructions even when they optimise lightly.
inline void addMultiple(std::span<double> sum, double factor, std::span<const double> term) {
  std::size_t i = 0;
  for (; i + 1 < sum.size(); i += 2) {
    const double first = sum[i] + factor * term[i];
    const double second = sum[i + 1] + factor * term[i + 1];
    sum[i] = first;
    sum[i + 1] = second;
  }
  if (i < sum.size()) {
    sum[i] += factor * term[i];
  }
}

inline double sumOfProducts(std::span<const double> a, std::span<const double> b) {
  double even = 0;
  double odd = 0;
  std::size_t i = 0;
  for (; i + 1 < a.size(); i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < a.size() ? a[i] * b[i] : 0);
}

inline double largestSize(std::span<const double> vector) {
  return highestOf(vector, [](double x) { return std::abs(x); });
}

inline double separation(std::span<const double> a, std::span<const double> b) {
  const auto square = [](double x, double y) { return (x - y) * (x - y); };
  return std::sqrt(std::inner_product(a.begin(), a.end(), b.begin(), 0.0, std::plus<>(), square));
}

/// The point at a share of the way.
inline std::vector<double> along(std::span<const double> from, std::span<const double> to,
                                 double share) {
  return mapped(allIndices(from.size()),
                [&](int j) { return from[j] + share * (to[j] - from[j]); });
}

} // namespace leeway
