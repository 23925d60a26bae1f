#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/analysis/sweep/mechanism.hpp"
#include "core/analysis/sweep/motion.hpp"
#include "core/contract/consistency/propagation.hpp"
#include "core/contract/consistency/shaving.hpp"

namespace leeway::motion {

/// Bounds a motion by consistency alone. That is looser than a patch, but needs no regular slopes,
/// so it carries on through dead points. Boxes are of all variables; only the unknowns count.
class Tube : public Pinned {
public:
  explicit Tube(const Mechanism& mechanism);

  struct Section {
    Box box;
    std::vector<Band> bands;
  };

  /// Holds the solutions in `searchBox` while the drive is in `at`. Nothing if there are none.
  /// `point` gives the turns.
  Task<std::optional<Section>> within(Box searchBox, Interval at, std::span<const double> point);

  /// Holds every path of solutions that starts in `entry` and keeps the drive in `at`: a search box
  /// around `entry` is grown until the solutions in it lie strictly inside, so that none can leave.
  Task<std::optional<Section>> around(const Box& entry, Interval at, std::span<const double> point);

private:
  /// No cut follows a shave here, so it slices finely.
  static constexpr int tubeSlices = 16;

  Section sectionOf(const Ranges& ranges) const;

  const Mechanism& mechanism_;
  /// The outputs that move, loose or not.
  std::vector<int> outputs_;
  Problem problem_;
  Propagation propagation_;
  Smear smear_;
  Shaving shaving_{propagation_, smear_, tubeSlices};
  Ranges declared_;
  /// For each variable, or -1.
  std::vector<int> slots_;
};

} // namespace leeway::motion
