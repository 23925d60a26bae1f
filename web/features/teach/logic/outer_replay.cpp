#include "web/features/teach/logic/outer_replay.hpp"

#include "core/answers/formula_text.hpp"
#include "core/lists/lists.hpp"
#include "web/editor/solving/live_solve.hpp"

namespace leeway {

namespace {

/// About a second for the method shown, and less for each of the others.
constexpr Work shownWorkLimit = 200'000'000;
constexpr Work rivalWorkLimit = 40'000'000;

TraceOptions recorded(TraceOptions options) {
  options.keepSweeps = true;
  options.workLimit = shownWorkLimit;
  return options;
}

int updatesIn(const TraceRound& round) {
  int count = 0;
  for (const RoundRecord& sweep : round.sweeps) {
    count += static_cast<int>(sweep.updates.size());
  }
  return count;
}

} // namespace

OuterReplay::OuterReplay(const System& system, TraceOptions options)
    : job_(system, recorded(options)) {
  options.workLimit = rivalWorkLimit;
  for (int method = 0; method < static_cast<int>(TraceMethod::Auto); ++method) {
    options.method = static_cast<TraceMethod>(method);
    if (options.method != job_.options().method) {
      rivals_.push_back(std::make_unique<TraceJob>(system, options));
    }
  }
}

void OuterReplay::work() {
  if (!job_.done()) {
    if (job_.step(workSlice)) {
      index();
    }
    return;
  }
  for (const auto& rival : rivals_) {
    if (!rival->done()) {
      rival->step(workSlice);
      return;
    }
  }
}

void OuterReplay::index() {
  for (const TraceRound& round : job_.trace().rounds) {
    roundEnds_.push_back(roundEnds_.empty() ? 0
                                            : roundEnds_.back() + std::max(1, updatesIn(round)));
  }
  if (job_.form() != nullptr) {
    names_ = unknownNames(job_.system(), *job_.form());
  }
}

bool OuterReplay::endsRound(int position) const { return isInSorted(roundEnds_, position); }

const Trace* OuterReplay::traceOf(TraceMethod method) const {
  const TraceJob* found = job_.options().method == method ? &job_ : nullptr;
  for (const auto& rival : rivals_) {
    found = rival->options().method == method ? rival.get() : found;
  }
  return found != nullptr && found->done() && !found->trace().rounds.empty() ? &found->trace()
                                                                             : nullptr;
}

/// Applies the round's first `moment.number` updates to the boxes of the round before.
void OuterReplay::replayUpdates(OuterMoment& moment) const {
  const std::vector<TraceRound>& rounds = job_.trace().rounds;
  moment.boxes = rounds[moment.round - 1].boxes;
  int left = moment.number;
  for (int i = 0; left > 0; ++i) {
    moment.sweep = &rounds[moment.round].sweeps[i];
    Box& box = moment.boxes[i];
    box = moment.sweep->start;
    for (int k = 0; k < std::ssize(moment.sweep->updates) && left > 0; ++k, --left) {
      moment.update = &moment.sweep->updates[k];
      box[moment.entry().unknown] = moment.update->after;
    }
    moment.updated = box;
  }
  std::erase_if(moment.boxes, [](const Box& box) {
    return anyOf(box, [](Interval side) { return side.isEmpty(); });
  });
}

const OuterMoment& OuterReplay::at(int position) const {
  if (std::exchange(momentPosition_, position) == position) {
    return moment_;
  }
  const auto end = std::lower_bound(roundEnds_.begin(), roundEnds_.end(), position);
  moment_ = {static_cast<int>(end - roundEnds_.begin())};
  const TraceRound& round = job_.trace().rounds[moment_.round];
  moment_.count = updatesIn(round);
  if (moment_.count > 0) {
    moment_.number = position - roundEnds_[moment_.round - 1];
    replayUpdates(moment_);
  }
  if (position == *end) {
    moment_.boxes = round.boxes;
    moment_.bounds = round.bounds;
  } else {
    moment_.bounds = job_.boundsOn(moment_.boxes);
  }
  return moment_;
}

} // namespace leeway
