#pragma once

#include "core/inner/negation/negation.hpp"
#include "core/inner/paving.hpp"

// ICAb3, ICAb4 and ICAb5: F. Benhamou, F. Goualard, É. Languénou and M. Christie, "Universally
// Quantified Interval Constraint Solving: An Application to Camera Control".
//
// The question is where c(x, t) holds for all t in T. A contractor loses no solution, so:
//
//   1. What it removes from X for c at one t fails at that t, and is outside.
//   2. What it removes from X × T for "not c" meets c. Outside the shadow X' that is left, c holds
//      at every t, so X less X' is inner. Within X', only the instants T' that are left can fail.
//   3. X' is halved, and each half goes on with T'.
//
// That is ICAb3. For several constraints, ICAb4 hands each inner part on to the next constraint,
// and keeps the rest with the first. ICAb5 gives each constraint its own T, as every `Bound` here
// has. ICA3 and ICA4 are the same with hull consistency for box consistency. paver.cpp cuts off the
// inner parts and does the halving.

namespace leeway {

class Icab : public Negation {
public:
  Icab(const RegionProblem& problem, const PaveOptions& options)
      : Negation(problem, mostChainedPieces), byBox_(options.algorithm == PaveAlgorithm::Icab4),
        strategy_(options.strategy) {}

private:
  static constexpr int mostChainedPieces = 256;

  Verdict examine() override;
  bool contract(Interval range) override;
  bool survivesPreParse();

  bool byBox_;
  PaveStrategy strategy_;
};

} // namespace leeway
