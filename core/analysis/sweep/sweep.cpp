#include "core/analysis/sweep/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/analysis/solve/solve.hpp"
#include "core/analysis/sweep/march.hpp"
#include "core/analysis/sweep/refinement.hpp"
#include "core/analysis/sweep/slicewise.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

using motion::Band;
using motion::Course;
using motion::March;
using motion::Mechanism;
using motion::Piece;

namespace {

/// The solve at the held value gives the nominal part, and the bounds of what does not move.
constexpr Work heldWork = 20'000'000;

motion::Motion blankMotion(const System& system, const SweepOptions& options) {
  motion::Motion blank{.drive = options.drive};
  const Interval range = system.drives[options.drive].range.outer();
  const std::vector<Value> unknown(system.outputs.size(), Value{.nominal = NAN});
  for (int i = 1; i <= options.slices; ++i) {
    const double lo = blank.slices.empty() ? range.lo : blank.slices.back().at.hi;
    const double hi =
        i == options.slices
            ? range.hi
            : std::min(range.lo + (range.hi - range.lo) * i / options.slices, range.hi);
    if (hi > lo || (i == options.slices && blank.slices.empty())) {
      blank.slices.push_back({.at = {lo, hi}, .values = unknown});
    }
  }
  for (const int i : measuresOf(system)) {
    blank.courses.push_back({.output = i, .spec = firstVerdictOn(system.outputs[i])});
  }
  return blank;
}

/// The solve's bounds of the variables that are outputs.
Box variableBounds(const Mechanism& mechanism) {
  const System& system = mechanism.system;
  Box box(system.variables.size(), Interval::entire());
  for (std::size_t i = 0; i < system.outputs.size(); ++i) {
    if (const Node& node = system.graph[system.outputs[i].node]; node.op == Op::Variable) {
      box[node.a] = mechanism.held[i].bounds;
    }
  }
  return box;
}

/// Whether the drive fixes the measures, and the parts start close enough together to be followed.
bool canMarch(const Mechanism& mechanism, Interval range) {
  constexpr double widestStart = 0.25;
  const auto isMeasure = [&](int output) {
    return mechanism.system.outputs[output].kind == OutputKind::Measure;
  };
  const Box start = variableBounds(mechanism);
  const auto isNarrow = [&](int variable) {
    return start[variable].width() <
           widestStart * mechanism.scaleOf(variable, mechanism.nominal[variable]);
  };
  const Box inputs =
      inputsOver(mechanism, Interval(mechanism.nominal[mechanism.drive()]), mechanism.nominal);
  return range.width() > 0 && noneOf(mechanism.looseOutputs, isMeasure) &&
         (allOf(mechanism.unknowns, isNarrow) ||
          motion::Patch::prove(mechanism, mechanism.nominal, inputs));
}

bool isWholeTurns(double width) {
  const auto isMultipleOf = [&](double turn) {
    return width > turn / 2 && std::abs(std::remainder(width, turn)) < 1e-9 * turn;
  };
  return isMultipleOf(360) || isMultipleOf(2 * std::numbers::pi);
}

bool isSamePosition(const Mechanism& mechanism, const std::vector<double>& a,
                    const std::vector<double>& b) {
  const Configuration first = mechanism.outputsAt(a);
  const Configuration second = mechanism.outputsAt(b);
  return allOf(mechanism.outputs, [&](int output) {
    return mechanism.system.outputs[output].kind != OutputKind::Coordinate ||
           std::abs(first[output] - second[output]) < 1e-7 * mechanism.size;
  });
}

} // namespace

SweepJob::SweepJob(System system, SweepOptions options)
    : system_(std::move(system)), options_(options), motion_(blankMotion(system_, options)) {}

SweepJob::~SweepJob() = default;

double SweepJob::progress() const {
  const auto covered =
      countIf(motion_.slices, [](const motion::Slice& slice) { return !slice.pieces.empty(); });
  return static_cast<double>(covered + refined_) / 2 / static_cast<double>(motion_.slices.size());
}

