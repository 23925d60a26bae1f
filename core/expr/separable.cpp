#include "core/expr/separable.hpp"

#include <unordered_map>

#include "core/expr/patterns.hpp"
#include "core/expr/rules.hpp"
#include "core/expr/separable_sum.hpp"
#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

/// Fills a SeparableForm, by Yamamura's rules.
class Separator {
public:
  Separator(SeparableForm& form, Graph& graph, std::span<const Interval> domain,
            std::span<const double> typical)
      : form_(form), graph_(graph), domain_(domain), typical_(typical) {}

  void require(Requirement requirement, int source) {
    source_ = source;
    auto [node, range] = requirement;
    // A range for a length becomes a range for its square, which needs no unknown of its own.
    if (const auto square = range.hi < 0 ? std::nullopt : squareOfRoot({&graph_, node})) {
      node = square->id;
      range = sqr(intersect(range, Interval::nonNegative()));
    }
    // In ascending order, so that `sumOf` never recurses deeply.
    for (const NodeId below : graph_.reachable(std::span(&node, 1))) {
      sumOf(below);
    }
    if (range.isBounded()) {
      addRow(sumOf(node), range, -1);
    } else if (range != Interval::entire()) {
      const double limit = range.mid();
      const int slack = addUnknown(graph_.binary(Op::Sub, graph_.constant(limit), node));
      form_.added_.back().sign = limit - range;
      addRow(sumOf(node).plus(power(slack, 1)), Interval(limit), -1);
    }
  }

private:
  using Sum = SeparableSum;

  /// A node's range on the whole domain, and on a tiny box around the typical point.
  struct Probe {
    Interval everywhere;
    Interval nearby;
  };

  static Sum power(int unknown, int exponent) {
    return Sum(Sum::Atom{unknown, Op::PowInt, exponent});
  }

  Probe probe(NodeId id) {
    while (static_cast<int>(probes_.size()) <= id) {
      probes_.push_back(nextProbe(static_cast<NodeId>(probes_.size())));
    }
    return probes_[id];
  }

  Probe nextProbe(NodeId id) const {
    const Node& node = graph_[id];
    if (const auto constant = graph_.constantValue(id)) {
      return {*constant, *constant};
    }
    if (node.op == Op::Variable) {
      return {domain_[node.a], typical_[node.a] + Interval(-0x1p-20, 0x1p-20)};
    }
    const Probe a = probes_[node.a];
    const Probe b = arity(node.op) == 2 ? probes_[node.b] : a;
    return {valueOf(node, a.everywhere, b.everywhere), valueOf(node, a.nearby, b.nearby)};
  }

  int addUnknown(NodeId meaning) {
    form_.added_.push_back({meaning});
    return form_.unknownCount() - 1;
  }

  NodeId meaningOf(int unknown) {
    const int added = unknown - form_.variableCount_;
    return added < 0 ? graph_.variable(unknown) : form_.added_[added].meaning;
  }

  void addRow(const Sum& sum, Interval range, int defines) {
    form_.rows_.push_back({sum.terms(graph_), range - sum.constant(), source_, defines});
  }

  /// An unknown equal to `sum`, which is the value of `meaning`.
  int unknownFor(const Sum& sum, NodeId meaning) {
    if (const auto multiple = sum.asMultiple(); multiple && multiple->factor == Interval(1)) {
      return multiple->unknown;
    }
    const auto key = sum.key();
    if (const auto known = key ? bySum_.find(*key) : bySum_.end(); known != bySum_.end()) {
      return known->second;
    }
    const auto [place, isNew] = byNode_.try_emplace(meaning, form_.unknownCount());
    if (isNew) {
      addRow(sum.minus(power(addUnknown(meaning), 1)), Interval(0), place->second);
      if (key) {
        bySum_[*key] = place->second;
      }
    }
    return place->second;
  }

  int unknownFor(NodeId id) { return unknownFor(sumOf(id), id); }

