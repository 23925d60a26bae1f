#pragma once

#include "core/job/task.hpp"
#include "core/model/system.hpp"

namespace leeway {

/// Whether some sum of a part's linear rows is proven to miss the same sum of their ranges. Unlike
/// a search through boxes, this also works where the variables are unbounded.
Task<bool> linearRowsContradict(System part, double size);

} // namespace leeway
