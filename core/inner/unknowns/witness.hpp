#pragma once

#include <span>
#include <vector>

#include "core/expr/peak.hpp"
#include "core/inner/problem.hpp"
#include "core/numeric/least_squares.hpp"

namespace leeway {

/// A row at a point, and at one instant if it is quantified.
struct Instance {
  const RegionRow* row = nullptr;
  /// The first of its instant's columns.
  int instant = 0;
  double value = 0;
  /// By the search's columns: its unknowns, then the sides, then the instants.
  std::span<const SparseRows::Entry> slopes;
  /// The largest slope, which turns values into distances.
  double norm = 1;
  /// How far within its range the value should be, at most.
  double room = 0;
  /// The distance by which it misses its aim: negative if it is too low.
  double miss = 0;
};

/// Looks for unknowns that meet some rows with room to spare, by least squares on ranges that are
/// narrowed by that room. Proves nothing.
class WitnessSearch {
public:
  /// Sides may be among the unknowns, to look for a seed.
  WitnessSearch(const RegionProblem& problem, std::span<const int> rows, std::vector<int> unknowns);

  /// Moves the unknowns in `point` until each row is `margin` away from the ends of its range, or
  /// as nearly so as all can be together. After a failure they are where the rows are missed least,
  /// and each instance's `miss` is its Lagrange multiplier.
  Task<bool> find(std::span<double> point, double margin);

  /// One for each row, in order, and then more instants.
  const std::vector<Instance>& instances() const { return instances_; }
  int rowCount() const { return rowCount_; }
  const std::vector<int>& unknowns() const { return unknowns_; }
  /// The column of an unknown or a side, by its index in the problem.
  int columnOf(int variable) const { return columns_[variable]; }
  /// A row for each instance, with node i for column i.
  const System& system() const { return system_; }
  /// The last value of a column.
  double valueOf(int column) const { return values_[column]; }

private:
  struct Quantified {
    Peak worst;
    std::vector<Interval> ranges;
    /// Its instances take turns to be moved to a worse instant.
    std::vector<int> instances;
    int turn = 0;
  };

  System instantiate(std::span<const int> rows);
  void readInstances();
  void chooseRooms(double margin);
  void aimWithin(double share);
  Task<bool> descend(double margin);
  bool moveToWorstInstants(std::span<const double> point);

  const RegionProblem& problem_;
  int rowCount_;
  std::vector<int> unknowns_;
  std::vector<int> columns_;
  std::vector<Instance> instances_;
  std::vector<Quantified> quantified_;
  std::vector<double> values_;
  System system_;
  LeastSquares fit_;
  /// The share of each instance's room that is asked for.
  double share_ = 1;
  /// How nearly an equation must hold.
  double accuracy_ = 0;
};

} // namespace leeway
