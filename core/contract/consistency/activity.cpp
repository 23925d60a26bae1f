#include "core/contract/consistency/activity.hpp"

#include "core/contract/consistency/row_evaluator.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

bool isActive(const Graph& graph, const Row& row, std::span<const Box> boxes) {
  RowEvaluator evaluator(graph, row.node);
  return boxes.empty() || anyOf(boxes, [&](const Box& box) {
           return !row.range.isClear(evaluator.evaluate(box)) || !evaluator.isDefined();
         });
}

} // namespace leeway
