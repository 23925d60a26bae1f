#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace leeway {

/// Breaks text at spaces into lines for which `fits` holds, but never inside a range's brackets.
/// ImGui's own wrapping also breaks after a full stop, and so cuts numbers in two.
template <class Fits> std::vector<std::string_view> wrapLines(std::string_view text, Fits fits) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    std::size_t end = 0;
    bool isInRange = false;
    for (std::size_t at = 1; at <= text.size(); ++at) {
      isInRange = text[at - 1] == '[' || (isInRange && text[at - 1] != ']');
      if (at == text.size() || (text[at] == ' ' && !isInRange)) {
        if (end > 0 && !fits(text.substr(0, at))) {
          break;
        }
        end = at;
      }
    }
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(text.find_first_not_of(' ', end), text.size()));
  }
  return lines;
}

/// The text with a line end at each such break. Its own line ends stay.
template <class Fits> std::string withLineBreaks(std::string_view text, Fits fits) {
  std::string broken;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view paragraph = text.substr(start, text.find('\n', start) - start);
    broken += start > 0 ? "\n" : "";
    const char* separator = "";
    for (const std::string_view line :
         fits(paragraph) ? std::vector{paragraph} : wrapLines(paragraph, fits)) {
      broken.append(std::exchange(separator, "\n")).append(line);
    }
    start += paragraph.size() + 1;
  }
  return broken;
}

} // namespace leeway
