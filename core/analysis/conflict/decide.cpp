#include "core/analysis/conflict/decide.hpp"

#include "core/analysis/conflict/cases.hpp"
#include "core/analysis/conflict/linear.hpp"
#include "core/analysis/conflict/turns.hpp"
#include "core/contract/consistency/propagation.hpp"
#include "core/numeric/settle.hpp"
#include "core/system/gauge.hpp"

namespace leeway {

namespace {

/// The most variables for the one linear program on all linear rows.
constexpr std::size_t mostLinearVariables = 400;
/// Each round adds the instants at which the last point failed a `forall`.
constexpr int mostInstanceRounds = 20;

Task<Decision> searchEverywhere(const System& part, double size, Work limit) {
  bool contradicts = co_await turnsContradict(part);
  if (!contradicts && part.variables.size() <= mostLinearVariables) {
    contradicts = co_await linearRowsContradict(part, size);
  }
  if (contradicts) {
    co_return Decision{Decision::Kind::NoSolution};
  }
  const std::optional<Gauge> gauge = gaugeOf(part);
  System held = gauge ? gauge->system : part;
  co_await limitTriangulatedLengths(held);
  const Work spent = co_await spend(0);
  contradicts = co_await everyCaseContradicts(held, size, spent + (limit - spent) / 2);
  if (contradicts) {
    co_return Decision{Decision::Kind::NoSolution};
  }
  Decision decision = co_await searchForSolution(held, size, limit);
  if (gauge && decision.kind == Decision::Kind::Found) {
    decision.point = gauge->turnedBack(decision.point);
  }
  co_return decision;
}

} // namespace

Task<Decision> decide(const System& part, double size, Work budget) {
  const Work start = co_await spend(50 * part.graph.size());
  Instances instances(part, size);
  const Ranges ranges = co_await propagated(instances.relaxed(), Branches::All);
  if (ranges.empty()) {
    co_return Decision{Decision::Kind::NoSolution};
  }
  const NominalOptions anySolution{.withinTolerances = true};
  Decision decision{Decision::Kind::Found, drawnValues(part)};
  for (int round = 0; round < mostInstanceRounds && decision.kind == Decision::Kind::Found;
       ++round) {
    const bool holds = co_await settle(instances, size, anySolution, decision.point);
    if (holds) {
      co_return decision;
    }
    decision = co_await searchEverywhere(instances.relaxed(), size, start + budget);
  }
  co_return decision.kind == Decision::Kind::Found ? Decision{} : decision;
}

} // namespace leeway
