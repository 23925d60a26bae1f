#include "core/contract/existence/krawczyk.hpp"

#include <set>

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Beyond this many equations, dense elimination would take longer than a frame.
constexpr int largestDense = 120;
constexpr int mostInflations = 6;
constexpr int attemptsWithoutFloor = 2;
/// Some hundred units in the last place, for the rounding of one application.
constexpr double roundingMargin = 1e-13;
/// Products of such margins are still far from underflow.
constexpr double leastMargin = 1e-100;
/// Convergence is quadratic, so these reach the last digit.
constexpr int mostNewtonRounds = 8;

/// A member with few digits, if `side` has one close to its middle.
double simplestMember(Interval side) {
  if (side.contains(0.0)) {
    return 0;
  }
  const double unit = std::ldexp(1.0, std::ilogb(side.mag()) - 25);
  const double rounded = std::round(side.mid() / unit) * unit;
  return side.contains(rounded) ? rounded : side.mid();
}

} // namespace

Krawczyk::Krawczyk(const System& system) {
  for (const Variable& variable : system.variables) {
    const bool moves = !variable.range.exact && variable.role != Role::Forall;
    columns_.push_back(moves ? static_cast<int>(moving_.size()) : -1);
    if (moves) {
      moving_.push_back(static_cast<int>(ranges_.size()));
    }
    ranges_.push_back(variable.range);
  }
  std::set<std::pair<NodeId, double>> seen;
  for (const Row& row : system.rows) {
    RowEvaluator evaluator(system.graph, row.node);
    bool moves = false;
    bool isQuantified = false;
    for (const int variable : evaluator.variables()) {
      moves = moves || columns_[variable] >= 0;
      isQuantified = isQuantified || system.variables[variable].role == Role::Forall;
    }
    const Interval range = row.range.outer();
    if (!row.range.exact || !moves || isQuantified) {
      others_.push_back({std::move(evaluator), row.range});
    } else if (!range.isPoint() || seen.emplace(row.node, range.lo).second) {
      equations_.push_back({std::move(evaluator), row.range});
    }
  }
  operator_.residuals.resize(equations_.size());
  operator_.slopes.resize(equations_.size());
}

bool Krawczyk::linearise(std::span<const Interval> box) {
  centre_.assign(box.begin(), box.end());
  offsets_.clear();
  for (const int variable : moving_) {
    centre_[variable] = Interval(box[variable].mid());
    offsets_.push_back(box[variable] - centre_[variable]);
  }
  middle_ = {.columns = static_cast<int>(moving_.size())};
  for (int i = 0; i < std::ssize(equations_); ++i) {
    RowEvaluator& evaluator = equations_[i].evaluator;
    operator_.residuals[i] = evaluator.evaluate(centre_) - equations_[i].range.outer();
    evaluator.evaluate(box);
    const bool isContinuous = evaluator.differentiate();
    work_ += evaluator.takeWork();
    if (!isContinuous) {
      return false;
    }
    operator_.slopes[i].clear();
    for (int k = 0; k < std::ssize(evaluator.variables()); ++k) {
      const int column = columns_[evaluator.variables()[k]];
      const Interval slope = evaluator.slope(k);
      if (column < 0) {
        continue;
      }
      if (!slope.isBounded() || slope.isEmpty()) {
        return false;
      }
      operator_.slopes[i].push_back({column, slope});
      middle_.entries.push_back({column, slope.mid()});
    }
    middle_.endRow();
  }
  return true;
}

/// False, with no image, where the slopes are not bounded.
Task<bool> Krawczyk::apply(std::span<const Interval> box, Box& image) {
  const bool hasSlopes = canIsolate() && linearise(box);
  co_await spend(takeWork() + 1);
  if (!hasSlopes) {
    co_return false;
  }
  const bool isDense = middle_.size() == middle_.columns && middle_.size() <= largestDense;
  const auto inverse = isDense ? invertSquare(middle_) : invertSparsely(middle_);
  co_await spend(inverse->setUpCost);

  image.assign(box.begin(), box.end());
  double longestStep = 0;
  double norm = 0;
  for (int j = 0; j < middle_.columns; ++j) {
    const std::span<const double> multipliers = inverse->row(j);
    const Interval step = operator_.newtonStep(multipliers);
    const Interval remainder = operator_.remainder(j, multipliers, offsets_);
    image[moving_[j]] = centre_[moving_[j]] + (step + remainder);
    longestStep = std::max(longestStep, step.mag());
    double rowSum = 0;
    for (const Interval entry : operator_.row) {
      rowSum = addUp(rowSum, entry.mag());
    }
    norm = std::max(norm, rowSum);
    co_await spend(inverse->rowCost + 2 * std::ssize(middle_.entries) + Work{6} * middle_.size());
  }
  // A zero at distance d from c has d <= longestStep + norm * d, which bounds unbounded sides too.
  if (norm < 1 && std::isinf(summedWidth(box))) {
    const double reach = divUp(longestStep, addDown(1, -norm));
    for (const int variable : moving_) {
      image[variable] = intersect(image[variable], centre_[variable] + Interval(-reach, reach));
    }
  }
  co_return true;
}

