#include "core/system/algebra/positivity.hpp"

#include "core/expr/peak.hpp"
#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"
#include "core/system/algebra/emitter.hpp"

namespace leeway::symbolic {

namespace {

/// For one formula: about a millisecond. What needs more is left to the general solver.
constexpr Work positivityBudget = 100'000;

} // namespace

Positivity testPositivity(Algebra& algebra, const Sum& formula) {
  const std::vector<int> unwrapped = algebra.unwrappedIn(formula);
  for (const int unknown : algebra.unknownsOf(formula)) {
    const Atom& atom = algebra.atom(unknown);
    if (!unwrapped.empty() || (atom.nature != Atom::Nature::Direction && !atom.range.isBounded())) {
      return {};
    }
  }
  System system;
  Emitter emit(algebra, system, 1);
  const NodeId node = emit(formula);
  std::vector<Interval> box = mapped(emit.variables(), [&](int index) {
    const Atom& atom = algebra.atom(index);
    return atom.nature == Atom::Nature::Direction ? hull(-piInterval, piInterval) : atom.range;
  });
  Peak lowest(Tape(system.graph, node), allIndices(box.size()));
  lowest.start(std::move(box), -1);
  Work spent = 0;
  do {
    spent += lowest.takeWork();
  } while (lowest.bound() >= 0 && lowest.found() < 0 && spent < positivityBudget &&
           lowest.refine());
  algebra.work += spent;
  return {-lowest.bound(), lowest.found() >= 0};
}

std::optional<Sum> provenPositive(Algebra& algebra, const Sum& formula) {
  if (algebra.range(formula).lo > 0) {
    return formula;
  }
  const double bound = algebra.drawn(formula) > 0 ? testPositivity(algebra, formula).bound : 0;
  return bound > 0 ? std::optional(algebra.wrapped(formula, {bound, infinity})) : std::nullopt;
}

} // namespace leeway::symbolic
