#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/job/task.hpp"
#include "core/linalg/sparse_rows.hpp"

namespace leeway {

/// Damped linear least squares on rows of one sparse pattern, which is analysed once. The first
/// rows must be the variables themselves.
class NormalEquations : public Pinned {
public:
  explicit NormalEquations(const SparseRows& pattern);
  ~NormalEquations();

  /// The step s that minimises Σ weight·(row·s + residual)² + damping·|s|², with s = 0 for frozen
  /// variables. The weights are the squares of the rows' factors.
  void solve(const SparseRows& rows, std::span<const double> weights,
             std::span<const double> residuals, const std::vector<bool>& frozen, double damping,
             std::span<double> step);
  /// Of the last `solve`.
  Work cost() const;

private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

} // namespace leeway
