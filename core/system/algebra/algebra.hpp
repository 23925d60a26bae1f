#pragma once

#include <deque>

#include <tsl/robin_map.h>

#include "core/job/task.hpp"
#include "core/lists/lists.hpp"
#include "core/model/system.hpp"
#include "core/system/algebra/sum.hpp"

namespace leeway::symbolic {

/// What a formula does not look into: a variable, or an operation that is not multiplied out.
struct Atom {
  enum class Nature {
    Input,     ///< stays a variable
    Dimension, ///< the value of a toleranced row: an input, unless the others determine it
    Length,    ///< an unknown
    Direction, ///< an unknown, in degrees, continuous on the branch
  };

  /// Add stands for `a` itself.
  Op op = Op::Variable;
  Sum a;
  Sum b;
  int exponent = 0;

  Nature nature = Nature::Input;
  /// What is stated of a variable.
  Range declared;
  int line = 0;

  Interval range;
  double drawn = 0;
  /// The number of operations on the longest way down to a variable.
  int depth = 0;
  /// Proven all over the branch, though `range` may reach zero.
  bool isPositive = false;
  /// `range` is narrower than the ranges of the arguments imply.
  bool isNarrowed = false;
  bool isDefined = true;
  bool mayJump = false;
  /// Another atom or an angle holds it.
  bool isNested = false;
  /// Those that it depends on, in ascending order. An unknown has itself.
  std::vector<int> unknowns;
  /// The directions among them for which a whole turn makes a difference.
  std::vector<int> unwrapped;
  /// What has taken its place.
  std::optional<Sum> value;
};

/// Atoms, each as often as its power, times at most one sine or cosine.
struct Product {
  std::vector<int> atoms;
  /// In degrees, or null.
  const Sum* angle = nullptr;
  /// Even for the cosine of that angle, odd for its sine, and -1 for neither.
  int wave = -1;
  std::vector<int> unknowns;
  std::vector<int> unwrapped;
  double drawn = 1;
  int depth = 0;
  bool mayJump = false;

  bool has(int atom) const { return isInSorted(atoms, atom); }
  /// Its sine or cosine is the cosine of this.
  Sum phase() const { return *angle + Sum(isSine() ? -90 : 0); }
  bool isSine() const { return wave % 2 == 1; }
};

/// Trigonometric polynomials in a normal form, so that what is equal by the addition theorems
/// cancels exactly. That is how a free length, or a free turn, drops out of what it cannot change.
/// A formula without unknowns is called settled.
class Algebra {
public:
  /// What tells a product, an atom or an angle from all others.
  using Key = std::vector<std::int64_t>;

  Algebra();

  const Atom& atom(int index) const { return atoms_[index]; }
  int atomCount() const { return static_cast<int>(atoms_.size()); }
  const Product& product(int index) const { return products_[index]; }
  /// The atom that a product consists of, or -1.
  int soleAtom(int product) const;

  Sum variable(Atom::Nature nature, const Range& range, double drawn, int line = 0);
  /// An atom of its own unless sums with the number stay exact, so that it cancels with itself.
  Sum constant(const Number& number);
  /// `atoms` are in ascending order.
  Sum termOf(std::vector<int> atoms, int wave = -1, const Number& factor = 1);
  Sum times(const Sum& a, const Sum& b);
  Sum cosine(Sum degrees);
  Sum sine(const Sum& degrees) { return cosine(degrees + Sum(-90)); }
  /// Any operation of a graph, with angles in radians. It is undefined wherever the operation is.
  Sum apply(Op op, const Sum& a, const Sum& b = {}, int exponent = 0);
  /// As a single term.
  Sum wrapped(const Sum& a);
  /// The same, for a formula that is proven to lie in `range` wherever it has a value.
  Sum wrapped(const Sum& a, Interval range);
  /// With its settled terms wrapped, if there are many. Long chains then cost linear time.
  Sum shortened(Sum a);
  /// A term without its sine or cosine.
  Sum amplitudeOf(const Sum::Term& term) {
    return termOf(products_[term.product].atoms, -1, term.factor);
  }
  /// A term without one of its atoms.
  Sum::Term quotientOf(const Sum::Term& term, int atom);
  /// Without the atoms that divide every term and are proven positive.
  Sum withoutPositiveFactor(Sum a);

  void declarePositive(int variable);
  /// A Dimension may be defined only if it is not nested.
  void define(int variable, Sum value);
  /// With everything that has been defined substituted.
  Sum resolved(Sum a);

  double drawn(const Sum& a) const;
  Interval range(const Sum& a) const;
  /// 1 or -1 if that is proven all over the branch, and else 0.
  int sign(const Sum& a) const;
  bool isSettled(const Sum& a) const;
  /// Whether it is proven to have a value for all values of its variables.
  bool isDefined(const Sum& a) const;
  bool mayJump(const Sum& a) const;
  int depthOf(const Sum& a) const;
  std::vector<int> unknownsOf(const Sum& a) const;
  std::vector<int> unwrappedIn(const Sum& a) const;
  /// The terms that have unknowns.
  Sum unsettledPart(const Sum& a) const;

  /// `a` less a multiple of `zero`, if that has fewer terms with unknowns. With `onlyNonlinear`,
  /// an unknown that stands alone does not count.
  std::optional<Sum> reduced(const Sum& a, const Sum& zero, bool onlyNonlinear);

  /// What has been spent since the caller last took it.
  Work work = 0;
  /// Some factor stands for a number that varies within its enclosure. Bounds still hold.
  bool hasAbsorbed = false;

private:
  struct KeyHash {
    std::size_t operator()(const Key& key) const;
  };

  int productOf(std::vector<int> atoms, int wave);
  Sum addAtom(Atom atom);
  Sum opaque(Op op, const Sum& a, const Sum& b, int exponent);
  std::optional<Sum> simplified(Op op, const Sum& a, const Sum& b);
  Sum multiplied(const Sum& a, const Sum& b);
  void markNested(const Sum& a);
  bool isStale(int product) const;
  Sum resolvedAtom(int index);
  Interval rangeOf(const Product& product) const;

  // Deques, so that references outlive additions.
  std::deque<Atom> atoms_;
  std::deque<Product> products_;
  std::deque<Sum> angles_;
  tsl::robin_map<Key, int, KeyHash> atomIndices_;
  tsl::robin_map<Key, int, KeyHash> productIndices_;
  tsl::robin_map<Key, int, KeyHash> angleIndices_;
  std::vector<int> productsOfAtoms_;
  /// Scratch space.
  Key key_;
};

} // namespace leeway::symbolic
