#include "web/editor/solving/freedom.hpp"

#include "core/lists/lists.hpp"
#include "core/model/sketch/inspect.hpp"

namespace leeway {

WidthCause widthCauseOf(const Solution& solution, std::span<const int> outputs) {
  WidthCause cause;
  if (solution.status != Status::Solved || solution.stage != Stage::Done) {
    return cause;
  }
  bool unproven = false;
  bool unbounded = false;
  for (const int output : outputs) {
    if (output < 0) {
      continue;
    }
    const Value& value = solution.values[output];
    unproven = unproven || value.isUnproven;
    unbounded = unbounded || (value.isUnproven && !value.bounds.isBounded());
    for (const int motion : value.motions) {
      appendIfNew(cause.motions, motion);
    }
  }
  if (unproven) {
    cause.text = unbounded ? "No bounds were proven" : "No narrower bounds were proven";
    cause.text += cause.motions.empty()
                      ? ", though it was not found to be free. Its true range may be smaller."
                      : ", so its true range may be smaller. ";
  }
  if (!cause.motions.empty()) {
    cause.text += "It is free: it can move while every dimension stays as it is. To hold it, add:";
  }
  return cause;
}

WidthCause widthCauseOfSelection(const Editor& editor) {
  const std::vector<Output>& outputs = editor.system().outputs;
  for (int i = 0; i < static_cast<int>(outputs.size()); ++i) {
    if (outputs[i].kind == OutputKind::Measure && outputs[i].line == editor.selection().only()) {
      return widthCauseOf(editor.solution(), {&i, 1});
    }
  }
  const int point = editor.selectedPoint();
  return point < 0 ? WidthCause{}
                   : widthCauseOf(editor.solution(), editor.figure().points[point].outputs);
}

Offer offerToStop(const FreeMotion& motion) {
  const Sketch read = readSketch(motion.hold + " = 0");
  if (const std::optional<Application> quantity = applicationOf(read.statement(1))) {
    return {std::string(quantity->form->name), quantity->form->yields, {motion.hold}};
  }
  if (motion.hold.ends_with(".r") || motion.hold.ends_with(".d")) {
    return {motion.hold.back() == 'r' ? "radius" : "diameter", Yields::Length, {motion.hold}};
  }
  // Like a coordinate, a variable says nothing of the sketch's size.
  return {"x", Yields::SignedLength, {motion.hold}};
}

Configuration ratesOf(const FreeMotion& motion, const System& system) {
  Configuration rates(system.outputs.size());
  for (const auto& [output, rate] : motion.rates) {
    rates[output] = rate;
  }
  return rates;
}

} // namespace leeway
