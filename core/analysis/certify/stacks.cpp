#include "core/analysis/certify/stacks.hpp"

#include "core/analysis/certify/exact_reading.hpp"
#include "core/linalg/simplex.hpp"
#include "core/lists/lists.hpp"
#include "core/system/part.hpp"

// A linear program suggests which dimensions are at an end in the worst case. Exact elimination
// then writes the measure as a sum of those, and the same sum of their ends bounds it.

namespace leeway {

namespace {

using symbolic::LinearEquations;
using symbolic::Sum;

/// The simplex method keeps a dense inverse.
constexpr std::size_t mostStackAtoms = 1000;

struct Dimension {
  Sum sum;
  Range range;
};

std::span<const Sum::Term> varyingTerms(const Sum& sum) {
  return std::span(sum.terms).subspan(sum.constant().is(0) ? 0 : 1);
}

std::vector<Dimension> dimensionsOf(const System& part, const ExactReading& reading) {
  std::vector<Dimension> dimensions;
  for (const auto& [node, range, line, row] : rowRefsOf(part)) {
    if (Sum sum = reading.sumOf(node); !sum.isNumber() && (range->lower || range->upper)) {
      dimensions.push_back({std::move(sum), *range});
    }
  }
  return dimensions;
}

/// The dimensions that hold sense·measure back.
Task<std::vector<int>> bindingDimensions(const std::vector<Dimension>& dimensions,
                                         const Sum& measure, double sense) {
  std::map<int, int> columns;
  for (const Dimension& dimension : dimensions) {
    for (const Sum::Term& term : varyingTerms(dimension.sum)) {
      columns.try_emplace(term.product, static_cast<int>(columns.size()));
    }
  }
  std::vector<int> binding;
  if (columns.empty() || columns.size() > mostStackAtoms) {
    co_return binding;
  }
  SparseRows rows{.columns = static_cast<int>(columns.size())};
  for (int column = 0; column < rows.columns; ++column) {
    rows.entries.push_back({column, 1});
    rows.endRow();
  }
  std::vector<Interval> limits(rows.columns, Interval::entire());
  for (const auto& [sum, range] : dimensions) {
    for (const auto& [atom, factor] : varyingTerms(sum)) {
      rows.entries.push_back({columns.at(atom), factor.mid()});
    }
    rows.endRow();
    limits.push_back(range.outer() - sum.constant().enclosure);
  }
  std::vector<double> cost(rows.columns);
  for (const auto& [atom, factor] : measure.terms) {
    if (columns.contains(atom)) {
      cost[columns.at(atom)] = sense * factor.mid();
    }
  }
  Simplex simplex;
  simplex.load(rows);
  simplex.limits = limits;
  simplex.maximize(cost);
  co_await spend(simplex.takeWork());
  for (const Simplex::Multiplier multiplier : simplex.multipliers()) {
    if (multiplier.row >= rows.columns) {
      binding.push_back(multiplier.row - rows.columns);
    }
  }
  co_return binding;
}

/// An end of the measure that the chosen dimensions allow. Product `first` + i names dimension i.
Exact endOfStack(const std::vector<Dimension>& dimensions, const std::vector<int>& chosen,
                 const Sum& measure, double sense, int first) {
  LinearEquations names(first - 1);
  for (const int i : chosen) {
    names.assumeZero(dimensions[i].sum - Sum::ofProduct(first + i));
  }
  const Sum stack = names.reduced(measure);
  Exact end = stack.constant().exact();
  for (const auto& [product, factor] : varyingTerms(stack)) {
    const double side = factor.exact().isAtLeastZero() ? sense : -sense;
    end = product >= first ? end + factor.exact() * dimensions[product - first].range.exactEnd(side)
                           : Exact();
  }
  return end;
}

/// Whether each dimension can be anywhere in its range, whatever the others are.
bool areIndependent(const System& part, const ExactReading& reading,
                    const std::vector<Dimension>& dimensions) {
  if (!reading.isAffine() || hasQuantified(part)) {
    return false;
  }
  LinearEquations earlier;
  return allOf(dimensions,
               [&](const Dimension& dimension) { return earlier.assumeZero(dimension.sum) > 0; });
}

} // namespace

Task<Verdict> judgeStack(const System& part, const Ranges& ranges, int output) {
  ExactReading reading(part, ranges);
  const std::vector<Equality> equalities = equalitiesOf(part);
  co_await reading.assume(equalities);
  const std::vector<Dimension> dimensions = dimensionsOf(part, reading);
  const Sum measure = reading.sumOf(part.outputs[output].node);
  const Range& spec = part.outputs[output].spec.value();
  Verdict verdict = Verdict::Proven;
  for (const int sense : {-1, 1}) {
    if (endOf(ranges[part.outputs[output].node], sense) <= endOf(spec.inner(), sense)) {
      continue;
    }
    const std::vector<int> binding = co_await bindingDimensions(dimensions, measure, sense);
    const Exact end = endOfStack(dimensions, binding, measure, sense, reading.lastProduct() + 1);
    const Exact margin = (spec.exactEnd(sense) - end) * Exact::ratio(sense);
    if (margin.isAtLeastZero()) {
      continue;
    }
    if (margin.isKnown() && areIndependent(part, reading, dimensions)) {
      co_return Verdict::Violated;
    }
    verdict = Verdict::Undecided;
  }
  co_return verdict;
}

} // namespace leeway
