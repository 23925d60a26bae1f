#pragma once

#include <span>

#include "core/expr/patterns.hpp"
#include "core/model/system.hpp"

// `System::meanings` is kept in the order of `keyOf`.

namespace leeway {

/// The node without its sign: an operation that ignores signs reads only that.

inline NodeId keyOf(const Graph& graph, const Meaning& meaning) {
  return unsignedNode(graph, meaning.node);
}

void addMeaning(System& system, const Meaning& meaning);

/// Notes what `value` is and returns it. Vectors in space, and constants, are passed over.
Expr noteMeaning(System& system, Meaning::Kind kind, Expr value, std::span<const Expr> u,
                 std::span<const Expr> v);

} // namespace leeway
