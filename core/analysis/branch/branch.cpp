#include "core/analysis/branch/branch.hpp"

#include <algorithm>
#include <cmath>

#include "core/contract/consistency/propagation.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

/// A row's own range tells whether it is active.
System withRowsAsOutputs(System part) {
  for (const Row& row : part.rows) {
    if (!row.range.exact) {
      part.outputs.push_back({.node = row.node, .line = row.line, .shape = row.shape});
    }
  }
  return part;
}

} // namespace

Branch::Branch(Part part)
    : part_(std::move(part)), instances_(withRowsAsOutputs(part_.system), part_.size),
      findings_(relaxed(), part_.size), homes_(relaxed().outputs.size()),
      order_(allIndices(part_.outputs.size())) {
  std::stable_partition(order_.begin(), order_.end(),
                        [&](int i) { return relaxed().outputs[i].kind == OutputKind::Measure; });
}

bool Branch::isDefined(int output) const {
  return resumed_
             ? resumed_->isDefined[output]
             : formulations_[homes_[output].formulation].bounder->isDefined(homes_[output].output);
}

std::vector<int> Branch::activeLines() const {
  std::vector<int> lines;
  auto value = values().begin() + std::ssize(part_.outputs);
  for (const Row& row : part_.system.rows) {

    const Interval bounds = row.range.exact ? Interval::entire() : (value++)->bounds;
    if (!row.range.isClear(bounds) || (row.endsAtZero && bounds.contains(0.0))) {
      lines.push_back(row.line);
    }
  }
  return lines;
}

std::vector<Part> Branch::loosePieces() const {
  if (noneOf(formulations_,
             [](const Formulation& each) { return each.reaches && each.bounder->isLarge(); })) {
    return {};
  }
  std::vector<int> lines = activeLines();
  sortStably(lines);
  std::vector<Part> pieces = splitIntoParts(withOnlyLines(part_.system, lines), part_.size);
  for (Part& piece : pieces) {
    piece.outputs = itemsAt(part_.outputs, piece.outputs);
    piece.variables = itemsAt(part_.variables, piece.variables);
  }
  const auto varies = [](const Part& piece) { return !piece.variables.empty(); };
  return countIf(pieces, varies) > 1 ? pieces : std::vector<Part>();
}

void Branch::inherit(std::span<const Value> whole) {
  for (int i = 0; i < std::ssize(part_.outputs); ++i) {
    findings_.takeBounds(i, whole[part_.outputs[i]].bounds);
  }
}

// Newton's method ends a double root's length from it, whereas a formula gives the root itself.
void Branch::moveNominal(const Configuration& outputs) {
  bool moves = false;
  for (std::size_t i = 0; i < part_.outputs.size(); ++i) {
    moves = moves || (part_.system.graph[part_.system.outputs[i].node].op == Op::Variable &&
                      std::abs(outputs[i] - values()[i].nominal) > nominalReach * part_.size / 2);
  }
  for (std::size_t i = 0; moves && i < part_.outputs.size(); ++i) {
    if (const Node& node = part_.system.graph[part_.system.outputs[i].node];
        node.op == Op::Variable) {
      part_.system.variables[node.a].drawn = outputs[i];
    }
  }
  if (moves) {
    instances_ = Instances(withRowsAsOutputs(part_.system), part_.size);
    findings_.setNominal(outputs);
  }
}

Task<Existence> Branch::adopt(PlacedSystem placement) {
  const int outputCount = static_cast<int>(homes_.size());
  Existence existence = placement.isFaithful ? Existence::Proven : Existence::Numerical;
  Configuration nominal(outputCount);
  int freedomCount = 0;
  bool isWhole = true;
  std::vector<Part> pieces = splitIntoParts(placement.system, part_.size);
  co_await spend(60 * placement.system.graph.size());
  for (Part& piece : pieces) {
    // A row that is left reads every dimension before it, whereas in coordinates rows are local.
    // The formulas alone still give bounds.
    if (isTooLarge(piece.system)) {
      piece.system.rows.clear();
      existence = std::max(existence, Existence::Numerical);
      isWhole = false;
    }
    const Existence own = co_await secureNominal(piece.system, piece.size);
    existence = std::max(existence, own);
    if (placement.hasTouched) {
      const Freedoms counted = co_await countFreedoms(piece.system, piece.size);
      freedomCount += counted.count;
    }
    const std::vector<double> drawn = outputsAt(piece.system, drawnValues(piece.system));
    for (int i = 0; i < std::ssize(piece.outputs) && piece.outputs[i] < outputCount; ++i) {
      homes_[piece.outputs[i]] = {static_cast<int>(formulations_.size()), i};
      nominal[piece.outputs[i]] = drawn[i];
    }
    formulations_.push_back(formulationOfPiece(std::move(piece), placement, outputCount));
  }
  if (placement.hasTouched && isWhole) {
    // A row that touches another has the same slope, and yet says more.
    freedoms_ = co_await countFreedoms(part_.system, part_.size);
    freedoms_->count = std::min(freedoms_->count, freedomCount);
    sortUnique(placement.usedLines);
    for (std::size_t row = 0; row < part_.system.rows.size(); ++row) {
      freedoms_->redundant[row] = freedoms_->redundant[row] &&
                                  !isInSorted(placement.usedLines, part_.system.rows[row].line);
    }
  }
  moveNominal(nominal);
  vanishingLines_ = std::move(placement.vanishingLines);
  isPlaced_ = isWhole;
  if (existence == Existence::Proven && hasLinearRows(placement.system)) {
    formulas_ = std::move(placement.system);
  }
  co_return existence;
}

