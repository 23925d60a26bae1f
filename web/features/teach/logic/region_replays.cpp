#include "web/features/teach/logic/region_replays.hpp"

#include "core/lists/lists.hpp"
#include "web/editor/solving/live_solve.hpp"

namespace leeway {

namespace {

constexpr Work regionWorkLimit = 200'000'000;
/// Coarse, so that single boxes can be seen from the back of a room.
constexpr double cellsAcross = 48;
constexpr int mostDecisions = 20'000;

} // namespace

InnerReplay::InnerReplay(const System& system, std::vector<int> over)
    : job_(system, std::move(over), {.workLimit = regionWorkLimit, .keepEvents = true}) {}

void InnerReplay::work() {
  if (!job_.done() && job_.step(workSlice)) {
    for (const InnerEvent& event : job_.result().events) {
      eventEnds_.push_back(eventEnds_.back() + std::max(1, static_cast<int>(event.paths.size())));
    }
  }
}

bool InnerReplay::endsRound(int position) const { return isInSorted(eventEnds_, position); }

InnerMoment InnerReplay::at(int position) const {
  const auto end = std::lower_bound(eventEnds_.begin(), eventEnds_.end(), position);
  InnerMoment moment{static_cast<int>(end - eventEnds_.begin())};
  if (moment.number == 0) {
    return moment;
  }
  const std::vector<InnerEvent>& events = job_.result().events;
  moment.event = &events[moment.number - 1];
  if (moment.number > 1) {
    moment.before = events[moment.number - 2].box;
  }
  if (!moment.event->paths.empty()) {
    moment.path = &moment.event->paths[position - *(end - 1) - 1];
  }
  moment.box = position == *end ? moment.event->box : moment.before;
  return moment;
}

PavingReplay::PavingReplay(const System& system, std::vector<int> over)
    : scout_(system, std::move(over), {.workLimit = regionWorkLimit}) {}

void PavingReplay::work() {
  if (hasStarted()) {
    // The one that lags goes on, so that both can be played from the first moment.
    jobs_[playable(Evaluation) < playable(Negation) ? Evaluation : Negation]->step(workSlice);
  } else if (scout_.step(workSlice) || !scout_.paving().extent.empty()) {
    startBoth();
  }
}

void PavingReplay::startBoth() {
  PaveOptions options{.within = scout_.paving().extent,
                      .boxLimit = mostDecisions / 2,
                      .workLimit = regionWorkLimit,
                      .eventLimit = mostDecisions};
  for (const Interval side : options.within) {
    options.eps = std::max(options.eps, side.width() / cellsAcross);
  }
  for (const Side side : {Evaluation, Negation}) {
    options.algorithm = side == Evaluation ? PaveAlgorithm::Eia4 : PaveAlgorithm::Auto;
    jobs_[side] = std::make_unique<PaveJob>(scout_.system(), scout_.over(), options);
  }
}

bool PavingReplay::busy() const {
  return !hasStarted() || !job(Evaluation).done() || !job(Negation).done();
}

int PavingReplay::playable(Side side) const {
  return job(side).done() ? std::numeric_limits<int>::max()
                          : static_cast<int>(job(side).paving().events.size());
}

int PavingReplay::length() const {
  if (busy()) {
    return hasStarted() ? std::min(playable(Evaluation), playable(Negation)) : 0;
  }
  return static_cast<int>(
      std::max(job(Evaluation).paving().events.size(), job(Negation).paving().events.size()));
}

std::span<const PaveEvent> PavingReplay::events(Side side, int position) const {
  const std::span<const PaveEvent> all = job(side).paving().events;
  return all.first(std::min<std::size_t>(position, all.size()));
}

PavingReplay::Tally PavingReplay::tally(Side side, int position) const {
  Tally tally;
  for (const PaveEvent& event : events(side, position)) {
    ++tally.decisions;
    tally.last = &event;
    if (event.kind == PaveEvent::Kind::Inner) {
      ++tally.innerBoxes;
      tally.inner += volumeOf(event.box);
    } else if (event.kind == PaveEvent::Kind::Outside) {
      tally.outside += volumeOf(event.box);
    }
  }
  return tally;
}

} // namespace leeway
