#pragma once

#include <span>
#include <vector>

#include "core/model/system.hpp"

namespace leeway {

/// Some rows and outputs of a system, as a system of their own. Node i of its graph is its
/// variable i.
struct Part {
  System system;
  /// The index in the whole of each of its variables and outputs.
  std::vector<int> variables;
  std::vector<int> outputs;
  /// A typical length of the whole, against which small and large are judged.
  double size = 1;
};

/// Adds the variables that the rows and outputs use, and the points that they read.
Part extractPart(const System& whole, std::span<const int> rows, std::vector<int> outputs,
                 double size);

/// All rows and outputs, without the variables and nodes that nothing uses any longer.
System compacted(const System& system);

/// Parts that share no variable. Every row and output is in at least one.
std::vector<Part> splitIntoParts(const System& whole, double size);

/// `lines` is in ascending order.
System withOnlyLines(System part, const std::vector<int>& lines);

/// A row, or a variable's range taken for one.
struct RowRef {
  NodeId node = noNode;
  const Range* range = nullptr;
  int line = 0;
  /// Null for a variable's range.
  const Row* row = nullptr;
};

/// A part's variables, and then its rows.
std::vector<RowRef> rowRefsOf(const System& part);

/// Those that rows and outputs read, in ascending order.
std::vector<NodeId> usedNodes(const System& system);

/// With node i as variable i, as in every part. It keeps no guides.
System withVariablesFirst(System system);

/// Whether no given point is placed by a formula that reads a free one.
bool givenPointsAreIndependent(const System& system);

/// Every node's value in the drawing, in floating point.
std::vector<double> drawnNodes(const System& system);
/// Where the outputs have these values.
double extentOfPoints(const System& system, std::span<const double> values);

/// The extent of the drawing.
double sizeOf(const System& system);

} // namespace leeway
