#include "core/analysis/stack/sample.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <list>
#include <random>

#include "core/analysis/solve/directions.hpp"
#include "core/analysis/stack/variation.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/instances.hpp"
#include "core/numeric/least_squares.hpp"
#include "core/numeric/nominal.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

constexpr int histogramBins = 40;
/// After so many draws in a row that cannot be assembled, the share that can is too small to find.
constexpr int mostRejectionsInARow = 2000;
/// In radians. Where a quick solve turned anything further, it may have left the drawn branch.
constexpr double largestQuickTurn = 0.2;
/// As a share of a measure's size, what the solve of one sample may miss by.
constexpr double sampleError = 1e-10;

/// The standard's distributions differ between libraries, so this uses only the engine.
class Dice {
public:
  explicit Dice(const SampleOptions& options)
      : engine_(options.seed), normal_(options.distribution == Distribution::Normal) {}

  /// A point of the unit ball, whose rim is at 3 sigma.
  std::array<double, 3> inBall(std::size_t dimensions) {
    for (;;) {
      std::array<double, 3> point{};
      double square = 0;
      for (std::size_t i = 0; i < dimensions; ++i) {
        point[i] = 2 * uniform() - 1;
        square += point[i] * point[i];
      }
      if (square < 1 && (!normal_ || uniform() < std::exp(-3 * 3 * square / 2))) {
        return point;
      }
    }
  }

private:
  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }

  std::mt19937_64 engine_;
  bool normal_;
};

/// Assembles one part from drawn dimensions, again and again.
class Assembler {
public:
  /// `measures` are its nodes, and `places` their indices among all measures.
  Assembler(const System& part, double size, std::vector<Draw> draws,
            const std::vector<NodeId>& measures, std::vector<int> places)
      : draws_(std::move(draws)), nominal_(drawnValues(part)), fit_(part, size),
        fromNominal_(part, size, nominal_), tape_(part.graph, measures),
        places_(std::move(places)) {}

  /// If the draw can be assembled, sets its measures in `values`.
  Task<bool> attempt(Dice& dice, std::vector<double>& values) {
    start_ = nominal_;
    for (const Draw& draw : draws_) {
      const std::array<double, 3> at = dice.inBall(draw.targets.size());
      for (std::size_t i = 0; i < draw.targets.size(); ++i) {
        hold(draw.targets[i], draw.range.mid() + at[i] * draw.range.width() / 2);
      }
    }
    point_ = start_;
    bool met = co_await fit_.solve(point_, LeastSquares::Manner::Quick);
    fromNominal_.evaluate(point_);
    if (fromNominal_.turn() > largestQuickTurn) {
      point_ = start_;
      met = co_await fit_.solve(point_, LeastSquares::Manner::Gentle);
    }
    assignAt(values, places_, tape_.rootsAt(point_));
    co_await spend(tape_.size() + 10 * std::ssize(draws_));
    co_return met;
  }

private:
  void hold(int target, double value) {
    fit_.aims[target] = {value, 1};
    if (target < std::ssize(start_)) {
      fit_.frozen[target] = true;
      start_[target] = value;
    }
  }

  std::vector<Draw> draws_;
  std::vector<double> nominal_;
  LeastSquares fit_;
  Residuals fromNominal_;
  Tape tape_;

  std::vector<int> places_;
  std::vector<double> start_;
  std::vector<double> point_;
};

/// Adds an assembler for the part, if it has measures.
Task<> prepare(const Part& part, Sampling& sampling, std::list<Assembler>& assemblers) {
  const std::vector<int> measures = measuresOf(part.system);
  if (measures.empty()) {
    co_return;
  }
  System varied = Instances(part.system, part.size).relaxed();
  const std::vector<int> limits = linesOf(filtered(part.system.rows, [&](const Row& row) {
    return !quantifiedIn(part.system, row.node).empty();
  }));
  Variation variation = co_await planVariation(varied, part.size, limits);
  sampling.heldFreedoms += variation.freedoms;
  appendAll(sampling.checkedLines, variation.checkedLines);
  sortUnique(sampling.checkedLines);
  const std::vector<int> all = mapped(sampling.measures, &MeasureStatistics::output);
  assemblers.emplace_back(varied, part.size, std::move(variation.draws),
                          itemsAt(outputNodes(varied), measures),
                          mapped(measures, [&](int i) { return indexIn(all, part.outputs[i]); }));
}

