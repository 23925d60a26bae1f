#include "core/analysis/solve/directions.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/analysis/bounds/explorer.hpp"
#include "core/contract/problem.hpp"
#include "core/expr/patterns.hpp"
#include "core/expr/rewriter.hpp"
#include "core/expr/tape.hpp"
#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/instances.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

constexpr double wholeTurn = 2 * std::numbers::pi - 1e-6;
/// In radians: how far a direction is followed before it is taken round a new centre.
constexpr double longestLeg = 1.5;

/// How far the Atan2 that is `output` turns in one sense, up to about `most`.
Task<double> turnFrom(System part, double size, int output, double sense, double most) {
  const Node arm = part.graph[part.outputs[output].node];
  const double start = outputsAt(part, drawnValues(part))[output];
  const Ranges declared = declaredRanges(part);
  const Ranges box(declared.begin(), declared.begin() + std::ssize(part.variables));
  double turned = 0;
  while (turned < most) {
    const double centre = start + sense * turned;
    part.outputs[output].node =
        directionAround({&part.graph, arm.a}, {&part.graph, arm.b}, centre).id;
    Explorer explorer(part, size, box);
    co_await explorer.climb(output, sense, sense * centre + longestLeg);
    const double leg = endOf(explorer.reached(output), sense) - sense * centre;
    turned += leg > 0 ? leg : 0;
    if (!(leg >= longestLeg)) {
      break;
    }
    redraw(part, explorer.extreme(output, sense));
  }
  co_return turned;
}

Task<> followDirection(const Part& part, int output, MeasuredDirection& direction) {
  const System relaxed = Instances(part.system, part.size).relaxed();
  const double drawn = outputsAt(relaxed, drawnValues(relaxed))[output];
  if (!std::isfinite(drawn) || isTooLarge(relaxed) ||
      relaxed.graph[relaxed.outputs[output].node].op != Op::Atan2) {
    co_return;
  }
  const double up = co_await turnFrom(relaxed, part.size, output, 1, wholeTurn);
  const double down = co_await turnFrom(relaxed, part.size, output, -1, wholeTurn - up);
  if (up + down >= wholeTurn) {
    // It jumps wherever the cut lies, so its values are those of the preferred turn.
    direction.goesRound = true;
    direction.preferred = direction.preferred.value_or(std::numbers::pi);
    direction.swingOffset = *direction.preferred - drawn;
  } else if (std::max(up, down) > longestLeg) {
    direction.swingOffset = (up - down) / 2;
  }
}

/// The middle of its swing, on the turn nearest the preferred direction, or else on that where its
/// drawn value is from 0 up to a full turn.
double centreOf(const MeasuredDirection& direction, double drawn) {
  constexpr double turn = 2 * std::numbers::pi;
  const double middle = drawn + direction.swingOffset;
  const double away =
      direction.preferred ? *direction.preferred - middle : std::numbers::pi - 1e-9 - drawn;
  return middle + turn * std::round(away / turn);
}

} // namespace

Task<> followDirections(System& system) {
  if (system.directions.empty()) {
    co_return;
  }
  System followed = system;
  const int first = static_cast<int>(system.outputs.size());
  for (const MeasuredDirection& direction : system.directions) {
    followed.outputs.push_back({.kind = OutputKind::Measure, .node = direction.node});
  }
  const std::vector<Part> parts = splitIntoParts(followed, sizeOf(system));
  for (const Part& part : parts) {
    for (int output = 0; output < std::ssize(part.outputs); ++output) {
      if (part.outputs[output] >= first) {
        co_await followDirection(part, output, system.directions[part.outputs[output] - first]);
      }
    }
  }
}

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

void rewriteAngles(System& system, const std::vector<int>& measures, const AngleForm& formOf) {
  Graph& graph = system.graph;
  Rewriter rewrite(graph);
  const auto image = [&](NodeId node) { return Expr{&graph, rewrite(node)}; };
  for (const NodeId id : graph.reachable(itemsAt(outputNodes(system), measures))) {
    const Node step = graph[id];
    const auto found =
        findIf(system.directions, [&](const auto& each) { return each.degrees == id; });
    const MeasuredDirection* direction = found != system.directions.end() ? &*found : nullptr;
    if (direction != nullptr || (step.op == Op::Abs && graph[step.a].op == Op::Atan2)) {
      const NodeId angle = direction != nullptr ? direction->node : step.a;
      const Expr y = image(graph[angle].a);
      if (const std::optional<Expr> form = formOf(angle, direction, y, image(graph[angle].b))) {
        rewrite.replace(id, direction != nullptr ? (*form * image(cofactor(graph, id, angle))).id
                                                 : form->id);
      }
    }
  }
  for (const int i : measures) {
    system.outputs[i].node = rewrite(system.outputs[i].node);
  }
}

void centreMeasuredAngles(System& system) {
  const auto centred = [&](NodeId angle, const MeasuredDirection* direction, Expr y, Expr x) {
    const double drawn = drawnValueOf(system, angle);
    std::optional<Expr> form;
    if (direction != nullptr && std::isfinite(drawn)) {
      form = directionAround(y, x, centreOf(*direction, drawn));
    } else if (std::abs(drawn) > 2.8 && atan2(y, x).id == angle) {
      // |atan2(y, x)| = pi − |atan2(y, −x)|, whose cut lies away from a straight angle.
      form = x.constant(piInterval) - abs(atan2(y, -x));
    }
    return form;
  };
  rewriteAngles(system, measuresOf(system), centred);
}

} // namespace leeway
