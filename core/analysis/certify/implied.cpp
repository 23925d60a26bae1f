#include "core/analysis/certify/implied.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/analysis/certify/exact_reading.hpp"
#include "core/analysis/certify/regular_zero.hpp"
#include "core/contract/consistency/row_evaluator.hpp"
#include "core/linalg/rank.hpp"
#include "core/lists/lists.hpp"
#include "core/system/algebra/wu.hpp"

// Three kinds of repetition, the cheapest first: sums of lengths, sums of angles, and polynomials.

namespace leeway {

namespace {

using symbolic::Sum;

/// Polynomials swell, so their division is kept to small figures and a budget.
constexpr std::size_t mostEliminatedRows = 150;
constexpr std::size_t mostPremises = 12;
constexpr Work polynomialBudget = 3'000'000;

bool isDefinedOnBox(const Graph& graph, NodeId node, const Box& box) {
  return RowEvaluator(graph, node).holdsOn(box, Interval::entire());
}

/// Moves to `held` the open rows that pass a test and may serve as premises.
template <class Test> void admitWhere(HeldRows& held, HeldRows& open, Test isImplied) {
  std::erase_if(open, [&](const HeldRow& each) {
    const bool implied = isImplied(each);
    if (implied && each.range->exact) {
      held.push_back(each);
    }
    return implied;
  });
}

Task<> removeLinear(const System& part, const Box& box, const Ranges& ranges, HeldRows& held,
                    HeldRows& open) {
  const std::vector<Equality> equalities = mapped(held, [](const HeldRow& each) {
    return Equality{each.node, each.exactEnd()};
  });
  ExactReading reading(part, ranges);
  co_await reading.assume(equalities);
  admitWhere(held, open, [&](const HeldRow& each) {
    return each.admits(reading.sumOf(each.node).exact()) &&
           isDefinedOnBox(part.graph, each.node, box);
  });
}

/// Equations between the directions of lines, in degrees, each on the turn that it is drawn with.
class DirectionSums {
public:
  DirectionSums(const System& part, const Ranges& ranges) : part_(part), ranges_(ranges) {}

  /// On the box, it is zero just where the row sits on its end. None if there is no such sum.
  std::optional<Sum> sumOf(const HeldRow& each) {
    if (each.row == nullptr || !each.row->turn || !each.range->exact) {
      return std::nullopt;
    }
    const Turn& turn = *each.row->turn;
    const Exact degrees = each.row->asWritten ? each.exactEnd() : Exact::of(turn.degrees);
    const Line from = lineOf(turn.points[0], turn.points[1]);
    const Line to = lineOf(turn.points[2], turn.points[3]);
    for (const int sign : {1, turn.eitherWay ? -1 : 1}) {
      const double rest = (to.degrees - from.degrees - sign * turn.degrees.mid()) / 180;
      if (std::abs(rest - std::round(rest)) < sameAngle && isClear(turn) && degrees.isKnown()) {
        const Exact halfTurns = Exact::ratio(180 * std::llround(rest));
        return to.sum - from.sum - symbolic::Number(Exact::ratio(sign) * degrees + halfTurns);
      }
    }
    return std::nullopt;
  }

private:
  /// In half turns: the most that a direction may vary on the box, and far more than that.
  static constexpr double steadyAngle = 1e-7;
  static constexpr double sameAngle = 1e-6;

  struct Line {
    Sum sum;
    /// NaN if it is too short to have one direction on the box.
    double degrees = 0;
  };

  /// Its two senses cannot be taken for each other, unless they are one.
  static bool isClear(const Turn& turn) {
    const double apart = std::abs(std::remainder(turn.degrees.mid(), 90)) / 180;
    return !turn.eitherWay || apart > 10 * sameAngle || (apart == 0 && turn.degrees.isPoint());
  }

  Line lineOf(int one, int other) {
    if (one < 0) {
      return {};
    }
    const std::pair ends(std::min(one, other), std::max(one, other));
    const auto along = [&](int axis) {
      const auto at = [&](int point) {
        return ranges_[part_.outputs[part_.points[point].outputs[axis]].node];
      };
      return at(ends.second) - at(ends.first);
    };
    const Interval x = along(0);
    const Interval y = along(1);
    if (!(x.width() + y.width() < steadyAngle * std::max(x.mig(), y.mig()))) {
      return {{}, std::nan("")};
    }
    const double degrees = std::atan2(y.mid(), x.mid()) * 180 / std::numbers::pi;
    return {Sum::ofProduct(1 + lines_.numberOf(ends)), degrees};
  }

