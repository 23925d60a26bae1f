#include "core/linalg/normal_equations.hpp"

#include <algorithm>
#include <numeric>

#include <Eigen/SparseCholesky>

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

using Symmetric = Eigen::SparseMatrix<double, Eigen::ColMajor, Eigen::Index>;

/// Visits each pair of a row's entries once.
template <class Visit> void forEachPair(const SparseRows& rows, int row, Visit visit) {
  const std::span<const SparseRows::Entry> entries = rows[row];
  for (std::size_t i = 0; i < entries.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      visit(entries[i], entries[j]);
    }
  }
}

/// Makes `matrix` the pattern of the upper triangle, with each column moved to its place in
/// `order`. Returns the index of each pair's element, in the order of `forEachPair`.
std::vector<int> layOutPairs(const SparseRows& rows, const std::vector<int>& order,
                             Symmetric& matrix) {
  struct Element {
    int row = 0;
    int pair = 0;
  };
  std::vector<int> ends(rows.columns + 1);
  for (int row = 0; row < rows.size(); ++row) {
    forEachPair(rows, row,
                [&](auto a, auto b) { ++ends[std::max(order[a.column], order[b.column]) + 1]; });
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Element> elements(ends.back());
  int pair = 0;
  for (int row = 0; row < rows.size(); ++row) {
    forEachPair(rows, row, [&](auto a, auto b) {
      const auto [first, last] = std::minmax(order[a.column], order[b.column]);
      elements[ends[last]++] = {first, pair++};
    });
  }

  std::vector<int> places(elements.size());
  std::vector<int> placeOfRow(rows.columns, -1);
  std::vector<int> present;
  matrix.resize(rows.columns, rows.columns);
  matrix.reserve(std::ssize(elements));
  int count = 0;
  for (int column = 0, start = 0; column < rows.columns; start = ends[column++]) {
    const std::span<const Element> own(elements.data() + start, elements.data() + ends[column]);
    present.clear();
    for (const Element& element : own) {
      if (placeOfRow[element.row] < count) {
        placeOfRow[element.row] = count;
        present.push_back(element.row);
      }
    }
    std::sort(present.begin(), present.end(), std::less<>());
    matrix.startVec(column);
    for (const int row : present) {
      matrix.insertBack(row, column) = 1;
      placeOfRow[row] = count++;
    }
    for (const Element& element : own) {
      places[element.pair] = placeOfRow[element.row];
    }
  }
  matrix.finalize();
  return places;
}

/// A factor fills in only between each column's first element and the diagonal.
bool fillsLittle(const Symmetric& upper) {
  Work envelope = 0;
  for (int column = 0; column < upper.cols(); ++column) {
    envelope += column + 1 - upper.innerIndexPtr()[upper.outerIndexPtr()[column]];
  }
  return envelope <= 2 * upper.nonZeros();
}

} // namespace

struct NormalEquations::Factors {
  /// The place of each variable in `matrix`.
  std::vector<int> order;
  Symmetric matrix;
  /// Eigen spares itself a copy of the matrix only for these very parameters.
  Eigen::SimplicialLDLT<Symmetric, Eigen::Upper, Eigen::NaturalOrdering<Eigen::Index>> cholesky;
  Eigen::VectorXd rightSide;
  Eigen::VectorXd solution;
  /// From `layOutPairs`.
  std::vector<int> places;
  /// Of the row at hand, with 0 for frozen variables.
  std::vector<double> slopes;
};

NormalEquations::NormalEquations(const SparseRows& pattern)
    : factors_(std::make_unique<Factors>()) {
  Factors& factors = *factors_;
  // People draw one piece after another, so their own order is often as good as any.
  factors.order = allIndices(pattern.columns);
  factors.places = layOutPairs(pattern, factors.order, factors.matrix);
  if (!fillsLittle(factors.matrix)) {
    Eigen::AMDOrdering<Eigen::Index>::PermutationType variableAt;
    Eigen::AMDOrdering<Eigen::Index>()(factors.matrix.selfadjointView<Eigen::Upper>(), variableAt);
    for (int place = 0; place < pattern.columns; ++place) {
      factors.order[variableAt.indices()[place]] = place;
    }
    factors.places = layOutPairs(pattern, factors.order, factors.matrix);
  }
  factors.cholesky.analyzePattern(factors.matrix);
}

NormalEquations::~NormalEquations() = default;

void NormalEquations::solve(const SparseRows& rows, std::span<const double> weights,
                            std::span<const double> residuals, const std::vector<bool>& frozen,
                            double damping, std::span<double> step) {
  Factors& factors = *factors_;
  factors.matrix.coeffs().setZero();
  factors.rightSide.setZero(rows.columns);
  double* const elements = factors.matrix.valuePtr();
  auto place = factors.places.begin();
  for (int row = 0; row < rows.size(); ++row) {
    const double weight = weights[row];
    const std::span<const SparseRows::Entry> entries = rows[row];
    if (!(weight > 0)) {
      place += std::ssize(entries) * (std::ssize(entries) + 1) / 2;
      continue;
    }
    factors.slopes.clear();
    for (const auto [column, value] : entries) {
      const double slope = factors.slopes.emplace_back(frozen[column] ? 0 : value);
      factors.rightSide[factors.order[column]] -= weight * slope * residuals[row];
      for (const double earlier : factors.slopes) {
        elements[*place++] += weight * slope * earlier;
      }
    }
  }
  for (int column = 0; column < rows.columns; ++column) {
    // The first rows are the variables themselves, so every column ends on the diagonal.
    elements[factors.matrix.outerIndexPtr()[column + 1] - 1] += damping;
  }
  factors.cholesky.factorize(factors.matrix);
  if (factors.cholesky.info() != Eigen::Success) {
    std::fill(step.begin(), step.end(), 0.0);
    return;
  }
  factors.solution = factors.cholesky.solve(factors.rightSide);
  for (int column = 0; column < rows.columns; ++column) {
    step[column] = factors.solution[factors.order[column]];
  }
}

Work NormalEquations::cost() const {
  const Work filled = factors_->cholesky.matrixL().nestedExpression().nonZeros();
  return 100 + std::ssize(factors_->places) + 2 * filled +
         filled * filled / (4 * factors_->matrix.cols());
}

} // namespace leeway
