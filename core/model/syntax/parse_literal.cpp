
#include <fmt/core.h>

#include "core/lists/lists.hpp"
#include "core/model/syntax/parse.hpp"
#include "core/model/syntax/units.hpp"
#include "core/model/text/limits.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

constexpr std::string_view minuteMark = "'";
constexpr std::string_view secondMark = "\"";

const LengthUnit* unitSpeltBy(const Token& token) {
  if (token.kind == TokenKind::Name) {
    return lengthUnitNamed(lowerCase(token.text));
  }
  return token.is(secondMark) ? &inch : nullptr;
}

bool isWholeNumber(const Token& token) {
  return token.kind == TokenKind::Number && allOf(token.text, [](char c) { return isDigit(c); });
}

bool isAboveZero(const Token& token) {
  return token.kind == TokenKind::Number && nearestDouble(token.text) > 0;
}

bool atProperFraction(const Cursor& cursor, int at) {
  const Token& above = cursor.peek(at);
  const Token& below = cursor.peek(at + 2);
  return isWholeNumber(above) && cursor.peek(at + 1).is("/") && isWholeNumber(below) &&
         isAboveZero(above) && nearestDouble(above.text) < nearestDouble(below.text);
}

/// In `var x near 2 in [0, 3]` the word starts a range.
bool startsRange(const Cursor& cursor, int at) {
  const Token& next = cursor.peek(at + 1);
  const bool ends = next.kind == TokenKind::End || next.is(")") || next.is(",") || next.is("*") ||
                    next.is("/") || (next.isWord("label") && cursor.peek(at + 2).is("("));
  const bool repeated = next.isWord("in") && cursor.peek(at + 2).kind != TokenKind::End;
  return cursor.peek(at).isWord("in") && !ends && !repeated;
}

bool atUnit(const Cursor& cursor, int at, bool rangeMayFollow) {
  return unitSpeltBy(cursor.peek(at)) != nullptr && !(rangeMayFollow && startsRange(cursor, at));
}

/// The tokens of the number at `at`: 1 for `2`, 3 for `1/2 in`, 4 for `2 1/2`, 5 for `2-1/2 in`.
/// Without a unit, the second and the last are arithmetic.
int figureLength(const Cursor& cursor, int at, bool rangeMayFollow) {
  const Token& first = cursor.peek(at);
  const Token& second = cursor.peek(at + 1);
  if (isWholeNumber(first) && atProperFraction(cursor, at + 1)) {
    return 4;
  }
  if (isWholeNumber(first) && second.is("-") && first.touches(second) &&
      second.touches(cursor.peek(at + 2)) && atProperFraction(cursor, at + 2) &&
      atUnit(cursor, at + 5, rangeMayFollow)) {
    return 5;
  }
  const bool bound = cursor.peek(at - 1).is("/") || cursor.peek(at - 1).is("^");
  return !bound && second.is("/") && isAboveZero(cursor.peek(at + 2)) &&
                 atUnit(cursor, at + 3, rangeMayFollow)
             ? 3
             : 1;
}

bool atMarked(const Cursor& cursor, int at, std::string_view mark) {
  return cursor.peek(at).kind == TokenKind::Number && cursor.peek(at + 1).is(mark);
}

Term takeNumber(Cursor& cursor) {
  const Token& token = cursor.take();
  if (nearestDouble(token.text) > limits::magnitude) {
    cursor.source().fail(token.span.begin,
                         fmt::format("The number {} is too large: the limit is {}. Use a larger "
                                     "unit, or for an open end '<=' or '>='.",
                                     cursor.source().quote(token.span), limits::magnitude));
  }
  return {.kind = TermKind::Number, .text = token.text, .span = token.span};
}

Term quotientOf(Term above, Term below) {
  below.inverse = true;
  const Span span{above.span.begin, below.span.end};
  return {TermKind::Product, "", {std::move(above), std::move(below)}, span};
}

Term takeFraction(Cursor& cursor) {
  Term above = takeNumber(cursor);
  cursor.take();
  return quotientOf(std::move(above), takeNumber(cursor));
}

Term takeFigure(Cursor& cursor, int length) {
  if (length <= 3) {
    return length == 1 ? takeNumber(cursor) : takeFraction(cursor);
  }
  Term mixed{.kind = TermKind::Sum, .text = "mixed", .args = {takeNumber(cursor)}};
  cursor.accept("-");
  mixed.args.push_back(takeFraction(cursor));
  mixed.span = cursor.since(mixed.args[0].span.begin);
  return mixed;
}

/// Takes what there is of `30°15'20"`.
Term takeSexagesimal(Cursor& cursor) {
  const int begin = cursor.peek().span.begin;
  Term sum{.kind = TermKind::Sum, .text = "mixed"};
  for (const auto& [mark, parts] : {std::pair<std::string_view, const char*>("°", "1"),
                                    {minuteMark, "60"},
                                    {secondMark, "3600"}}) {
    if (!atMarked(cursor, 0, mark)) {
      continue;
    }
    Term count = takeNumber(cursor);
    cursor.take();
    const Span span = count.span;
    if (!sum.args.empty() && nearestDouble(count.text) >= 60) {
      cursor.source().fail(span.begin, "Minutes and seconds are below 60, as in 30°15'20\".");
    }
    sum.args.push_back(quotientOf(std::move(count), {TermKind::Number, parts, {}, span}));
  }
  const Span span = sum.span = cursor.since(begin);
  return {TermKind::Degrees, "", {std::move(sum)}, span};
}

} // namespace

Term parseLiteral(Cursor& cursor, bool rangeMayFollow) {
  const int begin = cursor.peek().span.begin;
  if (atMarked(cursor, 0, minuteMark)) {
    if (!cursor.peek(-1).is("±") && !cursor.peek(-1).isPlusOrMinus()) {
      cursor.source().fail(begin, "This could be feet or minutes of arc. Write feet as in '6 ft', "
                                  "and minutes after their degrees, as in 0°30'.");
    }
    return takeSexagesimal(cursor);
  }
  if (cursor.peek(1).is("°") &&
      (atMarked(cursor, 2, minuteMark) || atMarked(cursor, 2, secondMark))) {
    return takeSexagesimal(cursor);
  }
  Term figure = takeFigure(cursor, figureLength(cursor, 0, rangeMayFollow));
  if (!atUnit(cursor, 0, rangeMayFollow)) {
    return figure;
  }
  const std::string unit(unitSpeltBy(cursor.take())->name);
  return {TermKind::Length, unit, {std::move(figure)}, cursor.since(begin)};
}

int literalLength(const Cursor& cursor, int ahead) {
  const bool number = cursor.peek(ahead).kind == TokenKind::Number;
  int end = ahead + (number ? figureLength(cursor, ahead, false) : 1);
  const Token& mark = cursor.peek(end);
  if (mark.is("%") || mark.isWord("deg") || (number && unitSpeltBy(mark) != nullptr)) {
    return end + 1 - ahead;
  }
  if (mark.is("°") || mark.is(minuteMark)) {
    ++end;
    end += atMarked(cursor, end, minuteMark) ? 2 : 0;
    end += atMarked(cursor, end, secondMark) ? 2 : 0;
  }
  return end - ahead;
}

} // namespace leeway
