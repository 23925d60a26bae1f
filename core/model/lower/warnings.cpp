#include "core/model/lower/warnings.hpp"

#include <fmt/core.h>

#include "core/lists/lists.hpp"
#include "core/model/sketch/drawing_reading.hpp"
#include "core/model/sketch/field.hpp"
#include "core/model/text/error.hpp"
#include "core/model/text/number.hpp"

namespace leeway {

namespace {

/// A quick test, since few ranges pass it and the full one reads the line again.
bool mayReadOtherwise(const Term& term) {
  if (term.kind == TermKind::Length) {
    return mayReadOtherwise(term.args[0]);
  }
  return term.kind == TermKind::Sum || term.kind == TermKind::Product ||
         (term.kind == TermKind::Number && term.text.find_first_of("eE") != std::string::npos);
}

/// " (20.2)" or " (20 to 20.2)". Empty where the text has no such numbers.
std::string numbersText(const std::string& spelling, const LengthUnit& unit) {
  constexpr int digits = 7;
  try {
    const std::optional<Range> range = readField(spelling, Yields::SignedLength, unit).range;
    if (range && range->twoSided()) {
      const std::string lower = formatNumber(range->lower->mid(), digits);
      return range->exact ? " (" + lower + ")"
                          : " (" + lower + " to " + formatNumber(range->upper->mid(), digits) + ")";
    }
  } catch (const InputError&) {
    return "";
  }
  return "";
}

} // namespace

void warnOfDrawingReadings(Scope& scope, const Statement& statement) {
  const Source& source = scope.source();
  for (const RangeSyntax& range : statement.ranges) {
    // In `a <= x <= b` the range's text holds the left side too.
    if (statement.kind == StatementKind::Constraint &&
        range.span.begin < statement.terms[0].span.end) {
      continue;
    }
    std::optional<DrawingReading> reading;
    if (anyOf(range.terms, mayReadOtherwise)) {
      reading = drawingReadingOf(source, range.span, scope.unit);
    }
    reading = reading ? reading : sharedUnitReadingOf(source, range, scope.unit);
    if (!reading) {
      continue;
    }
    const std::string& drawn = reading->drawnSpelling;
    const std::string& arithmetic = reading->arithmeticSpelling;
    scope.warn(fmt::format("{} is read as {}{}, but on a drawing it is {}{}. Write '{}' for the "
                           "drawing's meaning, or '{}' to keep this one.",
                           source.quote(reading->span), reading->asArithmetic,
                           numbersText(arithmetic, scope.unit), reading->asDrawn,
                           numbersText(drawn, scope.unit), drawn, arithmetic),
               {{drawn, source.with(reading->span, drawn)},
                {arithmetic, source.with(reading->span, arithmetic)}});
  }
}

} // namespace leeway
