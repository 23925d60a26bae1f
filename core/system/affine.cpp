#include "core/system/affine.hpp"

#include "core/lists/lists.hpp"
#include "core/system/algebra/linear_equations.hpp"
#include "core/system/algebra/normal_form.hpp"

namespace leeway {

namespace {

using symbolic::NormalForm;
using symbolic::Number;

/// Each absolute value in a row doubles its alternatives.
constexpr std::size_t mostAbsoluteValues = 2;

class Normaliser {
public:
  explicit Normaliser(const System& system)
      : graph_(result_.system.graph), form_(graph_, static_cast<int>(system.variables.size())) {
    for (const Variable& variable : system.variables) {
      result_.system.variables.push_back(
          {.role = variable.isUnknown() ? variable.role : Role::Var, .drawn = variable.drawn});
    }
  }

  NormalForm& form() { return form_; }

  void require(const Affine& value, const Range& range) {
    if (!range.lower && !range.upper) {
      defined_.push_back(form_.multipleOf(value).node);
      return;
    }
    result_.system.rows.push_back({.node = form_.written(value), .range = range});
    if (range.exact) {
      addAlternatives(value - Number(range.exactEnd(1), range.outer()));
    }
  }

  AffineSystem finish() {
    result_.forms = form_.takeForms();
    result_.divisors = form_.divisors();
    // What has been cancelled must still not be zero.
    sortUnique(result_.divisors);
    for (const NodeId divisor : result_.divisors) {
      defined_.push_back(graph_.binary(Op::Div, graph_.constant(1), divisor));
    }
    sortUnique(defined_);
    for (const NodeId node : defined_) {
      if (!graph_.isTotal(node)) {
        result_.system.rows.push_back({.node = node});
      }
    }
    return std::move(result_);
  }

private:
  /// Lists nodes of which one is zero wherever `node` is.
  void listFactors(NodeId node, std::vector<NodeId>& factors) const {
    const Node& step = graph_[node];
    switch (step.op) {
    case Op::Mul:
      listFactors(step.a, factors);
      listFactors(step.b, factors);
      break;
    case Op::Div:
    case Op::Atan2:
    case Op::Neg:
    case Op::Abs:
    case Op::Sqr:
      listFactors(step.a, factors);
      break;
    default:
      if (const auto value = graph_.constantValue(node); !value || value->contains(0.0)) {
        factors.push_back(node);
      }
    }
  }

  /// The sum with each absolute value opened either way. Only itself if it has too many.
  std::vector<Affine> signCases(const Affine& sum) const {
    std::vector<Affine> cases{sum};
    for (const Affine::Term& term : sum.terms) {
      if (term.product > 0 && graph_[NormalForm::nodeOf(term)].op == Op::Abs) {
        if (cases.size() >> mostAbsoluteValues > 0) {
          return {sum};
        }
        const Affine inside = form_.sumOf(graph_[NormalForm::nodeOf(term)].a);
        const std::size_t count = cases.size();
        for (std::size_t i = 0; i < count; ++i) {
          cases.push_back(substituted(cases[i], term.product, -inside));
          cases[i] = substituted(cases[i], term.product, inside);
        }
      }
    }
    return cases;
  }

  void addAlternatives(const Affine& zero) {
    std::vector<NodeId> nodes;
    for (const Affine& each : signCases(zero)) {
      listFactors(form_.written(each), nodes);
    }
    sortUnique(nodes);
    const auto isSolvable = [&](NodeId node) {
      const auto form = form_.forms().find(node);
      return form != form_.forms().end() &&
             !form->second.terms.back().factor.enclosure.contains(0.0);
    };
    if (allOf(nodes, isSolvable)) {
      result_.alternatives.push_back(std::move(nodes));
    }
  }

  AffineSystem result_;
  Graph& graph_;
  NormalForm form_;
  /// Nodes that need only have a value.
  std::vector<NodeId> defined_;
};

} // namespace

VariableChange solvingFor(int variableCount, std::span<const Affine> zeros) {
  symbolic::LinearEquations equations;
  for (const Affine& zero : zeros) {
    equations.assumeZero(zero);
  }
  return mapped(allIndices(variableCount),
                [&](int j) { return equations.reduced(NormalForm::ofNode(j)); });
}

// Each form gets a name after the variables, which then takes the place of the one that it defines.
VariableChange withBasis(int variableCount, std::span<const Affine> forms) {
  symbolic::LinearEquations equations(variableCount);
  std::vector<int> places = allIndices(variableCount + 1);
  for (const Affine& form : forms) {
    places.push_back(
        equations.assumeZero(form - Affine::ofProduct(static_cast<int>(places.size()))));
  }
  VariableChange change;
  for (int j = 0; j < variableCount; ++j) {
    std::vector<Affine::Term> terms = equations.reduced(NormalForm::ofNode(j)).terms;
    for (Affine::Term& term : terms) {
      term.product = places[term.product];
    }
    change.push_back(Affine::of(std::move(terms)));
  }
  return change;
}

AffineSystem inNormalForm(const System& system, const VariableChange& change) {
  Normaliser normaliser(system);
  std::vector<Affine> images(system.graph.size());
  for (const NodeId id : system.graph.reachable(rowNodes(system))) {
    const Node& step = system.graph[id];
    if (step.op == Op::Variable) {
      images[id] = change[step.a];
    } else if (const std::optional<Interval> value = system.graph.constantValue(id)) {
      images[id] = Number(system.graph.exactValue(id), *value);
    } else {
      images[id] = normaliser.form().apply(step, images[step.a], images[secondOf(step)]);
    }
  }
  for (std::size_t j = 0; j < change.size(); ++j) {
    normaliser.require(change[j], system.variables[j].range);
  }
  for (const Row& row : system.rows) {
    normaliser.require(images[row.node], row.range);
  }
  return normaliser.finish();
}

} // namespace leeway
