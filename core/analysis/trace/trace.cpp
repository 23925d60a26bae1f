#include "core/analysis/trace/trace.hpp"

#include "core/analysis/first_bounds/first_bounds.hpp"
#include "core/analysis/solve/directions.hpp"
#include "core/analysis/solve/solve.hpp"
#include "core/contract/consistency/activity.hpp"
#include "core/contract/consistency/consistency.hpp"
#include "core/lists/lists.hpp"
#include "core/search/subdivision.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

constexpr int mostTracedBoxes = 256;
constexpr Work mostKeptUpdates = 150'000;

/// Whether a round gained enough to be worth another. Last digits do not count.
bool hasAdvanced(const std::vector<Box>& before, const std::vector<Box>& after, double share) {
  const auto stays = [&](Interval was, Interval is) {
    return !hasShrunk(was, is, share) || was.width() < 1e-13 * was.mag();
  };
  return !std::equal(before.begin(), before.end(), after.begin(), after.end(),
                     [&](const Box& was, const Box& is) {
                       return std::equal(was.begin(), was.end(), is.begin(), stays);
                     });
}

Preconditioning preconditioningOf(TraceMethod method) {
  if (method == TraceMethod::GaussSeidel) {
    return Preconditioning::None;
  }
  return method == TraceMethod::Svd ? Preconditioning::Svd : Preconditioning::Weighted;
}

std::string methodInWords(TraceMethod method) {
  constexpr std::array words{"Gauss-Seidel",     "Gauss-Seidel, SVD", "Gauss-Seidel, weighted",
                             "hull consistency", "box consistency",   ""};
  return words[static_cast<int>(method)];
}

/// A loose box that is proven to hold the drawn branch: the search box that Gauss-Seidel closed
/// on. Where it has no side, a margin around the solver's first bounds stands in.
Task<Box> boxAroundBranch(const System& system) {
  const Solution solution = co_await solveWithin(system, 0, true);
  const std::vector<Round>& rounds = solution.rounds;
  const double size = sizeOf(system);
  Box box = domainOf(system);
  for (const int output : rounds.empty() ? std::vector<int>() : unknownOutputs(system)) {
    Interval side = rounds.front().bounds[output];
    if (rounds.front().method != searchBoxMethod || !side.isBounded()) {
      side = rounds.back().bounds[output];
      side += std::min(side.width() + 0.002 * size, 0.1 * size) * Interval(-1, 1);
    }
    Interval& own = box[system.graph[system.outputs[output].node].a];
    own = intersect(own, side);
  }
  co_return box;
}

} // namespace

std::optional<TraceMethod> traceMethodNamed(std::string_view name) {
  const int index = indexIn(traceMethodNames, name);
  return index < 0 ? std::nullopt : std::optional(static_cast<TraceMethod>(index));
}

std::vector<int> unknownOutputs(const System& system) {
  return indicesWhere(system.outputs, [&](const Output& output) {
    const Node& node = system.graph[output.node];
    return node.op == Op::Variable && system.variables[node.a].isUnknown() &&
           system.variables[node.a].name == output.name;
  });
}

TraceJob::TraceJob(System system, TraceOptions options)
    : system_(std::move(system)), options_(std::move(options)), domain_(domainOf(system_)) {
  trace_.values.resize(system_.outputs.size());
}

const SeparableForm* TraceJob::form() const {
  return linearization_ != nullptr ? &linearization_->form() : nullptr;
}

std::vector<Interval> TraceJob::boundsOn(std::span<const Box> boxes) const {
  std::vector<Interval> bounds(system_.outputs.size(), Interval::empty());

  for (Box box : boxes) {
    restoreQuantified(system_, box);
    widenToHold(bounds, outputs_.rootsOn(box));
  }
  return bounds;
}

/// Which turn a measured direction counts in depends on the nominal, so the outputs wait for it.
void TraceJob::drawAt(const std::vector<double>& variables) {
  redraw(system_, variables);
  centreMeasuredAngles(system_);
  outputs_ = Tape(system_.graph, outputNodes(system_));
}

