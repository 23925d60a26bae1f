#include "core/model/lower/evaluate.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/lists/lists.hpp"
#include "core/model/camera/rig.hpp"
#include "core/model/lower/quantities.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/text/error.hpp"
#include "core/model/text/limits.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

bool isPi(const Term& term) {
  return term.kind == TermKind::Name && (term.text == "π" || lowerCase(term.text) == "pi");
}

bool isInfinity(const Term& term) {
  return term.kind == TermKind::Name && (term.text == "∞" || lowerCase(term.text) == "inf");
}

Expr callValue(Scope& scope, const Term& call) {
  const Function* function = functionNamed(call.text);
  if (function == nullptr) {
    return quantityValue(scope, call);
  }
  const int count = static_cast<int>(call.args.size());
  const bool chains = function->op == Op::Min || function->op == Op::Max;
  if (count != function->arguments && !(chains && count > 2)) {
    scope.fail(call.span,
               fmt::format("'{0}' has the wrong number of arguments, {1}. Write '{0}({2})'.",
                           call.text, count, function->arguments == 1 ? "x" : "a, b"));
  }
  Expr value = evaluate(scope, call.args[0], function->takes);
  if (function->op == Op::Mul) {
    return function->gives == AngleUnit::Degrees ? scope.toDegrees(value) : scope.toRadians(value);
  }
  for (int i = 1; i < count; ++i) {
    value = apply(function->op, value, evaluate(scope, call.args[i]));
  }
  return count == 1 ? apply(function->op, value) : value;
}

/// What may follow the dot after a name, in the order of `Symbol::value`.
std::span<const std::string_view> membersOf(const Statement& declared) {
  static constexpr std::array<std::string_view, 2> sizes{"r", "d"};
  const std::span<const std::string_view> placing = cameraMembers;
  switch (declared.kind) {
  case StatementKind::Point:
    return placing.first(declared.coordinates());
  case StatementKind::Circle:
  case StatementKind::Arc:
    return sizes;
  case StatementKind::Scene:
    if (declared.startsWith("frame")) {
      return frameMembers;
    }
    return declared.startsWith("camera") ? placing : placing.first(firstReach);
  default:
    return {};
  }
}

bool isMarkedDegrees(const Term& term) {
  return term.kind == TermKind::Degrees ||
         (term.kind == TermKind::Negate && isMarkedDegrees(term.args[0]));
}

Expr nameValue(Scope& scope, const Term& name, AngleUnit expected) {
  if (isBuiltInName(name) && !scope.symbols.contains(name.text)) {
    if (isPi(name)) {
      return scope.pi();
    }
    scope.fail(name.span, "Infinity can only be an end of a range, as in '[0, inf]'.");
  }
  const Symbol& symbol = scope.lookUp(name);
  const Statement& declared = *symbol.statement;
  if (const auto members = membersOf(declared); !members.empty()) {
    scope.fail(name.span, fmt::format("{} is {}, not a number. Write '{}.{}'.", inQuotes(name.text),
                                      nounFor(declared), name.text, members[0]));
  }
  if (expected == AngleUnit::Radians && !declared.ranges.empty() &&
      anyOf(declared.ranges[0].terms, isMarkedDegrees)) {
    scope.fail(name.span, fmt::format("{} is in degrees, but radians are needed here. Write "
                                      "'rad({})'.",
                                      inQuotes(name.text), name.text));
  }
  scope.reading.add(symbol.reading);
  return symbol.value[0];
}

Expr memberValue(Scope& scope, const Term& term) {
  const Symbol& owner = scope.lookUp(term);
  const Term& member = term.args[0];
  const std::span<const std::string_view> members = membersOf(*owner.statement);
  const auto found = std::find(members.begin(), members.end(), member.text);
  if (found == members.end()) {
    std::string mend;
    for (const std::string_view& each : members) {
      mend += mend.empty() ? " It has " : (&each == &members.back() ? " and " : ", ");
      mend.append(each).append(&each == &members.back() ? "." : "");
    }
    scope.fail(member.span, fmt::format("{} is {} and has no {}.{}", inQuotes(term.text),
                                        nounFor(*owner.statement), inQuotes(member.text), mend));
  }
  if (owner.statement->kind == StatementKind::Point) {
    scope.reading.shape.rigid = false;
    scope.readPoint(owner);
  }
  scope.reading.add(owner.reading);
  return owner.value[found - members.begin()];
}

