#include "core/analysis/stack/estimates.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <fmt/core.h>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/analysis/stack/zones.hpp"
#include "core/expr/rewriter.hpp"
#include "core/linalg/simplex.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/residuals.hpp"

namespace leeway {

namespace {

/// The simplex method keeps a dense inverse.
constexpr int mostEstimatedVariables = 700;
/// A polygon of so many sides is within 0.9% of its circle, and touches it every 15 degrees.
constexpr int sidesOfZone = 24;
/// As a share of the largest, a smaller multiplier is what rounding left of a zero.
constexpr double multiplierNoise = 1e-8;
/// As a share of the part's size, a shorter length has no direction.
constexpr double kinkLength = 1e-9;

using Bearing = std::array<double, 3>;

/// What one line or input adds to a measure in the linear worst case.
struct Contribution {
  double down = 0;
  double up = 0;
  double sensitivity = 0;
};
using Contributions = std::map<std::pair<int, std::string>, Contribution>;

/// Unit vectors all round, from the angle `start` on. In space they lie in the three planes of the
/// axes and on the diagonals.
std::vector<Bearing> bearingsAround(std::size_t dimensions, double start) {
  std::vector<Bearing> bearings;
  const int sides = dimensions == 1 ? 2 : sidesOfZone;
  for (int side = 0; side < sides; ++side) {
    const double angle = start + 2 * std::numbers::pi * side / sides;
    const double c = std::cos(angle);
    const double s = std::sin(angle);
    bearings.push_back({c, s, 0});
    if (dimensions == 3) {
      const double half = s / std::numbers::sqrt2;
      bearings.insert(bearings.end(), {{c, 0, s}, {0, c, s}, {half, half, c}, {half, -half, c}});
    }
  }
  return bearings;
}

Expr along(const Bearing& bearing, Graph& graph, const std::vector<NodeId>& vector) {
  Expr sum{&graph, graph.constant(0.0)};
  for (std::size_t i = 0; i < vector.size(); ++i) {
    sum = sum + bearing[i] * Expr{&graph, vector[i]};
  }
  return sum;
}

/// Adds the sides of a polygon round each zone. One touches it where the offset points.
void surroundZones(System& part) {
  for (const Zone& zone : findZones(part)) {
    const double start =
        std::atan2(drawnValueOf(part, zone.offset[1]), drawnValueOf(part, zone.offset[0]));
    for (const Bearing& bearing : bearingsAround(zone.offset.size(), start)) {
      const Expr excess = zone.gain * (along(bearing, part.graph, zone.offset) - zone.radius);
      part.rows.push_back(
          {.node = excess.id, .range = {.upper = Interval(0)}, .line = part.rows[zone.row].line});
    }
    part.rows[zone.row].range = {};
  }
}

Interval rootSumSquare(const Contributions& contributions, double nominal, Interval linear) {
  // Each source varies about the middle of its own range, wherever its nominal lies in that.
  double middle = nominal;
  double squares = 0;
  for (const auto& [source, part] : contributions) {
    middle += (part.up - part.down) / 2;
    squares += std::pow((part.up + part.down) / 2, 2);
  }
  return {std::clamp(middle - std::sqrt(squares), linear.lo, linear.hi),
          std::clamp(middle + std::sqrt(squares), linear.lo, linear.hi)};
}

void listContributors(const Contributions& contributions, double nominal, MeasureReport& report) {
  double width = 0;
  for (const auto& [source, part] : contributions) {
    width += part.up + part.down;
  }
  for (const auto& [source, part] : contributions) {
    if (part.down + part.up > 1e-9 * width + 1e-13 * std::abs(nominal)) {
      report.contributors.push_back(
          {source.first, source.second, (part.down + part.up) / width, part.sensitivity});
    }
  }
  sortStably(report.contributors,
             [](const Contributor& a, const Contributor& b) { return a.share > b.share; });
}

class Estimator : WorkTally, public Pinned {
public:
  Estimator(System part, double size) : part_(std::move(part)), size_(size) {
    if (std::ssize(part_.variables) > mostEstimatedVariables) {
      return;
    }
    surroundZones(part_);
    residuals_.emplace(part_, size, drawnValues(part_)).pose(simplex_, true);
    work_ = residuals_->cost();
  }

  /// Fills them in, or else says why there are none.
  Task<> estimate(int output, MeasureReport& report) {
    if (!residuals_) {
      report.whyNoEstimate =
          fmt::format("It is tied to more than {} unknowns and inputs.", mostEstimatedVariables);
      co_return;
    }
    const NodeId measure = part_.outputs[output].node;
    const Tangent plain = tangentOf(measure);
    const Tangent tangent = steepestTangent(measure, plain);
    Contributions contributions;
    const double up = rise(tangent.gradient, 1, contributions);
    const double down = rise(tangent.gradient, -1, contributions);
    if (!std::isfinite(plain.value)) {
      report.whyNoEstimate = "It has no value at the nominal.";
    } else if (!std::isfinite(up + down)) {
      report.whyNoEstimate = "At the nominal, no tolerance limits it: it follows a freedom, or the "
                             "sketch is at a dead point.";
    } else {
      Interval linear(plain.value - down, plain.value + up);
      Contributions shares = contributions;
      if (!plain.lengths.empty()) {
        shares.clear();
        linear.hi = plain.value + roomToward(measure, plain, 1, tangent, shares);
        linear.lo = plain.value - roomToward(measure, plain, -1, tangent, shares);
      }
      report.linearEstimate = linear;
      report.rootSumSquare = rootSumSquare(contributions, plain.value, linear);
      listContributors(shares, plain.value, report);
    }
    co_await spend(takeWork());
  }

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

