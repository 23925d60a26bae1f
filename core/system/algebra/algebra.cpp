#include "core/system/algebra/algebra.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/expr/rules.hpp"
#include "core/interval/functions.hpp"
#include "core/lists/lists.hpp"

namespace leeway::symbolic {

namespace {

/// Enough for the sums that cancel round a corner or a slot, such as flat + radius.
constexpr int mostSettledTerms = 6;
constexpr Work termCost = 12;

/// `sum` is exact.
void spell(Algebra::Key& key, const Sum& sum) {
  key.push_back(sum.size());
  for (const auto& [product, factor] : sum.terms) {
    if (factor.enclosure.isPoint()) {
      key.push_back(product);
      key.push_back(static_cast<std::int64_t>(detail::bitsOf(factor.enclosure.lo)));
    } else {
      const auto [numerator, denominator, piPower] = factor.fraction.spelling();
      key.insert(key.end(), {~product, numerator, denominator, piPower});
    }
  }
}

void unite(std::vector<int>& set, const std::vector<int>& more) {
  if (set.empty()) {
    set = more;
  } else if (!more.empty()) {
    appendAll(set, more);
    sortUnique(set);
  }
}

} // namespace

std::size_t Algebra::KeyHash::operator()(const Key& key) const {
  std::uint64_t hash = 0;
  for (const std::int64_t word : key) {
    hash = (hash ^ (hash >> 32U) ^ static_cast<std::uint64_t>(word)) * 0x9e3779b97f4a7c15U;
  }
  return hash >> 32U;
}

Algebra::Algebra() { productOf({}, -1); }

int Algebra::soleAtom(int index) const {
  const Product& p = products_[index];
  return p.wave < 0 && p.atoms.size() == 1 ? p.atoms[0] : -1;
}

int Algebra::productOf(std::vector<int> atoms, int wave) {
  work += termCost;
  const int next = static_cast<int>(products_.size());
  // Most products are one atom, whose own is made with it.
  if (atoms.size() == 1 && wave < 0) {
    if (atoms[0] < std::ssize(productsOfAtoms_)) {
      return productsOfAtoms_[atoms[0]];
    }
    productsOfAtoms_.push_back(next);
  } else {
    key_.assign(atoms.begin(), atoms.end());
    key_.push_back(wave);
    if (const auto [entry, isNew] = productIndices_.try_emplace(key_, next); !isNew) {
      return entry->second;
    }
  }
  Product made{.atoms = std::move(atoms), .wave = wave};
  for (const int index : made.atoms) {
    unite(made.unknowns, atoms_[index].unknowns);
    unite(made.unwrapped, atoms_[index].unwrapped);
    made.drawn *= atoms_[index].drawn;
    made.depth = std::max(made.depth, atoms_[index].depth);
    made.mayJump = made.mayJump || atoms_[index].mayJump;
  }
  if (wave >= 0) {
    made.angle = &angles_[wave / 2];
    for (const auto& [part, factor] : made.angle->terms) {
      unite(made.unknowns, products_[part].unknowns);
      const bool isWhole = factor.enclosure.isPoint() && factor.mid() == std::round(factor.mid());
      if (!isWhole || soleAtom(part) < 0 || atoms_[soleAtom(part)].op != Op::Variable) {
        unite(made.unwrapped, products_[part].unwrapped);
      }
    }
    const double radians = drawn(*made.angle) * std::numbers::pi / 180;
    made.drawn *= made.isSine() ? std::sin(radians) : std::cos(radians);
    made.mayJump = made.mayJump || mayJump(*made.angle);
    made.depth = std::max(made.depth, 1 + depthOf(*made.angle));
  }
  products_.push_back(std::move(made));
  return next;
}

Sum Algebra::termOf(std::vector<int> atoms, int wave, const Number& factor) {
  Sum sum;
  sum.terms.push_back({productOf(std::move(atoms), wave), factor});
  return sum;
}

Sum Algebra::addAtom(Atom made) {
  atoms_.push_back(std::move(made));
  return termOf({atomCount() - 1});
}

Sum Algebra::variable(Atom::Nature nature, const Range& range, double drawn, int line) {
  Atom made{.nature = nature, .declared = range, .line = line, .range = range.outer()};
  made.drawn = std::clamp(drawn, made.range.lo, made.range.hi);
  if (nature == Atom::Nature::Length || nature == Atom::Nature::Direction) {
    made.unknowns = {atomCount()};
  }
  if (nature == Atom::Nature::Direction) {
    made.unwrapped = made.unknowns;
  }
  return addAtom(std::move(made));
}

Sum Algebra::constant(const Number& number) {
  if (number.isExact() && (number.fraction.isKnown() || (number + Number(720)).isExact())) {
    return number;
  }
  return addAtom({.op = Op::Constant, .range = number.enclosure, .drawn = number.mid()});
}

Sum Algebra::cosine(Sum degrees) {
  const auto isSigned = [](const Sum::Term& term) { return term.product != 0; };
  if (!degrees.isExact()) {
    degrees = wrapped(degrees);
  }
  const auto first = findIf(degrees.terms, isSigned);
  if (first != degrees.terms.end() && first->factor.mid() < 0) {
    degrees = -std::move(degrees);
  }
  int quarters = takeQuarterTurns(degrees);
  // cos(x + 90°) = −sin x, and so on.
  const double sign = quarters == 1 || quarters == 2 ? -1 : 1;
  if (degrees.isZero()) {
    return quarters % 2 == 0 ? sign : 0;
  }
  if (degrees.isNumber() && quarters % 2 == 1) {
    degrees = Sum(90) - degrees;
    quarters = 0;
  }
  if (!degrees.isExact()) {
    degrees = wrapped(degrees);
  }
  key_.clear();
  spell(key_, degrees);
  const auto [entry, isNew] = angleIndices_.try_emplace(key_, static_cast<int>(angles_.size()));
  if (isNew) {
    markNested(degrees);
    angles_.push_back(std::move(degrees));
  }
  return termOf({}, 2 * entry->second + quarters % 2, sign);
}

Sum Algebra::times(const Sum& a, const Sum& b) {
  if (a.isNumber() || b.isNumber()) {
    return a.isNumber() ? scaled(b, a.constant()) : scaled(a, b.constant());
  }
  std::vector<Sum::Term> terms;
  for (const Sum::Term& x : a.terms) {
    for (const Sum::Term& y : b.terms) {
      const Product& p = products_[x.product];
      const Product& q = products_[y.product];
      const Number factor = x.factor * y.factor;
      std::vector<int> atoms(p.atoms.size() + q.atoms.size());
      std::merge(p.atoms.begin(), p.atoms.end(), q.atoms.begin(), q.atoms.end(), atoms.begin());
      if (p.wave < 0 || q.wave < 0) {
        terms.push_back({productOf(std::move(atoms), std::max(p.wave, q.wave)), factor});
        continue;
      }
      // cos u · cos v = (cos(u − v) + cos(u + v)) ÷ 2
      const Sum u = p.phase();
      const Sum v = q.phase();
      for (const auto& [wave, sign] : (cosine(u - v) + cosine(u + v)).terms) {
        terms.push_back({productOf(atoms, products_[wave].wave), factor * sign * 0.5});
      }
    }
  }
  return Sum::of(std::move(terms));
}

void Algebra::markNested(const Sum& a) {
  for (const Sum::Term& term : a.terms) {
    for (const int index : products_[term.product].atoms) {
      atoms_[index].isNested = true;
    }
  }
}

Sum Algebra::opaque(Op op, const Sum& a, const Sum& b, int exponent) {
  if (a.isExact() && b.isExact()) {
    key_.assign({static_cast<int>(op), exponent});
    spell(key_, a);
    spell(key_, b);
    const auto [entry, isNew] = atomIndices_.try_emplace(key_, atomCount());
    if (!isNew) {
      return termOf({entry->second});
    }
  }
  const Node step{op, 0, exponent};
  const Interval x = range(a);
  const Interval y = arity(op) == 2 ? range(b) : x;
  Atom made{.op = op, .a = a, .b = b, .exponent = exponent};
  made.range = valueOf(step, x, y);
  made.range = made.range.isEmpty() ? Interval::entire() : made.range;
  made.drawn = valueOf(step, drawn(a), drawn(arity(op) == 2 ? b : a));
  made.isDefined = isDefinedOn(step, x, y) && isDefined(a) && isDefined(b);
  // Every other operation is continuous wherever it is defined.
  made.mayJump = mayJump(a) || mayJump(b) ||
                 ((op == Op::Atan2 || op == Op::Pow) && !isContinuousOn(step, x, y));
  made.depth = 1 + std::max(depthOf(a), depthOf(b));
  made.unknowns = unknownsOf(a);
  unite(made.unknowns, unknownsOf(b));
  made.unwrapped = unwrappedIn(a);
  unite(made.unwrapped, unwrappedIn(b));
  markNested(a);
  markNested(b);
  return addAtom(std::move(made));
}

Sum Algebra::wrapped(const Sum& a) {
  return a.size() <= 1 && a.isExact() ? a : opaque(Op::Add, a, {}, 0);
}

Sum Algebra::wrapped(const Sum& a, Interval range) {
  Sum term = opaque(Op::Add, a, {}, 0);
  Atom& made = atoms_[soleAtom(term.terms[0].product)];
  made.range = intersect(made.range, range);
  made.isNarrowed = true;
  return term;
}

Sum Algebra::shortened(Sum a) {
  if (a.size() <= mostSettledTerms) {
    return a;
  }
  Sum kept;
  Sum settled;
  for (const Sum::Term& term : a.terms) {
    const bool stays = term.product == 0 || !products_[term.product].unknowns.empty();
    (stays ? kept : settled).terms.push_back(term);
  }
  return settled.size() <= mostSettledTerms ? a : kept + wrapped(settled);
}

Sum::Term Algebra::quotientOf(const Sum::Term& term, int atom) {
  std::vector<int> atoms = products_[term.product].atoms;
  atoms.erase(std::find(atoms.begin(), atoms.end(), atom));
  return {productOf(std::move(atoms), products_[term.product].wave), term.factor};
}

Sum Algebra::withoutPositiveFactor(Sum a) {
  if (a.isZero()) {
    return a;
  }
  for (const int index : products_[a.terms[0].product].atoms) {
    const auto holds = [&](const Sum::Term& term) { return products_[term.product].has(index); };
    const Atom& factor = atoms_[index];
    if ((factor.isPositive || factor.range.lo > 0) && allOf(a.terms, holds)) {
      return withoutPositiveFactor(
          Sum::of(mapped(a.terms, [&](const Sum::Term& term) { return quotientOf(term, index); })));
    }
  }
  return a;
}

// Multiplying out would repeat variables, which widens intervals. It is worth that only where it
// leaves an equation linear in its unknowns.
Sum Algebra::multiplied(const Sum& a, const Sum& b) {
  if (a.isNumber() || b.isNumber()) {
    return times(a, b);
  }
  const auto isBare = [&](const Sum& x) { return !isSettled(x) || (x.size() == 1 && x.isExact()); };
  if (!isBare(a) || !isBare(b)) {
    const Sum x = isBare(a) ? a : wrapped(a);
    return multiplied(x, isBare(b) ? b : wrapped(b));
  }
  return a.size() == 1 || b.size() == 1 ? times(a, b) : opaque(Op::Mul, a, b, 0);
}

std::optional<Sum> Algebra::simplified(Op op, const Sum& a, const Sum& b) {
  const bool areMultiples =
      a.size() == 1 && b.size() == 1 && !a.isNumber() && a.terms[0].product == b.terms[0].product;
  const auto common = [&] { return Sum::ofProduct(a.terms[0].product); };
  switch (op) {
  case Op::Add:
    return a + b;
  case Op::Sub:
    return a - b;
  case Op::Neg:
    return -a;
  case Op::Mul:
    return multiplied(a, b);
  case Op::Sin:
    return sine(scaled(a, Number::degreesPerRadian()));
  case Op::Cos:
    return cosine(scaled(a, Number::degreesPerRadian()));
  case Op::Div:
    if (b.isNumber() && sign(b) != 0) {
      return scaled(a, 1 / b.constant());
    }
    break;
  case Op::Abs:
    if (const Interval x = range(a); x.lo >= 0 || x.hi <= 0) {
      return x.lo >= 0 ? a : -a;
    }
    break;
  case Op::Hypot:
    if (a.isZero() || b.isZero()) {
      return apply(Op::Abs, a + b);
    }
    if (areMultiples) {
      return times(apply(Op::Abs, common()), apply(op, a.terms[0].factor, b.terms[0].factor));
    }
    break;
  case Op::Atan2:
    if (areMultiples && sign(common()) > 0) {
      return apply(op, a.terms[0].factor, b.terms[0].factor);
    }
    break;
  default:
    break;
  }
  return std::nullopt;
}

Sum Algebra::apply(Op op, const Sum& a, const Sum& b, int exponent) {
  work += termCost * (1 + a.size() + b.size());
  std::optional<Sum> simple = simplified(op, a, b);
  return simple ? std::move(*simple) : opaque(op, a, b, exponent);
}

void Algebra::declarePositive(int variable) {
  Atom& positive = atoms_[variable];
  positive.isPositive = true;
  if (positive.range.lo < 0) {
    positive.declared.lower = Interval(0);
    positive.range.lo = 0;
  }
}

void Algebra::define(int variable, Sum value) { atoms_[variable].value = std::move(value); }

bool Algebra::isStale(int index) const {
  const auto isReplaced = [&](int each) { return atoms_[each].value.has_value(); };
  const Product& p = products_[index];
  return anyOf(p.unknowns, isReplaced) || anyOf(p.atoms, isReplaced);
}

Sum Algebra::resolvedAtom(int index) {
  Atom& old = atoms_[index];
  if (old.value) {
    old.value = shortened(resolved(*old.value));
  } else if (anyOf(old.unknowns, [&](int unknown) { return atoms_[unknown].value.has_value(); })) {
    old.value = apply(old.op, resolved(old.a), resolved(old.b), old.exponent);
  }
  return old.value ? *old.value : termOf({index});
}

Sum Algebra::resolved(Sum a) {
  work += a.size();
  if (noneOf(a.terms, [&](const Sum::Term& term) { return isStale(term.product); })) {
    return a;
  }
  std::vector<Sum::Term> terms;
  for (const Sum::Term& term : a.terms) {
    if (!isStale(term.product)) {
      terms.push_back(term);
      continue;
    }
    const Product& p = products_[term.product];
    Sum value = term.factor;
    for (const int index : p.atoms) {
      value = times(value, resolvedAtom(index));
    }
    if (p.angle != nullptr) {
      value = times(value, p.isSine() ? sine(resolved(*p.angle)) : cosine(resolved(*p.angle)));
    }
    appendAll(terms, value.terms);
  }
  work += termCost * std::ssize(terms);
  return Sum::of(std::move(terms));
}

double Algebra::drawn(const Sum& a) const {
  double value = 0;
  for (const auto& [index, factor] : a.terms) {
    value += factor.mid() * products_[index].drawn;
  }
  return value;
}

Interval Algebra::rangeOf(const Product& p) const {
  Interval value(1);
  if (p.angle != nullptr) {
    const Interval radians = range(*p.angle) * Number::radiansPerDegree().enclosure;
    value = p.isSine() ? sin(radians) : cos(radians);
  }
  for (const int index : p.atoms) {
    value = value == Interval(1) ? atoms_[index].range : value * atoms_[index].range;
  }
  return value;
}

Interval Algebra::range(const Sum& a) const {
  Interval value(0);
  for (const auto& [index, factor] : a.terms) {
    const Interval term = rangeOf(products_[index]);
    value += factor.is(1) ? term : (factor.is(-1) ? -term : factor.enclosure * term);
  }
  return value;
}

int Algebra::sign(const Sum& a) const {
  if (const Interval whole = range(a); !whole.contains(0.0)) {
    return whole.lo > 0 ? 1 : -1;
  }
  // Or no term has the other sign, and one is a product of numbers that are not zero.
  int common = 0;
  bool isStrict = false;
  for (const auto& [index, factor] : a.terms) {
    const Product& p = products_[index];
    const Interval term = factor.enclosure * rangeOf(p);
    const int side = term.lo >= 0 ? 1 : -1;
    if ((term.lo < 0 && term.hi > 0) || side == -common) {
      return 0;
    }
    common = side;
    const auto isNonzero = [&](int each) {
      return atoms_[each].isPositive || !atoms_[each].range.contains(0.0);
    };
    const Interval rest = factor.enclosure * rangeOf({.angle = p.angle, .wave = p.wave});
    isStrict = isStrict || (!rest.contains(0.0) && allOf(p.atoms, isNonzero));
  }
  return isStrict ? common : 0;
}

bool Algebra::isSettled(const Sum& a) const {
  return allOf(a.terms,
               [&](const Sum::Term& term) { return products_[term.product].unknowns.empty(); });
}

bool Algebra::isDefined(const Sum& a) const {
  return allOf(a.terms, [&](const Sum::Term& term) {
    const Product& p = products_[term.product];
    return allOf(p.atoms, [&](int i) { return atoms_[i].isDefined; }) &&
           (p.angle == nullptr || isDefined(*p.angle));
  });
}

bool Algebra::mayJump(const Sum& a) const {
  return anyOf(a.terms, [&](const Sum::Term& term) { return products_[term.product].mayJump; });
}

int Algebra::depthOf(const Sum& a) const {
  return static_cast<int>(
      highestOf(a.terms, [&](const Sum::Term& term) { return products_[term.product].depth; }));
}

std::vector<int> Algebra::unknownsOf(const Sum& a) const {
  std::vector<int> all;
  for (const Sum::Term& term : a.terms) {
    appendAll(all, products_[term.product].unknowns);
  }
  sortUnique(all);
  return all;
}

std::vector<int> Algebra::unwrappedIn(const Sum& a) const {
  std::vector<int> all;
  for (const Sum::Term& term : a.terms) {
    unite(all, products_[term.product].unwrapped);
  }
  return all;
}

Sum Algebra::unsettledPart(const Sum& a) const {
  Sum part;
  std::copy_if(a.terms.begin(), a.terms.end(), std::back_inserter(part.terms),
               [&](const Sum::Term& term) { return !products_[term.product].unknowns.empty(); });
  return part;
}

std::optional<Sum> Algebra::reduced(const Sum& a, const Sum& zero, bool onlyNonlinear) {
  const auto counts = [&](const Sum::Term& term) {
    const std::vector<int>& unknowns = products_[term.product].unknowns;
    return !unknowns.empty() && !(onlyNonlinear && soleAtom(term.product) == unknowns[0]);
  };
  const auto countOf = [&](const Sum& sum) { return countIf(sum.terms, counts); };
  work += a.size() + zero.size();
  // Unless most of its terms cancel, `zero` brings more than it takes.
  auto mine = a.terms.begin();
  std::vector<std::pair<const Sum::Term*, const Sum::Term*>> shared;
  for (const Sum::Term& term : zero.terms) {
    mine = std::partition_point(mine, a.terms.end(),
                                [&](const Sum::Term& t) { return t.product < term.product; });
    if (mine != a.terms.end() && mine->product == term.product && counts(term) &&
        !term.factor.enclosure.contains(0.0)) {
      shared.emplace_back(&*mine, &term);
    }
  }
  if (2 * std::ssize(shared) <= countOf(zero)) {
    return std::nullopt;
  }
  const int product = shared[0].first->product;
  Sum rest = plusMultiple(a, -shared[0].first->factor / shared[0].second->factor, zero);
  std::erase_if(rest.terms, [&](const Sum::Term& term) { return term.product == product; });
  return countOf(rest) < countOf(a) ? std::optional(rest) : std::nullopt;
}

} // namespace leeway::symbolic
