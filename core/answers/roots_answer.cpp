#include "core/analysis/roots/roots.hpp"
#include "core/analysis/trace/trace.hpp"
#include "core/answers/json_parts.hpp"
#include "core/answers/question.hpp"
#include "core/drawing/text.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

RootsOptions rootsOptionsFrom(const Flags& flags) {
  RootsOptions options;
  options.workLimit = flags.workLimit(options.workLimit);
  return options;
}

class RootsAnswer : public Answer {
public:
  RootsAnswer(System system, const Flags& flags)
      : over_(flags.has("over") ? flags.outputs("over", system) : unknownOutputs(system)),
        job_(std::move(system), rootsOptionsFrom(flags)) {}

  Job& job() override { return job_; }

  bool isPositive() const override {
    const std::vector<Root> roots = job_.roots();
    return job_.complete() && !roots.empty() &&
           allOf(roots, [](const Root& root) { return root.proven; });
  }

  std::string json() const override {
    Json object{{"over", names()}, {"complete", job_.complete()}, {"roots", Json::array()}};
    for (const Root& root : job_.roots()) {
      Json box = Json::array();
      for (const Interval side : outputsOn(job_.system(), over_, root.box)) {
        box.push_back(outwardJson(side));
      }
      object["roots"].push_back({{"box", box}, {"proven", root.proven}});
    }
    return object.dump();
  }

  std::string table(const Sketch& /*sketch*/) const override {
    std::vector<std::vector<std::string>> rows{names()};
    rows[0].emplace_back();
    int proven = 0;
    for (const Root& root : job_.roots()) {
      std::vector<std::string>& row = rows.emplace_back();
      for (const Interval side : outputsOn(job_.system(), over_, root.box)) {
        row.push_back(formatRange(side));
      }
      row.emplace_back(root.proven ? "proven" : "unproven");
      proven += root.proven ? 1 : 0;
    }
    const auto unproven = std::ssize(rows) - 1 - proven;
    if (rows.size() == 1) {
      return "There is no solution on any branch.\n";
    }
    if (unproven == 0) {
      return plural(proven, "root") + ", and no other solution.\n\n" + formatTable(rows);
    }
    return plural(proven, "proven root") + " and " + plural(unproven, "unproven region") +
           " hold every solution.\n" +
           (job_.complete() ? "Such a region may hold a singular root, several roots or none."
                            : "The search stopped at its limit. Tolerances and freedoms leave a "
                              "continuum, which 'pave' can show.") +
           "\n\n" + formatTable(rows);
  }

private:
  std::vector<std::string> names() const { return outputNames(job_.system(), over_); }

  std::vector<int> over_;
  RootsJob job_;
};

} // namespace

Question rootsQuestion() {
  return {"roots",
          "Every solution on every branch, each proven to exist and to be alone in its box",
          {{"over", "NAMES", "The points and variables to report. By default, all unknowns."},
           {"work-limit", "N", "Steps that the search may take."}},
          [](System system, const Flags& flags) -> std::unique_ptr<Answer> {
            return std::make_unique<RootsAnswer>(std::move(system), flags);
          }};
}

} // namespace leeway
