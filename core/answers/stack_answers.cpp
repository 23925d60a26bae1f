#include <algorithm>
#include <array>
#include <cmath>

#include "core/answers/json_parts.hpp"
#include "core/answers/question.hpp"
#include "core/answers/solve_answer.hpp"
#include "core/drawing/text.hpp"
#include "core/exchange/report.hpp"
#include "core/exchange/stack_words.hpp"
#include "core/job/job.hpp"
#include "core/model/lower/lower.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace {

/// Every value is kept until the end, for the histogram.
constexpr double mostSamples = 1e7;
/// The largest that every interface passes without rounding.
constexpr double largestSeed = 0x1p53;

double wholeNumber(const Flags& flags, const std::string& name, double otherwise, double least,
                   double most) {
  const double value = flags.number(name, otherwise, least, most);
  if (value != std::floor(value)) {
    throw InputError(0, 0,
                     "The option '" + name + "' takes a whole number, not " +
                         inQuotes(flags.text(name)) + ".");
  }
  return value;
}

SampleOptions sampleOptionsFrom(const Flags& flags) {
  SampleOptions options;
  options.count = static_cast<int>(wholeNumber(flags, "count", options.count, 1, mostSamples));
  options.seed = static_cast<std::uint64_t>(
      wholeNumber(flags, "seed", static_cast<double>(options.seed), 0, largestSeed));
  options.distribution =
      static_cast<Distribution>(flags.choice("distribution", {"normal", "uniform"}));
  return options;
}

void addShare(Json& object, const std::optional<Share>& share) {
  object["outside"] = share ? Json(share->estimate) : Json();
  object["outsideInterval"] =
      share ? Json::array({share->confidence.lo, share->confidence.hi}) : Json();
}

/// One line of bars, each of eight heights.
std::string histogramText(const MeasureStatistics& statistics) {
  constexpr std::array bars{" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  const std::vector<int>& counts = statistics.histogram;
  const double tallest = *std::max_element(counts.begin(), counts.end());
  std::string text = formatValue(statistics.extremes.lo, statistics.extremes) + " ";
  for (const int count : counts) {
    text += bars[static_cast<int>(std::ceil(count / tallest * (bars.size() - 1)))];
  }
  return text + " " + formatValue(statistics.extremes.hi, statistics.extremes);
}

class SampleAnswer : public Answer {
public:
  SampleAnswer(System system, const Flags& flags)
      : options_(sampleOptionsFrom(flags)), job_(std::move(system), options_) {}

  Job& job() override { return job_; }
  bool isPositive() const override { return job_.count() == options_.count; }
  std::optional<double> progress() const override {
    return static_cast<double>(job_.count()) / options_.count;
  }

  std::string json() const override {
    const Sampling sampling = job_.sampling();
    Json object{
        {"count", sampling.count},
        {"seed", options_.seed},
        {"distribution", options_.distribution == Distribution::Normal ? "normal" : "uniform"},
        {"rejected", sampling.rejected},
        {"heldFreedoms", sampling.heldFreedoms},
        {"checked", sampling.checkedLines},
        {"measures", Json::object()}};
    for (const MeasureStatistics& each : sampling.measures) {
      Json& entry = object["measures"][job_.system().outputs[each.output].name];
      entry["mean"] = each.mean;
      entry["sigma"] = each.sigma;
      entry["cpk"] = each.cpk ? Json(*each.cpk) : Json();
      addShare(entry, each.outside);
      entry["extremes"] =
          each.extremes.isEmpty() ? Json() : Json::array({each.extremes.lo, each.extremes.hi});
      entry["histogram"] = each.histogram;
    }
    addShare(object, sampling.outside);
    object["message"] = samplingText(sampling);
    return object.dump();
  }

  std::string table(const Sketch& /*sketch*/) const override {
    const Sampling sampling = job_.sampling();
    std::string text = samplingText(sampling) + "\n";
    for (std::size_t i = 0; i < sampling.measures.size() && sampling.count > 0; ++i) {
      const MeasureStatistics& each = sampling.measures[i];
      std::vector<std::vector<std::string>> rows = statisticsRows(each);
      if (each.histogram.size() > 1) {
        rows.push_back({"histogram", histogramText(each)});
      }
      text +=
          "\nMeasure " + job_.system().outputs[each.output].name + "\n" + formatTable(rows, "  ");
    }
    if (sampling.outside && sampling.measures.size() > 1) {
      text += "\nOut of any spec: " + shareText(*sampling.outside) + "\n";
    }
    return text;
  }

private:
  SampleOptions options_;
  SampleJob job_;
};

/// Line numbers and names, with commas between them.
std::vector<int> lockedLines(const Sketch& sketch, const std::string& list) {
  std::vector<int> lines;
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const std::string item = plainText(list.substr(start, end - start));
    const bool numbered = item.find_first_not_of("0123456789") == std::string::npos;
    const double line = numbered ? nearestDouble(item) : sketch.declaration(item);
    if (line < 1 || line > sketch.size() ||
        sketch.statement(static_cast<int>(line)).ranges.empty()) {
      throw InputError(0, 0,
                       "There is no dimension " + inQuotes(item) +
                           " to lock. Give line numbers or names, such as '7,wall'.");
    }
    lines.push_back(static_cast<int>(line));
    start = end + 1;
  }
  return lines;
}

