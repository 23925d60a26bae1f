#include "core/analysis/bounds/enclosure.hpp"

#include <algorithm>
#include <cmath>

#include "core/contract/consistency/propagation.hpp"
#include "core/contract/relaxation/relaxation.hpp"
#include "core/lists/lists.hpp"

// We guess ranges around the nominal for the variables and for the arguments of nonlinear steps,
// and bound all solutions within the guess. If each bound lies strictly inside its guess, then no
// path of solutions can leave: it would have to touch a guessed end first. An end beyond what is
// known anyway needs no such proof. An end that fails moves outward, at worst to what is known, so
// the search always ends, and never clips.

namespace leeway {

namespace {

constexpr int patientRounds = 8;
constexpr int mostRounds = 24;
/// Tightening repeats while an argument keeps less than this share of its width. It then converges
/// quadratically, so a few rounds reach the tolerances.
constexpr double fastShrinkage = 0.7;
constexpr int mostTightenings = 8;

class BranchSearch {
public:
  BranchSearch(const Problem& problem, const System& part, double size, const Ranges& known)
      : problem_(problem), known_(known), relaxation_(problem, problem.arguments),
        guesses_(known.size(), Interval::entire()), ranges_(known.size()), steady_(known.size()) {
    for (const int slot : problem.tape.variableSlots()) {
      const double drawn = part.variables[problem.tape[slot].a].drawn;
      const double margin = 1e-10 * size + 1e-13 * std::abs(drawn);
      if (problem.required[slot]) {
        guesses_[slot] = {drawn - margin, drawn + margin};
        guessed_.push_back(slot);
      }
    }
    for (const int slot : problem.arguments) {
      if (problem.required[slot] && problem.tape[slot].op != Op::Variable) {
        guessed_.push_back(slot);
      }
    }
  }

  /// Proven ranges, or none.
  Task<Ranges> run(Work limit) {
    limit_ = limit;
    for (int round = 0; round < mostRounds && spent_ < limit_; ++round) {
      if (!applyGuesses()) {
        widenAll();
        continue;
      }
      const bool proven = co_await testGuesses(round);
      if (proven) {
        co_return ranges_;
      }
    }
    co_return Ranges();
  }

private:
  /// False if the guesses hold no solution, as when the nominal is only near one.
  bool applyGuesses() {
    for (int slot = 0; slot < problem_.tape.size(); ++slot) {
      const Node& step = problem_.tape[slot];
      // A slot that can jump can pass a guessed end without touching it, so it gets no guess.
      steady_[slot] =
          arity(step.op) == 0 || (steady_[step.a] && steady_[secondOf(step)] &&
                                  isContinuousOn(step, ranges_[step.a], ranges_[secondOf(step)]));
      if (!steady_[slot]) {
        guesses_[slot] = Interval::entire();
      }
      ranges_[slot] =
          intersect(intersect(known_[slot], guesses_[slot]), problem_.forward(slot, ranges_));
      if (ranges_[slot].isEmpty() && problem_.required[slot]) {
        return false;
      }
    }
    return true;
  }

  void widenAll() {
    for (const int slot : guessed_) {
      guesses_[slot] = inflated(guesses_[slot], 8);
    }
  }

  Task<bool> testGuesses(int round) {
    relaxation_.linearize(ranges_);
    relaxation_.limit(known_);
    Ranges found = ranges_;
    bool inside = true;
    for (const int slot : guessed_) {
      Interval& guess = guesses_[slot];
      if (!steady_[slot] || !ranges_[slot].isBounded() || known_[slot].isPoint()) {
        inside = keepsInside(known_[slot], slot, guess, round) && inside;
        continue;
      }
      const Interval bound = intersect(known_[slot], relaxation_.range(slot));
      spent_ = co_await spend(relaxation_.takeWork());
      if (bound.isEmpty() || spent_ >= limit_) {
        widenAll();
        co_return false;
      }
      if (!tested_ && guess == Interval::entire()) {
        guess = inflated(hull(bound, ranges_[slot]), 0.1);
      } else {
        inside = keepsInside(bound, slot, guess, round) && inside;
      }
      found[slot] = intersect(found[slot], bound);
    }
    tested_ = true;
    if (inside && noneOf(guessed_, [&](int slot) { return found[slot].isEmpty(); })) {
      ranges_ = found;
      co_return true;
    }
    co_return false;
  }

