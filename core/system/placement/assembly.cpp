#include "core/system/placement/assembly.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "core/expr/tape.hpp"
#include "core/lists/lists.hpp"
#include "core/system/algebra/emitter.hpp"
#include "core/system/algebra/positivity.hpp"

namespace leeway::symbolic {

namespace {

using SumRow = Elimination::SumRow;

/// A formula that is zero at this many scattered points is taken to be zero everywhere.
constexpr int identityProbes = 3;
/// As a share of a formula's plain enclosure.
constexpr double leastRoom = 0.02;

bool isSignLimit(const Range& range) {
  return (!range.lower || *range.lower == Interval(0)) &&
         (!range.upper || *range.upper == Interval(0));
}

class Assembly {
public:
  Assembly(Translation& translation, Algebra& algebra, double size)
      : translation_(translation), algebra_(algebra), size_(size),
        radius_(std::exp2(std::round(std::log2(size)))), emit_(algebra, result_.system, radius_) {}

  void addLimit(SumRow limit) {
    if (isSignLimit(limit.range)) {
      limit.formula = algebra_.withoutPositiveFactor(limit.formula);
    }
    if (limit.range.exact ? limit.formula.isZero() : provenWithin(limit).has_value()) {
      return;
    }
    if (limit.isOpen && limit.range.lower == Interval(0)) {
      limit.range.lower->hi = shortest();
    }
    const NodeId node = write(limit.formula);
    if (!limitsVariable(limit)) {
      result_.system.rows.push_back({.node = node, .range = limit.range, .line = limit.line});
    }
  }

  /// That a row was defined is part of what it said.
  void addDomainOf(const Row& row) {
    for (const NodeId guard : guardsOf(row.node)) {
      result_.system.rows.push_back({.node = guard, .line = row.line});
    }
  }

  /// For an output that only tells whether a row is active. If the row is proven slack, a variable
  /// stands in for its formula, which would tie together all that it reads.
  bool addSlackOutput(const Row& row) {
    const SumRow limit{algebra_.resolved(translation_.imageOf(row.node)), row.range};
    const std::optional<Interval> range =
        limit.formula.size() == 1 && algebra_.depthOf(limit.formula) == 0 ? std::nullopt
                                                                          : provenWithin(limit);
    if (!range || range->isEmpty() || !range->isBounded() || row.endsAtZero ||
        range->lo == row.range.inner().lo || range->hi == row.range.inner().hi) {
      return false;
    }
    const Sum standIn = algebra_.variable(Atom::Nature::Input, Range::between(range->lo, range->hi),
                                          algebra_.drawn(limit.formula));
    add({.node = write(standIn)});
    return true;
  }

  /// `zeros` are the equations that are left. They may take unknowns out of the output.
  void addOutput(const Output& output, const std::vector<Sum>& zeros) {
    Sum formula = algebra_.resolved(translation_.imageOf(output.node));
    for (const Sum& zero : zeros) {
      formula = algebra_.reduced(formula, zero, false).value_or(formula);
    }
    Expr value{&result_.system.graph, write(formula)};
    const std::vector<NodeId> guards = guardsOf(output.node);
    const std::vector<NodeId> read =
        guards.empty() ? guards : result_.system.graph.reachable({&value.id, 1});
    for (const NodeId guard : guards) {
      if (!isInSorted(read, guard)) {
        value = value + 0 * Expr{value.graph, guard};
      }
    }
    add({.kind = output.kind, .node = value.id, .line = output.line, .spec = output.spec});
  }

  void findVanishingLines() {
    for (const auto& [old, statement] : translation_.lineLengths()) {
      const Sum length = algebra_.resolved(old);
      if (algebra_.isSettled(length) && !(algebra_.range(length).lo > 0) &&
          testPositivity(algebra_, length).isRefuted) {
        result_.vanishingLines.push_back(statement);
      }
    }
    sortUnique(result_.vanishingLines);
  }

  PlacedSystem finish() {
    System& system = result_.system;
    dropIdentities();
    for (const auto& [node, range] : emit_.narrowed()) {
      add({.node = node}, range);
    }
    // The solver looks for the ends of an unknown only if it is an output.
    for (const NodeId id : system.graph.reachable(rowNodes(system))) {
      if (system.graph[id].op == Op::Variable && system.variables[system.graph[id].a].isUnknown()) {
        add({.node = id});
      }
    }
    sortUnique(unwrapped_);
    for (const int index : emit_.variables()) {
      Range& range = system.variables[result_.periods.size()].range;
      if (algebra_.atom(index).isPositive && range.lower == Interval(0)) {
        range.lower->hi = shortest();
      }
      const bool repeats =
          algebra_.atom(index).nature == Atom::Nature::Direction && !isInSorted(unwrapped_, index);
      result_.periods.push_back(repeats ? nextUp(2 * std::numbers::pi) * radius_ : 0);
    }
    result_.isFaithful = result_.isFaithful && !algebra_.hasAbsorbed;
    return std::move(result_);
  }

private:
  double shortest() const { return shortestLine * size_ / 2; }

  void add(Output output, Interval known = Interval::entire()) {
    result_.system.outputs.push_back(std::move(output));
    result_.known.push_back(known);
  }

  NodeId write(const Sum& formula) {
    appendAll(unwrapped_, algebra_.unwrappedIn(formula));
    return emit_(formula);
  }

  std::vector<NodeId> guardsOf(NodeId node) {
    std::vector<NodeId> nodes;
    for (const Sum& old : translation_.guardsOf(node)) {
      const Sum guard = algebra_.resolved(old);
      if (!algebra_.isDefined(guard)) {
        nodes.push_back(write(guard));
      }
    }
    return nodes;
  }

