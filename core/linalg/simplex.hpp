#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/interval/interval.hpp"
#include "core/job/task.hpp"
#include "core/linalg/sparse_rows.hpp"

namespace leeway {

/// Maximises cost·x subject to limits on each row·x, by the dual simplex method with a dense
/// inverse. It works in floating point and only suggests multipliers; any are safe to use. It
/// keeps its basis between calls, and every basis is a valid start, so a new cost or new limits
/// take few pivots.
class Simplex : public WorkTally {
public:
  struct Multiplier {
    int row = 0;
    double value = 0;
  };

  /// One for each row.
  std::vector<Interval> limits;

  /// The first rows must be the variables themselves. `rows` must stay as it is until the next
  /// call.
  void load(const SparseRows& rows);

  /// False if the limits seem to leave no point. The multipliers are usable even so.
  bool maximize(std::span<const double> cost);

  /// cost ≈ Σ value·row
  std::span<const Multiplier> multipliers() const { return multipliers_; }
  /// After a failure: Σ value·row ≈ 0, though the limits do not let it be.
  std::span<const Multiplier> contradiction() const { return contradiction_; }
  /// The best vertex. Directions that the cost ignores stay near 0.
  const std::vector<double>& point() const { return point_; }

private:
  struct Move {
    double price = 0;
    double strength = 0;
    int place = 0;
  };

  /// How a variable moves with each row of the basis.
  std::span<double> inverseRow(int variable) {
    return std::span(inverse_).subspan(point_.size() * variable, point_.size());
  }
  /// Adds factor times that to `sum`.
  void addInverseRow(std::span<double> sum, double factor, int variable);
  void refactor();
  /// Sets `shares_` to the row's coefficients over the basis.
  void express(int row);
  void exchange(int place, int row);
  void price(std::span<const double> cost);
  void placePoint();
  void moveLevel(int place, double level);
  /// An infinite limit stands in as one far away.
  Interval finiteLimits(int row) const;
  /// The row that is furthest outside its limits and how far it must move, or -1.
  std::pair<int, double> mostViolated();
  bool enforce(int row, double change);
  std::vector<Multiplier> nonzero(const std::vector<double>& values) const;

  const SparseRows* rows_ = nullptr;
  int n_ = 0;
  std::vector<double> norms_;
  /// For each place of the basis: its row, and that row's value and multiplier.
  std::vector<int> basis_;
  /// The place of each variable's own row, or -1. With one, its row of the inverse is a unit
  /// vector.
  std::vector<int> ownPlaces_;
  /// The variables without such a place.
  std::vector<int> dependents_;
  std::vector<double> levels_;
  std::vector<double> prices_;
  /// Only the rows of `dependents_` are kept.
  std::vector<double> inverse_;
  /// Rows that are in the basis, or that this call has given up on.
  std::vector<bool> passedOver_;
  std::vector<double> shares_;
  std::vector<Move> moves_;
  std::vector<double> point_;
  std::vector<Multiplier> multipliers_;
  std::vector<Multiplier> contradiction_;
  double far_ = 0;
  int pivots_ = 0;
};

} // namespace leeway