  Tangent tangentOf(NodeId node) {
    const int variables = static_cast<int>(part_.variables.size());
    const Tape tape = tapeWithVariables(part_, {&node, 1});
    const std::vector<double> values = tape.valuesAt(drawnValues(part_));
    std::vector<Partials<double>> slopes(tape.size());
    std::vector<double> adjoints(tape.size());

    slopesAt(tape, values, slopes);
    Tangent tangent{values[tape.root(variables)], std::vector<double>(variables), {}};
    chainSlopes(tape, slopes, tape.root(variables), 1, adjoints, tangent.gradient);
    for (int slot = variables; slot < tape.size(); ++slot) {
      if (adjoints[slot] != 0 && !vectorOfLength(part_.graph, tape.nodeAt(slot)).empty()) {
        tangent.lengths.push_back({tape.nodeAt(slot), values[slot], adjoints[slot]});
      }
    }
    work_ += 10 * tape.size();
    return tangent;
  }

  /// How far sense times a linear function can rise, which may be without end.
  double rise(const std::vector<double>& gradient, double sense, Contributions& contributions) {
    simplex_.maximize(mapped(gradient, [&](double slope) { return sense * slope; }));
    work_ += simplex_.takeWork();
    const auto strength = [&](Simplex::Multiplier each) {
      return std::abs(each.value) * residuals_->slopes().norm(each.row);
    };
    const double strongest = highestOf(simplex_.multipliers(), strength);
    const int variables = static_cast<int>(gradient.size());
    std::map<Contribution*, double> sensitivities;
    double total = 0;
    for (const Simplex::Multiplier each : simplex_.multipliers()) {
      const int i = each.row;
      const double added = (each.value * simplex_.limits[i]).hi;
      if (std::isinf(added) && strength(each) < multiplierNoise * strongest) {
        continue;
      }
      Contribution& entry = i < variables
                                ? contributions[{part_.variables[i].line, part_.variables[i].name}]
                                : contributions[{part_.rows[i - variables].line, ""}];
      (sense > 0 ? entry.up : entry.down) += added;
      sensitivities[&entry] += sense * each.value;
      total += added;
    }
    for (const auto& [entry, sensitivity] : sensitivities) {
      // A tie, as between the two sides of a zone, keeps the sign that raises the measure.
      if (std::abs(sensitivity) > (1 + multiplierNoise) * std::abs(entry->sensitivity)) {
        entry->sensitivity = sensitivity;
      }
    }
    return total;
  }

  /// The tangent on the side of the measure's kinks on which it changes most.
  Tangent steepestTangent(NodeId measure, const Tangent& plain) {
    const std::vector<Length> kinks = filtered(
        plain.lengths, [&](const Length& length) { return length.value <= kinkLength * size_; });
    const auto vectorOf = [&](const Length& length) {
      return vectorOfLength(part_.graph, length.node);
    };
    const auto dimensions = static_cast<std::size_t>(
        highestOf(kinks, [&](const Length& kink) { return vectorOf(kink).size(); }));
    Tangent steepest = plain;
    double widest = -1;
    for (const Bearing& bearing :
         kinks.empty() ? std::vector<Bearing>() : bearingsAround(dimensions, 0)) {
      Rewriter rewrite(part_.graph);
      for (const Length& kink : kinks) {
        rewrite.replace(kink.node, along(bearing, part_.graph, vectorOf(kink)).id);
      }
      Tangent tangent = tangentOf(rewrite(measure));
      Contributions unused;
      const double outward = plain.lengths[0].slope > 0 ? 1 : -1;
      if (const double width = rise(tangent.gradient, outward, unused); width > widest) {
        widest = width;
        steepest = std::move(tangent);
      }
    }
    return steepest;
  }

  /// How far the measure can move before the lengths that must shrink for it are used up.
  double roomToward(NodeId measure, const Tangent& plain, double sense, const Tangent& tangent,
                    Contributions& shares) {
    Contributions unused;
    const double linear = rise(tangent.gradient, sense, unused);
    Rewriter rewrite(part_.graph);
    double spent = 0;
    bool any = false;
    for (const Length& length : plain.lengths) {
      const double room = -sense * length.slope * length.value;
      if (sense * length.slope < 0 && room < linear) {
        rewrite.replace(length.node, part_.graph.constant(length.value));
        spent += room;
        any = true;
      }
    }
    const std::vector<double> rest = any ? tangentOf(rewrite(measure)).gradient : tangent.gradient;
    if (any && spent + rise(rest, sense, unused) < linear) {
      return spent + rise(rest, sense, shares);
    }
    return rise(tangent.gradient, sense, shares);
  }

  System part_;
  double size_;
  std::optional<Residuals> residuals_;
  Simplex simplex_;
};

} // namespace

Task<> estimateMeasures(const System& part, double size, std::span<MeasureReport* const> reports) {
  Estimator estimator(part, size);
  const std::vector<int> measures = measuresOf(part);
  for (std::size_t i = 0; i < measures.size(); ++i) {
    co_await estimator.estimate(measures[i], *reports[i]);
  }
}

} // namespace leeway
