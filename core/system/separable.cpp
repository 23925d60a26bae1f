#include "core/system/separable.hpp"

#include <unordered_map>

#include "core/expr/patterns.hpp"
#include "core/expr/rules.hpp"
#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"
#include "core/system/algebra/sum.hpp"

namespace leeway {

/// Fills a SeparableForm, by Yamamura's rules.
class Separator {
public:
  Separator(SeparableForm& form, Graph& graph, const std::vector<Variable>& variables)
      : form_(form), graph_(graph), variables_(variables) {
    atoms_.numberOf({-1});
  }

  void require(NodeId node, Interval range, int source) {
    source_ = source;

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
      addRow(sumOf(node) + power(slack, 1), Interval(limit), -1);
    }
  }

private:
  using Sum = symbolic::Sum;
  using Key = std::vector<std::pair<int, double>>;
  static constexpr int highestDegree = 16;

  /// A product of the sums: one operation on an unknown. `detail` is the exponent of a PowInt, or
  /// the node of a Pow's.
  struct Atom {
    int unknown = 0;
    Op op = Op::PowInt;
    int detail = 1;

    auto operator<=>(const Atom&) const = default;
    bool isMonomial() const { return op == Op::PowInt && detail > 0 && detail <= highestDegree; }
  };

  struct Multiple {
    int unknown = 0;
    Interval factor;
  };

  /// A node's range on the whole domain, and on a tiny box around the drawing.
  struct Probe {
    Interval everywhere;
    Interval nearby;
  };

  static symbolic::Number number(Interval value) { return {Exact(), value}; }
  Sum call(int unknown, Op op, int detail = 0) {
    return Sum::ofProduct(atoms_.numberOf({unknown, op, detail}));
  }
  Sum power(int unknown, int exponent) { return call(unknown, Op::PowInt, exponent); }

  /// The sum as a multiple of one unknown, if it is just that.
  std::optional<Multiple> asMultiple(const Sum& sum) const {
    const Atom atom = atoms_[sum.size() == 1 ? sum.terms[0].product : 0];
    return atom.unknown >= 0 && atom == Atom{atom.unknown}
               ? std::optional(Multiple{atom.unknown, sum.terms[0].factor.enclosure})
               : std::nullopt;
  }

  /// Equal for equal sums. It is empty if a factor is no double, as two such may differ.
  static Key keyOf(const Sum& sum) {
    const bool isExact =
        allOf(sum.terms, [](const Sum::Term& term) { return term.factor.enclosure.isPoint(); });
    return isExact ? mapped(sum.terms,
                            [](auto term) { return std::pair(term.product, term.factor.mid()); })
                   : Key();
  }

