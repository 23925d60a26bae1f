#pragma once

#include <span>
#include <string>
#include <vector>

#include "web/editor/document/editor.hpp"
#include "web/editor/tools/offers.hpp"

// Why a value is unbounded or wide: it is really free, or nothing narrower was proven.

namespace leeway {

struct WidthCause {
  /// Indices into `Solution::motions`, the likeliest to matter first.
  std::vector<int> motions;
  /// In sentences. Empty if there is nothing to explain, or while solving goes on.
  std::string text;
};

/// Of the coordinates of a point, or of a measure.
WidthCause widthCauseOf(const Solution& solution, std::span<const int> outputs);
/// The same for the selected measure, or else the point picked last.
WidthCause widthCauseOfSelection(const Editor& editor);

/// The dimension that would stop a motion.
Offer offerToStop(const FreeMotion& motion);

/// The rate of each of the system's outputs.
Configuration ratesOf(const FreeMotion& motion, const System& system);

} // namespace leeway
