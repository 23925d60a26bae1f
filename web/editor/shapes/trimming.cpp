#include "web/editor/shapes/trimming.hpp"

#include <set>

#include "core/lists/lists.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/sketch/inspect.hpp"
#include "core/model/sketch/splice.hpp"
#include "web/editor/shapes/merging.hpp"

namespace leeway {
namespace {

/// Where another curve meets the whole line or circle of the one being cut.
struct Cut {
  double along = 0;
  const FigureCurve* cutter = nullptr;
};

/// `point` stands only where the form takes a line, with `other` as that line's second point.
bool usesOnlyAsLine(const Application& applied, const std::string& point,
                    const std::string& other) {
  const std::vector<std::string>& names = applied.arguments;
  std::size_t at = 0;
  for (const char kind : applied.form->takes) {
    const bool here = names[at] == point || (kind == 'L' && names[at + 1] == point);
    if (here && (kind != 'L' || (names[at] != other && names[at + 1] != other))) {
      return false;
    }
    at += kind == 'L' ? 2 : 1;
  }
  return applied.form->name != "midpoint";
}

class CurveCutter {
public:
  CurveCutter(ShapeWriter& writer, const ToolInput& input)
      : writer_(writer), figure_(writer.figure()), curve_(clickedCurve(writer, input)),
        path_(writer.pose().path(curve_)), clicked_(path_.distanceTo(input.at(0))),
        slack_(1e-5 * length(writer.pose().extent().size())) {
    for (const FigureCurve& other : figure_.curves) {
      const Path cutter = writer.pose().path(other);
      for (const Vec2 at : crossings(path_, cutter, slack_)) {
        const bool atEnd = !path_.isClosed() && (isAt(at, path_.from) || isAt(at, path_.to));
        if (!atEnd && isAt(cutter.nearest(at), at)) {
          cuts_.push_back({path_.distanceTo(at), &other});
        }
      }
    }
    sortStably(cuts_, [](const Cut& a, const Cut& b) { return a.along < b.along; });
  }

  void trim() {
    std::optional<Cut> before;
    std::optional<Cut> after;
    for (const Cut& cut : cuts_) {
      if (cut.along >= 0 && cut.along <= clicked_) {
        before = cut;
      } else if (!after && cut.along > clicked_ && cut.along <= path_.length()) {
        after = cut;
      }
    }
    if (path_.isClosed() && !cuts_.empty()) {
      before = before.value_or(cuts_.back());
      after = after.value_or(cuts_.front());
      if (isAt(path_.at(before->along), path_.at(after->along))) {
        before = after = std::nullopt;
      }
    }
    writer_.preview.removed.push_back(
        before || after ? piece(before ? before->along : 0, after ? after->along : path_.length())
                        : path_);
    if (writer_.sketch() == nullptr) {
      return;
    }
    if (before && after) {
      path_.isClosed() ? openCircle(*before, *after) : split(*before, *after);
    } else if (before || after) {
      moveEnd(before ? 1 : 0, before ? *before : *after);
    } else {
      removeWhole();
    }
    finish();
  }

  void extend() {
    const int which = clicked_ < path_.length() / 2 ? 0 : 1;
    std::vector<Cut> beyond = cuts_;
    // On a circle, what lies before the start is reached last.
    std::erase_if(beyond, [&](const Cut& cut) {
      return which == 0 && !path_.round ? cut.along >= 0 : cut.along <= path_.length();
    });
    if (beyond.empty()) {
      refuse(path_.isClosed() ? "A circle has no end to extend."
                              : "Nothing lies beyond that end to extend it to.");
    }
    const Cut cut = which == 0 ? beyond.back() : beyond.front();
    writer_.preview.added.push_back(which == 0 ? piece(cut.along, 0)
                                               : piece(path_.length(), cut.along));
    if (writer_.sketch() != nullptr) {
      moveEnd(which, cut);
      finish();
    }
  }

private:
  static const FigureCurve& clickedCurve(const ShapeWriter& writer, const ToolInput& input) {
    if (input.clicks[0].curve < 0) {
      refuse("Click a line, an arc or a circle.");
    }
    return writer.figure().curves[input.clicks[0].curve];
  }

  Sketch& sketch() const { return *writer_.sketch(); }
  bool isAt(Vec2 a, Vec2 b) const { return length(a - b) <= 2 * slack_; }

  Path piece(double from, double to) const {
    return path_.round ? Path::arc(path_.at(from), path_.at(to), path_.round->centre)
                       : Path{path_.at(from), path_.at(to), {}};
  }

  /// The point that is at a cut already, or -1.
  int pointAt(const Cut& cut) const {
    int found = -1;
    for (int i = 0; i < static_cast<int>(figure_.points.size()); ++i) {
      if (isAt(writer_.pose().point(i), path_.at(cut.along)) && !cut.cutter->endsAt(found)) {
        found = i;
      }
    }
    return found;
  }

  /// The line of a relation that holds the point on the curve's whole line or circle, or 0.
  int tieOf(int point, const FigureCurve& curve) const {
    const Path path = writer_.pose().path(curve);
    const auto inLine = [&](int other) {
      const Vec2 at = writer_.pose().point(other);
      return !path.round && isAt(footOn(at, path.from, path.to), at);
    };
    for (const Annotation& tie : figure_.annotations) {
      if (tie.kind == AnnotationKind::Relation && (tie.text == "on" || tie.text == "midpoint") &&
          tie.points[0] == point &&
          (tie.circles.empty() ? allOf(tie.points, inLine)
                               : &figure_.curves[tie.circles[0]] == &curve)) {
        return tie.line;
      }
    }
    return 0;
  }

