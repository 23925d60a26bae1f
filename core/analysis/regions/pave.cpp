#include "core/analysis/regions/pave.hpp"

#include "core/analysis/regions/region_words.hpp"
#include "core/inner/paving/paver.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/nominal.hpp"

namespace leeway {
namespace {

std::string describeEnd(const Paving& paving) {
  switch (paving.end) {
  case PaveEnd::Unbounded:
    return "Some boundary boxes reach to infinity: give the unknowns ranges to pave all of it.";
  case PaveEnd::BoxLimit:
    return "The box limit was reached, so some boundary boxes are larger than asked for.";
  case PaveEnd::WorkLimit:
    return "The work limit was reached, so some boundary boxes are larger than asked for.";
  default:
    return paving.inner.empty() && paving.boundary.empty() ? "There is no solution here."
                                                           : paving.reason;
  }
}

} // namespace

PaveJob::PaveJob(System system, std::vector<int> over, PaveOptions options)
    : system_(std::move(system)), over_(std::move(over)), options_(std::move(options)),
      frontier_(static_cast<int>(over_.size()), options_.order) {
  paving_.inner = paving_.boundary = BoxList(static_cast<int>(over_.size()));
  paving_.eps = options_.eps;
  if (!options_.within.empty()) {
    frontier_.current().box = options_.within;
  }
}

Task<> PaveJob::run() {
  paving_.reason = whyNotAskable(system_, over_);
  if (!paving_.reason.empty()) {
    paving_.end = PaveEnd::Refused;
    frontier_.advance();
    co_return;
  }
  const std::vector<double> drawn = drawnValues(system_);
  RegionProblem problem = co_await pose(system_, over_, drawn, Branches::All);
  const bool hasEquations =
      anyOf(problem.rows, [](const RegionRow& row) { return row.range.exact; });
  // Only existence proofs and the check for equations need a solution to start from.
  if (hasEquations || !problem.groups.empty()) {
    const Nominal nominal = co_await findNominal(system_);
    startAt(problem, system_, over_, nominal.variables);
    const Obstacle obstacle = co_await examineEquations(problem);
    if (nominal.found && obstacle.any()) {
      paving_.reason = describeObstacle(system_, over_, obstacle);
      paving_.exactLines = obstacle.exactLines;
    }
  }
  co_await paveCells(problem, options_, frontier_, paving_);
  paving_.reason = describeEnd(paving_);
}

} // namespace leeway
