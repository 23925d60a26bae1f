#include "web/editor/solving/live_solve.hpp"

namespace leeway {
namespace {

/// What a drag's position may spend on its bounds before it is shown without them.
constexpr int slicesForDragBounds = 8;
constexpr int slicesUnnoticed = 16;
/// A drag can afford Gauss-Seidel only in a small sketch.
constexpr std::size_t fewVariables = 24;

} // namespace

Task<> LiveSolve::ProbeJob::run() { nominal_ = co_await findNominal(system_, options_); }

void LiveSolve::start(std::shared_ptr<const System> system) {
  system_ = std::move(system);
  blank_ = {.variables = drawnValues(*system_)};
  for (const double drawn : outputsAt(*system_, blank_.variables)) {
    blank_.values.push_back({.nominal = drawn});
  }
  SolveOptions options{.gaussSeidel = true};
  options.warmStarts = current_ && !current_->outOfMemory() ? current_->warmStarts()
                                                            : std::make_optional<WarmStarts>();
  current_ = std::make_unique<SolveJob>(*system_, std::move(options));
  next_.reset();
  wanted_.reset();
  dropProbe();
  ++revision_;
}

void LiveSolve::pull(std::vector<Pull> pulls) { wanted_ = {std::move(pulls), false}; }

void LiveSolve::probe(std::vector<Pull> pulls) { wanted_ = {std::move(pulls), true}; }

void LiveSolve::dropProbe() {
  if (wanted_ && wanted_->withinTolerances) {
    wanted_.reset();
  }
  probe_.reset();
  probedVariables_.clear();
  probed_.clear();
}

const Solution& LiveSolve::solution() const {
  const Solution& latest = current_->solution();
  const bool filled = latest.values.size() == blank_.values.size() &&
                      latest.variables.size() == blank_.variables.size();
  return filled ? latest : blank_;
}

bool LiveSolve::busy() const { return moving() || !current_->done(); }

bool LiveSolve::work() {
  if (!next_ && !probe_) {
    startWanted();
  }
  if (next_) {
    stepNext();
  } else if (probe_) {
    stepProbe();
  } else {
    stepCurrent();
  }
  return busy();
}

void LiveSolve::hurry() {
  for (int slice = 0; slice < slicesUnnoticed; ++slice) {
    if ((!moving() && solution().stage != Stage::Nominal) || !work()) {
      return;
    }
  }
}

System LiveSolve::startingFrom(const std::vector<double>& variables) const {
  System system = *system_;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    Variable& variable = system.variables[i];
    const Interval range = variable.range.outer();
    variable.drawn = std::max(range.lo, std::min(variables[i], range.hi));
  }
  return system;
}

void LiveSolve::startWanted() {
  if (!wanted_) {
    return;
  }
  NominalOptions options = std::move(*wanted_);
  wanted_.reset();
  if (options.withinTolerances) {
    probe_ = std::make_unique<ProbeJob>(
        startingFrom(probedVariables_.empty() ? solution().variables : probedVariables_),
        std::move(options));
  } else {
    next_ = std::make_unique<SolveJob>(
        startingFrom(solution().variables),
        SolveOptions{.nominal = std::move(options),
                     .workLimit = 0,
                     .gaussSeidel = system_->variables.size() <= fewVariables,
                     .warmStarts = current_->warmStarts()});
    slicesOnBounds_ = 0;
  }
}

void LiveSolve::stepCurrent() {
  const Status before = solution().status;
  current_->step(workSlice);
  if (solution().status != before) {
    ++revision_;
  }
}

void LiveSolve::stepNext() {
  const bool done = next_->step(workSlice);
  const Solution& found = next_->solution();
  if (found.status != Status::Solved) {
    if (done || found.stage != Stage::Nominal) {
      next_.reset();
    }
  } else if (done || found.stage >= Stage::Refining || ++slicesOnBounds_ > slicesForDragBounds) {
    current_ = std::move(next_);
    ++revision_;
  }
}

void LiveSolve::stepProbe() {
  if (!probe_->step(workSlice)) {
    return;
  }
  if (probe_->nominal().found) {
    probedVariables_ = probe_->nominal().variables;
    probed_ = outputsAt(*system_, probedVariables_);
  }
  probe_.reset();
}

} // namespace leeway
