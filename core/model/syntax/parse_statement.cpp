#include <algorithm>
#include <array>

#include "core/lists/lists.hpp"
#include "core/model/camera/grammar.hpp"
#include "core/model/sketch/forms.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/sketch/sketch.hpp"
#include "core/model/syntax/parse.hpp"
#include "core/model/syntax/units.hpp"
#include "core/model/text/error.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

void parseVersion(Cursor& cursor, Statement& /*statement*/) {
  const Token& version = cursor.peek();
  if (version.kind == TokenKind::Number && nearestDouble(version.text) > formatVersion) {
    cursor.source().fail(version.span.begin, "The file is in format version " + version.text +
                                                 ", but this Leeway reads only up to version " +
                                                 std::to_string(formatVersion) +
                                                 ". Open it with a newer Leeway.");
  }
  if (version.kind != TokenKind::Number || nearestDouble(version.text) != formatVersion) {
    cursor.failExpecting("a format version");
  }
  cursor.take();
}

void parsePoint(Cursor& cursor, Statement& statement) {
  parseDeclaredName(cursor, statement);
  if (cursor.acceptWord("near")) {
    statement.near = parseCoordinates(cursor);
  } else if (cursor.acceptWord("at")) {
    statement.ranges = parseCoordinateRanges(cursor);
  } else {
    cursor.failExpecting("'near' or 'at'");
  }
}

/// A point's name, or a place such as `(10, 5)`, whose text then serves as its name.
Term parsePointOfCurve(Cursor& cursor, std::string_view what) {
  if (!cursor.peek().is("(")) {
    return parseName(cursor, what);
  }
  const int begin = cursor.peek().span.begin;
  Term place{.kind = TermKind::Place, .args = parseCoordinates(cursor)};
  place.span = cursor.since(begin);
  place.text = plainText(cursor.source().slice(place.span));
  return place;
}

void parseEnds(Cursor& cursor, Statement& statement) {
  statement.terms.push_back(parsePointOfCurve(cursor, "a point's name"));
  acceptSeparator(cursor);
  statement.terms.push_back(parsePointOfCurve(cursor, "a second point's name"));
}

void parseAround(Cursor& cursor, Statement& statement) {
  cursor.expectWord("around");
  statement.terms.push_back(parsePointOfCurve(cursor, "the name of the centre point"));
}

void parseLine(Cursor& cursor, Statement& statement) {
  parseEnds(cursor, statement);
  statement.construction = cursor.acceptWord("construction");
}

void parseArc(Cursor& cursor, Statement& statement) {
  parseEnds(cursor, statement);
  parseAround(cursor, statement);
  statement.construction = cursor.acceptWord("construction");
  if (cursor.acceptWord("as")) {
    parseDeclaredName(cursor, statement);
    statement.construction = statement.construction || cursor.acceptWord("construction");
  }
}

void parseCircle(Cursor& cursor, Statement& statement) {
  parseDeclaredName(cursor, statement);
  parseAround(cursor, statement);
  statement.byDiameter = cursor.acceptWord("diameter");
  if (!statement.byDiameter && !cursor.acceptWord("radius")) {
    cursor.failExpecting("'radius' or 'diameter'");
  }
  if (cursor.acceptWord("near")) {
    statement.near.push_back(parseExpression(cursor));
  } else {
    cursor.accept("=");
    statement.ranges.push_back(parseRange(cursor));
    refuseDashedRange(statement.ranges[0], cursor.source());
  }
  statement.construction = cursor.acceptWord("construction");
}

template <Material Side> void parseFeature(Cursor& cursor, Statement& statement) {
  statement.material = Side;
  parseCircle(cursor, statement);
}

void parseUnit(Cursor& cursor, Statement& statement) {
  const Token& name = cursor.peek();
  const LengthUnit* unit = lengthUnitNamed(lowerCase(name.text));
  if (unit == nullptr) {
    cursor.failExpecting("mm, cm, m, µm, in or ft");
  }
  statement.terms.push_back({TermKind::Word, std::string(unit->name), {}, cursor.take().span});
}

void parseGeneral(Cursor& cursor, Statement& statement) {
  cursor.acceptWord("din");
  cursor.expectWord("iso");
  if (cursor.peek().text != "2768") {
    cursor.failExpecting("2768");
  }
  cursor.take();
  cursor.accept("-");
  Term name = parseName(cursor, "the class f, m, c or v");
  name.kind = TermKind::Word;
  statement.terms.push_back(std::move(name));
}

void parseInput(Cursor& cursor, Statement& statement) {
  parseDeclaredName(cursor, statement);
  if (!cursor.accept("=") && !cursor.acceptWord("in")) {
    cursor.failExpecting(statement.kind == StatementKind::Param ? "'='" : "'in'");
  }
  statement.ranges.push_back(parseRange(cursor));
}

