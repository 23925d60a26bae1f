#include "web/view/extension.hpp"

// Regions.

// Teaching.

// The camera planner.

namespace leeway {

Extensions makeExtensions([[maybe_unused]] Workspace& workspace) {
  Extensions extensions;
  // Regions.

  // Teaching.

  // The camera planner.

  return extensions;
}

} // namespace leeway
