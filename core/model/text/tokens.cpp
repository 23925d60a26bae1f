#include "core/model/text/tokens.hpp"

#include <algorithm>
#include <array>

#include "core/lists/lists.hpp"
#include "core/model/text/error.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

bool isUnreadUnit(const Token& token) {
  constexpr std::array units{"dm", "km", "nm", "yd", "mil", "thou", "feet"};
  return anyOf(units, [&](std::string_view unit) { return token.isWord(unit); });
}

} // namespace

bool Token::isWord(std::string_view word) const {
  return kind == TokenKind::Name && text.size() == word.size() && lowerCase(text) == word;
}

void Source::fail(int offset, const std::string& message) const {
  throw errorAt(line, text, offset, message);
}

std::string Source::quote(Span span) const { return inQuotes(slice(span)); }

std::string Source::with(Span span, std::string_view other) const {
  return std::string(text).replace(span.begin, span.end - span.begin, other);
}

Cursor::Cursor(const Source& source)
    : source_(source), tokens_(joinDecimalCommas(tokenize(source), source)) {}

const Token& Cursor::peek(int ahead) const {
  return tokens_[std::clamp(next_ + ahead, 0, static_cast<int>(tokens_.size()) - 1)];
}

const Token& Cursor::take() {
  const Token& token = peek();
  next_ += token.kind == TokenKind::End ? 0 : 1;
  return token;
}

bool Cursor::accept(std::string_view sign) {
  const bool found = peek().is(sign);
  next_ += found ? 1 : 0;
  return found;
}

bool Cursor::acceptWord(std::string_view word) {
  const bool found = peek().isWord(word);
  next_ += found ? 1 : 0;
  return found;
}

void Cursor::expect(std::string_view sign) {
  if (!accept(sign)) {
    failExpecting(inQuotes(sign));
  }
}

void Cursor::expectWord(std::string_view word) {
  if (!acceptWord(word)) {
    failExpecting(inQuotes(word));
  }
}

Span Cursor::since(int begin) const { return {begin, std::max(begin, peek(-1).span.end)}; }

std::string Cursor::likelyCause() const {
  const Token& found = peek();
  const Token& before = peek(-1);
  const std::string shown = source_.quote(found.span);
  if (found.is("<") || found.is(">")) {
    return "A strict inequality has no worst case. Write '" + found.text + "='.";
  }
  if (found.is("±") || (found.isPlusOrMinus() && peek(2).is("/"))) {
    return "A tolerance cannot stand here. It goes after the '=', once, as in 'x = 40 ± 0.5'; "
           "within an expression, use a 'param'.";
  }
  if (found.is(",") && peek(1).kind == TokenKind::Number) {
    return "This comma separates nothing. A decimal comma has digits right against it on both "
           "sides, as in 0,5, and a range has square brackets.";
  }
  if (next_ == 0 || before.kind != TokenKind::Number) {
    return "";
  }
  if (isUnreadUnit(found)) {
    return "The unit " + shown + " is not read. Write mm, cm, m, µm, in or ft.";
  }
  if (found.isWord("rad") || found.isWord("radians")) {
    return "The unit " + shown + " is not read: angles are in degrees. Write 'deg(" + before.text +
           ")'.";
  }
  if (found.kind == TokenKind::Number) {
    return "Two numbers follow one another. Write a number without thousands separators, and put "
           "a comma or a sign between two.";
  }
  if (before.touches(found) && (found.kind == TokenKind::Name || found.is("("))) {
    return "A number is followed by " + shown + ". To multiply, write '*'.";
  }
  return "";
}

void Cursor::failExpecting(std::string_view wanted) const {
  std::string message = likelyCause();
  if (message.empty()) {
    const bool ended = peek().kind == TokenKind::End;
    message = "Expected " + std::string(wanted) + ", but " +
              (ended ? "the line ends." : "found " + source_.quote(peek().span) + ".");
    if (!usage_.empty()) {
      message += " Write it as in '" + std::string(usage_) + "'.";
    }
  }
  source_.fail(peek().span.begin, message);
}

} // namespace leeway
