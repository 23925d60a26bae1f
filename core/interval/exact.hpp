#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>

#include "core/interval/interval.hpp"

namespace leeway {

/// A real number that is known without rounding: a fraction times a whole power of pi. One that has
/// no such form in 53 bits is unknown, and so is all that is made from it.
class Exact {
public:
  /// Unknown.
  constexpr Exact() = default;
  static Exact ratio(std::int64_t numerator, std::int64_t denominator = 1, int piPower = 0);
  static Exact pi() { return ratio(1, 1, 1); }
  /// Unknown unless it is a point.
  static Exact of(Interval value);
  /// Of an ASCII decimal such as "-1.5e3".
  static Exact ofDecimal(std::string_view decimal);

  bool isKnown() const { return denominator_ != 0; }
  bool isZero() const { return isKnown() && numerator_ == 0; }
  /// False if unknown.
  bool isAtLeastZero() const { return isKnown() && numerator_ >= 0; }
  std::optional<std::int64_t> whole() const;
  /// `entire()` if unknown.
  Interval enclosure() const;
  /// Both are known, and the same number.
  bool is(Exact other) const { return isKnown() && spelling() == other.spelling(); }

  /// Unlike for `is`, all unknown numbers are alike.
  bool operator==(const Exact&) const = default;
  Exact operator-() const { return ratio(-numerator_, denominator_, piPower_); }
  Exact operator+(Exact other) const;
  Exact operator-(Exact other) const { return *this + -other; }
  Exact operator*(Exact other) const;
  Exact operator/(Exact other) const;
  Exact squareRoot() const;

  /// An order for tables, not that of the numbers. All unknown numbers are alike in it.
  std::tuple<std::int64_t, std::int64_t, int> spelling() const {
    return {numerator_, denominator_, piPower_};
  }

private:
  /// In lowest terms.
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 0;
  int piPower_ = 0;
};

} // namespace leeway
