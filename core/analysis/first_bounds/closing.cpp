#include "core/analysis/first_bounds/closing.hpp"

#include <algorithm>
#include <array>

#include "core/analysis/first_bounds/search_box.hpp"
#include "core/contract/linearization/linearization.hpp"
#include "core/lists/lists.hpp"

// Let S be the solutions, X a search box that holds the nominal one, and Y what some rounds leave
// of X. Rounds lose nothing, so S ∩ X = S ∩ Y. If Y lies strictly inside X, that set is both open
// and closed in S, so it holds the whole branch: a path out of it would have to cross the empty
// rim between Y and X. An end of X that the model itself imposes needs no rim.
//
// The argument holds for any continuous function of the variables, so X may also confine the
// unknowns that the separable form adds. That matters along a chain, whose points stray by more
// than the length of a link while each link hardly changes.

namespace leeway {

namespace {

/// Where the next search box comes from.
enum class Plan {
  Drawing, ///< the spacing of the points
  Slopes,  ///< the tolerances, to first order: for wide ones, flat corners and long chains
  Grow,    ///< the last box, wider on the sides that were stuck
  Open,    ///< the last box without those sides, to prove the rest
};
constexpr std::array plans{Plan::Drawing, Plan::Slopes, Plan::Grow, Plan::Open, Plan::Open};
constexpr double growthFactor = 3;

/// Rounds go on while a side loses this share of its width. Until the proof is there, slow progress
/// is better spent on another search box.
constexpr double leastGainToProve = 0.03;
constexpr double leastGainToNarrow = 0.01;
/// Of the drawing's size. A narrower side is as good as a point.
constexpr double negligibleWidth = 1e-9;

/// An attempt ends once it has spent this, unless it has closed and had only a few rounds.
constexpr Work attemptBudget = 15'000'000;
constexpr int fewRoundsOfAttempt = 3;
constexpr int mostRoundsOfAttempt = 16;
/// A round costs the square of the size. This admits about 1,000 unknowns.
constexpr Work costliestRound = 400'000'000;
/// A box from the drawing needs more rounds than one from slopes, which only a small part affords.
constexpr Work costliestRoundFromDrawing = 2'000'000;
/// No further attempt starts after this much, so that the next method is not kept waiting.
constexpr Work patience = 25'000'000;

class Closing {
public:
  Closing(const System& part, double size)
      : method_(part), size_(size), imposed_(domainOf(part)),
        fromDrawing_(marginsFromDrawing(part, size)) {
    centre_ = pointBox(drawnValues(part));
    const int count = method_.form().unknownCount();
    centre_.resize(count, Interval::entire());
    imposed_.resize(count, Interval::entire());
    fromDrawing_.resize(count, infinity);
  }

  Task<std::vector<ClosingAttempt>> run() {
    std::vector<ClosingAttempt> attempts;
    const Work start = co_await spend(0);
    const bool canStart = co_await takeSlopes();
    for (const Plan plan : plans) {
      const Work spent = co_await spend(0);
      if (!canStart ||
          (!attempts.empty() && (attempts.back().closes() || spent - start > patience))) {
        break;
      }
      if (!follow(plan)) {
        continue;
      }
      ClosingAttempt attempt = co_await contractSearchBox();
      attempts.push_back(std::move(attempt));
    }
    co_return attempts;
  }

private:
  int variableCount() const { return method_.form().variableCount(); }
  Box variablesOf(const Box& unknowns) const {
    return {unknowns.begin(), unknowns.begin() + variableCount()};
  }

  Task<bool> takeSlopes() {
    if (method_.roundCost() > costliestRound || !method_.lift(centre_)) {
      co_return false;
    }
    setMargins(fromDrawing_);
    Box around = search_;
    if (!method_.lift(around)) {
      co_return false;
    }
    fromSlopes_ = co_await marginsFromSlopes(method_, centre_, around);
    co_return true;
  }

