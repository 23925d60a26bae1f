#pragma once

#include <memory>
#include <span>

#include "core/job/task.hpp"
#include "core/linalg/sparse_rows.hpp"

namespace leeway {

/// The pseudo-inverse of a matrix of any shape and rank, a row at a time.
class PseudoInverse : public Pinned {
public:
  virtual ~PseudoInverse() = default;

  /// The multiple of each of the matrix's rows that isolates `column`. All are finite.
  virtual std::span<const double> row(int column) = 0;

  Work setUpCost = 0;
  Work rowCost = 0;
};

/// V diag(1/w) Uᵀ, with 0 for 1/w where w is negligible.
std::unique_ptr<PseudoInverse> invertBySvd(const SparseRows& matrix);
/// Aᵀ(AAᵀ + εI)⁻¹ by a sparse factorisation, which tends to the same as ε vanishes.
std::unique_ptr<PseudoInverse> invertSparsely(const SparseRows& matrix);
/// For a square matrix, by elimination. Zeros if it is singular.
std::unique_ptr<PseudoInverse> invertSquare(const SparseRows& matrix);

} // namespace leeway
