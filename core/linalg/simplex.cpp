#include "core/linalg/simplex.hpp"

#include <algorithm>
#include <cmath>

#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Relative to the largest of their kind, smaller pivots and multipliers are taken for rounding.
constexpr double leastPivot = 1e-9;
constexpr double leastPrice = 1e-12;

} // namespace

void Simplex::load(const SparseRows& rows) {
  rows_ = &rows;
  n_ = rows.columns;
  limits.resize(rows.size(), Interval::entire());
  norms_.resize(rows.size());
  for (int row = 0; row < rows.size(); ++row) {
    const double norm = rows.norm(row);
    norms_[row] = std::isnormal(norm) ? norm : 0;
  }
  for (std::vector<double>* values : {&levels_, &prices_, &shares_, &point_}) {
    values->resize(n_);
  }
  refactor();
}

void Simplex::refactor() {
  const std::vector<int> wanted = std::exchange(basis_, allIndices(n_));
  ownPlaces_ = basis_;
  dependents_.clear();
  pivots_ = 0;
  if (rows_->size() == n_) {
    return;
  }
  inverse_.resize(point_.size() * n_);
  std::vector<bool> taken(n_);

  for (const int row : wanted) {
    if (row < n_) {
      taken[row] = true;
    }
  }
  for (const int row : wanted) {
    if (row < n_ || norms_[row] == 0) {
      continue;
    }
    express(row);
    const auto strength = [&](int place) { return taken[place] ? 0 : std::abs(shares_[place]); };
    int best = 0;
    for (int place = 1; place < n_; ++place) {
      best = strength(place) > strength(best) ? place : best;
    }
    if (strength(best) > 1e-6 * norms_[row]) {
      exchange(best, row);
      taken[best] = true;
    }
  }
}

void Simplex::addInverseRow(std::span<double> sum, double factor, int variable) {
  if (ownPlaces_[variable] >= 0) {
    sum[ownPlaces_[variable]] += factor;
  } else {
    addMultiple(sum, factor, inverseRow(variable));
    work_ += n_ / 8;
  }
  ++work_;
}

void Simplex::express(int row) {
  std::fill(shares_.begin(), shares_.end(), 0.0);
  for (const auto [variable, coefficient] : (*rows_)[row]) {
    addInverseRow(shares_, coefficient, variable);
  }
}

void Simplex::exchange(int place, int row) {
  if (const int freed = basis_[place]; freed < n_) {
    std::fill(inverseRow(freed).begin(), inverseRow(freed).end(), 0.0);
    inverseRow(freed)[place] = 1;
    ownPlaces_[freed] = -1;
    dependents_.push_back(freed);
  }
  if (row < n_) {
    ownPlaces_[row] = place;
    std::erase(dependents_, row);
  }
  for (const int variable : dependents_) {
    const std::span<double> entries = inverseRow(variable);
    if (const double scaled = entries[place] / shares_[place]; scaled != 0) {
      addMultiple(entries, -scaled, shares_);
      entries[place] = scaled;
      work_ += 1 + n_ / 8;
    }
  }
  basis_[place] = row;
  ++pivots_;
}

Interval Simplex::finiteLimits(int row) const {
  const double far = far_ * norms_[row];
  return {std::max(limits[row].lo, -far), std::min(limits[row].hi, far)};
}

void Simplex::price(std::span<const double> cost) {
  std::fill(prices_.begin(), prices_.end(), 0.0);
  for (int j = 0; j < n_; ++j) {
    if (cost[j] != 0) {
      addInverseRow(prices_, cost[j], j);
    }
  }
  double largest = 0;
  for (int place = 0; place < n_; ++place) {
    largest = std::max(largest, std::abs(prices_[place]) * norms_[basis_[place]]);
  }
  for (int place = 0; place < n_; ++place) {
    double& price = prices_[place];
    price = std::abs(price) * norms_[basis_[place]] > leastPrice * largest ? price : 0;
    const Interval range = finiteLimits(basis_[place]);
    levels_[place] = price == 0 ? std::min(std::max(0.0, range.lo), range.hi)
                                : (price > 0 ? range.hi : range.lo);
  }
}

void Simplex::placePoint() {
  for (int variable = 0; variable < n_; ++variable) {
    const int place = ownPlaces_[variable];
    point_[variable] = place >= 0 ? levels_[place] : sumOfProducts(inverseRow(variable), levels_);
  }
  work_ += n_ * (2 + std::ssize(dependents_)) / 8;
}

void Simplex::moveLevel(int place, double level) {
  const double change = level - std::exchange(levels_[place], level);
  if (basis_[place] < n_) {
    point_[basis_[place]] = level;
  }
  for (const int variable : dependents_) {
    point_[variable] += change * inverseRow(variable)[place];
  }
  work_ += 1 + std::ssize(dependents_) / 4;
}

