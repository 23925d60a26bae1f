#include "core/analysis/stack/variation.hpp"

#include <array>
#include <cmath>
#include <optional>

#include "core/analysis/stack/zones.hpp"
#include "core/linalg/normal_equations.hpp"
#include "core/linalg/rank.hpp"
#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/residuals.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

/// Beside slopes scaled to 1, this picks the shortest of the steps that fit and changes no other.
constexpr double shortestStepDamping = 1e-12;
/// As a share of what it would be along the row's own slope, a slower change is rounding.
constexpr double leastRate = 1e-6;

const Interval unitRange(-1, 1);

/// The part's variables and rows, and then each zone's offset as rows that hold nothing.
System withOffsetRows(System part, const std::vector<Zone>& zones) {
  for (const Zone& zone : zones) {
    for (const NodeId component : zone.offset) {
      part.rows.push_back({.node = component});
    }
  }
  return part;
}

/// Takes ranges in order, each if it is independent of those taken so far. Indices are those of
/// `Residuals`.
class Planner {
public:
  Planner(System& part, double size, const std::vector<int>& limitLines)
      : part_(part), limitLines_(limitLines), variables_(static_cast<int>(part.variables.size())),
        count_(variables_ + static_cast<int>(part.rows.size())), zones_(findZones(part)),
        residuals_(withOffsetRows(part, zones_), size, drawnValues(part)),
        rank_(residuals_.slopes()), weights_(residuals_.count()), isZone_(count_) {

    variation_.freedoms = variables_;
    for (const Zone& zone : zones_) {
      isZone_[variables_ + zone.row] = true;
    }
  }

  Task<Variation> run() {
    takeInputsAndEquations();
    takeDimensions();
    co_await spend(takeWork());
    int offsetRow = count_;
    for (const Zone& zone : zones_) {
      takeZone(zone, offsetRow);
      offsetRow += static_cast<int>(zone.offset.size());
      co_await spend(takeWork());
    }
    for (int i = 0; i < count_ && variation_.freedoms > 0; ++i) {
      if (!isZone_[i] && weights_[i] == 0 && residuals_.range(i) != Interval::entire()) {
        takePlay(i);
        co_await spend(takeWork());
      }
    }
    // New variables come before the rows.
    const int added = static_cast<int>(part_.variables.size()) - variables_;
    for (Draw& draw : dimensions_) {
      draw.targets[0] += added;
      variation_.draws.push_back(draw);
    }
    if (added > 0) {
      part_ = withVariablesFirst(std::move(part_));
    }
    sortUnique(variation_.checkedLines);
    co_return variation_;
  }

private:
  const Range& rangeOf(int i) const {
    return i < variables_ ? part_.variables[i].range : part_.rows[i - variables_].range;
  }
  Expr valueOf(int i) {
    return {&part_.graph,
            i < variables_ ? part_.graph.variable(i) : part_.rows[i - variables_].node};
  }
  int lineOf(int i) const {
    return i < variables_ ? part_.variables[i].line : part_.rows[i - variables_].line;
  }
  Work takeWork() { return rank_.takeWork() + std::exchange(work_, 0); }

  bool take(int i) {
    if (!rank_.add(residuals_.slopes()[i])) {
      return false;
    }
    weights_[i] = std::pow(residuals_.slopes().norm(i), -2);
    --variation_.freedoms;
    return true;
  }

  /// The shortest move that raises `i` by 1 and changes nothing that is taken, if there is one.
  std::optional<std::vector<double>> moveOf(int i) {
    RankCounter trial = rank_;
    if (variation_.freedoms == 0 || !trial.add(residuals_.slopes()[i])) {
      return std::nullopt;
    }
    if (!equations_) {
      equations_.emplace(residuals_.slopes());
    }
    std::vector<double> weights = weights_;
    std::vector<double> errors(weights.size());
    std::vector<double> move(variables_);
    weights[i] = std::pow(residuals_.slopes().norm(i), -2);
    errors[i] = -1;
    equations_->solve(residuals_.slopes(), weights, errors, std::vector<bool>(variables_),
                      shortestStepDamping, move);
    work_ += equations_->cost() + trial.takeWork();
    return move;
  }

  Expr addInput(int line) {
    variation_.draws.back().targets.push_back(static_cast<int>(part_.variables.size()));
    return addVariable(part_, {"", Role::Input, Range::between(-1, 1), 0, line});
  }

