#include "core/inner/projection/projection.hpp"

#include <cmath>

#include "core/expr/rules.hpp"

namespace leeway {
namespace {

/// From a billion times a number down to its last digit.
constexpr int domainHalvings = 90;

/// z - dual(w), rounded inward.
Generalized undoSum(Generalized z, Generalized w) { return dual(dual(z) - w); }

/// The farthest point from `from` towards `to` up to which `step` stays continuous.
double continuousUpTo(const Node& step, int argument, std::array<Interval, 2> arguments,
                      double from, double to) {
  const auto reaches = [&](double end) {
    arguments[argument] = {std::min(from, end), std::max(from, end)};
    return isContinuousOn(step, arguments[0], arguments[1]);
  };
  if (reaches(to)) {
    return to;
  }
  const double far = 1e9 * (1 + std::abs(from));
  double good = from;
  double bad = std::clamp(to, from - far, from + far);
  for (int halving = 0; halving < domainHalvings; ++halving) {
    const double middle = 0.5 * (good + bad);
    (reaches(middle) ? good : bad) = middle;
  }
  return good;
}

/// The stretch around the anchor on which `step` cannot take a forbidden value. The operation's
/// reverse finds the nearest point on either side where it can, and so inverts just the monotone
/// piece that matters. It rounds outward, which rounds the stretch inward.
Generalized safeStretch(const Node& step, int argument, const Attempt& anchor, Interval other,
                        Interval forbidden) {
  const Node local{step.op, 0, arity(step.op) == 2 ? 1 : step.b};
  const auto offenders = [&](Interval among) {
    std::array<Interval, 2> arguments = anchor.arguments;
    arguments[argument] = among;
    const Interval value = intersect(forbidden, valueOf(step, arguments[0], arguments[1]));
    const bool any = !value.isEmpty() && narrowArguments(local, value, arguments);
    return any ? arguments[argument] : Interval::empty();
  };
  const Interval now = anchor.arguments[argument];
  // The test wants continuity on all of the other argument, or else on the part that it uses.
  std::array<Interval, 2> around = anchor.arguments;
  around[1 - argument] = other;
  if (!isContinuousOn(step, around[0], around[1])) {
    around = anchor.arguments;
  }
  return {continuousUpTo(step, argument, around, now.lo, offenders({-infinity, now.lo}).hi),
          continuousUpTo(step, argument, around, now.hi, offenders({now.hi, infinity}).lo)};
}

} // namespace

Generalized projectThrough(const Node& step, int argument, Generalized target, Generalized a,
                           Generalized b) {
  if (step.op == Op::Neg) {
    return -target;
  }
  if (step.op == Op::Add) {
    return undoSum(target, argument == 0 ? b : a);
  }
  if (step.op == Op::Sub) {
    return argument == 0 ? undoSum(target, -b) : -undoSum(target, a);
  }
  const std::optional<BestAttempts> best = bestAttempts(step, a, b);
  if (!best) {
    return argument == 0 ? a : b;
  }
  // A proper argument must lie in both stretches, and an improper one must meet both. Either way
  // that is inclusion in their meet.
  const Interval below =
      target.lo > -infinity ? Interval(-infinity, nextDown(target.lo)) : Interval::empty();
  const Interval above =
      target.hi < infinity ? Interval(nextUp(target.hi), infinity) : Interval::empty();
  const Interval other = (argument == 0 ? b : a).proper();
  return meet(safeStretch(step, argument, best->forLower, other, below),
              safeStretch(step, argument, best->forUpper, other, above));
}

ProjectionPath project(const RegionRow& row, std::span<const Generalized> slots, int variable) {
  const Tape& tape = row.tape;
  const std::vector<bool> holdsVariable = tape.slotsReading(
      [&](int slot) { return tape[slot].op == Op::Variable && tape[slot].a == variable; });
  ProjectionPath path{.line = row.line};
  Generalized target(row.least(), row.most());
  for (int slot = tape.root();;) {
    path.targets.push_back({tape.nodeAt(slot), target, slots[slot]});
    const Node& step = tape[slot];
    if (arity(step.op) == 0) {
      return path;
    }
    const int second = secondOf(step);
    const int argument = holdsVariable[step.a] ? 0 : 1;
    slot = argument == 0 ? step.a : second;
    // Rounding inward must not cut into what is proven already.
    target =
        join(projectThrough(step, argument, target, slots[step.a], slots[second]), slots[slot]);
  }
}

} // namespace leeway
