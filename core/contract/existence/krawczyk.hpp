#pragma once

#include <optional>

#include "core/contract/consistency/row_evaluator.hpp"
#include "core/contract/contractor.hpp"
#include "core/contract/existence/krawczyk_operator.hpp"
#include "core/linalg/inverse.hpp"

namespace leeway {

/// Krawczyk's operator on a system's exact rows, as a contractor and as a proof of one solution. A
/// box may have further sides after the variables', which are left alone.
class Krawczyk : public Contractor, WorkTally {
public:
  /// `region` holds at most one solution, and that lies in `root`.
  struct Isolation {
    Box region;
    Box root;
    /// It is proven that there is one, with every row and every variable's range met.
    bool exists = false;
  };

  explicit Krawczyk(const System& system);

  /// Whether there are as many equations as variables that can move, or more. Otherwise this
  /// contractor does nothing.
  bool canIsolate() const { return equations_.size() >= moving_.size(); }

  Task<bool> contract(std::span<Interval> box) override;
  /// Looks for a region that holds `box` and passes the test. It may reach beyond the domain.
  Task<std::optional<Isolation>> isolate(Box box);

private:
  struct CheckedRow {
    RowEvaluator evaluator;
    Range range;
  };

  void inflate(Box& box, bool hasFloor) const;
  bool linearise(std::span<const Interval> box);
  Task<bool> apply(std::span<const Interval> box, Box& image);
  bool holdsOn(std::vector<CheckedRow>& rows, const Box& box);
  bool isSolution(const Box& root, bool zeroIsProven);

  std::vector<Range> ranges_;
  /// The variables that are neither exact nor quantified, and each variable's place among them.
  std::vector<int> moving_;
  std::vector<int> columns_;
  std::vector<CheckedRow> equations_;
  std::vector<CheckedRow> others_;

  Box centre_;
  Box offsets_;
  KrawczykOperator operator_;
  SparseRows middle_;
};

} // namespace leeway
