#include "core/inner/unknowns/policy.hpp"

#include <cmath>

#include "core/inner/cell.hpp"
#include "core/lists/lists.hpp"

namespace leeway {
namespace {

/// Lawson's iteration gains most at first, and halving the box is the alternative.
constexpr int mostReweighings = 4;

double slackOf(const Instance& instance) {
  return std::min(instance.value - instance.row->least(), instance.row->most() - instance.value);
}

} // namespace

double Policy::drift(const Instance& instance, int side) const {
  double sum = 0;
  for (const auto [column, slope] : instance.slopes) {
    if (column < rates_.rows()) {
      sum += slope * rates_(column, side);
    } else if (column == rates_.rows() + side) {
      sum += slope;
    }
  }
  return sum;
}

/// Weighted least squares on the drifts. A slight cost on all motion keeps idle unknowns still.
bool Policy::fit(const WitnessSearch& search, double radius) {
  const int size = rates_.rows();
  normal_.reset(size, size);
  rates_.reset(size, rates_.columns());
  const double heaviest = *std::max_element(weights_.begin(), weights_.end());
  for (int index = 0; index < static_cast<int>(weights_.size()); ++index) {
    const Instance& instance = search.instances()[index];
    const double weight =
        (instance.row->range.exact ? 1e4 * std::max(heaviest, 1 / (radius * radius))
                                   : weights_[index]) /
        (instance.norm * instance.norm);
    for (const auto [i, first] : instance.slopes) {
      for (const auto [j, second] : instance.slopes) {
        if (i < size && j < size) {
          normal_(i, j) += weight * first * second;
        } else if (i < size && j < size + rates_.columns()) {
          rates_(i, j - size) -= weight * first * second;
        }
      }
    }
  }
  for (int i = 0; i < size; ++i) {
    normal_(i, i) += 1e-5 / (radius * radius) + 1e-13 * normal_(i, i);
  }
  work_ += 20 * static_cast<Work>(weights_.size());
  return solvePositive(normal_, rates_, work_);
}

/// Returns the largest share of its slack that an instance uses up. Weighting each instance by its
/// share leads least squares towards the smallest such maximum (Lawson's iteration).
double Policy::reweigh(const WitnessSearch& search, std::span<const Interval> box) {
  double worst = 0;
  for (int index = 0; index < static_cast<int>(weights_.size()); ++index) {
    const Instance& instance = search.instances()[index];
    if (instance.row->range.exact) {
      continue;
    }
    double swing = 0;
    double largest = 0;
    int largestSide = 0;
    for (int side = 0; side < rates_.columns(); ++side) {
      const double part = 0.5 * std::abs(drift(instance, side)) * box[side].width();
      swing += part;
      if (part > largest) {
        largest = part;
        largestSide = side;
      }
    }
    const double share = swing > 0 ? swing / std::max(slackOf(instance), smallestNormal) : 0;
    weights_[index] *= std::clamp(share, 0.2, 5.0);
    if (share > worst) {
      worst = share;
      worstSide_ = largestSide;
    }
  }
  return worst;
}

bool Policy::choose(const WitnessSearch& search, std::span<const Interval> box) {
  rates_.reset(static_cast<int>(search.unknowns().size()), static_cast<int>(box.size()));
  worstSide_ = widestSide(box);
  const double radius = 0.5 * diameterOf(box);
  if (radius == 0) {
    return true;
  }
  weights_.clear();
  for (const Instance& instance : search.instances()) {
    const double slack = std::max(slackOf(instance) / instance.norm, 1e-3 * radius);
    weights_.push_back(instance.row->range.exact ? 0 : 1 / (slack * slack));
  }
  double worst = infinity;
  for (int round = 0; round < mostReweighings && fit(search, radius); ++round) {
    worst = reweigh(search, box);
    if (worst < 0.9 || worst > 2) {
      break;
    }
  }
  return worst <= 1;
}

Task<bool> Policy::solveFor(const WitnessSearch& search, std::span<const int> equations) {
  const int count = static_cast<int>(equations.size());
  const int size = rates_.rows();
  jacobian_.reset(count, size);
  drifts_.reset(count, rates_.columns());
  for (int equation = 0; equation < count; ++equation) {
    const Instance& instance = search.instances()[equations[equation]];
    for (const auto [column, slope] : instance.slopes) {
      if (column < size) {
        jacobian_(equation, column) = slope;
      }
    }
    for (int side = 0; instance.row->range.exact && side < rates_.columns(); ++side) {
      drifts_(equation, side) = drift(instance, side);
    }
  }
  co_await reduction_.run(jacobian_, size);
  const std::vector<int>& pivots = reduction_.pivots;
  if (isIn(pivots, -1)) {
    co_return false;
  }
  for (int equation = 0; equation < count; ++equation) {
    for (int other = 0; other < count; ++other) {
      for (int side = 0; side < rates_.columns(); ++side) {
        rates_(pivots[equation], side) -=
            reduction_.weights(equation, other) * drifts_(other, side);
      }
    }
  }
  co_return true;
}

} // namespace leeway
