#pragma once

#include <span>
#include <vector>

#include "core/contract/existence/krawczyk_operator.hpp"
#include "core/inner/unknowns/centred_form.hpp"
#include "core/inner/unknowns/policy.hpp"

// Proof that a group's unknowns exist at every point x of a box.
//
// They are sought as y = w + L (x - c) + e. Here c is the middle of the box, w a numerical solution
// there, and L the policy. The correction e is zero but for one unknown per equation. With F for
// the equations, J for their Jacobian by e and any matrix C, Krawczyk's test
//
//     -C F(x, e = 0) + (I - C J) E  lies strictly inside  E,  for all x at once,
//
// shows that e - C F maps E into itself and that C is regular. By Brouwer's theorem F then has a
// zero in E for each x. The other rows are checked for all x and all e in E.

namespace leeway {

class ExistenceProof : WorkTally {
public:
  explicit ExistenceProof(const RegionProblem& problem);

  /// `search` has just found `witness` for the middle of the bounded `box`.
  Task<bool> attempt(const WitnessSearch& search, std::span<const double> witness,
                     std::span<const Interval> box);
  /// After a failure: the side whose halving would help most.
  int sideToSplit() const { return sideToSplit_; }

private:
  void placeUnknowns();
  bool encloseResiduals();
  bool mapCorrections();
  bool findCorrections();
  bool holdsOn(const RegionRow& row);
  bool holdsAtAllInstants(const RegionRow& row);
  int instantToSplit(const RegionRow& row, bool continuous);
  int checkOthers();
  /// The form's parameters are the sides, then the corrections as one, then the instants.
  int correctionParameter() const { return problem_.dimension(); }
  int instantParameter(int i) const { return problem_.dimension() + 1 + i; }

  const RegionProblem& problem_;
  const WitnessSearch* search_ = nullptr;
  std::span<const double> witness_;
  Policy policy_;
  CentredForm form_;
  /// The instances that are solved for: the exact ones, and narrow ones held to their course.
  std::vector<int> equations_;
  std::vector<Interval> newtonSteps_;
  std::vector<Interval> corrections_;
  std::vector<Interval> images_;
  std::vector<int> equationOfUnknown_;
  KrawczykOperator operator_;
  std::vector<Interval> adjoints_;
  std::vector<Interval> instants_;
  int sideToSplit_ = 0;
};

} // namespace leeway
