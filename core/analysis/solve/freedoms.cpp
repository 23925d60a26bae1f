#include "core/analysis/solve/freedoms.hpp"

#include "core/linalg/rank.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/residuals.hpp"

namespace leeway {

namespace {

/// A range for a coordinate that spans this share of the drawing holds nothing in place.
constexpr double leastSearchShare = 0.2;

/// Whether the row only says where to look, as `var x in [0, 9]` does.
bool isSearchRange(const System& part, const Row& row, double size) {
  const Node& node = part.graph[row.node];
  return node.op == Op::Variable && part.variables[node.a].role == Role::Coordinate &&
         !row.range.nominal && row.range.outer().width() > leastSearchShare * size;
}

} // namespace

bool holdsInPlace(const System& part, const Row& row, double size) {
  return row.range.twoSided() && !isSearchRange(part, row, size);
}

Task<Freedoms> countFreedoms(const System& part, double size) {
  const Residuals residuals(part, size, drawnValues(part));

  Freedoms freedoms{countIf(part.variables, std::mem_fn(&Variable::isUnknown)),
                    std::vector<bool>(part.rows.size())};
  RankCounter twoSided(residuals.slopes());
  RankCounter exact(residuals.slopes());
  for (int i = 0; i < std::ssize(part.rows); ++i) {
    const std::span<const SparseRows::Entry> slopes =
        residuals.slopes()[residuals.variableCount() + i];
    if (part.rows[i].range.exact) {
      freedoms.redundant[i] = !exact.add(slopes);
    }

    if (holdsInPlace(part, part.rows[i], size) && twoSided.add(byUnknowns(part, slopes))) {
      --freedoms.count;
    }
    co_await spend(40 + twoSided.takeWork() + exact.takeWork());
  }
  co_return freedoms;
}

} // namespace leeway
