#pragma once

#include <vector>

#include "core/job/task.hpp"
#include "core/model/system.hpp"

namespace leeway {

struct Decision {
  enum class Kind {
    NoSolution, ///< proven, on all branches
    Found,      ///< numerically
    Unknown,
  };

  Kind kind = Kind::Unknown;
  /// The solution that was found.
  std::vector<double> point;
};

/// Whether a part has any solution, by branch and prune within `budget`.
Task<Decision> decide(const System& part, double size, Work budget);

} // namespace leeway
