#include <optional>

#include "core/model/sketch/forms.hpp"

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Takes the form's arguments from the front of each list. Nothing may be left over.
std::optional<Application> applyTo(const Form& form, const Picked& picked) {
  Application applied{&form, {}};
  std::size_t points = 0;
  std::size_t lines = 0;
  std::size_t circles = 0;
  const auto take = [&](const std::vector<std::string>& names, std::size_t& taken) {
    applied.arguments.push_back(taken < names.size() ? names[taken] : "");
    ++taken;
  };
  for (const char kind : form.takes) {
    if (!sideWord(kind).empty() || (kind == 'A' && picked.arcs.empty())) {
      return std::nullopt;
    }
    if (kind == 'C' || kind == 'A') {
      take(picked.circles, circles);
    } else if (kind == 'L' && lines < picked.lines.size()) {
      const auto& ends = picked.lines[lines++];
      appendAll(applied.arguments, ends);
    } else {
      take(picked.points, points);
      if (kind == 'L') {
        take(picked.points, points);
      }
    }
  }
  const bool exact = points == picked.points.size() && lines == picked.lines.size() &&
                     circles == picked.circles.size();
  return exact ? std::optional(applied) : std::nullopt;
}

/// The three points of two lines that meet, with the corner in the middle.
std::optional<Picked> cornerOf(const Picked& picked) {
  if (picked.lines.size() != 2 || !picked.points.empty() || !picked.circles.empty()) {
    return std::nullopt;
  }
  const auto& first = picked.lines[0];
  const auto& second = picked.lines[1];
  for (int i = 0; i < 2; ++i) {
    for (int j = 0; j < 2; ++j) {
      if (first[i] == second[j] && first[1 - i] != second[1 - j]) {
        return Picked{.points = {first[1 - i], first[i], second[1 - j]}};
      }
    }
  }
  return std::nullopt;
}

/// A point is always on its own line.
bool isVacuous(const Application& applied) {
  const auto& names = applied.arguments;
  return applied.form->takes == "PL" && (names[0] == names[1] || names[0] == names[2]);
}

} // namespace

std::vector<Application> formsThatFit(const Picked& picked, int dimensions) {
  const std::optional<Picked> corner = cornerOf(picked);
  Picked ends = picked;
  if (picked.lines.size() == 1 && picked.points.empty()) {
    ends.points.assign(picked.lines[0].begin(), picked.lines[0].end());
    ends.lines.clear();
  }
  std::vector<Application> fitting;
  for (const Form& form : forms()) {
    const Picked& given = form.is("distance", "PP") ? ends : picked;
    const auto applied = applyTo(form, corner && form.yields == Yields::Angle ? *corner : given);
    if (applied && form.worksIn(dimensions) && !isVacuous(*applied)) {
      fitting.push_back(*applied);
    }
  }
  return fitting;
}

} // namespace leeway