  /// The expanded product, if both are polynomials in the same single unknown.
  std::optional<Sum> polynomialProduct(const Sum& left, const Sum& right) {
    std::vector<Sum::Term> terms;
    for (const auto& [i, x] : left.terms) {
      for (const auto& [j, y] : right.terms) {
        const Atom a = atoms_[i];
        const Atom b = atoms_[j];
        const Atom both{a.unknown, Op::PowInt, a.detail + b.detail};
        if (i > 0 && j > 0 &&
            !(a.unknown == b.unknown && a.isMonomial() && b.isMonomial() && both.isMonomial())) {
          return std::nullopt;
        }
        terms.push_back({i > 0 && j > 0 ? atoms_.numberOf(both) : i + j, x * y});
      }
    }
    return Sum::of(std::move(terms));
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
      return {variables_[node.a].range.outer(),
              variables_[node.a].drawn + Interval(-0x1p-20, 0x1p-20)};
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

  void addRow(Sum sum, Interval range, int defines) {
    form_.rows_.push_back({{}, range - sum.constant().enclosure, source_, defines});
    std::vector<SeparableTerm>& terms = form_.rows_.back().terms;
    std::erase_if(sum.terms, [](const Sum::Term& term) { return term.product == 0; });
    sortStably(sum.terms, [&](auto a, auto b) { return atoms_[a.product] < atoms_[b.product]; });
    for (const auto& [product, factor] : sum.terms) {
      const Atom& atom = atoms_[product];
      if (terms.empty() || terms.back().unknown != atom.unknown) {
        terms.push_back({atom.unknown, std::vector<Interval>(2), {}});
      }
      if (atom.isMonomial()) {
        terms.back().polynomial.resize(atom.detail);
        terms.back().polynomial.push_back(factor.enclosure);
      } else {
        const Interval exponent =
            atom.op == Op::Pow ? graph_.constantValue(atom.detail).value() : Interval();
        terms.back().calls.push_back({factor.enclosure, {atom.op, 0, atom.detail}, exponent});
      }
    }
  }

  /// An unknown equal to `sum`, which is the value of `meaning`.
  int unknownFor(const Sum& sum, NodeId meaning) {
    if (const auto multiple = asMultiple(sum); multiple && multiple->factor == Interval(1)) {
      return multiple->unknown;
    }
    const Key key = keyOf(sum);
    if (bySum_.contains(key)) {
      return bySum_[key];
    }
    const auto [place, isNew] = byNode_.try_emplace(meaning, form_.unknownCount());
    if (isNew) {
      addRow(sum - power(addUnknown(meaning), 1), Interval(0), place->second);
      if (!key.empty()) {
        bySum_[key] = place->second;
      }
    }
    return place->second;
  }

  int unknownFor(NodeId id) { return unknownFor(sumOf(id), id); }

  /// Lets 2x share the unknown x, and a - b the unknown b - a.
  Multiple multipleFor(NodeId id) {
    const Sum& sum = sumOf(id);
    if (const auto multiple = asMultiple(sum)) {
      return *multiple;
    }
    if (const auto known = bySum_.find(keyOf(-sum)); known != bySum_.end()) {
      return {known->second, Interval(-1)};
    }
    return {unknownFor(id), Interval(1)};
  }

  Sum powerOf(NodeId base, int exponent) {
    const auto [unknown, factor] = multipleFor(base);
    if (exponent < 0 && factor.contains(0.0)) {
      return power(unknownFor(base), exponent);
    }
    return scaled(power(unknown, exponent), number(powInt(factor, exponent)));
  }

  /// uv = ((u + kv)² - u² - k²v²) / 2k. The chords of those squares are closest when u and kv vary
  /// alike, so k is a power of two near `ratio`.
  Sum product(int u, int v, double ratio) {
    if (u == v) {
      return power(u, 2);
    }
    const bool isLopsided = (ratio > 4 && ratio < 1e100) || (ratio < 0.25 && ratio > 1e-100);
    const double k = isLopsided ? std::ldexp(1.0, std::ilogb(ratio)) : 1;
    const Expr kv = k * Expr{&graph_, meaningOf(v)};
    const Expr meaning = Expr{&graph_, meaningOf(u)} + kv;
    const int sum = unknownFor(plusMultiple(power(u, 1), k, power(v, 1)), meaning.id);
    return scaled(plusMultiple(power(sum, 2) - power(u, 2), -k * k, power(v, 2)), 0.5 / k);
  }

  Sum productOf(NodeId a, NodeId b) {
    const Sum& left = sumOf(a);
    if (const auto expanded = polynomialProduct(left, sumOf(b))) {
      return *expanded;
    }
    const auto u = multipleFor(a);
    const auto v = multipleFor(b);
    const double spread = probe(meaningOf(u.unknown)).nearby.width();
    const double ratio = spread / probe(meaningOf(v.unknown)).nearby.width();
    return scaled(product(u.unknown, v.unknown, ratio), number(u.factor * v.factor));
  }

  Sum quotientOf(NodeId a, NodeId b) {
    const Sum& divisor = sumOf(b);
    if (divisor.isNumber() && !divisor.constant().enclosure.contains(0.0)) {
      return scaled(sumOf(a), 1 / divisor.constant());
    }
    return productOf(a, graph_.power(b, -1));
  }

  /// min and max are (a + b ∓ |a - b|) / 2.
  Sum extremeOf(const Node& node) {
    const Sum gap = sumOf(graph_.unary(Op::Abs, graph_.binary(Op::Sub, node.a, node.b)));
    return scaled(plusMultiple(sumOf(node.a) + sumOf(node.b), node.op == Op::Min ? -1 : 1, gap),
                  0.5);
  }

  Sum realPowerOf(NodeId id, const Node& node) {
    // A term's power takes no negative base, as one with a whole exponent would.
    if (const std::optional<Interval> exponent = graph_.constantValue(node.b);
        exponent && wholeNumbersIn(*exponent).isEmpty()) {
      return call(unknownFor(node.a), Op::Pow, node.b);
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
    addRow(squares - power(length, 2), Interval(0), length);
    return power(length, 1);
  }

  /// x sin(angle) = y cos(angle). Unlike a quotient, that holds in every direction.
  Sum angleOf(NodeId id, const Node& node) {
    const int y = unknownFor(node.a);
    const int x = unknownFor(node.b);
    const int angle = addUnknown(id);
    const int sine = unknownFor(call(angle, Op::Sin), graph_.unary(Op::Sin, id));
    const int cosine = unknownFor(call(angle, Op::Cos), graph_.unary(Op::Cos, id));
    const double radius = std::hypot(probe(node.a).nearby.mid(), probe(node.b).nearby.mid());
    const Sum left = product(x, sine, radius);
    addRow(left - product(y, cosine, radius), Interval(0), angle);
    return power(angle, 1);
  }

  const Sum& sumOf(NodeId id) {
    const auto known = sums_.find(id);
    return known != sums_.end() ? known->second : sums_.emplace(id, separate(id)).first->second;
  }

  Sum separate(NodeId id) {
    if (const auto constant = graph_.constantValue(id)) {
      return number(*constant);
    }
    const Node node = graph_[id];
    switch (node.op) {
    case Op::Variable:
      return power(node.a, 1);
    case Op::Add:
    case Op::Sub: {
      const Sum& left = sumOf(node.a);
      return plusMultiple(left, node.op == Op::Add ? 1 : -1, sumOf(node.b));
    }
    case Op::Neg:
      return -sumOf(node.a);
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
      return call(unknownFor(node.a), node.op);
    }
  }

  SeparableForm& form_;
  Graph& graph_;
  const std::vector<Variable>& variables_;
  Numbering<Atom> atoms_;
  int source_ = 0;
  std::vector<Probe> probes_;
  std::unordered_map<NodeId, Sum> sums_;
  std::unordered_map<NodeId, int> byNode_;
  std::map<Key, int> bySum_;
};

SeparableForm::SeparableForm(const System& system)
    : variableCount_(static_cast<int>(system.variables.size())) {
  Graph graph = system.graph;
  Separator separator(*this, graph, system.variables);
  for (int i = 0; i < std::ssize(system.rows); ++i) {
    separator.require(system.rows[i].node, system.rows[i].range.outer(), i);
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
  appendAll(byUnknown, itemsAt(jumps, tape_.roots()));
  return byUnknown;
}

} // namespace leeway
