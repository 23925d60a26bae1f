#include "core/model/text/utf8.hpp"

#include <algorithm>
#include <array>

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

bool isContinuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

} // namespace

Character characterAt(std::string_view text, int offset) {
  const auto first = static_cast<unsigned char>(text[offset]);
  if (first < 0x80) {
    return {first, 1};
  }
  const int length = 2 + (first >= 0xE0 ? 1 : 0) + (first >= 0xF0 ? 1 : 0);
  if (first < 0xC0 || first > 0xF4 || offset + length > static_cast<int>(text.size())) {
    return {};
  }
  char32_t code = first & (0x7FU >> length);
  for (int i = 1; i < length; ++i) {
    if (!isContinuation(text[offset + i])) {
      return {};
    }
    code = code << 6 | (static_cast<unsigned char>(text[offset + i]) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code < least[length] || surrogate || code > 0x10FFFF ? Character{}
                                                              : Character{code, length};
}

void appendCharacter(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int following = 1 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text += static_cast<char>((0xFF80U >> following) | code >> (6 * following));
  for (int i = following - 1; i >= 0; --i) {
    text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
  }
}

int countCharacters(std::string_view text) {
  return countIf(text, [](char byte) { return !isContinuation(byte); });
}

bool isBlank(char32_t code) {
  if (code < 0x80) {
    return code == ' ' || code == '\t' || code == '\f' || code == '\v';
  }
  return code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200B) || code == 0x200E ||
         code == 0x200F || code == 0x202F || code == 0x205F || code == 0x2060 || code == 0x3000 ||
         code == 0xFEFF;
}

bool isControl(char32_t code) {
  const bool reordersText =
      (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || reordersText || code == 0xFFFE ||
         code == 0xFFFF;
}

std::string lowerCase(std::string_view text) {
  std::string lowered(text);
  for (char& letter : lowered) {
    if (letter >= 'A' && letter <= 'Z') {
      letter = static_cast<char>(letter - 'A' + 'a');
    }
  }
  return lowered;
}

std::string plainText(std::string_view text) {
  std::string plain;
  for (int at = 0; at < static_cast<int>(text.size());) {
    const Character next = characterAt(text, at);
    appendCharacter(plain, isBlank(next.code) || isControl(next.code) ? U' ' : next.code);
    at += std::max(next.length, 1);
  }
  plain.erase(plain.find_last_not_of(' ') + 1);
  return plain.erase(0, plain.find_first_not_of(' '));
}

} // namespace leeway
