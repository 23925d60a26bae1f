#include "core/exchange/dxf/records.hpp"

#include <algorithm>
#include <cmath>

#include "core/exchange/import.hpp"
#include "core/lists/lists.hpp"
#include "core/model/text/error.hpp"
#include "core/model/text/number.hpp"

namespace leeway {

namespace dxf {

namespace {

/// Real files spend ten bytes or more on a group. This bounds the memory that others can take.
constexpr std::size_t mostGroups = dxfFileBytes / 8;
constexpr int commentCode = 999;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\x1A") + 1);
}

std::string_view withoutMark(std::string_view bytes) {
  bytes.remove_prefix(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  bytes.remove_prefix(std::min(bytes.find_first_not_of("\r\n"), bytes.size()));
  return bytes;
}

/// Removes a line and its end from `bytes`. CR CR LF is what a second conversion makes of CR LF.
std::string_view takeLine(std::string_view& bytes) {
  const auto end = findIf(bytes, [](char c) { return c == '\n' || c == '\r'; });
  const std::string_view line = bytes.substr(0, end - bytes.begin());
  bytes.remove_prefix(line.size());
  const std::size_t ending = bytes.starts_with("\r\r\n") ? 3 : (bytes.starts_with("\r\n") ? 2 : 1);
  bytes.remove_prefix(std::min(ending, bytes.size()));
  return line;
}

std::size_t skipDigits(std::string_view& text) {
  const std::size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
  text.remove_prefix(count);
  return count;
}

bool skipOneOf(std::string_view& text, std::string_view signs) {
  const bool found = !text.empty() && signs.find(text[0]) != std::string_view::npos;
  text.remove_prefix(found ? 1 : 0);
  return found;
}

bool isDecimal(std::string_view text) {
  skipOneOf(text, "+-");
  std::size_t digits = skipDigits(text);
  skipOneOf(text, ".,");
  digits += skipDigits(text);
  if (skipOneOf(text, "eE")) {
    skipOneOf(text, "+-");
    digits *= skipDigits(text);
  }
  return digits > 0 && text.empty();
}

bool isGroupCode(std::string_view text) {
  skipOneOf(text, "-");
  return text.size() <= 4 && skipDigits(text) > 0 && text.empty();
}

bool isBinary(std::string_view bytes) { return bytes.starts_with("AutoCAD Binary DXF"); }
bool isDwg(std::string_view bytes) {
  return bytes.starts_with("AC10") && bytes.size() > 6 && bytes[6] == '\0';
}

void refuseOtherKinds(std::string_view bytes) {
  if (isBinary(bytes) || isDwg(bytes)) {
    refuse(1, std::string(isDwg(bytes) ? "This is a DWG file." : "This DXF file is binary.") +
                  " Save it from its program as ASCII DXF.");
  }
  if (!looksLikeDxf(bytes)) {
    refuse(1, "This is not a DXF drawing, which starts with the lines '0' and 'SECTION'.");
  }
  if (bytes.size() > dxfFileBytes) {
    refuse(1, "The file is too large: the limit for DXF is " + std::to_string(dxfFileBytes >> 20) +
                  " MB. Export only the part that you need.");
  }
}

} // namespace

void refuse(int line, const std::string& message) { throw InputError(line, 1, message); }

double Group::number() const {
  std::string decimal(trimmed(value));
  const bool wellFormed = isDecimal(decimal);
  // Some programs write numbers in their user's locale.
  std::replace(decimal.begin(), decimal.end(), ',', '.');
  const double result = nearestDouble(decimal);
  if (!wellFormed || !std::isfinite(result)) {
    refuse(line, "Group " + std::to_string(code) + " needs a number, but has " + inQuotes(value) +
                     ". The file is damaged: export it again.");
  }
  return result;
}

int Group::integer() const { return static_cast<int>(std::clamp(number(), -2e9, 2e9)); }

const Group* Record::find(int code) const {
  const auto found = findIf(groups, [code](const Group& group) { return group.code == code; });
  return found == groups.end() ? nullptr : &*found;
}

std::string_view Record::text(int code) const {
  const Group* group = find(code);
  return group != nullptr ? trimmed(group->value) : "";
}

double Record::number(int code, double otherwise) const {
  const Group* group = find(code);
  return group != nullptr ? group->number() : otherwise;
}

int Record::integer(int code, int otherwise) const {
  const Group* group = find(code);
  return group != nullptr ? group->integer() : otherwise;
}

File::File(std::string_view bytes) {
  refuseOtherKinds(bytes);
  readGroups(withoutMark(bytes));
  bool inSection = false;
  for (std::size_t start = 0, end = 1; end <= groups_.size(); ++end) {
    if (end == groups_.size() || groups_[end].code == 0) {
      const Group& head = groups_[start];
      const std::string_view type = trimmed(head.value);
      if (inSection && (type == "SECTION" || type == "EOF")) {
        refuse(head.line, "The section before this line has no ENDSEC, so part of the file is "
                          "missing. Export it again.");
      }
      inSection = type == "SECTION" || (inSection && type != "ENDSEC");
      records_.push_back({type, head.line, {&head + 1, end - start - 1}});
      start = end;
    }
  }
}

void File::readGroups(std::string_view bytes) {
  int line = 0;
  while (!bytes.empty()) {
    const std::string_view code = trimmed(takeLine(bytes));
    line += 2;
    if (bytes.empty()) {
      break;
    }
    if (!isGroupCode(code)) {
      refuse(line - 1, "A group code is needed here, not " + inQuotes(code) +
                           ". The file is damaged: export it again.");
    }
    const Group group{static_cast<int>(nearestDouble(code)), line, takeLine(bytes)};
    if (group.code != commentCode) {
      groups_.push_back(group);
    }
    if (group.code == 0 && trimmed(group.value) == "EOF") {
      return;
    }
    if (groups_.size() > mostGroups) {
      refuse(line, "The file is too large: it has more than " + std::to_string(mostGroups) +
                       " groups. Export only the part that you need.");
    }
  }
  refuse(line - 1, "The file is cut off here, before its EOF. Copy or export it again.");
}

std::span<const Record> File::section(std::string_view name) const {
  const auto start = findIf(records_, [name](const Record& record) {
    return record.type == "SECTION" && record.text(2) == name;
  });
  if (start == records_.end()) {
    return {};
  }
  const auto end = std::find_if(start, records_.end(),
                                [](const Record& record) { return record.type == "ENDSEC"; });
  return {&*start + 1, static_cast<std::size_t>(end - start - 1)};
}

const Group* File::variable(std::string_view name) const {
  // The header has no records of its own, so it comes first among the groups.
  for (std::size_t i = 1; i + 1 < groups_.size() && groups_[i].code != 0; ++i) {
    if (groups_[i].code == 9 && trimmed(groups_[i].value) == name) {
      return &groups_[i + 1];
    }
  }
  return nullptr;
}

} // namespace dxf

bool looksLikeDxf(std::string_view bytes) {
  if (dxf::isBinary(bytes) || dxf::isDwg(bytes)) {
    return true;
  }
  bytes = dxf::withoutMark(bytes);
  std::string_view code = dxf::trimmed(dxf::takeLine(bytes));
  while (code == "999") {
    dxf::takeLine(bytes);
    code = dxf::trimmed(dxf::takeLine(bytes));
  }
  return code == "0" && dxf::trimmed(dxf::takeLine(bytes)) == "SECTION";
}

} // namespace leeway
