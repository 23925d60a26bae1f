#include "core/exchange/import.hpp"

#include <cmath>
#include <optional>

#include "core/drawing/text.hpp"
#include "core/exchange/dxf/conventions.hpp"
#include "core/exchange/dxf/redundancy.hpp"
#include "core/exchange/dxf/tolerance.hpp"
#include "core/lists/lists.hpp"
#include "core/model/lower/lower.hpp"
#include "core/model/sketch/edit.hpp"
#include "core/model/sketch/field.hpp"
#include "core/model/text/limits.hpp"
#include "core/model/text/link.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway {

namespace dxf {

namespace {

/// Each dimension is tried against each edge. This many trials take about a second.
constexpr double mostAttachments = 2e7;

/// "2 SPLINE, 1 TEXT".
std::string countsOf(const std::map<std::string, int>& kinds) {
  std::string text;
  for (const auto& [kind, count] : kinds) {
    text += (text.empty() ? "" : ", ") + std::to_string(count) + " " + kind;
  }
  return text;
}

/// The model that one of our exports carries, if the drawing is still the one that was made of it.
std::optional<std::string> carriedModel(const File& file, const Contents& contents,
                                        Imported& result) {
  for (const Record& record : file.section("OBJECTS")) {
    if (record.type != "XRECORD" || record.text(1) != carriedModelTag) {
      continue;
    }
    std::string link;
    for (const Group& group : record.groups) {
      link += group.code == 3 ? plainText(group.value) : "";
    }
    try {
      if (record.text(2) == fingerprintOf(contents)) {
        std::string model = decodeLink(link);
        lower(readSketch(model));
        result.notes.emplace_back("Leeway wrote this drawing, so its whole model is restored.");
        return model;
      }
      result.notes.emplace_back(
          "The drawing has changed since Leeway wrote it, so the model is made from its entities.");
    } catch (const InputError&) {
      result.notes.emplace_back("The model that the drawing carries cannot be read, so a new one "
                                "is made from its entities.");
    }
    break;
  }
  return std::nullopt;
}

class ModelWriter {
public:
  ModelWriter(Contents& contents, Imported& result)
      : contents_(contents), outline_(contents), result_(result) {}

  /// The statements of the geometry, its relations and its dimensions.
  std::string run() {
    attachDimensions();
    if (outline_.points.size() > limits::points) {
      refuse(1, "The drawing is too large: it has more than " + std::to_string(limits::points) +
                    " points. Export only the part that you need.");
    }
    bool complete = true;
    relations_ = relationsIn(outline_, complete);
    chooseDatum();
    const Redundancy redundancy = redundancyOf();
    std::string text = geometry();
    int line = firstRelation_;
    for (const Relation& relation : relations_) {
      if (redundancy.lines.count(line++) == 0) {
        text += relation.statement + "\n";
        ++result_.taken[relation.kind];
      }
    }
    for (const Attached& dimension : dimensions_) {
      const bool needless = dimension.tolerance.exact && redundancy.lines.count(line) != 0;
      text += dimensionStatement(dimension, needless) + "\n";
      ++line;
    }
    if (!complete || !redundancy.complete) {
      result_.notes.emplace_back(
          "The drawing is too intricate for all its relations to be inferred.");
    }
    return text;
  }

private:
  struct Attached {
    Quantity quantity;
    Tolerance tolerance;

    bool constrains() const { return tolerance.kind == Tolerance::Kind::Range; }
  };

  void attachDimensions() {
    double trials = 0;
    for (const Dimension& dimension : contents_.dimensions) {
      trials += static_cast<double>(outline_.edges.size());
      if (trials > mostAttachments) {
        ++contents_.leftOut["DIMENSION beyond the limit"];
      } else if (const std::optional<Quantity> quantity = attach(dimension, outline_)) {
        // Six decimals leave this much of a length, and of an angle in degrees.
        const double noise = quantity->isAngle ? 1e-5 : outline_.tolerance() / 50;
        dimensions_.push_back({*quantity, toleranceOf(dimension, *quantity, noise)});
      } else {
        ++contents_.leftOut["DIMENSION not attached to the geometry"];
      }
    }
  }

  /// One point is fixed, so that bounds are measured from somewhere: the origin if it is a point,
  /// or else the one that most dimensions start from, or else the lowest on the left.
  void chooseDatum() {
    std::vector<Dot>& points = outline_.points;
    if (points.empty() || anyOf(points, [](Dot dot) { return dot.fixed; })) {
      return;
    }
    std::vector<int> votes(points.size());
    const auto vote = [&](Vec2 position, int weight) {
      if (const int point = outline_.pointAt(position); point >= 0) {
        votes[point] += weight;
      }
    };
    vote({}, limits::points * 2);
    for (const Dimension& dimension : contents_.dimensions) {
      if (dimension.type <= DimensionType::Aligned) {
        vote(dimension.point(13), 1);
        vote(dimension.point(14), 1);
      }
    }
    const auto rank = [&](std::size_t point) {
      return std::pair{votes[point], -points[point].position.x - points[point].position.y};
    };
    std::size_t best = 0;
    for (std::size_t point = 1; point < points.size(); ++point) {
      best = rank(point) > rank(best) ? point : best;
    }
    points[best].fixed = true;
  }

  /// To the digits that mean something beside the tolerance, so that no 1e-15 stands for 0.
  std::string coordinate(double value) const {
    constexpr int placesBeyondTolerance = 6;
    const int places =
        placesBeyondTolerance - static_cast<int>(std::floor(std::log10(outline_.tolerance())));
    return formatNumber(nearestDouble(formatFixed(value, places)), 15);
  }

