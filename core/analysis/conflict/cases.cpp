#include "core/analysis/conflict/cases.hpp"

#include "core/analysis/conflict/any_solution.hpp"
#include "core/contract/consistency/propagation.hpp"
#include "core/lists/lists.hpp"
#include "core/system/affine.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

/// For a search that comes before more cases. Most pieces have a solution, which it finds at once.
constexpr Work glanceBudget = 100'000;
/// A search where no case is left may take one part in so many of the work that is.
constexpr Work leafShare = 4;
constexpr Work restatingCost = 150;

/// A system in normal form, with what propagation proves of it.
struct Case {
  AffineSystem normal;
  /// By node. None if there is no solution.
  Ranges ranges;

  int variableCount() const { return static_cast<int>(normal.system.variables.size()); }
};

Task<Case> caseOf(const System& system, VariableChange change) {
  Case made{inNormalForm(system, change)};
  const System& normal = made.normal.system;
  co_await spend(restatingCost * normal.graph.size());
  Ranges byNode = co_await propagated(normal, Branches::All);
  if (byNode.empty()) {
    co_return made;
  }
  std::vector<bool> isNonzero(byNode.size());
  for (NodeId id = normal.graph.size() - 1; id >= 0; --id) {
    isNonzero[id] = isNonzero[id] || !byNode[id].contains(0.0);
    if (normal.graph[id].op == Op::Abs && isNonzero[id]) {
      isNonzero[normal.graph[id].a] = true;
    }
  }
  for (const NodeId divisor : made.normal.divisors) {
    isNonzero[divisor] = true;
  }
  for (std::vector<NodeId>& zeros : made.normal.alternatives) {
    std::erase_if(zeros, [&](NodeId node) { return isNonzero[node]; });
    if (zeros.empty()) {
      co_return made;
    }
  }
  made.ranges = std::move(byNode);
  co_return made;
}

/// With `zeros` solved, and then every equation that has no alternative.
Task<Case> settledCase(const System& system, std::vector<Affine> zeros) {
  VariableChange change = solvingFor(static_cast<int>(system.variables.size()), zeros);
  Case settled = co_await caseOf(system, change);
  // Each round takes a variable away.
  for (int round = 0; round < settled.variableCount() && !settled.ranges.empty(); ++round) {
    std::vector<Affine> forced;
    for (const std::vector<NodeId>& nodes : settled.normal.alternatives) {
      if (nodes.size() == 1) {
        forced.push_back(settled.normal.forms.at(nodes[0]));
      }
    }
    if (forced.empty()) {
      break;
    }
    change = solvingFor(settled.variableCount(), forced);
    Case next = co_await caseOf(settled.normal.system, change);
    settled = std::move(next);
  }
  co_return settled;
}

/// The independent pieces, once the narrowest forms are the variables. The smallest come first.
std::vector<Part> piecesOf(const Case& settled, double size) {
  std::vector<NodeId> nodes;
  for (const auto& [node, form] : settled.normal.forms) {
    if (settled.ranges[node].isBounded()) {
      nodes.push_back(node);
    }
  }
  sortStably(nodes, [&](NodeId a, NodeId b) {
    return settled.ranges[a].width() < settled.ranges[b].width();
  });
  const std::vector<Affine> forms =
      mapped(nodes, [&](NodeId node) { return settled.normal.forms.at(node); });
  const VariableChange change = withBasis(settled.variableCount(), forms);
  std::vector<Part> pieces =
      splitIntoParts(inNormalForm(settled.normal.system, change).system, size);
  std::erase_if(pieces, [](const Part& piece) { return piece.system.rows.empty(); });
  sortStably(pieces, [](const Part& a, const Part& b) {
    return a.system.rows.size() < b.system.rows.size();
  });
  return pieces;
}

Task<bool> refutesPiece(const System& piece, double size, Work limit);

/// Whether the system has no solution at which all of `zeros` are zero.
Task<bool> refutes(const System& system, std::vector<Affine> zeros, double size, Work limit) {
  const Case settled = co_await settledCase(system, zeros);
  if (settled.ranges.empty()) {
    co_return true;
  }
  const std::vector<Part> pieces = piecesOf(settled, size);
  std::vector<const System*> open;
  for (const Part& piece : pieces) {
    const Work spent = co_await spend(2 * restatingCost * piece.system.graph.size());
    if (spent > limit) {
      co_return false;
    }
    const Decision glance = co_await searchForSolution(piece.system, size, spent + glanceBudget);
    if (glance.kind == Decision::Kind::NoSolution) {
      co_return true;
    }
    if (glance.kind == Decision::Kind::Unknown) {
      open.push_back(&piece.system);
    }
  }
  for (const System* piece : open) {
    const bool isRefuted = co_await refutesPiece(*piece, size, limit);
    if (isRefuted) {
      co_return true;
    }
  }
  co_return false;
}

Task<bool> refutesPiece(const System& piece, double size, Work limit) {
  const std::vector<Affine> none;
  const Case settled = co_await settledCase(piece, none);
  if (settled.ranges.empty()) {
    co_return true;
  }
  const AffineSystem& normal = settled.normal;
  if (normal.alternatives.empty()) {
    const Work spent = co_await spend(0);
    const Decision decision =
        co_await searchForSolution(normal.system, size, spent + (limit - spent) / leafShare);
    co_return decision.kind == Decision::Kind::NoSolution;
  }
  for (const NodeId node : normal.alternatives.front()) {
    const std::vector<Affine> zeros{normal.forms.at(node)};
    const bool isRefuted = co_await refutes(normal.system, zeros, size, limit);
    if (!isRefuted) {
      co_return false;
    }
  }
  co_return true;
}

} // namespace

Task<bool> everyCaseContradicts(const System& part, double size, Work limit) {
  return refutes(part, {}, size, limit);
}

} // namespace leeway
