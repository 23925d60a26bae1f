#include "web/features/teach/logic/narration.hpp"

#include <cctype>

#include <fmt/core.h>

#include "core/answers/formula_text.hpp"
#include "core/drawing/text.hpp"
#include "core/model/text/number.hpp"

namespace leeway {

namespace {

void replaceEach(std::string& text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
}

std::string statementInPrint(const Editor& editor, int line) {
  return typesetFormula(typeset(editor.sketch().line(line).code()));
}

std::string generalizedInPrint(Generalized x) {
  const auto end = [](double value) {
    return std::abs(value) > 1e100 ? (value < 0 ? "-inf" : "inf") : formatNumber(value, 5);
  };
  return typesetFormula("[" + end(x.lo) + ", " + end(x.hi) + "]");
}

void narrateUpdate(Narration& words, const OuterReplay& replay, const OuterMoment& moment,
                   const Editor& editor) {
  const System& system = replay.job().system();
  const RoundRecord::Step& step = moment.step();
  const int unknown = moment.entry().unknown;
  const std::string& name = replay.names()[unknown];
  if (step.separableRow >= 0) {
    const SeparableRow& row = replay.job().form()->rows()[step.separableRow];
    words.lines.push_back(system.rows[row.source].line);
    words.heading = statementInPrint(editor, words.lines.front());
    words.entries.push_back({"Separable", typesetFormula(separableRowText(row, replay.names()))});
  } else {
    words.heading = "Rows combined to isolate " + replay.names()[step.isolates];
  }
  if (unknown < std::ssize(system.variables)) {
    words.lines.push_back(system.variables[unknown].line);
  }
  // An added unknown would be a riddle without the row that defines it.
  for (const SeparableRow& row : replay.job().form()->rows()) {
    if (row.defines == unknown && step.separableRow < 0) {
      words.entries.push_back({"Where", typesetFormula(separableRowText(row, replay.names()))});
    }
  }
  words.entries.push_back({"Linear", typesetFormula(linearRowText(step.row, replay.names()))});
  const LinearRow solved{{moment.entry()}, step.row.range - moment.update->others};
  words.entries.push_back({"For " + name, typesetFormula(linearRowText(solved, replay.names()))});
}

std::string endingText(const Trace& trace) {
  if (trace.end == Trace::End::NoSolution) {
    return "The starting box is proven to hold no solution.";
  }
  return trace.end == Trace::End::Limit ? "The recording stops here, at its limit."
                                        : "Another round would gain nothing.";
}

Narration narrateOuter(const OuterReplay& replay, int position, const Editor& editor) {
  const OuterMoment& moment = replay.at(position);
  const Trace& trace = replay.job().trace();
  const TraceRound& round = trace.rounds[moment.round];
  Narration words;
  if (moment.update != nullptr) {
    narrateUpdate(words, replay, moment, editor);
    if (position == replay.length() && trace.end != Trace::End::Converged) {
      words.heading = endingText(trace);
    }
    return words;
  }
  words.heading = moment.round == 0 ? "The starting box" : "One round over all constraints";
  if (replay.job().options().method == TraceMethod::Auto && !round.method.empty()) {
    words.heading = "The solver's " + round.method + (round.isProven ? "" : ", not yet proven");
  }
  words.heading = round.isSubdivision ? "Stalled, so every box is cut in two" : words.heading;
  words.entries.push_back({"Width", numberInPrint(round.width) + ", summed over the unknowns"});
  if (round.boxes.size() > 1) {
    words.entries.push_back({"Boxes", std::to_string(round.boxes.size())});
  }
  if (position == replay.length()) {
    words.entries.push_back({"End", endingText(trace)});
  }
  return words;
}

std::string headingOf(const InnerEvent& event, const InnerJob& job) {
  if (event.kind == InnerEvent::Kind::Seed) {
    return "A seed, proven to be a solution";
  }
  if (event.kind == InnerEvent::Kind::Reshape || event.side < 0) {
    return "The sides are traded for a larger area";
  }
  return job.system().outputs[job.over()[event.side]].name +
         (event.kind == InnerEvent::Kind::GrowHalfway ? " grows halfway" : " grows fully");
}

Narration narrateInner(const InnerReplay& replay, int position, const Editor& editor) {
  const InnerJob& job = replay.job();
  const InnerMoment moment = replay.at(position);
  if (moment.event == nullptr) {
    const bool hasNone = job.result().events.empty();
    return {hasNone ? "No inner box" : "Before the seed",
            {{"", hasNone ? job.result().reason
                          : "An inner box grows from one solution, a side at a time."}},
            {}};
  }
  Narration words{headingOf(*moment.event, job), {}, {}};
  for (int i = 0; i < std::ssize(moment.box); ++i) {
    // Printed inward, as every number in it is claimed to work.
    const Interval side = moment.box[i];
    words.entries.push_back({job.system().outputs[job.over()[i]].name,
                             typesetFormula(side.width() < 1e-9 * side.mag() || side.isPoint()
                                                ? "about " + formatNumber(side.mid(), 6)
                                                : formatInnerRange(side, 3))});
  }
  words.entries.push_back({"Volume", numberInPrint(moment.box.empty() ? 0 : volumeOf(moment.box))});
  if (moment.path != nullptr && moment.path->line > 0) {
    words.lines.push_back(moment.path->line);
    words.entries.push_back({"Asking", statementInPrint(editor, moment.path->line)});
  }
  return words;
}

} // namespace

std::string typesetFormula(std::string text) {
  for (const auto& [plain, raised] : {std::pair("^2", "²"), std::pair("^3", "³")}) {
    for (auto at = text.find(plain); at != std::string::npos; at = text.find(plain, at + 1)) {
      if (std::isdigit(static_cast<unsigned char>(text[at + 2])) == 0 && text[at + 2] != '.') {
        text.replace(at, 2, raised);
      }
    }
  }
  replaceEach(text, "-inf,", "-∞,");
  replaceEach(text, " inf]", " ∞]");
  replaceEach(text, " = [", " ∈ [");
  replaceEach(text, "*", "·");
  replaceEach(text, "-", "−");
  return text;
}

std::string rangeInPrint(Interval range) {
  // A box that closes in on 0 is worth watching to its last digit.
  const bool isTiny = range.contains(0.0) && range.width() <= 1e-10;
  return typesetFormula(isTiny ? formatWithRadius(range) : formatRange(range, 3));
}

std::string numberInPrint(double value) {
  if (std::isinf(value)) {
    return "∞";
  }
  return typesetFormula(std::abs(value) < 1e-4 && value != 0 ? fmt::format("{:.3g}", value)
                                                             : formatNumber(value, 3));
}

std::string_view titleOf(TraceMethod method) {
  constexpr std::array<std::string_view, traceMethodNames.size()> titles{
      "Gauss-Seidel", "SVD", "Weighted", "Hull", "Box", "Solver"};
  return titles[static_cast<int>(method)];
}

std::string progressText(const Stepper& stepper, bool isBrief) {
  if (stepper.length() == 0) {
    return stepper.busy() ? "Recording…" : "Nothing to step";
  }
  if (const OuterReplay* replay = stepper.outer()) {
    const OuterMoment& moment = replay->at(stepper.position());
    if (isBrief) {
      return fmt::format(fmt::runtime(moment.count > 0 ? "Round {}, {}/{}" : "Round {}"),
                         moment.round, moment.number, moment.count);
    }
    const std::string round =
        fmt::format("Round {} of {}", moment.round, replay->job().trace().rounds.size() - 1);
    return moment.count > 0 ? fmt::format("{}, update {} of {}", round, moment.number, moment.count)
                            : round;
  }
  if (const InnerReplay* replay = stepper.inner()) {
    return fmt::format("Step {} of {}", replay->at(stepper.position()).number,
                       replay->job().result().events.size());
  }
  return fmt::format("{}{} of {}", isBrief ? "" : "Decision ", stepper.position(),
                     stepper.length());
}

Narration narrate(const Stepper& stepper, const Editor& editor) {
  if (const OuterReplay* replay = stepper.outer()) {
    return narrateOuter(*replay, stepper.position(), editor);
  }
  if (stepper.busy()) {
    return {"Recording…", {}, {}};
  }
  if (const InnerReplay* replay = stepper.inner()) {
    return narrateInner(*replay, stepper.position(), editor);
  }
  return {"Nothing to solve", {{"", "Add a point that is not pinned, or open an example."}}, {}};
}

Narration narrateTargets(const InnerReplay& replay, int position) {
  const InnerMoment moment = replay.at(position);
  Narration words{"The target, passed down", {}, {}};
  if (moment.path == nullptr) {
    words.entries.push_back({"", "While a side grows, each constraint passes the range that it "
                                 "allows down its expression to that side."});
    return words;
  }
  for (const ProjectionTarget& target : moment.path->targets) {
    const std::string part = expressionText(replay.job().system(), target.node, 2);
    words.entries.push_back({words.entries.empty() ? "" : "→",
                             typesetFormula(part) + "  ⊆  " + generalizedInPrint(target.target)});
  }
  return words;
}

Narration narratePaving(const PavingReplay& replay, PavingReplay::Side side, int position,
                        const Editor& editor) {
  constexpr std::array<std::string_view, 4> outcomes{"inside", "outside", "undecided", "split"};
  constexpr std::array<std::string_view, 5> causes{", by evaluation", ", by contraction",
                                                   ", by negation", ", by an existence proof", ""};
  const Paving& paving = replay.job(side).paving();
  const PavingReplay::Tally tally = replay.tally(side, position);
  const bool hasEnded = replay.job(side).done() && tally.decisions == std::ssize(paving.events);
  Narration words{side == PavingReplay::Evaluation ? "Evaluation" : "Negation", {}, {}};
  words.entries.push_back(
      {"Decisions", std::to_string(tally.decisions) + (hasEnded ? ", and it has ended" : "")});
  words.entries.push_back(
      {"Inside", numberInPrint(tally.inner) + " in " + plural(tally.innerBoxes, "box")});
  words.entries.push_back({"Outside", numberInPrint(tally.outside)});
  if (hasEnded && !paving.reason.empty()) {
    words.entries.push_back({"", paving.reason});
  } else if (tally.last != nullptr && !hasEnded) {
    words.entries.push_back(
        {"Last box", std::string(outcomes[static_cast<int>(tally.last->kind)]) +
                         std::string(causes[static_cast<int>(tally.last->cause)])});
    if (tally.last->line > 0) {
      words.entries.push_back({"", statementInPrint(editor, tally.last->line)});
    }
  }
  return words;
}

std::optional<EnclosedTerm> enclosedTermAt(const OuterReplay& replay, const OuterMoment& moment) {
  // Before the first update, the chords that the first round will draw.
  const std::vector<TraceRound>& rounds = replay.job().trace().rounds;
  const bool isAhead = moment.round == 0 && rounds.size() > 1 && !rounds[1].sweeps.empty();
  if (moment.update == nullptr && !isAhead) {
    return std::nullopt;
  }
  const RoundRecord& sweep = isAhead ? rounds[1].sweeps.front() : *moment.sweep;
  const int updated = isAhead ? -1 : moment.entry().unknown;
  const std::vector<SeparableRow>& rows = replay.job().form()->rows();
  const int own = isAhead ? -1 : moment.step().separableRow;
  const SeparableTerm* best = nullptr;
  int bestScore = 0;
  for (int i = 0; i < std::ssize(rows); ++i) {
    for (const SeparableTerm& term : rows[i].terms) {
      const int score = term.unknown == updated ? 2 : 1;
      if ((own < 0 || own == i) && !term.isLinear() && score > bestScore) {
        best = &term;
        bestScore = score;
      }
    }
  }
  if (best == nullptr) {
    return std::nullopt;
  }
  return EnclosedTerm{best,
                      chordsOf(*best, sweep.start[best->unknown], replay.job().options().pieces)};
}

} // namespace leeway
