#pragma once

#include <doctest/doctest.h>

#include "core/contract/box.hpp"
#include "core/expr/expr.hpp"

namespace leeway::test {

/// Builds a system by hand. It cannot move, as its expressions point into it.
struct Builder {
  Builder() = default;
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;

  static Range rangeOf(Interval ends) {
    Range range = Range::between(ends.lo, ends.hi);
    range.lower = std::isinf(ends.lo) ? std::nullopt : range.lower;
    range.upper = std::isinf(ends.hi) ? std::nullopt : range.upper;
    return range;
  }

  Expr variable(Interval domain) {
    const int index = static_cast<int>(system.variables.size());
    system.variables.push_back({"x", Role::Var, rangeOf(domain), domain.mid(), 0});
    return {&system.graph, system.graph.variable(index)};
  }
  void require(Expr expression, Interval range) {
    system.rows.push_back({expression.id, rangeOf(range)});
  }
  void require(Expr expression, double value) { require(expression, Interval(value)); }

  System system;
};

inline void checkClose(const Box& box, const Box& expected, double tolerance) {
  REQUIRE(box.size() == expected.size());
  for (int i = 0; i < std::ssize(box); ++i) {
    INFO("side ", i, " is [", box[i].lo, ", ", box[i].hi, "]");
    CHECK(std::abs(box[i].lo - expected[i].lo) <= tolerance);
    CHECK(std::abs(box[i].hi - expected[i].hi) <= tolerance);
  }
}

} // namespace leeway::test
