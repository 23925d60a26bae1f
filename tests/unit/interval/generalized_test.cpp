#include <random>

#include <doctest/doctest.h>

#include "core/interval/generalized.hpp"

namespace leeway {
namespace {

/// Eighths have so few digits that sums and products of them are exact.
struct KaucherDice {
  std::mt19937 random{5};

  double eighths() { return (static_cast<int>(random() % 65) - 32) / 8.0; }
  Generalized any() {
    const double lo = eighths();
    return {lo, eighths()};
  }
  Generalized withoutZero() {
    const Generalized x = any();
    const Generalized positive(std::abs(x.lo) + 0.125, std::abs(x.hi) + 0.125);
    return random() % 2 == 0 ? positive : -positive;
  }
  Generalized around(Generalized x) {
    const Generalized room = any();
    return {x.lo - std::abs(room.lo), x.hi + std::abs(room.hi)};
  }
};

/// The lower end of a product by its definition: the least over the proper factors of the greatest
/// over the improper ones. Both are found at an end or at zero.
double lowerEndByDefinition(Generalized a, Generalized b) {
  if (!a.isProper() && b.isProper()) {
    std::swap(a, b);
  }
  const auto extreme = [](Generalized x, const auto& value) {
    const double zero = x.proper().contains(0.0) ? 0 : x.lo;
    const std::initializer_list<double> values{value(x.lo), value(x.hi), value(zero)};
    return x.isProper() ? std::min(values) : std::max(values);
  };
  return extreme(a, [&](double x) { return extreme(b, [&](double y) { return x * y; }); });
}

TEST_CASE("Kaucher sums form a group") {
  KaucherDice dice;
  for (int trial = 0; trial < 500; ++trial) {
    const Generalized a = dice.any();
    const Generalized b = dice.any();
    const Generalized c = dice.any();
    CHECK(a - dual(a) == Generalized(0, 0));
    CHECK((a + b) - dual(b) == a);
    CHECK((a + b) + c == a + (b + c));
    CHECK(dual(a + b) == dual(a) + dual(b));
  }
}

TEST_CASE("Kaucher products form a group away from zero, and agree with their definition") {
  KaucherDice dice;
  for (int trial = 0; trial < 2000; ++trial) {
    const Generalized a = dice.any();
    const Generalized b = dice.any();
    const Generalized unit = dice.withoutZero();
    CHECK(a * b == Generalized(lowerEndByDefinition(a, b), -lowerEndByDefinition(-a, b)));
    CHECK(a * b == b * a);
    CHECK((a * b) * unit == a * (b * unit));
    CHECK(dual(a * b) == dual(a) * dual(b));
    CHECK(unit / dual(unit) == Generalized(1, 1));
    CHECK((a * unit) / dual(unit) == a);
    CHECK(Generalized(a.proper() * b.proper()) ==
          Generalized(a.proper()) * Generalized(b.proper()));
  }
}

TEST_CASE("Kaucher operations keep inclusion, and round outward") {
  KaucherDice dice;
  for (int trial = 0; trial < 2000; ++trial) {
    const Generalized a = dice.any();
    const Generalized b = dice.any();
    const Generalized wideA = dice.around(a);
    const Generalized wideB = dice.around(b);
    const Generalized unit = dice.withoutZero();
    CHECK((wideA + wideB).includes(a + b));
    CHECK((wideA - wideB).includes(a - b));
    CHECK((wideA * wideB).includes(a * b));
    CHECK((wideA / unit).includes(a / unit));
    CHECK(dual(a).includes(dual(wideA)));
    CHECK(join(a, b).includes(a));
    CHECK(b.includes(meet(a, b)));
    CHECK(((a / unit) * dual(unit)).includes(a));
    CHECK(((a + Generalized(0.1, 1e-20)) - Generalized(1e-20, 0.1)).includes(a));
  }
}

} // namespace
} // namespace leeway
