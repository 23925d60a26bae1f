#include "core/contract/linearization/linearization.hpp"
#include "tests/unit/contract/systems.hpp"

// The examples of Wang and Nnaji's paper. docs/methods/linearization.md says which values are
// corrected.

namespace leeway::test {
namespace {

std::vector<LinearRow> linearRows(const std::vector<Box>& matrix, const Box& right) {
  std::vector<LinearRow> rows;
  for (int i = 0; i < std::ssize(matrix); ++i) {
    rows.push_back({{}, right[i]});
    for (int j = 0; j < std::ssize(matrix[i]); ++j) {
      rows.back().entries.push_back({j, matrix[i][j], {}});
    }
  }
  return rows;
}

Box converge(const std::vector<LinearRow>& rows) {
  Box box(rows.front().entries.size(), {-100, 100});
  GaussSeidel gaussSeidel;
  for (int sweep = 0; sweep < 200; ++sweep) {
    for (const LinearRow& row : rows) {
      REQUIRE(gaussSeidel.narrow(row, box));
    }
  }
  return box;
}

Box afterRounds(const System& system, Preconditioning preconditioning, int rounds) {
  Linearization linearization(system, {preconditioning, 1});
  Box box = domainOf(system);
  for (int round = 0; round < rounds; ++round) {
    REQUIRE(finish(linearization.contract(box)));
  }
  return box;
}

TEST_CASE("the 4×2 system") {
  Builder builder;
  const Expr x = builder.variable({-100, 100});
  const Expr y = builder.variable({-100, 100});
  builder.require(x + 3 * y, {0, 6});
  builder.require(4 * x + 2 * y, {-6, 8});
  builder.require(x - y, {-1, 1});
  builder.require(4 * y - 2 * x, {-4, 1});
  checkClose(afterRounds(builder.system, Preconditioning::None, 60), {{-1.8, 2.4}, {-0.8, 1.45}},
             1e-9);
  checkClose(afterRounds(builder.system, Preconditioning::Svd, 1),
             {{-1.213415, 2.097561}, {-0.926829, 1.201220}}, 1e-6);
  const Box weighted = afterRounds(builder.system, Preconditioning::Weighted, 20);
  CHECK(isInside(Box{{-0.3, 5.0 / 3}, {-0.25, 1}}, weighted));
  CHECK(summedWidth(weighted) < summedWidth(afterRounds(builder.system, Preconditioning::Svd, 1)));
}

TEST_CASE("a rank-deficient system still fixes what it can") {
  Builder builder;
  const Expr x = builder.variable({-100, 100});
  const Expr y = builder.variable({-100, 100});
  const Expr z = builder.variable({-100, 100});
  builder.require(x + y + z, 3);
  builder.require(x + y - z, 1);
  builder.require(2 * x + 2 * y, 4);
  for (const auto kind : {Preconditioning::Svd, Preconditioning::Weighted}) {
    checkClose(afterRounds(builder.system, kind, 3), {{-98, 100}, {-98, 100}, {1, 1}}, 1e-9);
  }
}

TEST_CASE("Table 2, row 1") {
  const Interval e(-1, 1);
  const Box box = converge(
      linearRows({{{4, 6}, e, e, e}, {e, {-6, -4}, e, e}, {e, e, {9, 11}, e}, {e, e, e, {-11, -9}}},
                 {{-2, 4}, {1, 8}, {-4, 10}, {2, 12}}));
  checkClose(box, {{-2.6, 3.1}, {-3.9, 1.65}, {-1.4833, 2.15}, {-2.35, 0.7944}}, 1e-4);
  CHECK(isInside(Box{{-2.5, 3.1}, {-3.9, 1.2}, {-1.4, 2.15}, {-2.35, 0.6}}, box));
}

TEST_CASE("Table 2, rows 2 to 6") {
  const Interval a(3.7, 4.3);
  const Interval b(-1.5, -0.5);
  const Interval zero(0);
  const auto check = [&](const Box& right, const Box& expected) {
    checkClose(converge(linearRows({{a, b, zero}, {b, a, b}, {zero, b, a}}, right)), expected,
               0.0051);
  };
  check({{-14, 14}, {-9, 9}, {-3, 3}}, {{-6.38, 6.38}, {-6.40, 6.40}, {-3.40, 3.40}});
  check({{-14, 0}, {-9, 0}, {-3, 0}}, {{-6.38, 0}, {-6.40, 0}, {-3.40, 0}});
  check({{0, 14}, {0, 9}, {0, 3}}, {{0, 6.38}, {0, 6.40}, {0, 3.40}});
  check({{2, 14}, {-9, 3}, {-3, 1}}, {{-0.995, 5.27}, {-3.79, 3.66}, {-2.35, 1.75}});
  check({{2, 14}, {3, 9}, {-3, 1}}, {{0.523, 6.25}, {0.499, 6.07}, {-0.743, 2.73}});
}

TEST_CASE("Table 2, row 7") {
  const Interval d(15, 17);
  const Interval a(-3, 3.01);
  const Interval b(-3, 2.99);
  const Box box = converge(linearRows({{d, a, a, a}, {a, d, b, b}, {b, b, d, a}, {a, a, b, d}},
                                      {{-6, -2}, {4, 5}, {-2, 4}, {8, 10}}));
  checkClose(box, {{-1.0307, 0.4953}, {-0.3718, 0.9740}, {-0.7848, 0.9173}, {-0.0511, 1.2517}},
             1e-4);
}

struct TwoParabolas : Builder {
  TwoParabolas() {
    require(sqr(x) - 4 * y, 0);
    require(sqr(y) - 2 * x + 4 * y, 0);
  }
  Expr x = variable({-1, 1});
  Expr y = variable({-1, 1});
};

TEST_CASE("Table 3: the width squares, with a ratio of 1/3") {
  const TwoParabolas model;
  int round = 0;
  double previous = 4;
  for (const double expected :
       {1.25, 0.78125, 0.22049, 0.0170582, 9.82161e-5, 3.2185e-9, 3.45293e-18, 3.97423e-36,
        5.26484e-72, 9.23951e-144, 2.84562e-287}) {
    const double width = summedWidth(afterRounds(model.system, Preconditioning::None, ++round));
    INFO("round ", round, " has width ", width);
    CHECK(std::abs(width / expected - 1) < 5e-6);
    CHECK((round < 7 || std::abs(width / (previous * previous) - 1.0 / 3) < 2e-6));
    previous = width;
  }
}

TEST_CASE("Table 4: an inequality becomes a slack, and the box converges") {
  TwoParabolas model;
  model.require(model.x - model.y, {-infinity, 0});
  const SeparableForm form(model.system);
  REQUIRE(form.unknownCount() == 3);
  CHECK(form.isSlack(2));
  const Box box = afterRounds(model.system, Preconditioning::None, 6);
  CHECK(isInside(Box(2, Interval(0)), box));
  CHECK(summedWidth(box) < 1e-30);
}

} // namespace
} // namespace leeway::test
