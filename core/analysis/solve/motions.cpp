#include "core/analysis/solve/motions.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <set>

#include "core/analysis/solve/freedoms.hpp"
#include "core/linalg/rank.hpp"
#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/least_squares.hpp"

namespace leeway {

namespace {

/// Shares of the part's size. A value is free if a step that long changes it by more than a double
/// root's rounding could, which a value that merely stands still at the drawing does too.
constexpr double trialStep = 0.01;
constexpr double leastChange = 1e-5;
/// As a share of a motion's largest rate.
constexpr double leastMotionRate = 1e-6;
/// Enough to see a motion by, and to tell a user what to add.
constexpr std::size_t mostRates = 64;
constexpr std::size_t mostMotionsOfValue = 4;

struct Hold {
  std::string quantity;
  NodeId node = noNode;
  /// What turns the node into the quantity.
  double unit = 1;
};

/// What a designer would dimension, best first: radii, the lengths and then the directions of the
/// lines that constraints speak of, and lastly coordinates and variables.
std::vector<Hold> holdsOf(System& part) {
  std::vector<Hold> holds;
  const auto addOutputs = [&](std::initializer_list<OutputKind> kinds) {
    for (const Output& output : part.outputs) {
      if (isIn(kinds, output.kind)) {
        holds.push_back({output.name, output.node});
      }
    }
  };
  addOutputs({OutputKind::Diameter});
  addOutputs({OutputKind::Radius});
  std::vector<Hold> directions;
  std::set<std::pair<int, int>> lines;
  for (const Row& row : part.rows) {
    for (int end = 0; row.turn && end < 4; end += 2) {
      const int from = row.turn->points[end];
      const int to = row.turn->points[end + 1];
      if (from < 0 || !lines.insert(std::minmax(from, to)).second) {
        continue;
      }
      const Expr x = stepBetween(part, from, to, 0);
      const Expr y = stepBetween(part, from, to, 1);
      const std::string ends = "(" + part.points[from].name + ", " + part.points[to].name + ")";
      holds.push_back({"distance" + ends, hypot(x, y).id});
      directions.push_back({"direction" + ends, atan2(y, x).id, 45 / std::atan(1.0)});
    }
  }
  appendAll(holds, directions);
  addOutputs({OutputKind::Coordinate, OutputKind::Var});
  return holds;
}

class MotionSearch {
public:
  MotionSearch(const Part& part, Solution& solution)
      : part_(part), solution_(solution), drawn_(drawnValues(part.system)),
        fit_(part.system, part.size), counter_(fit_.residuals().slopes()), mix_(drawn_.size()),
        movers_(part.outputs.size()) {}

  Task<> run() {
    System probed = part_.system;
    const std::vector<Hold> holds = holdsOf(probed);
    const auto asRow = [](const auto& each) { return Row{.node = each.node}; };
    probed.rows = mapped(probed.outputs, asRow);
    appendAll(probed.rows, mapped(holds, asRow));
    const Residuals quantities(probed, part_.size, drawn_);
    co_await holdDimensions();

    const int firstHold = static_cast<int>(drawn_.size() + part_.outputs.size());
    const auto slopesOf = [&](int hold) {
      return byUnknowns(part_.system, quantities.slopes()[firstHold + hold]);
    };
    // A row that adds no rank still leaves its mark on a counter.
    RankCounter all = counter_;
    std::vector<int> chosen;
    for (int i = 0; i < std::ssize(holds); ++i) {
      if (all.add(slopesOf(i))) {
        counter_.add(slopesOf(i));
        chosen.push_back(i);
      }
      co_await spend(40 + all.takeWork() + counter_.takeWork());
    }
    const int firstMotion = static_cast<int>(solution_.motions.size());
    for (const int i : chosen) {
      const FreeMotion motion{
          holds[i].quantity, holds[i].unit * quantities.value(firstHold + i), {}};
      addMotion(motion, counter_.motionOf(slopesOf(i)), quantities);
      co_await spend(counter_.takeWork() + std::ssize(quantities.slopes().entries) / 2);
    }
    if (!chosen.empty()) {
      co_await markFreeValues(firstMotion);
    }
  }

private:
  Task<> holdDimensions() {
    Residuals& residuals = fit_.residuals();
    residuals.linearise(drawn_);
    for (int j = 0; j < residuals.variableCount(); ++j) {
      fit_.frozen[j] = !part_.system.variables[j].isUnknown();
    }
    for (int i = residuals.variableCount(); i < residuals.count(); ++i) {
      if (holdsInPlace(part_.system, part_.system.rows[i - residuals.variableCount()],
                       part_.size)) {
        counter_.add(byUnknowns(part_.system, residuals.slopes()[i]));
        fit_.aims[i] = {residuals.value(i), 1};
        co_await spend(40 + counter_.takeWork());
      }
    }
  }

