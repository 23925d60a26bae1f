#include "core/answers/sweep_answer.hpp"

#include <algorithm>
#include <cmath>

#include "core/answers/json_parts.hpp"
#include "core/drawing/motion/plot.hpp"
#include "core/drawing/motion/words.hpp"
#include "core/drawing/text.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

constexpr double mostSlices = 20'000;

SweepOptions sweepOptionsFrom(const System& system, const Flags& flags) {
  if (system.drives.empty()) {
    throw InputError(0, 0,
                     "The model has no drive. Add one such as 'drive t in [0, 360] near 50', and "
                     "set a dimension to it: 'direction(A, B) = t'.");
  }
  std::vector<std::string_view> names;
  std::string list;
  for (const Drive& drive : system.drives) {
    names.push_back(system.variables[drive.variable].name);
    list += (list.empty() ? "" : ", ") + std::string(names.back());
  }
  SweepOptions options;
  if (flags.has("drive")) {
    options.drive = static_cast<int>(std::find(names.begin(), names.end(), flags.text("drive")) -
                                     names.begin());
    if (options.drive == std::ssize(names)) {
      throw InputError(0, 0,
                       "The model has no drive " + inQuotes(flags.text("drive")) +
                           ". It has: " + list + ".");
    }
  }
  options.slices =
      static_cast<int>(std::ceil(flags.number("slices", options.slices, 1, mostSlices)));
  options.workLimit = flags.workLimit(options.workLimit);
  return options;
}

Json attainedJson(const motion::Attained& found) {
  return std::isfinite(found.value) ? Json{{"value", found.value}, {"at", found.at}} : Json();
}

Json sliceJson(const System& system, const motion::Slice& slice) {
  Json object{{"at", {slice.at.lo, slice.at.hi}},
              {"status", nameOf(slice.status)},
              {"passage", nameOf(slice.passage)},
              {"linked", slice.linked},
              {"values", valuesJson(system, slice.values)}};
  for (int output = 0; output < std::ssize(system.outputs); ++output) {
    Json& value = object["values"][system.outputs[output].name];
    Interval deviation = Interval::empty();
    for (const motion::Piece& piece : slice.pieces) {
      deviation = piece.bands.empty() ? deviation : hull(deviation, piece.bands[output].deviation);
    }
    value["deviation"] = outwardJson(slice.linked ? deviation : Interval::entire());
    if (!slice.linked) {
      value["branchBounds"] = outwardJson(slice.branchBounds(output));
    }
  }
  return object;
}

} // namespace

SweepAnswer::SweepAnswer(System system, const Flags& flags)
    : options_(sweepOptionsFrom(system, flags)), job_(std::move(system), options_) {}

bool SweepAnswer::isPositive() const {
  const motion::Motion& found = job_.motion();
  return allOf(found.slices,
               [](const motion::Slice& slice) { return slice.status == Status::Solved; }) &&
         allOf(found.courses, [](const motion::Course& course) {
           return course.spec.value_or(Verdict::Proven) == Verdict::Proven;
         });
}

std::string SweepAnswer::json() const {
  const System& system = job_.system();
  const motion::Motion& found = job_.motion();
  Json object{{"drive", driveName(system, found)},
              {"status", nameOf(found.status)},
              {"closes", found.closes},
              {"workLimitReached", found.workLimitReached},
              {"measures", Json::object()},
              {"stretches", Json::array()},
              {"slices", Json::array()}};
  for (const motion::Course& course : found.courses) {
    Json& measure = object["measures"][system.outputs[course.output].name];
    measure = {{"bounds", outwardJson(course.bounds)},
               {"lowest", attainedJson(course.lowest)},
               {"highest", attainedJson(course.highest)}};
    if (course.spec) {
      measure["spec"] = nameOf(*course.spec);
      measure["worst"] = attainedJson(course.worst);
    }
  }
  for (const motion::Stretch& stretch : found.stretches()) {
    object["stretches"].push_back(
        {{"at", {stretch.at.lo, stretch.at.hi}}, {"passage", nameOf(stretch.passage)}});
  }
  for (const motion::Slice& slice : found.slices) {
    object["slices"].push_back(sliceJson(system, slice));
  }
  return object.dump();
}

std::string SweepAnswer::table(const Sketch& /*sketch*/) const {
  const System& system = job_.system();
  const motion::Motion& found = job_.motion();
  const std::string& name = driveName(system, found);
  if (found.status != Status::Solved) {
    return "The model is not solved where " + name +
           " is held, so nothing moves. 'leeway solve' says why.\n";
  }
  const std::vector<int> outputs = plottedOutputs(system, found);
  std::vector<std::vector<std::string>> rows{outputNames(system, outputs)};
  rows[0].insert(rows[0].begin(), name);
  rows[0].emplace_back();
  for (const motion::Slice& slice : found.slices) {
    std::vector<std::string>& row = rows.emplace_back();
    row.push_back(driveValue(found, slice.at.lo) + " to " + driveValue(found, slice.at.hi));
    for (const int output : outputs) {
      row.push_back(formatRange(slice.values[output].bounds));
    }
    row.emplace_back(slice.passage == motion::Passage::Free ? "" : phraseOf(slice.passage));
  }
  std::string text = formatTable(rows) + "\n";
  const std::vector<motion::Stretch> stretches = found.stretches();
  text += stretches.empty() ? "Every part within tolerance passes through the whole range of " +
                                  name + ", on one branch.\n"
                            : "";
  for (const motion::Stretch& stretch : stretches) {
    text += describe(system, found, stretch) + ".\n";
  }
  for (const motion::Course& course : found.courses) {
    text += system.outputs[course.output].name + " lies in " + formatRange(course.bounds, 5) +
            "; " + describe(system, found, course) + ".\n";
  }
  return text + (found.workLimitReached
                     ? "The work limit was reached, so some bounds are wider than they need be.\n"
                     : "");
}

Question sweepQuestion() {
  return {"sweep",
          "Proven bounds all through a drive's range, and where the mechanism can lock",
          {{"drive", "NAME", "The drive that moves. By default, the first."},
           {"slices", "N", "Into how many equal slices its range is cut. By default, 120."},
           {"work-limit", "N", "Steps that refinement and dead points may take."}},
          [](System system, const Flags& flags) -> std::unique_ptr<Answer> {
            return std::make_unique<SweepAnswer>(std::move(system), flags);
          }};
}

} // namespace leeway
