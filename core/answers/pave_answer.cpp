#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/analysis/regions/pave.hpp"
#include "core/analysis/regions/region_words.hpp"
#include "core/answers/json.hpp"
#include "core/answers/json_parts.hpp"
#include "core/answers/question.hpp"
#include "core/contract/box.hpp"
#include "core/drawing/text.hpp"
#include "core/lists/lists.hpp"
#include "core/model/text/number.hpp"

namespace leeway {

namespace {

void appendEnd(std::string& text, double end, char after) {
  if (std::isfinite(end)) {
    fmt::format_to(std::back_inserter(text), "{}", end + 0.0);
  } else {
    text += "null";
  }
  text += after;
}

/// Written straight out, as a tree of a million boxes would take many times their memory. An inner
/// box that is too thin to print inward is left out.
void appendBoxes(std::string& text, const BoxList& boxes, Interval (*printed)(Interval)) {
  for (int index = 0; index < boxes.size(); ++index) {
    const std::span<const Interval> box = boxes[index];
    if (anyOf(box, [&](Interval side) { return printed(side).isEmpty(); })) {
      continue;
    }
    text += text.back() == '[' ? "[" : ",[";
    for (const Interval side : box) {
      text += '[';
      appendEnd(text, printed(side).lo, ',');
      appendEnd(text, printed(side).hi, ']');
      text += ',';
    }
    text.back() = ']';
  }
}

Box hullOf(const BoxList& boxes, Box start) {
  for (int index = 0; index < boxes.size(); ++index) {
    widenToHold(start, boxes[index]);
  }
  return start;
}

class PaveAnswer : public Answer {
public:
  PaveAnswer(System system, std::vector<int> over, PaveOptions options)
      : job_(std::move(system), std::move(over), std::move(options)) {}

  Job& job() override { return job_; }
  std::optional<double> progress() const override { return job_.progress(); }
  bool isPositive() const override {
    const Paving& paving = job_.paving();
    return paving.end == PaveEnd::Complete && !(paving.inner.empty() && paving.boundary.empty());
  }

  std::string json() const override {
    const Paving& paving = job_.paving();
    const BoxList waiting = job_.waiting();
    Json object = Json::object();
    object["over"] = outputNames(job_.system(), job_.over());
    object["eps"] = paving.eps;
    object["complete"] = paving.end == PaveEnd::Complete;
    if (!paving.reason.empty()) {
      object["reason"] = paving.reason;
    }
    object["innerVolume"] = paving.inner.volume();
    object["boundaryVolume"] = paving.boundary.volume() + waiting.volume();
    std::string text = object.dump();
    text.pop_back();
    text += R"(,"inner":[)";
    appendBoxes(text, paving.inner, printedInward);
    text += R"(],"boundary":[)";
    appendBoxes(text, paving.boundary, printedOutward);
    appendBoxes(text, waiting, printedOutward);
    text += "]}";
    return text;
  }

  std::string table(const Sketch& /*sketch*/) const override {
    const Paving& paving = job_.paving();
    const BoxList waiting = job_.waiting();
    const std::string subject = subjectOf(job_.system(), job_.over());
    if (paving.inner.empty() && paving.boundary.empty() && waiting.empty()) {
      return "No paving of " + subject + ". " + paving.reason + "\n";
    }
    const auto row = [](const char* kind, int count, double volume) {
      return std::vector<std::string>{
          kind, plural(count, "box"),
          "volume " + (volume < infinity ? formatNumber(volume, 6) : "infinite")};
    };
    const Box none(job_.over().size(), Interval::empty());
    const Box extent = hullOf(paving.inner, hullOf(paving.boundary, hullOf(waiting, none)));
    std::vector<std::vector<std::string>> ranges;
    for (int side = 0; side < std::ssize(extent); ++side) {
      ranges.push_back({job_.system().outputs[job_.over()[side]].name, formatRange(extent[side])});
    }
    return "Paving of " + subject + ", to " + formatNumber(paving.eps, 4) + "\n" +
           formatTable({row("inner", paving.inner.size(), paving.inner.volume()),
                        row("boundary", paving.boundary.size() + waiting.size(),
                            paving.boundary.volume() + waiting.volume())},
                       "  ") +
           "Every solution lies within\n" + formatTable(ranges, "  ") +
           (paving.reason.empty() ? "" : paving.reason + "\n") + "Add --json for the boxes.\n";
  }

private:
  PaveJob job_;
};

std::unique_ptr<Answer> askPave(System system, const Flags& flags) {
  // The 3 and 5 of the names say how many constraints and ranges there are, which the model does.
  using Algorithm = PaveAlgorithm;
  constexpr std::array algorithms{Algorithm::Auto, Algorithm::Eia4,  Algorithm::Ica4,
                                  Algorithm::Ica4, Algorithm::Icab4, Algorithm::Icab4,
                                  Algorithm::Icab4};
  PaveOptions options;
  options.eps = flags.positive("eps", 0);
  options.omega = flags.positive("omega", 0);
  options.algorithm = algorithms.at(
      flags.choice("method", {"auto", "eia4", "ica3", "ica4", "icab3", "icab4", "icab5"}));
  constexpr std::array strategies{PaveStrategy::Normal, PaveStrategy::Simple,
                                  PaveStrategy::PreParse, PaveStrategy::Global};
  options.strategy =
      strategies.at(flags.choice("strategy", {"normal", "simple", "pre-parse", "global"}));
  options.order =
      static_cast<PaveOrder>(flags.choice("order", {"semi-depth-first", "depth-first"}));
  options.boxLimit = static_cast<int>(flags.number("box-limit", options.boxLimit, 1, 2e7));
  options.workLimit = flags.workLimit(options.workLimit);
  if (flags.has("strategy") &&
      (options.algorithm == Algorithm::Auto || options.algorithm == Algorithm::Eia4)) {
    throw InputError(0, 0, "The option 'strategy' needs a method by negation, such as 'icab4'.");
  }
  if (flags.has("omega") && options.algorithm != Algorithm::Eia4) {
    throw InputError(0, 0, "The option 'omega' needs the method 'eia4'.");
  }
  std::vector<int> over = flags.outputs("over", system);
  return std::make_unique<PaveAnswer>(std::move(system), std::move(over), std::move(options));
}

} // namespace

Question paveQuestion() {
  return {
      "pave",
      "The whole feasible region of points or variables, as inner and boundary boxes",
      {{"over", "NAMES", "The points and variables to pave, with commas between them.", true},
       {"eps", "E", "The longest side of a boundary box. By default a share of the region."},
       {"method", "M", "auto (the default), eia4, ica3, ica4, icab3, icab4 or icab5."},
       {"strategy", "S", "For ica and icab: normal (the default), simple, pre-parse or global."},
       {"order", "O", "semi-depth-first (the default) or depth-first."},
       {"omega", "W", "For eia4: the width of a slice of a forall range. By default E."},
       {"box-limit", "N", "Boxes after which all that is undecided becomes boundary."},
       {"work-limit", "N", "Steps after which all that is undecided becomes boundary."}},
      askPave};
}

} // namespace leeway
