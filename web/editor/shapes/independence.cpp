#include "web/editor/shapes/independence.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include "core/expr/tape.hpp"
#include "core/lists/lists.hpp"
#include "core/model/lower/lower.hpp"
#include "core/numeric/jacobian.hpp"

namespace leeway {
namespace {

/// The sine of the least angle between a new gradient and the earlier ones. A flatter crossing
/// would magnify tolerances more than tenfold.
constexpr double leastNovelty = 0.1;
/// Of the largest coordinate. Drawn positions have six digits.
constexpr double drawnSlack = 1e-4;

using Gradient = std::vector<double>;

double innerProduct(const Gradient& a, const Gradient& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Gram-Schmidt on the gradients of rows, by the unknowns of some lines.
class FreedomCounter {
public:
  FreedomCounter(const System& system, const std::vector<double>& drawn, double slack,
                 const Candidates& group)
      : system_(system), drawn_(drawn), slack_(slack) {
    for (int i = 0; i < static_cast<int>(system.variables.size()); ++i) {
      const Variable& variable = system.variables[i];
      if (variable.isUnknown() && group.first <= variable.line && variable.line <= group.last) {
        columns_.emplace(i, columns_.size());
      }
    }
  }

  /// Takes all of a statement's rows, or none.
  bool take(const std::vector<const Row*>& rows) {
    const std::size_t before = basis_.size();
    const bool good = allOf(rows, [&](const Row* row) { return takeRow(*row); });
    basis_.resize(good ? basis_.size() : before);
    return good;
  }

private:
  bool takeRow(const Row& row) {
    const std::vector<int> read = system_.graph.variablesOf(row.node);
    const Matrix slopes = slopesBy(system_.graph, {&row.node, 1}, read, drawn_);
    Gradient gradient(columns_.size());
    double steepness = 0;
    for (int k = 0; k < slopes.columns(); ++k) {
      steepness += std::abs(slopes(0, k));
      if (const auto column = columns_.find(read[k]); column != columns_.end()) {
        gradient[column->second] = slopes(0, k);
      }
    }
    const Interval range = row.range.outer();
    const double value = valueAt(system_.graph, row.node, drawn_);
    if (!(range.lo - slack_ * steepness <= value && value <= range.hi + slack_ * steepness)) {
      return false;
    }
    return !row.range.twoSided() || takeDirection(std::move(gradient), steepness);
  }

  bool takeDirection(Gradient gradient, double steepness) {
    const double whole = std::sqrt(innerProduct(gradient, gradient));
    for (const Gradient& earlier : basis_) {
      const double share = innerProduct(gradient, earlier);
      for (std::size_t i = 0; i < gradient.size(); ++i) {
        gradient[i] -= share * earlier[i];
      }
    }
    const double rest = std::sqrt(innerProduct(gradient, gradient));
    if (!(rest > leastNovelty * whole && whole > drawnSlack * steepness)) {
      return false;
    }
    for (double& part : gradient) {
      part /= rest;
    }
    basis_.push_back(std::move(gradient));
    return true;
  }

  const System& system_;
  const std::vector<double>& drawn_;
  double slack_;
  std::map<int, std::size_t> columns_;
  /// Orthonormal.
  std::vector<Gradient> basis_;
};

} // namespace

void appendIndependent(Sketch& sketch, const std::vector<Candidates>& groups) {
  Sketch trial = sketch;
  int line = trial.size();
  for (const Candidates& group : groups) {
    for (const std::string& statement : group.statements) {
      trial.append(statement);
    }
  }
  const System system = lower(trial);
  const std::vector<double> drawn = drawnValues(system);
  double largest = 0;
  for (const Variable& variable : system.variables) {
    largest = std::max(largest, variable.role == Role::Coordinate ? std::abs(variable.drawn) : 0);
  }
  std::vector<std::vector<const Row*>> rowsOn(trial.size() + 1);
  for (const Row& row : system.rows) {
    rowsOn[row.line].push_back(&row);
  }
  for (const Candidates& group : groups) {
    FreedomCounter counter(system, drawn, drawnSlack * largest, group);
    // An arc brings an equation of its own.
    for (int declared = group.first; declared <= group.last; ++declared) {
      counter.take(rowsOn[declared]);
    }
    for (const std::string& statement : group.statements) {
      if (counter.take(rowsOn[++line])) {
        sketch.append(statement);
      }
    }
  }
}

} // namespace leeway