  const System& part_;
  const Ranges& ranges_;
  Numbering<std::pair<int, int>> lines_;
};

void removeClosedTurns(const System& part, const Ranges& ranges, HeldRows& held, HeldRows& open) {
  DirectionSums directions(part, ranges);
  symbolic::LinearEquations equations;
  for (const HeldRow& each : held) {
    equations.assumeZero(directions.sumOf(each).value_or(Sum()));
  }
  admitWhere(held, open, [&](const HeldRow& each) {
    const std::optional<Sum> sum = directions.sumOf(each);
    return sum && equations.reduced(*sum).isZero();
  });
}

/// A node that is zero on the box just where the row sits on its end, as plain as may be.
NodeId gapOf(Graph& graph, const Ranges& ranges, const HeldRow& each) {
  NodeId id = each.node;
  Exact value = each.exactEnd();
  while (value.isKnown()) {
    const Node step = graph[id];
    const NodeId factor = step.op == Op::Mul && graph.constantValue(step.a) ? step.a : step.b;
    const auto quarterTurns = (value / Exact::ratio(1, 2, 1)).whole();
    if (step.op == Op::Atan2 && quarterTurns && ranges[id].width() < 1) {
      id = *quarterTurns % 2 == 0 ? step.a : step.b;
      value = Exact::ratio(0);
    } else if (step.op == Op::Div && value.isZero()) {
      id = step.a;
    } else if (step.op == Op::Abs && graph[step.a].op == Op::Atan2 &&
               !ranges[step.a].contains(0.0)) {
      value = ranges[step.a].lo > 0 ? value : -value;
      id = step.a;
    } else if (step.op == Op::Mul && (value / graph.exactValue(factor)).isKnown()) {
      value = value / graph.exactValue(factor);
      id = factor == step.a ? step.b : step.a;
    } else {
      break;
    }
  }
  return graph.binary(Op::Sub, id,
                      graph.constant(value, value.isKnown() ? value.enclosure() : each.end()));
}

/// For each open row, the held ones whose slopes make up its own.
Task<std::vector<std::vector<int>>> premisesBySlopes(const System& part, const Box& box,
                                                     const HeldRows& all, int firstOpen) {
  const std::vector<bool> moves(box.size(), true);
  const Linearised at = co_await lineariseRows(part.graph, all, box, moves);
  Matrix slopes(at.slopes);
  RowReduction reduction;
  co_await reduction.run(slopes, slopes.columns());
  std::vector<std::vector<int>> premises(all.size() - firstOpen);
  for (int row = firstOpen; row < slopes.rows(); ++row) {
    if (reduction.pivots[row] < 0) {
      premises[row - firstOpen] = reduction.sourcesOf(row);
      std::erase_if(premises[row - firstOpen], [&](int other) { return other >= firstOpen; });
    }
  }
  co_return premises;
}

Task<> removePolynomial(const System& part, double size, const Box& box, const Ranges& ranges,
                        const HeldRows& held, HeldRows& open) {
  const HeldRows all = joined(held, open);
  const auto hasRoom = [](const HeldRow& each) { return each.side == 0; };
  if (all.size() > mostEliminatedRows || anyOf(open, hasRoom)) {
    co_return;
  }
  const int firstOpen = static_cast<int>(held.size());
  const std::vector<std::vector<int>> premises =
      co_await premisesBySlopes(part, box, all, firstOpen);
  Graph graph = part.graph;
  const std::vector<NodeId> gaps =
      mapped(all, [&](const HeldRow& each) { return gapOf(graph, ranges, each); });
  const std::vector<NodeId> zeros =
      mapped(gaps, [&](NodeId gap) { return symbolic::polynomialGap(graph, gap, Interval(0)); });
  const auto isNonzero = [&](NodeId id) {
    RowEvaluator row(graph, id);
    return row.evaluate(box).mig() > 0 && row.isDefined();
  };
  const std::vector<double> drawn = drawnValues(part);
  const std::vector<int> allHeld = allIndices(held.size());
  const Work start = co_await spend(0);
  HeldRows left;
  for (int i = 0; i < std::ssize(open); ++i) {
    bool proven = false;
    // A premise may have no weight at this very point, and still help.
    for (const std::vector<int>* tried : {&premises[i], &allHeld}) {
      const Work spent = co_await spend(0);
      if (proven || tried->size() > mostPremises || spent > start + polynomialBudget) {
        continue;
      }
      const std::vector<NodeId> hypotheses = itemsAt(zeros, *tried);
      const auto initials =
          co_await symbolic::proveByDivision(graph, zeros[firstOpen + i], hypotheses, drawn, size);
      proven = initials && allOf(*initials, isNonzero) &&
               isDefinedOnBox(graph, gaps[firstOpen + i], box);
    }
    if (!proven || !isDefinedOnBox(graph, open[i].node, box)) {
      left.push_back(open[i]);
    }
  }
  open = left;
}

} // namespace

Task<> removeImplied(const System& part, double size, const Box& box, HeldRows held,
                     HeldRows& open) {
  const Ranges ranges = Tape(part.graph, allIndices(part.graph.size())).rangesOn(box);
  co_await spend(4 * std::ssize(ranges));
  // What the angles show may close a loop of lengths, and the other way round.
  removeClosedTurns(part, ranges, held, open);
  if (!open.empty()) {
    co_await removeLinear(part, box, ranges, held, open);
    removeClosedTurns(part, ranges, held, open);
  }
  if (!open.empty()) {
    co_await removePolynomial(part, size, box, ranges, held, open);
  }
}

} // namespace leeway