Share shareOf(std::int64_t hits, int count) {
  constexpr double z = 1.959964;
  const double n = count;
  const double p = static_cast<double>(hits) / n;
  const double middle = (p + z * z / (2 * n)) / (1 + z * z / n);
  const double half = z * std::sqrt(p * (1 - p) / n + z * z / (4 * n * n)) / (1 + z * z / n);
  return {p, Interval(hits == 0 ? 0 : middle - half, hits == count ? 1 : middle + half)};
}

void describe(const std::vector<double>& values, MeasureStatistics& statistics) {
  // Welford's update, which loses no digits to a large mean.
  double mean = 0;
  double squares = 0;
  double count = 0;
  for (const double value : values) {
    if (std::isfinite(value)) {
      const double away = value - mean;
      mean += away / ++count;
      squares += away * (value - mean);
      statistics.extremes = hull(statistics.extremes, Interval(value));
    }
  }
  statistics.mean = count > 0 ? mean : NAN;
  statistics.sigma = count > 0 ? std::sqrt(squares / std::max(count - 1, 1.0)) : NAN;
  const Interval extremes = statistics.extremes;
  const bool varies = count > 0 && extremes.width() > sampleError * extremes.mag();
  statistics.sigma = varies || count == 0 ? statistics.sigma : 0;
  statistics.histogram.assign(varies ? histogramBins : (count > 0 ? 1 : 0), 0);
  for (const double value : values) {
    if (std::isfinite(value)) {
      const double bin = varies ? (value - extremes.lo) / extremes.width() * histogramBins : 0;
      ++statistics.histogram[std::min(static_cast<int>(bin), histogramBins - 1)];
    }
  }
}

} // namespace

SampleJob::SampleJob(System system, SampleOptions options) : system_(std::move(system)) {
  sampling_.options = options;
  for (const int i : measuresOf(system_)) {
    sampling_.measures.push_back({.output = i});
  }
  values_.resize(sampling_.measures.size());
}

SampleJob::SampleJob(System system, const Solution& solution, SampleOptions options)
    : SampleJob(std::move(system), options) {
  redraw(system_, solution.variables);
}

Task<> SampleJob::run() {
  const NominalOptions warm;
  const Nominal nominal = co_await findNominal(system_, warm);
  if (!nominal.found) {
    co_return;
  }
  System solved = system_;
  redraw(solved, nominal.variables);
  centreMeasuredAngles(solved);
  std::list<Assembler> assemblers;
  const std::vector<Part> parts = splitIntoParts(solved, sizeOf(solved));
  for (const Part& part : parts) {
    co_await prepare(part, sampling_, assemblers);
  }
  for (std::vector<double>& values : values_) {
    values.reserve(sampling_.options.count);
  }
  sampling_.started = true;

  Dice dice(sampling_.options);
  std::vector<double> sample(values_.size());
  while (sampling_.count < sampling_.options.count && !assemblers.empty()) {
    for (Assembler& assembler : assemblers) {
      bool assembled = false;
      for (int attempt = 0; attempt < mostRejectionsInARow && !assembled; ++attempt) {
        assembled = co_await assembler.attempt(dice, sample);
        sampling_.rejected += assembled ? 0 : 1;
      }
      if (!assembled) {
        co_return;
      }
    }
    for (std::size_t i = 0; i < sample.size(); ++i) {
      values_[i].push_back(sample[i]);
    }
    ++sampling_.count;
  }
}

Sampling SampleJob::sampling() const {
  Sampling result = sampling_;
  std::vector<bool> failed(result.count);
  for (std::size_t i = 0; i < values_.size(); ++i) {
    MeasureStatistics& statistics = result.measures[i];
    describe(values_[i], statistics);
    const std::optional<Range>& spec = system_.outputs[statistics.output].spec;
    if (!spec || result.count == 0) {
      continue;
    }
    const double error = statistics.histogram.empty() ? 0 : sampleError * statistics.extremes.mag();
    const Interval allowed = spec->outer() + Interval(-error, error);
    std::int64_t outside = 0;
    for (int sample = 0; sample < result.count; ++sample) {
      if (!(values_[i][sample] >= allowed.lo && values_[i][sample] <= allowed.hi)) {
        failed[sample] = true;
        ++outside;
      }
    }
    statistics.outside = shareOf(outside, result.count);
    const double margin =
        std::min(spec->outer().hi - statistics.mean, statistics.mean - spec->outer().lo);
    if (statistics.sigma > 0 && std::isfinite(margin)) {
      statistics.cpk = margin / (3 * statistics.sigma);
    }
    result.outside = Share();
  }
  if (result.outside) {
    result.outside = shareOf(std::count(failed.begin(), failed.end(), true), result.count);
  }
  return result;
}

} // namespace leeway
