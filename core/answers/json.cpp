#include "core/answers/json.hpp"

#include <array>
#include <cmath>

#include "core/answers/json_parts.hpp"
#include "core/drawing/text.hpp"

namespace leeway {

namespace {

/// A double prints as a short decimal that rounds to it. With at most 15 digits, that is itself.
bool printsExactly(double value) {
  const double scaled = std::abs(value) < 65536 ? value * 1024 : value;
  return std::isinf(value) || (scaled == std::round(scaled) && std::abs(value) < 1e15);
}

// Whatever rounds to a neighbour of `value` lies on that side of it.
double printedBelow(double value) { return printsExactly(value) ? value : nextDown(value); }
double printedAbove(double value) { return printsExactly(value) ? value : nextUp(value); }

/// The library prints what is not finite as null.
Json numberJson(double value) { return value + 0.0; }

Json pairJson(Interval range) {
  return range.isEmpty() ? Json() : Json::array({numberJson(range.lo), numberJson(range.hi)});
}

/// Names are unique, so this skips the object's search for the key, which takes linear time.
void appendMember(Json& object, const std::string& name, Json value) {
  object.get_ref<Json::object_t&>().emplace_back(name, std::move(value));
}

Json configurationJson(const System& system, const Configuration& values) {
  Json object = values.empty() ? Json() : Json::object();
  for (std::size_t i = 0; i < values.size(); ++i) {
    appendMember(object, system.outputs[i].name, numberJson(values[i]));
  }
  return object;
}

Json measureJson(const System& system, const MeasureReport& measure) {
  const Output& output = system.outputs[measure.output];
  Json object = Json::object();
  object["line"] = output.line;
  object["spec"] = nullptr;
  if (output.spec && measure.spec) {
    const Range& spec = *output.spec;
    object["spec"]["range"] = pairJson(Interval(spec.lower ? spec.lower->mid() : -infinity,
                                                spec.upper ? spec.upper->mid() : infinity));
    object["spec"]["verdict"] = nameOf(*measure.spec);
    object["spec"]["touchesLimit"] = measure.touchesLimit;
    object["spec"]["violation"] = configurationJson(system, measure.violation);
  }
  object["linearEstimate"] = pairJson(measure.linearEstimate.value_or(Interval::empty()));
  object["rootSumSquareEstimate"] = pairJson(measure.rootSumSquare.value_or(Interval::empty()));
  object["whyNoEstimate"] = measure.whyNoEstimate.empty() ? Json() : Json(measure.whyNoEstimate);
  object["contributors"] = Json::array();
  for (const Contributor& contributor : measure.contributors) {
    Json& entry = object["contributors"].emplace_back();
    entry["line"] = contributor.line;
    entry["name"] = contributor.name.empty() ? Json() : Json(contributor.name);
    entry["share"] = contributor.share;
    entry["sensitivity"] = contributor.sensitivity;
  }
  object["lowest"] = configurationJson(system, measure.lowest);
  object["highest"] = configurationJson(system, measure.highest);
  return object;
}

Json wideningsJson(const std::vector<Widening>& widenings) {
  Json list = Json::array();
  for (const Widening& widening : widenings) {
    Json& entry = list.emplace_back();
    entry["line"] = widening.line;
    entry["by"] = widening.by;
    entry["range"] = pairJson(widening.range.value_or(Interval::empty()));
  }
  return list;
}

Json constraintsJson(const std::vector<ConstraintState>& constraints) {
  Json list = Json::array();
  for (const ConstraintState& state : constraints) {
    Json& entry = list.emplace_back();
    entry["line"] = state.line;
    entry["active"] = state.active;
    entry["redundant"] = state.redundant;
  }
  return list;
}

Json warningsJson(const std::vector<Warning>& warnings) {
  Json list = Json::array();
  for (const Warning& warning : warnings) {
    Json& entry = list.emplace_back();
    entry["line"] = warning.line;
    entry["message"] = warning.message;
  }
  return list;
}

Json motionsJson(const System& system, const std::vector<FreeMotion>& motions) {
  Json list = Json::array();
  for (const FreeMotion& motion : motions) {
    Json& entry = list.emplace_back();
    entry["hold"] = motion.hold;
    entry["value"] = numberJson(motion.value);
    entry["rates"] = Json::object();
    for (const auto [output, rate] : motion.rates) {
      appendMember(entry["rates"], system.outputs[output].name, rate);
    }
  }
  return list;
}

/// Each iterate by its summed width. The boxes themselves would dwarf the rest.
Json roundsJson(const std::vector<Round>& rounds) {
  Json list = Json::array();
  for (const Round& round : rounds) {
    double width = 0;
    for (const Interval side : round.bounds) {
      width = addUp(width, side.width());
    }
    Json& entry = list.emplace_back();
    entry["method"] = round.method;
    entry["width"] = width;
  }
  return list;
}

} // namespace

Interval printedOutward(Interval bounds) {
  return {printedBelow(bounds.lo), printedAbove(bounds.hi)};
}
Interval printedInward(Interval inner) { return {printedAbove(inner.lo), printedBelow(inner.hi)}; }

Json outwardJson(Interval bounds) {
  return bounds.isEmpty() ? Json() : pairJson(printedOutward(bounds));
}
Json inwardJson(Interval inner) {
  return inner.isEmpty() ? Json() : pairJson(printedInward(inner));
}

Json valuesJson(const System& system, const std::vector<Value>& values) {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    Json entry = Json::object();
    entry.get_ref<Json::object_t&>().reserve(3);
    appendMember(entry, "nominal", numberJson(values[i].nominal));
    appendMember(entry, "bounds", outwardJson(values[i].bounds));
    appendMember(entry, "reached", pairJson(values[i].reached));
    if (!values[i].motions.empty()) {
      appendMember(entry, "motions", values[i].motions);
    }
    if (values[i].isUnproven) {
      appendMember(entry, "unproven", true);
    }
    appendMember(object, system.outputs[i].name, std::move(entry));
  }
  return object;
}

std::string solveJson(const System& system, const Solution& solution) {
  constexpr std::array stages{"nominal", "conflict", "enclosing", "refining", "done"};
  Json object = Json::object();
  // Growing would copy every member, since its key is constant.
  object.get_ref<Json::object_t&>().reserve(24);
  object["status"] = nameOf(solution.status);
  const char* existence = solution.existence == Existence::Proven ? "proven" : "numerical";
  object["existence"] = solution.status == Status::Solved ? Json(existence) : Json();
  object["dof"] = solution.dof;
  object["conflict"] = solution.conflict;
  object["constraints"] = constraintsJson(solution.constraints);
  object["values"] = valuesJson(system, solution.values);
  object["measures"] = Json::object();
  for (const MeasureReport& measure : solution.measures) {
    appendMember(object["measures"], system.outputs[measure.output].name,
                 measureJson(system, measure));
  }
  object["motions"] = motionsJson(system, solution.motions);
  object["warnings"] = warningsJson(solution.warnings);
  object["unit"] = system.unit.empty() ? Json() : Json(system.unit);
  object["conflictIsMinimal"] = solution.conflictIsMinimal;
  object["widenings"] = wideningsJson(solution.widenings);
  object["rounds"] = roundsJson(solution.rounds);
  object["stage"] = stages[static_cast<int>(solution.stage)];
  object["workLimitReached"] = solution.workLimitReached;
  object["defects"] = outputNames(system, solution.defects);
  return object.dump();
}

} // namespace leeway
