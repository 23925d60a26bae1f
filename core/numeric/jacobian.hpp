#pragma once

#include <span>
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

  /// Chains the steps' `slopes`. Calls `visit(row, slot, slope of the row by the slot)` for each
  /// slot that a row depends on.
  template <class Visit>
  void compute(const Tape& tape, std::span<const Partials<double>> slopes, Visit visit) {
    SparseRows::Entry* entry = rows_.entries.data();
    for (int row = 0; row < rows_.size(); ++row) {
      adjoints_[slotOf(row)] = 1;
      for (int i = coneStarts_[row]; i < coneStarts_[row + 1]; ++i) {
        const int slot = cones_[i];
        const double adjoint = adjoints_[slot];
        adjoints_[slot] = 0;
        visit(row, slot, adjoint);
        if (tape[slot].op == Op::Variable) {
          (entry++)->value = adjoint;
        } else if (tape[slot].op != Op::Constant && adjoint != 0) {
          passAdjoint(tape[slot], adjoint, slopes[slot], adjoints_.data());
        }
      }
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
                 std::span<double> adjoints, std::span<double> gradient);

} // namespace leeway
