#include "core/analysis/certify/exact_reading.hpp"

#include "core/expr/exact_rules.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

/// What one reading learns makes more linear in the next: level, then square to that, and so on.
constexpr int mostReadings = 12;
constexpr Work costOfTerm = 60;

/// Each partial sum of a stack is kept, so memory grows with the square of this.
constexpr int mostTermsRead = 600;

using symbolic::NormalForm;
using symbolic::Number;
using symbolic::Sum;

} // namespace

ExactReading::ExactReading(const System& part, const Ranges& ranges)
    : part_(part), ranges_(ranges), drawn_(drawnValues(part)),
      form_(graph_, static_cast<int>(drawn_.size()) + part.graph.size()), sums_(part.graph.size()) {
}

int ExactReading::signOf(NodeId id) const {
  return ranges_[id].lo >= 0 ? 1 : (ranges_[id].hi <= 0 ? -1 : 0);
}

bool ExactReading::isOfVariables(const Sum& sum) const {
  return sum.isZero() || NormalForm::nodeOf(sum.terms.back()) < std::ssize(drawn_);
}

void ExactReading::noteFactor(NodeId id, const Sum& sum) {
  if (part_.graph.isTotal(id) && !sum.isNumber()) {
    const auto entry = origins_.try_emplace(form_.multipleOf(sum).node, id).first;
    entry->second = ranges_[id].contains(0.0) ? entry->second : id;
  }
}

/// Node `id` is the size of node `argument`, which is `sum`.
Sum ExactReading::sizeOf(NodeId id, NodeId argument, const Sum& sum) {
  int sign = signOf(argument);
  if (sign == 0 && ranges_[id].lo > 0 && !sum.isNumber() && isOfVariables(sum)) {
    // It is continuous and never zero, so it keeps the sign that it is drawn with.
    Interval drawn(0);
    for (const Sum::Term& term : sum.terms) {
      drawn += term.factor.enclosure * (term.product > 0 ? drawn_[NormalForm::nodeOf(term)] : 1);
    }
    const double least = ranges_[id].lo / 2;
    sign = drawn.lo > least ? 1 : (drawn.hi < -least ? -1 : 0);
  }
  isAffine_ = false;
  return sign != 0 ? scaled(sum, sign) : form_.apply({Op::Abs}, sum, sum);
}

Sum ExactReading::read(NodeId id) {
  const Node& step = part_.graph[id];
  if (arity(step.op) == 0) {
    return step.op == Op::Variable ? NormalForm::ofNode(step.a)
                                   : Number(part_.graph.exactValue(id));
  }
  // Terms are added unreduced, lest an equation of an earlier reading hide a product that is zero.
  if (step.op == Op::Add || step.op == Op::Sub || step.op == Op::Neg) {
    return form_.apply(step, sums_[step.a], sums_[secondOf(step)]);
  }
  const Sum a = sumOf(step.a);
  const Sum b = sumOf(secondOf(step));
  if (const Exact value = exactValueOf(step, a.exact(), b.exact()); value.isKnown()) {
    return Number(value);
  }
  const bool lacksOne = a.isZero() || b.isZero();
  const NodeId other = a.isZero() ? secondOf(step) : step.a;
  if (step.op == Op::Mul || step.op == Op::Sqr) {
    noteFactor(step.a, a);
    noteFactor(secondOf(step), b);
  } else if (step.op == Op::Abs) {
    return sizeOf(id, step.a, a);
  } else if (step.op == Op::Hypot && lacksOne) {
    return sizeOf(id, other, a + b);
  } else if (step.op == Op::Atan2 && lacksOne && signOf(other) != 0) {
    isAffine_ = false;
    const Exact arm = Exact::ratio(signOf(other));
    const Exact zero = Exact::ratio(0);
    return Number(a.isZero() ? exactValueOf(step, zero, arm) : exactValueOf(step, arm, zero));
  } else if (step.op == Op::Sqrt && a.size() == 1 && !a.isNumber()) {
    // A length in space, along an axis.
    if (const Node square = graph_[NormalForm::nodeOf(a.terms[0])];
        square.op == Op::Sqr && origins_.contains(square.a)) {
      const NodeId side = origins_.at(square.a);
      const Sum root = sumOf(side);
      if (equations_.reduced(a - form_.apply(square, root, root)).isZero()) {
        return sizeOf(id, side, root);
      }
    }
  }
  // What cancels may still have narrowed the domain.
  isAffine_ = isAffine_ && (step.op != Op::Div || b.isNumber());
  return form_.apply(step, a, b);
}

// Where it fixes one node, the arguments of that may be fixed too.
bool ExactReading::assumeZero(const Sum& sum) {
  const bool isNew = equations_.assumeZero(sum) > 0;
  if (sum.isNumber() || sum.size() != (sum.constant().is(0) ? 1 : 2)) {
    return isNew;
  }
  const Node step = graph_[NormalForm::nodeOf(sum.terms.back())];
  const Exact value = -sum.constant().exact() / sum.terms.back().factor.exact();
  const auto isNeverZero = [&](NodeId factor) {
    return origins_.contains(factor) && !ranges_[origins_.at(factor)].contains(0.0);
  };
  const auto quarterTurns = (value / Exact::ratio(1, 2, 1)).whole();
  NodeId zero = noNode;
  if (step.op == Op::Atan2 && quarterTurns) {
    zero = *quarterTurns % 2 == 0 ? step.a : step.b;
  } else if (value.isZero() && (step.op == Op::Div || step.op == Op::Abs)) {
    zero = step.a;
  } else if (value.isZero() && step.op == Op::Mul && (isNeverZero(step.a) || isNeverZero(step.b))) {
    zero = isNeverZero(step.a) ? step.b : step.a;
  }
  return (zero != noNode && assumeZero(form_.sumOf(zero))) || isNew;
}

Task<> ExactReading::assume(std::span<const Equality> equalities) {
  bool learnt = true;
  for (int reading = 0; reading < mostReadings && learnt; ++reading) {
    for (NodeId id = 0; id < part_.graph.size(); ++id) {
      Sum sum = read(id);
      if (!sum.isExact() || sum.size() > mostTermsRead) {
        sum = NormalForm::ofNode(static_cast<int>(drawn_.size()) + id);
      }
      isAffine_ = isAffine_ && isOfVariables(sum);
      sums_[id] = std::move(sum);
      co_await spend(costOfTerm * (1 + sums_[id].size()));
    }
    learnt = false;
    for (const auto& [node, value] : equalities) {
      if (value.isKnown()) {
        for (const Sum& zero : {sums_[node] - Number(value), sumOf(node) - Number(value)}) {
          learnt = assumeZero(zero) || learnt;
        }
      }
      co_await spend(2 * costOfTerm);
    }
  }
}

std::vector<Equality> equalitiesOf(const System& part) {
  std::vector<Equality> equalities;
  for (const auto& [node, range, line, row] : rowRefsOf(part)) {
    if (range->exact && range->exactEnd(1).isKnown()) {
      equalities.push_back({node, range->exactEnd(1)});
    }
  }
  return equalities;
}

} // namespace leeway
