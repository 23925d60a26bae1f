#include "core/analysis/sweep/slicewise.hpp"

#include <algorithm>
#include <cmath>

#include "core/analysis/sweep/march.hpp"
#include "core/lists/lists.hpp"

namespace leeway::motion {

namespace {

/// Moves `variables` to a drive value in steps short enough to keep the branch.
Task<bool> followTo(const System& system, int drive, double to, double stride,
                    std::vector<double>& variables) {
  const double from = variables[drive];
  const int steps = stride > 0 ? static_cast<int>(std::ceil(std::abs(to - from) / stride)) : 0;
  const NominalOptions options;
  for (int step = 1; step <= steps; ++step) {
    const System moved =
        withDriveIn(system, drive, Interval(from + (to - from) * step / steps), variables);
    Nominal nominal = co_await findNominal(moved, options);
    if (!nominal.found) {
      co_return false;
    }
    variables = std::move(nominal.variables);
  }
  co_return true;
}

void takeSolution(const Solution& solution, int index, Motion& motion) {
  Slice& slice = motion.slices[index];
  Piece& piece = slice.pieces.emplace_back(Piece{.at = slice.at, .variables = solution.variables});
  for (const Value& value : solution.values) {
    piece.bands.push_back({.bounds = value.bounds, .nominal = value.nominal});
  }
  const std::vector<Interval> reached = mapped(solution.values, &Value::reached);
  motion.attain(index, slice.at.mid(), mapped(reached, &Interval::lo));
  motion.attain(index, slice.at.mid(), mapped(reached, &Interval::hi));
}

} // namespace

System withDriveIn(System system, int drive, Interval at, const std::vector<double>& variables) {
  redraw(system, std::span(variables).first(system.variables.size()));
  Variable& variable = system.variables[drive];
  variable.range = Range::between(at.lo, at.hi);
  variable.range.nominal = variable.drawn = at.mid();
  return system;
}

Task<> solveSlicewise(const System& system, const Solution& held, Motion& motion, Work workLimit) {
  // Enough to bring a small mechanism's bounds near what is reached.
  constexpr Work mostPerSlice = 2'000'000;
  const int drive = system.drives[motion.drive].variable;
  const int count = static_cast<int>(motion.slices.size());
  const int start = motion.sliceAt(held.variables[drive]);
  const Work share = std::min(workLimit / count, mostPerSlice);
  const double stride = longestPiece(motion);
  for (int step = 1; step >= -1; step -= 2) {
    std::vector<double> variables = held.variables;
    bool moving = true;
    for (int index = step > 0 ? start : start - 1; index >= 0 && index < count; index += step) {
      const Interval at = motion.slices[index].at;
      if (moving) {
        moving = co_await followTo(system, drive, at.mid(), stride, variables);
      }
      Solution solution;
      if (moving) {
        const System part = withDriveIn(system, drive, at, variables);
        solution = co_await solveWithin(part, share);
      }
      if (solution.status == Status::Solved) {
        takeSolution(solution, index, motion);
      } else {
        motion.slices[index].pieces.push_back(
            {.at = at, .passage = moving ? Passage::Unproven : Passage::SomeLock});
      }
    }
  }
}

} // namespace leeway::motion
