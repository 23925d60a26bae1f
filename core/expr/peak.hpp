#pragma once

#include <span>
#include <vector>

#include "core/expr/tape.hpp"
#include "core/job/task.hpp"

namespace leeway {

/// Looks for the highest value of sense·formula on a box, and bounds it. The search is best first
/// on the mean-value form, so it finds a narrow spike that sampling would miss.
class Peak : public WorkTally {
public:
  /// It cuts only the sides of `variables`.
  Peak(Tape formula, std::vector<int> variables);

  /// `box` has a side for each variable of the graph.
  void start(std::vector<Interval> box, double sense);
  /// Examines the slice with the highest bound more closely. False if that cannot help.
  bool refine();

  /// Proven. Where it is finite, the formula has a value all over the box.
  double bound() const { return heap_.front().bound; }
  /// The highest value at a point so far, rounded up. Infinite for a point without a value.
  double found() const { return found_; }
  /// That point's value of each of `variables`.
  const std::vector<double>& place() const { return place_; }
  const std::vector<int>& variables() const { return variables_; }

  /// Starts with `variables` in `ranges` and the others at `point`, and says whether it found a
  /// value above `limit`. `place` is then near the highest. It refines at most `effort` times.
  bool passes(std::span<const double> point, std::span<const Interval> ranges, double sense,
              double limit, int effort);

private:
  struct Slice {
    /// By the tape's variables.
    std::vector<Interval> sides;
    double bound = infinity;
    /// The side to cut, or -1.
    int cut = -1;
    /// It has shrunk to a face since its slopes were taken.
    bool isStale = false;

    bool operator<(const Slice& other) const { return bound < other.bound; }
  };

  void examine(std::vector<Interval> sides);
  Interval evaluate();

  Tape tape_;
  std::vector<int> variables_;
  double sense_ = 1;
  std::vector<Interval> box_;
  std::vector<Interval> values_;
  std::vector<Interval> slopes_;
  std::vector<Slice> heap_;
  double found_ = -infinity;
  std::vector<double> place_;
};

} // namespace leeway
