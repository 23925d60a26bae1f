#include "web/features/teach/logic/facts.hpp"
#include "web/editor/wording.hpp"

#include "core/analysis/sweep/sweep.hpp"
#include "core/drawing/motion/words.hpp"
#include "core/drawing/text.hpp"
#include "core/lists/lists.hpp"
#include "web/features/teach/logic/narration.hpp"

namespace leeway {

namespace {

using MaybeFact = std::optional<Fact>;

Fact countFact(std::ptrdiff_t count) { return {static_cast<double>(count), std::to_string(count)}; }
Fact flagFact(bool holds) { return {holds ? 1.0 : 0.0, holds ? "yes" : "no"}; }
Fact numberFact(double value) { return {value, numberInPrint(value)}; }
/// A range's number is its width.
Fact rangeFact(Interval range) { return {range.width(), rangeInPrint(range)}; }
/// With the digits that the drawing's labels have.
Fact boundsFact(Interval bounds) { return {bounds.width(), typesetFormula(boundsText(bounds))}; }

int outputNamed(const System& system, std::string_view name) {
  const auto found =
      findIf(system.outputs, [&](const Output& output) { return output.name == name; });
  return found == system.outputs.end() ? -1 : static_cast<int>(found - system.outputs.begin());
}

MaybeFact valueFact(std::string_view kind, int output, const Solution& solution) {
  const Interval bounds = solution.values[output].bounds;
  if (kind == "bounds" || kind == "width") {
    return kind == "bounds" ? boundsFact(bounds) : numberFact(bounds.width());
  }
  for (const MeasureReport& measure : solution.measures) {
    if (measure.output == output && kind == "linear" && measure.linearEstimate) {
      return Fact{measure.linearEstimate->width(), formatEstimate(*measure.linearEstimate, 3)};
    }
    if (measure.output == output && kind == "spec" && measure.spec) {
      return Fact{measure.spec == Verdict::Proven ? 1.0 : 0.0, std::string(nameOf(*measure.spec))};
    }
  }
  return std::nullopt;
}

MaybeFact solverFact(std::string_view kind, int output, const Editor& editor) {
  const Solution& solution = editor.solution();
  if (solution.stage != Stage::Done) {
    return std::nullopt;
  }
  if (kind == "solved") {
    return flagFact(solution.status == Status::Solved);
  }
  if (kind == "freedoms") {
    return Fact{static_cast<double>(solution.dof), plural(solution.dof, "freedom")};
  }
  if (kind == "constraints") {
    return countFact(std::ssize(solution.constraints));
  }
  if (kind == "inactive") {
    return countFact(
        countIf(solution.constraints, [](const ConstraintState& state) { return !state.active; }));
  }
  return output >= 0 ? valueFact(kind, output, solution) : std::nullopt;
}

MaybeFact outerFact(std::string_view kind, std::string_view argument, const OuterReplay& replay,
                    int position) {
  const OuterMoment& moment = replay.at(position);
  const std::vector<TraceRound>& rounds = replay.job().trace().rounds;
  const int ended = replay.roundsEnded(position);
  if (kind == "round" || kind == "boxes") {
    return countFact(kind == "round" ? ended : std::ssize(moment.boxes));
  }
  if (kind == "summed-width") {
    return numberFact(rounds[ended].width);
  }
  if (kind == "ratio" && ended > 0) {
    return numberFact(rounds[ended].width / rounds[ended - 1].width / rounds[ended - 1].width);
  }
  if (const auto method = traceMethodNamed(argument); method && kind == "final-width") {
    const Trace* trace = replay.traceOf(*method);
    return trace != nullptr ? MaybeFact(numberFact(trace->rounds.back().width)) : std::nullopt;
  }
  const int output = outputNamed(replay.job().system(), argument);
  return kind == "shown" && output >= 0 ? MaybeFact(rangeFact(moment.bounds[output]))
                                        : std::nullopt;
}

MaybeFact pavingFact(std::string_view kind, std::string_view argument, const PavingReplay& replay,
                     int position) {
  const auto side = argument == "evaluation" ? PavingReplay::Evaluation : PavingReplay::Negation;
  if (kind == "paved") {
    return numberFact(replay.tally(side, position).inner);
  }
  return kind == "decisions" ? MaybeFact(countFact(replay.tally(side, position).decisions))
                             : std::nullopt;
}

MaybeFact stepperFact(std::string_view kind, std::string_view argument, const Stepper& stepper) {
  if (kind == "ended") {
    return flagFact(!stepper.busy() && stepper.length() > 0 &&
                    stepper.position() == stepper.length());
  }
  if (const OuterReplay* replay = stepper.outer()) {
    return outerFact(kind, argument, *replay, stepper.position());
  }
  if (const PavingReplay* replay = stepper.paving()) {
    return pavingFact(kind, argument, *replay, stepper.position());
  }
  if (const InnerReplay* replay = stepper.inner(); replay != nullptr && kind == "inner-volume") {
    const std::vector<Interval> box = replay->at(stepper.position()).box;
    return numberFact(box.empty() ? 0 : volumeOf(box));
  }
  return std::nullopt;
}

} // namespace

std::optional<Fact> sweptFactOf(std::string_view query, const SweepJob* sweep) {
  if (sweep == nullptr || !sweep->done()) {
    return std::nullopt;
  }
  for (const motion::Course& course : sweep->motion().courses) {
    const std::string& name = sweep->system().outputs[course.output].name;
    if (query == "swept-bounds " + name) {
      return boundsFact(course.bounds);
    }
    if (course.spec && query == "swept-spec " + name) {
      return Fact{course.spec == Verdict::Proven ? 1.0 : 0.0, std::string(nameOf(*course.spec))};
    }
    if (std::isfinite(course.worst.at) && query == "worst-at " + name) {
      return Fact{course.worst.at, driveValue(sweep->motion(), course.worst.at)};
    }
  }
  return std::nullopt;
}

std::optional<Fact> factOf(std::string_view query, const Editor& editor, const Stepper& stepper) {
  const std::string_view kind = query.substr(0, query.find(' '));
  const std::string_view argument = query.substr(std::min(query.size(), kind.size() + 1));
  const MaybeFact fact = solverFact(kind, outputNamed(editor.system(), argument), editor);
  return fact ? fact : stepperFact(kind, argument, stepper);
}

} // namespace leeway
