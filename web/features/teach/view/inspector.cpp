#include "core/answers/formula_text.hpp"
#include "core/drawing/text.hpp"
#include "core/model/sketch/field.hpp"
#include "core/model/text/number.hpp"
#include "web/features/teach/logic/narration.hpp"
#include "web/features/teach/view/chart.hpp"
#include "web/features/teach/view/dock.hpp"

namespace leeway {

namespace {

/// How many entries of a long list are shown at a time.
constexpr int listedAtOnce = 30;

/// Nothing for an empty field. Throws InputError.
std::optional<Interval> typedRange(const std::string& text) {
  if (text.find_first_not_of(' ') == std::string::npos) {
    return std::nullopt;
  }
  const Field field = readField(text, Yields::SignedLength);
  if (!field.range) {
    throw InputError(1, 1, "Write this with numbers only, without names.");
  }
  return field.range->outer();
}

void askAtWidget(Ui& ui, Workspace& workspace, FieldRequest request,
                 std::function<void(const std::string&)> accept) {
  request.x = Ui::lastRect().centre().x;
  request.y = Ui::lastRect().centre().y;
  ui.later([&workspace, request, accept = std::move(accept)] { workspace.ask(request, accept); });
}

/// The part of a list to show: the page that holds `current`, or one chosen with the buttons.
std::pair<int, int> listPage(Ui& ui, const std::string& id, int size, int current) {
  if (size <= listedAtOnce) {
    return {0, size};
  }
  ImGuiStorage& storage = *ImGui::GetStateStorage();
  const ImGuiID pageKey = ImGui::GetID(id.c_str());
  const ImGuiID followedKey = ImGui::GetID((id + "-followed").c_str());
  const int pages = (size + listedAtOnce - 1) / listedAtOnce;
  int page = storage.GetInt(pageKey) % pages;
  if (current >= 0 && storage.GetInt(followedKey, -1) != current) {
    storage.SetInt(followedKey, current);
    page = current / listedAtOnce;
  }
  const int first = page * listedAtOnce;
  const int end = std::min(size, first + listedAtOnce);
  const bool turns = ui.button(id, std::to_string(first + 1) + " to " + std::to_string(end) +
                                       " of " + std::to_string(size) + " →");
  storage.SetInt(pageKey, page + (turns ? 1 : 0));
  return {first, end};
}

void listStart(Ui& ui, Workspace& workspace, Stepper& stepper, const OuterReplay& replay) {
  ui.heading("Starting box");
  const std::vector<Variable>& variables = replay.job().system().variables;
  const std::vector<Box>& start = replay.job().trace().rounds.front().boxes;
  const auto [first, end] = listPage(ui, "start-page", static_cast<int>(variables.size()), -1);
  for (int i = first; i < end; ++i) {
    const std::string name = variables[i].name;
    const Interval side = start.empty() ? Interval::empty() : start.front()[i];
    const std::string label = name + " ∈ " + rangeInPrint(side);
    if (i > first) {
      Ui::flow(ui.buttonWidth(label));
    }
    if (ui.button("start:" + name, label, {stepper.settings.start.contains(name)})) {
      askAtWidget(ui, workspace,
                  {0, 0, side.isBounded() && !side.isEmpty() ? formatRange(side) : "",
                   "Where " + name + " starts", "A range, or nothing to let the stepper choose"},
                  [&stepper, name](const std::string& text) {
                    if (const std::optional<Interval> range = typedRange(text)) {
                      stepper.settings.start[name] = *range;
                    } else {
                      stepper.settings.start.erase(name);
                    }
                  });
    }
  }
}

void listSeparableForm(Ui& ui, const OuterReplay& replay, const OuterMoment& moment) {
  ui.heading("Separable form");
  const SeparableForm& form = *replay.job().form();
  const int size = static_cast<int>(form.rows().size());
  ui.note(plural(size, "row") + " in " + plural(form.unknownCount(), "unknown") +
          ". Each term has only one.");
  const int current = moment.update != nullptr ? moment.step().separableRow : -1;
  const auto [first, end] = listPage(ui, "separable-page", size, current);
  for (int i = first; i < end; ++i) {
    ui.text(typesetFormula(separableRowText(form.rows()[i], replay.names())),
            i == current ? ui.theme.accent : 0);
  }
}

void listLinearSystem(Ui& ui, const OuterReplay& replay, const OuterMoment& moment) {
  // At the start, the round to come.
  const std::vector<TraceRound>& rounds = replay.job().trace().rounds;
  const int round = std::min(std::max(moment.round, 1), static_cast<int>(rounds.size()) - 1);
  if (rounds[round].sweeps.empty()) {
    return;
  }
  ui.heading("Linear system of round " + std::to_string(round));
  const RoundRecord& sweep = moment.sweep != nullptr ? *moment.sweep : rounds[round].sweeps.front();
  const int current = moment.update != nullptr ? moment.update->row : -1;
  const auto [first, end] =
      listPage(ui, "linear-page", static_cast<int>(sweep.steps.size()), current);
  for (int i = first; i < end; ++i) {
    if (sweep.steps[i].isolates >= 0 && (i == first || sweep.steps[i - 1].isolates < 0)) {
      ui.note("Preconditioned:");
    }
    ui.text(typesetFormula(linearRowText(sweep.steps[i].row, replay.names())),
            i == current ? ui.theme.accent : 0);
  }
}

} // namespace

void askForMargin(Ui& ui, Workspace& workspace, Stepper& stepper) {
  const std::optional<double> margin = stepper.settings.margin;
  askAtWidget(ui, workspace,
              {0, 0, margin ? formatNumber(*margin) : "", "Start this far around the drawing",
               "A distance, or nothing to let the stepper choose"},
              [&stepper](const std::string& text) {
                const std::optional<Interval> typed = typedRange(text);
                if (typed && (typed->lo <= 0 || typed->width() > 1e-9 * typed->lo)) {
                  throw InputError(1, 1, "Type one positive number, such as 5.");
                }
                stepper.settings.margin = typed ? std::optional(typed->mid()) : std::nullopt;
                stepper.settings.start.clear();
              });
}

void drawInspector(Ui& ui, Workspace& workspace, Stepper& stepper) {
  const OuterReplay* replay = stepper.outer();
  if (replay == nullptr || replay->job().options().method == TraceMethod::Auto) {
    ui.note("With Outer and any method but Solver, this tab shows the starting box, the separable "
            "form and each round's linear system.");
    return;
  }
  listStart(ui, workspace, stepper, *replay);
  if (replay->job().form() != nullptr) {
    listSeparableForm(ui, *replay, replay->at(stepper.position()));
    listLinearSystem(ui, *replay, replay->at(stepper.position()));
  }
}

} // namespace leeway
