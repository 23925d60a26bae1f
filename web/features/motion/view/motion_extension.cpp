#include "web/features/motion/view/motion_extension.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include <fmt/core.h>

#include "core/drawing/motion/words.hpp"
#include "core/drawing/text.hpp"
#include "core/exchange/sweep_export.hpp"
#include "core/lists/lists.hpp"
#include "web/editor/document/ranges.hpp"
#include "web/editor/wording.hpp"
#include "web/features/motion/logic/drive_edits.hpp"
#include "web/features/motion/view/motion_views.hpp"
#include "web/view/widgets/player_row.hpp"

namespace leeway {

namespace {

class MotionExtension : public Extension {
public:
  MotionExtension(Workspace& workspace, std::shared_ptr<Driving> driving)
      : workspace_(workspace), editor_(workspace.editor), driving_(std::move(driving)) {}

  std::string name() const override { return "motion"; }
  std::string stateJson() const override;

  void sync() override { driving_->sync(); }
  bool busy() const override { return driving_->busy(); }
  void work() override { driving_->work(); }
  bool animating() const override { return driving_->player().playing(); }
  void update(double seconds, Overrides& overrides) override;

  Rect shareCanvas(const Rect& area) override;
  Rect extent() const override {
    return isOn() ? extentOfMotion(editor_.figure(), found(), workspace_.plane()) : Rect{};
  }
  void drawBelow(const Canvas& canvas) override {
    if (const int point = isOn() ? tracedPoint() : -1; point >= 0) {
      drawPath(canvas, found(), point);
    }
  }
  void overlay(Ui& ui) override;
  void section(Ui& ui) override;

  bool key(const KeyEvent& event) override {
    const bool ours = isOn() && !event.modifiers.command && !event.modifiers.alt &&
                      (event.key == "y" || event.key == "Y");
    if (ours) {
      driving_->togglePlay();
    }
    return ours;
  }

private:
  /// A drag or an edit may have replaced the model since the last `sync`.
  bool isOn() const {
    return driving_->job() != nullptr && system().outputs.size() == editor_.system().outputs.size();
  }
  const motion::Motion& found() const { return driving_->job()->motion(); }
  const System& system() const { return driving_->job()->system(); }

  int tracedPoint() const;
  std::vector<int> choices() const;
  int plotted() const;
  void drawChoices(Ui& ui);
  void drawReading(const Ui& ui, int output) const;
  void drawVerdicts(Ui& ui);
  void moveTo(Ui& ui, double value);