  void addMotion(FreeMotion motion, const std::vector<double>& rates, const Residuals& quantities) {
    const double largest = largestSize(rates);
    const double weight = (1 + 0x1p-32 * static_cast<double>(random_())) / largest;
    for (std::size_t j = 0; j < rates.size() && std::isnormal(largest); ++j) {
      mix_[j] += weight * rates[j];
    }
    for (int output = 0; output < std::ssize(part_.outputs) && std::isnormal(largest); ++output) {
      const double rate =
          quantities.slopes().times(static_cast<int>(drawn_.size()) + output, rates) / largest;
      if (std::abs(rate) > leastMotionRate) {
        movers_[output].emplace_back(-std::abs(rate), static_cast<int>(solution_.motions.size()));
        motion.rates.push_back({part_.outputs[output], rate});
      }
    }
    if (motion.rates.size() > mostRates) {
      sortStably(motion.rates, [](auto a, auto b) { return std::abs(a.rate) > std::abs(b.rate); });
      motion.rates.resize(mostRates);
    }
    solution_.motions.push_back(std::move(motion));
  }

  /// The motions of the points that an output reads, for one that stands still at the drawing.
  std::vector<std::pair<double, int>> moversOfPoints(int output) const {
    std::vector<std::pair<double, int>> all;
    for (const int point : part_.system.outputs[output].shape.points) {
      for (const int coordinate : part_.system.points[point].outputs) {
        appendAll(all, movers_[coordinate]);
      }
    }
    return all;
  }

  Task<> markFreeValues(int firstMotion) {
    const double largest = std::max(1e-300, largestSize(mix_));
    std::vector<double> moved = drawn_;
    for (std::size_t j = 0; j < moved.size(); ++j) {
      moved[j] += trialStep * part_.size * mix_[j] / largest;
    }
    const bool holds = co_await fit_.solve(moved, LeastSquares::Manner::Quick);
    const std::vector<double> before = outputsAt(part_.system, drawn_);
    const std::vector<double> after = outputsAt(part_.system, moved);
    for (int output = 0; output < std::ssize(before); ++output) {
      Value& value = solution_.values[part_.outputs[output]];
      const double change = std::abs(after[output] - before[output]);
      const bool slopes = !movers_[output].empty();
      const bool isFree = (holds && change > leastChange * part_.size) ||
                          (slopes && value.bounds.width() > trialStep * part_.size &&
                           (!holds || !value.bounds.isBounded()));
      auto movers = slopes ? movers_[output] : moversOfPoints(output);
      sortStably(movers);
      for (const auto& [rate, motion] : movers) {
        if (isFree && value.motions.size() < mostMotionsOfValue) {
          appendIfNew(value.motions, motion);
        }
      }
      if (isFree && value.motions.empty()) {
        value.motions.push_back(firstMotion);
      }
    }
  }

  const Part& part_;
  Solution& solution_;
  std::vector<double> drawn_;
  LeastSquares fit_;
  RankCounter counter_;
  /// Some of every motion.
  std::vector<double> mix_;
  /// By output: the motions that move it, each after its rate's size, negated.
  std::vector<std::vector<std::pair<double, int>>> movers_;
  std::mt19937 random_{1};
};

} // namespace

Task<> findMotions(const Part& part, Solution& solution) {
  MotionSearch search(part, solution);
  co_await search.run();
}

} // namespace leeway