Task<> SweepJob::run() {
  const Work heldLimit = std::min(options_.workLimit, heldWork);
  const Solution held = co_await solveWithin(system_, heldLimit);
  motion_.status = held.status;
  if (held.status != Status::Solved) {
    co_return;
  }
  if (std::optional<Mechanism> mechanism =
          motion::mechanismOf(system_, system_.drives[options_.drive].variable, held)) {
    mechanism_ = std::make_unique<Mechanism>(std::move(*mechanism));
    tube_ = std::make_unique<motion::Tube>(*mechanism_);
    marches_ = canMarch(*mechanism_, motion_.range());
  }
  if (marches_) {
    co_await marchBothWays();
  } else {
    co_await motion::solveSlicewise(system_, held, motion_, options_.workLimit);
  }
  for (; refined_ < std::ssize(motion_.slices); ++refined_) {
    const Work spent = co_await spend(0);
    motion_.workLimitReached = motion_.workLimitReached || spent >= options_.workLimit;
    if (marches_ && spent < options_.workLimit) {
      co_await motion::refineSlice(*mechanism_, motion_, refined_);
    }
    co_await summarise(refined_);
  }
  judge();
}

Task<> SweepJob::marchBothWays() {
  const Mechanism& mechanism = *mechanism_;
  const Interval range = motion_.range();
  std::vector<double> start = mechanism.nominal;
  start[mechanism.drive()] = std::clamp(start[mechanism.drive()], range.lo, range.hi);
  March up(mechanism, *tube_, motion_, start, variableBounds(mechanism));
  March down(mechanism, *tube_, motion_, start, variableBounds(mechanism));
  co_await up.runTo(range.hi, options_.workLimit);
  co_await down.runTo(range.lo, options_.workLimit);
  if (!isWholeTurns(range.width())) {
    co_return;
  }
  if (up.arrival() != nullptr && down.arrival() != nullptr) {
    motion_.closes = isSamePosition(mechanism, *up.arrival(), *down.arrival());
    co_return;
  }
  // A crank that locks one way round may still get to the rest of its range the other way.
  const bool upIsBlocked = up.blockedAt().has_value();
  const std::vector<double>* arrival = (upIsBlocked ? down : up).arrival();
  const std::optional<double> blockedAt = (upIsBlocked ? up : down).blockedAt();
  if (arrival == nullptr || !blockedAt) {
    co_return;
  }
  start = *arrival;
  start[mechanism.drive()] = upIsBlocked ? range.hi : range.lo;
  const Interval unreached = hull(Interval(*blockedAt), Interval(start[mechanism.drive()]));
  const bool provenEmpty = motion_.pieceAt(unreached.mid())->linked;
  motion_.closes = mechanism.settle(start) && isSamePosition(mechanism, start, *arrival);
  if (motion_.closes && provenEmpty) {
    for (motion::Slice& slice : motion_.slices) {
      std::erase_if(slice.pieces, [&](const Piece& piece) { return unreached.contains(piece.at); });
    }
    March round(mechanism, *tube_, motion_, start, Box(start.size(), Interval::entire()));
    co_await round.runTo(*blockedAt, options_.workLimit);
  }
}

Task<> SweepJob::summarise(int index) {
  motion::Slice& slice = motion_.slices[index];
  bool passes = true;
  bool entered = false;
  bool linked = true;
  motion::Passage passage = motion::Passage::Free;
  const std::vector<double>* turns = mechanism_ ? &mechanism_->nominal : nullptr;
  for (const Piece& piece : slice.pieces) {
    passage = std::max(passage, piece.passage);
    linked = linked && piece.linked;
    passes = passes && !piece.variables.empty();
    entered = entered || !piece.bands.empty();
    turns = marches_ && !piece.variables.empty() ? &piece.variables : turns;
  }
  std::optional<motion::Tube::Section> anyBranch = motion::Tube::Section();
  if (tube_ && (!linked || !entered || !mechanism_->looseOutputs.empty())) {
    Box everywhere(turns->size(), Interval::entire());
    anyBranch = co_await tube_->within(std::move(everywhere), slice.at, *turns);
  }
  if (!anyBranch) {
    slice.pieces.assign(1,
                        Piece{.at = slice.at, .passage = motion::Passage::AllLock, .linked = true});
  }
  slice.linked = linked || !anyBranch;
  slice.passage = anyBranch ? passage : motion::Passage::AllLock;
  const bool solved = linked && passes && passage <= motion::Passage::Unproven;
  slice.status = anyBranch ? (solved ? Status::Solved : Status::Undecided) : Status::Conflict;
  const Piece* middle = motion_.pieceAt(slice.at.mid());
  Configuration nominal(slice.values.size(), NAN);
  if (marches_ && !middle->variables.empty()) {
    motion::Walker walker(*mechanism_, middle->variables);
    nominal = walker.moveTo(slice.at.mid()) ? mechanism_->outputsAt(walker.point()) : nominal;
  }
  for (int output = 0; output < std::ssize(slice.values); ++output) {
    Value& value = slice.values[output];
    value.bounds =
        !anyBranch || (linked && entered) ? slice.branchBounds(output) : Interval::entire();
    if (anyBranch && !anyBranch->bands.empty()) {
      value.bounds = intersect(value.bounds, anyBranch->bands[output].bounds);
    }
    value.nominal =
        marches_ || middle->bands.empty() ? nominal[output] : middle->bands[output].nominal;
  }
  const Work work = mechanism_ ? mechanism_->takeWork() : 0;
  co_await spend(work);
}

