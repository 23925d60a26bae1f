#pragma once

#include "core/analysis/branch/branch.hpp"

namespace leeway {

/// By this share, bounds may be wider than what is reached.
inline constexpr double promisedWidth = 0.02;

/// Brings an enclosed branch's bounds and reached ranges together, in rounds of growing budget.
class Refinement {
public:
  /// It stops once the job has spent `limit`.
  Refinement(Branch& branch, Work limit);

  const Branch& branch() const { return branch_; }

  /// Works once on each end that is not tight yet. Returns whether another round is worth while.
  Task<bool> runRound();
  /// Goes well beyond the promised tightness, where that is cheap.
  Task<> polish();
  bool isTight() const;

private:
  /// One end of one output, as one formulation numbers it.
  struct End {
    Formulation* formulation = nullptr;
    int own = 0;
    int output = 0;
    double sense = 1;

    bool isMeasure = false;

    bool isLarge() const { return formulation->bounder->isLarge(); }
    int index() const { return 2 * output + (sense > 0 ? 1 : 0); }
  };

  // The steps of a round.
  Task<> confineOpenEnds();
  Task<> guessCorners();
  Task<> reachLooseEnds();
  Task<> addInstances();
  Task<> addFormulations();
  Task<> liftDistances();
  Task<> separateMirrorImages();
  Task<> refineLooseEnds();

  /// Raises what is reached at an end, and stops within `slack` of its bound.
  Task<> reach(End end, double slack);
  Task<> refine(End end, double slack, Work budget);
  Task<> takeIfAdmitted(std::vector<double> point);
  void takeReached(const Formulation& formulation);

  /// Adds both ends of an output.
  void addEnds(Formulation& formulation, int own, int output, std::vector<End>& ends) const;
  /// Both ends of every output of the part that it bounds, measures first.
  std::vector<End> endsOf(Formulation& formulation) const;
  /// The same, each in the formulation that reaches it.
  std::vector<End> homeEnds() const;
  bool isLoose(int output, double sense) const;
  bool deservesWork(const End& end) const;
  double slackOf(const End& end) const;
  bool isPatientWith(const End& end) const;
  void giveUpHopelessEnds(const std::vector<Value>& before, Work left);

  /// What a step may spend now: at most the round's budget.
  Task<Work> allowance(Work budget);

  Branch& branch_;
  Findings& findings_;
  Work limit_;
  /// By `End::index`.
  std::vector<bool> isGivenUp_;
  /// On this branch in earlier rounds, and by the job when this round began.
  Work spent_ = 0;
  Work start_ = 0;
  int round_ = 0;
  Work budget_ = 0;
  bool isWorthMore_ = false;
  bool hasFailed_ = false;
};

} // namespace leeway
