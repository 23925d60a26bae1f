#pragma once

#include "core/contract/problem.hpp"
#include "core/expr/rules.hpp"
#include "core/job/task.hpp"
#include "core/numeric/jacobian.hpp"

namespace leeway {

/// Ranks variables by how much narrowing them would help. A variable's smear in a row is its slope
/// times its width. Each row shares out one vote by smear, so that units do not matter.
class Smear {
public:
  /// `slots` are some of the problem's variables.
  Smear(const Problem& problem, std::vector<int> slots);

  /// The slots, those with the most votes first.
  const std::vector<int>& rank(std::span<const Interval> ranges);
  /// Of one `rank`.
  Work cost() const { return 4 * Work{jacobian_.cost() - jacobian_.rows().columns}; }

private:
  void vote(int row, std::span<const Interval> ranges);

  const Tape& tape_;
  std::vector<int> slots_;
  Jacobian jacobian_;
  std::vector<Partials<Interval>> slopes_;
  Ranges adjoints_;
  std::vector<std::pair<int, double>> smears_;
  std::vector<double> votes_;
};

} // namespace leeway
