#include "core/model/lower/declarations.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/lists/lists.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/text/limits.hpp"

namespace leeway {

namespace {

void collectPoint(Scope& scope, const Sketch& sketch, Symbol& symbol) {
  const Statement& statement = *symbol.statement;
  std::vector<Point>& points = scope.system.points;
  if (points.size() >= limits::points) {
    scope.fail(statement.nameSpan,
               fmt::format("There are too many points: the limit is {}. Split the model.",
                           limits::points));
  }
  if (!points.empty() &&
      sketch.statement(points[0].line).coordinates() != statement.coordinates()) {
    const Line& first = sketch.line(points[0].line);
    const Line& spatial = statement.coordinates() == 3 ? sketch.line(symbol.line) : first;
    scope.fail(statement.nameSpan,
               fmt::format("{} has {} coordinates, but {} (line {}) has {}. Give a z to every "
                           "point or to none.{}",
                           inQuotes(statement.name), statement.coordinates(),
                           inQuotes(points[0].name), points[0].line, first.statement.coordinates(),
                           decimalCommaHint(spatial.code())));
  }
  symbol.index = static_cast<int>(points.size());
  points.push_back({statement.name, {}, statement.near.empty(), symbol.line});
}

void collectName(Scope& scope, const Sketch& sketch, int line) {
  const Statement& statement = sketch.statement(line);
  scope.enter({sketch.line(line).text, line});
  const auto [entry, added] = scope.symbols.try_emplace(statement.name, Symbol{&statement, line});
  if (!added) {
    scope.fail(statement.nameSpan,
               fmt::format("The name {} is already declared on line {}. Rename one of the two.",
                           inQuotes(statement.name), entry->second.line));
  }
  if (statement.kind == StatementKind::Point) {
    collectPoint(scope, sketch, entry->second);
  }
}

/// A depth-first search with its own stack, since a chain of definitions may be of any length.
class LineOrder {
public:
  LineOrder(const Scope& scope, const Sketch& sketch)
      : scope_(scope), sketch_(sketch), states_(sketch.size() + 1, State::Unseen) {}

  std::vector<int> run() {
    for (int line = 1; line <= sketch_.size(); ++line) {
      open(line);
      while (!path_.empty()) {
        advance();
      }
    }
    return std::move(order_);
  }

private:
  enum class State : std::uint8_t { Unseen, Open, Placed };

  struct Visit {
    int line = 0;
    /// Its references that are still to follow, the first one last.
    std::vector<const Term*> pending;
  };

  void open(int line) {
    if (states_[line] == State::Unseen) {
      states_[line] = State::Open;
      std::vector<const Term*> pending;
      visitReferences(sketch_.statement(line), [&](const Term& term) { pending.push_back(&term); });
      std::reverse(pending.begin(), pending.end());
      path_.push_back({line, std::move(pending)});
    }
  }

  void advance() {
    Visit& visit = path_.back();
    if (visit.pending.empty()) {
      states_[visit.line] = State::Placed;
      order_.push_back(visit.line);
      path_.pop_back();
      return;
    }
    const Term& use = *visit.pending.back();
    visit.pending.pop_back();
    if (const auto found = scope_.symbols.find(use.text); found != scope_.symbols.end()) {
      if (states_[found->second.line] == State::Open) {
        refuseCircle(use, found->second.line);
      }
      open(found->second.line);
    }
  }

  [[noreturn]] void refuseCircle(const Term& use, int start) const {
    constexpr int longest = 6;
    const auto first = findIf(path_, [&](const Visit& visit) { return visit.line == start; });
    std::string chain;
    for (auto visit = first; visit != path_.end() && visit - first <= longest; ++visit) {
      chain += (visit - first < longest ? sketch_.statement(visit->line).name : "…") + " → ";
    }
    const int line = path_.back().line;
    throw errorAt(line, sketch_.line(line).text, use.at,
                  "The definition is circular: " + chain + use.text +
                      ". Declare one of them with 'var' or 'near', and state the rest as a "
                      "constraint.");
  }

  const Scope& scope_;
  const Sketch& sketch_;
  std::vector<State> states_;
  std::vector<Visit> path_;
  std::vector<int> order_;
};

} // namespace

std::vector<int> collectDeclarations(Scope& scope, const Sketch& sketch) {
  for (int line = 1; line <= sketch.size(); ++line) {
    if (sketch.statement(line).declares()) {
      collectName(scope, sketch, line);
    }
  }
  return LineOrder(scope, sketch).run();
}

} // namespace leeway
