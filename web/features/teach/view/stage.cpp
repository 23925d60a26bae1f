#include "web/features/teach/view/stage.hpp"

#include "core/lists/lists.hpp"
#include "web/features/teach/logic/narration.hpp"

namespace leeway {

namespace {

/// The outputs' bounds on the box that an update changed, with its side set to `side`.
std::vector<Interval> boundsWith(const OuterReplay& replay, const OuterMoment& moment,
                                 Interval side) {
  Box box = moment.updated;
  box[moment.entry().unknown] = side;
  return replay.job().boundsOn(std::span(&box, 1));
}

bool updatesVariable(const OuterReplay& replay, const OuterMoment& moment) {
  return moment.update != nullptr && moment.entry().unknown < replay.job().form()->variableCount();
}

/// More boxes than this are pieces of one branch, not a branch each.
constexpr std::size_t mostOutlinedBoxes = 4;

/// The sketch, dashed, through the middle of a box that lies apart from the drawing.
void drawOtherBranch(const Canvas& canvas, const std::vector<Interval>& bounds) {
  Configuration middle;
  bool isApart = false;
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    middle.push_back(bounds[i].mid());
    const double distance = std::abs(middle[i] - canvas.picture.nominal[i]);
    isApart = isApart || (distance > bounds[i].width() && distance * canvas.viewport.scale > 8);
  }
  const Pose pose{canvas.figure, middle, canvas.plane};
  for (const FigureCurve& curve : canvas.figure.curves) {
    if (isApart && curve.kind == CurveKind::Segment) {
      canvas.painter.dashed(canvas.pixelOf(curve.from, pose.point(curve.from)),
                            canvas.pixelOf(curve.to, pose.point(curve.to)), canvas.theme().ink,
                            1.5 * canvas.scale);
    }
  }
}

} // namespace

bool StepperStage::isChart() const {
  return !stepper_.subject().empty() && (stepper_.settings.mode != StepperMode::Outer ||
                                         workspace_.editor.system().points.empty());
}

void StepperStage::override(Overrides& overrides) const {
  const OuterReplay* replay = stepper_.outer();
  if (replay == nullptr || isChart()) {
    return;
  }
  // Several boxes are drawn one by one, not as their hull.
  const OuterMoment& moment = replay->at(stepper_.position());
  overrides.bounds = moment.boxes.size() > 1 ? replay->job().boundsOn({}) : moment.bounds;
  overrides.highlight = narrate(stepper_, workspace_.editor).lines;

  double widest = 0;
  const Trace& trace = replay->job().trace();
  const bool startsUnbounded = std::isinf(trace.rounds.front().width) && trace.rounds.size() > 1;
  for (const Point& point : replay->job().system().points) {
    for (const int output : point.outputs) {
      const double width = trace.rounds[startsUnbounded ? 1 : 0].bounds[output].width();
      widest = width < infinity ? std::max(widest, width) : widest;
    }
  }
  const Viewport& viewport = workspace_.viewport;
  if (widest > 0) {
    const double room = 0.3 * std::min(viewport.area.width(), viewport.area.height());
    overrides.magnification =
        roundNumberBelow(std::clamp(room / viewport.scale / widest, 1.0, 1e9));
  }
}

Rect StepperStage::extent() const {
  Rect extent;
  const OuterReplay* replay = stepper_.outer();
  if (replay != nullptr && !isChart()) {
    const std::vector<Interval>& start = replay->job().trace().rounds.front().bounds;
    const auto [across, up] = axesOf(workspace_.plane());
    for (const Point& point : replay->job().system().points) {
      extent.include({start[point.outputs[across]].lo, start[point.outputs[up]].lo});
      extent.include({start[point.outputs[across]].hi, start[point.outputs[up]].hi});
    }
  }
  return extent;
}

void StepperStage::draw(const Canvas& canvas) {
  const OuterReplay* outer = stepper_.outer();
  if (!isChart()) {
    if (outer != nullptr) {
      drawOnSketch(canvas, *outer);
    }
    return;
  }
  canvas.painter.fill(canvas.painter.clip(), canvas.theme().paper);
  if (outer != nullptr) {
    drawOuter(canvas, *outer);
  } else if (const PavingReplay* paving = stepper_.paving()) {
    drawPaving(canvas, *paving, PavingReplay::Evaluation);
    drawPaving(canvas, *paving, PavingReplay::Negation);
  } else if (stepper_.inner() != nullptr && stepper_.length() > 0) {
    drawInner(canvas, *stepper_.inner());
  }
}

/// Around the subject's starting box, the curves between which each constraint keeps it.
void StepperStage::drawLoci(const Canvas& canvas, const OuterReplay& replay) {
  const std::vector<int>& subject = stepper_.subject();
  if (subject.size() != 2 || canvas.loupe >= 0) {
    return;
  }
  const int point = canvas.figure.pointOn(replay.job().system().outputs[subject[0]].line);
  const auto start = stepper_.ofSubject(replay.job().trace().rounds.front().bounds);
  if (point < 0 || !start[0].isBounded() || !start[1].isBounded()) {
    return;
  }
  Chart chart{{}, windowAround(start[0], 0.2), windowAround(start[1], 0.2)};
  chart.frame = canvas.pixelsOf(point, chart.across, chart.up);
  drawContours(canvas, canvas.painter, chart, faded(canvas.theme().measure, 0.7));
}

