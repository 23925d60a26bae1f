#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/expr/graph.hpp"
#include "core/interval/generalized.hpp"
#include "core/job/task.hpp"

namespace leeway {

/// The strongest tool that a box needed.
enum class InnerMethod {
  Projection, ///< Kaucher arithmetic alone
  Negation,   ///< a variable repeats in a constraint, which was decided in pieces
  Existence,  ///< other unknowns were proven to follow
};

/// "generalized projection", "negation" or "existence proof".
std::string_view nameOf(InnerMethod method);

struct InnerOptions {
  /// A value for each of `System::variables`, such as the nominal that a solve has found. If
  /// empty, `findNominal` gives one.
  std::vector<double> start;
  /// Keep the start in the box where it can be proven, even if a box nearby would be larger.
  bool holdStart = false;
  /// The order in which the sides grow, as positions in `over`. If empty, first to last.
  std::vector<int> order;
  /// Grow all but the last side halfway first, so that the first does not starve the others.
  bool balanced = true;
  /// After growing, trade the sides against each other for volume.
  bool maximise = true;
  Work workLimit = 1'000'000'000;
  bool keepEvents = false;
};

/// What a node must stay within while a side grows, and what it is on the box before.
struct ProjectionTarget {
  /// In `InnerJob::graph()`, whose variables are those of the system.
  NodeId node = noNode;
  Generalized target;
  Generalized image;
};

/// One constraint's target, passed down from its root to the growing variable.
struct ProjectionPath {
  int line = 0;
  std::vector<ProjectionTarget> targets;
};

struct InnerEvent {
  enum class Kind { Seed, GrowHalfway, GrowFully, Reshape };

  Kind kind = Kind::Seed;
  /// The side that grew, as a position in `over`.
  int side = -1;
  /// The proven box after the event.
  std::vector<Interval> box;
  std::vector<ProjectionPath> paths;
};

struct InnerBox {
  /// Every point of it extends to a solution, and it has volume. Empty while there is none.
  std::vector<Interval> box;
  InnerMethod method = InnerMethod::Projection;
  /// One sentence, once the search has ended without a box.
  std::string reason;
  /// Exact constraints that leave no volume. A tolerance on the first would help most.
  std::vector<int> exactLines;
  /// A side with no limit in sight was stopped at a distance.
  bool clipped = false;
  bool workLimitReached = false;
  std::vector<InnerEvent> events;
};

} // namespace leeway
