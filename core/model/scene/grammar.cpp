#include "core/model/scene/grammar.hpp"

#include <initializer_list>

#include "core/model/parse.hpp"

namespace leeway {

namespace {

using Words = std::initializer_list<std::string_view>;

/// Starts a clause if the next token is one of `words` that the statement does not have yet.
Clause* acceptClause(Cursor& cursor, Statement& statement, Words words) {
  const Span span = cursor.peek().span;
  for (const std::string_view word : words) {
    if (statement.clause(word) == nullptr && cursor.acceptWord(word)) {
      statement.clauses.push_back({std::string(word), span});
      return &statement.clauses.back();
    }
  }
  return nullptr;
}

Clause& expectClause(Cursor& cursor, Statement& statement, Words words) {
  Clause* clause = acceptClause(cursor, statement, words);
  if (clause == nullptr) {
    std::string wanted;
    for (const std::string_view& word : words) {
      wanted += &word == words.begin() ? "'" : (&word + 1 == words.end() ? " or '" : ", '");
      wanted.append(word).append("'");
    }
    cursor.failExpecting(wanted);
  }
  return *clause;
}

template <class Entry>
std::vector<Entry> counted(const Cursor& cursor, const Clause& clause, std::vector<Entry> entries,
                           std::size_t count) {
  if (entries.size() != count) {
    cursor.source().fail(clause.span.begin,
                         "Here '" + clause.word + "' takes " +
                             (count == 3 ? "three entries. Write it as (x, y, z)."
                                         : "two entries. Write it as (x, y)."));
  }
  return entries;
}

void parseDuring(Cursor& cursor, Statement& statement) {
  if (Clause* during = acceptClause(cursor, statement, {"during"})) {
    during->ranges.push_back(parseRange(cursor));
  }
}

void parseMovement(Cursor& cursor, Statement& statement, const std::string& movement) {
  if (movement == "travelling") {
    Clause& by = expectClause(cursor, statement, {"by"});
    by.ranges = counted(cursor, by, parseCoordinateRanges(cursor), 3);
    return;
  }
  if (movement == "zoom") {
    expectClause(cursor, statement, {"in", "out"});
  } else if (movement == "tilt") {
    acceptClause(cursor, statement, {"up", "down"});
  } else {
    acceptClause(cursor, statement, {"left", "right"});
  }
  if (Clause* by = acceptClause(cursor, statement, {"by"})) {
    by->ranges.push_back(parseRange(cursor));
    refuseDashedRange(by->ranges[0], cursor.source());
  }
}

} // namespace

void parseCamera(Cursor& cursor, Statement& statement) {
  parseDeclaredName(cursor, statement);
  Clause& at = expectClause(cursor, statement, {"at"});
  at.ranges = counted(cursor, at, parseCoordinateRanges(cursor), 3);
  while (Clause* setting = acceptClause(cursor, statement, {"pan", "tilt", "roll", "focal"})) {
    setting->ranges.push_back(parseRange(cursor));
    refuseDashedRange(setting->ranges[0], cursor.source());
  }
}

void parseObject(Cursor& cursor, Statement& statement) {
  parseDeclaredName(cursor, statement);
  Clause& at = expectClause(cursor, statement, {"at"});
  at.terms = counted(cursor, at, parseCoordinates(cursor), 3);
  Clause& volume = expectClause(cursor, statement, {"radius", "size"});
  volume.terms = volume.word == "size" ? counted(cursor, volume, parseCoordinates(cursor), 3)
                                       : std::vector{parseExpression(cursor)};
  while (Clause* turn = acceptClause(cursor, statement, {"pan", "tilt", "roll"})) {
    turn->terms.push_back(parseExpression(cursor));
  }
}

void parseFrame(Cursor& cursor, Statement& statement) {
  parseDeclaredName(cursor, statement);
  for (const std::string_view word : {"from", "to"}) {
    Clause& corner = expectClause(cursor, statement, {word});
    corner.terms = counted(cursor, corner, parseCoordinates(cursor), 2);
  }
}

void parseShot(Cursor& cursor, Statement& statement) {
  Clause& kind = expectClause(cursor, statement,
                              {"fixed", "pan", "tilt", "roll", "travelling", "traveling", "zoom"});
  kind.word = kind.word == "traveling" ? "travelling" : kind.word;
  if (kind.word == "fixed") {
    return;
  }
  parseMovement(cursor, statement, std::string(kind.word));
  if (cursor.acceptWord("at")) {
    expectClause(cursor, statement, {"constant", "any"});
    cursor.expectWord("speed");
  } else {
    acceptClause(cursor, statement, {"easing"});
  }
}

void parseKeep(Cursor& cursor, Statement& statement) {
  statement.clauses[0].terms.push_back(parseName(cursor, "an object's name"));
  Clause& where = expectClause(cursor, statement, {"inside", "outside"});
  if (!cursor.acceptWord("screen")) {
    where.terms.push_back(parseName(cursor, "a frame's name or 'screen'"));
  }
  parseDuring(cursor, statement);
}

void parseShow(Cursor& cursor, Statement& statement) {
  expectClause(cursor, statement, {"front", "back", "right", "left", "top", "bottom"});
  cursor.expectWord("of");
  statement.clauses[0].terms.push_back(parseName(cursor, "an object's name"));
  if (Clause* within = acceptClause(cursor, statement, {"within"})) {
    within->terms.push_back(parseExpression(cursor));
  }
  parseDuring(cursor, statement);
}

} // namespace leeway
