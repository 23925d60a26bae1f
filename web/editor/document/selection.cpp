#include "web/editor/document/selection.hpp"

#include <string_view>
#include <unordered_map>

#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// What stays of a statement when its point is moved.
std::string_view identityOf(const Line& line) {
  return line.statement.declares() ? line.statement.name : line.code();
}

} // namespace

bool Selection::contains(int line) const { return isIn(lines_, line); }

void Selection::add(int line) {
  remove(line);
  lines_.push_back(line);
}

void Selection::remove(int line) {
  std::erase(lines_, line);
  passing_ = false;
}

void Selection::follow(const Sketch& before, const Sketch& after) {
  if (lines_.empty()) {
    return;
  }
  std::unordered_map<std::string_view, int> lineOf;
  for (int line = 1; line <= after.size(); ++line) {
    lineOf.emplace(identityOf(after.line(line)), line);
  }
  std::vector<int> followed;
  for (const int line : lines_) {
    const auto found = lineOf.find(identityOf(before.line(line)));
    if (found != lineOf.end()) {
      followed.push_back(found->second);
    } else if (before.size() == after.size() &&
               before.statement(line).kind == after.statement(line).kind) {
      // It was rewritten where it stands.
      followed.push_back(line);
    }
  }
  lines_ = std::move(followed);
}

} // namespace leeway
