#include "core/model/evaluate.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/model/error.hpp"
#include "core/model/inspect.hpp"
#include "core/model/limits.hpp"
#include "core/model/scene/rig.hpp"
#include "core/model/utf8.hpp"

namespace leeway {

namespace {

bool isPi(const Term& term) {
  return term.kind == TermKind::Name && (term.text == "π" || lowerCase(term.text) == "pi");
}

bool isInfinity(const Term& term) {
  return term.kind == TermKind::Name && (term.text == "∞" || lowerCase(term.text) == "inf");
}

[[noreturn]] void refuseCall(const Scope& scope, const Term& call) {
  std::string usages;
  std::vector<std::string_view> names;
  for (const Form& form : forms()) {
    names.push_back(form.name);
    if (form.name == call.text) {
      usages += (usages.empty() ? "'" : " or '") + std::string(form.usage) + "'";
    }
  }
  if (!usages.empty()) {
    scope.fail(call.span, fmt::format("'{}' has the wrong number of arguments, {}. Write {}.",
                                      call.text, call.args.size(), usages));
  }
  for (const Function& function : functions) {
    names.push_back(function.name);
  }
  std::string mend = call.text == "ln" ? " Did you mean 'log'?" : didYouMean(call.text, names);
  if (mend.empty()) {
    mend = " To multiply, write '*'.";
  }
  scope.fail(call.span, "There is no function or relation " + inQuotes(call.text) + "." + mend);
}

void refuseDegenerateLines(const Scope& scope, const Form& form, const Term& call) {
  const auto refuseEqual = [&](int first) {
    if (call.args[first].text == call.args[first + 1].text) {
      scope.fail(call.args[first + 1].span,
                 fmt::format("A line needs two different points, but both are {}. Write '{}'.",
                             inQuotes(call.args[first].text), form.usage));
    }
  };
  int argument = 0;
  for (const char kind : form.takes) {
    if (kind == 'L' || (form.is("angle", "PPP") && argument < 2)) {
      refuseEqual(argument);
    }
    argument += kind == 'L' ? 2 : 1;
  }
}

Quantity applyForm(Scope& scope, const Term& call) {
  const auto all = forms();
  const auto form = std::find_if(all.begin(), all.end(), [&](const Form& each) {
    return each.name == call.text && each.argumentKinds().size() == call.args.size();
  });
  if (form == all.end()) {
    refuseCall(scope, call);
  }
  Operands operands{.drawn = [&scope](Expr value) { return scope.facts(value).drawn; }};
  const std::string kinds = form->argumentKinds();
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    const Term* point = &call.args[i];
    if (kinds[i] == 'C') {
      const Symbol& circle = scope.lookUp(*point, StatementKind::Circle, "a circle");
      scope.reading.add(circle.reading);
      operands.radii.push_back(circle.value[0]);
      point = circle.statement->terms.data();
    }
    operands.points.push_back(
        scope.readPoint(scope.lookUp(*point, StatementKind::Point, "a point")));
  }
  if (!form->worksIn(static_cast<int>(operands.points[0].size()))) {
    scope.fail(call.span,
               fmt::format(form->space == Space::Plane
                               ? fmt::runtime("'{}' works only in the plane, and these points "
                                              "have a z. Constrain coordinates, as in 'A.z = B.z'.")
                               : fmt::runtime("'{}' works only in space. Give the points a z, or "
                                              "check the number of arguments."),
                           form->usage));
  }
  refuseDegenerateLines(scope, *form, call);
  scope.reading.shape.rigid = scope.reading.shape.rigid && form->rigid;
  return {&*form, form->build(operands)};
}

Expr quantityValue(Scope& scope, const Term& call) {
  const Quantity quantity = applyForm(scope, call);
  const Vector& parts = quantity.formula.parts;
  switch (quantity.form->yields) {
  case Yields::Length:
    return norm(parts);
  case Yields::SignedLength:
    return parts[0];
  case Yields::Angle:
    return scope.toDegrees(parts.size() == 2
                               ? abs(atan2(parts[1], parts[0]))
                               : atan2(norm(Vector(parts.begin() + 1, parts.end())), parts[0]));
  case Yields::Direction: {
    const Expr turn = atan2(parts[1], parts[0]);
    if (!scope.constantValue(turn)) {
      scope.reading.add({.directions = {turn.id}});
    }
    return scope.toDegrees(turn);
  }
  case Yields::Relation:
    break;
  }
  scope.fail(call.span, inQuotes(call.text) +
                            " is a relation: it is exact, has no value and stands on a line of its "
                            "own. For a tolerance, constrain an 'angle' or a 'distance'.");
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
  static constexpr std::array<std::string_view, 1> radius{"r"};
  const std::span<const std::string_view> placing = cameraMembers;
  switch (declared.kind) {
  case StatementKind::Point:
    return placing.first(declared.coordinates());
  case StatementKind::Circle:
    return radius;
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
      std::any_of(declared.ranges[0].terms.begin(), declared.ranges[0].terms.end(),
                  isMarkedDegrees)) {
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
  if (!sum && std::any_of(term.args.begin(), term.args.end(), isPi)) {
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
