#include "core/model/text/error.hpp"

#include "core/lists/lists.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

/// One letter added, dropped or changed, or two neighbours swapped.
bool oneSlipApart(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  while (!a.empty() && !b.empty() && a.back() == b.back()) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
  const bool swapped = a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0];
  return swapped || (a.size() <= 1 && b.size() <= 1);
}

} // namespace

InputError errorAt(int line, std::string_view text, int offset, const std::string& message) {
  return {line, 1 + countCharacters(text.substr(0, offset)), message};
}

std::string inQuotes(std::string_view text) {
  constexpr std::size_t longest = 40;
  return "'" + plainText(text.substr(0, longest)) + (text.size() > longest ? "…'" : "'");
}

std::string didYouMean(std::string_view word, const std::vector<std::string_view>& candidates) {
  const std::string wanted = lowerCase(word);
  auto found =
      findIf(candidates, [&](std::string_view other) { return lowerCase(other) == wanted; });
  // Every short name is one slip from every other.
  if (found == candidates.end() && word.size() > 2) {
    found = findIf(candidates,
                   [&](std::string_view other) { return oneSlipApart(lowerCase(other), wanted); });
  }
  return found == candidates.end() ? "" : " Did you mean " + inQuotes(*found) + "?";
}

} // namespace leeway