  /// Lets 2x share the unknown x, and a - b the unknown b - a.
  Sum::Multiple multipleFor(NodeId id) {
    const Sum& sum = sumOf(id);
    if (const auto multiple = sum.asMultiple()) {
      return *multiple;
    }
    const auto key = sum.scaled(Interval(-1)).key();
    if (const auto known = key ? bySum_.find(*key) : bySum_.end(); known != bySum_.end()) {
      return {known->second, Interval(-1)};
    }
    return {unknownFor(id), Interval(1)};
  }

  Sum powerOf(NodeId base, int exponent) {
    const auto [unknown, factor] = multipleFor(base);
    if (exponent < 0 && factor.contains(0.0)) {
      return power(unknownFor(base), exponent);
    }
    return power(unknown, exponent).scaled(powInt(factor, exponent));
  }

  /// uv = ((u + kv)² - u² - k²v²) / 2k. The chords of those squares are closest when u and kv vary
  /// alike, so k is a power of two near `ratio`.
  Sum product(int u, int v, double ratio) {
    if (u == v) {
      return power(u, 2);
    }
    const bool isLopsided = (ratio > 4 && ratio < 1e100) || (ratio < 0.25 && ratio > 1e-100);
    const double k = isLopsided ? std::ldexp(1.0, std::ilogb(ratio)) : 1;
    const NodeId factor = graph_.constant(k);
    const NodeId scaled = graph_.binary(Op::Mul, factor, meaningOf(v));
    const NodeId meaning = graph_.binary(Op::Add, meaningOf(u), scaled);
    const int sum = unknownFor(power(u, 1).plus(power(v, 1), Interval(k)), meaning);
    return power(sum, 2)
        .minus(power(u, 2))
        .plus(power(v, 2), Interval(-k * k))
        .scaled(Interval(0.5 / k));
  }

  Sum productOf(NodeId a, NodeId b) {
    const Sum& left = sumOf(a);
    const Sum& right = sumOf(b);
    if (left.isConstant() || right.isConstant()) {
      return left.isConstant() ? right.scaled(left.constant()) : left.scaled(right.constant());
    }
    if (const auto expanded = left.polynomialProduct(right)) {
      return *expanded;
    }
    const auto u = multipleFor(a);
    const auto v = multipleFor(b);
    const double spread = probe(meaningOf(u.unknown)).nearby.width();
    const double ratio = spread / probe(meaningOf(v.unknown)).nearby.width();
    return product(u.unknown, v.unknown, ratio).scaled(u.factor * v.factor);
  }

  Sum quotientOf(NodeId a, NodeId b) {
    const Sum& divisor = sumOf(b);
    if (divisor.isConstant() && !divisor.constant().contains(0.0)) {
      return sumOf(a).scaled(1 / divisor.constant());
    }
    return productOf(a, graph_.power(b, -1));
  }

  /// min and max are (a + b ∓ |a - b|) / 2.
  Sum extremeOf(const Node& node) {
    const Sum gap = sumOf(graph_.unary(Op::Abs, graph_.binary(Op::Sub, node.a, node.b)));
    const Sum both = sumOf(node.a).plus(sumOf(node.b));
    return both.plus(gap, Interval(node.op == Op::Min ? -1 : 1)).scaled(Interval(0.5));
  }

  Sum realPowerOf(NodeId id, const Node& node) {
    // A term's power takes no negative base, as one with a whole exponent would.
    if (const std::optional<Interval> exponent = graph_.constantValue(node.b);
        exponent && wholeNumbersIn(*exponent).isEmpty()) {
      return Sum(Sum::Atom{unknownFor(node.a), Op::Pow, node.b});
    }
    if (probe(node.a).everywhere.lo <= 0) {
      // A base of zero has no logarithm, so only `lift` bounds this power.
      return power(addUnknown(id), 1);
    }
    const NodeId logarithm = graph_.binary(Op::Mul, node.b, graph_.unary(Op::Log, node.a));
    return sumOf(graph_.unary(Op::Exp, logarithm));
  }

  Sum lengthOf(NodeId id) {
    const Sum squares = sumOf(squareOfRoot({&graph_, id})->id);
    const int length = addUnknown(id);
    addRow(squares.minus(power(length, 2)), Interval(0), length);
    return power(length, 1);
  }

