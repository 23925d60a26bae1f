#include "core/exchange/dxf/contents.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "core/exchange/dxf/conventions.hpp"
#include "core/exchange/dxf/lettering.hpp"
#include "core/exchange/dxf/placement.hpp"
#include "core/lists/lists.hpp"
#include "core/model/text/error.hpp"
#include "core/model/text/limits.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

namespace leeway::dxf {

namespace {

constexpr std::size_t deepestNesting = 64;
/// Groups read while blocks are expanded: twice what the largest file holds, and under a second.
constexpr double mostExpandedGroups = 8e6;
constexpr std::size_t mostShapes = limits::points;
/// Beyond this, a double no longer tells whole units apart.
constexpr double farthest = 1e15;
/// Made-up entity types cannot make the report longer than this.
constexpr std::size_t mostKinds = 60;

/// The layers on which our own exports draw what is no geometry.
constexpr std::array<std::string_view, 6> annotationLayers{"bounds",   "dimensions", "measures",
                                                           "conflict", "names",      "frame"};

Triple tripleOf(const Record& record, int code) {
  return {record.number(code), record.number(code + 10), record.number(code + 20)};
}

Triple extrusionOf(const Record& record) {
  return {record.number(210), record.number(220), record.number(230, 1)};
}

struct Corner {
  Triple position;
  double bulge = 0;
};

struct Block {
  const Record* head = nullptr;
  std::span<const Record> entities;
};

/// Where an entity lands, and what it inherits from the inserts around it.
struct Context {
  Placement placement;
  bool construction = false;

  Context within(const Placement& inner) const { return {placement.after(inner), construction}; }
};

class Expander {
public:
  explicit Expander(const File& file) : file_(file), codePage_(codePageOf(file)) {
    readTables();
    readBlocks();
  }

  Contents run() {
    addAll(file_.section("ENTITIES"), {});
    return std::move(contents_);
  }

private:
  void readTables() {
    std::set<std::string> layers;
    for (const Record& record : file_.section("TABLES")) {
      if (record.type == "DIMSTYLE") {
        styles_[lowerCase(record.text(2))] = &record;
      } else if (record.type == "LAYER") {
        layers.insert(lowerCase(record.text(2)));
      }
    }
    ownExport_ = allOf(annotationLayers,
                       [&](std::string_view name) { return layers.count(std::string(name)); });
  }

  void readBlocks() {
    const std::span<const Record> records = file_.section("BLOCKS");
    for (std::size_t start = 0, end = 0; end < records.size(); ++end) {
      if (records[end].type == "BLOCK") {
        start = end;
      } else if (records[end].type == "ENDBLK" && records[start].type == "BLOCK") {
        const std::string name = lowerCase(records[start].text(2));
        blocks_[name] = {&records[start], records.subspan(start + 1, end - start - 1)};
        if (name.starts_with("*paper_space")) {
          for (const Record& entity : blocks_[name].entities) {
            leaveOut(entity, " in paper space");
          }
        }
        start = end;
      }
    }
  }

  void leaveOut(const Record& entity, std::string_view why = "") {
    constexpr std::size_t longestType = 32;
    if (entity.type == "VERTEX" || entity.type == "SEQEND") {
      return;
    }
    std::string kind = plainText(entity.type.substr(0, longestType)) + std::string(why);
    if (kind.empty() || (contents_.leftOut.size() >= mostKinds && !contents_.leftOut.count(kind))) {
      kind = "other";
    }
    ++contents_.leftOut[kind];
  }

  void book(const Record& entity, double groups) {
    expanded_ += groups;
    const std::size_t shapes =
        contents_.curves.size() + contents_.dots.size() + contents_.dimensions.size();
    if (expanded_ > mostExpandedGroups || shapes > mostShapes) {
      refuse(entity.line, "The drawing is too large once its blocks are expanded: the limit is " +
                              std::to_string(mostShapes) +
                              " entities. Export only the part that you need.");
    }
  }

  /// Long values count for more, since they are scanned and copied.
  static double costOf(const Record& record) {
    constexpr double bytesPerGroup = 32;
    double cost = 1 + static_cast<double>(record.type.size()) / bytesPerGroup;
    for (const Group& group : record.groups) {
      cost += 1 + static_cast<double>(group.value.size()) / bytesPerGroup;
    }
    return cost;
  }

