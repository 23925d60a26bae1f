#include "core/analysis/conflict/culprits.hpp"

#include <algorithm>
#include <cmath>

#include "core/analysis/conflict/widening.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/residuals.hpp"
#include "core/numeric/settle.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

using Kind = Decision::Kind;

/// At the best fit, the rows that pull against each other are all left unmet, and no others.
Task<std::vector<int>> suspectedLines(const System& part, double size) {
  Instances instances(part, size);
  std::vector<double> point = drawnValues(part);
  const NominalOptions anySolution{.withinTolerances = true};
  co_await settle(instances, size, anySolution, point);
  const Residuals residuals(instances.relaxed(), size, point);
  const auto miss = [&](int row) {
    const int i = residuals.variableCount() + row;
    return std::abs(residuals.excess(i)) / std::max(residuals.slopes().norm(i), 1e-100);
  };
  std::vector<int> rows = allIndices(instances.relaxed().rows.size());
  const double worst = highestOf(rows, miss);
  std::erase_if(rows, [&](int row) { return miss(row) <= 1e-4 * worst; });
  co_return linesOf(itemsAt(instances.relaxed().rows, rows));
}

Task<Kind> decideLines(const System& part, double size, const std::vector<int>& lines,
                       Work budget) {
  const System chosen = withOnlyLines(part, lines);
  const std::vector<Part> pieces = splitIntoParts(chosen, size);
  Kind kind = Kind::Found;
  for (const Part& piece : pieces) {
    const Decision decision = co_await decide(piece.system, size, budget);
    if (decision.kind == Kind::NoSolution) {
      co_return Kind::NoSolution;
    }
    kind = decision.kind == Kind::Unknown ? Kind::Unknown : kind;
  }
  co_return kind;
}

/// Drops ever smaller groups of lines while the rest still has no solution.
Task<> dropInnocentLines(const System& part, double size, Work budget, Solution& solution) {
  std::vector<int>& lines = solution.conflict;
  const Work start = co_await spend(0);
  bool minimal = true;
  for (std::ptrdiff_t group = std::max<std::ptrdiff_t>(1, std::ssize(lines) / 4); group > 0;
       group /= 2) {
    for (std::ptrdiff_t first = 0; first < std::ssize(lines);) {
      const Work spent = co_await spend(0);
      if (spent > start + budget) {
        co_return;
      }
      std::vector<int> rest = lines;
      rest.erase(rest.begin() + first, rest.begin() + std::min(first + group, std::ssize(rest)));
      const Kind kind = co_await decideLines(part, size, rest, budget / 16);
      if (kind == Kind::NoSolution) {
        lines = rest;
      } else {
        minimal = minimal && (group > 1 || kind == Kind::Found);
        first += group;
      }
    }
  }
  solution.conflictIsMinimal = minimal;
}

/// A dimension that is set to a `forall` variable was most likely meant to move the model.
void suggestDrive(const System& part, Solution& solution) {
  for (const Row& row : part.rows) {
    if (!row.range.nominal || !isIn(solution.conflict, row.line)) {
      continue;
    }
    if (const std::vector<int> read = quantifiedIn(part, row.node); !read.empty()) {
      const Variable& variable = part.variables[read.front()];
      solution.warnings.push_back(
          {variable.line, "'forall' asks for one position that suits every " + variable.name +
                              " at once. To move the model with " + variable.name +
                              ", write 'drive' in its place."});
      return;
    }
  }
}

} // namespace

Task<Decision> explainFailure(const System& part, double size, Work budget, Solution& solution) {
  std::vector<int> lines = co_await suspectedLines(part, size);
  const std::vector<int> all = linesOf(part.rows);
  Decision decision;
  if (lines != all) {
    decision.kind = co_await decideLines(part, size, lines, budget / 4);
  }
  if (decision.kind != Kind::NoSolution) {
    lines = all;
    decision = co_await decide(part, size, budget / 2);
  }
  if (decision.kind == Kind::NoSolution) {
    solution.status = Status::Conflict;
    solution.conflict = lines;
    for (Value& value : solution.values) {
      value.bounds = Interval::empty();
      value.reached = Interval::empty();
    }
    co_await dropInnocentLines(part, size, budget / 2, solution);
    suggestDrive(part, solution);
    co_await suggestWidenings(part, size, solution);
  }
  co_return decision;
}

} // namespace leeway
