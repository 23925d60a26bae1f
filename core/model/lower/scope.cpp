#include "core/model/lower/scope.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/expr/rules.hpp"
#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"
#include "core/model/syntax/functions.hpp"
#include "core/model/text/error.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

/// Both lists are in ascending order.
void unite(std::vector<int>& into, const std::vector<int>& from) {
  if (!from.empty()) {
    const auto middle = into.insert(into.end(), from.begin(), from.end());
    std::inplace_merge(into.begin(), middle, into.end());
    into.erase(std::unique(into.begin(), into.end()), into.end());
  }
}

int degreeOf(const Node& node, int a, int b) {
  constexpr int none = 1000;
  switch (node.op) {
  case Op::Add:
  case Op::Sub:
  case Op::Neg:
    return std::max(a, b);
  case Op::Mul:
  case Op::Sqr:
    return std::min(a + b, none);
  case Op::Div:
    return b == 0 ? a : none;
  case Op::PowInt:
    return std::min(a * (node.b > 0 ? std::min(node.b, none) : none), none);
  default:
    return a + b == 0 ? 0 : none;
  }
}

} // namespace

void Reading::add(const Reading& other) {
  unite(shape.points, other.shape.points);
  unite(directions, other.directions);
  shape.rigid = shape.rigid && other.shape.rigid;
}

void Scope::enter(const Source& source) {
  source_ = source;
  reading = {};
}

void Scope::fail(Span span, const std::string& message) const { source_.fail(span.begin, message); }

void Scope::warn(std::string message, std::vector<Mend> mends) {
  std::vector<Warning>& warnings = system.warnings;
  for (auto old = warnings.rbegin(); old != warnings.rend() && old->line == source_.line; ++old) {
    if (old->message == message) {
      return;
    }
  }
  warnings.push_back({source_.line, std::move(message), std::move(mends)});
}

const Symbol& Scope::lookUp(const Term& name) const {
  if (const auto found = symbols.find(name.text); found != symbols.end()) {
    return found->second;
  }
  std::vector<std::string_view> declared;
  declared.reserve(symbols.size());
  for (const auto& entry : symbols) {
    declared.push_back(entry.first);
  }
  sortStably(declared);
  std::string mend = didYouMean(name.text, declared);
  if (mend.empty()) {
    mend = functionNamed(lowerCase(name.text)) != nullptr
               ? " The function takes its argument in brackets."
               : " Declare it with 'point', 'circle', 'param' or 'var'.";
  }
  source_.fail(name.at, "The name " + inQuotes(name.text) + " is unknown." + mend);
}

const Symbol& Scope::lookUp(const Term& name, StatementKind kind, std::string_view noun) const {
  if (name.kind != TermKind::Name) {
    fail(name.span, "The name of " + std::string(noun) + " is needed here, not " +
                        source_.quote(name.span) + ".");
  }
  const Symbol& symbol = lookUp(name);
  if (symbol.statement->kind != kind) {
    refuseKind(name, symbol, noun);
  }
  return symbol;
}

void Scope::refuseKind(const Term& name, const Symbol& found, std::string_view noun) const {
  fail(name.span, inQuotes(name.text) + " is " + nounFor(*found.statement) + " (line " +
                      std::to_string(found.line) + "), but " + std::string(noun) +
                      " is needed here.");
}

const Vector& Scope::readPoint(const Symbol& point) {
  reading.add(point.reading);
  std::vector<int>& points = reading.shape.points;
  const auto place = std::lower_bound(points.begin(), points.end(), point.index);
  if (place == points.end() || *place != point.index) {
    points.insert(place, point.index);
  }
  return point.value;
}

Expr Scope::shared(const std::string& key, Exact exact, Interval value) {
  const auto [entry, added] = shared_.try_emplace(key, noNode);
  if (added) {
    entry->second = system.graph.constant(exact, value);
  }
  return {&system.graph, entry->second};
}