void parseVar(Cursor& cursor, Statement& statement) {
  parseDeclaredName(cursor, statement);
  for (;;) {
    const bool bounded = cursor.peek().is("<=") || cursor.peek().is(">=");
    if (statement.ranges.empty() && (bounded || cursor.acceptWord("in"))) {
      statement.ranges.push_back(parseRightSide(cursor));
    } else if (statement.near.empty() && cursor.acceptWord("near")) {
      statement.near.push_back(statement.ranges.empty() ? parseBeforeRange(cursor)
                                                        : parseExpression(cursor));
    } else {
      return;
    }
  }
}

void parseDrive(Cursor& cursor, Statement& statement) {
  parseVar(cursor, statement);
  if (statement.ranges.empty()) {
    cursor.failExpecting("'in' and a range");
  }
}

void parseMeasure(Cursor& cursor, Statement& statement) {
  parseDeclaredName(cursor, statement);
  cursor.expect("=");
  statement.terms.push_back(parseExpression(cursor));
  if (cursor.acceptWord("spec")) {
    statement.ranges.push_back(parseRightSide(cursor));
    refuseDashedRange(statement.ranges[0], cursor.source());
  }
}

struct Keyword {
  std::string_view word;
  StatementKind kind;
  void (*parse)(Cursor&, Statement&);
  std::string_view usage;
};

constexpr std::array keywords{
    Keyword{"leeway", StatementKind::Version, parseVersion, "leeway 1"},
    Keyword{"point", StatementKind::Point, parsePoint, "point P near (10, 20)"},
    Keyword{"line", StatementKind::Line, parseLine, "line A B"},
    Keyword{"arc", StatementKind::Arc, parseArc, "arc A B around C"},
    Keyword{"circle", StatementKind::Circle, parseCircle, "circle K around C radius 5 ± 0.1"},
    Keyword{"sphere", StatementKind::Circle, parseCircle, "sphere K around C radius 5 ± 0.1"},
    Keyword{"hole", StatementKind::Circle, parseFeature<Material::Hole>,
            "hole K around C diameter 8 H7"},
    Keyword{"pin", StatementKind::Circle, parseFeature<Material::Pin>,
            "pin K around C diameter 8 g6"},
    Keyword{"unit", StatementKind::Unit, parseUnit, "unit in"},
    Keyword{"general", StatementKind::General, parseGeneral, "general ISO 2768-m"},
    Keyword{"drive", StatementKind::Drive, parseDrive, "drive t in [0, 360] near 50"},
    Keyword{"param", StatementKind::Param, parseInput, "param w = 8 ± 0.2"},
    Keyword{"var", StatementKind::Var, parseVar, "var x in [0, 10] near 2"},
    Keyword{"forall", StatementKind::Forall, parseInput, "forall t in [0, 1]"},
    Keyword{"measure", StatementKind::Measure, parseMeasure,
            "measure gap = distance(A, B) spec [4, 6]"},
    Keyword{"camera", StatementKind::Scene, parseCamera,
            "camera Cam at ([-5, 5], [-5, 5], 2) pan [0, 90] tilt 0 roll 0 focal 1"},
    Keyword{"object", StatementKind::Scene, parseObject,
            "object Car at (t, 0, 1) size (4, 2, 1.5) pan 0"},
    Keyword{"frame", StatementKind::Scene, parseFrame, "frame F from (-0.5, -0.3) to (0.5, 0.3)"},
    Keyword{"shot", StatementKind::Scene, parseShot, "shot pan left by [10, 60] at constant speed"},
    Keyword{"keep", StatementKind::Scene, parseKeep, "keep Car inside F during [0, 5]"},
    Keyword{"show", StatementKind::Scene, parseShow, "show front of Car within 60 during [0, 5]"},
};

/// Keywords are not reserved: in `line + 1 = 3`, `line` is a name.
const Keyword* keywordAt(const Cursor& cursor) {
  const Token& second = cursor.peek(1);
  if (second.kind == TokenKind::Superscript ||
      (second.kind == TokenKind::Sign && !second.is("("))) {
    return nullptr;
  }
  const auto* found =
      findIf(keywords, [&](const Keyword& keyword) { return cursor.peek().isWord(keyword.word); });
  // `pin deg = 3` marks a name as degrees, while `param deg = 3` declares one.
  const bool marked = second.isWord("deg") && cursor.peek(2).kind == TokenKind::Sign;
  if (found == keywords.end() ||
      (marked && (found->kind == StatementKind::Circle || found->kind >= StatementKind::Unit))) {
    return nullptr;
  }
  return found;
}

/// Two words in a row start no expression.
void refuseUnknownKeyword(const Cursor& cursor) {
  const Token& first = cursor.peek();
  const Token& second = cursor.peek(1);
  if (first.kind != TokenKind::Name || second.kind != TokenKind::Name || second.isWord("deg")) {
    return;
  }
  std::vector<std::string_view> words{"title"};
  for (const Keyword& keyword : keywords) {
    words.push_back(keyword.word);
  }
  std::string mend = didYouMean(first.text, words);
  for (const Form& form : forms()) {
    if (mend.empty() && first.isWord(form.name)) {
      mend = " Write it as in '" + std::string(form.usage) + "'.";
    }
  }
  if (mend.empty()) {
    mend = " A line starts with a word such as point, line, circle, param, var or measure, or is "
           "a constraint. A comment starts with #.";
  }
  cursor.source().fail(first.span.begin,
                       "No statement starts with " + inQuotes(first.text) + "." + mend);
}