Task<bool> Krawczyk::contract(std::span<Interval> box) {
  Box image;
  const bool hasImage = co_await apply(box, image);
  if (hasImage && !overlaps(image, box)) {
    co_return false;
  }
  narrowTo(box, image);
  co_return true;
}

bool Krawczyk::holdsOn(std::vector<CheckedRow>& rows, const Box& box) {
  return allOf(rows,
               [&](CheckedRow& row) { return row.evaluator.holdsOn(box, row.range.inner()); });
}

/// A side at 0 has no digits of its own to go by, yet takes up the rounding errors of the others.
/// So the floor scales with the largest side. It is too coarse for a badly scaled system, which
/// therefore gets its first attempts without.
void Krawczyk::inflate(Box& box, bool hasFloor) const {
  double floor = leastMargin;
  for (const int variable : moving_) {
    floor = std::max(floor, hasFloor ? roundingMargin * box[variable].mag() : 0);
  }
  for (const int variable : moving_) {
    const double margin = box[variable].width() / 2 + roundingMargin * box[variable].mag() + floor;
    box[variable] += Interval(-margin, margin);
  }
}

bool Krawczyk::isSolution(const Box& root, bool zeroIsProven) {
  const auto isInRange = [&](int variable) {
    return ranges_[variable].inner().contains(root[variable]);
  };
  return allOf(moving_, isInRange) && holdsOn(others_, root) &&
         (zeroIsProven || holdsOn(equations_, root));
}

Task<std::optional<Krawczyk::Isolation>> Krawczyk::isolate(Box box) {
  // A proof must cover the true values of the others, which contraction may have cut away.
  for (int i = 0; i < std::ssize(box); ++i) {
    box[i] = columns_[i] < 0 ? ranges_[i].outer() : box[i];
  }
  Box image = box;
  bool isIsolated = false;
  for (int attempt = 0; attempt < mostInflations && !isIsolated; ++attempt) {
    widenToHold(box, image);
    inflate(box, attempt >= attemptsWithoutFloor);
    const bool hasImage = co_await apply(box, image);
    if (!hasImage) {
      break;
    }
    isIsolated = allOf(moving_, [&](int variable) {
      return box[variable].isBounded() && box[variable].lo < image[variable].lo &&
             image[variable].hi < box[variable].hi;
    });
  }
  if (!isIsolated) {
    co_return std::nullopt;
  }

  Isolation isolation{box, image, false};
  for (int round = 0; round < mostNewtonRounds && hasShrunk(box, isolation.root, 0.5); ++round) {
    box = isolation.root;
    const bool isLeft = co_await contract(isolation.root);
    if (!isLeft) {
      break;
    }
  }
  const bool isSquare = equations_.size() == moving_.size();
  // A coordinate that an equation pins to an end of its range comes out exactly this way.
  for (CheckedRow& equation : equations_) {
    Box narrowed = isolation.root;
    if (isSquare && equation.evaluator.narrowHull(narrowed, equation.range.outer())) {
      for (const int variable : moving_) {
        isolation.root[variable] = narrowed[variable];
      }
    }
  }
  // With spare equations, a zero of C f need not be one of f. There, and at the end of a range,
  // only a point at which the arithmetic is exact can prove a solution.
  Box point = isolation.root;
  for (const int variable : moving_) {
    point[variable] = Interval(simplestMember(point[variable]));
  }
  if (isSolution(point, false)) {
    isolation.root = point;
    isolation.exists = true;
  } else {
    isolation.exists = isSquare && isSolution(isolation.root, true);
  }
  co_return isolation;
}

} // namespace leeway
