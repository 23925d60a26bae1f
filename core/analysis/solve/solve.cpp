#include "core/analysis/solve/solve.hpp"

#include <algorithm>
#include <cmath>
#include <list>
#include <map>

#include "core/analysis/branch/refinement.hpp"
#include "core/analysis/certify/specs.hpp"
#include "core/analysis/conflict/culprits.hpp"
#include "core/analysis/first_bounds/first_bounds.hpp"
#include "core/analysis/solve/directions.hpp"
#include "core/analysis/solve/freedoms.hpp"
#include "core/analysis/solve/motions.hpp"
#include "core/analysis/solve/verdicts.hpp"
#include "core/analysis/stack/estimates.hpp"
#include "core/job/job.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/settle.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

/// Even a solve that is to stop at its first bounds tries this long to prove a conflict.
constexpr Work leastConflictWork = 2'000'000;
/// As a share of the drawing: bounds this narrow need no explanation.
constexpr double narrowWidth = 1e-6;
constexpr const char* vanishingLine =
    "The tolerances let a line of this statement shrink to nothing, where it has no direction. "
    "The bounds end there. Lengthen the line, or tighten the dimensions that give its length.";
constexpr const char* wrappingDirection =
    "A direction in this measure may sweep past the end of its turn. The bounds take it modulo "
    "360°, and prove no spec. Tighten the dimensions that turn it, or measure an angle.";

Solution blankSolution(const System& system) {
  Solution solution{.variables = drawnValues(system)};
  solution.warnings = system.warnings;
  for (const double value : outputsAt(system, solution.variables)) {
    solution.values.push_back({.nominal = value});
  }
  for (const int line : linesOf(system.rows)) {
    solution.constraints.push_back({.line = line});
  }
  for (const int i : measuresOf(system)) {
    solution.measures.push_back({.output = i, .spec = firstVerdictOn(system.outputs[i])});
  }
  return solution;
}

/// The stages of a solve, each of which writes what it learns into the solution.
class Stages {
public:
  Stages(const System& system, SolveOptions& options, Solution& solution)
      : system_(system), options_(options), solution_(solution), size_(sizeOf(system)) {}

  Task<> run() {
    const bool solved = co_await findSolution();
    co_await countAllFreedoms();
    if (!solved) {
      co_return;
    }
    solution_.stage = Stage::Enclosing;
    bool enclosed = co_await proveExistence();
    if (enclosed) {
      enclosed = co_await enclose();
    }
    if (enclosed) {
      solution_.stage = Stage::Refining;
      co_await separateLoosePieces();
      co_await estimate();
      co_await refine();
      co_await decideRemainingSpecs(system_, solution_);
      co_await explainWideValues();
      warnOfWrapping();
    }
  }

private:
  ConstraintState& stateOf(int line) {
    return *std::partition_point(solution_.constraints.begin(), solution_.constraints.end(),
                                 [&](const ConstraintState& state) { return state.line < line; });
  }

  /// Null for an output that is no measure.
  MeasureReport* reportOf(int output) {
    const auto report =
        std::partition_point(solution_.measures.begin(), solution_.measures.end(),
                             [&](const MeasureReport& r) { return r.output < output; });
    return report != solution_.measures.end() && report->output == output ? &*report : nullptr;
  }

  Work conflictBudget() const { return std::max(options_.workLimit, leastConflictWork); }

  Task<bool> findSolution() {
    std::vector<double> variables = solution_.variables;
    parts_ = splitIntoParts(system_, size_);
    co_await spend(100 * system_.graph.size());
    int undecided = 0;
    for (const Part& part : parts_) {
      Task<bool> fromDrawing = settleWithin(part, options_.nominal, variables);
      const bool found = co_await fromDrawing;
      if (found) {
        continue;
      }
      solution_.stage = Stage::Conflict;
      const Work budget = conflictBudget() >> std::min(undecided, 20);
      const Decision decision = co_await explainFailure(part.system, size_, budget, solution_);
      if (decision.kind == Decision::Kind::NoSolution) {
        co_return false;
      }
      if (decision.kind == Decision::Kind::Unknown) {
        ++undecided;
        continue;
      }
      assignAt(variables, part.variables, decision.point);
      Task<bool> fromFound = settleWithin(part, options_.nominal, variables);
      co_await fromFound;
    }
    if (undecided == 0) {
      co_await adoptNominal(variables);
    }
    co_return undecided == 0;
  }

  Task<> adoptNominal(const std::vector<double>& variables) {
    System solved = system_;
    redraw(solved, variables);
    co_await followDirections(solved);
    jumps_ = jumpsOfMeasures(solved);
    centreMeasuredAngles(solved);
    size_ = sizeOf(solved);
    if (outputNodes(solved) == outputNodes(system_)) {
      for (Part& part : parts_) {
        part.size = size_;
        redraw(part.system, itemsAt(variables, part.variables));
      }
    } else {
      // A measured angle has been rewritten.
      parts_ = splitIntoParts(solved, size_);
    }
    nominal_ = outputsAt(solved, variables);
    solution_.status = Status::Solved;
    solution_.variables = variables;
    for (std::size_t i = 0; i < nominal_.size(); ++i) {
      solution_.values[i].nominal = nominal_[i];
      solution_.values[i].reached =
          std::isfinite(nominal_[i]) ? Interval(nominal_[i]) : Interval::empty();
    }
  }