Task<> TraceJob::followSolve() {
  const Solution solution = co_await solveWithin(system_, options_.workLimit, true);
  drawAt(solution.variables);
  const std::vector<int> unknowns = unknownOutputs(system_);
  const auto traced = [&](const Round& round) {
    return TraceRound{.bounds = round.bounds,
                      .width = summedWidth(itemsAt(round.bounds, unknowns)),
                      .method = round.method,
                      .isProven = round.proven};
  };
  if (solution.rounds.empty() || solution.rounds.front().method != searchBoxMethod) {
    trace_.rounds.push_back(traced({"", boundsOn(std::span(&domain_, 1))}));
  }
  appendAll(trace_.rounds, mapped(solution.rounds, traced));
  trace_.abandoned = mapped(solution.abandonedRounds, traced);
  trace_.closure = solution.closure;
  trace_.status = solution.status;
  trace_.values = solution.values;
  trace_.constraints = solution.constraints;
  trace_.end = solution.workLimitReached ? Trace::End::Limit : Trace::End::Converged;
  trace_.end = solution.status == Status::Conflict ? Trace::End::NoSolution : trace_.end;
}

Task<Box> TraceJob::startingBox() {
  const Nominal nominal = co_await findNominal(system_);
  drawAt(nominal.variables);
  const std::vector<double> values = outputsAt(system_, nominal.variables);
  for (int i = 0; i < std::ssize(values); ++i) {
    trace_.values[i].nominal = values[i];
  }
  Box box = domain_;
  if (options_.margin) {
    for (int i = 0; i < std::ssize(box); ++i) {
      const Interval near = nominal.variables[i] + Interval(-*options_.margin, *options_.margin);
      box[i] = system_.variables[i].isUnknown() ? intersect(box[i], near) : box[i];
    }
  } else if (nominal.found && std::isinf(summedWidth(box))) {
    box = co_await boxAroundBranch(system_);
  }
  for (const auto& [variable, range] : options_.start) {
    box[variable] = intersect(range, domain_[variable]);
  }
  if (nominal.found) {
    nominal_ = nominal.variables;
    trace_.status = Status::Solved;
  }
  co_return box;
}

/// Replaces the round's boxes by what one contraction leaves of each.
Task<> TraceJob::contractAll(TraceRound& round) {
  std::vector<Box> boxes = std::exchange(round.boxes, {});
  auto room = mostTracedBoxes - std::ssize(boxes);
  for (Box& box : boxes) {
    if (linearization_ != nullptr) {
      linearization_->recordInto(options_.keepSweeps ? &round.sweeps.emplace_back() : nullptr);
    }
    const bool isLeft = co_await contractor_->contract(box);
    keptUpdates_ += round.sweeps.empty() ? 0 : std::ssize(round.sweeps.back().updates);
    if (!isLeft || !restoreQuantified(system_, box)) {
      continue;
    }
    const bool splits = linearization_ != nullptr && options_.pieces > 1 && room > 0;
    const std::optional<Gap> gap = splits ? linearization_->gap() : std::nullopt;
    if (gap && system_.variables[gap->side].role != Role::Forall) {
      auto [lower, upper] = splitAt(box, *gap);
      round.boxes.push_back(std::move(lower));
      box = std::move(upper);
      --room;
    }
    round.boxes.push_back(box);
  }
}

void TraceJob::addRound(TraceRound round) {
  sortBoxes(round.boxes, static_cast<int>(domain_.size()));
  round.bounds = boundsOn(round.boxes);
  if (!trace_.rounds.empty()) {
    round.method = round.isSubdivision ? "subdivision" : methodInWords(options_.method);
  }
  for (int i = 0; i < std::ssize(domain_); ++i) {
    round.width += system_.variables[i].isUnknown() ? coveredWidth(round.boxes, i) : 0;
  }
  for (int i = 0; i < std::ssize(round.bounds); ++i) {
    // A formula's range on a smaller box can come out a last digit wider.
    round.bounds[i] = intersect(round.bounds[i], trace_.values[i].bounds);
    trace_.values[i].bounds = round.bounds[i];
  }
  trace_.rounds.push_back(std::move(round));
}

