#include "web/editor/tools/offers.hpp"

#include <set>

#include "core/drawing/curves.hpp"
#include "core/lists/lists.hpp"
#include "core/model/sketch/names.hpp"
#include "core/model/sketch/splice.hpp"
#include "core/model/text/number.hpp"

namespace leeway {
namespace {

constexpr const char* betweenLines = "between the two lines";

std::string distanceText(const std::string& a, const std::string& b) {
  return "distance(" + a + ", " + b + ")";
}

std::string_view commandOf(std::string_view offer) {
  for (const Form& form : forms()) {
    if (form.name == offer) {
      return form.command.name;
    }
  }
  if (offer == "equal") {
    return "equal";
  }
  return offer == "radius" || offer == "diameter" ? "dimension" : "";
}

class OfferList {
public:
  OfferList(const Document& document, const Configuration& drawing, const std::vector<int>& lines)
      : sketch_(document.sketch), figure_(document.figure), drawing_(drawing) {
    for (const int line : lines) {
      if (const int point = figure_.pointOn(line); point >= 0) {
        points_.push_back(point);
      } else if (const int index = figure_.curveOn(line); index >= 0) {
        const FigureCurve& curve = figure_.curves[index];
        (curve.kind == CurveKind::Segment ? segments_ : rounds_).push_back(&curve);
      }
    }
  }

  std::vector<Offer> list() {
    addForms();
    addQuantitiesOfNamelessArcs();
    addRoundQuantities();
    addCoordinates();
    addArcRelations();
    addForMany();
    addCollinear();
    for (Offer& offer : offers_) {
      offer.command = commandOf(offer.name);
    }
    return std::move(offers_);
  }

private:
  const std::string& nameOf(int point) const { return figure_.points[point].name; }
  std::string endsOf(const FigureCurve& segment) const { return leeway::endsOf(figure_, segment); }
  std::string sizeOf(const FigureCurve& curve) const { return typeOf(curve).size(figure_, curve); }
  bool picked(std::size_t points, std::size_t segments, std::size_t rounds) const {
    return points_.size() == points && segments_.size() == segments && rounds_.size() == rounds;
  }
  bool anyNameless() const {
    return anyOf(rounds_, [](const FigureCurve* curve) { return curve->name.empty(); });
  }

  Picked pickedNames(bool centresForRounds) const {
    Picked names;
    for (const int point : points_) {
      names.points.push_back(nameOf(point));
    }
    for (const FigureCurve* segment : segments_) {
      names.lines.push_back({nameOf(segment->from), nameOf(segment->to)});
    }
    for (const FigureCurve* round : rounds_) {
      if (centresForRounds) {
        names.points.push_back(nameOf(round->centre));
      } else {
        names.circles.push_back(round->name);
        if (round->kind == CurveKind::Arc) {
          names.arcs.push_back(round->name);
        }
      }
    }
    return names;
  }

  void add(const Application& application) {
    const Form& form = *application.form;
    offers_.push_back(
        {std::string(form.name), form.yields, {application.text()}, std::string(form.meaning)});
    if (form.is("distance", "PL") && figure_.dimensions == 2) {
      const std::vector<std::string>& names = application.arguments;
      offers_.back().signedText = offsetAsDrawn(names[0], names[1], names[2]);
    }
  }

  /// From the line AB, positive on the side where P is drawn.
  std::string offsetAsDrawn(const std::string& p, const std::string& a,
                            const std::string& b) const {
    const auto at = [&](const std::string& name) {
      const auto point =
          findIf(figure_.points, [&](const FigurePoint& each) { return each.name == name; });
      return Pose{figure_, drawing_}.point(static_cast<int>(point - figure_.points.begin()));
    };
    const bool isLeft = cross(at(b) - at(a), at(p) - at(a)) >= 0;
    return "offset(" + p + ", " + (isLeft ? a + ", " + b : b + ", " + a) + ")";
  }

  void addForms() {
    constexpr std::size_t mostArguments = 4;
    if (anyNameless() || points_.size() + segments_.size() + rounds_.size() > mostArguments) {
      return;
    }
    if (picked(0, 2, 0) && drawnParallel()) {
      offers_.push_back({"distance",
                         Yields::Length,
                         {distanceText(nameOf(segments_[1]->from), endsOf(*segments_[0]))},
                         betweenLines,
                         offsetAsDrawn(nameOf(segments_[1]->from), nameOf(segments_[0]->from),
                                       nameOf(segments_[0]->to))});
    }
    for (const Application& application : formsThatFit(pickedNames(false), figure_.dimensions)) {
      add(application);
    }
  }

  bool drawnParallel() const {
    const Pose pose{figure_, drawing_};
    const auto way = [&](int i) {
      return unit(pose.point(segments_[i]->to) - pose.point(segments_[i]->from));
    };
    const bool meet = jointOf(*segments_[0], *segments_[1]) >= 0;
    return figure_.dimensions == 2 && !meet && std::abs(cross(way(0), way(1))) < 0.02;
  }