Expr Scope::literal(const std::string& decimal) {
  const auto known = shared_.find(decimal);
  return known != shared_.end()
             ? Expr{&system.graph, known->second}
             : shared(decimal, Exact::ofDecimal(decimal), encloseDecimal(decimal));
}

Expr Scope::pi() { return shared("pi", Exact::pi(), piInterval); }
Expr Scope::toDegrees(Expr radians) {
  return radians * shared("180/pi", Exact::ratio(180, 1, -1), 180.0 / piInterval);
}
Expr Scope::toRadians(Expr degrees) {
  return degrees * shared("pi/180", Exact::ratio(1, 180, 1), piInterval / 180.0);
}

Expr Scope::direction(Expr radians) {
  if (constantValue(radians)) {
    return toDegrees(radians);
  }
  // An inexact constant of its own keeps the product apart from every equal one.
  const Expr degrees = radians * constant(180.0 / piInterval);
  reading.add({.directions = {degrees.id}});
  return degrees;
}

Vector Scope::unitVector(Expr degrees) {
  const std::optional<Interval> number = constantValue(degrees);
  if (number && number->isPoint() && std::fmod(number->lo, 90) == 0) {
    const double radians = std::fmod(number->lo, 360) * std::numbers::pi / 180;
    return {constant(std::round(std::cos(radians)) + 0.0),
            constant(std::round(std::sin(radians)) + 0.0)};
  }
  return {cos(toRadians(degrees)), sin(toRadians(degrees))};
}

std::optional<Interval> Scope::constantValue(Expr value) const {
  return system.graph.constantValue(value.id);
}

Facts Scope::facts(Expr value) {
  for (NodeId id = static_cast<int>(facts_.size()); id <= value.id; ++id) {
    const Node& node = system.graph[id];
    if (const std::optional<Interval> number = system.graph.constantValue(id)) {
      facts_.push_back({number->mid(), *number, false, 0});
    } else if (node.op == Op::Variable) {
      const Variable& variable = system.variables[node.a];
      facts_.push_back(
          {variable.drawn, variable.range.outer(), true, variable.role == Role::Forall ? 1 : 0});
    } else {
      const Facts a = facts_[node.a];
      const Facts b = arity(node.op) == 2 ? facts_[node.b] : a;
      facts_.push_back({valueOf(node, a.drawn, b.drawn), valueOf(node, a.enclosure, b.enclosure),
                        a.varies || b.varies, degreeOf(node, a.degree, b.degree)});
    }
  }
  return facts_[value.id];
}

Expr Scope::addVariable(std::string name, Role role, const Range& range,
                        std::optional<double> drawn) {
  const Interval allowed = range.inner().isEmpty() ? range.outer() : range.inner();
  const double start = drawn.value_or(range.nominal.value_or(allowed.mid()));
  system.variables.push_back(
      {std::move(name), role, range, std::clamp(start, allowed.lo, allowed.hi), source_.line});
  return {&system.graph, system.graph.variable(static_cast<int>(system.variables.size()) - 1)};
}

Row& Scope::addRow(Expr value, const Range& range) {
  system.rows.push_back(
      {.node = value.id, .range = range, .line = source_.line, .shape = reading.shape});
  return system.rows.back();
}

void Scope::requireNonNegative(Expr value) {
  if (facts(value).enclosure.lo < 0) {
    addRow(value, atLeastZero);
  }
}

std::string nounFor(const Statement& statement) {
  switch (statement.kind) {
  case StatementKind::Point:
    return "a point";
  case StatementKind::Circle:
    return "a circle";
  case StatementKind::Arc:
    return "an arc";
  case StatementKind::Measure:
    return "a measure";
  case StatementKind::Scene:
    return (statement.startsWith("object") ? "an " : "a ") + statement.phrases[0].word;
  default:
    return "a number";
  }
}

} // namespace leeway
