#include "core/numeric/settle.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "core/expr/rewriter.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/slider.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

using Manner = LeastSquares::Manner;

/// The weight of an aim that gives way to ranges, and by far outweighs the damping.
constexpr double yielding = 1e-6;
/// As a share of the part's size: an excess above this is no stall beside a root.
constexpr double nearlyMet = 1e-6;
/// Each start gains at least three digits on a root of order up to five.
constexpr int mostStarts = 8;
/// Each round adds the instants at which the last point failed a `forall`.
constexpr int mostAdmissions = 40;

/// The part as it reads on the drawn side: relations as angles, and each absolute value with the
/// sign that it has at `point`.
System onDrawnSide(const System& part, const std::vector<double>& point) {
  System sided{.graph = part.graph, .variables = part.variables, .rows = part.rows};
  const Tape tape(part.graph, joined(rowNodes(part), mapped(part.rows, &Row::guideOrNode)));
  const std::vector<double> values = tape.valuesAt(point);
  Rewriter rewrite(sided.graph);
  for (int slot = 0; slot < tape.size(); ++slot) {
    if (tape[slot].op == Op::Abs) {
      const NodeId argument = rewrite(tape.nodeAt(tape[slot].a));
      const bool negative = values[tape[slot].a] < 0;
      rewrite.replace(tape.nodeAt(slot),
                      negative ? sided.graph.unary(Op::Neg, argument) : argument);
    }
  }
  for (Row& row : sided.rows) {
    if (row.guide != noNode && std::isfinite(values[tape.slotOf(row.guide)])) {
      row.node = row.guide;
      row.range = Range::exactly(Interval(0));
    }
    row.node = rewrite(row.node);
  }
  return sided;
}

bool hasSides(const System& part) {
  return anyOf(allIndices(part.graph.size()),
               [&](NodeId id) { return part.graph[id].op == Op::Abs; }) ||
         anyOf(part.rows, [](const Row& row) { return row.guide != noNode; });
}

/// Indexed as `Residuals` are.
std::vector<std::optional<double>> preferredValues(const System& part) {
  std::vector<std::optional<double>> preferred =
      mapped(part.variables, [&](const Variable& variable) {
        return variable.role == Role::Input ? variable.range.nominal : std::nullopt;
      });
  for (const Row& row : part.rows) {
    preferred.push_back(row.range.exact ? std::nullopt : row.range.nominal);
  }
  return preferred;
}

/// Towards a multiple root the slopes die away, and a fit that keeps the scales of its start
/// stalls. Each new start takes the slopes as they have become.
Task<bool> solvePersistently(LeastSquares& fit, std::vector<double>& point) {

  double before = infinity;
  for (int start = 0; start < mostStarts; ++start) {
    const bool met = co_await fit.solve(point, Manner::Gentle);
    const double excess = highestOf(allIndices(fit.residuals().count()),
                                    [&](int i) { return std::abs(fit.residuals().excess(i)); });
    if (met || excess == 0 ||
        !(excess < std::min(0.1 * before, nearlyMet * fit.residuals().size()))) {
      co_return met;
    }
    before = excess;
  }
  co_return false;
}

Task<bool> meetNominalValues(LeastSquares& fit, const System& part, std::vector<double>& point) {
  const std::vector<std::optional<double>> preferred = preferredValues(part);
  for (std::size_t i = 0; i < preferred.size(); ++i) {
    fit.aims[i] = {preferred[i].value_or(0), preferred[i] ? 1.0 : 0.0};
    if (i < point.size() && preferred[i]) {
      fit.frozen[i] = true;
      point[i] = *preferred[i];
    }
  }
  co_return co_await solvePersistently(fit, point);
}

/// Where nominal values disagree, each gives way in proportion to its tolerance. Those outside the
/// disagreement are then restored exactly.
Task<bool> compromise(LeastSquares& fit, std::vector<double>& point) {
  Residuals& residuals = fit.residuals();
  std::vector<double> rooms(fit.aims.size(), infinity);
  for (int i = 0; i < residuals.count(); ++i) {
    const double room = residuals.range(i).width() / residuals.slopes().norm(i);
    rooms[i] = fit.aims[i].weight > 0 && std::isnormal(room) ? room : rooms[i];
  }
  const double tightest = rooms.empty() ? infinity : *std::min_element(rooms.begin(), rooms.end());
  if (std::isinf(tightest)) {
    co_return false;
  }
  for (int i = 0; i < residuals.count(); ++i) {
    fit.aims[i].weight *= yielding * std::max(1e-4, std::pow(tightest / rooms[i], 2));
  }
  std::fill(fit.frozen.begin(), fit.frozen.end(), false);
  co_await fit.solve(point, Manner::Gentle);

  for (int i = 0; i < residuals.count(); ++i) {
    const bool kept =
        std::abs(residuals.value(i) - fit.aims[i].value) < 1e-6 * residuals.range(i).width();
    fit.aims[i].weight = fit.aims[i].weight > 0 && kept ? 1 : 0;
  }
  if (co_await fit.solve(point, Manner::Gentle)) {
    co_return true;
  }
  std::fill(fit.aims.begin(), fit.aims.end(), Aim{});
  co_return co_await fit.solve(point, Manner::Gentle);
}

