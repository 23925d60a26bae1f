#include "core/model/sketch/sketch.hpp"

#include <algorithm>

#include "core/lists/lists.hpp"
#include "core/model/syntax/parse.hpp"
#include "core/model/text/encoding.hpp"
#include "core/model/text/limits.hpp"

namespace leeway {

namespace {

Line readLine(int number, std::string_view text, std::string_view end) {
  const Source source{text, number};
  if (number > limits::lines) {
    source.fail(0, "The file has too many lines: the limit is " + std::to_string(limits::lines) +
                       ". Split the model.");
  }
  if (const std::size_t lineEnd = text.find_first_of("\r\n"); lineEnd != std::string_view::npos) {
    source.fail(static_cast<int>(lineEnd), "A statement takes one line. Remove the line break.");
  }
  return {std::string(text), parseStatement(source), std::string(end)};
}

/// New lines end as the file's first line does.
std::string usualEnd(const std::vector<Line>& lines) {
  return lines.empty() || lines.front().end.empty() ? "\n" : lines.front().end;
}

} // namespace

int Sketch::append(std::string_view text) {
  insert(size() + 1, text);
  return size();
}

void Sketch::insert(int number, std::string_view text) {
  Line added = readLine(number, text, usualEnd(lines_));
  if (number > 1 && line(number - 1).end.empty()) {
    lines_[number - 2].end = added.end;
  }
  lines_.insert(lines_.begin() + (number - 1), std::move(added));
}

void Sketch::replace(int number, std::string_view text) {
  lines_[number - 1] = readLine(number, text, line(number).end);
}

void Sketch::remove(int number) { lines_.erase(lines_.begin() + (number - 1)); }

int Sketch::declaration(std::string_view name) const {
  for (int number = 1; number <= size(); ++number) {
    if (statement(number).declares() && statement(number).name == name) {
      return number;
    }
  }
  return 0;
}

int Sketch::first(StatementKind kind) const {
  const auto found = findIf(lines_, [&](const Line& each) { return each.statement.kind == kind; });
  return found == lines_.end() ? 0 : 1 + static_cast<int>(found - lines_.begin());
}

std::string Sketch::title() const {
  const int number = first(StatementKind::Title);
  return number == 0 ? "" : statement(number).name;
}

int Sketch::dimensions() const {
  const int number = first(StatementKind::Point);
  return number == 0 ? 2 : statement(number).coordinates();
}

Sketch readSketch(std::string_view bytes) {
  const std::string text = decodeText(bytes);
  std::vector<Line> lines;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = std::min(rest.find_first_of("\r\n"), rest.size());
    const std::string_view end = rest.substr(length, rest.substr(length, 2) == "\r\n" ? 2 : 1);
    lines.push_back(readLine(static_cast<int>(lines.size()) + 1, rest.substr(0, length), end));
    rest.remove_prefix(length + end.size());
  }
  return Sketch(std::move(lines));
}

std::string writeSketch(const Sketch& sketch) {
  std::string text;
  for (const Line& line : sketch.lines()) {
    text.append(line.text).append(line.end);
  }
  return text;
}

std::string writeFile(const Sketch& sketch) {
  if (sketch.first(StatementKind::Version) != 0) {
    return writeSketch(sketch);
  }
  return "leeway " + std::to_string(formatVersion) + usualEnd(sketch.lines()) + writeSketch(sketch);
}

} // namespace leeway
