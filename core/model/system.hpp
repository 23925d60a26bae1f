#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/expr/expr.hpp"
#include "core/interval/interval.hpp"
#include "core/model/warning.hpp"

namespace leeway {

/// The real numbers between two ends, which may themselves be known only by enclosures (0.1, pi).
struct Range {
  /// Enclosures of the ends. There is none on an open side.
  std::optional<Interval> lower;
  std::optional<Interval> upper;
  /// The preferred value, if there is one. An exact range has one.
  std::optional<double> nominal;
  /// Both ends are the same real number.
  bool exact = false;
  /// The ends without rounding, where lowering knew them. Read them through `exactEnd`.
  Exact writtenLower;
  Exact writtenUpper;

  static Range exactly(Interval value) { return {value, value, value.mid(), true}; }
  static Range between(double lo, double hi) { return {Interval(lo), Interval(hi), {}, lo == hi}; }

  bool twoSided() const { return lower && upper; }
  /// Holds the range: for bounds and conflicts.
  Interval outer() const { return {lower ? lower->lo : -infinity, upper ? upper->hi : infinity}; }
  /// Lies in the range, and may be empty: for inner boxes and specs.
  Interval inner() const {
    const double lo = lower ? lower->hi : -infinity;
    const double hi = upper ? upper->lo : infinity;
    return lo <= hi ? Interval(lo, hi) : Interval::empty();
  }
  /// Whether all of `values` lie strictly between its ends.
  bool isClear(Interval values) const {
    return (!lower || values.lo > lower->hi) && (!upper || values.hi < upper->lo);
  }
  /// The upper end if `sense` is positive, else the lower. Unknown on an open side.
  Exact exactEnd(double sense) const;
};

enum class Role {
  Coordinate, ///< of a `near` point
  Radius,     ///< `radius near`
  Var,
  Input,  ///< a `param`, or the tolerance of a given coordinate, a radius or a percentage
  Forall, ///< universally quantified
};

struct Variable {
  std::string name;
  Role role = Role::Var;
  Range range;
  /// Where a search starts. It lies in `range`.
  double drawn = 0;
  int line = 0;

  /// The unknowns are what `dof` counts.
  bool isUnknown() const { return role != Role::Input && role != Role::Forall; }
};

/// What lowering knows of an expression's symmetry.
struct Shape {
  /// Every point that it reads, as indices into `System::points`.
  std::vector<int> points;
  /// Its value stays the same when all those points are moved and turned together.
  bool rigid = false;
};

/// What a statement in the plane implies of the directions of two lines. Directions add up round a
/// loop at any distance, which proves conflicts that no box can.
struct Turn {
  /// From the line through the first two points to that through the last two, as indices into
  /// `System::points`. The first two are -1 for the x axis.
  std::array<int, 4> points{};
  /// Holds the anticlockwise turn, modulo 360.
  Interval degrees;
  /// The turn may as well be clockwise, as for `angle`.
  bool eitherWay = false;
  /// It holds modulo 180, and also if a line has no length, as for `parallel`.
  bool unoriented = false;
};

/// One scalar condition: `node` is defined and lies in `range`. A statement may give several.
struct Row {
  NodeId node = noNode;
  Range range;
  int line = 0;
  Shape shape;
  /// For numerical searches only, where an exact row's own form is flat or shrinks lines to
  /// nothing: an angle in radians that is zero where the row holds, on the drawn side.
  NodeId guide = noNode;
  /// `node` is the statement's left side, so `range` is in the terms that the user wrote.
  bool asWritten = false;
  /// On one row of a statement. Its points are among those of `shape`.
  std::optional<Turn> turn;
  /// `node` stands for its own size, whose range also ends where that is zero.
  bool endsAtZero = false;

