#include "core/model/sketch/tolerances.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "core/lists/lists.hpp"
#include "core/model/lower/lower.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/sketch/splice.hpp"
#include "core/model/text/number.hpp"

namespace leeway {

namespace {

/// A limit on a distance is a zone if the drawing has the two points within this share of it.
constexpr double offCentreInZone = 0.1;

/// How new numbers are written so that they match a term: in its unit, or as degrees.
struct Marking {
  std::string mark;
  /// In the model's unit.
  double worth = 1;

  Marking(const Term& term, const LengthUnit& unit) {
    const Term& size = term.kind == TermKind::Negate ? term.args[0] : term;
    if (size.kind == TermKind::Length) {
      mark = " " + size.text;
      worth = static_cast<double>(lengthUnitNamed(size.text)->micrometres) / unit.micrometres;
    } else if (size.kind == TermKind::Degrees) {
      mark = "°";
    }
  }
};

class ToleranceFinder {
public:
  ToleranceFinder(const Sketch& sketch, const System& system)
      : sketch_(sketch), system_(system), unit_(unitOf(sketch)) {
    for (const GeneralTolerance& general : system.generalTolerances) {
      general_[general.line] = general.size;
    }
  }

  std::optional<Tolerance> at(int line, int index) {
    line_ = &sketch_.line(line);
    const RangeSyntax& range = line_->statement.ranges[index];
    Tolerance tolerance{.line = line, .index = index, .before = textOf(range.terms[0])};
    if (range.form == RangeForm::Symmetric || range.form == RangeForm::Percent) {
      tolerance.before += " ± ";
      addSize(tolerance, range.terms[1], range.form == RangeForm::Percent ? "%" : "");
    } else if (range.form == RangeForm::Unequal || range.form == RangeForm::Fit) {
      addDeviations(tolerance, range);
    } else if (range.form == RangeForm::Ends || range.form == RangeForm::Triple) {
      addEnds(tolerance, range);
    } else if (general_.contains(line)) {
      const Marking marking(range.terms[0], unit_);
      tolerance.before += " ± ";
      tolerance.numbers = {{0, general_[line] / marking.worth, false, marking.mark}};
    } else if (range.form == RangeForm::AtMost && isZone(line)) {
      tolerance.before = "<= ";
      addSize(tolerance, range.terms[0],
              std::string(line_->slice({range.terms[0].span.end, range.span.end})));
    }
    const auto varies = [](const Tolerance::Number& number) { return number.scaled != 0; };
    return anyOf(tolerance.numbers, varies) ? std::optional(tolerance) : std::nullopt;
  }

private:
  std::string textOf(const Term& term) const { return std::string(line_->slice(term.span)); }

  std::optional<double> numberOf(const Term& term) const {
    const std::optional<Range> range =
        constantRange({RangeForm::Exact, {term}, {0, line_->statement.span.end}}, unit_);
    return range ? std::optional(range->outer().mid()) : std::nullopt;
  }

  bool isZone(int line) const {
    const Term& left = line_->statement.terms[0];
    if (left.kind != TermKind::Call || (left.text != "position" && left.text != "distance")) {
      return false;
    }
    const std::optional<double> limit = numberOf(line_->statement.ranges[0].terms[0]);
    const auto row = findIf(system_.rows, [&](const Row& each) { return each.line == line; });
    return left.text == "position" ||
           (limit && row != system_.rows.end() &&
            std::abs(drawnValueOf(system_, row->node)) <= offCentreInZone * *limit);
  }

  /// One that uses names keeps them, with the factor in front.
  void addSize(Tolerance& tolerance, const Term& size, const std::string& after) const {
    const Marking marking(size, unit_);
    if (const std::optional<double> number = numberOf(size)) {
      tolerance.numbers = {{0, *number / marking.worth, false, marking.mark + after}};
    } else {
      const bool bare = size.kind != TermKind::Sum;
      tolerance.numbers = {
          {0, 1, false, (bare ? "*" + textOf(size) : "*(" + textOf(size) + ")") + after}};
    }
  }

