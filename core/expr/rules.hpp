#pragma once

#include <span>

#include "core/expr/op.hpp"
#include "core/interval/interval.hpp"

// What each operation means: its value, its domain, its derivatives and its reverse. `step` is
// never a leaf. `a` and `b` are its arguments' values; an operation of one argument ignores `b`.

namespace leeway {

/// Their hull. A negative base has a power only at these exponents.
Interval wholeNumbersIn(Interval x);

double valueOf(const Node& step, double a, double b);
Interval valueOf(const Node& step, Interval a, Interval b);

bool isDefinedOn(const Node& step, Interval a, Interval b);
bool isContinuousOn(const Node& step, Interval a, Interval b);

template <class T> struct Partials {
  T byA;
  T byB;
};

/// At a kink, one of the one-sided derivatives, so that a search can leave it.
Partials<double> partialsOf(const Node& step, double a, double b, double value);
/// Encloses all one-sided derivatives.
Partials<Interval> partialsOf(const Node& step, Interval a, Interval b, Interval value);

/// The chain rule: hands a step's adjoint on to its arguments, by the slopes that `slopesOf` gives.
template <class T, class Slopes>
inline void passAdjoint(const Node& step, T adjoint, Slopes slopesOf, T* adjoints) {
  // Multiplying intervals by 1 would only cost time and digits.
  if (std::is_same_v<T, Interval> && (step.op == Op::Add || step.op == Op::Sub)) {
    adjoints[step.a] += adjoint;
    adjoints[step.b] += step.op == Op::Add ? adjoint : -adjoint;
    return;
  }
  const Partials<T> slopes = slopesOf();
  adjoints[step.a] += adjoint * slopes.byA;
  if (arity(step.op) == 2) {
    adjoints[step.b] += adjoint * slopes.byB;
  }
}

/// Narrows the slots of `step`'s arguments to those that can give a result in `value`. Returns
/// false when none can.
bool narrowArguments(const Node& step, Interval value, std::span<Interval> slots);

} // namespace leeway
