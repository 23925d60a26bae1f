#include "core/linalg/inverse.hpp"

#include <Eigen/SVD>
#include <Eigen/SparseCholesky>

#include "core/linalg/dense.hpp"
#include "core/linalg/eigen_sparse.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

std::span<const double> finiteValues(std::span<double> values) {
  std::replace_if(
      values.begin(), values.end(), [](double x) { return !std::isfinite(x); }, 0.0);
  return values;
}

class DenseInverse : public PseudoInverse {
public:
  DenseInverse(Matrix inverse, Work costPerCube) : inverse_(std::move(inverse)) {
    const Work size = std::max(inverse_.rows(), inverse_.columns());
    setUpCost = costPerCube * size * size * size / 8 + 100;
    rowCost = inverse_.columns();
    finiteValues({inverse_.data(), static_cast<std::size_t>(inverse_.rows() * rowCost)});
  }

  std::span<const double> row(int column) override { return inverse_[column]; }

private:
  Matrix inverse_;
};

class SparseInverse : public PseudoInverse {
public:
  explicit SparseInverse(const SparseRows& matrix) : matrix_(toEigen(matrix)) {
    const Eigen::SparseMatrix<double> gram = matrix_ * matrix_.transpose();
    factors_.setShift(
        1e-13 * highestOf(allIndices(matrix.size()), [&](int i) { return gram.coeff(i, i); }));
    factors_.compute(gram);
    rowCost = matrix.size() + 1;
    if (factors_.info() == Eigen::Success) {
      rowCost += factors_.matrixL().nestedExpression().nonZeros();
    }
    setUpCost = 40 * rowCost + 1000;
  }

  std::span<const double> row(int column) override {
    const Eigen::VectorXd right = matrix_.col(column);
    if (factors_.info() == Eigen::Success) {
      row_ = factors_.solve(right);
    } else {
      row_ = right;
    }
    return finiteValues({row_.data(), static_cast<std::size_t>(row_.size())});
  }

private:
  Eigen::SparseMatrix<double> matrix_;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors_;
  Eigen::VectorXd row_;
};

} // namespace

std::unique_ptr<PseudoInverse> invertBySvd(const SparseRows& matrix) {
  // Padded with zeros to a square, which changes no singular vector that matters.
  const int size = std::max({matrix.size(), matrix.columns, 1});
  Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(size, size);
  for (int row = 0; row < matrix.size(); ++row) {
    for (const auto [column, value] : matrix[row]) {
      dense(row, column) = value;
    }
  }
  const Eigen::JacobiSVD<Eigen::MatrixXd, Eigen::NoQRPreconditioner> svd(
      dense, Eigen::ComputeFullU | Eigen::ComputeFullV);
  Matrix inverse(matrix.columns, matrix.size());
  const Eigen::Index rank = svd.info() == Eigen::Success ? svd.rank() : 0;
  for (int k = 0; k < rank; ++k) {
    for (int i = 0; i < matrix.size(); ++i) {
      for (int j = 0; j < matrix.columns; ++j) {
        inverse(j, i) += svd.matrixV()(j, k) * (svd.matrixU()(i, k) / svd.singularValues()[k]);
      }
    }
  }
  return std::make_unique<DenseInverse>(std::move(inverse), 60);
}

std::unique_ptr<PseudoInverse> invertSparsely(const SparseRows& matrix) {
  return std::make_unique<SparseInverse>(matrix);
}

std::unique_ptr<PseudoInverse> invertSquare(const SparseRows& matrix) {
  return std::make_unique<DenseInverse>(
      inverseOf(Matrix(matrix)).value_or(Matrix(matrix.size(), matrix.size())), 2);
}

} // namespace leeway
