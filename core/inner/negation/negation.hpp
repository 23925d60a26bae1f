#pragma once

#include <vector>

#include "core/contract/consistency/row_evaluator.hpp"
#include "core/inner/cell.hpp"
#include "core/inner/problem.hpp"

namespace leeway {

/// Decides the rows that have no unknowns. What a contractor for a row's negation removes, at every
/// instant, meets the row. What one for the row removes, at any instant, fails it.
///
/// This class keeps a cell's list of open bounds and pieces of time, and has the steps that methods
/// are made of. The methods are `Icab`, the paper's, and `MeanValueNegation`, the default.
class Negation : public WorkTally, public Pinned {
public:
  /// A piece is split only while fewer than `mostPieces` for one quantified variable are open.
  Negation(const RegionProblem& problem, int mostPieces);
  virtual ~Negation() = default;

  /// Opens every bound on the whole range of its quantified variables.
  void open(Cell& cell) const;
  /// Shrinks the cell without losing a solution, and drops the pieces that are proven. False if no
  /// solution is left. `fineness` is the cell's size as a share of the whole. The `last` call for a
  /// cell tries harder.
  bool narrow(Cell& cell, double fineness, bool last);
  /// After `narrow`: outside this part of the cell, or everywhere if its sides are empty, the first
  /// `narrowedPieces` pieces hold.
  const Box& doubt() const { return doubt_; }
  int narrowedPieces() const { return narrowedPieces_; }
  /// Whether one bound is all that is open, and contraction finds its hull exactly.
  virtual bool isSharpOn(const Cell& /*cell*/) const { return false; }
  /// The line of the last row that was looked at.
  int line() const { return row_ == nullptr ? 0 : row_->line; }

protected:
  /// One end of a row's range.
  struct Bound {
    int row = 0;
    int evaluator = 0;
    /// Values that surely meet it, that may meet it, and that may fail it.
    Interval sure;
    Interval possible;
    Interval opposite;
  };
  /// A postponed piece stays open as it is, and so must all that come after it.
  enum class Verdict { Proven, Doubtful, Split, Impossible, Postponed };

  /// Deals with the present piece. Where it may fail goes into `local_`.
  virtual Verdict examine() = 0;
  virtual bool contract(Interval range) { return evaluator_->narrowHull(values_, range); }

  Verdict evaluate();
  /// Contracts the cell by the bound at the middle of the piece.
  bool narrowAtMiddle();
  /// Contracts `local_` by the negation, which is only valid where the row is defined. The piece
  /// shrinks with it.
  Verdict negate();
  /// Picks the side of the piece that most exceeds both a width and a share of its whole range.
  bool splitWidestInstant(double absolute, double relative);

  const RegionProblem& problem_;
  std::vector<Bound> bounds_;

  // What one call works on.
  Box* box_ = nullptr;
  double fineness_ = 1;
  bool last_ = false;
  const Bound* bound_ = nullptr;
  const RegionRow* row_ = nullptr;
  RowEvaluator* evaluator_ = nullptr;
  std::vector<Interval> piece_;
  int instantToSplit_ = 0;
  bool maySplit_ = false;
  /// Over all variables.
  Box values_;
  Box local_;
  /// Set where pieces often shrink to the same instant, of which one copy will do.
  bool mergesPieces_ = false;

private:
  /// Examines each piece of the present bound, and the halves of those that are split. False if no
  /// solution is left.
  bool examinePieces();
  void load(std::span<const Interval> box);
  void store(Box& box) const;
  void keepPiece();
  int queuedPieces() const { return depth_ == 0 ? 1 : static_cast<int>(queue_.size()) / depth_; }

  int depth_;
  int mostPieces_;
  std::vector<RowEvaluator> evaluators_;
  /// The present bound's pieces, in the order of their turn.
  std::vector<Interval> queue_;
  Box doubt_;
  std::vector<int> keptBounds_;
  std::vector<Interval> keptInstants_;
  int narrowedPieces_ = 0;
  bool hasPostponed_ = false;
};

} // namespace leeway
