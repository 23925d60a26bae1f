#pragma once

#include <set>
#include <tuple>

#include "core/system/placement/loci.hpp"

namespace leeway::symbolic {

/// Solves equations for one unknown after another, always by the safest step that any of them
/// allows, and each time an unknown goes looks again at those that held it. Every step keeps the
/// drawn branch. What no step solves is left as it is.
class Elimination {
public:
  /// A formula that lies in a range.
  struct SumRow {
    Sum formula;
    Range range;
    int line = 0;
    /// It is a line's length, which never gets to its lower end.
    bool isOpen = false;
  };

  enum class Step {
    Linear,     ///< no division, no root, and no formula gets more than numbers as factors
    Construct,  ///< ruler and compass on what is settled, and division for a last unknown
    Combine,    ///< linear equations in several unknowns
    Parametrise ///< what is still unknown is taken to be free
  };

  /// A block is a set of equations that are tied together when the last step is first needed. In
  /// the `cautious` ones, that step takes away only unknowns that no other equation holds.
  Elimination(Algebra& algebra, std::set<int> cautious)
      : algebra_(algebra), loci_(algebra), cautious_(std::move(cautious)) {}

  void add(Sum equation, int line) { add({.scalar = std::move(equation), .line = line}); }
  void add(Legs loop, int line) { add({.loop = std::move(loop), .line = line}); }
  /// Solves a loop for the two unknowns of its last leg, whatever the other legs hold.
  void defineLastLeg(const Legs& loop);
  /// The unknowns are where a piece stands that only loops hold.
  void markFloating(const Leg& leg);

  /// Takes steps up to `last` until none is left.
  Task<> run(Step last);
  /// The equations that are left, and the ranges of the variables that have gone.
  std::vector<SumRow> finish();

  /// After `finish`: the blocks whose equations were merged, and yet not all solved.
  const std::set<int>& spoiltBlocks() const { return spoilt_; }
  bool hasTouched() const { return loci_.hasTouched; }
  /// The lines whose rows took an unknown away.
  const std::vector<int>& usedLines() const { return usedLines_; }

private:
  struct Equation {
    Sum scalar;
    Legs loop;
    int line = 0;
    bool isDone = false;
    int block = -1;
    /// Its place in the queue, if it waits there.
    std::optional<std::tuple<Step, int, int>> ticket;
  };

  void add(Equation equation);
  void enqueue(int index, Step step, int unknowns);
  std::vector<int> resolve(Equation& equation);
  bool solveScalar(const Equation& equation, Step step);
  bool solveLoop(const Equation& equation, Step step);
  bool replace(const Equation& equation, const std::optional<Equations>& by);
  void split(const Equation& equation, const Leg& along);
  /// Takes out a side that another loop has too.
  bool shorten(const Equation& equation);
  /// Takes out nonlinear terms that another equation has too.
  bool reduce(const Equation& equation);
  /// The loops, or else the other equations, that wait and hold one of the unknowns.
  std::vector<int> neighboursOf(const std::vector<int>& unknowns, bool loops);
  void findBlocks();
  /// Whether no equation that waits holds it.
  bool isPrivate(int unknown);

  /// The unknowns that occur in just one term of the formula, with a number as their factor.
  std::vector<Sum::Term> pivotsOf(const Sum& formula) const;
  bool isLinear(const Sum& formula) const;
  bool pivot(const Sum& formula, bool onlyPrivate = false);
  bool divide(const Sum& formula, bool onlyPrivate);
  /// For an equation that only checks what is determined already.
  bool pivotOnDimension(const Sum& formula);
  void define(int variable, const Sum& value);
  void makeAnglesRelative(const std::vector<SumRow>& limits);
  std::vector<int>& watchersOf(int variable);

  Algebra& algebra_;
  Loci loci_;
  std::deque<Equation> equations_;
  /// The step to try, the number of unknowns, and the equation.
  std::set<std::tuple<Step, int, int>> queue_;
  /// By atom: the equations that held it, and how many unknowns have been defined by it.
  std::vector<std::vector<int>> watchers_;
  std::vector<int> weights_;
  std::set<int> floating_;
  std::set<int> cautious_;
  std::set<int> merged_;
  std::set<int> spoilt_;
  /// Of the equation that is being solved.
  int block_ = -1;
  bool hasBlocks_ = false;
  std::vector<SumRow> limits_;
  std::vector<int> usedLines_;
};

} // namespace leeway::symbolic
