#include "core/model/sketch/edit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/lists/lists.hpp"
#include "core/model/sketch/field.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/sketch/splice.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

std::string tupleText(std::span<const double> numbers, int digits) {
  std::string text;
  for (const double number : numbers) {
    text += (text.empty() ? "(" : ", ") + formatNumber(number, digits);
  }
  return text + ")";
}

constexpr int positionDigits = 12;

/// The numbers of a coordinate that a move changes: its centre, or both of its ends.
std::vector<const Term*> movableTerms(const Statement& point, int axis) {
  if (!point.near.empty()) {
    return {&point.near[axis]};
  }
  const RangeSyntax& range = point.ranges[axis];
  const bool bracketed = range.form == RangeForm::Ends || range.form == RangeForm::Triple;
  std::vector<const Term*> terms;
  for (std::size_t i = 0; i < (bracketed ? range.terms.size() : 1); ++i) {
    terms.push_back(&range.terms[i]);
  }
  return terms;
}

/// `place` gives a coordinate's new middle from its axis and its old middle.
template <class Place> bool relocate(Sketch& sketch, int line, int axes, Place place) {
  const Statement& point = sketch.statement(line);
  // A place within a curve's statement is edited in the text.
  if (point.kind != StatementKind::Point) {
    return false;
  }
  Splice splice(sketch.line(line));
  bool moved = true;
  for (int axis = 0; axis < std::min(axes, point.coordinates()); ++axis) {
    const std::vector<const Term*> terms = movableTerms(point, axis);
    std::vector<double> values;
    for (const Term* term : terms) {
      values.push_back(literalValue(*term).value_or(NAN));
    }
    const double middle = (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
    const double target = place(axis, middle);
    const bool plain = noneOf(values, [](double x) { return std::isnan(x); });
    if (!std::isfinite(target) || (!plain && point.near.empty())) {
      moved = false;
      continue;
    }
    for (std::size_t i = 0; i < terms.size() && target != middle; ++i) {
      const double value = terms.size() == 1 ? target : values[i] + (target - middle);
      splice.replace(terms[i]->span, formatNumber(value, positionDigits));
    }
  }
  splice.applyTo(sketch, line);
  return moved;
}

/// The extent of the drawing, or where it has none, its distance from the origin.
double drawingSize(const System& system, std::span<const double> variables) {
  std::array<Interval, 3> sides{Interval::empty(), Interval::empty(), Interval::empty()};
  for (const Point& point : system.points) {
    for (std::size_t axis = 0; axis < point.outputs.size(); ++axis) {
      const NodeId id = system.outputs[point.outputs[axis]].node;
      const Node& node = system.graph[id];
      sides[axis] = hull(sides[axis], node.op == Op::Variable
                                          ? Interval(variables[node.a])
                                          : system.graph.constantValue(id).value_or(sides[axis]));
    }
  }
  const double extent = std::max({sides[0].width(), sides[1].width(), sides[2].width()});
  return extent > 0 ? extent : std::max({sides[0].mag(), sides[1].mag(), sides[2].mag()});
}

} // namespace

std::string pointStatement(std::string_view name, std::span<const double> position, bool pinned) {
  return "point " + std::string(name) + (pinned ? " at " : " near ") +
         tupleText(position, positionDigits);
}

bool movePoint(Sketch& sketch, int line, std::span<const double> position) {
  return relocate(sketch, line, static_cast<int>(position.size()),
                  [&](int axis, double /*middle*/) { return position[axis]; });
}

bool shiftPoint(Sketch& sketch, int line, std::span<const double> shift) {
  return relocate(sketch, line, static_cast<int>(shift.size()),
                  [&](int axis, double middle) { return middle + shift[axis]; });
}

void pinPoint(Sketch& sketch, int line, std::span<const double> position, bool pinned) {
  const Statement& point = sketch.statement(line);
  if (point.kind != StatementKind::Point) {
    return;
  }
  Splice(sketch.line(line))
      .replace(point.span, pointStatement(point.name, position, pinned))
      .applyTo(sketch, line);
}

