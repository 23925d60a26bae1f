#include "web/features/region/view/region_extension.hpp"

#include <fmt/core.h>

#include "core/lists/lists.hpp"
#include "core/model/camera/scene.hpp"
#include "web/view/canvas/symbols.hpp"

namespace leeway {

RegionExtension::RegionExtension(Workspace& workspace)
    : workspace_(workspace), editor_(workspace.editor) {}

void RegionExtension::followDocument() {
  const bool opened = std::exchange(opening_, editor_.opening()) != editor_.opening();
  revision_ = editor_.revision();
  standsAside_ = hasCamera(editor_.sketch());
  hasVariables_ = !standsAside_ && !variableOutputs(editor_.system()).empty();
  if (opened) {
    detail_ = static_cast<int>(RegionDetail::Fine);
    across_ = 0;
    up_ = 1;
    plot_.reset();
  }
  const bool plotted = plotsVariables_;
  plotsVariables_ = hasVariables_ && (editor_.system().points.empty() || (plotted && !opened));
  if (opened || plotted != plotsVariables_) {
    showsRegion_ = plotsVariables_;
  }
  plotIsFinal_ = false;
}

/// The axes' ranges are settled once for each edit, when its bounds are there.
void RegionExtension::followPlot(bool newSubject) {
  const auto plotted = [this] { return plot_ ? plot_->extent() : Rect(); };
  const Rect before = plotted();
  const bool hasBounds = editor_.solution().stage >= Stage::Refining;
  if (!plotsVariables_) {
    plot_.reset();
  } else if (!plot_ || newSubject || (hasBounds && !plotIsFinal_)) {
    plot_.emplace(editor_, subject_);
    plotIsFinal_ = hasBounds;
  }
  if (plotted() != before) {
    workspace_.fit();
  }
}

/// Whether the canvas magnifies the point's box.
bool RegionExtension::isSmall() const {
  const Solution& solution = editor_.solution();
  if (subject_.point < 0 || solution.status != Status::Solved) {
    return false;
  }
  return solution.stage < Stage::Refining
             ? small_
             : workspace_.picture().freedom[subject_.point] <= Freedom::Bounded;
}

void RegionExtension::sync() {
  if (revision_ != editor_.revision()) {
    followDocument();
  }
  RegionSubject subject = plotsVariables_ ? variableSubject(editor_.system(), across_, up_)
                                          : selectedSubject(editor_, workspace_.plane());
  if (standsAside_) {
    subject = {};
  }
  followPlot(std::exchange(subject_, subject) != subject);
  box_.follow(editor_, subject_.over);
  small_ = showsRegion_ && isSmall();
  region_.follow(editor_, showsRegion_ ? subject_.axes : std::vector<int>(), small_,
                 static_cast<RegionDetail>(detail_));
}

Rect RegionExtension::extent() const {
  if (plot_) {
    return plot_->extent();
  }
  if (region_.job() == nullptr || region_.job()->paving().extent.empty() || small_) {
    return {};
  }
  const std::vector<Interval>& sides = region_.job()->paving().extent;
  return {{sides[0].lo, sides[1].lo}, {sides[0].hi, sides[1].hi}};
}

void RegionExtension::work() {
  if (box_.busy()) {
    box_.work();
  } else {
    region_.work();
  }
}

void RegionExtension::drawBelow(const Canvas& canvas) {
  if (subject_.over.empty() || (canvas.loupe >= 0 && canvas.loupe != subject_.point)) {
    return;
  }
  if (std::exchange(drawnSerial_, region_.serial()) != region_.serial()) {
    layer_.clear();
  }
  if (const PaveJob* job = region_.job()) {
    layer_.update(*job, 0, subject_.axes.size() == 1 ? -1 : 1);
    if (plot_) {
      layer_.draw(canvas.painter, plot_->placement(canvas.viewport));
    } else {
      const Vec2 at =
          Pose{canvas.figure, canvas.picture.nominal, canvas.plane}.point(subject_.point);
      const double scale = canvas.viewport.scale *
                           (canvas.loupe >= 0 ? 1 : canvas.picture.magnificationOf(subject_.point));
      layer_.draw(canvas.painter, {at, canvas.pixelOf(subject_.point, at), {scale, -scale}});
    }
  }
  if (const std::vector<Interval>& box = box_.shown().box; !box.empty()) {
    canvas.painter.box(
        plot_ ? plot_->pixelsOf(canvas.viewport, box)
              : canvas.pixelsOf(subject_.point, sideToDraw(canvas, 0), sideToDraw(canvas, 1)),
        BoxStyle::Inner);
  }
  if (!plot_) {
    drawStretch(canvas);
  }
}

void RegionExtension::drawStretch(const Canvas& canvas) const {
  const auto [across, up] = axesOf(canvas.plane);
  std::vector<Vec2> pixels;
  for (const std::vector<double>& at : box_.stretch().path) {
    pixels.push_back(canvas.pixelOf(subject_.point, {at[across], at[up]}));
  }
  canvas.painter.polyline(pixels, faded(canvas.theme().inner, 0.75), 5 * canvas.scale);
}

/// Where nothing bounds the point, a patch beside it stands for an inner box that would flood the
/// canvas. Any part of an inner box is one.
Interval RegionExtension::sideToDraw(const Canvas& canvas, int axis) const {
  constexpr double patchPixels = 22;
  Interval side = subject_.along(axis, box_.shown().box);
  const Value& value = editor_.solution().values[subject_.axes[axis]];
  const double at = std::clamp(value.nominal, side.lo, side.hi);
  const double reach = patchPixels * canvas.scale / canvas.viewport.scale;
  side.lo = std::isinf(value.bounds.lo) ? std::max(side.lo, at - reach) : side.lo;
  side.hi = std::isinf(value.bounds.hi) ? std::min(side.hi, at + reach) : side.hi;
  return side;
}

void RegionExtension::drawAbove(const Canvas& canvas) {
  if (!plot_) {
    return;
  }
  plot_->drawAxes(canvas);
  if (editor_.solution().status == Status::Solved) {
    std::vector<Interval> bounds;
    for (const int output : subject_.over) {
      bounds.push_back(canvas.picture.bounds[output]);
    }
    if (noneOf(bounds, [](Interval side) { return side.isEmpty(); })) {
      canvas.painter.dashedOutline(plot_->pixelsOf(canvas.viewport, bounds), canvas.theme().outer,
                                   1.4);
    }
    drawMarker(canvas.painter, Marker::Bounded,
               plot_->pixelOf(canvas.viewport, plot_->valuesOf(canvas.picture.nominal)),
               canvas.theme().selection, canvas.scale);
  }
}

void RegionExtension::legend(std::vector<LegendEntry>& entries) const {
  if (plot_) {
    entries.push_back({BoxStyle::Loose, "Outer box"});
  }
  if (!box_.shown().box.empty() || region_.job() != nullptr) {
    entries.push_back({BoxStyle::Inner, "Inner box"});
  } else if (!plot_ && box_.stretch().side >= 0) {
    entries.push_back({BoxStyle::Inner, "Inner stretch"});
  }
  if (region_.job() != nullptr) {
    entries.push_back({BoxStyle::Undecided, "Undecided"});
  }
}

void RegionExtension::showRegion(bool on) {
  showsRegion_ = on;
  if (on && subject_.over.empty()) {
    workspace_.say("Select a point to see its feasible region.");
  }
}

void RegionExtension::buttons(std::vector<ToolButton>& buttons) {
  if (!standsAside_) {
    buttons.push_back({"region",
                       "O 10 10 8 M 6 6 14 6 14 14 6 14 6 6 M 10 6 10 14 M 6 10 14 10",
                       "Feasible region (O)\nEverywhere that the selected point can be",
                       {.active = showsRegion_},
                       [this] { showRegion(!showsRegion_); }});
  }
}

/// The marker of the variables' values can be dragged, as a point can.
bool RegionExtension::pointer(const PointerEvent& event) {
  const Vec2 pixel{event.x, event.y};
  if (event.action == PointerAction::Down) {
    draggingValues_ =
        plot_ && event.button == Button::Left && editor_.solution().status == Status::Solved &&
        length(pixel - plot_->pixelOf(workspace_.viewport, plot_->valuesOf(editor_.drawing()))) <
            14;
    return draggingValues_;
  }
  if (!draggingValues_) {
    return false;
  }
  if (event.action == PointerAction::Move && plot_) {
    const Vec2 values = plot_->valuesAt(workspace_.viewport, pixel);
    std::vector<Pull> pulls;
    for (const int output : subject_.axes) {
      const Node node = editor_.system().graph[editor_.system().outputs[output].node];
      if (node.op == Op::Variable) {
        pulls.push_back({node.a, output == subject_.axes[0] ? values.x : values.y});
      }
    }
    editor_.solve().pull(std::move(pulls));
  } else {
    draggingValues_ = false;
    editor_.keepDrag();
  }
  return true;
}

bool RegionExtension::key(const KeyEvent& event) {
  if (standsAside_ || event.modifiers.command || event.modifiers.alt ||
      (event.key != "o" && event.key != "O")) {
    return false;
  }
  showRegion(!showsRegion_);
  return true;
}

void RegionExtension::shortcuts(std::vector<ShortcutHelp>& lines) const {
  lines.push_back({"O", "Feasible region"});
}

bool RegionExtension::run(const std::string& action, const std::string& argument) {
  if (action == "region") {
    sync();
    showRegion(argument != "off");
  } else if (action == "context-restored") {
    layer_.forgetDeviceObjects();
  }
  return action == "region" || action == "context-restored";
}

std::string RegionExtension::stateJson() const {
  std::string box;
  for (const Interval side : box_.shown().box) {
    box += fmt::format("{}[{},{}]", box.empty() ? "" : ",", side.lo, side.hi);
  }
  const PaveJob* job = region_.job();
  const bool done = !busy() && !editor_.solve().urgent() && (!showsRegion_ || job != nullptr);
  return fmt::format(
      R"({{"done":{},"box":{},"stretch":{},"explained":{},"plot":{},"inner":{},"boundary":{},"waiting":{},"sent":{}}})",
      done, box.empty() ? "null" : "[" + box + "]", box_.stretch().path.size(),
      !box_.shown().reason.empty(), plot_.has_value(),
      job != nullptr ? job->paving().inner.size() : 0,
      job != nullptr ? job->paving().boundary.size() : 0, job != nullptr ? job->waitingCount() : 0,
      layer_.sent());
}

} // namespace leeway
