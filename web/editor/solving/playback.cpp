#include "web/editor/solving/playback.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/lists/lists.hpp"
#include "core/system/part.hpp"

namespace leeway {
namespace {

constexpr double secondsInAll = 1.5;
/// A round that changes the boxes twofold takes this many times as long as one that hardly shows.
constexpr double boldRoundWeight = 6;
/// So that a few rounds with little to see do not fill the whole time.
constexpr double mostSecondsOfQuietRound = 0.12;
/// Each round stands still for this share of its time, so that rounds can be counted.
constexpr double heldShare = 0.4;

/// How long each round takes, with the change from it to the next.
std::vector<double> secondsByRound(const Solution& solution) {
  const std::vector<double> widths = widthsByRound(solution, allIndices(solution.values.size()));
  std::vector<double> seconds(widths.size(), 1);
  for (std::size_t i = 0; i + 1 < widths.size(); ++i) {
    const double doublings = std::abs(std::log2(widths[i] / widths[i + 1]));
    seconds[i] += std::isnan(doublings) ? 0 : (boldRoundWeight - 1) * std::min(doublings, 1.0);
  }
  const double unit = std::min(secondsInAll / std::accumulate(seconds.begin(), seconds.end(), 0.0),
                               mostSecondsOfQuietRound);
  for (double& each : seconds) {
    each *= unit;
  }
  return seconds;
}

double partWay(double from, double to, double part) {
  if (!std::isfinite(from - to)) {
    return from;
  }
  return std::clamp(from + (to - from) * part, std::min(from, to), std::max(from, to));
}

} // namespace

int roundCount(const Solution& solution) {
  return static_cast<int>(solution.abandonedRounds.size() + solution.rounds.size());
}

const Round& roundAt(const Solution& solution, int index) {
  const auto abandoned = static_cast<int>(solution.abandonedRounds.size());
  return index < abandoned ? solution.abandonedRounds[index] : solution.rounds[index - abandoned];
}

std::vector<double> widthsByRound(const Solution& solution, std::span<const int> outputs) {
  std::vector<double> widths(roundCount(solution));
  for (const int output : outputs) {
    if (widths.empty() || !roundAt(solution, 0).bounds[output].isBounded() ||
        !solution.values[output].bounds.isBounded()) {
      continue;
    }
    for (int round = 0; round < std::ssize(widths); ++round) {
      widths[round] += roundAt(solution, round).bounds[output].width();
    }
  }
  return widths;
}

void Playback::advance(double seconds, const Solution& solution) {
  if (!playing(solution)) {
    return;
  }
  const std::vector<double> durations = secondsByRound(solution);
  while (seconds > 0 && playing(solution)) {
    const double duration = durations[static_cast<std::size_t>(position_)];
    const double next = std::floor(position_) + 1;
    const double left = (next - position_) * duration;
    position_ = seconds < left ? std::min(position_ + seconds / duration, next) : next;
    seconds -= left;
  }
}

bool Playback::playing(const Solution& solution) const {
  return solution.status == Status::Solved && position_ < roundCount(solution);
}

int Playback::round(const Solution& solution) const {
  return static_cast<int>(std::min<double>(position_ + 1, roundCount(solution)));
}

bool Playback::isProven(const Solution& solution) const {
  return !playing(solution) || roundAt(solution, static_cast<int>(position_)).proven;
}

std::vector<Interval> Playback::bounds(const Solution& solution) const {
  std::vector<Interval> shown;
  shown.reserve(solution.values.size());
  for (const Value& value : solution.values) {
    shown.push_back(solution.status == Status::Solved ? value.bounds : Interval::empty());
  }
  if (!playing(solution)) {
    return shown;
  }
  const auto index = static_cast<int>(position_);
  const double moved = std::max(0.0, (position_ - index - heldShare) / (1 - heldShare));
  const double part = reducedMotion ? 0 : moved * moved * (3 - 2 * moved);
  for (std::size_t i = 0; i < shown.size(); ++i) {
    const Interval from = roundAt(solution, index).bounds[i];
    const Interval to =
        index + 1 < roundCount(solution) ? roundAt(solution, index + 1).bounds[i] : shown[i];
    if (!from.isEmpty() && !to.isEmpty()) {
      shown[i] = {partWay(from.lo, to.lo, part), partWay(from.hi, to.hi, part)};
    }
  }
  return shown;
}

} // namespace leeway