/// An input without a preferred value gives way before the drawing does, if that is enough.
Task<> moveLooseInputsAlone(LeastSquares& fit, const System& part, std::vector<double>& point) {
  const auto isHeld = [](const Variable& v) { return v.role != Role::Input || v.range.nominal; };
  if (allOf(part.variables, isHeld)) {
    co_return;
  }
  std::transform(part.variables.begin(), part.variables.end(), fit.frozen.begin(), isHeld);
  std::vector<double> moved = point;
  const bool enough = co_await fit.solve(moved, Manner::Gentle);
  point = enough ? moved : point;
  std::fill(fit.frozen.begin(), fit.frozen.end(), false);
}

Task<bool> settleFrom(const System& part, double size, const NominalOptions& options,
                      std::vector<double>& point) {
  Slider fit(part, size);
  co_await moveLooseInputsAlone(fit, part, point);
  bool found = false;
  if (options.withinTolerances) {
    found = co_await solvePersistently(fit, point);
  } else {
    found = co_await meetNominalValues(fit, part, point);
    if (!found) {
      found = co_await compromise(fit, point);
    }
  }
  if (found && !options.pulls.empty()) {
    const std::vector<double> beforeDrag = point;
    for (const Pull& pull : options.pulls) {
      if (std::isfinite(pull.target) && !fit.frozen[pull.variable]) {
        fit.aims[pull.variable] = {pull.target, yielding};
      }
    }
    co_await fit.slide(point);
    if (!fit.residuals().allHold()) {
      point = beforeDrag;
    }
  }
  co_return found;
}

} // namespace

bool isSpurious(const System& part, double size, const std::vector<double>& point) {
  // As shares of the drawing, or of its largest dimension.
  constexpr double furthestMove = 1e3;
  constexpr double shortestDivisor = 1e-6;
  const Tape tape(part.graph, rowNodes(part));
  const std::vector<double> values = tape.valuesAt(point);
  double reach = size;
  for (int slot = 0; slot < tape.size(); ++slot) {
    const Node& step = tape[slot];
    if (step.op == Op::Div && tape[step.b].op == Op::Hypot &&
        values[step.b] < shortestDivisor * size) {
      return true;
    }
    const bool isGiven =
        step.op == Op::Constant || (step.op == Op::Variable && !part.variables[step.a].isUnknown());
    reach = std::max(reach, isGiven ? std::abs(values[slot]) : 0);
  }
  reach =
      std::max(reach, highestOf(part.rows, [](const Row& row) { return row.range.outer().mig(); }));
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Variable& variable = part.variables[j];
    if ((variable.role == Role::Coordinate || variable.role == Role::Radius) &&
        !(std::abs(point[j] - variable.drawn) < furthestMove * reach)) {
      return true;
    }
  }
  return false;
}

Task<bool> settle(const System& part, double size, const NominalOptions& options,
                  std::vector<double>& point) {
  const std::vector<double> drawing = point;
  std::vector<double> bestFit;
  std::mt19937 random(1);
  // A shake gets a drawing off a saddle, such as three points in line that should be a triangle.
  for (const double shake : {0.0, 1e-3, 0.1}) {
    std::vector<double> start = drawing;
    for (std::size_t j = 0; j < start.size() && shake > 0; ++j) {
      const double width = std::min(size, part.variables[j].range.outer().width());
      start[j] += shake * width * (static_cast<double>(random()) * 0x1p-31 - 1);
    }
    bool found = false;
    if (hasSides(part)) {
      const System sided = onDrawnSide(part, start);
      point = start;
      found = co_await settleFrom(sided, size, options, point);
      found = found && Residuals(part, size, point).allHold();
    }
    if (!found) {
      point = start;
      found = co_await settleFrom(part, size, options, point);
      found = found && !(hasSides(part) && isSpurious(part, size, point));
    }
    if (found) {
      co_return true;
    }
    if (shake == 0) {
      bestFit = point;
    }
  }
  point = bestFit;
  co_return false;
}

Task<bool> settle(Instances& part, double size, const NominalOptions& options,
                  std::vector<double>& point) {
  for (int round = 0; round < mostAdmissions; ++round) {
    const bool found = co_await settle(part.relaxed(), size, options, point);
    if (!found) {
      break;
    }
    if (co_await part.admit(point)) {
      co_return true;
    }
  }
  co_return false;
}

Task<bool> settleWithin(Part part, const NominalOptions& options, std::span<double> whole) {
  NominalOptions own{.withinTolerances = options.withinTolerances};
  for (const Pull& pull : options.pulls) {
    if (const int place = indexIn(part.variables, pull.variable); place >= 0) {
      own.pulls.push_back({place, pull.target});
    }
  }
  std::vector<double> point = itemsAt(whole, part.variables);
  Instances instances(std::move(part.system), part.size);
  const bool found = co_await settle(instances, part.size, own, point);
  if (found) {
    assignAt(whole, part.variables, point);
  }
  co_return found;
}

} // namespace leeway