  void tie(int point, const std::string& name, const FigureCurve& curve) {
    if (point < 0 || (!curve.endsAt(point) && tieOf(point, curve) == 0)) {
      writer_.state(typeOf(curve).incidence(figure_, curve, name));
    }
  }

  /// The point at a cut, held on both curves. An arc holds its own ends.
  Vertex endAt(const Cut& cut) {
    const int point = pointAt(cut);
    Vertex end = point >= 0 ? writer_.vertex(point) : writer_.point(path_.at(cut.along));
    tie(point, end.name, *cut.cutter);
    if (!path_.round) {
      tie(point, end.name, curve_);
    } else if (const int implied = tieOf(point, curve_); implied != 0) {
      doomed_.insert(implied);
    }
    return end;
  }

  /// The relations that an end would leave behind if it slid along the curve, or nothing if
  /// anything else depends on where it is.
  std::optional<std::vector<int>> tiesOfLooseEnd(int point) const {
    const FigurePoint& end = figure_.points[point];
    const std::string& other = figure_.points[curve_.from == point ? curve_.to : curve_.from].name;
    std::vector<int> ties;
    for (const int line : withDependents(sketch(), {end.line})) {
      const Statement& statement = sketch().statement(line);
      const std::vector<std::string> names = references(statement);
      if (line == curve_.line || !isIn(names, end.name)) {
        continue;
      }
      const std::optional<Application> applied = applicationOf(statement);
      if (applied && applied->form->name == "on" && applied->arguments[0] == end.name) {
        ties.push_back(line);
      } else if (!applied || path_.round || !usesOnlyAsLine(*applied, end.name, other)) {
        return std::nullopt;
      }
    }
    return end.given ? std::nullopt : std::optional(ties);
  }

  void moveEnd(int which, const Cut& cut) {
    const int old = which == 0 ? curve_.from : curve_.to;
    const FigurePoint& end = figure_.points[old];
    const std::optional<std::vector<int>> ties = tiesOfLooseEnd(old);
    if (!ties) {
      writer_.setEnd(curve_, which, endAt(cut));
      if (path_.round) {
        writer_.state(call("on", {end.name, writer_.nameOf(curve_)}));
      }
      return;
    }
    // A relation that holds the end in line with the curve itself still holds.
    for (const int line : *ties) {
      if (line != tieOf(old, curve_)) {
        doomed_.insert(line);
      }
    }
    const int there = pointAt(cut);
    if (there >= 0) {
      tie(there, figure_.points[there].name, *cut.cutter);
      merged_ = {end.name, figure_.points[there].name};
    } else {
      const Vec2 at = path_.at(cut.along);
      movePoint(sketch(), end.line, std::array{at.x, at.y});
      tie(-1, end.name, *cut.cutter);
    }
  }

  void split(const Cut& before, const Cut& after) {
    const Vertex first = endAt(before);
    const Vertex second = endAt(after);
    const Vertex last = writer_.vertex(curve_.to);
    writer_.setEnd(curve_, 1, first);
    if (path_.round) {
      const std::string rest =
          writer_.arc(second, last, writer_.vertex(curve_.centre), true, curve_.construction);
      writer_.state(rest + ".r = " + writer_.nameOf(curve_) + ".r");
    } else {
      writer_.line(second, last, curve_.construction);
    }
  }

  /// The arc takes over the circle's name, and so all that was said of it.
  void openCircle(const Cut& before, const Cut& after) {
    const Line circle = sketch().line(curve_.line);
    const Vertex from = endAt(after);
    const Vertex to = endAt(before);
    Splice(circle)
        .replace({circle.statement.span.begin,
                  std::max(circle.statement.span.end, circle.statement.labelSpan.end)},
                 "arc " + from.name + " " + to.name + " around " +
                     figure_.points[curve_.centre].name + " as " + curve_.name +
                     (curve_.construction ? " construction" : ""))
        .applyTo(sketch(), curve_.line);
    if (!circle.statement.ranges.empty()) {
      writer_.dimensionRadius(curve_.name,
                              Typed{rangeText(circle), 0, circle.statement.byDiameter});
      setLabel(sketch(), sketch().size(), circle.statement.label);
    }
  }

  /// Its points go too, unless they are pinned, dimensioned or used by other geometry.
  void removeWhole() {
    const std::vector<int> going = withDependents(sketch(), {curve_.line});
    doomed_.insert(going.begin(), going.end());
    for (const int point : {curve_.from, curve_.to, curve_.centre}) {
      if (point < 0 || figure_.points[point].given) {
        continue;
      }
      const int declared = figure_.points[point].line;
      const std::vector<int> uses = withDependents(sketch(), {declared});
      if (allOf(uses, [&](int line) {
            return line == declared || doomed_.contains(line) ||
                   sketch().statement(line).kind == StatementKind::Relation;
          })) {
        doomed_.insert(uses.begin(), uses.end());
      }
    }
  }

  /// What shifts lines comes last.
  void finish() {
    for (auto line = doomed_.rbegin(); line != doomed_.rend(); ++line) {
      sketch().remove(*line);
    }
    if (!merged_[0].empty()) {
      mergePoints(sketch(), merged_[0], merged_[1]);
    }
  }

  ShapeWriter& writer_;
  const Figure& figure_;
  const FigureCurve& curve_;
  Path path_;
  /// How far along it the click was.
  double clicked_;
  /// Positions are written with six digits of the drawing's size, so this close they are one.
  double slack_;
  /// In order along the curve, without those at its ends.
  std::vector<Cut> cuts_;
  std::set<int> doomed_;
  std::array<std::string, 2> merged_;
};

} // namespace

void writeTrim(ShapeWriter& writer, const ToolInput& input) { CurveCutter(writer, input).trim(); }

void writeExtension(ShapeWriter& writer, const ToolInput& input) {
  CurveCutter(writer, input).extend();
}

} // namespace leeway
