#include "core/analysis/nominal.hpp"

#include "core/analysis/search/part.hpp"
#include "core/analysis/search/settle.hpp"

namespace leeway {

Task<Nominal> findNominal(const System& system, NominalOptions options) {
  Nominal nominal{true, drawnValues(system)};
  std::vector<Part> parts = splitIntoParts(system, sizeOf(system));
  for (Part& part : parts) {
    std::vector<double> point = drawnValues(part.system);
    Instances instances(std::move(part.system), part.size);
    const NominalOptions partOptions = optionsFor(part, options);
    const bool found = co_await settle(instances, part.size, partOptions, point);
    if (!found) {
      co_return Nominal{false, drawnValues(system)};
    }
    copyToWhole(part, point, nominal.variables);
  }
  co_return nominal;
}

std::vector<double> outputsAt(const System& system, const std::vector<double>& variables) {
  const Tape tape(system.graph, outputNodes(system));
  std::vector<double> slots(tape.size());
  tape.evaluate(variables, slots);
  std::vector<double> values(system.outputs.size());
  for (int i = 0; i < std::ssize(values); ++i) {
    values[i] = slots[tape.root(i)];
  }
  return values;
}

} // namespace leeway