  void addEquation(Expr zero, int line) {
    part_.rows.push_back({.node = zero.id, .range = Range::exactly(Interval(0)), .line = line});
  }

  void takeInputsAndEquations() {
    for (int i = 0; i < variables_; ++i) {
      if (!part_.variables[i].isUnknown() && take(i)) {
        variation_.draws.push_back({{i}, residuals_.range(i)});
      }
    }
    for (int i = 0; i < count_; ++i) {
      if (rangeOf(i).exact && weights_[i] == 0) {
        take(i);
      }
    }
  }

  /// The tightest first, so that those that are only checked seldom fail.
  void takeDimensions() {
    std::vector<std::pair<double, int>> byRoom;
    for (int i = variables_; i < count_; ++i) {
      const bool limit = isInSorted(limitLines_, lineOf(i));
      if (rangeOf(i).twoSided() && !rangeOf(i).exact && !isZone_[i] && !limit) {
        const double room = residuals_.range(i).width() / residuals_.slopes().norm(i);
        byRoom.emplace_back(std::isnan(room) ? infinity : room, i);
      }
    }
    sortStably(byRoom);
    for (const auto& [room, i] : byRoom) {
      if (take(i)) {
        dimensions_.push_back({{i}, residuals_.range(i)});
      } else {
        variation_.checkedLines.push_back(lineOf(i));
      }
    }
  }

  /// Draws as many coordinates of the offset as are still free, the freest first.
  void takeZone(const Zone& zone, int offsetRow) {
    const int line = part_.rows[zone.row].line;
    std::vector<std::pair<double, int>> byMove;
    for (int axis = 0; axis < std::ssize(zone.offset); ++axis) {
      if (const auto move = moveOf(offsetRow + axis)) {
        byMove.emplace_back(std::sqrt(sumOfProducts(*move, *move)), axis);
      }
    }
    if (byMove.empty()) {
      variation_.checkedLines.push_back(line);
      return;
    }
    sortStably(byMove);
    variation_.draws.push_back({{}, unitRange});
    for (const auto& [length, axis] : byMove) {
      if (take(offsetRow + axis)) {
        addEquation(Expr{&part_.graph, zone.offset[axis]} - zone.radius * addInput(line), line);
      }
    }
  }

  /// Draws the freedom that changes `i` between the nearest limit on either side, if there are two.
  void takePlay(int i) {
    const std::optional<std::vector<double>> move = moveOf(i);
    if (!move) {
      return;
    }
    struct Stop {
      double distance = infinity;
      /// In steps of `move`, as an expression.
      Expr room;
    };
    std::array<Stop, 2> stops;
    const double length = std::sqrt(sumOfProducts(*move, *move));
    for (int other = 0; other < count_; ++other) {
      const double rate = residuals_.slopes().times(other, *move);
      if (isZone_[other] || weights_[other] > 0 ||
          !(std::abs(rate) > leastRate * length * residuals_.slopes().norm(other))) {
        continue;
      }
      for (const int side : {0, 1}) {
        const double way = side == 0 ? -rate : rate;
        const double limit = way > 0 ? residuals_.range(other).hi : residuals_.range(other).lo;
        const double distance = (limit - residuals_.value(other)) / way;
        if (distance < stops[side].distance) {
          stops[side] = {distance, (valueOf(other) - limit) / -way};
        }
      }
    }
    work_ += std::ssize(residuals_.slopes().entries);
    if (std::isfinite(stops[0].distance + stops[1].distance) && take(i)) {
      variation_.draws.push_back({{}, unitRange});
      const Expr behind = stops[0].room;
      const Expr ahead = stops[1].room;
      addEquation(behind - ahead - (behind + ahead) * addInput(lineOf(i)), lineOf(i));
    }
  }

  System& part_;
  const std::vector<int>& limitLines_;
  int variables_;
  /// The part's own variables and rows.
  int count_;
  std::vector<Zone> zones_;
  Residuals residuals_;
  RankCounter rank_;
  std::optional<NormalEquations> equations_;
  /// Above 0 for what is taken.
  std::vector<double> weights_;
  std::vector<bool> isZone_;
  std::vector<Draw> dimensions_;
  Variation variation_;
  Work work_ = 0;
};

} // namespace

Task<Variation> planVariation(System& part, double size, const std::vector<int>& limitLines) {
  Planner planner(part, size, limitLines);
  co_return co_await planner.run();
}

} // namespace leeway
