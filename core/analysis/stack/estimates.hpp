#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/analysis/solution.hpp"
#include "core/job/task.hpp"
#include "core/linalg/simplex.hpp"
#include "core/numeric/residuals.hpp"

namespace leeway {

/// A part's linear model at its drawn values, for the contributors and estimates of its measures.
class Estimator : WorkTally, public Pinned {
public:
  /// The part has no `forall` rows.
  Estimator(System part, double size);

  /// What one line or input adds to a measure in the linear worst case.
  struct Contribution {
    double down = 0;
    double up = 0;
    double sensitivity = 0;
  };
  using Contributions = std::map<std::pair<int, std::string>, Contribution>;

  /// Fills them in, or else says why there are none.
  Task<> estimate(int output, MeasureReport& report);

private:
  /// A length within a measure. It is never negative, though its linear model may be.
  struct Length {
    NodeId node = noNode;
    double value = 0;
    /// The measure's slope by it.
    double slope = 0;
  };

  /// An expression at the drawn values.
  struct Tangent {
    double value = 0;
    std::vector<double> gradient;
    std::vector<Length> lengths;
  };

  Tangent tangentOf(NodeId node);
  /// How far sense times a linear function can rise, which may be without end.
  double rise(const std::vector<double>& gradient, double sense, Contributions& contributions);
  /// The tangent on the side of the measure's kinks on which it changes most.
  Tangent steepestTangent(NodeId measure, const Tangent& plain);
  /// How far the measure can move before the lengths that must shrink for it are used up.
  double roomToward(NodeId measure, const Tangent& plain, double sense, const Tangent& tangent,
                    Contributions& shares);

  System part_;
  double size_;
  std::optional<Residuals> residuals_;
  Simplex simplex_;
};

} // namespace leeway
