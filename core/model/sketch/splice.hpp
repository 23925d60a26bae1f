#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/lists/lists.hpp"
#include "core/model/sketch/sketch.hpp"

namespace leeway {

/// Replacements for parts of a line that do not overlap.
class Splice {
public:
  explicit Splice(const Line& line) : text_(line.text) {}

  Splice& replace(Span span, std::string text) {
    changes_.emplace_back(span, std::move(text));
    return *this;
  }

  std::string result() {
    sortStably(changes_,
               [](const auto& a, const auto& b) { return a.first.begin < b.first.begin; });
    std::string spliced;
    int copied = 0;
    for (const auto& [span, text] : changes_) {
      // The reader may have met one name twice, as in the centre of `w +1%/-2%`.
      if (span.begin >= copied) {
        spliced.append(text_, copied, span.begin - copied).append(text);
        copied = span.end;
      }
    }
    return spliced.append(text_, copied);
  }

  void applyTo(Sketch& sketch, int line) {
    if (!changes_.empty()) {
      sketch.replace(line, result());
    }
  }

private:
  std::string text_;
  std::vector<std::pair<Span, std::string>> changes_;
};

} // namespace leeway
