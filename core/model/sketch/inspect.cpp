#include "core/model/sketch/inspect.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/lists/lists.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

/// The lines reached from `lines` along references, from use to declaration or the other way.
std::vector<int> closure(const Sketch& sketch, std::vector<int> lines, bool towardUses) {
  std::unordered_map<std::string_view, int> declared;
  for (int line = 1; line <= sketch.size(); ++line) {
    if (sketch.statement(line).declares()) {
      declared.emplace(sketch.statement(line).name, line);
    }
  }
  std::vector<std::vector<int>> next(sketch.size() + 1);
  for (int line = 1; line <= sketch.size(); ++line) {
    visitReferences(sketch.statement(line), [&](const Term& term) {
      if (const auto found = declared.find(term.text); found != declared.end()) {
        next[towardUses ? found->second : line].push_back(towardUses ? line : found->second);
      }
    });
  }
  std::vector<bool> seen(next.size());
  std::vector<int> reached;
  while (!lines.empty()) {
    const int line = lines.back();
    lines.pop_back();
    if (!seen[line]) {
      seen[line] = true;
      reached.push_back(line);
      appendAll(lines, next[line]);
    }
  }
  sortStably(reached);
  return reached;
}

/// Whether `call` has the form's name, its number of arguments, and its side if it says one.
bool isSpeltAs(const Form& form, const Term& call) {
  if (form.name != call.text || form.argumentKinds().size() != call.args.size()) {
    return false;
  }
  const std::string_view side = sideWord(form.takes.back());
  return side.empty() ||
         (call.args.back().kind == TermKind::Name && lowerCase(call.args.back().text) == side);
}

} // namespace

void visitReferences(const std::vector<Term>& terms,
                     const std::function<void(const Term&)>& visit) {
  for (const Term& term : terms) {
    if (term.kind == TermKind::Name || term.kind == TermKind::Member) {
      visit(term);
    }
    visitReferences(term.args, visit);
  }
}

void visitReferences(const Statement& statement, const std::function<void(const Term&)>& visit) {
  const auto visitPart = [&](const auto& part) {
    visitReferences(part.terms, visit);
    for (const RangeSyntax& range : part.ranges) {
      visitReferences(range.terms, visit);
    }
  };
  visitPart(statement);
  visitReferences(statement.near, visit);
  std::for_each(statement.phrases.begin(), statement.phrases.end(), visitPart);
}

std::vector<std::string> references(const Statement& statement) {
  std::vector<std::string> names;
  const std::optional<Application> applied = applicationOf(statement);
  const Term* side = applied && !sideWord(applied->form->takes.back()).empty()
                         ? &statement.terms[0].args.back()
                         : nullptr;
  visitReferences(statement, [&](const Term& term) {
    if (&term != side && !isIn(names, term.text)) {
      names.push_back(term.text);
    }
  });
  return names;
}

std::vector<int> withDependents(const Sketch& sketch, const std::vector<int>& lines) {
  return closure(sketch, lines, true);
}

std::vector<int> withDeclarations(const Sketch& sketch, const std::vector<int>& lines) {
  return closure(sketch, lines, false);
}

std::vector<const Form*> formsSpeltBy(const Term& call) {
  std::vector<const Form*> spelt;
  for (const Form& form : forms()) {
    if (call.kind == TermKind::Call && isSpeltAs(form, call)) {
      spelt.insert(sideWord(form.takes.back()).empty() ? spelt.end() : spelt.begin(), &form);
    }
  }
  return spelt;
}

std::optional<Application> applicationOf(const Term& term) {
  const auto named = [](const Term& argument) { return argument.kind == TermKind::Name; };
  const std::vector<const Form*> spelt = formsSpeltBy(term);
  if (spelt.empty() || !allOf(term.args, named)) {
    return std::nullopt;
  }
  Application applied{spelt[0], {}};
  for (const Term& argument : term.args) {
    applied.arguments.push_back(argument.text);
  }
  return applied;
}

std::optional<Application> applicationOf(const Statement& statement) {
  return statement.terms.empty() ? std::nullopt : applicationOf(statement.terms[0]);
}

const LengthUnit* statedUnit(const Sketch& sketch) {
  const int line = sketch.first(StatementKind::Unit);
  return line == 0 ? nullptr : lengthUnitNamed(sketch.statement(line).terms[0].text);
}

LengthUnit unitOf(const Sketch& sketch) {
  const LengthUnit* stated = statedUnit(sketch);
  return stated != nullptr ? *stated : millimetre;
}

bool isPlainNumber(const Term& term) {
  const auto isNumber = [](const Term& part) { return part.kind == TermKind::Number; };
  switch (term.kind) {
  case TermKind::Negate:
  case TermKind::Degrees:
    return isPlainNumber(term.args[0]);
  case TermKind::Product:
    return term.args.size() == 2 && term.args[1].inverse && allOf(term.args, isNumber);
  case TermKind::Sum:
    return term.text == "mixed";
  default:
    return isNumber(term) || term.kind == TermKind::Length;
  }
}

std::optional<double> literalValue(const Term& term) {
  if (term.kind == TermKind::Number) {
    return nearestDouble(term.text);
  }
  if (term.kind != TermKind::Negate && term.kind != TermKind::Degrees) {
    return std::nullopt;
  }
  const std::optional<double> value = literalValue(term.args[0]);
  return value && term.kind == TermKind::Negate ? std::optional(0 - *value) : value;
}

} // namespace leeway