  /// An enclosure of the formula that lies within its range, if one can be proven.
  std::optional<Interval> provenWithin(const SumRow& limit) {
    Interval range = algebra_.range(limit.formula);
    const auto clears = [&](double sense, std::optional<Interval> end) {
      if (!end || (sense > 0 ? range.hi <= end->lo : range.lo >= end->hi)) {
        return true;
      }
      const Interval edge(sense > 0 ? end->lo : end->hi);
      const Sum room = scaled(Sum(edge.lo) - limit.formula, sense);
      // A dimension that others determine is seldom slack, and a failed proof is wasted.
      const bool looksSlack = algebra_.drawn(room) > leastRoom * range.width();
      const double least = looksSlack ? testPositivity(algebra_, room).bound : 0;
      if (least > 0) {
        range = intersect(range, edge - sense * Interval(least, infinity));
      }
      return least > 0;
    };
    return clears(1, limit.range.upper) && clears(-1, limit.range.lower) ? std::optional(range)
                                                                         : std::nullopt;
  }

  /// Narrows a variable's own range, if the limit is one on ±variable + constant.
  bool limitsVariable(const SumRow& limit) {
    const Sum& formula = limit.formula;
    const Number constant = formula.constant();
    if (limit.range.exact || formula.size() != (constant.is(0) ? 1 : 2)) {
      return false;
    }
    const auto& [product, factor] = formula.terms.back();
    const int index = algebra_.soleAtom(product);
    if (index < 0 || algebra_.atom(index).op != Op::Variable || factor.enclosure.contains(0.0) ||
        algebra_.atom(index).nature == Atom::Nature::Direction) {
      return false;
    }
    Variable& variable =
        result_.system.variables[result_.system.graph[emit_(algebra_.termOf({index}))].a];
    Range narrowed{.lower = variable.range.lower, .upper = variable.range.upper};
    for (const bool isUpper : {false, true}) {
      if (const std::optional<Interval>& end = isUpper ? limit.range.upper : limit.range.lower) {
        const Interval value = (*end - constant.enclosure) / factor.enclosure;
        if (isUpper == (factor.mid() > 0)) {
          narrowed.upper = min(narrowed.upper.value_or(value), value);
        } else {
          narrowed.lower = max(narrowed.lower.value_or(value), value);
        }
      }
    }
    if (narrowed.inner().isEmpty()) {
      return false;
    }
    variable.range = narrowed;
    variable.drawn = std::clamp(variable.drawn, narrowed.outer().lo, narrowed.outer().hi);
    return true;
  }

  // A row that repeats others comes to nothing, though a division or a root may hide that. Leaving
  // a row out loses no solution, whereas one without a slope would stall every numerical search.
  void dropIdentities() {
    System& system = result_.system;
    if (noneOf(system.rows, [](const Row& row) { return row.range.exact; })) {
      return;
    }
    const Tape tape(system.graph, rowNodes(system));

    std::vector<bool> isNeeded(system.rows.size());
    std::mt19937 random(1);
    for (int probe = 0; probe < identityProbes; ++probe) {
      std::vector<Interval> point;
      for (const Variable& variable : system.variables) {
        const Interval room =
            intersect(variable.range.outer(), variable.drawn + Interval(-0.02, 0.02) * size_);
        point.emplace_back(room.lo + room.width() * 0x1p-32 * static_cast<double>(random()));
      }
      const std::vector<Interval> values = tape.rootsOn(point);
      for (int row = 0; row < std::ssize(isNeeded); ++row) {
        const Interval value = values[row];
        isNeeded[row] = isNeeded[row] || !system.rows[row].range.exact || !value.contains(0.0) ||
                        value.width() > 1e-8 * std::max(size_, 180.0);
      }
    }
    int row = 0;
    result_.isFaithful =
        0 == std::erase_if(system.rows, [&](const Row&) { return !isNeeded[row++]; });
  }

  Translation& translation_;
  Algebra& algebra_;
  double size_;
  double radius_;
  PlacedSystem result_;
  Emitter emit_;
  std::vector<int> unwrapped_;
};

} // namespace

Task<PlacedSystem> assemble(const System& part, std::vector<SumRow> limits,
                            Translation& translation, Algebra& algebra, double size) {
  Assembly assembly(translation, algebra, size);
  std::vector<Sum> zeros;
  for (const SumRow& limit : limits) {
    if (limit.range.exact && limit.range.outer() == Interval(0) &&
        !algebra.isSettled(limit.formula)) {
      zeros.push_back(limit.formula);
    }
  }
  std::map<std::pair<int, NodeId>, const Row*> rows;
  for (const Row& row : part.rows) {
    // Two rows of a statement may read one node, which then stays as it is.
    const auto [entry, isNew] = rows.try_emplace({row.line, row.node}, &row);
    entry->second = isNew ? &row : nullptr;
  }

  for (const Output& output : part.outputs) {
    const auto row = output.name.empty() ? rows.find({output.line, output.node}) : rows.end();
    if (row == rows.end() || row->second == nullptr || !assembly.addSlackOutput(*row->second)) {
      assembly.addOutput(output, zeros);
    }
    co_await spend(200 + std::exchange(algebra.work, 0));
  }
  for (const Row& row : part.rows) {
    if (!row.range.twoSided()) {
      limits.push_back({algebra.resolved(translation.imageOf(row.node)), row.range, row.line});
    }
    assembly.addDomainOf(row);
  }
  for (SumRow& limit : limits) {
    assembly.addLimit(std::move(limit));
    co_await spend(50 + std::exchange(algebra.work, 0));
  }
  assembly.findVanishingLines();
  co_return assembly.finish();
}

} // namespace leeway::symbolic
