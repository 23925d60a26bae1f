#include "core/system/placement/elimination.hpp"

#include <algorithm>

#include "core/lists/lists.hpp"
#include "core/system/algebra/positivity.hpp"
#include "core/system/disjoint_sets.hpp"

namespace leeway::symbolic {

namespace {

/// A formula of more terms than this is left to linear programs: substituting it would only swell
/// the others.
constexpr int mostNonlinearTerms = 48;
/// The equations that one is compared with, for a side or a term in common.
constexpr std::size_t mostNeighbours = 16;

Dependence dependenceAt(Elimination::Step step) {
  if (step == Elimination::Step::Linear) {
    return Dependence::Exact;
  }
  return step == Elimination::Step::Parametrise ? Dependence::AnyAngles : Dependence::Settled;
}

bool isUnit(const Number& factor) { return factor.is(1) || factor.is(-1); }

} // namespace

std::vector<int>& Elimination::watchersOf(int variable) {
  watchers_.resize(algebra_.atomCount());
  weights_.resize(algebra_.atomCount());
  return watchers_[variable];
}

bool Elimination::isPrivate(int unknown) {
  return allOf(watchersOf(unknown), [&](int index) { return equations_[index].isDone; });
}

void Elimination::enqueue(int index, Step step, int unknowns) {
  Equation& equation = equations_[index];
  if (equation.ticket) {
    queue_.erase(*equation.ticket);
  }
  equation.ticket = {step, step >= Step::Combine ? unknowns : 0, index};
  queue_.insert(*equation.ticket);
}

void Elimination::add(Equation equation) {
  equations_.emplace_back(std::move(equation)).block = block_;
  enqueue(static_cast<int>(equations_.size()) - 1, Step::Linear, 0);
}

void Elimination::markFloating(const Leg& leg) {
  for (const int unknown : algebra_.unknownsOf(leg.along + leg.across)) {
    floating_.insert(unknown);
  }
}

void Elimination::define(int variable, const Sum& value) {
  const Atom& gone = algebra_.atom(variable);
  if (gone.declared.lower || gone.declared.upper) {
    limits_.push_back({value, gone.declared, gone.line, gone.isPositive});
  }
  const int heir = value.size() == 1 ? algebra_.soleAtom(value.terms[0].product) : -1;
  if (gone.isPositive && heir >= 0 && value.terms[0].factor.enclosure.lo > 0 &&
      algebra_.atom(heir).nature == Atom::Nature::Length) {
    algebra_.declarePositive(heir);
  }
  algebra_.define(variable, algebra_.shortened(value));
  for (const int index : std::exchange(watchersOf(variable), {})) {
    if (!equations_[index].isDone) {
      enqueue(index, Step::Linear, 0);
    }
  }
  for (const int unknown : algebra_.unknownsOf(value)) {
    weights_[unknown] += 1 + weights_[variable];
  }
}

std::vector<Sum::Term> Elimination::pivotsOf(const Sum& formula) const {
  std::vector<int> entangled;
  std::vector<Sum::Term> pivots;
  for (const Sum::Term& term : formula.terms) {
    const std::vector<int>& unknowns = algebra_.product(term.product).unknowns;
    if (unknowns.size() == 1 && unknowns[0] == algebra_.soleAtom(term.product) &&
        !term.factor.enclosure.contains(0.0)) {
      pivots.push_back(term);
    } else {
      appendAll(entangled, unknowns);
    }
  }
  sortUnique(entangled);
  std::erase_if(pivots, [&](const Sum::Term& term) {
    return isInSorted(entangled, algebra_.soleAtom(term.product));
  });
  return pivots;
}

bool Elimination::isLinear(const Sum& formula) const {
  return allOf(formula.terms, [&](const Sum::Term& term) {
    const Product& product = algebra_.product(term.product);
    const auto varying =
        countIf(product.atoms, [&](int index) { return !algebra_.atom(index).unknowns.empty(); });
    return product.unknowns.empty() ||
           (product.unknowns.size() == 1 && varying == 1 && product.has(product.unknowns[0]) &&
            (product.angle == nullptr || algebra_.isSettled(*product.angle)));
  });
}

// Lengths that must stay positive are kept for last, so that what is free in the end is a box.
bool Elimination::pivot(const Sum& formula, bool onlyPrivate) {
  std::vector<Sum::Term> pivots = pivotsOf(formula);
  std::erase_if(pivots, [&](const Sum::Term& term) {
    return onlyPrivate && !isPrivate(algebra_.soleAtom(term.product));
  });
  if (pivots.empty()) {
    return false;
  }
  watchersOf(0);
  const auto merit = [&](const Sum::Term& term) {
    const int index = algebra_.soleAtom(term.product);
    const Atom& atom = algebra_.atom(index);
    const bool isExact = term.factor.isExact();
    return std::tuple(atom.nature == Atom::Nature::Length, isExact,
                      isExact ? 0 : term.factor.enclosure.mig(), !atom.isPositive,
                      atom.range == Interval::entire(), isUnit(term.factor), -weights_[index],
                      index);
  };
  const Sum::Term& best = highestBy(pivots, merit);
  define(algebra_.soleAtom(best.product), solvedFor(formula, best));
  return true;
}

// Of a·x + b·y + c = 0, where y is free, y = a·s and x = −b·s − c ÷ a keep s out of the division,
// so that s still cancels wherever it should.
bool Elimination::divide(const Sum& formula, bool onlyPrivate) {
  struct Choice {
    int unknown = -1;
    Sum coefficient;
    Sum rest;
  };
  std::vector<Choice> choices;
  for (const int unknown : algebra_.unknownsOf(formula)) {
    Choice choice{unknown};
    std::vector<Sum::Term> quotients;
    for (const Sum::Term& term : formula.terms) {
      if (algebra_.product(term.product).has(unknown)) {
        quotients.push_back(algebra_.quotientOf(term, unknown));
      } else {
        choice.rest.terms.push_back(term);
      }
    }
    choice.coefficient = Sum::of(std::move(quotients));

    if (algebra_.atom(unknown).nature == Atom::Nature::Length && !choice.coefficient.isZero() &&
        algebra_.isSettled(choice.coefficient) &&
        !isInSorted(algebra_.unknownsOf(choice.rest), unknown)) {
      choices.push_back(std::move(choice));
    }
  }
  sortStably(choices, [&](const Choice& a, const Choice& b) {
    return algebra_.range(a.coefficient).mig() > algebra_.range(b.coefficient).mig();
  });
  for (const Choice& choice : choices) {
    const double sign = algebra_.drawn(choice.coefficient) < 0 ? -1 : 1;
    const std::optional<Sum> size =
        onlyPrivate && !isPrivate(choice.unknown)
            ? std::nullopt
            : provenPositive(algebra_, scaled(choice.coefficient, sign));
    if (!size) {
      continue;
    }
    const Sum divisor = algebra_.wrapped(*size);
    Sum rest = scaled(choice.rest, -sign);
    Sum value;
    for (const Choice& other : choices) {
      const Atom& free = algebra_.atom(other.unknown);
      if (&other == &choice || !isPrivate(other.unknown)) {
        continue;
      }
      const Sum s = algebra_.variable(Atom::Nature::Length, {},
                                      free.drawn / algebra_.drawn(divisor), free.line);
      if (free.isPositive) {
        algebra_.declarePositive(algebra_.soleAtom(s.terms[0].product));
      }
      std::erase_if(rest.terms, [&](const Sum::Term& term) {
        return algebra_.product(term.product).has(other.unknown);
      });
      value = value + scaled(algebra_.times(other.coefficient, s), -sign);
      define(other.unknown, algebra_.times(scaled(choice.coefficient, sign), s));
    }
    const Sum moving = algebra_.unsettledPart(rest);
    std::erase_if(rest.terms, [&](const Sum::Term& term) {
      return !algebra_.product(term.product).unknowns.empty();
    });
    value = value + algebra_.times(moving, algebra_.apply(Op::Div, 1, divisor));
    define(choice.unknown, rest.isZero() ? value : value + algebra_.apply(Op::Div, rest, divisor));
    return true;
  }
  return false;
}

bool Elimination::pivotOnDimension(const Sum& formula) {
  const Sum::Term* widest = nullptr;
  double mostPlay = 0;
  for (const Sum::Term& term : formula.terms) {
    const int index = algebra_.soleAtom(term.product);
    if (index < 0 || algebra_.atom(index).nature != Atom::Nature::Dimension ||
        algebra_.atom(index).isNested) {
      continue;
    }
    const auto holds = [&](const Sum::Term& other) {
      return &other != &term && algebra_.product(other.product).has(index);
    };
    const double play = term.factor.enclosure.mig() * algebra_.atom(index).range.width();
    if (play > mostPlay && noneOf(formula.terms, holds)) {
      mostPlay = play;
      widest = &term;
    }
  }
  if (widest != nullptr) {
    define(algebra_.soleAtom(widest->product), solvedFor(formula, *widest));
  }
  return widest != nullptr;
}

bool Elimination::replace(const Equation& equation, const std::optional<Equations>& by) {
  if (!by) {
    return false;
  }
  for (const Sum& each : *by) {
    // At once, so that the next loop finds these directions settled.
    const Sum formula = algebra_.resolved(each);
    if (pivotsOf(formula).size() == algebra_.unknownsOf(formula).size() && pivot(formula)) {
      usedLines_.push_back(equation.line);
    } else {
      add(formula, equation.line);
    }
  }
  return true;
}

bool Elimination::solveScalar(const Equation& equation, Step step) {
  const Sum& formula = equation.scalar;
  if (algebra_.isSettled(formula)) {
    return formula.isZero() || (step == Step::Linear && pivotOnDimension(formula));
  }
  bool isSolved = false;
  if (isLinear(formula)) {
    const std::size_t count = algebra_.unknownsOf(formula).size();
    const bool isDue = step >= Step::Combine || (step == Step::Construct && count == 1);
    isSolved = ((isDue || pivotsOf(formula).size() == count) && pivot(formula)) ||
               (isDue && divide(formula, false));
  } else if (step == Step::Combine) {
    return reduce(equation);
  } else {
    const bool isCautious = step == Step::Parametrise && cautious_.contains(block_);
    if (!isCautious && replace(equation, loci_.solveCosine(formula, dependenceAt(step)))) {
      return true;
    }
    isSolved = step == Step::Parametrise && formula.size() <= mostNonlinearTerms &&
               (pivot(formula, isCautious) || divide(formula, isCautious));
  }
  if (isSolved) {
    usedLines_.push_back(equation.line);
  }
  return isSolved;
}

void Elimination::split(const Equation& equation, const Leg& along) {
  const Leg whole = projected(algebra_, equation.loop, along.angle);
  replace(equation, Equations{whole.along, whole.across});
}

void Elimination::defineLastLeg(const Legs& loop) {
  const Leg whole =
      projected(algebra_, normalised(algebra_, loop), algebra_.resolved(loop.back().angle));
  const std::vector<int> own =
      algebra_.unknownsOf(algebra_.resolved(loop.back().along + loop.back().across));
  for (const Sum* component : {&whole.along, &whole.across}) {
    const Sum formula = algebra_.resolved(*component);
    const std::vector<Sum::Term> pivots = pivotsOf(formula);
    const auto term = findIf(pivots, [&](const Sum::Term& each) {
      return isInSorted(own, algebra_.soleAtom(each.product));
    });
    if (term == pivots.end()) {
      add(formula, 0);
    } else {
      define(algebra_.soleAtom(term->product), solvedFor(formula, *term));
    }
  }
}

bool Elimination::solveLoop(const Equation& equation, Step step) {
  const Legs& loop = equation.loop;
  if (loop.empty()) {
    return true;
  }
  const auto hasFloating = [&](const Sum& component) {
    return anyOf(pivotsOf(component), [&](const Sum::Term& term) {
      return floating_.contains(algebra_.soleAtom(term.product));
    });
  };
  for (const Leg& leg : loop) {
    if (step == Step::Linear && !floating_.empty() && hasFloating(leg.along) &&
        hasFloating(leg.across)) {
      Legs ending = loop;
      const auto onlyFloating = [&](Sum part) {
        std::erase_if(part.terms, [&](const Sum::Term& term) {
          return !floating_.contains(algebra_.soleAtom(term.product));
        });
        return part;
      };
      const Leg last{leg.angle, onlyFloating(leg.along), onlyFloating(leg.across)};
      ending.push_back(reversed(last));
      ending.push_back(last);
      defineLastLeg(ending);
      usedLines_.push_back(equation.line);
      return true;
    }
  }
  // Along a leg and across it, its own unknowns have plain numbers as factors.
  const auto freedomsOf = [&](const Leg& leg) {
    return (algebra_.isSettled(leg.along) ? 0 : 1) + (algebra_.isSettled(leg.across) ? 0 : 1);
  };
  const Leg& freest = highestBy(loop, [&](const Leg& leg) {
    return std::pair(freedomsOf(leg), algebra_.isSettled(leg.angle));
  });
  const bool isRigid = loci_.countSides(loop) == 1;
  if (isRigid && loop.size() == 2 && replace(equation, loci_.solveLoop(loop, Dependence::Exact))) {
    return true;
  }
  if (isRigid || (step == Step::Parametrise && freedomsOf(freest) > 0)) {
    split(equation, freest);
    return true;
  }
  if (step == Step::Combine || (step == Step::Parametrise && cautious_.contains(block_))) {
    return false;
  }
  return replace(equation, loci_.solveLoop(loop, dependenceAt(step))) ||
         (step == Step::Construct && shorten(equation));
}

std::vector<int> Elimination::neighboursOf(const std::vector<int>& unknowns, bool loops) {
  std::vector<int> neighbours;
  for (const int unknown : unknowns) {
    appendAll(neighbours, filtered(watchersOf(unknown), [&](int index) {
                return !equations_[index].isDone && equations_[index].loop.empty() != loops;
              }));
  }
  sortUnique(neighbours);
  neighbours.resize(std::min(neighbours.size(), mostNeighbours));
  return neighbours;
}

bool Elimination::reduce(const Equation& equation) {
  for (const int index : neighboursOf(algebra_.unknownsOf(equation.scalar), false)) {
    const Sum other = algebra_.resolved(equations_[index].scalar);
    if (const std::optional<Sum> rest = algebra_.reduced(equation.scalar, other, true)) {
      add(*rest, equation.line);
      return true;
    }
  }
  return false;
}

bool Elimination::shorten(const Equation& equation) {
  const int sides = loci_.countSides(equation.loop);
  std::vector<int> directions;
  for (const Leg& leg : equation.loop) {
    appendAll(directions, algebra_.unknownsOf(leg.angle));
  }
  for (const int index : neighboursOf(directions, true)) {
    for (const bool subtracts : {true, false}) {
      const Legs& other = equations_[index].loop;
      Legs both =
          normalised(algebra_, joined(equation.loop, subtracts ? mapped(other, reversed) : other));
      if (loci_.countSides(both) < sides) {
        add(std::move(both), equation.line);
        return true;
      }
    }
  }
  return false;
}

void Elimination::findBlocks() {
  DisjointSets blocks(static_cast<int>(equations_.size()));
  for (const std::vector<int>& watching : watchers_) {
    int first = -1;
    for (const int index : watching) {
      first = equations_[index].isDone ? first : blocks.join(first, index);
    }
  }
  for (int index = 0; index < std::ssize(equations_); ++index) {
    equations_[index].block = blocks.find(index);
  }
  hasBlocks_ = true;
}

std::vector<int> Elimination::resolve(Equation& equation) {
  equation.scalar = algebra_.withoutPositiveFactor(algebra_.resolved(std::move(equation.scalar)));
  equation.loop = normalised(algebra_, std::move(equation.loop));
  std::vector<int> unknowns = algebra_.unknownsOf(equation.scalar);
  for (const Leg& leg : equation.loop) {
    for (const Sum* part : {&leg.angle, &leg.along, &leg.across}) {
      appendAll(unknowns, algebra_.unknownsOf(*part));
    }
  }
  sortUnique(unknowns);
  return unknowns;
}

Task<> Elimination::run(Step last) {
  while (!queue_.empty() && std::get<0>(*queue_.begin()) <= last) {
    const Step step = std::get<0>(*queue_.begin());
    const int index = std::get<2>(*queue_.begin());
    queue_.erase(queue_.begin());
    Equation& equation = equations_[index];
    equation.ticket.reset();
    if (step == Step::Parametrise && !hasBlocks_) {
      findBlocks();
    }
    block_ = equation.block;
    const std::vector<int> unknowns = resolve(equation);
    // A formula that can jump could jump to another branch.
    const bool mayJump =
        algebra_.mayJump(equation.scalar) || anyOf(equation.loop, [&](const Leg& leg) {
          return algebra_.mayJump(leg.angle) || algebra_.mayJump(leg.along) ||
                 algebra_.mayJump(leg.across);
        });
    equation.isDone = true;
    equation.isDone = !mayJump && (equation.loop.empty() ? solveScalar(equation, step)
                                                         : solveLoop(equation, step));
    if (equation.isDone && step == Step::Parametrise) {
      merged_.insert(block_);
    }
    if (!equation.isDone && step == Step::Linear) {
      for (const int unknown : unknowns) {
        std::vector<int>& watching = watchersOf(unknown);
        if (watching.empty() || watching.back() != index) {
          watching.push_back(index);
        }
      }
    }
    if (!equation.isDone && step != Step::Parametrise && !unknowns.empty()) {
      enqueue(index, static_cast<Step>(static_cast<int>(step) + 1),
              static_cast<int>(unknowns.size()));
    }
    co_await spend(100 + std::exchange(algebra_.work, 0));
  }
}

// Where only differences of some directions matter, one of them is a free turn. Measuring the
// others from it takes it out of every row.
void Elimination::makeAnglesRelative(const std::vector<SumRow>& limits) {
  DisjointSets groups(algebra_.atomCount());
  std::vector<int> directions;
  std::vector<int> absolute;
  const auto note = [&](const Sum& angle) {
    Number total;
    int first = -1;
    for (const Sum::Term& term : angle.terms) {
      const int index = algebra_.soleAtom(term.product);
      if (index >= 0 && algebra_.atom(index).nature == Atom::Nature::Direction) {
        first = groups.join(first, index);
        total = total + term.factor;
        directions.push_back(index);
      }
    }
    if (!total.is(0)) {
      absolute.push_back(first);
    }
  };
  for (const SumRow& limit : limits) {
    note(limit.formula);
    for (const Sum::Term& term : limit.formula.terms) {
      if (const Sum* angle = algebra_.product(term.product).angle) {
        note(*angle);
      }
    }
  }
  sortUnique(directions);
  for (const int index : directions) {
    const int turn = groups.find(index);
    if (turn != index && noneOf(absolute, [&](int each) { return groups.find(each) == turn; })) {
      const double drawn = algebra_.atom(index).drawn - algebra_.atom(turn).drawn;
      define(index,
             algebra_.termOf({turn}) + algebra_.variable(Atom::Nature::Direction, {}, drawn));
    }
  }
}

std::vector<Elimination::SumRow> Elimination::finish() {
  std::vector<SumRow> left;
  for (Equation& equation : equations_) {
    if (equation.isDone) {
      continue;
    }
    equation.isDone = true;
    resolve(equation);
    Equations formulas{equation.scalar};
    if (!equation.loop.empty()) {
      const auto still =
          findIf(equation.loop, [&](const Leg& leg) { return algebra_.isSettled(leg.angle); });
      const Leg whole = projected(algebra_, equation.loop,
                                  (still != equation.loop.end() ? *still : equation.loop[0]).angle);
      formulas = {whole.along, whole.across};
    }
    for (const Sum& each : formulas) {
      const Sum formula = algebra_.resolved(each);
      if (algebra_.mayJump(formula) || !algebra_.isSettled(formula) || !pivotOnDimension(formula)) {
        left.push_back({formula, Range::exactly(Interval(0)), equation.line});
        if (merged_.contains(equation.block) && !algebra_.isSettled(formula)) {
          spoilt_.insert(equation.block);
        }
      }
    }
  }
  const auto resolveAll = [&] {
    appendAll(left, limits_);
    limits_.clear();
    for (SumRow& limit : left) {
      limit.formula = algebra_.resolved(limit.formula);
    }
  };
  resolveAll();
  makeAnglesRelative(left);
  resolveAll();
  return left;
}

} // namespace leeway::symbolic