Expr chainValue(Scope& scope, const Term& term, AngleUnit expected) {
  const bool sum = term.kind == TermKind::Sum;
  // In `a * pi/180` the user has converted already.
  if (!sum && anyOf(term.args, isPi)) {
    expected = AngleUnit::None;
  }
  Expr value = evaluate(scope, term.args[0], expected);
  for (std::size_t i = 1; i < term.args.size(); ++i) {
    const Expr next = evaluate(scope, term.args[i], expected);
    if (term.args[i].inverse) {
      value = sum ? value - next : value / next;
    } else {
      value = sum ? value + next : value * next;
    }
  }
  return value;
}

Expr lengthValue(Scope& scope, const Term& term) {
  const LengthUnit& written = *lengthUnitNamed(term.text);
  const Expr count = evaluate(scope, term.args[0]);
  scope.system.unit = scope.unit.name;
  const std::string_view text = scope.source().slice(term.span);
  const Span name{term.args[0].span.end, term.span.end};
  if (scope.symbols.contains(scope.source().slice(name))) {
    const std::string number(text.substr(0, name.begin - term.span.begin));
    const std::string product = number + "*" + std::string(scope.source().slice(name));
    const std::string length = number + " " + std::string(scope.source().slice(name));
    scope.warn(fmt::format("{} is read as a length, though {} is also a name. Write '{}' for the "
                           "product, or '{}' to keep the length.",
                           inQuotes(text), scope.source().quote(name), product, length),
               {{product, scope.source().with(term.span, product)},
                {length, scope.source().with(term.span, length)}});
  }
  return written.name == scope.unit.name ? count
                                         : written.micrometres * count / scope.unit.micrometres;
}

Expr uncheckedValue(Scope& scope, const Term& term, AngleUnit expected) {
  switch (term.kind) {
  case TermKind::Number:
    return scope.literal(term.text);
  case TermKind::Member:
    return memberValue(scope, term);
  case TermKind::Call:
    return callValue(scope, term);
  case TermKind::Sum:
  case TermKind::Product:
    return chainValue(scope, term, expected);
  case TermKind::Power: {
    const Expr base = evaluate(scope, term.args[0]);
    return apply(Op::Pow, base, evaluate(scope, term.args[1]));
  }
  case TermKind::Negate:
    return -evaluate(scope, term.args[0], expected);
  case TermKind::Degrees: {
    const Expr degrees = evaluate(scope, term.args[0]);
    return expected == AngleUnit::Radians ? scope.toRadians(degrees) : degrees;
  }
  case TermKind::Length:
    return lengthValue(scope, term);
  case TermKind::Place:
    scope.fail(term.span, scope.source().quote(term.span) +
                              " is a place, but a number is needed here." +
                              decimalCommaHint(scope.source().slice(term.span)));
  default:
    return nameValue(scope, term, expected);
  }
}

} // namespace

Expr evaluate(Scope& scope, const Term& term, AngleUnit expected) {
  const Expr value = uncheckedValue(scope, term, expected);
  const std::optional<Interval> number = scope.constantValue(value);
  if (number && number->mag() > 2 * limits::magnitude) {
    scope.fail(term.span, fmt::format("{} is too large: the limit is {}. Use a larger unit.",
                                      scope.source().quote(term.span), limits::magnitude));
  }
  return value;
}

double evaluateAsDrawn(Scope& scope, const Term& term) {
  std::optional<double> value = literalValue(term);
  if (!value) {
    const Reading before = scope.reading;
    value = scope.facts(evaluate(scope, term)).drawn;
    scope.reading = before;
  }
  if (!(std::abs(*value) <= limits::magnitude)) {
    scope.fail(term.span, scope.source().quote(term.span) +
                              " has no usable value in the drawing. Write a plain number.");
  }
  return *value;
}

std::optional<Quantity> quantityOf(Scope& scope, const Term& term) {
  if (term.kind == TermKind::Call && functionNamed(term.text) == nullptr) {
    return applyForm(scope, term);
  }
  const auto found =
      term.kind == TermKind::Name ? scope.symbols.find(term.text) : scope.symbols.end();
  return found == scope.symbols.end() ? std::nullopt : found->second.quantity;
}

bool isBuiltInName(const Term& name) { return isPi(name) || isInfinity(name); }

int infiniteSign(const Scope& scope, const Term& term) {
  if (term.kind == TermKind::Negate) {
    return -infiniteSign(scope, term.args[0]);
  }
  return isInfinity(term) && !scope.symbols.contains(term.text) ? 1 : 0;
}

} // namespace leeway
