#pragma once

#include <string>
#include <string_view>

#include "web/editor/editor.hpp"

namespace leeway {

/// The decimal places that show three digits of the range's width.
int decimalsFor(Interval range);

/// "[39.5, 40.5]", rounded outward; "40" if that is exact; "unbounded".
std::string boundsText(Interval bounds);
/// The same for a range that is no proof: rounded to the nearest.
std::string estimateText(Interval range);

/// What the drawing says of a measure: its name and its proven range.
std::string measureLabel(const Editor& editor, const Annotation& measure);

/// "1 freedom", "2 freedoms".
std::string counted(int count, std::string_view noun);

enum class Standing { Unknown, Active, Inactive, Redundant, Conflicting };

/// Of the constraint on that line.
Standing standingOf(const Solution& solution, int line);
/// "active", "inactive", "redundant", "conflicting" or nothing.
std::string_view standingText(Standing standing);

/// A few words for the status line: "Solved, 2 freedoms left".
std::string statusText(const Editor& editor);
/// A sentence that says what cannot hold, or nothing.
std::string troubleText(const Editor& editor);

} // namespace leeway
