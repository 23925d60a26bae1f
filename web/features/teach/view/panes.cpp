#include "web/features/teach/view/panes.hpp"

#include "core/answers/formula_text.hpp"
#include "core/lists/lists.hpp"
#include "core/model/text/number.hpp"
#include "web/editor/wrapping.hpp"
#include "web/features/teach/view/chart.hpp"

namespace leeway {

namespace {

/// Draws a pane's heading, and returns what is left below it.
Rect belowHeading(const Ui& ui, const Painter& painter, Rect area, std::string_view heading) {
  const double line = heightOf(ui.fonts.bold);
  drawWrapped(painter, ui.fonts.bold, {area.min, {area.max.x, area.min.y + line}}, heading,
              ui.theme.text);
  area.min.y += line + ui.px(3);
  return area;
}

const ImFont* fontFor(const Ui& ui, const Rect& area) {
  return area.width() >= ui.px(380) ? ui.fonts.body : ui.fonts.small;
}

double labelWidth(const Ui& ui, const ImFont* font) {
  return widthOf(font, "Computed") + ui.px(10);
}

Rect chartFrame(const Ui& ui, const Rect& area) {
  return {area.min + Vec2{ui.px(48), ui.px(3)},
          area.max - Vec2{ui.px(8), heightOf(ui.fonts.small) + 2}};
}

/// A term and its enclosure as points to plot, each less `tilt` times x.
struct TermPicture {
  std::vector<Vec2> curve;
  std::vector<std::array<Vec2, 4>> bands;
  Interval across = Interval::empty();
  Interval up = Interval::empty();
  double thickness = 0;