  std::string geometry() const {
    std::string text;
    for (int i = 0; i < std::ssize(outline_.points); ++i) {
      const auto [position, fixed] = outline_.points[i];
      text += "point " + Outline::nameOf(i) + (fixed ? " at (" : " near (") +
              coordinate(position.x) + ", " + coordinate(position.y) + ")\n";
    }
    for (const Edge& edge : outline_.edges) {
      const std::string ends = Outline::nameOf(edge.from) + " " + Outline::nameOf(edge.to);
      const std::string centre = " around " + Outline::nameOf(edge.centre);
      if (edge.kind == CurveKind::Segment) {
        text += "line " + ends;
      } else if (edge.kind == CurveKind::Arc) {
        text += "arc " + ends + centre + " as " + edge.name;
      } else {
        text += "circle " + edge.name + centre + " radius near " + coordinate(edge.radius);
      }
      text += edge.construction ? " construction\n" : "\n";
    }
    return text;
  }

  Redundancy redundancyOf() {
    std::string text = geometry();
    firstRelation_ = 1 + static_cast<int>(outline_.points.size() + outline_.edges.size());
    for (const Relation& relation : relations_) {
      text += relation.statement + "\n";
    }
    for (const Attached& each : dimensions_) {
      text +=
          (each.constrains() ? constraintStatement(each.quantity.expression, each.tolerance.range)
                             : "") +
          "\n";
    }
    try {
      return findRedundancy(readSketch(text), firstRelation_ + static_cast<int>(relations_.size()));
    } catch (const InputError& error) {
      refuse(1, std::string("The drawing does not make a model. ") + error.what());
    }
  }

  /// What cannot constrain is still measured, so that nothing is lost.
  std::string dimensionStatement(const Attached& dimension, bool needless) {
    const std::string& expression = dimension.quantity.expression;
    if (dimension.constrains() && !needless) {
      ++result_.taken["dimension"];
      return constraintStatement(expression, dimension.tolerance.range);
    }
    std::string statement =
        "measure m" + std::to_string(++result_.taken["measure"]) + " = " + expression;
    if (dimension.tolerance.kind == Tolerance::Kind::Unreadable) {
      ++contents_.leftOut["DIMENSION text that is no range"];
      return statement + " # its text is no range";
    }
    if (dimension.tolerance.kind == Tolerance::Kind::NotToScale) {
      ++contents_.leftOut["DIMENSION text that disagrees with the geometry"];
      return statement + " # its text disagrees with the geometry";
    }
    return statement + (needless ? " # follows from other dimensions" : "");
  }

  Contents& contents_;
  Outline outline_;
  Imported& result_;
  std::vector<Relation> relations_;
  std::vector<Attached> dimensions_;
  /// Its line in the text whose redundancy is found.
  int firstRelation_ = 0;
};

void countGeometry(const Sketch& sketch, Imported& result) {
  using Named = std::pair<StatementKind, const char*>;
  for (const Line& line : sketch.lines()) {
    for (const auto& [kind, name] : {Named{StatementKind::Point, "point"},
                                     {StatementKind::Line, "line"},
                                     {StatementKind::Arc, "arc"},
                                     {StatementKind::Circle, "circle"}}) {
      if (line.statement.kind == kind) {
        ++result.taken[name];
      }
    }
  }
}

/// Sets the result's unit, and returns the line that states it.
std::string unitLine(const File& file, Imported& result) {
  const Group* variable = file.variable("$INSUNITS");
  const int code = variable != nullptr ? variable->integer() : 0;
  for (const DrawingUnit& unit : drawingUnits) {
    if (unit.code == code) {
      result.unit = unit.name;
      return unit.inModels ? "unit " + result.unit + "\n"
                           : "# Lengths are in " + result.unit + ".\n";
    }
  }
  return "";
}

} // namespace

} // namespace dxf

std::string Imported::summary() const {
  std::string text;
  for (const char* kind : {"point", "line", "arc", "circle", "dimension", "measure"}) {
    if (const auto found = taken.find(kind); found != taken.end()) {
      text += (text.empty() ? "Imported " : ", ") + plural(found->second, kind);
    }
  }
  text += text.empty() ? "Model space has no lines, arcs, circles or points."
                       : (unit.empty() ? "." : ". The unit is " + unit + ".");
  text += leftOut.empty() ? "" : " Left out: " + dxf::countsOf(leftOut) + ".";
  for (const std::string& note : notes) {
    text += " " + note;
  }
  return text;
}

Imported importDxf(std::string_view bytes, std::string_view title) {
  const dxf::File file(bytes);
  dxf::Contents contents = dxf::contentsOf(file);
  Imported result;
  const std::string unit = dxf::unitLine(file, result);
  if (std::optional<std::string> carried = dxf::carriedModel(file, contents, result)) {
    result.model = std::move(*carried);
    dxf::countGeometry(readSketch(result.model), result);
    return result;
  }
  const std::string statements = dxf::ModelWriter(contents, result).run();
  result.leftOut = std::move(contents.leftOut);
  if (contents.flattened > 0) {
    result.notes.push_back("Heights are dropped from " +
                           plural(contents.flattened, "sloping line") + ".");
  }
  const std::string leftOut =
      result.leftOut.empty() ? "" : "# Left out: " + dxf::countsOf(result.leftOut) + ".\n";
  Sketch sketch = readSketch(writeFile({}) + leftOut + unit + statements);
  setTitle(sketch, title.substr(0, title.find('#')));
  dxf::countGeometry(sketch, result);
  result.model = writeSketch(sketch);
  return result;
}

} // namespace leeway
