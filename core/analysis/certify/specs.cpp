#include "core/analysis/certify/specs.hpp"

#include "core/analysis/certify/stacks.hpp"
#include "core/analysis/conflict/decide.hpp"
#include "core/contract/consistency/propagation.hpp"
#include "core/expr/rules.hpp"
#include "core/lists/lists.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

/// For showing that no solution takes one step out of its domain.
constexpr Work domainBudget = 2'000'000;

/// The part's ranges by node, on its branch. None if they hold no solution.
Task<Ranges> rangesOnBranch(const System& part, const Ranges& bounds) {
  Ranges byNode = declaredRanges(part);
  const Problem problem(part.graph, rowNodes(part), outputNodes(part));
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    // Bounds hold only where their output is defined, which must not become a constraint.
    const NodeId node = part.outputs[i].node;
    if (part.graph.isTotal(node) || !problem.required[problem.tape.slotOf(node)]) {
      byNode[node] = intersect(byNode[node], bounds[i]);
    }
  }
  co_return co_await propagated(part, Branches::Drawn, &byNode);
}

/// Rows that hold wherever the step has no value though its arguments have. None if it is unknown
/// where that is.
std::vector<Row> rowsOutsideDomain(const Node& step, const Shape& shape) {
  const Range zero = Range::exactly(Interval(0));
  const auto row = [&](NodeId node, const Range& range) {
    return Row{.node = node, .range = range, .shape = shape};
  };
  switch (step.op) {
  case Op::Atan2:
    return {row(step.a, zero), row(step.b, zero)};
  case Op::Div:
    return {row(step.b, zero)};
  case Op::PowInt:
    return {row(step.a, zero)};
  case Op::Sqrt:
  case Op::Log:
  case Op::Pow:
    return {row(step.a, {.upper = Interval(0)})};
  default:
    return {};
  }
}

Task<bool> hasValueOnBranch(const Part& part, const Ranges& ranges, int output) {
  const System& system = part.system;
  const Output& measure = system.outputs[output];
  const Problem problem(system.graph, rowNodes(system), {&measure.node, 1});
  const std::vector<NodeId> steps = system.graph.reachable({&measure.node, 1});
  for (const NodeId id : steps) {
    const Node& step = system.graph[id];
    if (arity(step.op) == 0 || problem.required[problem.tape.slotOf(id)] ||
        isDefinedOn(step, ranges[step.a], ranges[secondOf(step)])) {
      continue;
    }
    const std::vector<Row> outside = rowsOutsideDomain(step, measure.shape);
    if (outside.empty()) {
      co_return false;
    }
    System undefined = system;
    appendAll(undefined.rows, outside);
    const Decision decision = co_await decide(undefined, part.size, domainBudget);
    if (decision.kind != Decision::Kind::NoSolution) {
      co_return false;
    }
  }
  co_return true;
}

/// The solve has put such an output on a turn of its own, so its bounds are not those of its node.
bool readsDirection(const System& system, int output) {
  if (system.directions.empty() || system.outputs[output].kind != OutputKind::Measure) {
    return false;
  }
  const std::vector<NodeId> read = system.graph.reachable({&system.outputs[output].node, 1});
  return anyOf(system.directions, [&](const MeasuredDirection& direction) {
    return isInSorted(read, direction.degrees);
  });
}

Task<> decideSpec(const System& system, const Part& part, const Solution& solution,
                  MeasureReport& report) {
  const Ranges bounds = mapped(part.outputs, [&](int output) {
    return readsDirection(system, output) ? Interval::entire() : solution.values[output].bounds;
  });
  const Ranges ranges = co_await rangesOnBranch(part.system, bounds);
  const int own = indexIn(part.outputs, report.output);
  const Range& spec = system.outputs[report.output].spec.value();
  const Value& value = solution.values[report.output];
  if (ranges.empty() || value.bounds.isEmpty()) {
    co_return;
  }
  Verdict verdict = spec.inner().contains(value.bounds) ? Verdict::Proven : Verdict::Undecided;
  if (verdict == Verdict::Undecided && !readsDirection(system, report.output)) {
    verdict = co_await judgeStack(part.system, ranges, own);
  }
  if (verdict == Verdict::Proven) {
    const bool defined = co_await hasValueOnBranch(part, ranges, own);
    verdict = defined ? verdict : Verdict::Undecided;
  }
  if (verdict == Verdict::Violated) {
    const bool low = spec.outer().lo - value.found.lo > value.found.hi - spec.outer().hi;
    report.violation = low ? report.lowest : report.highest;
  }
  report.spec = verdict;
  report.touchesLimit = report.touchesLimit && verdict == Verdict::Undecided;
}

} // namespace

Task<> decideRemainingSpecs(const System& system, Solution& solution) {
  const auto isOpen = [](const MeasureReport& report) {
    return report.spec == Verdict::Undecided && !report.mayWrap;
  };
  if (!solution.defects.empty() || noneOf(solution.measures, isOpen)) {
    co_return;
  }
  System solved = system;
  redraw(solved, solution.variables);
  const std::vector<Part> parts = splitIntoParts(solved, sizeOf(solved));
  for (const Part& part : parts) {
    for (MeasureReport& report : solution.measures) {
      if (isOpen(report) && isInSorted(part.outputs, report.output)) {
        co_await decideSpec(system, part, solution, report);
      }
    }
  }
}

} // namespace leeway
