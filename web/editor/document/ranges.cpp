#include "web/editor/document/ranges.hpp"

#include "core/lists/lists.hpp"
#include "core/model/lower/lower.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/sketch/tolerances.hpp"
#include "core/model/text/number.hpp"
#include "web/editor/viewport.hpp"

namespace leeway {
namespace {

double defaultTolerance(double value, Yields yields, double size) {
  if (yields == Yields::Angle || yields == Yields::Direction || yields == Yields::Sweep) {
    return 0.5;
  }
  const double typical = std::max(std::abs(value), size / 10);
  return std::isfinite(typical) && typical > 0 ? roundNumberBelow(typical / 180) : 0.1;
}

/// The decimal places that show `digits` digits of `value`, which is positive.
int placesOfDigits(double value, int digits) {
  return digits - 1 - static_cast<int>(std::floor(std::log10(value)));
}

} // namespace

Yields yieldsOf(const Statement& statement) {
  if (statement.kind == StatementKind::Circle) {
    return Yields::Length;
  }
  const std::vector<const Form*> spelt =
      statement.terms.empty() ? std::vector<const Form*>() : formsSpeltBy(statement.terms[0]);
  return spelt.empty() ? Yields::SignedLength : spelt[0]->yields;
}

bool takesRange(const Statement& statement) {
  const StatementKind kind = statement.kind;
  return kind == StatementKind::Constraint || kind == StatementKind::Circle ||
         kind == StatementKind::Param || kind == StatementKind::Var ||
         kind == StatementKind::Forall || kind == StatementKind::Measure;
}

double nominalOf(const Sketch& sketch, const Field& field) {
  if (field.range) {
    const Interval ends = field.range->outer();
    const double end = std::isfinite(ends.lo) ? ends.lo : ends.hi;
    return field.range->nominal.value_or(ends.isBounded() ? ends.mid() : end);
  }
  Sketch trial = sketch;
  trial.append(constraintStatement("param " + freshName(sketch, StatementKind::Param), field.text));
  const System system = lower(trial);
  const auto param =
      findIf(system.outputs, [&](const Output& output) { return output.line == trial.size(); });
  return drawnValueOf(system, param->node);
}

std::string defaultRange(double value, Yields yields, double size) {
  const double tolerance = defaultTolerance(value, yields, size);
  return formatFixed(std::isfinite(value) ? value : 0, placesOfDigits(tolerance, 1)) + " ± " +
         formatNumber(tolerance, 2);
}

int toleranceLine(const Sketch& sketch, int line) {
  const std::vector<RangeSyntax>& ranges = sketch.statement(line).ranges;
  if (ranges.size() != 1 || ranges[0].form != RangeForm::Exact ||
      ranges[0].terms[0].kind != TermKind::Name) {
    return line;
  }
  const int declared = sketch.declaration(ranges[0].terms[0].text);
  return declared != 0 && sketch.statement(declared).kind == StatementKind::Param ? declared : line;
}

Field readTyped(const Sketch& sketch, const std::string& typed, Yields yields, bool round) {
  // A param may be called R4.
  const std::size_t begin = std::min(typed.find_first_not_of(' '), typed.size());
  const std::string word = typed.substr(begin, typed.find_first_of(" +-*/", begin) - begin);
  const int declared = sketch.declaration(word);
  const bool named = declared != 0 && takesRange(sketch.statement(declared)) &&
                     sketch.statement(declared).kind != StatementKind::Circle;
  return readDimension(typed, yields, unitOf(sketch), round && !named);
}

std::optional<std::string> scaledRange(const Document& document, int line, double factor,
                                       double size) {
  const Statement& statement = document.sketch.statement(line);
  if (!takesRange(statement) || statement.ranges.empty() ||
      statement.kind == StatementKind::Measure) {
    return std::nullopt;
  }
  if (const auto tolerance = toleranceOf(document.sketch, *document.system, line)) {
    constexpr int digitsShown = 2;
    return tolerance->text(factor, digitsShown);
  }
  const RangeSyntax& range = statement.ranges[0];
  const std::string centre(document.sketch.line(line).slice(range.terms[0].span));
  const std::optional<double> value = literalValue(range.terms[0]);
  const bool exact = range.form == RangeForm::Exact ||
                     (range.form == RangeForm::Symmetric && literalValue(range.terms[1]) == 0);
  if (!value || !exact) {
    return std::nullopt;
  }
  if (factor <= 1) {
    return rangeText(document.sketch.line(line));
  }
  return centre + " ± " +
         formatNumber(defaultTolerance(*value, yieldsOf(statement), size) * (factor - 1), 2);
}

std::optional<std::string> widenedRange(const Line& line, const Widening& widening,
                                        const LengthUnit& unit) {
  const Statement& statement = line.statement;
  if (!takesRange(statement) || statement.ranges.empty() || widening.by == 0 ||
      !std::isfinite(widening.by) ||
      (statement.kind == StatementKind::Constraint && !widening.range)) {
    return std::nullopt;
  }
  const std::optional<Range> written = constantRange(statement.ranges[0], unit);
  if (!written && !widening.range) {
    return std::nullopt;
  }
  // At the suggested end the others hold only just, in one singular position, so go further.
  const bool upward = widening.by > 0;
  const int places = placesOfDigits(std::abs(widening.by), 2);
  const Interval ends = written ? written->outer() : *widening.range;
  const double moved = (upward ? ends.hi : ends.lo) + widening.by * (written ? 1.05 : 0.05);
  const std::string low = upward ? formatNumber(ends.lo) : formatDown(moved, places);
  const std::string high = upward ? formatUp(moved, places) : formatNumber(ends.hi);
  if (!ends.isBounded()) {
    return upward ? "<= " + high : ">= " + low;
  }
  const bool preferred = written && written->nominal;
  return "[" + low + ", " + (preferred ? formatNumber(*written->nominal) + ", " : "") + high + "]";
}

} // namespace leeway