  NodeId guideOrNode() const { return guide == noNode ? node : guide; }
};

enum class OutputKind { Coordinate, Radius, Param, Var, Measure, Diameter };

/// A named quantity that results report: "B.x", "Hole.r", a param, a var or a measure.
struct Output {
  std::string name;
  OutputKind kind = OutputKind::Var;
  NodeId node = noNode;
  int line = 0;
  Shape shape;
  std::optional<Range> spec;
};

struct Point {
  std::string name;
  /// Indices into `System::outputs` of x, y and, in space, z.
  std::vector<int> outputs;
  /// Declared with `at`. The coordinates of any other point are Variable nodes.
  bool given = false;
  int line = 0;
};

/// A `direction` inside a measure. Its turn can be chosen only once the nominal is known.
struct MeasuredDirection {
  /// An Atan2 node, in radians.
  NodeId node = noNode;
  /// In radians: the middle of the measure's spec, or of a constraint on the same direction.
  std::optional<double> preferred;
  /// `node` in degrees. Others may share `node`, but nothing but this direction shares this.
  NodeId degrees = noNode;
  /// In radians: how far the middle of its whole swing lies from its drawn value.
  double swingOffset = 0;
  /// Its values are then meant to lie within one turn.
  bool goesRound = false;
};

/// What lowering knows a node of a plane sketch to be, which the graph's own simplifications hide.
struct Meaning {
  enum class Kind {
    Cross,   ///< u × v
    Dot,     ///< u · v
    Offset,  ///< u × v ÷ |u|
    Along,   ///< u · v ÷ |u|
    Heading, ///< an Atan2: the direction of u plus v's first component in degrees, less whole turns
  };

  Kind kind = Kind::Cross;
  NodeId node = noNode;
  std::array<NodeId, 2> u{noNode, noNode};
  std::array<NodeId, 2> v{noNode, noNode};
};

/// An input that is held at one value, and that `sweep` moves through a range.
struct Drive {
  /// An Input, whose own range is exactly the held value. It has the drive's name and line.
  int variable = 0;
  /// It has both ends.
  Range range;
};

/// A `tangent` or `gap` of two circles whose side was taken from the drawing.
struct DrawnSide {
  int line = 0;
  /// The byte in the line's text at which its last argument ends.
  int at = 0;
  bool inside = false;
};

/// What a `general` statement gave a line.
struct GeneralTolerance {
  int line = 0;
  /// Either way, in the model's unit or in degrees.
  double size = 0;
};

/// A model as mathematics. Its solutions are the values of the variables, each in its range, at
/// which every row holds, for all values of the Forall variables.
struct System {
  Graph graph;
  std::vector<Variable> variables;
  std::vector<Row> rows;
  std::vector<Output> outputs;
  std::vector<Point> points;
  std::vector<MeasuredDirection> directions;

  // What the text says beyond its mathematics. A part of a system has none of it.
  /// Such as "mm". Empty if the model names no unit and needs none.
  std::string unit;
  std::vector<Drive> drives;
  std::vector<DrawnSide> drawnSides;
  std::vector<GeneralTolerance> generalTolerances;
  /// In the order of their lines.
  std::vector<Warning> warnings;

  std::vector<Meaning> meanings;
};

/// Which solutions a claim is about: all, or those that a path of solutions joins to the drawn one.
enum class Branches { All, Drawn };

/// One without rows, in which node i is variable i.
System systemOver(std::vector<Variable> variables);

bool hasQuantified(const System& system);
/// The `forall` variables that a node reads.
std::vector<int> quantifiedIn(const System& system, NodeId node);

std::vector<double> drawnValues(const System& system);
/// In floating point.
double drawnValueOf(const System& system, NodeId node);
void redraw(System& system, std::span<const double> values);
std::vector<NodeId> rowNodes(const System& system);
std::vector<NodeId> outputNodes(const System& system);
/// As indices into `System::outputs`.
std::vector<int> measuresOf(const System& system);
/// In ascending order.
std::vector<int> linesOf(std::span<const Row> rows);
std::vector<std::string> outputNames(const System& system, std::span<const int> outputs);
Expr addVariable(System& system, Variable variable);
Expr coordinateOf(System& system, int point, int axis);
/// One component of the vector from a point to another.
Expr stepBetween(System& system, int from, int to, int axis);
/// The value of each of `System::outputs`, in floating point.
std::vector<double> outputsAt(const System& system, std::span<const double> variables);

} // namespace leeway
