#include "core/inner/growth/probe.hpp"

#include <cmath>

#include "core/linalg/vectors.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// Of the way to the region's edge. A box gains little from knowing that edge better.
constexpr double edgePrecision = 0.005;
constexpr int mostEdgeSteps = 24;

} // namespace

int cornerCount(int dimension) { return 1 << std::min(dimension, cornerBits); }

void cornerOf(const Box& box, int index, std::vector<double>& corner) {
  corner.resize(box.size());
  for (int side = 0; side < std::ssize(box); ++side) {
    const int bit = (index >> (side % cornerBits)) ^
                    (side < cornerBits ? 0 : index >> ((side + side / cornerBits) % cornerBits));
    corner[side] = bit % 2 == 1 ? box[side].hi : box[side].lo;
  }
}

Probe::Probe(const RegionProblem& problem) : problem_(problem) {
  searches_.emplace_back(problem, problem.direct, std::vector<int>());
  for (const Group& group : problem.groups) {
    if (group.readsBox) {
      searches_.emplace_back(problem, group.rows, group.unknowns);
    }
  }
}

/// The misses weight the rows so that the unknowns cancel, and the sides remain.
Cut Probe::cutFrom(const WitnessSearch& search, std::span<const double> sides) const {
  Cut cut{.normal = std::vector<double>(sides.size())};
  const int size = static_cast<int>(search.unknowns().size());
  for (const Instance& instance : search.instances()) {
    if (instance.miss == 0) {
      continue;
    }
    const double weight = instance.miss / instance.norm;
    cut.offset -=
        weight * (instance.value - (weight > 0 ? instance.row->most() : instance.row->least()));
    for (const auto [column, slope] : instance.slopes) {
      if (column >= size && column < size + problem_.dimension()) {
        cut.normal[column - size] += weight * slope;
      }
    }
    // Without unknowns the rows are independent, and one gives a deeper cut than their sum.
    if (size == 0) {
      break;
    }
  }
  cut.offset = std::min(cut.offset, 0.0) + cut.heightOf(sides);
  return cut;
}

Task<std::optional<Cut>> Probe::at(std::span<const double> sides, double size) {
  point_ = problem_.start;
  assignAt(point_, problem_.over, sides);
  for (WitnessSearch& search : searches_) {
    const bool found = co_await search.find(point_, std::max(1e-4 * size, 1e-10 * problem_.scale));
    if (!found) {
      co_return cutFrom(search, sides);
    }
  }
  co_return std::nullopt;
}

Task<std::optional<Cut>> Probe::between(std::span<const double> near, std::span<const double> far,
                                        double size) {
  std::optional<Cut> cut = co_await at(far, size);
  if (!cut) {
    co_return cut;
  }
  const auto crossing = [&] {
    return (cut->offset - cut->heightOf(near)) / (cut->heightOf(far) - cut->heightOf(near));
  };

  double good = 0;
  double bad = 1;
  for (int step = 0; step < mostEdgeSteps && bad - good > edgePrecision * bad; ++step) {
    const double estimate = crossing();
    if (estimate > 0.99 * bad && estimate <= bad) {
      break;
    }
    const bool trusted = step % 3 < 2 && estimate > good && estimate < bad;
    const double trial = trusted ? estimate + 0.1 * (bad - estimate) : 0.5 * (good + bad);
    const std::vector<double> point = along(near, far, trial);
    std::optional<Cut> closer = co_await at(point, size);
    (closer ? bad : good) = trial;
    if (closer) {
      cut = std::move(closer);
    }
  }
  if (const double estimate = crossing(); !(estimate >= good && estimate > 0 && estimate <= bad)) {
    // The rows gave no usable slope here, so cut straight across the way.
    std::transform(far.begin(), far.end(), near.begin(), cut->normal.begin(), std::minus<>());
    cut->offset = std::lerp(cut->heightOf(near), cut->heightOf(far), std::max(good, 0.5 * bad));
  }
  co_return cut;
}

} // namespace leeway
