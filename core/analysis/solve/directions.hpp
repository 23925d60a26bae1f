#pragma once

#include <functional>

#include "core/job/task.hpp"
#include "core/model/system.hpp"

namespace leeway {

/// Follows each measured direction both ways from the drawn values, which are a solution, and sets
/// its `swingOffset`, so that the place where its value jumps by a turn lies outside its swing. It
/// only chooses among the meanings of the measure: bounds hold for any choice.
Task<> followDirections(System& system);

/// A new form in radians for the Atan2 node `angle`, whose vector has become (x, y), or none. It is
/// that of the measured `direction`, or if that is null, of the angle's size.
using AngleForm = std::function<std::optional<Expr>(
    NodeId angle, const MeasuredDirection* direction, Expr y, Expr x)>;
void rewriteAngles(System& system, const std::vector<int>& measures, const AngleForm& formOf);

/// Rewrites the angles in measures so that they are continuous around the drawn values.
void centreMeasuredAngles(System& system);

/// For each output, the least by which it would jump if a direction in it left its turn, or else
/// infinity. A direction that goes right round does not count. Ask before the angles are centred.
std::vector<double> jumpsOfMeasures(const System& system);

} // namespace leeway
