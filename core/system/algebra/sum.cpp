#include "core/system/algebra/sum.hpp"

#include <algorithm>
#include <cmath>

#include "core/lists/lists.hpp"

namespace leeway::symbolic {

namespace {

/// `operation` works on enclosures and on exact numbers alike.
template <class Operation>
Number combineNumbers(const Number& a, const Number& b, Operation operation) {
  Number result;
  result.enclosure = operation(a.enclosure, b.enclosure);
  if (result.enclosure.isPoint() || !a.isExact() || !b.isExact()) {
    return result;
  }
  return {operation(a.exact(), b.exact()), result.enclosure};
}

} // namespace

Number::Number(Exact value, Interval around) : enclosure(around) {
  if (value.isKnown() && !around.isPoint()) {
    enclosure = intersect(around, value.enclosure());
    fraction = enclosure.isPoint() ? Exact() : value;
  }
}

Number Number::degreesPerRadian() {
  static const Number factor(Exact::ratio(180, 1, -1), Interval::entire());
  return factor;
}

Number Number::radiansPerDegree() {
  static const Number factor(Exact::ratio(1, 180, 1), Interval::entire());
  return factor;
}

bool Number::is(const Number& other) const {
  return enclosure.isPoint() ? enclosure == other.enclosure : fraction.is(other.fraction);
}

Number operator-(Number a) {
  a.enclosure = -a.enclosure;
  a.fraction = a.fraction.isKnown() ? -a.fraction : a.fraction;
  return a;
}

Number operator+(const Number& a, const Number& b) {
  return combineNumbers(a, b, [](auto x, auto y) { return x + y; });
}

Number operator*(const Number& a, const Number& b) {
  if (a.is(1) || b.is(1)) {
    return a.is(1) ? b : a;
  }
  if (a.is(-1) || b.is(-1)) {
    return a.is(-1) ? -b : -a;
  }
  return combineNumbers(a, b, [](auto x, auto y) { return x * y; });
}

Number operator/(const Number& a, const Number& b) {
  return b.is(1) || b.is(-1) ? a * b : combineNumbers(a, b, [](auto x, auto y) { return x / y; });
}

Sum::Sum(const Number& value) {
  if (!value.is(0)) {
    terms.push_back({0, value});
  }
}

Sum Sum::of(std::vector<Term> terms) {
  const auto precedes = [](const Term& a, const Term& b) { return a.product < b.product; };
  if (!std::is_sorted(terms.begin(), terms.end(), precedes)) {
    std::sort(terms.begin(), terms.end(), precedes);
  }
  std::size_t count = 0;
  for (const Term& term : terms) {
    if (count > 0 && terms[count - 1].product == term.product) {
      terms[count - 1].factor = terms[count - 1].factor + term.factor;
    } else {
      terms[count++] = term;
    }
    count -= terms[count - 1].factor.is(0) ? 1 : 0;
  }
  terms.resize(count);
  Sum sum;
  sum.terms = std::move(terms);
  return sum;
}

bool Sum::isExact() const {
  return allOf(terms, [](const Term& t) { return t.factor.isExact(); });
}

bool Sum::is(const Sum& other) const {
  return std::equal(
      terms.begin(), terms.end(), other.terms.begin(), other.terms.end(),
      [](const Term& a, const Term& b) { return a.product == b.product && a.factor.is(b.factor); });
}

Sum operator-(Sum a) { return scaled(std::move(a), -1); }

Sum plusMultiple(const Sum& a, const Number& factor, const Sum& b) {
  Sum sum;
  sum.terms.reserve(a.terms.size() + b.terms.size());
  auto mine = a.terms.begin();
  for (const Sum::Term& other : b.terms) {
    for (; mine != a.terms.end() && mine->product < other.product; ++mine) {
      sum.terms.push_back(*mine);
    }
    Sum::Term term{other.product, other.factor * factor};
    if (mine != a.terms.end() && mine->product == other.product) {
      term.factor = (mine++)->factor + term.factor;
    }
    if (!term.factor.is(0)) {
      sum.terms.push_back(term);
    }
  }
  for (; mine != a.terms.end(); ++mine) {
    sum.terms.push_back(*mine);
  }
  return sum;
}

Sum operator+(const Sum& a, const Sum& b) { return plusMultiple(a, 1, b); }

Sum operator-(const Sum& a, const Sum& b) { return plusMultiple(a, -1, b); }

Sum scaled(Sum a, const Number& factor) {
  for (Sum::Term& term : a.terms) {
    term.factor = term.factor * factor;
  }
  return factor.is(0) ? Sum() : std::move(a);
}

Sum solvedFor(Sum zero, Sum::Term term) {
  std::erase_if(zero.terms, [&](const Sum::Term& t) { return t.product == term.product; });
  for (Sum::Term& other : zero.terms) {
    other.factor = -other.factor / term.factor;
  }
  return zero;
}

Sum substituted(Sum a, int product, const Sum& value) {
  const auto term = findIf(a.terms, [&](const Sum::Term& t) { return t.product == product; });
  if (term == a.terms.end()) {
    return a;
  }
  const Number factor = term->factor;
  a.terms.erase(term);
  return plusMultiple(a, factor, value);
}

int takeQuarterTurns(Sum& degrees) {
  const double quarters = std::floor(degrees.constant().mid() / 90);
  if (quarters == 0 || !(std::abs(quarters) < 1e9)) {
    return 0;
  }
  degrees = degrees + Sum(-90 * quarters);
  return static_cast<int>(quarters - 4 * std::floor(quarters / 4));
}

} // namespace leeway::symbolic
