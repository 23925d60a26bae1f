#include "core/contract/linearization/chord.hpp"
#include "core/contract/linearization/linearization.hpp"
#include "tests/unit/contract/systems.hpp"

namespace leeway::test {
namespace {

/// At a point, each row's terms must sum to its range, and to little else.
void checkRowsHoldAt(const System& system, Box point) {
  SeparableForm form = SeparableForm(system);
  point.resize(form.unknownCount(), Interval::entire());
  REQUIRE(form.lift(point));
  for (const SeparableRow& row : form.rows()) {
    Interval sum(0);
    for (const SeparableTerm& term : row.terms) {
      sum += termAt(term, point[term.unknown]);
    }
    CHECK(!intersect(sum, row.range).isEmpty());
    CHECK(sum.width() < 1e-9);
  }
}

TEST_CASE("every operation has a separable form that is equal to it") {
  for (int code = static_cast<int>(Op::Add); code <= static_cast<int>(Op::Atan); ++code) {
    const auto op = static_cast<Op>(code);
    INFO(spelling(op));
    Builder builder;
    const Expr x = builder.variable({0.1, 0.9});
    const Expr y = builder.variable({10, 90});
    const Expr a = 0.5 * x + sin(y) / 100;
    const Expr node = op == Op::PowInt ? Expr{a.graph, a.graph->power(a.id, -3)}
                      : arity(op) == 2 ? apply(op, a, y / 16 - x)
                                       : apply(op, a);
    const Box point{Interval(0.7), Interval(33)};
    const Tape tape(builder.system.graph, node.id);
    Box slots(tape.size());
    tape.evaluate(point, slots);
    builder.require(node + x, slots[tape.root()] + 0.7);
    checkRowsHoldAt(builder.system, point);
  }
}

TEST_CASE("repeated terms share their unknowns") {
  Builder builder;
  const Expr x = builder.variable({0, 5});
  const Expr y = builder.variable({0, 5});
  builder.require(sqr(x - y) + x * y, 3);
  builder.require(sqr(y - x) - (2 * y) * x, -3);
  const SeparableForm form(builder.system);
  CHECK(form.unknownCount() == 4);
  CHECK(form.rows().size() == 4);
  checkRowsHoldAt(builder.system, {Interval(2), Interval(1)});
}

TEST_CASE("a polynomial in one variable stays one term") {
  Builder builder;
  const Expr x = builder.variable({0, 5});
  builder.require((x - 1) * (x + 2) * x + 7, 7);
  const SeparableForm form(builder.system);
  REQUIRE(form.rows().size() == 1);
  CHECK(form.rows()[0].range == Interval(0));
  CHECK(form.rows()[0].terms[0].polynomial ==
        Box{Interval(0), Interval(-2), Interval(1), Interval(1)});
}

TEST_CASE("a power keeps the solutions at which its base is zero") {
  Builder builder;
  const Expr x = builder.variable({0, 5});
  builder.require(apply(Op::Pow, x, builder.variable({1, 2})), 0);
  checkRowsHoldAt(builder.system, {Interval(0), Interval(1.5)});
}

} // namespace
} // namespace leeway::test
