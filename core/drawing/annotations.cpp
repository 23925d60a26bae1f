#include "core/drawing/annotations.hpp"

#include <map>
#include <utility>

#include "core/lists/lists.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/sketch/inspect.hpp"

namespace leeway {
namespace {

std::string shortLabel(std::string text) {
  constexpr std::size_t longest = 44;
  if (text.size() > longest) {
    std::size_t end = longest - 3;
    while ((static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) {
      --end;
    }
    text = text.substr(0, end) + "…";
  }
  return text;
}

/// Reads statements as annotations. A call of a form looks as its table entry says.
class AnnotationReader {
public:
  AnnotationReader(const Sketch& sketch, const Figure& figure, const FigureNames& names)
      : sketch_(sketch), figure_(figure), names_(names) {
    for (int i = 0; i < static_cast<int>(figure.curves.size()); ++i) {
      const FigureCurve& curve = figure.curves[i];
      if (curve.kind == CurveKind::Arc) {
        radii_[std::minmax(curve.centre, curve.from)] = i;
        radii_[std::minmax(curve.centre, curve.to)] = i;
      }
    }
    // A radius that is drawn is a line like any other.
    for (const FigureCurve& curve : figure.curves) {
      if (curve.kind == CurveKind::Segment) {
        radii_.erase(std::minmax(curve.from, curve.to));
      }
    }
  }

  /// It has neither points nor circles if there is nothing to draw.
  Annotation read(int line) const {
    const Statement& statement = sketch_.statement(line);
    Annotation annotation{.line = line, .label = statement.label};
    if (statement.kind == StatementKind::Circle && !statement.ranges.empty()) {
      attach(annotation, {statement.name});
      dress(annotation, statement.byDiameter ? looks::diameter : looks::radius);
      annotation.text += rangeLabel(line);
    } else if (statement.kind == StatementKind::Relation) {
      if (const auto relation = applicationOf(statement)) {
        attach(annotation, relation->arguments);
        relate(annotation, relation->form->name, relation->form->look);
        recogniseJoint(annotation);
      }
    } else if (statement.kind == StatementKind::Measure) {
      describeQuantity(annotation, statement.terms[0]);
      recogniseRadius(annotation);
      // A frame states a requirement, and a measure makes none.
      annotation.kind =
          annotation.kind == AnnotationKind::Zone ? AnnotationKind::Note : annotation.kind;
      annotation.text = shortLabel(statement.name);
      annotation.measure = names_.outputs.at(statement.name);
      attachAnywhere(annotation, statement);
    } else if (statement.kind == StatementKind::Constraint) {
      describeConstraint(annotation, statement);
    }
    return annotation;
  }

private:
  static void dress(Annotation& annotation, const Look& look) {
    annotation.kind = look.kind;
    annotation.glyph = look.glyph;
    annotation.place = look.place;
    annotation.text = look.prefix;
  }

  static void relate(Annotation& annotation, std::string_view name, const Look& look) {
    dress(annotation, look);
    annotation.text = name;
  }

  std::string rangeLabel(int line) const {
    return shortLabel(typeset(rangeText(sketch_.line(line))));
  }

  void attach(Annotation& annotation, const std::vector<std::string>& names) const {
    for (const std::string& name : names) {
      if (const int point = FigureNames::find(names_.points, name); point >= 0) {
        annotation.points.push_back(point);
      } else if (const int circle = FigureNames::find(names_.circles, name); circle >= 0) {
        annotation.circles.push_back(circle);
      }
    }
  }

  void attachAnywhere(Annotation& annotation, const Statement& statement) const {
    if (annotation.points.empty() && annotation.circles.empty()) {
      attach(annotation, references(statement));
    }
  }

  /// 0 to 2 for a point's coordinate, and -1 for any other term.
  int axisOf(const Term& term) const {
    if (term.kind != TermKind::Member || !names_.points.contains(term.text)) {
      return -1;
    }
    return term.args[0].text[0] - 'x';
  }

  /// The arc of which these are the centre and an end, or -1.
  int arcWithRadius(int a, int b) const {
    const auto found = radii_.find(std::minmax(a, b));
    return found == radii_.end() ? -1 : found->second;
  }

  /// Leaves a term that is no drawable quantity as a note without points. The text is its prefix.
  void describeQuantity(Annotation& annotation, const Term& term) const {
    if (term.kind == TermKind::Call && term.text == "position") {
      // The true position may be a place without a name.
      attach(annotation, {term.args[0].text});
      dress(annotation, looks::zone);
    } else if (const auto quantity = applicationOf(term)) {
      attach(annotation, quantity->arguments);
      dress(annotation, quantity->form->look);
      if (const char last = quantity->form->takes.back(); !sideWord(last).empty()) {
        annotation.inside = last == 'I';
      }
      std::vector<int>& points = annotation.points;
      if (annotation.kind == AnnotationKind::Angle && points.size() == 3) {
        points = {points[1], points[0], points[1], points[2]};
      }
    } else if (term.kind == TermKind::Sum && term.args.size() == 2 && term.args[1].inverse &&
               axisOf(term.args[0]) >= 0 && axisOf(term.args[0]) == axisOf(term.args[1])) {
      dress(annotation, looks::difference);
      annotation.axis = axisOf(term.args[0]);
      attach(annotation, {term.args[1].text, term.args[0].text});
    } else if (term.kind == TermKind::Member && names_.circles.contains(term.text)) {
      dress(annotation, term.args[0].text == "d" ? looks::diameter : looks::radius);
      attach(annotation, {term.text});
    }
  }

  /// The length from an arc's centre to its end.
  void recogniseRadius(Annotation& annotation) const {
    if (annotation.kind != AnnotationKind::Length) {
      return;
    }
    if (const int arc = arcWithRadius(annotation.points[0], annotation.points[1]); arc >= 0) {
      dress(annotation, looks::radius);
      annotation.points.clear();
      annotation.circles = {arc};
    }
  }

  /// Tangency that is written with an arc's points: a line square to the radius at an end, or a
  /// joint in line with both centres.
  void recogniseJoint(Annotation& annotation) const {
    const std::vector<int> points = annotation.points;
    const auto touch = [&](std::vector<int> circles, std::vector<int> line) {
      relate(annotation, "tangent", looks::tangent);
      annotation.circles = std::move(circles);
      annotation.points = std::move(line);
    };
    if (annotation.place == GlyphPlace::Corner && points.size() == 4) {
      for (const int radius : {0, 2}) {
        const int arc = arcWithRadius(points[radius], points[radius + 1]);
        const std::vector line{points[2 - radius], points[3 - radius]};
        if (arc >= 0 &&
            (figure_.curves[arc].endsAt(line[0]) || figure_.curves[arc].endsAt(line[1]))) {
          touch({arc}, line);
        }
      }
    } else if (annotation.text == "on" && points.size() == 3) {
      const int first = arcWithRadius(points[0], points[1]);
      const int second = arcWithRadius(points[0], points[2]);
      if (first >= 0 && second >= 0 && figure_.curves[first].endsAt(points[0])) {
        touch({first, second}, {});
      }
    }
  }

  /// Two sizes set equal, or the distance of an arc's centre from something set to its radius.
  bool describeEquality(Annotation& annotation, const RangeSyntax& range) const {
    if (range.form != RangeForm::Exact) {
      return false;
    }
    Annotation left = annotation;
    Annotation right;
    describeQuantity(right, range.terms[0]);
    if (left.kind != right.kind || left.kind != AnnotationKind::Length ||
        (arcWithRadius(left.points[0], left.points[1]) >= 0 &&
         arcWithRadius(right.points[0], right.points[1]) >= 0)) {
      recogniseRadius(left);
      recogniseRadius(right);
    }
    if (left.kind == AnnotationKind::Clearance && right.kind == AnnotationKind::Radius &&
        left.points[0] == figure_.curves[right.circles[0]].centre) {
      left.points.erase(left.points.begin());
      relate(left, "tangent", looks::tangent);
    } else if (left.kind == right.kind && left.text == right.text &&
               (left.kind == AnnotationKind::Length || left.kind == AnnotationKind::Radius)) {
      relate(left, "equal", looks::equal);
    } else {
      return false;
    }
    appendAll(left.points, right.points);
    appendAll(left.circles, right.circles);
    annotation = std::move(left);
    return true;
  }

  void describeConstraint(Annotation& annotation, const Statement& statement) const {
    const Term& left = statement.terms[0];
    const RangeSyntax& range = statement.ranges[0];
    const bool oneSided = range.form == RangeForm::AtMost || range.form == RangeForm::AtLeast;
    describeQuantity(annotation, left);
    if (describeEquality(annotation, range)) {
      return;
    }
    recogniseRadius(annotation);
    std::string text = rangeLabel(annotation.line);
    if (annotation.kind == AnnotationKind::Zone && range.form == RangeForm::AtMost) {
      text = shortLabel(typeset(sketch_.line(annotation.line).slice(range.terms[0].span)));
      annotation.modifier = range.modifier;
    } else if (annotation.isAngular()) {
      annotation.reflex = literalValue(range.terms[0]).value_or(0) > 180;
      text += literalValue(range.terms.back()) && text.find("°") == std::string::npos &&
                      range.form != RangeForm::Percent
                  ? "°"
                  : "";
    } else if (annotation.kind == AnnotationKind::Note && annotation.text.empty()) {
      attachAnywhere(annotation, statement);
      if (axisOf(left) < 0 || annotation.points.size() != 1) {
        relate(annotation, oneSided ? "inequality" : "formula",
               oneSided ? looks::inequality : looks::formula);
        return;
      }
      annotation.text = left.args[0].text + (oneSided ? " " : " = ");
    }
    annotation.text += text;
  }

  const Sketch& sketch_;
  const Figure& figure_;
  const FigureNames& names_;
  /// The arc for each pair of a centre and an end.
  std::map<std::pair<int, int>, int> radii_;
};

} // namespace

std::vector<Annotation> annotationsOf(const Sketch& sketch, const Figure& figure,
                                      const FigureNames& names) {
  const AnnotationReader reader(sketch, figure, names);
  std::vector<Annotation> annotations;
  for (int line = 1; line <= sketch.size(); ++line) {
    Annotation annotation = reader.read(line);
    if (!annotation.points.empty() || !annotation.circles.empty()) {
      annotations.push_back(std::move(annotation));
    }
  }
  return annotations;
}

} // namespace leeway