  /// A gap, a length or a sweep needs the arc's name, which it gets when the offer is taken.
  void addQuantitiesOfNamelessArcs() {
    if (!anyNameless() || points_.size() + segments_.size() + rounds_.size() > 2) {
      return;
    }
    NameSource source;
    source.avoid(sketch_);
    Picked names = pickedNames(false);
    std::vector<std::pair<int, std::string>> arcNames;
    for (std::size_t i = 0; i < rounds_.size(); ++i) {
      if (names.circles[i].empty()) {
        names.circles[i] = source.next(StatementKind::Arc);
        arcNames.emplace_back(rounds_[i]->line, names.circles[i]);
      }
    }
    for (const Application& application : formsThatFit(names, figure_.dimensions)) {
      if (application.form->yields != Yields::Relation) {
        add(application);
        offers_.back().arcNames = arcNames;
      }
    }
  }

  /// A zone round the place where the circle is drawn.
  void addPosition(const FigureCurve& circle) {
    // To a thousandth of its radius, or finer.
    constexpr int digits = 3;
    const double radius = drawing_[circle.radius];
    const int decimals =
        digits - (radius > 0 ? static_cast<int>(std::floor(std::log10(radius))) : 0);
    std::string place;
    for (int axis = 0; axis < figure_.dimensions; ++axis) {
      const double coordinate = drawing_[figure_.points[circle.centre].outputs[axis]];
      place += (axis == 0 ? "(" : ", ") + formatFixed(coordinate, decimals);
    }
    offers_.push_back({"position",
                       Yields::Length,
                       {"position(" + circle.name + ", " + place + "))"},
                       "a round zone for its centre"});
  }

  /// A circle is dimensioned by its diameter and an arc by its radius, or to other things by their
  /// centres.
  void addRoundQuantities() {
    if (picked(0, 0, 1) && rounds_[0]->kind == CurveKind::Circle) {
      offers_.push_back({"diameter", Yields::Length, {rounds_[0]->name + ".d"}, "its diameter"});
      addPosition(*rounds_[0]);
    } else if (picked(0, 0, 1)) {
      offers_.push_back({"radius", Yields::Length, {sizeOf(*rounds_[0])}, "its radius"});
    } else if (!rounds_.empty() && points_.size() + segments_.size() + rounds_.size() == 2) {
      const auto found = findIf(offers_, [](const Offer& offer) { return offer.name == "gap"; });
      const Offer gap = found == offers_.end() ? Offer{.texts = {""}} : *found;
      for (const Application& application : formsThatFit(pickedNames(true), figure_.dimensions)) {
        if (application.form->name == "distance") {
          add(application);
          offers_.back().edgeToEdge = gap.texts[0];
          offers_.back().arcNames = gap.arcNames;
        }
      }
    }
  }

  void addCoordinates() {
    std::vector<int> ends = points_;
    if (picked(0, 1, 0)) {
      ends = {segments_[0]->from, segments_[0]->to};
    } else if (!picked(1, 0, 0) && !picked(2, 0, 0)) {
      return;
    }
    for (int axis = 0; axis < figure_.dimensions; ++axis) {
      const std::string letter(1, static_cast<char>('x' + axis));
      const auto of = [&](int point) { return nameOf(point) + "." + letter; };
      if (ends.size() == 1) {
        offers_.push_back({letter, Yields::SignedLength, {of(ends[0])}, "its " + letter});
        continue;
      }
      const auto [low, high] = std::minmax(ends[0], ends[1], [&](int a, int b) {
        return drawing_[figure_.points[a].outputs[axis]] <
               drawing_[figure_.points[b].outputs[axis]];
      });
      offers_.push_back({"d" + letter,
                         Yields::SignedLength,
                         {of(high) + " - " + of(low)},
                         "the distance along " + letter});
    }
  }

  /// The relations of an arc without a name are written with its points.
  void addArcRelations() {
    if (!anyNameless()) {
      return;
    }
    const FigureCurve& arc = *rounds_[0];
    const std::string& centre = nameOf(arc.centre);
    const auto relate = [this](const char* name, const std::string& text, const char* meaning) {
      offers_.push_back({name, Yields::Relation, {text}, meaning});
    };
    if (picked(1, 0, 1)) {
      relate("on", typeOf(arc).incidence(figure_, arc, nameOf(points_[0])),
             "the point lies on the arc's circle");
    } else if (picked(0, 1, 1)) {
      const FigureCurve& segment = *segments_[0];
      const int joint = jointOf(arc, segment);
      relate("tangent",
             joint >= 0
                 ? "perpendicular(" + centre + ", " + nameOf(joint) + ", " + endsOf(segment) + ")"
                 : distanceText(centre, endsOf(segment)) + " = " + sizeOf(arc),
             "the line touches the arc");
    } else if (picked(0, 0, 2) && arc.centre != rounds_[1]->centre) {
      const std::string centres = centre + ", " + nameOf(rounds_[1]->centre);
      relate("concentric", "coincident(" + centres + ")", "they share their centre");
      if (const int joint = jointOf(arc, *rounds_[1]); joint >= 0) {
        relate("tangent", "on(" + nameOf(joint) + ", " + centres + ")", "the arcs join smoothly");
      }
    }
  }

