#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/expr/rules.hpp"
#include "core/expr/tape.hpp"
#include "core/linalg/dense.hpp"
#include "core/linalg/sparse_rows.hpp"

namespace leeway {

/// The slopes of some slots of a tape by its variables. Column j is `variableSlots()[j]`, and the
/// first rows are those variables themselves.
class Jacobian {
public:
  Jacobian(const Tape& tape, std::span<const int> furtherSlots);

  const SparseRows& rows() const { return rows_; }
  int slotOf(int row) const { return cones_[coneStarts_[row]]; }
  /// How many steps one `compute` visits.
  int cost() const { return static_cast<int>(cones_.size()); }

  /// Chains the steps' slopes, which `slopesOf(slot)` gives, and calls `visit(slot, slope of the
  /// row by the slot)` for each slot that the row depends on. `adjoints` is all zeros, before and
  /// after.
  template <class T, class Slopes, class Visit>
  void chain(const Tape& tape, int row, std::vector<T>& adjoints, Slopes slopesOf,
             Visit visit) const {
    adjoints[slotOf(row)] = T(1);
    for (int i = coneStarts_[row]; i < coneStarts_[row + 1]; ++i) {
      const int slot = cones_[i];
      const T adjoint = std::exchange(adjoints[slot], T(0));
      visit(slot, adjoint);
      if (arity(tape[slot].op) > 0 && adjoint != T(0)) {
        passAdjoint(
            tape[slot], adjoint, [&] { return slopesOf(slot); }, adjoints.data());
      }
    }
  }

  /// Chains every row into `rows`, and calls `visit(row, slot, slope)` on the way.
  template <class Visit>
  void compute(const Tape& tape, std::span<const Partials<double>> slopes, Visit visit) {
    SparseRows::Entry* entry = rows_.entries.data();
    const auto slopesOf = [&](int slot) { return slopes[slot]; };
    for (int row = 0; row < rows_.size(); ++row) {
      chain(tape, row, adjoints_, slopesOf, [&](int slot, double slope) {
        visit(row, slot, slope);
        if (tape[slot].op == Op::Variable) {
          (entry++)->value = slope;
        }
      });
    }
  }

  void clearRow(int row);

private:
  SparseRows rows_;
  /// For each row, the slots that it depends on, last first.
  std::vector<int> cones_;
  std::vector<int> coneStarts_{0};
  std::vector<double> adjoints_;
};

/// A row for each of `nodes`, with its slopes at `point` by each of `variables`.
Matrix slopesBy(const Graph& graph, std::span<const NodeId> nodes, std::span<const int> variables,
                std::span<const double> point);

/// The slopes of each step at the point where `values` were evaluated. An infinite one becomes 0.
void slopesAt(const Tape& tape, std::span<const double> values, std::span<Partials<double>> slopes);

/// Leaves in `adjoints` the slope of slot `of` by each slot up to it, and gives those by the
/// variables in `gradient`.
void chainSlopes(const Tape& tape, std::span<const Partials<double>> slopes, int of, double factor,
                 std::vector<double>& adjoints, std::span<double> gradient);

} // namespace leeway