AllotOptions allotOptionsFrom(const Sketch& sketch, const Flags& flags) {
  AllotOptions options{.locked = lockedLines(sketch, flags.text("lock"))};
  options.workLimit = flags.workLimit(options.workLimit);
  return options;
}

class AllotAnswer : public Answer {
public:
  AllotAnswer(const Sketch& sketch, const Flags& flags)
      : job_(sketch, allotOptionsFrom(sketch, flags)) {}

  Job& job() override { return job_; }
  bool isPositive() const override { return job_.allotment().factor > 0; }

  std::string json() const override {
    constexpr std::array outcomes{"searching",     "found",        "unlimited",
                                  "no-spec",       "no-tolerance", "unsolved",
                                  "nominal-fails", "others-fail",  "not-proven"};
    const Allotment& allotment = job_.allotment();
    Json object{{"factor", allotment.factor},
                {"outcome", outcomes[static_cast<int>(allotment.outcome)]},
                {"measure", nullptr},
                {"message", allotmentText(job_.system(), allotment)},
                {"dimensions", Json::array()},
                {"model", isPositive() ? Json(writeSketch(allotment.sketch)) : Json()}};
    if (allotment.measure >= 0) {
      object["measure"] = job_.system().outputs[allotment.measure].name;
    }
    for (const Allotment::Dimension& each : allotment.dimensions) {
      const auto end = [](const std::optional<Interval>& at) {
        return at ? Json(nearestDouble(formatNumber(at->mid(), 15))) : Json();
      };
      object["dimensions"].push_back(
          {{"line", each.line},
           {"range",
            each.range ? Json::array({end(each.range->lower), end(each.range->upper)}) : Json()},
           {"text", each.text}});
    }
    return object.dump();
  }

  std::string table(const Sketch& sketch) const override {
    const Allotment& allotment = job_.allotment();
    std::vector<std::vector<std::string>> rows{{"dimension", "allotted"}};
    for (const Allotment::Dimension& each : allotment.dimensions) {
      const bool point = sketch.statement(each.line).kind == StatementKind::Point;
      rows.push_back(
          {citeLine(sketch, each.line),
           (point ? std::string(1, "xyz"[each.index]) + " = " : "") + plainText(each.text)});
    }
    return allotmentText(job_.system(), allotment) + "\n" +
           (rows.size() == 1 ? "" : "\n" + formatTable(rows));
  }

private:
  AllotJob job_;
};

/// Solves, and then samples.
class ReportAnswer : public Answer, private Job {
public:
  ReportAnswer(const Sketch& sketch, const Flags& flags)
      : sketch_(sketch), plane_(planeFrom(flags, sketch)), solve_(lower(sketch), flags),
        options_(sampleOptionsFrom(flags)) {}

  Job& job() override { return *this; }
  bool isPositive() const override { return solve_.isPositive(); }
  std::vector<Warning> warnings() const override { return solve_.warnings(); }
  std::string json() const override { return Json{{"html", table(sketch_)}}.dump(); }

  std::string table(const Sketch& sketch) const override {
    const SolveJob& solved = solve_.solved();
    return exportReport(sketch, solved.system(), solved.solution(),
                        sample_ ? sample_->sampling() : Sampling(), plane_);
  }

private:
  Task<> run() override {
    co_await runWithin(solve_.job());
    if (solve_.job().solution().status == Status::Solved) {
      sample_.emplace(solve_.job().system(), solve_.job().solution(), options_);
      co_await runWithin(*sample_);
    }
  }

  Sketch sketch_;
  Plane plane_;
  SolveAnswer solve_;
  SampleOptions options_;
  std::optional<SampleJob> sample_;
};

std::vector<Flag> sampleFlags() {
  return {{"count", "N", "How many samples. By default 20000."},
          {"seed", "S", "A whole number. The same seed gives the same samples."},
          {"distribution", "normal|uniform",
           "Normal is centred in each range, and cut at its ends, which are at 3 sigma."}};
}

} // namespace

Question reportQuestion() {
  std::vector<Flag> flags = sampleFlags();
  flags.push_back({"view", "top|front|side", "Of a model in space."});
  flags.push_back({"work-limit", "N", "Steps that refinement may take."});
  return {"report",
          "A stack-up report as one HTML page, with verdicts, contributors and histograms", flags,
          nullptr, [](const Sketch& sketch, const Flags& given) -> std::unique_ptr<Answer> {
            return std::make_unique<ReportAnswer>(sketch, given);
          }};
}

Question sampleQuestion() {
  return {"sample",
          "A seeded Monte Carlo of every measure: mean, sigma, Cpk and the share out of spec",
          sampleFlags(), [](System system, const Flags& flags) -> std::unique_ptr<Answer> {
            return std::make_unique<SampleAnswer>(std::move(system), flags);
          }};
}

Question allotQuestion() {
  return {"allot",
          "The loosest tolerances under which every spec is still proven",
          {{"lock", "LINES", "Line numbers or names whose tolerances stay as they are."},
           {"work-limit", "N", "Steps that refinement may take in each trial."}},
          nullptr,
          [](const Sketch& sketch, const Flags& flags) -> std::unique_ptr<Answer> {
            return std::make_unique<AllotAnswer>(sketch, flags);
          }};
}

} // namespace leeway