  Task<> countAllFreedoms() {
    for (const Part& part : parts_) {
      Freedoms counted = co_await countFreedoms(part.system, size_);
      freedoms_.push_back(std::move(counted));
    }
    publishFreedoms();
  }

  void publishFreedoms() {
    solution_.dof = 0;
    for (ConstraintState& state : solution_.constraints) {
      state.redundant = solution_.status == Status::Solved;
    }
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      solution_.dof += freedoms_[part].count;
      for (std::size_t row = 0; row < freedoms_[part].redundant.size(); ++row) {
        if (!freedoms_[part].redundant[row]) {
          stateOf(parts_[part].system.rows[row].line).redundant = false;
        }
      }
    }
  }

  /// The part's constraints miss each other by less than the numerical search can see.
  Task<> retractNominal(const System& part) {
    solution_.status = Status::Undecided;
    solution_.stage = Stage::Conflict;
    solution_.rounds.clear();
    for (Value& value : solution_.values) {
      value.bounds = Interval::entire();
      value.reached = Interval::empty();
    }
    co_await explainFailure(part, size_, conflictBudget(), solution_);
  }

  /// An edit may join or part the parts before this one, or those after it.
  Task<std::shared_ptr<const WarmStart>> warmStartOf(int part) {
    const int count = options_.warmStarts ? static_cast<int>(options_.warmStarts->size()) : 0;
    std::vector<int> places{part, part + count - static_cast<int>(parts_.size())};
    sortUnique(places);
    for (const int place : places) {
      if (place >= 0 && place < count) {
        std::shared_ptr<const WarmStart> found = (*options_.warmStarts)[place];
        if (found && (found->isRefined || options_.workLimit <= 0)) {
          found = co_await carriedOver(found, parts_[part]);
          if (found) {
            co_return found;
          }
        }
      }
    }
    co_return nullptr;
  }

  /// `refinement` is null for a branch that has only its first bounds.
  void remember(const Branch& branch, const Refinement* refinement) {
    const auto place = placesOfBranches_.find(&branch);
    if (place == placesOfBranches_.end()) {
      return;
    }
    std::shared_ptr<const WarmStart> kept = branch.resumed();
    if (!kept) {
      WarmStart made = branch.warmStart();
      made.isRefined = refinement != nullptr;
      made.isTight = made.isRefined && refinement->isTight();
      kept = std::make_shared<const WarmStart>(std::move(made));
    }
    (*options_.warmStarts)[place->second] = std::move(kept);
  }

  Task<bool> proveExistence() {
    bool proven = true;
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      const std::shared_ptr<const WarmStart> warmStart =
          co_await warmStartOf(static_cast<int>(part));
      if (warmStart) {
        redraw(parts_[part].system, drawnValues(warmStart->part));
      }
      Branch& branch = branches_.emplace_back(parts_[part]);
      if (warmStart) {
        branch.resume(warmStart);
      }
      const Existence existence = co_await branch.secure();
      if (existence == Existence::Refuted) {
        co_await retractNominal(parts_[part].system);
        co_return false;
      }
      proven = proven && existence == Existence::Proven;
      parts_[part] = branch.part();
      assignAt(solution_.variables, parts_[part].variables, drawnValues(parts_[part].system));
      freedoms_[part] = branch.freedoms().value_or(freedoms_[part]);
      for (const int line : branch.vanishingLines()) {
        solution_.warnings.push_back({line, vanishingLine});
      }
    }
    solution_.existence = proven ? Existence::Proven : Existence::Numerical;
    publishFreedoms();
    co_return true;
  }

  Task<bool> enclose() {
    if (options_.gaussSeidel) {
      co_await boundByGaussSeidel(parts_, solution_);
    }
    for (Branch& branch : branches_) {
      branch.inherit(solution_.values);
      const bool feasible = co_await branch.enclose();
      if (!feasible) {
        co_await retractNominal(branch.part().system);
        co_return false;
      }
    }
    const bool isAllKept = allOf(branches_, [](const Branch& branch) { return branch.resumed(); });
    publishRound(isAllKept && !branches_.empty() ? "kept from the solve before"
                                                 : "linear programs");
    if (options_.warmStarts) {
      options_.warmStarts->assign(branches_.size(), nullptr);
      for (const Branch& branch : branches_) {
        placesOfBranches_.emplace(&branch, placesOfBranches_.size());
        remember(branch, nullptr);
      }
    }
    co_return true;
  }

  Task<> separateLoosePieces() {
    for (auto whole = branches_.begin(); whole != branches_.end() && options_.workLimit > 0;) {
      std::vector<Part> pieces = whole->loosePieces();
      std::list<Branch> separated;
      bool feasible = !pieces.empty();
      for (Part& piece : pieces) {
        Branch& branch = separated.emplace_back(std::move(piece));
        branch.inherit(solution_.values);
        const bool enclosed = co_await branch.enclose();
        feasible = feasible && enclosed;
      }
      if (feasible) {
        branches_.splice(whole, separated);
        placesOfBranches_.erase(&*whole);
        whole = branches_.erase(whole);
      } else {
        ++whole;
      }
    }
  }

  Task<> estimate() {
    for (const Branch& branch : branches_) {
      const std::vector<MeasureReport*> reports =
          mapped(measuresOf(branch.part().system),
                 [&](int i) { return reportOf(branch.part().outputs[i]); });
      if (!reports.empty()) {
        co_await estimateMeasures(branch.relaxed(), size_, reports);
      }
    }
  }

  Task<> refine() {
    if (options_.workLimit <= 0) {
      co_return;
    }
    const Work start = co_await spend(0);
    const Work limit = start + std::min(options_.workLimit, INT64_MAX / 2);
    std::list<Refinement> all;
    std::vector<Refinement*> open;
    for (Branch& branch : branches_) {
      if (branch.resumed()) {
        solution_.workLimitReached = solution_.workLimitReached || !branch.resumed()->isTight;
      } else {
        open.push_back(&all.emplace_back(branch, limit));
      }
    }
    while (!open.empty()) {
      std::vector<Refinement*> stillOpen;
      for (Refinement* refinement : open) {
        const bool worthMore = co_await refinement->runRound();
        if (worthMore) {
          stillOpen.push_back(refinement);
        }
        publish(refinement->branch());
      }
      open = std::move(stillOpen);
      publishRound("refinement");
    }
    for (Refinement& refinement : all) {
      co_await refinement.polish();
      solution_.workLimitReached = solution_.workLimitReached || !refinement.isTight();
      remember(refinement.branch(), &refinement);
    }
    publishRound("refinement");
  }

  Task<> explainWideValues() {
    if (options_.workLimit <= 0) {
      co_return;
    }
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      if (freedoms_[part].count > 0) {
        co_await findMotions(parts_[part], solution_);
      }
    }
    for (Value& value : solution_.values) {
      const double explained = (1 + promisedWidth) * value.reached.width() + narrowWidth * size_;
      value.isUnproven =
          value.bounds.isBounded() ? value.bounds.width() > explained : value.motions.empty();
    }
  }

  void warnOfWrapping() {
    for (const MeasureReport& report : solution_.measures) {
      if (report.mayWrap && solution_.values[report.output].bounds.isBounded()) {
        solution_.warnings.push_back({system_.outputs[report.output].line, wrappingDirection});
      }
    }
  }

  void publish(const Branch& branch) {
    const std::vector<int>& outputs = branch.part().outputs;
    const auto inWhole = [&](const Configuration& own) {
      Configuration whole = own.empty() ? own : nominal_;
      if (!own.empty()) {
        assignAt(whole, outputs, own);
      }
      return whole;
    };
    for (int i = 0; i < std::ssize(outputs); ++i) {
      solution_.values[outputs[i]] = branch.values()[i];
      reconcile(outputs[i], size_, solution_);
      if (MeasureReport* report = reportOf(outputs[i])) {
        report->lowest = inWhole(branch.extreme(i, -1));
        report->highest = inWhole(branch.extreme(i, 1));
        if (report->spec) {
          judgeSpec(system_, solution_, branch.isDefined(i), *report);
        }
        doubtIfWrapped(system_, solution_, jumps_[outputs[i]], *report);
      }
    }
    withdrawIfDefective(solution_);
  }

  void publishRound(const char* method) {
    for (ConstraintState& state : solution_.constraints) {
      state.active = false;
    }
    for (const Branch& branch : branches_) {
      publish(branch);
      for (const int line : branch.activeLines()) {
        stateOf(line).active = true;
      }
    }
    withdrawIfDefective(solution_);
    Round round{method, mapped(solution_.values, &Value::bounds)};
    if (solution_.rounds.empty() || round.bounds != solution_.rounds.back().bounds) {
      solution_.rounds.push_back(std::move(round));
    }
  }

  const System& system_;
  SolveOptions& options_;
  Solution& solution_;
  double size_;
  std::vector<Part> parts_;
  /// One for each part.
  std::vector<Freedoms> freedoms_;
  std::list<Branch> branches_;
  /// Among the warm starts, of those that are a whole part.
  std::map<const Branch*, std::size_t> placesOfBranches_;
  Configuration nominal_;
  /// One for each output.
  std::vector<double> jumps_;
};

} // namespace

SolveJob::SolveJob(System system, SolveOptions options)
    : system_(std::move(system)), options_(std::move(options)), solution_(blankSolution(system_)) {}

Task<> SolveJob::run() {
  Stages stages(system_, options_, solution_);
  co_await stages.run();
  solution_.stage = Stage::Done;
}

Task<Solution> solveWithin(const System& system, Work workLimit, bool gaussSeidel) {
  const SolveOptions options{.workLimit = workLimit, .gaussSeidel = gaussSeidel};
  SolveJob job(system, options);
  co_await runWithin(job);
  co_return job.solution();
}

} // namespace leeway