  /// Moves outward each end of `guess` that `bound` touches, ever more boldly.
  bool keepsInside(Interval bound, int slot, Interval& guess, int round) const {
    const bool low = bound.lo > guess.lo || guess.lo <= known_[slot].lo;
    const bool high = bound.hi < guess.hi || guess.hi >= known_[slot].hi;
    const Interval both = hull(bound, guess);
    const double margin = round < patientRounds
                              ? 0.05 * both.width()
                              : std::ldexp(both.width(), 2 * (round - patientRounds) - 2);
    const bool givesUp = round >= 2 * patientRounds;
    if (!low || (!high && both.isBounded())) {
      guess.lo = std::min(guess.lo, givesUp && !low ? -infinity : nextDown(bound.lo - margin));
    }
    if (!high || (!low && both.isBounded())) {
      guess.hi = std::max(guess.hi, givesUp && !high ? infinity : nextUp(bound.hi + margin));
    }
    return low && high;
  }

  const Problem& problem_;
  const Ranges& known_;
  Relaxation relaxation_;
  std::vector<int> guessed_;
  Ranges guesses_;
  Ranges ranges_;
  std::vector<bool> steady_;
  bool tested_ = false;
  Work spent_ = 0;
  Work limit_ = 0;
};

/// The bands narrow with the ranges, so it pays to go round again while those shrink fast.
Task<> tightenRepeatedly(const Problem& problem, Work limit, Ranges& ranges) {
  std::vector<int> slots = joined(problem.arguments, problem.tape.roots());
  if (!problem.rowSlots.empty()) {
    appendAll(slots, problem.tape.variableSlots());
  }

  sortUnique(slots);

  Relaxation relaxation(problem, problem.arguments);
  for (int round = 0; round < mostTightenings; ++round) {
    const Work spent = co_await spend(0);
    if (spent >= limit) {
      break;
    }
    Ranges narrowed = ranges;
    relaxation.linearize(narrowed);
    relaxation.limit(narrowed);
    bool feasible = co_await tighten(relaxation, slots, narrowed, limit);
    if (feasible) {
      feasible = co_await propagate(problem, narrowed);
    }
    if (!feasible) {
      break;
    }
    const bool shrinksFast = anyOf(problem.arguments, [&](int slot) {
      return narrowed[slot].width() < fastShrinkage * ranges[slot].width() &&
             narrowed[slot].width() > 1e-12 * narrowed[slot].mag() + 1e-30;
    });
    ranges = narrowed;
    if (!shrinksFast) {
      break;
    }
  }
}

} // namespace

Task<> encloseBranch(const Problem& problem, const System& part, double size, Work budget,
                     Ranges& ranges) {
  const Work start = co_await spend(0);
  const bool isConvex = noneOf(problem.arguments, [&](int slot) { return problem.required[slot]; });
  const auto& variables = problem.tape.variableSlots();
  // Linear rows have one branch, and need a guess only to find bounds where there are none yet.
  if (!problem.rowSlots.empty() &&
      (!isConvex || anyOf(variables, [&](int slot) { return !ranges[slot].isBounded(); }))) {
    BranchSearch search(problem, part, size, ranges);
    Ranges proven = co_await search.run(start + budget);
    if (!proven.empty()) {
      const bool feasible = co_await propagateOnBranch(problem, part, proven);
      if (feasible) {
        ranges = proven;
      }
    }
  }
  co_await tightenRepeatedly(problem, start + budget, ranges);
}

} // namespace leeway
