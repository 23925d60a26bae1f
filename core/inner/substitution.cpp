#include "core/inner/substitution.hpp"

#include <cmath>

#include "core/expr/patterns.hpp"
#include "core/lists/lists.hpp"
#include "core/system/substitution.hpp"

namespace leeway {
namespace {

/// One round of substitutions that do not touch each other, so that all can be made at once.
class SubstitutionRound {
public:
  SubstitutionRound(const RegionProblem& problem, Branches branches)
      : graph_(*problem.graph), problem_(problem), branches_(branches),
        substitution_(graph_, problem.variableCount()), dimensionsOf_(problem.variableCount()) {
    for (int variable = 0; variable < problem.variableCount(); ++variable) {
      // An unknown is chosen before the quantified variables, so it cannot follow them.
      if (problem.isQuantified[variable]) {
        substitution_.exclude(variable);
      } else if (problem.sideOf(variable) >= 0) {
        substitution_.keep(variable);
      }
    }
  }

  /// Returns whether anything was substituted.
  bool run(std::vector<RegionRow>& rows) {
    bool changed = false;
    for (int i = 0; i < static_cast<int>(rows.size()); ++i) {
      while (rows[i].saysZero() && unwrap(rows, i)) {
      }
      if (rows[i].range.exact) {
        const NodeId value = graph_.constant(rows[i].range.outer());
        if (const auto definition = substitution_.solve(rows[i].node, value)) {
          dimensionsOf_[definition->variable] = std::move(rows[i].dimensions);
          // All that remains of the row is that its formula is defined.
          rows[i] = {.node = definition->formula, .range = {}, .line = rows[i].line};
          changed = true;
        }
      }
    }
    for (RegionRow& row : rows) {
      squareLength(row);
      inheritDimensions(row);
      row.node = substitution_(row.node);
    }
    std::erase_if(rows, [this](const RegionRow& row) { return alwaysHolds(row); });
    return changed;
  }

private:
  /// An exact length is a polynomial equation, whose enclosures are cheaper and narrower.
  void squareLength(RegionRow& row) {
    const bool isLong = row.range.exact && row.range.outer().lo > 0;
    if (const auto square = isLong ? squareOfRoot({&graph_, row.node}) : std::nullopt) {
      row.node = square->id;
      row.range = Range::exactly(sqr(row.range.outer()));
    }
  }

  void inheritDimensions(RegionRow& row) {
    constexpr int enough = 8;
    for (const int variable : row.range.exact ? graph_.variablesOf(row.node) : std::vector<int>()) {

      if (std::ssize(row.dimensions) < enough) {
        appendAll(row.dimensions, dimensionsOf_[variable]);
      }
    }
  }

  bool alwaysHolds(const RegionRow& row) const {
    const std::optional<Interval> value = graph_.constantValue(row.node);
    return graph_.isTotal(row.node) &&
           row.range.inner().contains(value.value_or(Interval::entire()));
  }

  /// Replaces a row that says "zero" by a simpler one. Some forms are flat at their zeros.
  bool unwrap(std::vector<RegionRow>& rows, int index) {
    const Node node = graph_[rows[index].node];
    if (node.op == Op::Hypot) {
      rows.push_back({.node = node.b, .range = rows[index].range, .line = rows[index].line});
    } else if (node.op == Op::Atan2) {
      // An angle of zero: nothing across, something ahead.
      rows.push_back({.node = node.b, .range = {.lower = Interval(0)}, .line = rows[index].line});
      rows.push_back({.node = rows[index].node, .range = {}, .line = rows[index].line});
    } else if (node.op == Op::Div) {
      // A point on a line: the cross product is zero, which exact algebra can work on.
      rows.push_back({.node = rows[index].node, .range = {}, .line = rows[index].line});
    } else if (node.op == Op::Mul) {
      const std::optional<NodeId> factor = vanishingFactor(node);
      rows[index].node = factor.value_or(rows[index].node);
      return factor.has_value();
    } else if (node.op != Op::Abs && node.op != Op::Sqr && node.op != Op::Sqrt &&
               node.op != Op::Neg) {
      return false;
    }
    rows[index].node = node.a;
    return true;
  }

  std::optional<NodeId> vanishingFactor(Node product) const {
    if (isNonZeroConstant(graph_, product.a) || isNonZeroConstant(graph_, product.b)) {
      return isNonZeroConstant(graph_, product.a) ? product.b : product.a;
    }
    if (branches_ == Branches::All) {
      return {};
    }
    const double a = std::abs(valueAt(graph_, product.a, problem_.start));
    const double b = std::abs(valueAt(graph_, product.b, problem_.start));
    constexpr double muchSmaller = 1e-6;
    if (a < muchSmaller * b && graph_.isTotal(product.b)) {
      return product.a;
    }
    if (b < muchSmaller * a && graph_.isTotal(product.a)) {
      return product.b;
    }
    return {};
  }

  Graph& graph_;
  const RegionProblem& problem_;
  Branches branches_;
  Substitution substitution_;
  std::vector<std::vector<int>> dimensionsOf_;
};

} // namespace

Task<> substituteUnknowns(const RegionProblem& problem, Branches branches,
                          std::vector<RegionRow>& rows) {
  for (bool changed = true; changed;) {
    changed = SubstitutionRound(problem, branches).run(rows);
    co_await spend(300 * static_cast<Work>(rows.size()));
  }
}

} // namespace leeway
