#pragma once

#include <span>
#include <vector>

#include "core/contract/problem.hpp"
#include "core/linalg/simplex.hpp"
#include "core/numeric/jacobian.hpp"

namespace leeway {

/// A problem with each step replaced by a band around its tangent, which makes it a linear
/// program. The simplex method picks the best preconditioner for each bound, and `combine` turns
/// that into a proof. Every claim is about the solutions whose slots lie in the last ranges given
/// to `linearize` and to `limit`.
class Relaxation {
public:
  /// The program's rows are the variables, the problem's rows, and the `further` slots.
  Relaxation(const Problem& problem, std::span<const int> further);

  const Problem& problem() const { return problem_; }

  void linearize(std::span<const Interval> ranges);
  /// Sets the limits of the program's rows. It must follow each `linearize`.
  void limit(std::span<const Interval> ranges);
  void limit(int slot, Interval range);

  /// An upper bound of sense·slot, where sense is 1 or -1; -infinity if there is no solution.
  double highest(int slot, double sense);
  Interval range(int slot);

  /// After `highest`: how much a step's band added to it, and where the program's optimum lies.
  double blame(int slot) const;
  double optimum(int column) const;

  Work takeWork() { return std::exchange(work_, 0) + simplex_.takeWork(); }

private:
  /// All that `combine` reads of a step. A leaf has no slopes, and is its own argument.
  struct Link {
    int a = 0;
    int b = 0;
    Partials<double> slopes{0, 0};
    /// The remainder's middle, and its radius with an allowance for rounding.
    double middle = 0;
    double spread = 0;
  };

  /// Encloses factor·(slot − its centre) − Σ multiplier·0, each 0 being a row less its own value.
  Interval combine(int slot, double factor, std::span<const Simplex::Multiplier> multipliers);

  const Problem& problem_;
  Jacobian jacobian_;
  Simplex simplex_;
  /// Each slot's row in the program, or -1.
  std::vector<int> rowOf_;

  // By slot: slot − centre = slopes·(arguments − their centres) + a member of `remainders_`.
  std::vector<double> centres_;
  std::vector<Partials<double>> slopes_;
  std::vector<Interval> remainders_;
  /// The largest |slot − centre|.
  std::vector<double> radii_;
  std::vector<Link> links_;
  /// As a share of the sizes of all products in `combine`.
  double rounding_;
  double underflow_ = 0;

  // By row: its limits less its centre, and the sum of the remainders in it.
  std::vector<Interval> limits_;
  std::vector<Interval> rowRemainders_;

  /// By block of slots: whether any of their adjoints may not be 0.
  std::vector<char> isTouched_;
  std::vector<double> adjoints_;
  std::vector<double> costAdjoints_;
  std::vector<double> cost_;
  Work work_ = 0;
};

/// Narrows the ranges of `slots`, which ascend, in turn, each with the benefit of those before,
/// until the job has spent `limit`. False if there is no solution.
Task<bool> tighten(Relaxation& relaxation, std::span<const int> slots, std::span<Interval> ranges,
                   Work limit = INT64_MAX);

} // namespace leeway
