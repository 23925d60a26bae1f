#include "core/inner/unknowns/witness.hpp"

#include <cmath>

#include "core/expr/rewriter.hpp"

namespace leeway {
namespace {

/// A row seldom has more humps that matter at once.
constexpr int instantsPerRow = 5;
/// A missed instant only makes a later proof fail, so the search for it is short.
constexpr int cutsPerInstant = 12;
constexpr int mostInstantRounds = 12;
constexpr int mostShares = 8;
/// An unbounded `forall` is searched this many times the drawing's size each way.
constexpr double instantReach = 100;

} // namespace

WitnessSearch::WitnessSearch(const RegionProblem& problem, std::span<const int> rows,
                             std::vector<int> unknowns)
    : problem_(problem), rowCount_(static_cast<int>(rows.size())), unknowns_(std::move(unknowns)),
      columns_(problem.variableCount(), -1), system_(instantiate(rows)),
      fit_(system_, problem.scale) {
  std::fill(fit_.frozen.begin() + std::ssize(unknowns_), fit_.frozen.end(), true);
}

System WitnessSearch::instantiate(std::span<const int> rows) {
  values_.resize(unknowns_.size() + problem_.dimension());
  for (int column = static_cast<int>(values_.size()) - 1; column >= 0; --column) {
    const auto side = column - std::ssize(unknowns_);
    columns_[side >= 0 ? problem_.over[side] : unknowns_[column]] = column;
  }
  for (const int index : rows) {
    instances_.push_back({.row = &problem_.rows[index]});
  }
  for (int first = 0; first < rowCount_; ++first) {
    const RegionRow& row = *instances_[first].row;
    std::vector<Interval> ranges;
    for (const int variable : row.quantified) {
      const Interval range = problem_.outer[variable];
      const Interval near = range.mid() + problem_.scale * Interval(-instantReach, instantReach);
      ranges.push_back(range.isBounded() ? range : intersect(range, near));
    }
    if (!ranges.empty()) {
      quantified_.push_back({Peak(row.tape, row.quantified), ranges});
    }
    for (int k = 0; k < instantsPerRow && !ranges.empty(); ++k) {
      quantified_.back().instances.push_back(k == 0 ? first : static_cast<int>(instances_.size()));
      Instance& instance =
          k == 0 ? instances_[first] : instances_.emplace_back(Instance{.row = &row});
      instance.instant = static_cast<int>(values_.size());
      for (const Interval range : ranges) {
        values_.push_back(std::lerp(range.lo, range.hi, k / (instantsPerRow - 1.0)));
      }
    }
  }
  System system = systemOver(std::vector<Variable>(values_.size()));
  Rewriter plain(*problem_.graph, system.graph);
  for (int variable = 0; variable < problem_.variableCount(); ++variable) {
    plain.replaceVariable(variable, columns_[variable]);
  }
  const Rewriter unused = plain;
  for (const Instance& instance : instances_) {
    std::optional<Rewriter> own;
    for (int i = 0; i < std::ssize(instance.row->quantified); ++i) {
      (own ? *own : own.emplace(unused))
          .replaceVariable(instance.row->quantified[i], instance.instant + i);
    }
    system.rows.push_back({(own ? *own : plain)(instance.row->node), instance.row->range});
  }
  return system;
}

void WitnessSearch::readInstances() {
  const Residuals& residuals = fit_.residuals();
  int i = residuals.variableCount();
  for (Instance& instance : instances_) {
    instance.value = residuals.value(i);
    instance.slopes = residuals.slopes()[i];
    instance.miss = residuals.excess(i++) / instance.norm;
  }
}

void WitnessSearch::chooseRooms(double margin) {
  accuracy_ = margin;
  int i = fit_.residuals().variableCount();
  for (Instance& instance : instances_) {
    const double norm = fit_.residuals().slopes().norm(i++);
    instance.norm = std::isnormal(norm * norm) ? norm : 1;
    const double halfWidth = 0.5 * (instance.row->most() - instance.row->least());
    instance.room = std::clamp(halfWidth, 0.0, margin * instance.norm);
    if (instance.room > 0) {
      accuracy_ = std::min(accuracy_, instance.room / instance.norm);
    }
  }
  accuracy_ *= 1e-3;
}

void WitnessSearch::aimWithin(double share) {
  int i = fit_.residuals().variableCount();
  for (const Instance& instance : instances_) {
    const double room = share * instance.room;
    const double lo = instance.row->least() + room;
    fit_.residuals().aimAt(i++, {lo, std::max(lo, instance.row->most() - room)},
                           room > 0 ? 0.1 * room : share * accuracy_ * instance.norm);
  }
}

/// Where the least squares do not vanish, the misses weight a bound on the share of room that all
/// instances can have together. Asking for a little less than that converges in a few rounds.
Task<bool> WitnessSearch::descend(double margin) {
  Residuals& residuals = fit_.residuals();
  residuals.linearise(values_);
  co_await spend(residuals.cost());
  for (int round = 0; round < mostShares; ++round) {
    chooseRooms(margin);
    aimWithin(share_);
    bool met = residuals.allHold();
    if (!met && !unknowns_.empty()) {
      met = co_await fit_.solve(values_, LeastSquares::Manner::Rough);
    }
    readInstances();
    if (met) {
      co_return true;
    }
    double squares = 0;
    double relief = 0;
    for (const Instance& instance : instances_) {
      squares += instance.miss * instance.miss;
      relief += std::abs(instance.miss) * instance.room / instance.norm;
    }
    const double attainable = share_ - squares / relief;
    if (!(attainable > 1e-6)) {
      break;
    }
    share_ = 0.85 * attainable;
  }
  co_return false;
}

bool WitnessSearch::moveToWorstInstants(std::span<const double> point) {
  bool moved = false;
  for (Quantified& quantified : quantified_) {
    const Instance& first = instances_[quantified.instances.front()];
    for (const double sense : {-1.0, 1.0}) {
      const double end = sense > 0 ? first.row->most() : -first.row->least();
      const double limit = end - 0.5 * share_ * first.room;
      if (std::isfinite(end) &&
          quantified.worst.passes(point, quantified.ranges, sense, limit, cutsPerInstant)) {
        const Instance& next = instances_[quantified.instances[quantified.turn++ % instantsPerRow]];
        const std::vector<double>& instant = quantified.worst.place();
        std::copy(instant.begin(), instant.end(), values_.begin() + next.instant);
        moved = true;
      }
    }
  }
  return moved;
}

Task<bool> WitnessSearch::find(std::span<double> point, double margin) {
  for (const std::vector<int>* variables : {&problem_.over, &unknowns()}) {
    for (const int variable : *variables) {
      values_[columns_[variable]] = point[variable];
    }
  }
  share_ = 1;
  for (int round = 0;; ++round) {
    const bool met = co_await descend(margin);
    for (const int variable : unknowns_) {
      point[variable] = values_[columns_[variable]];
    }
    const bool goesOn = met && round < mostInstantRounds && moveToWorstInstants(point);
    for (Quantified& quantified : quantified_) {
      co_await spend(quantified.worst.takeWork());
    }
    if (!goesOn) {
      co_return met;
    }
  }
}

} // namespace leeway