  void setMargins(std::vector<double> margins) {
    margins_ = std::move(margins);
    search_ = imposed_;
    for (std::size_t j = 0; j < search_.size(); ++j) {
      search_[j] = intersect(imposed_[j], centre_[j] + Interval(-margins_[j], margins_[j]));
    }
    const std::vector<bool> mayJump = method_.form().mayJump(search_);
    for (std::size_t j = 0; j < search_.size(); ++j) {
      search_[j] = mayJump[j] ? imposed_[j] : search_[j];
    }
  }

  /// Sets the next search box. False if the plan is of no use here.
  bool follow(Plan plan) {
    if (plan == Plan::Drawing) {
      const auto mayHold = [](double drawn, double sloped) {
        return sloped <= slopeAllowance * drawn;
      };
      return method_.roundCost() <= costliestRoundFromDrawing &&
             std::equal(fromDrawing_.begin(), fromDrawing_.end(), fromSlopes_.begin(), mayHold);
    }
    std::vector<double> margins = plan == Plan::Slopes ? fromSlopes_ : margins_;
    for (int j = 0; j < std::ssize(result_) && plan != Plan::Slopes; ++j) {
      if (!clears(j)) {
        margins[j] = plan == Plan::Grow ? growthFactor * margins[j] : infinity;
      }
    }
    setMargins(std::move(margins));
    return std::any_of(margins_.begin(), margins_.begin() + variableCount(),
                       [](double margin) { return margin < infinity; });
  }

  /// Whether the result has left each end of a side that the model does not impose.
  bool clears(int j) const {
    return (result_[j].lo > search_[j].lo || search_[j].lo <= imposed_[j].lo) &&
           (result_[j].hi < search_[j].hi || search_[j].hi >= imposed_[j].hi);
  }

  bool hasGained(const Box& before, double share) const {
    return anyOf(allIndices(before.size()), [&](int j) {
      return before[j].width() > negligibleWidth * size_ && hasShrunk(before[j], result_[j], share);
    });
  }

  Task<ClosingAttempt> contractSearchBox() {
    const Work start = co_await spend(0);
    ClosingAttempt attempt{{variablesOf(search_)}};
    result_ = search_;
    bool gains = true;
    for (int round = 0; round < mostRoundsOfAttempt && gains; ++round) {
      const Work spent = co_await spend(0);
      if (spent - start > attemptBudget && (!attempt.closes() || round >= fewRoundsOfAttempt)) {
        break;
      }
      const Box before = result_;
      const bool isLeft = co_await method_.contract(result_);
      if (!isLeft) {
        // The nominal was only near a solution. Nothing is proven, and other methods will tell.
        result_ = search_;
        attempt.provenAt = -1;
        break;
      }
      const bool closesNow =
          !attempt.closes() && allOf(allIndices(search_.size()), [&](int j) { return clears(j); });
      if (closesNow || hasShrunk(attempt.boxes.back(), variablesOf(result_), negligibleWidth)) {
        attempt.boxes.push_back(variablesOf(result_));
      }
      attempt.provenAt = closesNow ? static_cast<int>(attempt.boxes.size()) - 1 : attempt.provenAt;
      gains = hasGained(before, attempt.closes() ? leastGainToNarrow : leastGainToProve);
    }
    co_return attempt;
  }

  Linearization method_;
  double size_;
  /// Each box, and each list of margins, has an entry for every unknown of the separable form.
  Box centre_;
  /// It holds all solutions.
  Box imposed_;
  Box search_;
  Box result_;
  std::vector<double> fromDrawing_;
  std::vector<double> fromSlopes_;
  /// Those of `search_`.
  std::vector<double> margins_;
};

} // namespace

Task<std::vector<ClosingAttempt>> closeSearchBox(const System& part, double size) {
  // A round takes a quantified variable for an ordinary one, which leaves such rows no force.
  if (hasQuantified(part)) {
    co_return std::vector<ClosingAttempt>();
  }
  Closing closing(part, size);
  co_await spend(100 * part.graph.size());
  std::vector<ClosingAttempt> attempts = co_await closing.run();
  co_return attempts;
}

} // namespace leeway