  void addAll(std::span<const Record> entities, const Context& around) {
    for (std::size_t i = 0; i < entities.size(); ++i) {
      const Record& entity = entities[i];
      entity_ = &entity;
      book(entity, costOf(entity));
      const std::string layer = lowerCase(entity.text(8));
      const Context context{around.placement,
                            around.construction || layer == lowerCase(constructionLayer)};
      if (nesting_.empty() && entity.integer(67) == 1) {
        leaveOut(entity, " in paper space");
      } else if (entity.type == "DIMENSION") {
        addDimension(entity, context);
      } else if (layer == "defpoints" ||
                 (ownExport_ &&
                  std::count(annotationLayers.begin(), annotationLayers.end(), layer))) {
        leaveOut(entity, " of annotation");
      } else if (entity.type == "POLYLINE") {
        addPolyline(entities.subspan(i), context);
      } else if (entity.type == "POINT") {
        contents_.dots.push_back(
            {placed(context, tripleOf(entity, 10)), layer == lowerCase(fixedLayer)});
      } else {
        addEntity(entity, context);
      }
    }
  }

  void addEntity(const Record& entity, const Context& context) {
    if (entity.type == "LINE") {
      addLine(context, tripleOf(entity, 10), tripleOf(entity, 11));
    } else if (entity.type == "CIRCLE" || entity.type == "ARC") {
      const double radius = std::abs(entity.number(40));
      const Placement own{{radius, 0, 0}, {0, radius, 0}, {}, tripleOf(entity, 10)};
      const bool whole = entity.type == "CIRCLE";
      addRound(flat(entity, context).within(own), whole ? 0 : entity.number(50),
               whole ? 360 : entity.number(51), " drawn as an ellipse");
    } else if (entity.type == "ELLIPSE") {
      constexpr double degrees = 180 / std::numbers::pi;
      const Triple major = tripleOf(entity, 11);
      const Triple minor =
          Placement::facing(extrusionOf(entity)).z.cross(major) * entity.number(40, 1);
      addRound(context.within({major, minor, {}, tripleOf(entity, 10)}),
               entity.number(41) * degrees, entity.number(42, 2 * std::numbers::pi) * degrees, "");
    } else if (entity.type == "LWPOLYLINE") {
      addLightPolyline(entity, flat(entity, context));
    } else if (entity.type == "INSERT") {
      addInsert(entity, flat(entity, context));
    } else {
      leaveOut(entity);
    }
  }

  static Context flat(const Record& entity, const Context& context) {
    return context.within(Placement::facing(extrusionOf(entity)));
  }

  Vec2 placed(const Context& context, Triple point) const {
    const Vec2 position = context.placement.point(point).plan();
    if (!(length(position) < farthest)) {
      refuse(entity_->line, "This " + plainText(entity_->type) +
                                " lies more than 1e15 units from the origin. Move or delete it.");
    }
    return position;
  }

  void addLine(const Context& context, Triple from, Triple to) {
    const Triple run = context.placement.vector(to + from * -1);
    contents_.flattened += std::abs(run.z) > 1e-9 * run.size() ? 1 : 0;
    contents_.curves.push_back({.from = placed(context, from),
                                .to = placed(context, to),
                                .construction = context.construction});
  }

  /// Anticlockwise as the context sees it.
  void addArc(const Context& context, Triple centre, Triple from, Triple to, bool major) {
    Curve arc{CurveKind::Arc, placed(context, from), placed(context, to), placed(context, centre)};
    if (context.placement.mirrors()) {
      std::swap(arc.from, arc.to);
    }
    arc.radius = length(arc.from - arc.centre);
    arc.construction = context.construction;
    arc.major = major;
    contents_.curves.push_back(arc);
  }

  /// Part of the context's unit circle, between two angles in degrees.
  void addRound(const Context& context, double start, double end, std::string_view ifOval) {
    if (!context.placement.keepsCircles()) {
      leaveOut(*entity_, length(context.placement.x.plan()) > 0 ? ifOval : " of no size");
      return;
    }
    double sweep = std::fmod(end - start, 360);
    sweep += sweep < 0 || (sweep < 1e-6 && std::abs(end - start) > 180) ? 360 : 0;
    const Vec2 from = headingOf(start);
    const Vec2 to = headingOf(end);
    addArc(context, {}, {from.x, from.y, 0}, {to.x, to.y, 0}, sweep > 180);
    contents_.curves.back().radius = length(context.placement.x.plan());
  }