  void addDeviations(Tolerance& tolerance, const RangeSyntax& range) const {
    std::optional<double> first = numberOf(range.terms[1]);
    std::optional<double> second = numberOf(range.terms.back());
    if (range.form == RangeForm::Fit) {
      const std::optional<Range> limits = constantRange(range, unit_);
      const std::optional<double> size = numberOf(range.terms[0]);
      first = second = std::nullopt;
      if (limits && size) {
        // The subtraction leaves noise in the last digits.
        const auto beyond = [&](Interval end) {
          return nearestDouble(formatFixed(end.mid() - *size, 11));
        };
        first = beyond(*limits->upper);
        second = beyond(*limits->lower);
      }
    }
    if (!first || !second) {
      return;
    }
    const Marking marking(range.terms[0], unit_);
    const double nominal = std::clamp(0.0, std::min(*first, *second), std::max(*first, *second));
    tolerance.before += " ";
    for (const double deviation : {*first, *second}) {
      tolerance.numbers.push_back({nominal / marking.worth, (deviation - nominal) / marking.worth,
                                   true, marking.mark + (tolerance.numbers.empty() ? "/" : "")});
    }
  }

  void addEnds(Tolerance& tolerance, const RangeSyntax& range) const {
    const std::optional<Range> ends = constantRange(range, unit_);
    if (!ends || !ends->twoSided() || ends->exact) {
      return;
    }
    const Marking marking(range.terms.back(), unit_);
    const double nominal = ends->nominal.value_or(ends->outer().mid());
    const auto add = [&](double value, const char* after) {
      tolerance.numbers.push_back({nominal / marking.worth, (value - nominal) / marking.worth,
                                   false, marking.mark + after});
    };
    tolerance.before = "[";
    add(ends->lower->mid(), ", ");
    if (range.form == RangeForm::Triple) {
      add(nominal, ", ");
    }
    add(ends->upper->mid(), "]");
  }

  const Sketch& sketch_;
  const System& system_;
  LengthUnit unit_;
  std::map<int, double> general_;
  const Line* line_ = nullptr;
};

bool holdsTolerances(const Statement& statement) {
  if (statement.kind == StatementKind::Constraint) {
    // `a <= x <= b` is two limits.
    return statement.ranges[0].span.begin >= statement.terms[0].span.end;
  }
  return statement.kind == StatementKind::Point || statement.kind == StatementKind::Circle ||
         statement.kind == StatementKind::Param;
}

} // namespace

std::string Tolerance::text(double factor, int digits) const {
  // Keeps a product such as 0.1 * 1.5 from being rounded down for the noise in its last bits.
  constexpr double noise = 1e-9;
  std::string written = before;
  for (const Number& number : numbers) {
    double move = factor * number.scaled;
    if (move != 0 && digits < unroundedDigits) {
      const double step = std::pow(10.0, std::floor(std::log10(std::abs(move))) + 1 - digits);
      move = std::trunc(move / step * (1 + noise)) * step;
    }
    const double value = number.fixed + move;
    written += number.deviation && value > 0 ? "+" : "";
    // Only `+0/…` and `…/-0` are sure to be read as a tolerance, whatever the other side is.
    written += number.deviation && value == 0 ? (&number == numbers.data() ? "+" : "-") : "";
    written += formatNumber(value, unroundedDigits) + number.after;
  }
  return written;
}

std::vector<Tolerance> tolerancesOf(const Sketch& sketch, const System& system) {
  ToleranceFinder finder(sketch, system);
  std::vector<Tolerance> tolerances;
  for (int line = 1; line <= sketch.size(); ++line) {
    const Statement& statement = sketch.statement(line);
    for (int i = 0; i < std::ssize(statement.ranges) && holdsTolerances(statement); ++i) {
      if (std::optional<Tolerance> tolerance = finder.at(line, i)) {
        tolerances.push_back(std::move(*tolerance));
      }
    }
  }
  return tolerances;
}

std::optional<Tolerance> toleranceOf(const Sketch& sketch, const System& system, int line) {
  const std::optional<Tolerance> tolerance = ToleranceFinder(sketch, system).at(line, 0);
  return tolerance && tolerance->numbers[0].after.starts_with('*') ? std::nullopt : tolerance;
}

Sketch withScaled(Sketch sketch, const std::vector<Tolerance>& tolerances, double factor,
                  int digits) {
  for (const Tolerance& tolerance : tolerances) {
    Splice(sketch.line(tolerance.line))
        .replace(sketch.statement(tolerance.line).ranges[tolerance.index].span,
                 tolerance.text(factor, digits))
        .applyTo(sketch, tolerance.line);
  }
  return sketch;
}

} // namespace leeway
