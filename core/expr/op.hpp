#pragma once

#include <cstdint>
#include <string_view>

namespace leeway {

/// Leaves, then operations of two arguments, then operations of one: `arity` relies on the order.
enum class Op : std::uint8_t {
  Constant,
  Variable,
  Add,
  Sub,
  Mul,
  Div,
  Min,
  Max,
  Pow,
  Atan2,
  Hypot,
  Neg,
  Sqr,
  PowInt,
  Sqrt,
  Abs,
  Exp,
  Log,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
};

constexpr int arity(Op op) {
  if (op <= Op::Variable) {
    return 0;
  }
  return op <= Op::Hypot ? 2 : 1;
}

/// The operator's sign or the function's name.
std::string_view spelling(Op op);

/// One operation, in a graph or on a tape. `a` and `b` index earlier operations, except that a
/// Constant's `a` indexes the constants, a Variable's `a` is the variable, and PowInt's `b` is the
/// exponent.
struct Node {
  Op op = Op::Constant;
  int a = 0;
  int b = 0;

  bool operator==(const Node&) const = default;
};

/// The second argument, or the only one again.
constexpr int secondOf(const Node& node) { return arity(node.op) == 2 ? node.b : node.a; }

} // namespace leeway