  /// A bulge is the tangent of a quarter of its arc's angle, and positive if that is anticlockwise.
  void addChain(const std::vector<Corner>& corners, bool closed, const Context& context) {
    constexpr double straight = 1e-7;
    if (corners.size() < 2) {
      leaveOut(*entity_, " of no size");
      return;
    }
    for (std::size_t i = 0; i + (closed ? 0 : 1) < corners.size(); ++i) {
      const auto [from, bulge] = corners[i];
      const Triple to = corners[(i + 1) % corners.size()].position;
      if (from.plan() == to.plan() && from.z == to.z) {
        continue;
      }
      if (std::abs(bulge) < straight) {
        addLine(context, from, to);
      } else if (context.placement.keepsCircles()) {
        const Vec2 centre = midway(from.plan(), to.plan()) +
                            leftOf(to.plan() - from.plan()) * ((1 / bulge - bulge) / 4);
        addArc(context, {centre.x, centre.y, from.z}, bulge > 0 ? from : to, bulge > 0 ? to : from,
               std::abs(bulge) > 1);
      } else {
        leaveOut(*entity_, " arc drawn as an ellipse");
      }
      book(*entity_, 0);
    }
  }

  void addLightPolyline(const Record& entity, const Context& context) {
    const double elevation = entity.number(38);
    std::vector<Corner> corners;
    for (const Group& group : entity.groups) {
      if (group.code == 10) {
        corners.push_back({{group.number(), 0, elevation}});
      } else if (!corners.empty() && (group.code == 20 || group.code == 42)) {
        (group.code == 20 ? corners.back().position.y : corners.back().bulge) = group.number();
      }
    }
    addChain(corners, (entity.integer(70) & 1) != 0, context);
  }

  /// `records` start with the POLYLINE, and its vertices follow.
  void addPolyline(std::span<const Record> records, const Context& context) {
    constexpr int inSpace = 8;
    constexpr int mesh = 16 | 64;
    constexpr int splineFrame = 16;
    const Record& head = records[0];
    const int flags = head.integer(70);
    if ((flags & mesh) != 0) {
      leaveOut(head, " mesh");
      return;
    }
    const bool spatial = (flags & inSpace) != 0;
    const double elevation = head.number(30);
    std::vector<Corner> corners;
    for (std::size_t i = 1; i < records.size() && records[i].type == "VERTEX"; ++i) {
      if ((records[i].integer(70) & splineFrame) == 0) {
        const Triple at = tripleOf(records[i], 10);
        corners.push_back(spatial ? Corner{at}
                                  : Corner{{at.x, at.y, elevation}, records[i].number(42)});
      }
    }
    addChain(corners, (flags & 1) != 0, spatial ? context : flat(head, context));
  }

  void addInsert(const Record& insert, const Context& context) {
    constexpr int external = 4;
    const auto found = blocks_.find(lowerCase(insert.text(2)));
    if (found == blocks_.end() || (found->second.head->integer(70) & external) != 0) {
      leaveOut(insert, " of a block that is not in the file");
      return;
    }
    const Block& block = found->second;
    book(insert, costOf(*block.head));
    if (isIn(nesting_, &block)) {
      refuse(insert.line,
             "The block " + inQuotes(insert.text(2)) +
                 " is inserted in itself, so it nests without end. Explode or purge it.");
    }
    if (nesting_.size() >= deepestNesting) {
      refuse(insert.line, "Blocks are nested more than " + std::to_string(deepestNesting) +
                              " deep here. Explode them.");
    }
    const auto scale = [&](int code) { return insert.number(code) == 0 ? 1 : insert.number(code); };
    const Vec2 heading = headingOf(insert.number(50));
    const Context turned = context.within(
        {{heading.x, heading.y, 0}, {-heading.y, heading.x, 0}, {0, 0, 1}, tripleOf(insert, 10)});
    Placement scaled{{scale(41), 0, 0}, {0, scale(42), 0}, {0, 0, scale(43)}, {}};
    const Triple base = scaled.vector(tripleOf(*block.head, 10)) * -1;
    // An array is turned with its block, but its spacing is not scaled.
    const Vec2 spacing{insert.number(44), insert.number(45)};
    const int columns = spacing.x == 0 ? 1 : std::max(1, insert.integer(70));
    const int rows = spacing.y == 0 ? 1 : std::max(1, insert.integer(71));
    book(insert, static_cast<double>(columns) * rows);
    nesting_.push_back(&block);
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        scaled.origin = base + Triple{column * spacing.x, row * spacing.y, 0};
        addAll(block.entities, turned.within(scaled));
      }
    }
    nesting_.pop_back();
  }

