#pragma once

#include <memory>

#include "core/analysis/solution.hpp"
#include "core/job/job.hpp"
#include "core/numeric/nominal.hpp"

namespace leeway {

struct WarmStart;
/// By part. Null where nothing is known.
using WarmStarts = std::vector<std::shared_ptr<const WarmStart>>;

struct SolveOptions {
  NominalOptions nominal;
  /// What refinement, or the proof of a conflict, may spend. With 0 a solve ends at its first
  /// bounds.
  Work workLimit = 1'000'000'000;
  /// Take the first bounds from Gauss-Seidel on a search box. The later stages can do without, and
  /// are then quicker.
  bool gaussSeidel = false;
  /// What the solve before has left, or an empty list for the first. Without one, none is kept.
  std::optional<WarmStarts> warmStarts;
};

/// Everything that `leeway solve` reports: the nominal, first bounds, then refinement.
class SolveJob : public Job {
public:
  explicit SolveJob(System system, SolveOptions options = {});

  const System& system() const { return system_; }
  const Solution& solution() const { return solution_; }
  /// For the next solve's options. It is valid at any moment.
  const std::optional<WarmStarts>& warmStarts() const { return options_.warmStarts; }

private:
  Task<> run() override;

  System system_;
  SolveOptions options_;
  Solution solution_;
};

/// Runs a solve as a part of another job.
Task<Solution> solveWithin(const System& system, Work workLimit, bool gaussSeidel = false);

} // namespace leeway
