#include "core/analysis/first_bounds/first_bounds.hpp"

#include <algorithm>

#include "core/analysis/first_bounds/closing.hpp"
#include "core/expr/tape.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// One part's rounds, over its own outputs.
struct PartRounds {
  std::vector<Round> abandoned;
  /// If no search box closed, only what the model's own ranges give.
  std::vector<Round> kept;
};

PartRounds roundsOfPart(const System& part, std::span<const ClosingAttempt> attempts) {
  const Tape outputs(part.graph, outputNodes(part));

  const auto add = [&](std::vector<Round>& rounds, const Box& box, bool isFirst, bool isProven) {
    Round round{isFirst ? searchBoxMethod : gaussSeidelMethod, outputs.rootsOn(box), isProven};
    if (!isFirst) {
      // A formula's range on a smaller box can come out a last digit wider.
      narrowTo(round.bounds, rounds.back().bounds);
    }
    rounds.push_back(std::move(round));
  };
  PartRounds rounds;
  for (const ClosingAttempt& attempt : attempts) {
    for (int k = 0; k < std::ssize(attempt.boxes); ++k) {
      add(attempt.closes() ? rounds.kept : rounds.abandoned, attempt.boxes[k], k == 0,
          attempt.closes() && k >= attempt.provenAt);
    }
  }
  if (rounds.kept.empty()) {
    add(rounds.kept, domainOf(part), true, true);
  }
  return rounds;
}

/// Parts share no variable, so their rounds go side by side. One that has run out of them waits
/// at the start of its kept rounds, or at their end.
std::vector<Round> sideBySide(std::span<const Part> parts, std::span<const PartRounds> all,
                              bool isKept, std::size_t outputCount) {
  std::size_t count = 0;
  for (const PartRounds& rounds : all) {
    count = std::max(count, (isKept ? rounds.kept : rounds.abandoned).size());
  }
  std::vector<Round> whole(
      count, {searchBoxMethod, std::vector<Interval>(outputCount, Interval::entire()), true});
  for (std::size_t p = 0; p < parts.size(); ++p) {
    const std::vector<Round>& own = isKept ? all[p].kept : all[p].abandoned;
    const Round& waiting = isKept ? all[p].kept.back() : all[p].kept.front();
    for (std::size_t k = 0; k < count; ++k) {
      const Round& round = k < own.size() ? own[k] : waiting;
      whole[k].method = round.method == gaussSeidelMethod ? round.method : whole[k].method;
      whole[k].proven = whole[k].proven && round.proven;
      assignAt(whole[k].bounds, parts[p].outputs, round.bounds);
    }
  }
  return whole;
}

} // namespace

Task<> boundByGaussSeidel(std::span<const Part> parts, Solution& solution) {
  std::vector<PartRounds> all;
  bool closesSome = false;
  bool leavesSome = false;
  for (const Part& part : parts) {
    std::vector<ClosingAttempt> attempts;
    if (!part.system.rows.empty() &&
        anyOf(part.system.variables, std::mem_fn(&Variable::isUnknown))) {
      attempts = co_await closeSearchBox(part.system, part.size);
      const bool closes = !attempts.empty() && attempts.back().closes();
      closesSome = closesSome || closes;
      leavesSome = leavesSome || !closes || summedWidth(attempts.back().boxes.back()) == infinity;
    }
    all.push_back(roundsOfPart(part.system, attempts));
    const Work count = std::ssize(all.back().kept) + std::ssize(all.back().abandoned);
    co_await spend(count * part.system.graph.size());
  }
  solution.abandonedRounds = sideBySide(parts, all, false, solution.values.size());
  if (!closesSome) {
    solution.closure = leavesSome ? Closure::Failed : Closure::NotTried;
    co_return;
  }
  solution.closure = leavesSome ? Closure::Partly : Closure::Closed;
  solution.rounds = sideBySide(parts, all, true, solution.values.size());
  for (std::size_t i = 0; i < solution.values.size(); ++i) {
    solution.values[i].bounds = solution.rounds.back().bounds[i];
  }
}

} // namespace leeway