void TraceJob::conclude(Trace::End end) {
  const std::vector<Box>& boxes = trace_.rounds.back().boxes;
  trace_.end = boxes.empty() ? Trace::End::NoSolution : end;
  if (boxes.empty()) {
    const std::vector<Box>& start = trace_.rounds.front().boxes;
    const bool isWhole = !start.empty() && isInside(domain_, start.front());
    trace_.status = isWhole ? Status::Conflict : Status::Undecided;
  }
  // The nominal is known only to the numerical solver's precision.
  const Box nominal = mapped(nominal_, [&](double value) {
    return value + Interval(-1e-9, 1e-9) * (1 + std::abs(value));
  });
  const auto holdsNominal = [&](const Box& box) { return overlaps(nominal, box); };
  if (trace_.status == Status::Solved && anyOf(boxes, holdsNominal)) {
    for (Value& value : trace_.values) {
      if (std::isfinite(value.nominal) && !value.bounds.isEmpty()) {
        value.reached = Interval(std::clamp(value.nominal, value.bounds.lo, value.bounds.hi));
      }
    }
  }
  for (const Row& row : system_.rows) {
    if (trace_.constraints.empty() || trace_.constraints.back().line != row.line) {
      trace_.constraints.push_back({row.line, false});
    }
    trace_.constraints.back().active |= isActive(system_.graph, row, boxes);
  }
}

Task<> TraceJob::run() {
  if (options_.method == TraceMethod::Auto) {
    co_await followSolve();
    co_return;
  }
  Box box = co_await startingBox();
  if (usesChords(options_.method)) {
    auto linearization = std::make_unique<Linearization>(
        system_, LinearizationOptions{preconditioningOf(options_.method), options_.pieces});
    linearization_ = linearization.get();
    box.resize(linearization_->form().unknownCount(), Interval::entire());
    contractor_ = std::move(linearization);
  } else {
    const bool byHull = options_.method == TraceMethod::ByHull;
    contractor_ = std::make_unique<Consistency>(system_, byHull ? Consistency::Kind::ByHull
                                                                : Consistency::Kind::ByBox);
  }
  TraceRound start;
  if (noneOf(box, [](Interval side) { return side.isEmpty(); })) {
    start.boxes.push_back(box);
  }
  addRound(std::move(start));
  const Trace::End end = co_await iterate();
  conclude(end);
}

Task<Trace::End> TraceJob::iterate() {
  // Cuts go across the unknown that is widest compared with the start.
  std::vector<double> scale(domain_.size());
  for (const Box& start : trace_.rounds.front().boxes) {
    for (int i = 0; i < std::ssize(scale); ++i) {
      scale[i] = system_.variables[i].isUnknown() ? std::min(start[i].width(), 1e9) : 0;
    }
  }
  int subdivisions = options_.subdivisions;
  while (std::ssize(trace_.rounds) <= options_.roundLimit && spent() < options_.workLimit &&
         keptUpdates_ < mostKeptUpdates) {
    const std::vector<Box> before = trace_.rounds.back().boxes;
    TraceRound round{before};
    co_await contractAll(round);
    const bool canCut = subdivisions > 0 && 2 * std::ssize(round.boxes) <= mostTracedBoxes;
    const bool advanced = hasAdvanced(before, round.boxes, canCut ? 0.05 : options_.leastGain);
    // A round that gains nothing is shown only if it is the first.
    if (round.boxes != before || trace_.rounds.size() == 1) {
      addRound(std::move(round));
    }
    if (trace_.rounds.back().boxes.empty() || (!advanced && !canCut)) {
      co_return Trace::End::Converged;
    }
    if (!advanced) {
      --subdivisions;
      addRound({.boxes = subdivide(trace_.rounds.back().boxes, scale), .isSubdivision = true});
    }
    co_await spend(std::ssize(before) * (outputs_.size() + 8 * std::ssize(domain_)) + 1);
  }
  co_return Trace::End::Limit;
}

} // namespace leeway
