#pragma once

#include "core/expr/graph.hpp"

namespace leeway {

/// A node with its graph, so that formulas can be written as formulas. A `double` in one stands
/// for exactly that number.
struct Expr {
  Graph* graph = nullptr;
  NodeId id = noNode;

  Expr constant(Interval value) const { return {graph, graph->constant(value)}; }
  Expr constant(double value) const { return {graph, graph->constant(value)}; }
};

inline Expr apply(Op op, Expr a) { return {a.graph, a.graph->unary(op, a.id)}; }
inline Expr apply(Op op, Expr a, Expr b) { return {a.graph, a.graph->binary(op, a.id, b.id)}; }

inline Expr operator-(Expr a) { return apply(Op::Neg, a); }
inline Expr operator+(Expr a, Expr b) { return apply(Op::Add, a, b); }
inline Expr operator-(Expr a, Expr b) { return apply(Op::Sub, a, b); }
inline Expr operator*(Expr a, Expr b) { return apply(Op::Mul, a, b); }
inline Expr operator/(Expr a, Expr b) { return apply(Op::Div, a, b); }
inline Expr operator+(Expr a, double b) { return a + a.constant(b); }
inline Expr operator-(Expr a, double b) { return a - a.constant(b); }
inline Expr operator*(double a, Expr b) { return b.constant(a) * b; }
inline Expr operator/(Expr a, double b) { return a / a.constant(b); }

inline Expr sqr(Expr a) { return apply(Op::Sqr, a); }
inline Expr sqrt(Expr a) { return apply(Op::Sqrt, a); }
inline Expr abs(Expr a) { return apply(Op::Abs, a); }
inline Expr sin(Expr a) { return apply(Op::Sin, a); }
inline Expr cos(Expr a) { return apply(Op::Cos, a); }
inline Expr atan2(Expr y, Expr x) { return apply(Op::Atan2, y, x); }
inline Expr hypot(Expr x, Expr y) { return apply(Op::Hypot, x, y); }

/// The turn in radians from the angle `centre` to the direction of (x, y). It is continuous near 0.
inline Expr directionFrom(Expr y, Expr x, Expr centre) {
  return atan2(cos(centre) * y - sin(centre) * x, cos(centre) * x + sin(centre) * y);
}

/// The direction of (x, y), within half a turn of `centre`.
inline Expr directionAround(Expr y, Expr x, double centre) {
  return directionFrom(y, x, x.constant(centre)) + centre;
}

} // namespace leeway