  TermPicture(const EnclosedTerm& enclosed, double tilt) {
    for (const Chord& chord : enclosed.chords) {
      if (chord.offset.isEmpty() || !chord.over.isBounded() || !chord.offset.isBounded()) {
        continue;
      }
      const auto corner = [&](double x, double offset) {
        const Vec2 point{x, (chord.slope - tilt) * x + offset};
        across = hull(across, Interval(x));
        up = hull(up, Interval(point.y));
        return point;
      };
      const auto [from, to] = chord.over;
      bands.push_back({corner(from, chord.offset.hi), corner(to, chord.offset.hi),
                       corner(to, chord.offset.lo), corner(from, chord.offset.lo)});
      thickness = std::max(thickness, chord.offset.width());
    }
    constexpr int samples = 64;
    for (int i = 0; i <= samples && !bands.empty(); ++i) {
      const double x = across.lo + across.width() * i / samples;
      if (const Interval y = termAt(*enclosed.term, Interval(x)); !y.isEmpty()) {
        curve.push_back({x, y.mid() - tilt * x});
      }
    }
  }
};

void drawTerm(const Ui& ui, const Painter& painter, const Rect& area, const TermPicture& picture) {
  const Chart chart{chartFrame(ui, area), windowAround(picture.across, 0.04),
                    windowAround(picture.up, 0.08)};
  chart.drawAxes(painter, ui.fonts.small);
  const auto pixelsOf = [&](std::span<const Vec2> points) {
    std::vector<Vec2> pixels;
    for (const Vec2 point : points) {
      pixels.push_back(chart.pixelOf(point.x, point.y));
    }
    return pixels;
  };
  for (const auto& band : picture.bands) {
    std::vector<Vec2> corners = pixelsOf(band);
    painter.polygon(corners, faded(ui.theme.outer, 0.2));
    corners.push_back(corners.front());
    painter.polyline(corners, ui.theme.outer, ui.px(1));
  }
  painter.polyline(pixelsOf(picture.curve), ui.theme.ink, ui.px(2));
}

/// Widths as powers of ten. Those that cannot be plotted are NaN.
std::vector<double> exponentsOf(const Trace& trace) {
  std::vector<double> exponents;
  for (const TraceRound& round : trace.rounds) {
    exponents.push_back(round.width < infinity ? std::max(std::log10(round.width), -16.0) : NAN);
  }
  return exponents;
}

void drawDecades(const Ui& ui, const Painter& painter, const Chart& chart) {
  const double perLabel = 1.5 * heightOf(ui.fonts.small) / chart.frame.height();
  const int stride = static_cast<int>(std::ceil(chart.up.width() * perLabel));
  for (int power = static_cast<int>(chart.up.hi); power >= chart.up.lo; power -= stride) {
    const double y = chart.pixelOf(0, power).y;
    painter.line({chart.frame.min.x, y}, {chart.frame.max.x, y}, ui.theme.gridMajor);
    const std::string label =
        std::abs(power) <= 3 ? formatNumber(std::pow(10, power)) : "1e" + std::to_string(power);
    painter.text(ui.fonts.small, {chart.frame.min.x - 4, y}, typesetFormula(label), ui.theme.muted,
                 {1, 0.5});
  }
  painter.outline(chart.frame, ui.theme.border);
  const double below = chart.frame.max.y + 2;
  painter.text(ui.fonts.small, {chart.frame.min.x, below}, "0", ui.theme.muted, {0.5, 0});
  painter.text(ui.fonts.small, {chart.frame.max.x, below}, "round " + formatNumber(chart.across.hi),
               ui.theme.muted, {1, 0});
}

struct Series {
  TraceMethod method;
  std::vector<double> exponents;
};

/// Names each line beside its end, in a column in which no two names overlap.
void drawSeries(const Ui& ui, const Painter& painter, const Chart& chart, std::vector<Series> all,
                TraceMethod shown) {
  const auto last = [&](const Series& series) {
    return std::isnan(series.exponents.back()) ? chart.up.hi : series.exponents.back();
  };
  sortStably(all, [&](const Series& a, const Series& b) { return last(a) > last(b); });
  const std::array<Colour, 6> colours{ui.theme.undecided, ui.theme.inner,   ui.theme.outer,
                                      ui.theme.conflict,  ui.theme.measure, ui.theme.ink};
  const double line = heightOf(ui.fonts.small);
  double top = chart.frame.min.y;
  auto left = std::ssize(all);
  for (const Series& series : all) {
    std::vector<Vec2> pixels;
    for (int round = 0; round < std::ssize(series.exponents); ++round) {
      if (!std::isnan(series.exponents[round])) {
        pixels.push_back(chart.pixelOf(round, series.exponents[round]));
      }
    }
    const Colour colour = colours[static_cast<int>(series.method)];
    const Vec2 end = chart.pixelOf(chart.across.hi, last(series));
    painter.polyline(pixels, colour, ui.px(series.method == shown ? 3 : 1.25));
    const double lowest = chart.frame.max.y + line / 2 - line * static_cast<double>(left--);
    top = std::min(std::max(top, end.y - line / 2), lowest);
    const Vec2 label{end.x + ui.px(10), top + line / 2};
    if (!pixels.empty()) {
      painter.dashed(pixels.back(), end, colour, 1, 3);
      painter.line(end, label - Vec2{2, 0}, colour);
    }
    painter.text(ui.fonts.small, label, titleOf(series.method), colour, {0, 0.5});
    top += line;
  }
}

} // namespace

void drawNarration(const Ui& ui, const Rect& area, const Narration& words) {
  const ImFont* font = fontFor(ui, area);
  const Painter painter(*ImGui::GetWindowDrawList(), ui.theme, area);
  Rect rest = belowHeading(ui, painter, area, words.heading);
  const double line = heightOf(font);
  const auto indentOf = [&](const std::string& label) {
    const double width = widthOf(font, label) + (label.empty() ? 0 : ui.px(8));
    return width > ui.px(24) ? std::max(width, labelWidth(ui, font)) : width;
  };
  // Each entry gets a line. Spare ones go to the last entries first, as they hold the numbers.
  std::vector<int> lines(words.entries.size(), 1);
  int spare = static_cast<int>(rest.height() / line) - static_cast<int>(lines.size());
  for (auto i = lines.size(); i-- > 0 && spare > 0;) {
    const double room = rest.width() - indentOf(words.entries[i].label);
    const auto fits = [&](std::string_view part) { return widthOf(font, part) <= room; };
    lines[i] =
        std::clamp(static_cast<int>(wrapLines(words.entries[i].text, fits).size()), 1, 1 + spare);
    spare -= lines[i] - 1;
  }
  for (std::size_t i = 0; i < lines.size() && rest.height() >= line; ++i) {
    const auto& [label, text] = words.entries[i];
    const double bottom = rest.min.y + lines[i] * line;
    painter.text(font, rest.min, label, ui.theme.muted);
    drawWrapped(painter, font, {rest.min + Vec2{indentOf(label), 0}, {rest.max.x, bottom}}, text,
                ui.theme.text);
    rest.min.y = bottom;
  }
}

void drawUpdate(const Ui& ui, const Rect& area, const Narration& words, const Update& update) {
  const ImFont* font = fontFor(ui, area);
  const double line = heightOf(font) + ui.px(1);
  const double top = area.max.y - 3 * line;
  drawNarration(ui, {area.min, {area.max.x, top - ui.px(2)}}, words);

  const Painter painter(*ImGui::GetWindowDrawList(), ui.theme, area);
  const std::array ranges{update.before, update.computed, update.after};
  const std::array labels{"Old", "Computed", update.after == update.before ? "Same" : "Both"};
  const std::array colours{ui.theme.muted, ui.theme.undecided, ui.theme.outer};
  double numbers = ui.px(90);
  for (const Interval range : ranges) {
    numbers = std::max(numbers, widthOf(font, rangeInPrint(range)) + ui.px(8));
  }
  const Interval basis = update.before.isBounded() ? update.before : update.after;
  const Interval window = intersect(hull(update.before, update.computed), windowAround(basis, 1));
  const Chart chart{{{area.min.x + labelWidth(ui, font) + numbers, top}, area.max},
                    windowAround(window, 0.03),
                    {0, 3}};
  for (int i = 0; i < 3; ++i) {
    const Vec2 start{area.min.x, top + (i + 0.5) * line};
    painter.text(font, start, labels[i], ui.theme.muted, {0, 0.5});
    painter.text(font, start + Vec2{labelWidth(ui, font), 0}, rangeInPrint(ranges[i]),
                 ui.theme.text, {0, 0.5});
    const Interval seen = intersect(ranges[i], chart.across);
    if (!seen.isEmpty() && chart.frame.width() > 0) {
      painter.fill(chart.pixelsOf(seen, {2.32 - i, 2.68 - i}).grown(1), colours[i], 1);
    }
  }
  if (update.gap && chart.frame.width() > 0) {
    painter.fill(chart.pixelsOf(*update.gap, {0, 2}), faded(ui.theme.panel, 0.85));
  }
}

void drawEnclosure(const Ui& ui, const Rect& area, const OuterReplay& replay, int position) {
  const OuterMoment& moment = replay.at(position);
  const std::optional<EnclosedTerm> enclosed = enclosedTermAt(replay, moment);
  if (!enclosed) {
    const char* why = moment.update != nullptr
                          ? "This row is linear, so it needs none."
                          : "An update shows a curved term between its chords.";
    drawNarration(
        ui, area,
        {"Enclosure", {{"", replay.names().empty() ? "This method uses none." : why}}, {}});
    return;
  }
  const std::string& name = replay.names()[enclosed->term->unknown];
  SeparableTerm plotted = *enclosed->term;
  TermPicture picture(*enclosed, 0);
  if (picture.bands.empty()) {
    drawNarration(ui, area, {"Enclosure", {{"", "An unbounded term has no chord."}}, {}});
    return;
  }
  // A thin band would hide its curve, so the plot is then tilted flat.
  if (picture.thickness < 0.04 * picture.up.width()) {
    const double tilt = chordOf(plotted, picture.across).slope;
    plotted.polynomial[1] -= Interval(tilt);
    picture = TermPicture(*enclosed, tilt);
  }
  const Painter painter(*ImGui::GetWindowDrawList(), ui.theme, area);
  const std::string heading = "Chords: " + typesetFormula(termText(plotted, name));
  drawTerm(ui, painter, belowHeading(ui, painter, area, heading), picture);
}

void drawConvergence(const Ui& ui, const Rect& area, const OuterReplay& replay, int position) {
  const TraceMethod shown = replay.job().options().method;
  const int round = replay.at(position).round;
  const int rounds = std::max(8, static_cast<int>(replay.job().trace().rounds.size()) - 1);
  std::vector<Series> all;
  Interval range = Interval::empty();
  for (int method = 0; method < std::ssize(traceMethodNames); ++method) {
    if (const Trace* trace = replay.traceOf(static_cast<TraceMethod>(method))) {
      all.push_back({static_cast<TraceMethod>(method), exponentsOf(*trace)});
      std::vector<double>& exponents = all.back().exponents;
      exponents.resize(std::min<std::size_t>(exponents.size(), rounds + 1));
      for (const double exponent : exponents) {
        range = std::isnan(exponent) ? range : hull(range, Interval(exponent));
      }
    }
  }
  if (range.isEmpty()) {
    drawNarration(ui, area, {"Summed width", {{"", "It is infinite in every round."}}, {}});
    return;
  }
  const Painter painter(*ImGui::GetWindowDrawList(), ui.theme, area);
  const double width = replay.job().trace().rounds[replay.roundsEnded(position)].width;
  Rect frame =
      chartFrame(ui, belowHeading(ui, painter, area, "Summed width " + numberInPrint(width)));
  frame.max.x -= widthOf(ui.fonts.small, titleOf(TraceMethod::GaussSeidel)) + ui.px(3);
  const Chart chart{frame, Interval(0, rounds), {std::floor(range.lo), std::floor(range.hi) + 1}};
  drawDecades(ui, painter, chart);
  painter.line(chart.pixelOf(round, chart.up.lo), chart.pixelOf(round, chart.up.hi),
               ui.theme.muted);
  drawSeries(ui, painter, chart, all, shown);
}

} // namespace leeway