void SweepJob::judge() {
  for (Course& course : motion_.courses) {
    const int output = course.output;
    course.bounds = Interval::empty();
    bool defined = true;
    for (const motion::Slice& slice : motion_.slices) {
      course.bounds = hull(course.bounds, slice.linked ? intersect(slice.branchBounds(output),
                                                                   slice.values[output].bounds)
                                                       : slice.values[output].bounds);
      for (const Piece& piece : slice.pieces) {
        defined = defined && (piece.bands.empty() || piece.bands[output].defined);
      }
      defined = defined && (slice.linked || system_.graph.isTotal(system_.outputs[output].node));
    }
    const std::optional<Range>& spec = system_.outputs[output].spec;
    if (!spec) {
      continue;
    }
    const Interval allowed = spec->outer();
    const double below = allowed.lo - course.lowest.value;
    const double above = course.highest.value - allowed.hi;
    course.worst = below > above ? course.lowest : course.highest;
    if (defined && !course.bounds.isEmpty() && spec->inner().contains(course.bounds)) {
      course.spec = Verdict::Proven;
    } else if (std::max(below, above) > 1e-9 * (1 + std::abs(course.worst.value))) {
      course.spec = Verdict::Violated;
    }
  }
}

std::optional<SweepJob::Instant> SweepJob::instantAt(double drive, const Instant* earlier) const {
  const Piece* piece = motion_.pieceAt(drive);
  if (piece == nullptr || piece->variables.empty()) {
    return std::nullopt;
  }
  Instant instant{piece->variables, {}, {}};
  if (marches_) {
    motion::Walker walker(*mechanism_, piece->variables);
    if (!walker.moveTo(drive) || !mechanism_->meetsLimits(walker.point())) {
      return std::nullopt;
    }
    instant = {walker.point(), mechanism_->outputsAt(walker.point()), {}};
  }
  if (!marches_ || (earlier != nullptr && !mechanism_->looseOutputs.empty())) {
    for (std::size_t i = 0; marches_ && i < earlier->variables.size(); ++i) {
      instant.variables[i] =
          mechanism_->columns[i] < 0 ? earlier->variables[i] : instant.variables[i];
    }
    const System moved = motion::withDriveIn(system_, system_.drives[options_.drive].variable,
                                             Interval(drive), instant.variables);
    const Nominal nominal = leeway::finish(findNominal(moved));
    if (!nominal.found) {
      return std::nullopt;
    }
    const Configuration outputs = outputsAt(moved, nominal.variables);
    instant.variables = nominal.variables;
    instant.outputs.resize(outputs.size(), NAN);
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      instant.outputs[i] = std::isnan(instant.outputs[i]) ? outputs[i] : instant.outputs[i];
    }
  }
  for (const Band& band : piece->bands) {
    instant.bounds.push_back(band.bounds);
  }
  if (const std::optional<motion::Patch> patch =
          marches_ ? patchWithin(*mechanism_, *piece, Interval(drive), piece->variables)
                   : std::nullopt) {
    for (int watched = 0; watched < std::ssize(mechanism_->outputs); ++watched) {
      Interval& bounds = instant.bounds[mechanism_->outputs[watched]];
      bounds = intersect(bounds, patch->bandOf(watched).bounds);
    }
  }
  instant.variables.resize(system_.variables.size());
  return instant;
}

} // namespace leeway
