#include "core/analysis/solve/measures.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/expr/rewriter.hpp"
#include "core/expr/tape.hpp"
#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"
#include "core/system/turned.hpp"

namespace leeway {

namespace {

/// The middle of its sweep, on the turn nearest the preferred direction, or else on that where its
/// drawn value is from 0 up to a full turn.
double centreOf(const MeasuredDirection& direction, double drawn) {
  constexpr double turn = 2 * std::numbers::pi;
  const double middle = drawn + direction.sweepOffset;
  const double away =
      direction.preferred ? *direction.preferred - middle : std::numbers::pi - 1e-9 - drawn;
  return middle + turn * std::round(away / turn);
}

} // namespace

std::vector<double> jumpsOfMeasures(const System& system) {
  std::vector<double> jumps(system.outputs.size(), infinity);
  if (system.directions.empty()) {
    return jumps;
  }
  const std::vector<double> drawn = drawnValues(system);
  const std::vector<double> values = outputsAt(system, drawn);
  System turned = system;
  for (const MeasuredDirection& direction : system.directions) {
    if (direction.goesRound) {
      continue;
    }
    Rewriter rewrite(turned.graph);
    const Expr degrees{&turned.graph, direction.degrees};
    rewrite.replace(direction.degrees, (degrees + degrees.constant(Interval(360))).id);
    for (std::size_t i = 0; i < jumps.size(); ++i) {
      turned.outputs[i].node = rewrite(system.outputs[i].node);
    }
    const std::vector<double> after = outputsAt(turned, drawn);
    for (std::size_t i = 0; i < jumps.size(); ++i) {
      // Less is the rounding of a measure that repeats itself with every turn.
      if (const double jump = std::abs(after[i] - values[i]);
          jump > 1e-9 * std::max(1.0, std::abs(values[i]))) {
        jumps[i] = std::min(jumps[i], jump);
      }
    }
  }
  return jumps;
}

void centreMeasuredAngles(System& system) {
  const std::vector<int> measures = measuresOf(system);
  const Tape tape(system.graph, itemsAt(outputNodes(system), measures));
  const std::vector<double> values = tape.valuesAt(drawnValues(system));

  Rewriter rewrite(system.graph);
  const auto argument = [&](int slot) { return Expr{&system.graph, rewrite(tape.nodeAt(slot))}; };
  for (int slot = 0; slot < tape.size(); ++slot) {
    const Node& step = tape[slot];
    const auto direction = findIf(system.directions, [&](const MeasuredDirection& d) {
      return d.degrees == tape.nodeAt(slot);
    });
    if (direction != system.directions.end() && std::isfinite(values[slot])) {
      const int radians = tape.slotOf(direction->node);
      const Expr turned = directionAround(argument(tape[radians].a), argument(tape[radians].b),
                                          centreOf(*direction, values[radians]));
      rewrite.replace(direction->degrees,
                      (turned * argument(step.a == radians ? step.b : step.a)).id);
    } else if (step.op == Op::Abs && tape[step.a].op == Op::Atan2 && values[slot] > 2.8 &&
               argument(step.a).id == tape.nodeAt(step.a)) {
      // |atan2(y, x)| = pi − |atan2(y, −x)|, whose cut lies away from a straight angle.
      const Expr supplement = abs(atan2(argument(tape[step.a].a), -argument(tape[step.a].b)));
      rewrite.replace(tape.nodeAt(slot), (supplement.constant(piInterval) - supplement).id);
    }
  }
  for (const int i : measures) {
    system.outputs[i].node = rewrite(system.outputs[i].node);
  }
}

} // namespace leeway
