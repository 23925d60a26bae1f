#pragma once

#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "core/lists/lists.hpp"

namespace leeway {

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
