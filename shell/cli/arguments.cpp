#include "shell/cli/arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "core/answers/question.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

CLI::App* addVerb(CLI::App& app, const Question& question, Request& request) {
  CLI::App* verb = app.add_subcommand(std::string(question.verb), std::string(question.summary));
  verb->add_option("FILE", request.file, "The model, or - for standard input")
      ->required()
      ->type_name("");
  for (const Flag& flag : question.flags) {
    const std::string name(flag.name);
    const std::string spelling = (name == "output" ? "-o,--" : "--") + name;
    const std::string help(flag.help);
    if (flag.valueName.empty()) {
      verb->add_flag_callback(
          spelling, [&request, name] { request.flags[name] = "true"; }, help);
    } else {
      verb->add_option_function<std::string>(
              spelling, [&request, name](const std::string& value) { request.flags[name] = value; },
              help)
          ->type_name(std::string(flag.valueName))
          ->required(flag.required);
    }
  }
  verb->add_flag("--json", request.json, "Print one JSON object instead of a table");
  return verb;
}

Question exportVerb() {
  Question verb = solveQuestion();
  verb.verb = "export";
  verb.summary = "Solve, and write a drawing, a table of the bounds or a stack-up report";
  verb.flags.push_back({"output", "OUT", "The file to write: .svg, .dxf, .csv or .html", true});
  verb.flags.push_back({"view", "VIEW", "Of a model in space: top (the default), front or side"});
  return verb;
}

Question importVerb() {
  return {"import",
          "Make a model of a DXF drawing",
          {{"output", "OUT", "The model to write. Without it, standard output"}}};
}

void refuseUnknownVerb(const CLI::App& app, const std::string& word) {
  std::vector<std::string_view> verbs;
  for (const CLI::App* verb : app.get_subcommands({})) {
    verbs.push_back(verb->get_name());
  }
  if (!word.starts_with('-') && !isIn(verbs, word)) {
    const std::string mend = didYouMean(word, verbs);
    throw InputError(0, 0,
                     "There is no verb " + inQuotes(word) + "." +
                         (mend.empty() ? " Try 'leeway solve FILE', or 'leeway --help'." : mend));
  }
}

} // namespace

std::optional<Request> parseArguments(const std::vector<std::string>& arguments,
                                      std::ostream& out) {
  Request request;
  CLI::App app("Proven bounds for sketches whose dimensions are ranges.", "leeway");
  app.set_version_flag("--version", "leeway " LEEWAY_VERSION);
  app.require_subcommand(1);
  app.footer(
      "Exit code 0: answered. 1: a conflict, undecided, or a spec not proven. 2: bad input.");
  for (Question question : questions()) {
    if (question.verb == "sweep") {
      question.flags.push_back({"output", "OUT", "Also write the plot: .svg or .csv"});
      question.flags.push_back({"deviation", "", "Plot the deviation from the nominal part alone"});
    }
    addVerb(app, question, request);
  }
  addVerb(app, exportVerb(), request);
  addVerb(app, importVerb(), request)
      ->get_option("FILE")
      ->description("The drawing, or - for standard input");
  if (arguments.empty()) {
    throw InputError(0, 0, "A verb and a file are needed.\n" + app.help());
  }
  refuseUnknownVerb(app, arguments[0]);
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& success) {
    app.exit(success, out);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const std::string verb = arguments[0].starts_with('-') ? "" : arguments[0] + " ";
    throw InputError(0, 0, std::string(error.what()) + ". See 'leeway " + verb + "--help'.");
  }
  request.verb = app.get_subcommands().front()->get_name();
  return request;
}

} // namespace leeway
