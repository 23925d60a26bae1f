#include "web/view/extension.hpp"

// Regions.
#include "web/view/region/region_extension.hpp"
#include "web/view/region/time_extension.hpp"

// Teaching.
#include "web/view/teach/teaching.hpp"

// The camera planner.
#include "web/view/camera/camera_extension.hpp"

namespace leeway {

Extensions makeExtensions([[maybe_unused]] Workspace& workspace) {
  Extensions extensions;
  // Regions.
  extensions.push_back(std::make_unique<RegionExtension>(workspace));
  extensions.push_back(std::make_unique<TimeExtension>(workspace));

  // Teaching.
  addTeaching(extensions, workspace);

  // The camera planner.
  extensions.push_back(makeCameraExtension(workspace));

  return extensions;
}

} // namespace leeway
