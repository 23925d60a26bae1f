#include "core/exchange/spelling.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/lists/lists.hpp"
#include "core/model/text/number.hpp"

namespace leeway {

namespace {

/// Spreadsheets keep 15 digits, and would round a longer bound to either side.
constexpr int cellDigits = 14;

std::string csvBound(double value, std::string (*format)(double, int)) {
  if (!std::isfinite(value) || value == 0) {
    return csvCell(value);
  }
  const int decade = static_cast<int>(std::floor(std::log10(std::abs(value))));
  return "," + format(value, std::min(cellDigits - 1 - decade, 2 * cellDigits));
}

} // namespace

std::string xmlText(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    const bool special = std::string_view("<>&\"'").find(character) != std::string_view::npos;
    escaped +=
        special ? fmt::format("&#{};", static_cast<int>(character)) : std::string(1, character);
  }
  return escaped;
}

// Empty rather than "-inf", which a spreadsheet would take for a formula.
std::string csvCell(double value) {
  return std::isfinite(value) ? "," + formatNumber(value, cellDigits) : ",";
}

std::string csvBounds(Interval bounds) {
  return csvBound(bounds.lo, formatDown) + csvBound(bounds.hi, formatUp);
}

std::string csvFile(const std::string& text) {
  // Without a byte-order mark, Excel reads other scripts in the local code page.
  const bool ascii = allOf(text, [](char byte) { return (byte & 0x80) == 0; });
  return ascii ? text : "\xEF\xBB\xBF" + text;
}

} // namespace leeway
