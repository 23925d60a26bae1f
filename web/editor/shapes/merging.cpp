#include "web/editor/shapes/merging.hpp"

#include <algorithm>
#include <set>

#include "core/lists/lists.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/sketch/names.hpp"
#include "web/editor/shapes/writer.hpp"

namespace leeway {
namespace {

/// The same for two lines or relations that differ only in the order of two arguments. Empty for
/// any other statement.
std::string gistOf(const Line& line) {
  const Statement& statement = line.statement;
  if (statement.kind == StatementKind::Line) {
    const auto [a, b] = std::minmax(statement.terms[0].text, statement.terms[1].text);
    return "line " + a + " " + b;
  }
  std::optional<Application> applied = applicationOf(statement);
  if (statement.kind != StatementKind::Relation || !applied) {
    return {};
  }
  if (applied->arguments.size() == 2) {
    sortStably(applied->arguments);
  }
  return applied->text();
}

/// It names one point where it needs two.
bool collapses(const Application& applied) {
  const std::vector<std::string>& names = applied.arguments;
  const std::string_view takes = applied.form->takes;
  std::size_t at = 0;
  for (const char kind : takes) {
    if (kind == 'L' && names[at] == names[at + 1]) {
      return true;
    }
    at += kind == 'L' ? 2 : 1;
  }
  const std::size_t distinct = std::set(names.begin(), names.end()).size();
  // Two lines may share an end, and a point that is its own mirror image lies on the axis.
  return takes == "LL" ? distinct == 2 : takes != "PPL" && distinct < names.size();
}

/// `on(P, F)` where P is an end of the arc F.
bool isOnOwnArc(const Sketch& sketch, const Application& applied) {
  if (applied.form->name != "on" || applied.arguments.size() != 2) {
    return false;
  }
  const Statement& round = sketch.statement(sketch.declaration(applied.arguments[1]));
  return round.kind == StatementKind::Arc && (round.terms[0].text == applied.arguments[0] ||
                                              round.terms[1].text == applied.arguments[0]);
}

} // namespace

void mergePoints(Sketch& sketch, const std::string& from, const std::string& into) {
  Sketch merged = sketch;
  merged.remove(merged.declaration(from));
  const Renaming renaming{{from, into}};
  for (int line = 1; line <= merged.size(); ++line) {
    if (const std::string text = renamedText(merged.line(line), renaming);
        text != merged.line(line).text) {
      merged.replace(line, text);
    }
  }
  std::set<std::string> said;
  for (int line = 1; line <= merged.size(); ++line) {
    const Statement& statement = merged.statement(line);
    const std::vector<std::string> names = references(statement);
    if (!isIn(names, into)) {
      continue;
    }
    const std::optional<Application> applied = applicationOf(statement);
    const bool drawn =
        statement.kind == StatementKind::Line || statement.kind == StatementKind::Arc;
    const bool empty = drawn ? names.size() < statement.terms.size()
                             : applied && (collapses(*applied) || isOnOwnArc(merged, *applied));
    const std::string gist = gistOf(merged.line(line));
    if (empty && gist.empty()) {
      refuse(from + " and " + into + " cannot be one point: it would leave " +
             inQuotes(merged.line(line).code()) + ".");
    }
    if (empty || (!gist.empty() && !said.insert(gist).second)) {
      merged.remove(line--);
    }
  }
  sketch = std::move(merged);
}

} // namespace leeway
