#include "core/drawing/text.hpp"
#include "core/lists/lists.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/text/number.hpp"
#include "web/editor/wording.hpp"
#include "web/view/panels/panel_sections.hpp"

namespace leeway {
namespace {

/// Its points stay in small boxes, as in a position zone, though they may be free within them.
bool isHeld(const Output& measure, const Picture& picture) {
  const std::vector<int>& points = measure.shape.points;
  return !points.empty() &&
         allOf(points, [&](int point) { return picture.freedom[point] <= Freedom::Bounded; });
}

const MeasureReport* reportOn(const Solution& solution, int output) {
  for (const MeasureReport& report : solution.measures) {
    if (report.output == output) {
      return &report;
    }
  }
  return nullptr;
}

/// The proven range on a line, between the spec's limits, with what was reached within it.
void drawRangeBar(Ui& ui, const Output& output, const Value& value) {
  const Interval spec = output.spec ? output.spec->outer() : Interval::empty();
  Interval span = value.bounds;
  for (const double limit : {spec.lo, spec.hi}) {
    span = std::isfinite(limit) ? hull(span, Interval(limit)) : span;
  }
  if (!span.isBounded() || span.width() <= 0) {
    return;
  }
  const Rect area = Ui::reserve(Ui::room(), ui.px(output.spec ? 36 : 16));
  ui.name("bar:" + output.name, area);
  const double middle = area.min.y + ui.px(9);
  const auto x = [&](double at) {
    const double part = 0.5 + 0.84 * (at - span.mid()) / span.width();
    return area.min.x + area.width() * std::clamp(part, 0.0, 1.0);
  };
  const auto band = [&](Interval range, double half) {
    return range.isEmpty()
               ? Rect{}
               : Rect{{x(range.lo), middle - ui.px(half)}, {x(range.hi), middle + ui.px(half)}};
  };
  const Painter painter = ui.painter();
  painter.line({area.min.x, middle}, {area.max.x, middle}, ui.theme.border);
  painter.fill(band(spec, 9), faded(ui.theme.muted, 0.14));
  painter.box(band(value.bounds, 5), BoxStyle::Outer);
  painter.fill(band(value.reached, 1.5), ui.theme.outer);
  for (const double limit : {spec.lo, spec.hi}) {
    if (!std::isfinite(limit)) {
      continue;
    }
    const Interval beyond =
        limit == spec.lo ? Interval(-infinity, limit) : Interval(limit, infinity);
    if (const Interval outside = intersect(value.reached, beyond);
        !outside.isEmpty() && !outside.isPoint()) {
      painter.box(band(outside, 5), BoxStyle::Conflict);
    }
    painter.fill(band(Interval(limit), 9).grown(0.5), ui.theme.text);
    painter.text(ui.fonts.small, {x(limit), area.max.y}, formatNumber(limit, 6), ui.theme.muted,
                 {0.5, 1});
  }
  painter.disc({x(value.nominal), middle}, ui.px(3), ui.theme.text);
}

void drawVerdict(const Ui& ui, const Line& line, const MeasureReport& report) {
  const std::string spec = "Spec " + typeset(rangeText(line));
  if (report.spec == Verdict::Proven) {
    ui.text(spec + " is proven to hold", ui.theme.inner);
  } else if (report.spec == Verdict::Violated) {
    const bool shown = report.output < static_cast<int>(report.violation.size());
    ui.text(spec + " is violated" +
                (shown ? ": it reaches " + formatNumber(report.violation[report.output], 5) : ""),
            ui.theme.conflict);
  } else if (report.touchesLimit) {
    ui.text(spec + " is undecided: it touches a limit to within rounding", ui.theme.undecided);
  } else if (report.spec) {
    ui.text(spec + " is undecided", ui.theme.undecided);
  }
}

void drawContributors(Chrome& chrome, const MeasureReport& report) {
  Ui& ui = chrome.ui;
  constexpr std::size_t mostContributors = 8;
  if (!report.contributors.empty()) {
    ui.note("Shares of the worst case");
  }
  for (std::size_t i = 0; i < std::min(report.contributors.size(), mostContributors); ++i) {
    const Contributor& contributor = report.contributors[i];
    if (ui.region("contributor:" + std::to_string(i), {Ui::room(), ui.px(21)})) {
      ui.later(
          [&chrome, line = contributor.line] { chrome.controller.selectFromList(line, false); });
    }
    if (ImGui::IsItemHovered()) {
      chrome.hoveredInPanel = contributor.line;
    }
    const std::string text = typeset(chrome.editor.sketch().line(contributor.line).code());
    ui.tooltip(text + "\nThe measure changes by " + formatNumber(contributor.sensitivity, 3) +
               " for each unit of it.");
    const Rect row = Ui::lastRect();
    const Painter painter = ui.painter();
    const Rect track{{row.min.x, row.max.y - ui.px(4)}, row.max};
    painter.fill(track, ui.theme.control, ui.px(2));
    painter.fill({track.min, {track.min.x + track.width() * contributor.share, track.max.y}},
                 ui.theme.measure, ui.px(2));
    painter.text(ui.fonts.small, row.min,
                 Ui::fitted(ui.fonts.small, contributor.name.empty() ? text : contributor.name,
                            row.width() - ui.px(40)),
                 ui.theme.text);
    painter.text(ui.fonts.small, {row.max.x, row.min.y},
                 formatFixed(100 * contributor.share, 0) + "%", ui.theme.muted, {1, 0});
  }
}

void drawMeasureDetails(Chrome& chrome, const Value& value, const MeasureReport& report) {
  const Ui& ui = chrome.ui;
  // With other digits than the bounds, what was reached could seem to lie outside them.
  const auto beside = [&](Interval range) {
    if (!range.isBounded() || !value.bounds.isBounded() || range.isEmpty()) {
      return formatEstimate(range, 3);
    }
    const int places = placesShown(value.bounds);
    return "[" + formatFixed(range.lo, places) + ", " + formatFixed(range.hi, places) + "]";
  };
  ui.value("Reached", beside(value.reached));
  if (report.linearEstimate) {
    ui.value("Linear estimate", beside(*report.linearEstimate), ui.theme.muted);
  }
  if (report.rootSumSquare) {
    ui.value("RSS estimate", beside(*report.rootSumSquare), ui.theme.muted);
  }
  if (!report.whyNoEstimate.empty()) {
    ui.note("No estimates or contributors. " + report.whyNoEstimate);
  }
  drawContributors(chrome, report);
}

void drawMeasure(Chrome& chrome, int index, bool alone) {
  Ui& ui = chrome.ui;
  const Editor& editor = chrome.editor;
  const Output& output = editor.system().outputs[index];
  const Value& value = editor.solution().values[index];
  const bool solved = editor.solution().status == Status::Solved;
  const bool selected = editor.selection().only() == output.line;
  const Line& line = editor.sketch().line(output.line);
  if (const Rect row = statementRow(chrome, "row", output.line, ui.px(26)); !row.isEmpty()) {
    ui.tooltip(typeset(line.code()) +
               "\nIts proven range. Click to see its extremes on the drawing.");
    const std::string bounds = solved ? boundsText(value.bounds) : "";
    const Painter painter = ui.painter();
    const double room = row.width() - widthOf(ui.fonts.bold, bounds) - ui.px(16);
    painter.text(ui.fonts.bold, {row.min.x + ui.px(4), row.centre().y},
                 Ui::fitted(ui.fonts.bold, output.name, room), ui.theme.measure, {0, 0.5});
    painter.text(ui.fonts.bold, {row.max.x - ui.px(4), row.centre().y}, bounds, ui.theme.text,
                 {1, 0.5});
  }
  const MeasureReport* report = reportOn(editor.solution(), index);
  if (solved) {
    drawRangeBar(ui, output, value);
    if (selected || value.isUnproven || !isHeld(output, chrome.workspace.picture())) {
      drawWidthCause(chrome, output.name, {&index, 1});
    }
  }
  if (solved && report != nullptr) {
    drawVerdict(ui, line, *report);
    if (selected || alone) {
      drawMeasureDetails(chrome, value, *report);
    }
  }
  if (selected) {
    drawStatementTools(chrome, output.line);
  }
}

} // namespace

void drawMeasureSection(Chrome& chrome) {
  const std::vector<Output>& outputs = chrome.editor.system().outputs;
  std::vector<int> measures;
  for (int i = 0; i < static_cast<int>(outputs.size()); ++i) {
    if (outputs[i].kind == OutputKind::Measure) {
      measures.push_back(i);
    }
  }
  if (!measures.empty()) {
    chrome.ui.heading("Measures");
  }
  for (const int index : measures) {
    drawMeasure(chrome, index, measures.size() == 1);
  }
}

} // namespace leeway