  /// Each end of the other lines is in line with the first.
  void addCollinear() {
    if (!points_.empty() || !rounds_.empty() || segments_.size() < 2) {
      return;
    }
    Offer offer{"collinear", Yields::Relation, {}, "they lie in one line"};
    std::set<int> inLine{segments_[0]->from, segments_[0]->to};
    for (const FigureCurve* segment : segments_) {
      for (const int end : {segment->from, segment->to}) {
        // Between two lines that are both level, or both upright, one end settles the other.
        const bool settled =
            end == segment->to ? inLine.contains(segment->from) : inLine.contains(segment->to);
        if (!(settled && heldParallel(*segments_[0], *segment)) && inLine.insert(end).second) {
          offer.texts.push_back("collinear(" + nameOf(end) + ", " + endsOf(*segments_[0]) + ")");
        }
      }
    }
    if (!offer.texts.empty()) {
      offers_.push_back(std::move(offer));
    }
  }

  bool heldParallel(const FigureCurve& a, const FigureCurve& b) const {
    const auto holds = [&](std::string_view relation, const FigureCurve& line) {
      return anyOf(figure_.annotations, [&](const Annotation& each) {
        return each.text == relation && each.points.size() == 2 && each.measure < 0 &&
               line.endsAt(each.points[0]) && line.endsAt(each.points[1]);
      });
    };
    return (holds("horizontal", a) && holds("horizontal", b)) ||
           (holds("vertical", a) && holds("vertical", b));
  }

  void addForMany() {
    const auto& curves = rounds_.empty() ? segments_ : rounds_;
    if (!points_.empty() || curves.size() < 2 || (!rounds_.empty() && !segments_.empty())) {
      return;
    }
    Offer equal{"equal", Yields::Relation, {}, "they have the same size"};
    for (std::size_t i = 1; i < curves.size(); ++i) {
      equal.texts.push_back(sizeOf(*curves[i]) + " = " + sizeOf(*curves[0]));
    }
    offers_.push_back(std::move(equal));
    if (!rounds_.empty() || figure_.dimensions != 2) {
      return;
    }
    for (const std::string name : {"horizontal", "vertical"}) {
      Offer each{name, Yields::Relation, {}, "each of them"};
      for (const FigureCurve* segment : segments_) {
        each.texts.push_back(name + "(" + endsOf(*segment) + ")");
      }
      offers_.push_back(std::move(each));
    }
  }

  const Sketch& sketch_;
  const Figure& figure_;
  const Configuration& drawing_;
  std::vector<int> points_;
  std::vector<const FigureCurve*> segments_;
  /// Circles and arcs.
  std::vector<const FigureCurve*> rounds_;
  std::vector<Offer> offers_;
};

/// The commands whose offers an action takes, the likeliest first.
std::vector<std::string_view> commandsForAction(std::string_view action) {
  if (action == "dimension") {
    return {"dimension", "angle"};
  }
  if (action == "measure") {
    return {"angle", "dimension"};
  }
  return {action};
}

} // namespace

std::vector<Offer> offersFor(const Document& document, const Configuration& drawing,
                             const std::vector<int>& lines) {
  return OfferList(document, drawing, lines).list();
}

void nameArcs(Sketch& sketch, const Offer& offer) {
  for (const auto& [line, name] : offer.arcNames) {
    const int end = sketch.statement(line).terms.back().span.end;
    Splice(sketch.line(line)).replace({end, end}, " as " + name).applyTo(sketch, line);
  }
}

std::optional<Offer> offerForAction(const std::vector<Offer>& offers, std::string_view action) {
  const auto taken = [&](Offer offer) {
    if (action == "measure" && !offer.signedText.empty()) {
      offer.texts[0] = offer.signedText;
    }
    return offer;
  };
  // The gap between parallel lines says more than their angle.
  if (action == "measure" && !offers.empty() && offers[0].meaning == betweenLines) {
    return taken(offers[0]);
  }
  for (const std::string_view command : commandsForAction(action)) {
    for (const Offer& offer : offers) {
      // Any line has a direction, which only the action for angles means.
      if (offer.command == command && (offer.yields != Yields::Direction || action == command)) {
        return taken(offer);
      }
    }
  }
  return std::nullopt;
}

} // namespace leeway
