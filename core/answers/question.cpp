#include "core/answers/question.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/lists/lists.hpp"
#include "core/model/lower/lower.hpp"
#include "core/model/sketch/field.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

[[noreturn]] void refuseUsage(const std::string& message) { throw InputError(0, 0, message); }

std::string listed(const std::vector<std::string_view>& words) {
  std::string text;
  for (const std::string_view word : words) {
    text += (text.empty() ? "" : ", ") + std::string(word);
  }
  return text;
}

/// "workLimit" becomes "work-limit".
std::string dashed(std::string_view name) {
  std::string text;
  for (const char letter : name) {
    text += letter >= 'A' && letter <= 'Z' ? "-" + lowerCase({&letter, 1}) : std::string(1, letter);
  }
  return text;
}

/// A flag's number is read like a dimension, so `1e-3`, `0,5` and `pi/100` all work.
double numberIn(const std::string& text) {
  try {
    const std::optional<Range> range = readField(text, Yields::SignedLength).range;
    const bool plain = text.find_first_not_of("0123456789.eE") == std::string::npos;
    if (range && range->exact) {
      return plain ? nearestDouble(text) : range->outer().mid();
    }
    return NAN;
  } catch (const InputError&) {
    return NAN;
  }
}

std::vector<int> outputsNamed(const System& system, const std::string& name) {
  std::vector<std::string_view> known;
  std::vector<int> found;
  for (int i = 0; i < static_cast<int>(system.outputs.size()); ++i) {
    const std::string& output = system.outputs[i].name;
    if (output == name ||
        (output.starts_with(name + ".") && system.outputs[i].kind != OutputKind::Diameter)) {
      found.push_back(i);
    }
    known.push_back(std::string_view(output).substr(0, output.find('.')));
    known.push_back(output);
  }
  if (!found.empty()) {
    return found;
  }
  for (const Variable& variable : system.variables) {
    if (variable.name == name && variable.role == Role::Forall) {
      refuseUsage(inQuotes(name) + " takes every value of its 'forall'. Name a point or a var.");
    }
  }
  const std::string mend = didYouMean(name, known);
  refuseUsage("The model has no point or variable " + inQuotes(name) + "." +
              (mend.empty() ? " Give names with commas between them, such as 'A,x'." : mend));
}

Flags checkedFlags(const Question& question, const std::map<std::string, std::string>& given) {
  std::vector<std::string_view> known;
  for (const Flag& flag : question.flags) {
    known.push_back(flag.name);
  }
  std::map<std::string, std::string> values;
  for (const auto& [name, value] : given) {
    if (!isIn(known, dashed(name))) {
      refuseUsage(fmt::format("'{}' has no option {}. It has: {}.", question.verb, inQuotes(name),
                              listed(known)));
    }
    values[dashed(name)] = value;
  }
  for (const Flag& flag : question.flags) {
    if (flag.required && !values.contains(std::string(flag.name))) {
      refuseUsage(
          fmt::format("'{}' needs the option '{}': {}", question.verb, flag.name, flag.help));
    }
  }
  return Flags(std::move(values));
}

} // namespace

void Flags::refuse(const std::string& name, const std::string& wanted) const {
  refuseUsage(fmt::format("The option '{}' takes {}, not {}.", name, wanted, inQuotes(text(name))));
}

std::string Flags::text(const std::string& name, const std::string& otherwise) const {
  return has(name) ? values_.at(name) : otherwise;
}

bool Flags::isOn(const std::string& name) const { return choice(name, {"false", "true"}) == 1; }

double Flags::number(const std::string& name, double otherwise, double least, double most) const {
  const double value = has(name) ? numberIn(text(name)) : otherwise;
  if (has(name) && !(value >= least && value <= most)) {
    refuse(name, "a number from " + formatNumber(least) + " to " + formatNumber(most));
  }
  return value;
}

Work Flags::workLimit(Work otherwise) const {
  return static_cast<Work>(number("work-limit", static_cast<double>(otherwise), 0, 1e18));
}

double Flags::positive(const std::string& name, double otherwise) const {
  const double value = has(name) ? numberIn(text(name)) : otherwise;
  if (has(name) && !(value > 0)) {
    refuse(name, "a number above 0");
  }
  return value;
}

int Flags::choice(const std::string& name, const std::vector<std::string_view>& choices) const {
  const std::string chosen = lowerCase(text(name, std::string(choices[0])));
  const auto found = std::find(choices.begin(), choices.end(), chosen);
  if (found == choices.end()) {
    refuse(name, "one of " + listed(choices));
  }
  return static_cast<int>(found - choices.begin());
}

std::vector<int> Flags::outputs(const std::string& name, const System& system) const {
  const std::string names = text(name);
  std::vector<int> chosen;
  for (std::size_t start = 0; start <= names.size();) {
    const std::size_t end = std::min(names.find(',', start), names.size());
    for (const int output : outputsNamed(system, plainText(names.substr(start, end - start)))) {
      if (isIn(chosen, output)) {
        refuseUsage(fmt::format("The option '{}' names {} twice. Leave one out.", name,
                                inQuotes(system.outputs[output].name)));
      }
      chosen.push_back(output);
    }
    start = end + 1;
  }
  return chosen;
}

std::unique_ptr<Answer> ask(std::string_view verb, const Sketch& sketch,
                            const std::map<std::string, std::string>& flags) {
  std::vector<std::string_view> verbs;
  for (const Question& question : questions()) {
    if (question.verb == verb) {
      const Flags checked = checkedFlags(question, flags);
      System system = lower(sketch);
      std::vector<Warning> warnings = system.warnings;
      std::unique_ptr<Answer> answer = question.ask != nullptr
                                           ? question.ask(std::move(system), checked)
                                           : question.askOfSketch(sketch, checked);
      answer->textWarnings = std::move(warnings);
      return answer;
    }
    verbs.push_back(question.verb);
  }
  refuseUsage("There is no question " + inQuotes(verb) + ". Ask one of " + listed(verbs) + ".");
}

std::string finalJson(Answer& answer) {
  std::string json = answer.json();
  return answer.job().outOfMemory() ? json.insert(1, R"("outOfMemory":true,)") : json;
}

} // namespace leeway
