#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "core/analysis/branch/findings.hpp"
#include "core/analysis/branch/warm_start.hpp"
#include "core/numeric/instances.hpp"
#include "core/system/part.hpp"

// analysis/branch bounds the drawn branch of one part, and brings the bounds near to what is
// reached.
//
//   branch       writes the part in one or more ways, and gathers what they prove in `findings`
//   formulation  those ways: placed, in coordinates after `simplify`, held still by a gauge, or
//                lifted. Each has a Bounder, from analysis/bounds
//   warm_start   what the next solve may take over
//   refinement   which steps are taken, on which ends, and with what budget

namespace leeway {

/// The bounds and the reached ranges of one part, whose drawn values are the nominal.
class Branch : public Pinned {
public:
  explicit Branch(Part part);

  const Part& part() const { return part_; }
  /// The part without `forall` rows. Its outputs are the part's, then its rows that are not exact.
  const System& relaxed() const { return instances_.relaxed(); }
  /// By the outputs of `relaxed`.
  const std::vector<Value>& values() const { return findings_.values(); }
  /// The values of those outputs where a measure is lowest or highest.
  const Configuration& extreme(int measure, double sense) const {
    return findings_.extreme(measure, sense);
  }
  bool isDefined(int output) const;
  /// The lines that are not proven to stay clear of their ranges' ends.
  std::vector<int> activeLines() const;

  /// Proves that a solution lies at the nominal, as `secureNominal` does for any part. A placed
  /// sketch seldom has a row left to prove anything of. `enclose` does this if it has not been
  /// done.
  Task<Existence> secure();
  /// After `secure`: the statements whose lines the tolerances can shrink to nothing.
  const std::vector<int>& vanishingLines() const { return vanishingLines_; }
  /// After `secure`: a better count than the part's slopes give, where it has a double root.
  const std::optional<Freedoms>& freedoms() const { return freedoms_; }

  /// Before `secure`, for a part whose drawn values are the warm start's. There is then nothing
  /// to enclose or to refine.
  void resume(std::shared_ptr<const WarmStart> warmStart);
  /// Null unless it was resumed.
  const std::shared_ptr<const WarmStart>& resumed() const { return resumed_; }
  /// After `enclose`.
  WarmStart warmStart() const;

  /// Takes over the bounds that are known by the outputs of the whole system.
  void inherit(std::span<const Value> whole);
  /// The first bounds. False if the nominal is proven to be near no solution.
  Task<bool> enclose();
  /// After `enclose`: the pieces into which a large part falls without its inactive lines, or none.
  /// No solution of the branch reaches such a line's ends, so the branch is the same without it.
  std::vector<Part> loosePieces() const;

private:
  friend class Refinement;

  /// Where an output is bounded and reached.
  struct Home {
    int formulation = 0;
    int output = 0;
  };

  Task<Existence> proveExistence();
  Task<Existence> adopt(PlacedSystem placement);
  void moveNominal(const Configuration& outputs);
  Task<bool> enclose(Formulation& formulation);
  /// Makes the first formulation anew, for a part that is not placed.
  Task<bool> rebuildInCoordinates();
  /// For a placed part, whose formulas may do worse where they leave rows. Only once.
  Task<> addCoordinates();
  Task<> addGauge(std::optional<Gauge> gauge);
  Task<> addGaugeOfWhole();
  /// `wanted` is by the outputs of the part.
  Task<> addLifted(std::vector<bool> wanted);

  Part part_;
  Instances instances_;
  Findings findings_;
  /// Those that reach come first.
  std::deque<Formulation> formulations_;
  /// By the outputs of `relaxed`.
  std::vector<Home> homes_;
  /// The part's outputs, measures first.
  std::vector<int> order_;
  std::shared_ptr<const WarmStart> resumed_;
  /// As `WarmStart::formulas`.
  std::optional<System> formulas_;
  std::optional<Existence> existence_;
  bool isPlaced_ = false;
  bool hasCoordinates_ = false;
  std::vector<int> vanishingLines_;
  std::optional<Freedoms> freedoms_;
};

} // namespace leeway