std::pair<int, double> Simplex::mostViolated() {
  std::pair<int, double> worst(-1, 0);
  double worstDistance = 1e-11 * largestSize(point_);
  for (int row = 0; row < rows_->size(); ++row) {
    if (passedOver_[row]) {
      continue;
    }
    const double value = rows_->times(row, point_);
    const double change = std::min(std::max(value, limits[row].lo), limits[row].hi) - value;
    if (std::abs(change) > worstDistance * norms_[row]) {
      worstDistance = std::abs(change) / norms_[row];
      worst = {row, change};
    }
  }
  work_ += (std::ssize(rows_->entries) + 2 * Work{rows_->size()}) / 3;
  return worst;
}

bool Simplex::enforce(int row, double change) {
  express(row);
  // The row is moved by the basis rows that cost least for it. One that runs out of room goes to
  // its other limit; the first that has enough leaves the basis.
  const auto goal = [&](int place) {
    const Interval range = finiteLimits(basis_[place]);
    return (change > 0) == (shares_[place] > 0) ? range.hi : range.lo;
  };
  moves_.clear();
  for (int place = 0; place < n_; ++place) {
    const double strength = std::abs(shares_[place]) * norms_[basis_[place]];
    if (strength > leastPivot * norms_[row] && goal(place) != levels_[place]) {
      moves_.push_back({std::abs(prices_[place] / shares_[place]), strength, place});
    }
  }
  const auto worse = [](const Move& a, const Move& b) {
    return a.price != b.price ? a.price > b.price : a.strength < b.strength;
  };
  std::make_heap(moves_.begin(), moves_.end(), worse);
  auto taken = moves_.end();
  double left = std::abs(change);
  while (left > 1e-10 * std::abs(change) && taken != moves_.begin()) {
    std::pop_heap(moves_.begin(), taken--, worse);
    left -= std::abs(shares_[taken->place] * (goal(taken->place) - levels_[taken->place]));
  }
  work_ += 2 * n_ + 6 * (moves_.end() - taken);
  // No move is taken for a change that is not finite.
  if (left > 1e-10 * std::abs(change) || taken == moves_.end()) {
    return false;
  }

  const int leaving = taken->place;
  const double price = prices_[leaving] / shares_[leaving];
  const double extentBefore = largestSize(point_);
  for (auto move = taken + 1; move != moves_.end(); ++move) {
    moveLevel(move->place, goal(move->place));
  }
  for (int place = 0; place < n_; ++place) {
    const double repriced = prices_[place] - price * shares_[place];
    const double noise =
        leastPrice *
        std::max(std::abs(prices_[place]), std::abs(price) * norms_[row] / norms_[basis_[place]]);
    prices_[place] = std::abs(repriced) > noise ? repriced : 0;
  }
  prices_[leaving] = price;
  levels_[leaving] = rows_->times(row, point_);
  passedOver_[basis_[leaving]] = false;
  exchange(leaving, row);
  moveLevel(leaving, change > 0 ? limits[row].lo : limits[row].hi);
  if (largestSize(point_) < 1e-2 * extentBefore) {
    // Coming back from far away has cost digits.
    placePoint();
  }
  return true;
}

std::vector<Simplex::Multiplier> Simplex::nonzero(const std::vector<double>& values) const {
  std::vector<Multiplier> found;
  found.reserve(n_ + 1);
  for (int place = 0; place < n_; ++place) {
    if (values[place] != 0 && std::isfinite(values[place])) {
      found.push_back({basis_[place], values[place]});
    }
  }
  return found;
}

bool Simplex::maximize(std::span<const double> cost) {
  if (pivots_ > 50 + 10 * n_) {
    refactor();
  }
  far_ = 1e-100;
  passedOver_.assign(rows_->size(), false);
  for (int row = 0; row < rows_->size(); ++row) {
    passedOver_[row] = norms_[row] == 0;
    for (const double end : {limits[row].lo, limits[row].hi}) {
      if (std::isfinite(end) && std::abs(end) * 1e7 > far_ * norms_[row] && norms_[row] > 0) {
        far_ = std::abs(end) * 1e7 / norms_[row];
      }
    }
  }
  for (const int row : basis_) {
    passedOver_[row] = true;
  }
  price(cost);
  placePoint();
  work_ += 20 + rows_->size() + 2 * n_;

  contradiction_.clear();
  for (int pivot = 0; pivot < 30 + 4 * n_; ++pivot) {
    const auto [row, change] = mostViolated();
    if (row < 0) {
      break;
    }
    if (!enforce(row, change) && contradiction_.empty()) {
      // It may be rounding alone, so the other rows are still enforced.
      for (int place = 0; place < n_; ++place) {
        const bool noise =
            std::abs(shares_[place]) * norms_[basis_[place]] <= leastPrice * norms_[row];
        shares_[place] = noise ? 0 : shares_[place];
      }
      contradiction_ = nonzero(shares_);
      contradiction_.push_back({row, -1});
    }
    passedOver_[row] = true;
  }
  multipliers_ = nonzero(prices_);
  return contradiction_.empty();
}

} // namespace leeway
