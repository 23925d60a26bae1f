#include "core/contract/consistency/activity.hpp"

#include "core/contract/consistency/row_evaluator.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

bool isActive(const Graph& graph, const Row& row, std::span<const Box> boxes) {
  RowEvaluator evaluator(graph, row.node);
  return boxes.empty() || anyOf(boxes, [&](const Box& box) {
           const Interval value = evaluator.evaluate(box);
           const bool isClear = (!row.range.lower || value.lo > row.range.lower->hi) &&
                                (!row.range.upper || value.hi < row.range.upper->lo);
           return !isClear || !evaluator.isDefined();
         });
}

} // namespace leeway
