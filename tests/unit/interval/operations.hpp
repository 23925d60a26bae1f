#pragma once

#include <functional>
#include <map>
#include <random>
#include <string>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "core/interval/functions.hpp"
#include "core/interval/reverse.hpp"

namespace leeway::test {

inline std::string hex(Interval x) { return fmt::format("[{:a}, {:a}]", x.lo, x.hi); }

/// How many doubles apart two finite numbers are.
inline double ulpsBetween(double a, double b) {
  const auto rank = [](double x) {
    return x < 0 ? -detail::bitsOf(-x) : detail::bitsOf(std::abs(x));
  };
  if ((a < 0) != (b < 0)) {
    return std::abs(static_cast<double>(rank(a)) - static_cast<double>(rank(b)));
  }
  return static_cast<double>(std::abs(rank(a) - rank(b)));
}

/// Seeded numbers of every size, with the awkward ones over-represented.
class Awkward {
public:
  explicit Awkward(unsigned seed) : random_(seed) {}

  int below(int count) { return static_cast<int>(random_() % count); }
  double share() { return static_cast<double>(random_() >> 11) * 0x1p-53; }

  double number() { return (below(2) == 0 ? 1 : -1) * nudged(size()); }

  Interval interval() {
    const double a = number();
    const int kind = below(12);
    if (kind < 2) {
      return kind == 0 ? Interval(-infinity, a) : Interval(a, infinity);
    }
    const double b = kind < 4 ? nudged(a) : (kind < 7 ? a + 7 * share() : number());
    return {std::min(a, b), std::max(a, b)};
  }

  double memberOf(Interval x) {
    const double lo = std::max(x.lo, -std::numeric_limits<double>::max());
    const double hi = std::min(x.hi, std::numeric_limits<double>::max());
    const double t = share();
    const double choices[] = {lo, hi, lo * (1 - t) + hi * t, number()};
    return std::clamp(choices[below(4)], lo, hi);
  }

private:
  double size() {
    switch (below(8)) {
    case 0:
      return below(5);
    case 1:
      return std::ldexp(1 + share(), below(2098) - 1075);
    case 2:
      return below(12) * halfPiInterval.lo;
    case 3:
      return std::ldexp(std::floor(share() * 1e6), below(30)) * halfPiInterval.lo;
    case 4:
      return std::ldexp(1.0, below(2097) - 1074);
    case 5:
      return share();
    default:
      return std::ldexp(1 + share(), below(16) - 8);
    }
  }

  double nudged(double x) {
    const double choices[] = {x, x, x, nextUp(x), nextDown(x)};
    const double near = choices[below(5)];
    return std::isfinite(near) ? near : x;
  }

  std::mt19937_64 random_;
};

using Forward = std::function<Interval(Interval, Interval)>;

/// By their IEEE 1788 names. Operations of one argument ignore the second.
inline std::map<std::string, Forward> forwardOperations() {
  const auto unary = [](Interval (*function)(Interval)) {
    return [function](Interval a, Interval) { return function(a); };
  };
  const auto binary = [](Interval (*function)(Interval, Interval)) { return function; };
  return {{"neg", unary(operator-)},
          {"recip", [](Interval a, Interval) { return 1 / a; }},
          {"sqr", unary(sqr)},
          {"sqrt", unary(sqrt)},
          {"abs", unary(abs)},
          {"exp", unary(exp)},
          {"log", unary(log)},
          {"sin", unary(sin)},
          {"cos", unary(cos)},
          {"tan", unary(tan)},
          {"asin", unary(asin)},
          {"acos", unary(acos)},
          {"atan", unary(atan)},
          {"add", binary(operator+)},
          {"sub", binary(operator-)},
          {"mul", binary(operator*)},
          {"div", binary(operator/)},
          {"min", binary(min)},
          {"max", binary(max)},
          {"pow", binary(pow)},
          {"atan2", binary(atan2)},
          {"hypot", binary(hypot)},
          {"pown", [](Interval a, Interval n) { return powInt(a, static_cast<int>(n.lo)); }}};
}

inline int allowedUlps(const std::string& name) {
  const bool isBasic = name == "add" || name == "sub" || name == "mul" || name == "div" ||
                       name == "recip" || name == "sqr" || name == "sqrt";
  return isBasic ? 4 : 16;
}

} // namespace leeway::test