void StepperStage::drawOnSketch(const Canvas& canvas, const OuterReplay& replay) {
  const OuterMoment& moment = replay.at(stepper_.position());
  const System& system = replay.job().system();
  drawLoci(canvas, replay);
  for (int i = 0; moment.boxes.size() > 1 && i < std::ssize(moment.boxes); ++i) {
    const std::vector<Interval> bounds = replay.job().boundsOn(std::span(&moment.boxes[i], 1));
    if (moment.boxes.size() <= mostOutlinedBoxes) {
      drawOtherBranch(canvas, bounds);
    }
    for (int point = 0; point < std::ssize(system.points); ++point) {
      if (!system.points[point].given) {
        canvas.painter.box(canvas.pixelsOf(point, bounds), BoxStyle::Outer);
      }
    }
  }
  if (updatesVariable(replay, moment)) {
    const int point = canvas.figure.pointOn(system.variables[moment.entry().unknown].line);
    if (point >= 0) {
      const Rect old = canvas.pixelsOf(point, boundsWith(replay, moment, moment.update->before));
      canvas.painter.dashedOutline(old, canvas.theme().muted, 1.5 * canvas.scale);
    }
  }
}

std::array<int, 2> StepperStage::axes() const {
  if (stepper_.subject().size() == 3) {
    return axesOf(workspace_.plane());
  }
  return {0, stepper_.subject().size() == 1 ? -1 : 1};
}

/// A lone variable is drawn as a bar.
std::array<Interval, 2> StepperStage::sidesOf(std::span<const Interval> subjectBox) const {
  const auto [across, up] = axes();
  return {subjectBox[across], up < 0 ? Interval(-1, 1) : subjectBox[up]};
}

Rect StepperStage::pixelsOf(const Chart& chart, std::span<const Interval> subjectBox) const {
  const auto [across, up] = sidesOf(subjectBox);
  return chart.pixelsOf(across, up);
}

/// With `isTrue`, both axes have the same scale.
Chart StepperStage::chartIn(const Canvas& canvas, Rect area, std::array<Interval, 2> shown,
                            bool isTrue) const {
  const double line = heightOf(canvas.fonts.small);
  area = {area.min + Vec2{3.5 * line, 2.2 * line}, area.max - Vec2{1.2 * line, 1.5 * line}};
  Chart chart{area, windowAround(shown[0], 0.08), windowAround(shown[1], 0.08)};
  const double wanted = chart.across.width() / chart.up.width();
  const double aspect = isTrue && wanted > 0.2 && wanted < 5
                            ? wanted
                            : std::clamp(area.width() / std::max(area.height(), 1.0), 1.0, 2.0);
  const double height = std::max(1.0, std::min(area.height(), area.width() / aspect));
  chart.frame = Rect::around(area.centre(), {height * aspect, height});
  return chart;
}

void StepperStage::drawFrame(const Canvas& canvas, const Chart& chart,
                             const std::string& title) const {
  chart.drawAxes(canvas.painter, canvas.fonts.small);
  const auto [across, up] = axes();
  const auto nameOn = [&](int axis) {
    return axis < 0 ? "" : workspace_.editor.system().outputs[stepper_.subject()[axis]].name;
  };
  const Colour colour = canvas.theme().text;
  canvas.painter.text(canvas.fonts.small, chart.frame.max + Vec2{-4, -2}, nameOn(across), colour,
                      {1, 1});
  canvas.painter.text(canvas.fonts.small, chart.frame.min + Vec2{4, 2}, nameOn(up), colour);
  canvas.painter.text(canvas.fonts.bold, {chart.frame.centre().x, chart.frame.min.y - 4}, title,
                      colour, {0.5, 1});
}

void StepperStage::drawContours(const Canvas& canvas, const Painter& painter, const Chart& chart,
                                Colour colour) {
  const auto [across, up] = axes();
  const std::tuple wanted(stepper_.recording(), chart.across, chart.up);
  if (up < 0) {
    return;
  }
  if (std::exchange(contoursFor_, wanted) != wanted) {
    contours_ =
        contoursOf(workspace_.editor.system(), {stepper_.subject()[across], stepper_.subject()[up]},
                   {chart.across, chart.up});
  }
  const std::vector<int> lit = narrate(stepper_, workspace_.editor).lines;
  const Chart shares{chart.frame, {0, 1}, {0, 1}};
  for (const auto& [x, y] : contours_.solutions) {
    painter.fill(Rect::around(shares.pixelOf(x, y), Vec2{2, 2} * canvas.scale),
                 faded(canvas.theme().ink, 0.45));
  }
  for (const auto& [line, from, to] : contours_.segments) {
    const bool isLit = isIn(lit, line);
    painter.line(shares.pixelOf(from[0], from[1]), shares.pixelOf(to[0], to[1]),
                 isLit ? canvas.theme().selection : colour, (isLit ? 3 : 1.25) * canvas.scale);
  }
}