  /// The dimension's own override, which is a pair of groups in its extended data, or its style's.
  double styleValue(const Record& entity, StyleCode code, double otherwise) {
    const std::span<const Group> groups = entity.groups;
    const auto start = findIf(groups, [](const Group& group) {
      return group.code == 1000 && group.value.starts_with("DSTYLE");
    });
    for (std::size_t i = start - groups.begin() + 2;
         i + 1 < groups.size() && groups[i].code == 1070; i += 2) {
      if (groups[i].integer() == code) {
        return groups[i + 1].number();
      }
    }
    const auto style =
        styles_.find(entity.find(3) != nullptr ? lowerCase(entity.text(3)) : "standard");
    if (style == styles_.end()) {
      return otherwise;
    }
    book(entity, costOf(*style->second) / 8);
    return style->second->number(code, otherwise);
  }

  void addDimension(const Record& entity, const Context& context) {
    constexpr int measuresX = 64;
    const int flags = entity.integer(70);
    const Context own = flat(entity, context);
    if ((flags & 15) > static_cast<int>(DimensionType::Ordinate) || !own.placement.keepsCircles()) {
      leaveOut(entity, " that is stretched, tilted or of an unknown type");
      return;
    }
    Dimension dimension{static_cast<DimensionType>(flags & 15)};
    for (int code = 10; code <= 16; ++code) {
      const bool inOwnPlane = code == 11 || code == 12 || code == 16;
      dimension.points[code - 10] = placed(inOwnPlane ? own : context, tripleOf(entity, code));
    }
    const Vec2 along = headingOf(dimension.type == DimensionType::Ordinate
                                     ? ((flags & measuresX) != 0 ? 0 : 90) - entity.number(51)
                                     : entity.number(50));
    dimension.along = unit(own.placement.vector({along.x, along.y, 0}).plan());
    dimension.text = plainLettering(entity.text(1), codePage_);
    if (dimension.type == DimensionType::TwoLineAngle ||
        dimension.type == DimensionType::ThreePointAngle) {
      const double angles = styleValue(entity, AngleUnit, 0);
      dimension.unit = angles == 2 ? 0.9 : (angles == 3 ? 180 / std::numbers::pi : 1);
    } else {
      // A negative factor holds in paper space only.
      const double factor = styleValue(entity, LengthFactor, 1);
      dimension.unit = length(own.placement.x.plan()) / (factor > 0 ? factor : 1);
    }
    dimension.limits = styleValue(entity, ShowsLimits, 0) != 0;
    if (dimension.limits || styleValue(entity, ShowsTolerance, 0) != 0) {
      dimension.upper = styleValue(entity, UpperTolerance, 0);
      dimension.lower = -styleValue(entity, LowerTolerance, 0);
    }
    contents_.dimensions.push_back(std::move(dimension));
  }

  const File& file_;
  const CodePage& codePage_;
  std::map<std::string, Block> blocks_;
  std::map<std::string, const Record*> styles_;
  bool ownExport_ = false;

  Contents contents_;
  std::vector<const Block*> nesting_;
  const Record* entity_ = nullptr;
  double expanded_ = 0;
};

/// FNV-1a, of numbers to as many digits as every program keeps.
std::uint64_t hashOf(std::initializer_list<double> numbers, std::string text = "") {
  constexpr int keptPlaces = 7;
  for (const double number : numbers) {
    text += " " + formatFixed(number, keptPlaces);
  }
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char byte : text) {
    hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  }
  return hash;
}

} // namespace

Contents contentsOf(const File& file) { return Expander(file).run(); }

std::string fingerprintOf(const Contents& contents) {
  // A sum, so that the order of the entities does not count.
  std::uint64_t sum = 0;
  for (const Curve& c : contents.curves) {
    sum += hashOf({c.from.x, c.from.y, c.to.x, c.to.y, c.centre.x, c.centre.y, c.radius},
                  c.construction ? "construction" : "");
  }
  for (const Dot& dot : contents.dots) {
    sum += hashOf({dot.position.x, dot.position.y}, dot.fixed ? "fixed" : "");
  }
  for (const Dimension& d : contents.dimensions) {
    sum += hashOf({d.point(13).x, d.point(13).y, d.point(14).x, d.point(14).y, d.point(15).x,
                   d.point(15).y, d.along.x, d.along.y, d.unit, d.upper, d.lower},
                  d.text);
  }
  return std::to_string(sum);
}

} // namespace leeway::dxf