  Workspace& workspace_;
  Editor& editor_;
  std::shared_ptr<Driving> driving_;
  Rect dock_;
  double scale_ = 1;
  bool deviationOnly_ = false;
  std::string plottedName_;
  motion::Plot plot_;
  /// The job's progress, the output and the switch that `plot_` was made for.
  std::tuple<int, int, bool> plottedFor_{-1, -1, false};
  /// The slider or the plot was in the user's hand in the last frame.
  bool held_ = false;
  /// The document and the drive whose whole motion has been brought into view.
  std::pair<int, std::string> fittedFor_;
};

/// The selected point, or else the last that moves.
int MotionExtension::tracedPoint() const {
  if (editor_.selectedPoint() >= 0) {
    return editor_.selectedPoint();
  }
  const std::vector<Point>& points = system().points;
  for (int point = static_cast<int>(points.size()) - 1; point >= 0; --point) {
    const auto moves = [&](int output) { return found().moves(output); };
    if (anyOf(points[point].outputs, moves)) {
      return point;
    }
  }
  return -1;
}

/// The measures, and the traced point's coordinates if it is selected or there are no measures.
std::vector<int> MotionExtension::choices() const {
  std::vector<int> outputs;
  for (const motion::Course& course : found().courses) {
    outputs.push_back(course.output);
  }
  if (const int point = outputs.empty() ? tracedPoint() : editor_.selectedPoint(); point >= 0) {
    appendAll(outputs, system().points[point].outputs);
  }
  return outputs.empty() ? plottedOutputs(system(), found()) : outputs;
}

int MotionExtension::plotted() const {
  const std::vector<int> outputs = choices();
  const auto named =
      findIf(outputs, [&](int output) { return system().outputs[output].name == plottedName_; });
  return named != outputs.end() ? *named : (outputs.empty() ? -1 : outputs[0]);
}

void MotionExtension::update(double seconds, Overrides& overrides) {
  if (!isOn()) {
    return;
  }
  driving_->advance(seconds);
  if (const std::optional<SweepJob::Instant>& instant = driving_->instant()) {
    overrides.positions = instant->outputs;
    overrides.bounds = instant->bounds;
  }
  const std::pair subject{editor_.opening(), driveName(system(), found())};
  if (driving_->job()->progress() >= 0.5 && std::exchange(fittedFor_, subject) != subject) {
    workspace_.fit();
  }
}

Rect MotionExtension::shareCanvas(const Rect& area) {
  if (!isOn()) {
    return area;
  }
  const double height = std::round(std::min(std::max(0.38 * area.height(), 200 * scale_),
                                            std::min(320 * scale_, area.height() / 2)));
  dock_ = {{area.min.x, area.max.y - height}, area.max};
  return {area.min, {area.max.x, dock_.min.y}};
}

void MotionExtension::drawChoices(Ui& ui) {
  std::vector<std::string> drives;
  for (const Drive& drive : system().drives) {
    drives.push_back(system().variables[drive.variable].name);
  }
  if (int drive = found().drive; drives.size() > 1) {
    if (ui.choice("motion:drive", drives, drive)) {
      ui.later([this, name = drives[drive]] { driving_->choose(name); });
    }
    ImGui::SameLine(0, static_cast<float>(ui.px(20)));
  }
  const std::vector<int> outputs = choices();
  const std::vector<std::string> names = outputNames(system(), outputs);
  if (int chosen =
          static_cast<int>(std::find(outputs.begin(), outputs.end(), plotted()) - outputs.begin());
      ui.choice("motion:show", names, chosen)) {
    plottedName_ = names[chosen];
  }
  Ui::flow(ui.buttonWidth("Deviation alone"));
  if (ui.button("motion:deviation", "Deviation alone", {.active = deviationOnly_})) {
    deviationOnly_ = !deviationOnly_;
  }
  ui.tooltip(
      "Deviation alone\nHow far any part can be from the nominal one, at each value of the drive");
}

/// One line: the bounds at the present position, and then what holds for the whole motion.
void MotionExtension::drawReading(const Ui& ui, int output) const {
  const std::optional<SweepJob::Instant>& instant = driving_->instant();
  const Interval bounds =
      instant ? instant->bounds[output] : editor_.solution().values[output].bounds;
  std::string text = system().outputs[output].name + " " + boundsText(bounds) + " here";
  Colour colour = ui.theme.muted;
  const motion::Piece* piece = found().pieceAt(driving_->player().value());
  if (piece != nullptr && piece->passage != motion::Passage::Free) {
    text += "; " + std::string(phraseOf(piece->passage));
    colour = colourOf(piece->passage, ui.theme);
  } else if (driving_->busy()) {
    text += "; refining…";
  } else {
    for (const motion::Course& course : found().courses) {
      text += course.output == output ? "; " + describe(system(), found(), course) : "";
    }
  }
  const Rect row = Ui::reserve(Ui::room(), heightOf(ui.fonts.small));
  ui.painter().text(ui.fonts.small, row.min, Ui::fitted(ui.fonts.small, text, row.width()), colour);
}

void MotionExtension::overlay(Ui& ui) {
  scale_ = ui.scale;
  if (!isOn()) {
    return;
  }
  const Rect card = dock_.grown(-ui.px(6));
  ui.beginCard("motion", card.min, {0, 0}, card.width());
  const PlayerRow row{"motion:play", "motion:slider", driveName(system(), found()), "Y"};
  PlayerRow::Input input = row.draw(ui, driving_->player());
  const int output = plotted();
  if (found().status != Status::Solved && !driving_->busy()) {
    ui.note("Nothing moves until the sketch is solved.");
  } else if (output >= 0) {
    drawChoices(ui);
    if (const std::tuple key{driving_->progressMark(), output, deviationOnly_};
        std::exchange(plottedFor_, key) != key) {
      plot_ = plotOf(system(), found(), output, deviationOnly_);
    }
    const ImGuiStyle& style = ImGui::GetStyle();
    const double room =
        std::floor(card.max.y - ImGui::GetCursorScreenPos().y - style.WindowPadding.y -
                   style.ItemSpacing.y - heightOf(ui.fonts.small) - ui.px(4));
    if (room > ui.px(40)) {
      const std::optional<double> clicked =
          drawMotionPlot(ui, {Ui::room(), room}, found(), plot_, driving_->player().value());
      input.sought = clicked ? clicked : input.sought;
      input.held = input.held || clicked;
    }
    drawReading(ui, output);
  }
  Ui::endCard();
  if (input.sought && *input.sought != driving_->player().value()) {
    ui.later([this, value = *input.sought] { driving_->seek(value); });
  }
  if (input.toggled) {
    ui.later([this] { driving_->togglePlay(); });
  } else if (std::exchange(held_, input.held) && !input.held) {
    ui.later([this] { driving_->letGo(); });
  }
}

void MotionExtension::moveTo(Ui& ui, double value) {
  ui.later([this, value] {
    driving_->seek(value);
    driving_->letGo();
  });
}

void MotionExtension::drawVerdicts(Ui& ui) {
  const std::vector<motion::Stretch> stretches = found().stretches();
  if (stretches.empty()) {
    ui.note("Proven: every part within tolerance passes, on one branch.");
  }
  for (const motion::Stretch& stretch : stretches) {
    ui.text(describe(system(), found(), stretch), colourOf(stretch.passage, ui.theme));
  }
  for (const motion::Course& course : found().courses) {
    const std::string& name = system().outputs[course.output].name;
    ui.value(name, boundsText(course.bounds));
    if (course.spec) {
      const std::array colours{ui.theme.inner, ui.theme.conflict, ui.theme.undecided};
      ui.text(describe(system(), found(), course), colours[static_cast<int>(*course.spec)]);
      if (std::isfinite(course.worst.at) &&
          ui.button("motion:worst:" + name, "Go to the worst position")) {
        moveTo(ui, course.worst.at);
      }
    }
  }
  for (const std::string format : {"svg", "csv"}) {
    if (ui.button("motion:" + format, format == "svg" ? "Plot as SVG" : "Plot as CSV")) {
      editor_.host().command("plot-" + format,
                             format == "svg"
                                 ? exportSweepSvg(system(), found(), choices(), deviationOnly_)
                                 : exportSweepCsv(system(), found(), choices()));
    }
    if (format == "svg") {
      Ui::flow(ui.buttonWidth("Plot as CSV"));
    }
  }
}

void MotionExtension::section(Ui& ui) {
  const int selected = editor_.selection().only();
  const int line = selected != 0 ? toleranceLine(editor_.sketch(), selected) : 0;
  if (canDrive(editor_.sketch(), line)) {
    if (ui.button("motion:make", "Drive this dimension")) {
      ui.later([this, line] {
        std::string name;
        editor_.edit([&](Sketch& sketch) { name = makeDrive(sketch, line); });
        driving_->sync();
        driving_->choose(name);
      });
    }
    ui.tooltip("Drive this dimension\nIt gets a slider, and the whole motion is proven");
  }
  if (isOn() && found().status == Status::Solved) {
    ui.heading("Over all of " + driveName(system(), found()));
    if (driving_->busy()) {
      ui.note(fmt::format("Sweeping… {:.0f}%", 100 * driving_->job()->progress()));
    } else {
      drawVerdicts(ui);
    }
  }
}

std::string MotionExtension::stateJson() const {
  if (!isOn()) {
    return "null";
  }
  std::string passages;
  for (const motion::Stretch& stretch : found().stretches()) {
    passages += fmt::format(R"({}"{}")", passages.empty() ? "" : ",", nameOf(stretch.passage));
  }
  return fmt::format(
      R"({{"value":{},"playing":{},"traced":{},"plotted":[{},{}],"stretches":[{}]}})",
      driving_->player().value(), driving_->player().playing(), tracedPoint(), plot_.values.lo,
      plot_.values.hi, passages);
}

} // namespace

std::unique_ptr<Extension> makeMotionExtension(Workspace& workspace,
                                               std::shared_ptr<Driving> driving) {
  return std::make_unique<MotionExtension>(workspace, std::move(driving));
}

} // namespace leeway
