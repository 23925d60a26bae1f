#include "core/analysis/search/normal_equations.hpp"

#include <Eigen/SparseCholesky>

namespace leeway {

struct NormalEquations::Factors {
  Eigen::SparseMatrix<double> matrix;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> cholesky;
  Eigen::VectorXd rightSide;
  /// Where each product of two entries of a row is added, in the order of `forEachPair`.
  std::vector<double*> places;
  std::vector<double*> diagonal;
};

namespace {

template <class Visit> void forEachPair(const SparseRows& rows, int row, Visit visit) {
  for (const SparseRows::Entry& a : rows[row]) {
    for (const SparseRows::Entry& b : rows[row]) {
      if (a.column >= b.column) {
        visit(a, b);
      }
    }
  }
}

} // namespace

NormalEquations::NormalEquations(const SparseRows& pattern)
    : factors_(std::make_unique<Factors>()) {
  std::vector<Eigen::Triplet<double>> triplets;
  for (int row = 0; row < pattern.size(); ++row) {
    forEachPair(pattern, row,
                [&](auto a, auto b) { triplets.emplace_back(a.column, b.column, 1); });
  }
  Eigen::SparseMatrix<double>& matrix = factors_->matrix;
  matrix.resize(pattern.columns, pattern.columns);
  matrix.setFromTriplets(triplets.begin(), triplets.end());
  for (const Eigen::Triplet<double>& triplet : triplets) {
    factors_->places.push_back(&matrix.coeffRef(triplet.row(), triplet.col()));
  }
  for (int column = 0; column < pattern.columns; ++column) {
    factors_->diagonal.push_back(&matrix.coeffRef(column, column));
  }
  factors_->cholesky.analyzePattern(matrix);
}

NormalEquations::~NormalEquations() = default;

void NormalEquations::solve(const SparseRows& rows, std::span<const double> weights,
                            std::span<const double> residuals, const std::vector<bool>& frozen,
                            double damping, std::span<double> step) {
  Factors& factors = *factors_;
  factors.matrix.coeffs().setZero();
  factors.rightSide.setZero(rows.columns);
  auto place = factors.places.begin();
  for (int row = 0; row < rows.size(); ++row) {
    const double weight = weights[row];
    forEachPair(rows, row, [&](auto a, auto b) {
      if (weight > 0 && !frozen[a.column] && !frozen[b.column]) {
        **place += weight * a.value * b.value;
      }
      ++place;
    });
    for (const auto [column, value] : rows[row]) {
      factors.rightSide[column] -=
          weight > 0 && !frozen[column] ? weight * value * residuals[row] : 0;
    }
  }
  for (double* entry : factors.diagonal) {
    *entry += damping;
  }
  factors.cholesky.factorize(factors.matrix);
  Eigen::Map<Eigen::VectorXd> result(step.data(), rows.columns);
  if (factors.cholesky.info() == Eigen::Success) {
    result = factors.cholesky.solve(factors.rightSide);
  } else {
    result.setZero();
  }
}

Work NormalEquations::cost() const {
  const Work filled = factors_->cholesky.matrixL().nestedExpression().nonZeros();
  return 100 + std::ssize(factors_->places) + 2 * filled +
         filled * filled / (4 * factors_->matrix.cols());
}

} // namespace leeway
