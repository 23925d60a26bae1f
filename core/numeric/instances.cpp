#include "core/numeric/instances.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/expr/rewriter.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Enough to follow dozens of humps to the last digits.
constexpr int mostCuts = 200;
/// The first copies lie on a grid of about this many instants.
constexpr double mostGridCopies = 32;

/// The doubles that a quantified variable surely takes. An inexact single value has none.
Interval sureRange(const Variable& variable) {
  const Interval inner = variable.range.inner();
  return inner.isEmpty() ? Interval(variable.drawn) : inner;
}

} // namespace

Instances::Instances(System part, double size) : relaxed_(std::move(part)), size_(size) {
  if (!hasQuantified(relaxed_)) {
    return;
  }
  const std::vector<Row> rows = std::exchange(relaxed_.rows, {});
  for (const Row& row : rows) {
    const std::vector<int> variables = quantifiedIn(relaxed_, row.node);
    if (variables.empty()) {
      relaxed_.rows.push_back(row);
      continue;
    }
    const std::vector<Interval> ranges =
        mapped(variables, [&](int v) { return sureRange(relaxed_.variables[v]); });
    quantified_.push_back({row, Peak(Tape(relaxed_.graph, row.node), variables), ranges});
    addGrid(quantified_.back());
  }
}

void Instances::addGrid(const Quantified& quantified) {
  const std::vector<int>& variables = quantified.worst.variables();
  const std::size_t count = variables.size();
  const int perAxis = count == 1 ? 25 : (count == 2 ? 5 : (count == 3 ? 3 : 2));
  const int copies = static_cast<int>(std::min(mostGridCopies, std::pow(perAxis, count)));
  std::vector<double> instant(count);
  for (int copy = 0; copy < copies; ++copy) {
    int digits = copy;
    for (std::size_t i = 0; i < count; ++i, digits /= perAxis) {
      const Interval range = quantified.ranges[i];
      const double along = static_cast<double>(digits % perAxis) / (perAxis - 1);
      instant[i] = range.isBounded() ? range.lo * (1 - along) + range.hi * along
                                     : relaxed_.variables[variables[i]].drawn;
    }
    addCopy(quantified, instant);
  }
}

void Instances::addCopy(const Quantified& quantified, std::span<const double> instant) {
  Graph& graph = relaxed_.graph;
  Rewriter rewrite(graph);
  for (std::size_t i = 0; i < instant.size(); ++i) {
    const int v = quantified.worst.variables()[i];
    const Range& range = relaxed_.variables[v].range;
    const Interval inner = range.inner();
    rewrite.replaceVariable(v, inner.isEmpty()
                                   ? graph.constant(range.outer())
                                   : graph.constant(std::clamp(instant[i], inner.lo, inner.hi)));
  }
  Row copy = quantified.row;
  copy.node = rewrite(copy.node);
  copy.guide = noNode;
  copy.turn.reset();
  // The copy reads a moving point at one instant, which no entry of `points` describes.
  copy.shape.rigid = false;
  if (!copy.range.exact) {
    copy.range.nominal.reset();
  }
  relaxed_.rows.push_back(copy);
}

Task<bool> Instances::admit(std::span<const double> point) {
  const std::size_t copies = relaxed_.rows.size();
  for (Quantified& quantified : quantified_) {
    for (int sense = 1; sense >= -1; sense -= 2) {
      const double end = (quantified.row.range.outer() * sense).hi;
      const double limit = end + 1e-10 * std::max(size_, std::abs(end));
      if (std::isfinite(end) &&
          quantified.worst.passes(point, quantified.ranges, sense, limit, mostCuts)) {
        addCopy(quantified, quantified.worst.place());
      }
      co_await spend(quantified.worst.takeWork());
    }
  }
  co_return relaxed_.rows.size() == copies;
}

} // namespace leeway
