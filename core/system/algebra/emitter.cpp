#include "core/system/algebra/emitter.hpp"

#include <numbers>

#include "core/lists/lists.hpp"

namespace leeway::symbolic {

NodeId Emitter::operator()(const Sum& sum) {
  // No recursion: a chain of points is as deep as it is long. Atoms come after their arguments.
  std::vector<int> list;
  listNewAtoms(sum, list);
  for (std::size_t i = 0; i < list.size(); ++i) {
    const Atom& atom = algebra_.atom(list[i]);
    listNewAtoms(atom.a, list);
    listNewAtoms(atom.b, list);
  }
  sortUnique(list);
  for (const int index : list) {
    const NodeId node = writeAtom(index);
    atomNodes_[index] = node;
    if (algebra_.atom(index).isNarrowed) {
      narrowed_.emplace_back(node, algebra_.atom(index).range);
    }
  }
  return writeSum(sum);
}

void Emitter::listNewAtoms(const Sum& sum, std::vector<int>& list) {
  for (const Sum::Term& term : sum.terms) {
    const Product& product = algebra_.product(term.product);
    for (const int index : product.atoms) {
      if (atomNodes_.try_emplace(index, noNode).second) {
        list.push_back(index);
      }
    }
    if (product.angle != nullptr && !waveNodes_.contains(product.wave)) {
      listNewAtoms(*product.angle, list);
    }
  }
}

NodeId Emitter::writeVariable(int index) {
  const Atom& atom = algebra_.atom(index);
  const double unit = atom.nature == Atom::Nature::Direction ? radius_ * std::numbers::pi / 180 : 1;
  variables_.push_back(index);
  const Role role = atom.unknowns.empty() ? Role::Input : Role::Var;
  return addVariable(system_, {"", role, atom.declared, unit * atom.drawn, atom.line}).id;
}

NodeId Emitter::writeAtom(int index) {
  const Atom& atom = algebra_.atom(index);
  if (arity(atom.op) == 0) {
    return atom.op == Op::Variable ? writeVariable(index) : system_.graph.constant(atom.range);
  }
  const NodeId a = writeSum(atom.a);
  return system_.graph.make({atom.op, a, arity(atom.op) == 2 ? writeSum(atom.b) : atom.exponent});
}

NodeId Emitter::writeWave(const Product& product) {
  if (!waveNodes_.contains(product.wave)) {
    const NodeId radians = writeSum(scaled(*product.angle, Number::radiansPerDegree()));
    waveNodes_[product.wave] = system_.graph.unary(product.isSine() ? Op::Sin : Op::Cos, radians);
  }
  return waveNodes_.at(product.wave);
}

Expr Emitter::addTerm(Expr sum, Number factor, const std::vector<int>& atoms) {
  Expr term = sum.constant(1);
  for (const int index : atoms) {
    term = term * Expr{sum.graph, atomNodes_.at(index)};
    if (algebra_.atom(index).nature == Atom::Nature::Direction) {
      factor = factor * Number::degreesPerRadian() / radius_;
    }
  }
  const bool isNegative = factor.mid() < 0;
  factor = isNegative ? -factor : factor;
  if (!factor.is(1)) {
    term = Expr{sum.graph, sum.graph->constant(factor.exact(), factor.enclosure)} * term;
  }
  return isNegative ? sum - term : sum + term;
}

// Terms with the same sine or cosine share it, as in (w − r)·cos θ. Sums that begin alike share
// their beginnings, which the graph finds by itself.
NodeId Emitter::writeSum(const Sum& sum) {
  const Expr zero{&system_.graph, system_.graph.constant(0.0)};
  Expr total = zero;
  std::vector<std::pair<const Product*, Expr>> amplitudes;
  for (const auto& [index, factor] : sum.terms) {
    const Product& product = algebra_.product(index);
    if (product.wave < 0) {
      total = addTerm(total, factor, product.atoms);
      continue;
    }
    auto same =
        findIf(amplitudes, [&](const auto& each) { return each.first->wave == product.wave; });
    if (same == amplitudes.end()) {
      same = amplitudes.emplace(same, &product, zero);
    }
    same->second = addTerm(same->second, factor, product.atoms);
  }
  for (const auto& [product, amplitude] : amplitudes) {
    const Expr term = amplitude * Expr{zero.graph, writeWave(*product)};
    const Node node = system_.graph[term.id];
    total = node.op == Op::Neg ? total - Expr{zero.graph, node.a} : total + term;
  }
  return total.id;
}

} // namespace leeway::symbolic