/// Turns `a <= x <= b` into `x = [a, b]`.
void parseSecondInequality(Cursor& cursor, Statement& statement) {
  RangeSyntax& range = statement.ranges[0];
  const bool rising = range.form == RangeForm::AtMost;
  if ((rising || range.form == RangeForm::AtLeast) && cursor.accept(rising ? "<=" : ">=")) {
    std::swap(statement.terms[0], range.terms[0]);
    range.terms.insert(rising ? range.terms.end() : range.terms.begin(), parseExpression(cursor));
    range.form = RangeForm::Ends;
    range.span = cursor.since(range.terms[rising ? 0 : 1].span.begin);
  }
}

void parseConstraint(Cursor& cursor, Statement& statement) {
  refuseUnknownKeyword(cursor);
  const Term& left = statement.terms.emplace_back(parseExpression(cursor));
  const Token& next = cursor.peek();
  if (left.kind == TermKind::Call && (next.kind == TokenKind::End || next.isWord("label"))) {
    statement.kind = StatementKind::Relation;
    return;
  }
  if (!next.is("=") && !next.is("<=") && !next.is(">=")) {
    cursor.failExpecting("'=', '<=' or '>=' and a value");
  }
  statement.kind = StatementKind::Constraint;
  statement.ranges.push_back(parseRightSide(cursor));
  const std::optional<Application> quantity = applicationOf(left);
  if (quantity && quantity->form->yields != Yields::SignedLength) {
    refuseDashedRange(statement.ranges[0], cursor.source());
  }
  parseSecondInequality(cursor, statement);
}

LabelPlace parseLabelPlace(Cursor& cursor) {
  const int begin = cursor.peek().span.begin;
  const std::vector<Term> place = parseCoordinates(cursor);
  const std::optional<double> x = literalValue(place[0]);
  const std::optional<double> y = literalValue(place[1]);
  if (!x || !y || place.size() != 2) {
    cursor.source().fail(begin, "A label's place is two plain numbers, as in 'label (5, -2)'.");
  }
  return {*x, *y};
}

/// A title is free text, so it is found before the line is split into tokens.
std::optional<Statement> parseTitle(std::string_view text) {
  constexpr int wordLength = 5;
  const auto skipBlanks = [&](int at) {
    while (at < static_cast<int>(text.size()) && isBlank(characterAt(text, at).code)) {
      at += characterAt(text, at).length;
    }
    return at;
  };
  text = text.substr(0, text.find('#'));
  const int begin = skipBlanks(0);
  if (lowerCase(text.substr(begin, wordLength)) != "title") {
    return std::nullopt;
  }
  const int start = skipBlanks(begin + wordLength);
  if (start == begin + wordLength && start < static_cast<int>(text.size())) {
    return std::nullopt;
  }
  const int end = std::max(start, static_cast<int>(text.find_last_not_of(" \t") + 1));
  return Statement{.kind = StatementKind::Title,
                   .name = plainText(text.substr(start)),
                   .nameSpan = {start, end},
                   .span = {begin, end},
                   .labelSpan = {end, end}};
}

} // namespace

void parseDeclaredName(Cursor& cursor, Statement& statement) {
  const Term name = parseName(cursor, "a name that starts with a letter");
  statement.name = name.text;
  statement.nameSpan = name.span;
}

std::vector<std::string_view> statementExamples() {
  std::vector<std::string_view> examples{"title Plate"};
  for (const Keyword& keyword : keywords) {
    examples.push_back(keyword.usage);
  }
  return examples;
}

Statement parseStatement(const Source& source) {
  if (std::optional<Statement> title = parseTitle(source.text)) {
    return std::move(*title);
  }
  Cursor cursor(source);
  Statement statement;
  const int begin = cursor.peek().span.begin;
  if (const Keyword* keyword = keywordAt(cursor)) {
    const Span word = cursor.take().span;
    if (keyword->kind == StatementKind::Scene) {
      statement.phrases.push_back({std::string(keyword->word), word});
    }
    cursor.setUsage(keyword->usage);
    statement.kind = keyword->kind;
    keyword->parse(cursor, statement);
  } else if (cursor.peek().kind != TokenKind::End) {
    parseConstraint(cursor, statement);
  }
  statement.span = cursor.since(begin);
  if (cursor.acceptWord("label")) {
    statement.label = parseLabelPlace(cursor);
  }
  statement.labelSpan = cursor.since(statement.span.end);
  if (cursor.peek().kind != TokenKind::End) {
    cursor.failExpecting("the end of the statement");
  }
  return statement;
}

} // namespace leeway
