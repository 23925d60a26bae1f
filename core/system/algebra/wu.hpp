#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/expr/graph.hpp"
#include "core/job/task.hpp"

// Wu Wen-tsün, "On the decision problem and the mechanization of theorem-proving in elementary
// geometry", 1978. Dividing a goal g by a hypothesis h gives  Iᵏ·g = q·h + r,  where the initial I
// is the leading coefficient of h in one atom. If the remainder r divides away in turn, g is zero
// wherever the hypotheses are and no initial is. So a rectangle's fourth right angle follows from
// the other three, in all but degenerate figures.

namespace leeway::symbolic {

/// Where `node` is defined, this is zero just if it equals `value`. Lengths are squared in it.
NodeId polynomialGap(Graph& graph, NodeId node, Interval value);

/// The initials of such a proof, if it finds one. They are clear of zero at `point`, in a drawing
/// of this `size`.
Task<std::optional<std::vector<NodeId>>> proveByDivision(Graph& graph, NodeId goal,
                                                         std::span<const NodeId> hypotheses,
                                                         std::span<const double> point,
                                                         double size);

} // namespace leeway::symbolic