void StepperStage::drawOuter(const Canvas& canvas, const OuterReplay& replay) {
  const OuterMoment& moment = replay.at(stepper_.position());
  const std::vector<TraceRound>& rounds = replay.job().trace().rounds;
  // The window closes in whenever a round starts from a box that has become too small to see.
  std::array<Interval, 2> shown = sidesOf(stepper_.ofSubject(rounds.front().bounds));
  bool isCloser = false;
  for (int round = 1; round < moment.round; ++round) {
    const auto sides = sidesOf(stepper_.ofSubject(rounds[round].bounds));
    if (sides[0].width() <= shown[0].width() / 6 &&
        (axes()[1] < 0 || sides[1].width() <= shown[1].width() / 6)) {
      shown = sides;
      isCloser = true;
    }
  }
  const Chart chart = chartIn(canvas, canvas.viewport.area, shown, false);
  drawFrame(canvas, chart, isCloser ? "Zoomed in" : "");
  const Painter painter(canvas.painter.list(), canvas.theme(), chart.frame);
  for (int round = std::max(0, moment.round - 12); round < moment.round; ++round) {
    painter.outline(pixelsOf(chart, stepper_.ofSubject(rounds[round].bounds)),
                    faded(canvas.theme().outer, 0.3));
  }
  if (updatesVariable(replay, moment)) {
    const auto old = stepper_.ofSubject(boundsWith(replay, moment, moment.update->before));
    painter.dashedOutline(pixelsOf(chart, old), canvas.theme().muted, 1.5 * canvas.scale);
  }
  for (const Box& box : moment.boxes) {
    const auto bounds = stepper_.ofSubject(replay.job().boundsOn(std::span(&box, 1)));
    painter.box(pixelsOf(chart, bounds), BoxStyle::Outer);
  }
  drawContours(canvas, painter, chart, canvas.theme().ink);
}

void StepperStage::drawInner(const Canvas& canvas, const InnerReplay& replay) {
  const InnerMoment moment = replay.at(stepper_.position());
  std::vector<Interval> outer;
  std::vector<Interval> reach = replay.job().result().events.back().box;
  for (int i = 0; i < std::ssize(reach); ++i) {
    outer.push_back(workspace_.editor.solution().values[stepper_.subject()[i]].bounds);
    for (const InnerEvent& event : replay.job().result().events) {
      reach[i] = hull(reach[i], event.box[i]);
    }
    reach[i] = hull(reach[i], intersect(outer[i], windowAround(reach[i], 2)));
  }
  const Chart chart = chartIn(canvas, canvas.viewport.area, sidesOf(reach), true);
  drawFrame(canvas, chart, "The inner box within the outer");
  const Painter painter(canvas.painter.list(), canvas.theme(), chart.frame);
  painter.box(pixelsOf(chart, outer), BoxStyle::Outer);
  if (!moment.box.empty()) {
    painter.box(pixelsOf(chart, moment.box), BoxStyle::Inner);
    painter.disc(pixelsOf(chart, replay.job().result().events.front().box).centre(),
                 3 * canvas.scale, canvas.theme().inner);
  }
  if (!moment.before.empty()) {
    painter.dashedOutline(pixelsOf(chart, moment.before), canvas.theme().ink, canvas.scale);
  }
  drawContours(canvas, painter, chart, canvas.theme().ink);
}

void StepperStage::drawPaving(const Canvas& canvas, const PavingReplay& replay,
                              PavingReplay::Side side) {
  const std::vector<Interval>& extent = replay.job(PavingReplay::Negation).paving().extent;
  if (extent.empty()) {
    return;
  }
  Rect half = canvas.viewport.area;
  const bool isWide = half.width() >= half.height();
  Vec2& corner = side == PavingReplay::Evaluation ? half.max : half.min;
  (isWide ? corner.x : corner.y) = isWide ? half.centre().x : half.centre().y;
  const Chart chart = chartIn(canvas, half, sidesOf(extent), true);
  drawFrame(canvas, chart, side == PavingReplay::Evaluation ? "Evaluation" : "Negation");

  const Theme& theme = canvas.theme();
  const Painter painter(canvas.painter.list(), theme, chart.frame);
  const std::span<const PaveEvent> events = replay.events(side, stepper_.position());
  for (const PaveEvent& event : events) {
    const Rect box = pixelsOf(chart, event.box);
    if (event.kind == PaveEvent::Kind::Inner) {
      painter.box(box, BoxStyle::Inner);
    } else if (event.kind == PaveEvent::Kind::Boundary) {
      painter.box(box, BoxStyle::Undecided);
    } else if (event.kind == PaveEvent::Kind::Outside) {
      painter.fill(box, faded(theme.muted, 0.3));
    } else {
      painter.outline(box, faded(theme.muted, 0.35));
    }
  }
  if (!events.empty() && events.size() < replay.job(side).paving().events.size()) {
    painter.outline(pixelsOf(chart, events.back().box), theme.selection, 2 * canvas.scale);
  }
}

} // namespace leeway