void redraw(Sketch& sketch, const System& system, std::span<const double> variables, int digits) {
  const double size = drawingSize(system, variables);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Variable& variable = system.variables[i];
    const std::vector<Term>& near = sketch.statement(variable.line).near;
    if (!variable.isUnknown() || near.empty() || !std::isfinite(variables[i])) {
      continue;
    }
    const Term& term = near[variable.role == Role::Coordinate ? variable.name.back() - 'x' : 0];
    const double scale = variable.role == Role::Var || size == 0
                             ? std::max(std::abs(variables[i]), std::abs(variable.drawn))
                             : size;
    const int decimals =
        scale > 0 ? digits - 1 - static_cast<int>(std::floor(std::log10(scale))) : 0;
    if (std::abs(variables[i] - variable.drawn) > std::pow(10.0, -decimals)) {
      const double written = variables[i] * (sketch.statement(variable.line).byDiameter ? 2 : 1);
      Splice(sketch.line(variable.line))
          .replace(term.span, formatFixed(written, decimals))
          .applyTo(sketch, variable.line);
    }
  }
}

std::string rangeText(const Line& line) {
  const Statement& statement = line.statement;
  if (statement.ranges.empty() || statement.kind == StatementKind::Point) {
    return "";
  }
  const RangeSyntax& range = statement.ranges[0];
  const bool chained =
      statement.kind == StatementKind::Constraint && range.span.begin < statement.terms[0].span.end;
  if (chained) {
    return "[" + std::string(line.slice(range.terms[0].span)) + ", " +
           std::string(line.slice(range.terms[1].span)) + "]";
  }
  return std::string(line.slice(range.span));
}

void setRange(Sketch& sketch, int line, std::string_view text) {
  const Line& old = sketch.line(line);
  const Statement& statement = old.statement;
  const std::string range(text);
  Splice splice(old);
  if (statement.kind == StatementKind::Constraint) {
    splice.replace(statement.span, constraintStatement(old.slice(statement.terms[0].span), text));
  } else if (statement.kind == StatementKind::Measure) {
    splice.replace({statement.terms[0].span.end, statement.span.end},
                   text.empty() ? "" : " spec " + range);
  } else if (statement.kind == StatementKind::Circle) {
    setSize(sketch, line, text, statement.byDiameter);
    return;
  } else if (!statement.ranges.empty()) {
    splice.replace(statement.ranges[0].span, range);
  } else {
    splice.replace({statement.nameSpan.end, statement.nameSpan.end}, " in " + range);
  }
  splice.applyTo(sketch, line);
}

void setSize(Sketch& sketch, int line, std::string_view text, bool byDiameter) {
  const Statement& circle = sketch.statement(line);
  Splice(sketch.line(line))
      .replace({circle.terms[0].span.end, circle.span.end},
               (byDiameter ? " diameter " : " radius ") + std::string(text) +
                   (circle.construction ? " construction" : ""))
      .applyTo(sketch, line);
}

void saySides(Sketch& sketch, const System& system) {
  std::vector<DrawnSide> sides = system.drawnSides;
  // From the right, so that what is inserted moves none of the places that are still to come.
  sortStably(sides, [](const DrawnSide& a, const DrawnSide& b) { return a.at > b.at; });
  for (const DrawnSide& side : sides) {
    const Line& line = sketch.line(side.line);
    const char* separator = line.code().find(';') == std::string_view::npos ? ", " : "; ";
    Splice(line)
        .replace({side.at, side.at}, separator + std::string(sideWord(side.inside ? 'I' : 'O')))
        .applyTo(sketch, side.line);
  }
}

void setLabel(Sketch& sketch, int line, std::optional<LabelPlace> place) {
  constexpr int labelDigits = 4;
  const std::string text =
      place ? " label " + tupleText(std::array{place->x, place->y}, labelDigits) : "";
  Splice(sketch.line(line)).replace(sketch.statement(line).labelSpan, text).applyTo(sketch, line);
}

void setTitle(Sketch& sketch, std::string_view title) {
  const std::size_t hash = title.find('#');
  if (hash != std::string_view::npos) {
    throw errorAt(1, title, static_cast<int>(hash),
                  "A title cannot hold '#', which starts a comment. Write 'No.' instead.");
  }
  const std::string text = plainText(title);
  const int line = sketch.first(StatementKind::Title);
  if (line == 0 && !text.empty()) {
    sketch.insert(sketch.first(StatementKind::Version) + 1, "title " + text);
  } else if (!text.empty()) {
    Splice(sketch.line(line))
        .replace(sketch.statement(line).span, "title " + text)
        .applyTo(sketch, line);
  } else if (line != 0) {
    sketch.remove(line);
  }
}

} // namespace leeway
