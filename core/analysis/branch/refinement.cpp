#include "core/analysis/branch/refinement.hpp"

#include <algorithm>
#include <cmath>

#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/settle.hpp"

namespace leeway {

namespace {

/// Shares of the reached width.
constexpr double tightWidth = 0.019;
constexpr double tightEnd = 0.005;
constexpr double polishedEnd = 0.0001;

/// For one end. It grows fourfold with each round, up to the last that `mostDoublings` allows.
constexpr Work firstBudget = 200'000;
constexpr int mostDoublings = 16;
constexpr Work polishBudget = 4'000'000;
constexpr int mostPolishedVariables = 24;
constexpr std::size_t mostGauges = 12;

/// A part may spend this much, about a tenth of a second, on ends that do not seem to gain. Beyond
/// it, an end is given up once its gains would not close its gap within `hopefulness` times the
/// work that is left.
constexpr Work patientWork = 30'000'000;
constexpr int mostPatientRounds = 3;
/// A measure is what was asked for, so it waits this many rounds longer.
constexpr int measureRounds = 1;
/// Copies of a `forall` gain nothing until they have closed every false passage.
constexpr int forallRounds = 3;
constexpr double hopefulness = 4;
constexpr double mostHopedRounds = 12;
/// Once so many ends in a row have gained less than this share, a formulation sits a round out.
constexpr int mostIdleEnds = 6;
constexpr double leastGain = 0.1;
constexpr int mostConfiningRounds = 4;
constexpr int mostRebuildsInRound = 4;
/// As a share of the part's size. Bounds narrower than this seldom hold a mirror image.
constexpr double leastSweep = 0.08;
/// At which the way to a solution of a part with `forall` rows is checked.
constexpr int passagePoints = 16;

bool isBox(const Bounder& bounder, int output) {
  const System& system = bounder.system();
  return allOf(system.graph.variablesOf(system.outputs[output].node),
               [&](int variable) { return bounder.rangeOfVariable(variable).isBounded(); });
}

bool sweepsFar(const Bounder& bounder, double size) {
  const std::vector<Variable>& variables = bounder.system().variables;
  return anyOf(allIndices(variables.size()), [&](int j) {
    return variables[j].isUnknown() && bounder.rangeOfVariable(j).width() > leastSweep * size;
  });
}

bool hasEquations(const Formulation& formulation) {
  const std::vector<Row>& rows = formulation.bounder->system().rows;
  return anyOf(rows, [](const Row& row) { return row.range.twoSided(); });
}

} // namespace

Refinement::Refinement(Branch& branch, Work limit)
    : branch_(branch), findings_(branch.findings_), limit_(limit),
      isGivenUp_(2 * branch.order_.size()) {}

void Refinement::addEnds(Formulation& formulation, int own, int output,
                         std::vector<End>& ends) const {
  const bool isMeasure = branch_.relaxed().outputs[output].kind == OutputKind::Measure;
  ends.push_back({&formulation, own, output, -1, isMeasure});
  ends.push_back({&formulation, own, output, 1, isMeasure});
}

std::vector<Refinement::End> Refinement::endsOf(Formulation& formulation) const {
  std::vector<End> ends;
  for (int own = 0; own < std::ssize(formulation.outputs); ++own) {
    const int output = formulation.outputs[own];
    if (output >= 0 && output < std::ssize(branch_.order_)) {
      addEnds(formulation, own, output, ends);
    }
  }
  std::stable_partition(ends.begin(), ends.end(), std::mem_fn(&End::isMeasure));
  return ends;
}

std::vector<Refinement::End> Refinement::homeEnds() const {
  std::vector<End> ends;
  for (const int output : branch_.order_) {
    const Branch::Home home = branch_.homes_[output];
    addEnds(branch_.formulations_[home.formulation], home.output, output, ends);
  }
  return ends;
}

bool Refinement::isLoose(int output, double sense) const {
  const Value& value = findings_.values()[output];
  if (value.reached.isEmpty() || value.bounds.isEmpty()) {
    return false;
  }
  const double gap = findings_.gapOf(output, sense);
  if (std::isinf(gap)) {
    // An end can be infinite by overestimation alone, as when a divisor seems to hold zero.
    const Branch::Home home = branch_.homes_[output];
    return isBox(*branch_.formulations_[home.formulation].bounder, home.output);
  }
  const bool isTightAsWhole = value.bounds.width() <= (1 + tightWidth) * value.reached.width();
  return gap > findings_.slackOf(output, sense, isTightAsWhole ? 1 : tightEnd);
}

bool Refinement::deservesWork(const End& end) const {
  // The other end of a value that is free one way gets one round: nothing depends on its precision.
  const bool isHalfOpen = std::isinf(findings_.gapOf(end.output, -end.sense)) &&
                          !branch_.relaxed().outputs[end.output].spec &&
                          !isLoose(end.output, -end.sense);
  return !isGivenUp_[end.index()] && (round_ == 0 || !isHalfOpen) && isLoose(end.output, end.sense);
}

// The last part of a gap costs the most. So at first an end may keep half of what is promised, and
// all that the other end has no need of.
double Refinement::slackOf(const End& end) const {
  const double whole = findings_.slackOf(end.output, end.sense, tightWidth);
  const double other = findings_.gapOf(end.output, -end.sense);
  return round_ == 0 && std::isfinite(other) ? std::max(whole - other, whole / 2)
                                             : findings_.slackOf(end.output, end.sense, tightEnd);
}

bool Refinement::isTight() const {
  return noneOf(branch_.order_, [&](int i) {
    const Value& value = findings_.values()[i];
    const auto isOpen = [&](double sense) {
      return std::isinf(findings_.gapOf(i, sense)) && !isLoose(i, sense);
    };
    return (isLoose(i, -1) || isLoose(i, 1)) && !isOpen(-1) && !isOpen(1) &&
           !findings_.seemsConstant(i) &&
           value.bounds.width() > (1 + promisedWidth) * value.reached.width();
  });
}

Task<Work> Refinement::allowance(Work budget) {
  const Work spent = co_await spend(10);
  co_return std::min(budget, limit_ - spent);
}

// The relaxed part admits points that fail between the sampled values. Settling gives a true
// solution nearby, and the way to it from the nominal shows where the samples leave a false
// passage.
Task<> Refinement::takeIfAdmitted(std::vector<double> point) {
  const NominalOptions options{.withinTolerances = true};
  bool admitted = co_await settle(branch_.instances_, branch_.part_.size, options, point);
  const std::vector<double> nominal = drawnValues(branch_.relaxed());

  for (int step = 1; step < passagePoints && admitted; ++step) {
    const std::vector<double> between = along(nominal, point, 1.0 * step / passagePoints);
    admitted = co_await branch_.instances_.admit(between);
  }
  if (admitted) {
    findings_.takeConfiguration(outputsAt(branch_.relaxed(), point));
  }
}

void Refinement::takeReached(const Formulation& formulation) {
  if (formulation.reaches && !branch_.instances_.any()) {
    findings_.takeReached(formulation);
  }
}

Task<> Refinement::reach(End end, double slack) {
  Explorer& explorer = end.formulation->bounder->explorer();
  const Value& value = findings_.values()[end.output];
  co_await explorer.climb(end.own, end.sense, endOf(value.bounds, end.sense) - slack);
  takeReached(*end.formulation);
  if (branch_.instances_.any() &&
      endOf(explorer.reached(end.own), end.sense) > endOf(value.reached, end.sense)) {
    co_await takeIfAdmitted(explorer.extreme(end.own, end.sense));
  }
}

Task<> Refinement::refine(End end, double slack, Work budget) {
  Bounder& bounder = *end.formulation->bounder;
  const double goal = endOf(bounder.bounds(end.own), end.sense) - slack;
  if (!end.formulation->reaches) {
    co_await bounder.explorer().climb(end.own, end.sense, goal);
  }
  if (endOf(bounder.explorer().reached(end.own), end.sense) < goal) {
    const double reached = endOf(findings_.values()[end.output].reached, end.sense);
    co_await bounder.refine(end.own, end.sense, reached, slack, budget);
  }
  findings_.takeBounds(end.output, bounder.bounds(end.own));
  takeReached(*end.formulation);
}

Task<> Refinement::confineOpenEnds() {
  for (Formulation& formulation : branch_.formulations_) {
    const Work budget = co_await allowance(budget_);
    if (budget > 0 && round_ < mostConfiningRounds) {
      const bool mayYet = co_await formulation.bounder->confine(budget);
      isWorthMore_ = isWorthMore_ || mayYet;
      findings_.takeBounds(formulation);
    }
  }
}

// Most ends are loose only until something is reached near them, and then need no further proof.
Task<> Refinement::guessCorners() {
  for (Formulation& formulation : branch_.formulations_) {
    Bounder& bounder = *formulation.bounder;
    if (formulation.reaches && bounder.isLarge()) {
      co_await bounder.explorer().visitCorners();
      takeReached(formulation);
    }
    if (!formulation.reaches || !bounder.fillsBox()) {
      continue;
    }
    // Deepest first: in a chain, the extremes of the far end are nearly those of all before it.
    std::vector<End> ends = endsOf(formulation);
    const std::vector<int> depths = bounder.depthsOfOutputs();
    sortStably(ends, [&](const End& a, const End& b) { return depths[a.own] > depths[b.own]; });
    for (const End& end : ends) {
      if (isLoose(end.output, end.sense)) {
        const Work left = co_await allowance(budget_);
        if (left > 0) {
          co_await bounder.guessCorner(end.own, end.sense);
          takeReached(formulation);
        }
      }
    }
  }
}

Task<> Refinement::reachLooseEnds() {
  const std::vector<End> ends = homeEnds();
  for (const End& end : ends) {
    if (!end.isLarge() && deservesWork(end)) {
      const Work left = co_await allowance(budget_);
      if (left > 0) {
        co_await reach(end, findings_.slackOf(end.output, end.sense, tightEnd));
      }
    }
  }
}

Task<> Refinement::addInstances() {
  const auto hasNewInstances = [&] {
    return branch_.instances_.any() && branch_.formulations_.front().bounder->system().rows.size() <
                                           branch_.relaxed().rows.size();
  };
  for (int rebuild = 0; rebuild < mostRebuildsInRound && !hasFailed_ && hasNewInstances();
       ++rebuild) {
    const bool feasible = co_await branch_.rebuildInCoordinates();
    hasFailed_ = !feasible;
    if (feasible) {
      co_await reachLooseEnds();
    }
  }
}

// Where placement leaves equations, coordinates may suit them better. And in coordinates, a
// measure within a rigid piece is bounded best with that piece held still.
Task<> Refinement::addFormulations() {
  const auto isOpen = [&](const End& end) {
    const bool isUnproven =
        std::isinf(findings_.gapOf(end.output, end.sense)) &&
        !(branch_.isPlaced_ && end.formulation->bounder->seemsUnbounded(end.own));
    return (!branch_.isPlaced_ || hasEquations(*end.formulation)) &&
           (isUnproven ||
            (isLoose(end.output, end.sense) && findings_.values()[end.output].bounds.isBounded()));
  };
  const std::vector<End> ends = homeEnds();
  if (branch_.hasCoordinates_ && branch_.isPlaced_) {
    co_return;
  }
  if (anyOf(ends, isOpen)) {
    co_await branch_.addCoordinates();
  }
  const std::size_t most = branch_.formulations_.size() + mostGauges;
  for (std::size_t i = 0; i < ends.size() && branch_.formulations_.size() < most; i += 2) {
    if (ends[i].isMeasure && !ends[i].isLarge() && (isOpen(ends[i]) || isOpen(ends[i + 1]))) {
      std::optional<Gauge> gauge = gaugeOfShape(branch_.relaxed(), ends[i].output);
      co_await branch_.addGauge(std::move(gauge));
    }
  }
}

Task<> Refinement::liftDistances() {
  std::vector<bool> wanted(branch_.order_.size());
  for (const End& end : homeEnds()) {
    if (!end.isLarge() && deservesWork(end) && (!branch_.isPlaced_ || end.isMeasure)) {
      wanted[end.output] = true;
    }
  }
  if (isIn(wanted, true)) {
    co_await branch_.addLifted(wanted);
  }
}

Task<> Refinement::separateMirrorImages() {
  for (Formulation& formulation : branch_.formulations_) {
    const Work left = co_await allowance(8 * budget_);
    if (left > 0 && !formulation.bounder->isLarge() &&
        anyOf(endsOf(formulation), [&](const End& end) { return deservesWork(end); }) &&
        sweepsFar(*formulation.bounder, branch_.part_.size)) {
      co_await formulation.bounder->separateBranches(left / 4);
      findings_.takeBounds(formulation);
    }
  }
}

Task<> Refinement::refineLooseEnds() {
  // Gauges first: what they bound, coordinates could bound only by going all the way round.
  std::vector<Formulation*> order;
  for (auto each = branch_.formulations_.rbegin(); each != branch_.formulations_.rend(); ++each) {
    order.push_back(&*each);
  }
  std::stable_partition(order.begin(), order.end(), [&](const Formulation* each) {
    return branch_.isPlaced_ && each->reaches;
  });
  for (Formulation* formulation : order) {
    const std::vector<End> ends = endsOf(*formulation);
    int idle = 0;
    for (const End& end : ends) {
      if (formulation->bounder->isLarge() || !deservesWork(end)) {
        continue;
      }
      const bool isBounded = findings_.values()[end.output].bounds.isBounded();
      const Work budget = co_await allowance(isBounded || round_ > 0 ? budget_ : budget_ / 10);
      const Work spent = co_await spend(0);
      if (budget <= 0 ||
          (idle >= mostIdleEnds && (!isBounded || spent_ + (spent - start_) > patientWork))) {
        continue;
      }
      const double before = findings_.gapOf(end.output, end.sense);
      const double slack = slackOf(end);
      if (before <= slack) {
        continue;
      }
      co_await refine(end, slack, budget);
      const bool gains = findings_.gapOf(end.output, end.sense) < (1 - leastGain) * before;
      idle = gains ? 0 : idle + 1;
    }
  }
}

// The next round would spend about three times what all before it have.
bool Refinement::isPatientWith(const End& end) const {

  const int more = branch_.instances_.any() ? forallRounds : (end.isMeasure ? measureRounds : 0);
  return round_ == 0 ||
         (4 * spent_ < (patientWork << 2 * more) && round_ < mostPatientRounds + more);
}

// Each round has four times the budget of the one before, and is taken to gain the same share.
void Refinement::giveUpHopelessEnds(const std::vector<Value>& before, Work left) {
  for (const End& end : homeEnds()) {
    const Value& old = before[end.output];
    const double gap = findings_.gapOf(end.output, end.sense);
    const double kept = gap / (endOf(old.bounds, end.sense) - endOf(old.reached, end.sense));
    const double rounds =
        std::log(findings_.slackOf(end.output, end.sense, tightEnd) / gap) / std::log(kept);
    const bool isHopeful = kept < 1 - leastGain &&
                           std::pow(4, std::min(rounds, 4.0)) * static_cast<double>(budget_) <
                               hopefulness * static_cast<double>(left) &&
                           rounds < mostHopedRounds;
    if (!isPatientWith(end) && (!isHopeful || findings_.seemsConstant(end.output))) {
      isGivenUp_[end.index()] = true;
    }
  }
}

Task<bool> Refinement::runRound() {
  using Step = Task<> (Refinement::*)();
  const std::vector<Step> firstInCoordinates{
      &Refinement::confineOpenEnds, &Refinement::guessCorners, &Refinement::reachLooseEnds,
      &Refinement::addFormulations, &Refinement::addInstances, &Refinement::refineLooseEnds,
      &Refinement::liftDistances};
  const std::vector<Step> firstPlaced{&Refinement::confineOpenEnds, &Refinement::guessCorners,
                                      &Refinement::reachLooseEnds,  &Refinement::refineLooseEnds,
                                      &Refinement::addFormulations, &Refinement::liftDistances};
  const std::vector<Step> later{&Refinement::confineOpenEnds, &Refinement::reachLooseEnds,
                                &Refinement::addInstances, &Refinement::separateMirrorImages,
                                &Refinement::refineLooseEnds};
  const std::vector<Step>& first = branch_.isPlaced_ ? firstPlaced : firstInCoordinates;
  const std::vector<Step>& steps = round_ == 0 ? first : later;

  const std::vector<Value> before = findings_.values();
  budget_ = firstBudget << std::min(2 * round_, mostDoublings);
  isWorthMore_ = false;
  start_ = co_await spend(0);
  for (const Step step : steps) {
    if (!hasFailed_) {
      co_await (this->*step)();
    }
  }
  const Work now = co_await spend(0);
  spent_ += now - start_;
  giveUpHopelessEnds(before, limit_ - now);
  ++round_;
  const bool hasWork =
      anyOf(homeEnds(), [&](const End& end) { return !end.isLarge() && deservesWork(end); });
  co_return (hasWork || (isWorthMore_ && spent_ < patientWork)) && !hasFailed_ && now < limit_;
}

Task<> Refinement::polish() {
  const Work start = co_await spend(0);
  const std::vector<End> ends = homeEnds();
  for (const End& end : ends) {
    Bounder& home = *end.formulation->bounder;
    const auto slack = [&](double share) {
      return findings_.slackOf(end.output, end.sense, share);
    };
    const auto gap = [&] { return findings_.gapOf(end.output, end.sense); };

    const bool isSmall = std::ssize(home.system().variables) <= mostPolishedVariables;
    if (home.isLarge() || !std::isfinite(gap()) || gap() <= slack(0) ||
        !(end.isMeasure || isSmall)) {
      continue;
    }
    const Work spent = co_await spend(10);
    if (spent >= limit_ || (!end.isMeasure && spent - start >= polishBudget)) {
      continue;
    }
    const bool isCornered = co_await home.findCorner(end.own, end.sense, slack(0));
    findings_.takeBounds(end.output, home.bounds(end.own));
    takeReached(*end.formulation);
    if (isCornered) {
      continue;
    }
    co_await reach(end, slack(0));
    // A gauge serves a measure better than the coordinates that it came from.
    End best = end;
    for (Formulation& each : branch_.formulations_) {
      if (!branch_.isPlaced_ && !each.reaches && !each.isLifted && each.outputs[end.own] >= 0) {
        best.formulation = &each;
      }
    }
    if (gap() > slack(polishedEnd) && spent - start < polishBudget && !best.isLarge()) {
      co_await refine(best, slack(polishedEnd), firstBudget / 2);
    }
  }
}

} // namespace leeway