void Branch::resume(std::shared_ptr<const WarmStart> warmStart) {
  resumed_ = std::move(warmStart);
  existence_ = resumed_->existence;
  freedoms_ = resumed_->freedoms;
  vanishingLines_ = resumed_->vanishingLines;
  findings_.resume(resumed_->values, resumed_->extremes);
}

WarmStart Branch::warmStart() const {
  WarmStart made{part_.system,    formulas_, existence_.value(),  freedoms_,
                 vanishingLines_, values(),  findings_.extremes()};
  for (int i = 0; i < std::ssize(part_.outputs); ++i) {
    made.isDefined.push_back(relaxed().outputs[i].spec && isDefined(i));
  }
  return made;
}

Task<Existence> Branch::secure() {
  if (!existence_) {
    existence_ = co_await proveExistence();
  }
  co_return *existence_;
}

Task<Existence> Branch::proveExistence() {
  std::optional<PlacedSystem> placement;
  if (!instances_.any()) {
    placement = co_await placed(relaxed(), part_.size);
  }
  if (placement) {
    const Existence existence = co_await adopt(std::move(*placement));
    if (existence != Existence::Numerical) {
      co_return existence;
    }
  }
  if (part_.system.rows.empty()) {
    co_return Existence::Proven;
  }
  const Existence existence = co_await secureNominal(part_.system, part_.size);
  instances_ = Instances(withRowsAsOutputs(part_.system), part_.size);
  findings_.setNominal(outputsAt(relaxed(), drawnValues(relaxed())));
  co_return existence;
}

Task<bool> Branch::enclose(Formulation& formulation) {
  // It starts from what is proven already, unless it has formulas that need no such help.
  for (int own = 0; own < std::ssize(formulation.outputs); ++own) {
    const int output = formulation.outputs[own];
    if (output >= 0 && output < std::ssize(part_.outputs) && !formulation.bounder->fillsBox()) {
      formulation.bounder->assume(own, values()[output].bounds);
    }
  }
  const bool feasible = co_await formulation.bounder->enclose();
  if (feasible) {
    findings_.takeBounds(formulation);
  }
  co_return feasible;
}

Task<bool> Branch::rebuildInCoordinates() {
  Formulation main;
  if (instances_.any()) {
    // Its solutions must be checked for all values, so it keeps the part's variables.
    main = {std::make_unique<Bounder>(relaxed(), part_.size), allIndices(homes_.size())};
  } else {
    main = co_await coordinateFormulation(relaxed(), part_.size);
  }
  main.reaches = true;
  for (int i = 0; i < std::ssize(homes_); ++i) {
    homes_[i] = {0, i};
  }
  const bool feasible = co_await enclose(main);
  formulations_.resize(std::max<std::size_t>(1, formulations_.size()));
  formulations_.front() = std::move(main);
  hasCoordinates_ = true;
  co_return feasible;
}

Task<> Branch::addCoordinates() {
  if (std::exchange(hasCoordinates_, true)) {
    co_return;
  }
  Formulation added = co_await coordinateFormulation(relaxed(), part_.size);
  const bool feasible = co_await enclose(added);
  if (feasible) {
    formulations_.push_back(std::move(added));
  }
  co_await addGaugeOfWhole();
}

Task<> Branch::addGauge(std::optional<Gauge> gauge) {
  if (!gauge ||
      noneOf(order_, [&](int i) { return gauge->keeps[i] && !values()[i].bounds.isPoint(); })) {
    co_return;
  }
  // This much holds even where an arm can shrink to nothing.
  const Ranges everywhere = co_await propagated(gauge->system, Branches::All);
  for (int i = 0; i < std::ssize(homes_) && !everywhere.empty(); ++i) {
    findings_.takeBounds(i, gauge->keeps[i] ? everywhere[gauge->system.outputs[i].node]
                                            : Interval::entire());
  }
  std::optional<Formulation> added = co_await gaugeFormulation(std::move(*gauge), part_.size);
  if (added) {
    findings_.takeBounds(*added);
    formulations_.push_back(std::move(*added));
  }
}

Task<> Branch::addGaugeOfWhole() {
  if (!order_.empty() && !part_.system.rows.empty()) {
    std::optional<Gauge> gauge = gaugeOf(relaxed(), relaxed().outputs[order_.front()].shape.points);
    co_await addGauge(std::move(gauge));
  }
}

Task<> Branch::addLifted(std::vector<bool> wanted) {
  std::optional<Formulation> added;
  if (std::optional<Gauge> gauge = gaugeOf(relaxed())) {
    added = co_await gaugeFormulation(std::move(*gauge), part_.size, &wanted);
  }
  if (!added) {
    Gauge unmoved{relaxed(), std::vector<bool>(homes_.size(), true)};
    added = co_await gaugeFormulation(std::move(unmoved), part_.size, &wanted);
  }
  if (added) {

    findings_.takeBounds(*added);
    formulations_.push_back(std::move(*added));
  }
}

Task<bool> Branch::enclose() {
  const Existence existence = co_await secure();
  if (existence == Existence::Refuted || resumed_) {
    co_return existence != Existence::Refuted;
  }
  for (Formulation& piece : formulations_) {
    const bool feasible = co_await enclose(piece);
    if (!feasible) {
      co_return false;
    }
  }
  if (isPlaced_) {
    co_return true;
  }
  formulations_.clear();
  const bool feasible = co_await rebuildInCoordinates();
  if (feasible) {
    co_await addGaugeOfWhole();
  }
  co_return feasible;
}

} // namespace leeway