  /// x sin(angle) = y cos(angle). Unlike a quotient, that holds in every direction.
  Sum angleOf(NodeId id, const Node& node) {
    const int y = unknownFor(node.a);
    const int x = unknownFor(node.b);
    const int angle = addUnknown(id);
    const int sine = unknownFor(Sum(Sum::Atom{angle, Op::Sin, 0}), graph_.unary(Op::Sin, id));
    const int cosine = unknownFor(Sum(Sum::Atom{angle, Op::Cos, 0}), graph_.unary(Op::Cos, id));
    const double radius = std::hypot(probe(node.a).nearby.mid(), probe(node.b).nearby.mid());
    const Sum left = product(x, sine, radius);
    addRow(left.minus(product(y, cosine, radius)), Interval(0), angle);
    return power(angle, 1);
  }

  const Sum& sumOf(NodeId id) {
    const auto known = sums_.find(id);
    return known != sums_.end() ? known->second : sums_.emplace(id, separate(id)).first->second;
  }

  Sum separate(NodeId id) {
    if (const auto constant = graph_.constantValue(id)) {
      return Sum(*constant);
    }
    const Node node = graph_[id];
    switch (node.op) {
    case Op::Variable:
      return power(node.a, 1);
    case Op::Add:
    case Op::Sub: {
      const Sum& left = sumOf(node.a);
      return left.plus(sumOf(node.b), Interval(node.op == Op::Add ? 1 : -1));
    }
    case Op::Neg:
      return sumOf(node.a).scaled(Interval(-1));
    case Op::Mul:
      return productOf(node.a, node.b);
    case Op::Div:
      return quotientOf(node.a, node.b);
    case Op::Min:
    case Op::Max:
      return extremeOf(node);
    case Op::Pow:
      return realPowerOf(id, node);
    case Op::Atan2:
      return angleOf(id, node);
    case Op::Hypot:
      return lengthOf(id);
    case Op::Sqr:
      return powerOf(node.a, 2);
    case Op::PowInt:
      return powerOf(node.a, node.b);
    default:
      return Sum(Sum::Atom{unknownFor(node.a), node.op, 0});
    }
  }

  SeparableForm& form_;
  Graph& graph_;
  std::span<const Interval> domain_;
  std::span<const double> typical_;
  int source_ = 0;
  std::vector<Probe> probes_;
  std::unordered_map<NodeId, Sum> sums_;
  std::unordered_map<NodeId, int> byNode_;
  std::map<Sum::Key, int> bySum_;
};

SeparableForm::SeparableForm(Graph graph, std::span<const Requirement> requirements,
                             std::span<const Interval> domain, std::span<const double> typical)
    : variableCount_(static_cast<int>(domain.size())) {
  Separator separator(*this, graph, domain, typical);
  for (int i = 0; i < std::ssize(requirements); ++i) {
    separator.require(requirements[i], i);
  }
  tape_ = Tape(graph, mapped(added_, &Added::meaning));
  slots_.resize(tape_.size());
}

bool SeparableForm::lift(std::span<Interval> unknowns) {
  tape_.evaluate(unknowns, slots_);
  for (int i = 0; i < std::ssize(added_); ++i) {
    Interval& unknown = unknowns[variableCount_ + i];
    unknown = intersect(intersect(unknown, added_[i].sign), slots_[tape_.root(i)]);
    if (unknown.isEmpty()) {
      return false;
    }
  }
  return true;
}

std::vector<bool> SeparableForm::mayJump(std::span<const Interval> unknowns) const {
  std::vector<bool> isConfined(tape_.size());
  for (int i = 0; i < std::ssize(added_); ++i) {
    isConfined[tape_.root(i)] = unknowns[variableCount_ + i].mag() < piInterval.lo;
  }
  // Every operation but Atan2 is continuous wherever it is defined.
  const std::vector<bool> jumps = tape_.slotsReading(
      [&](int slot) { return tape_[slot].op == Op::Atan2 && !isConfined[slot]; });
  std::vector<bool> byUnknown(variableCount_);
  for (int i = 0; i < std::ssize(added_); ++i) {
    byUnknown.push_back(jumps[tape_.root(i)]);
  }
  return byUnknown;
}

} // namespace leeway
