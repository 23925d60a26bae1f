#include "core/system/blocks.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

using Adjacency = std::vector<std::vector<int>>;

/// Gives `row` a variable if some chain of exchanges can free one. `rowOf` is -1 for a free one.
void augment(const Adjacency& reads, int row, std::vector<int>& rowOf) {
  struct Claim {
    int row = 0;
    /// The earlier claim that wants this row's variable, and that variable.
    int by = -1;
    int variable = -1;
  };
  std::vector<Claim> claims{{row}};
  std::vector<bool> seen(rowOf.size());
  for (int next = 0; next < std::ssize(claims); ++next) {
    for (int variable : reads[claims[next].row]) {
      if (rowOf[variable] < 0) {
        for (int at = next; at >= 0; variable = claims[at].variable, at = claims[at].by) {
          rowOf[variable] = claims[at].row;
        }
        return;
      }
      if (!seen[variable]) {
        seen[variable] = true;
        claims.push_back({rowOf[variable], next, variable});
      }
    }
  }
}

/// Appends what `start` newly reaches, each after all that it reaches. Chains may be long, so this
/// keeps its own stack.
void appendReached(const Adjacency& next, int start, std::vector<bool>& seen,
                   std::vector<int>& order) {
  std::vector<std::pair<int, std::size_t>> path;
  const auto enter = [&](int vertex) {
    if (!seen[vertex]) {
      seen[vertex] = true;
      path.emplace_back(vertex, 0);
    }
  };
  for (enter(start); !path.empty();) {
    auto& [vertex, edge] = path.back();
    if (edge < next[vertex].size()) {
      enter(next[vertex][edge++]);
    } else {
      order.push_back(vertex);
      path.pop_back();
    }
  }
}

/// Kosaraju's method: each component comes after those that it needs.
Adjacency strongComponents(const Adjacency& needs, const std::vector<int>& vertices) {
  const Adjacency neededBy = inverted(needs, static_cast<int>(needs.size()));
  std::vector<bool> seen(needs.size());
  std::vector<int> order;
  for (const int vertex : vertices) {
    appendReached(neededBy, vertex, seen, order);
  }
  seen.assign(needs.size(), false);
  Adjacency components;
  for (auto vertex = order.rbegin(); vertex != order.rend(); ++vertex) {
    if (!seen[*vertex]) {
      appendReached(needs, *vertex, seen, components.emplace_back());
    }
  }
  return components;
}

} // namespace

std::vector<Block> blocksOf(const System& system) {
  const auto isGiven = [&](int v) {
    return system.variables[v].range.exact || system.variables[v].role == Role::Forall;
  };
  Adjacency reads;
  std::vector<int> rowOf(system.variables.size(), -1);
  for (const Row& row : system.rows) {
    std::erase_if(reads.emplace_back(system.graph.variablesOf(row.node)), isGiven);
    if (row.range.exact) {
      augment(reads, static_cast<int>(reads.size()) - 1, rowOf);
    }
  }
  std::vector<int> sought;
  Adjacency needs(rowOf.size());
  bool isMatched = true;
  for (int v = 0; v < std::ssize(rowOf); ++v) {
    if (!isGiven(v)) {
      sought.push_back(v);
      isMatched = isMatched && rowOf[v] >= 0;
      needs[v] = isMatched ? reads[rowOf[v]] : needs[v];
    }
  }
  std::vector<Block> blocks;
  std::vector<int> blockOf(rowOf.size());
  for (std::vector<int>& variables :
       isMatched && !sought.empty() ? strongComponents(needs, sought) : Adjacency{sought}) {
    sortUnique(variables);
    for (const int v : variables) {
      blockOf[v] = static_cast<int>(blocks.size());
    }
    blocks.push_back({std::move(variables), {}});
  }
  for (int row = 0; row < std::ssize(reads); ++row) {
    const auto last = highestOf(reads[row], [&](int v) { return blockOf[v]; });
    blocks[static_cast<int>(last)].rows.push_back(row);
  }
  return blocks;
}

} // namespace leeway
