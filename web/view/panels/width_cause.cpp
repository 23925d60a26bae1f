#include "core/model/text/number.hpp"
#include "web/editor/solving/freedom.hpp"
#include "web/view/panels/panel_sections.hpp"

namespace leeway {

void drawWidthCause(Chrome& chrome, const std::string& name, std::span<const int> outputs) {
  Ui& ui = chrome.ui;
  const Solution& solution = chrome.editor.solution();
  const WidthCause cause = widthCauseOf(solution, outputs);
  if (cause.text.empty()) {
    return;
  }
  ui.note(cause.text);
  ui.name((cause.motions.empty() ? "unproven:" : "free:") + name, Ui::lastRect());
  const double widest = Ui::room() - ui.buttonWidth("");
  for (const int index : cause.motions) {
    const FreeMotion& motion = solution.motions[index];
    const std::string label = Ui::fitted(ui.fonts.body, motion.hold, widest);
    if (index != cause.motions[0]) {
      Ui::flow(ui.buttonWidth(label));
    }
    if (ui.button("hold:" + name + ":" + motion.hold, label)) {
      ui.later([&chrome, offer = offerToStop(motion)] {
        chrome.controller.choose(Tool::Select);
        chrome.controller.carryOut("dimension", offer);
      });
    }
    if (ImGui::IsItemHovered()) {
      chrome.hoveredMotion = index;
    }
    ui.tooltip(motion.hold + " = " + formatNumber(motion.value, 5) +
               "\nThis dimension stops the motion that the arrows show.");
  }
}

} // namespace leeway
