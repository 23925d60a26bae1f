#include "web/features/teach/logic/contours.hpp"

#include "core/expr/tape.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

constexpr int contourCells = 72;
/// Keeps a redraw within a frame.
constexpr int mostContourSteps = 150;

int sampleAt(int column, int row) { return row * (contourCells + 1) + column; }

/// Marching squares.
void addContour(std::vector<ContourSegment>& segments, const std::vector<double>& samples,
                double level, int line) {
  constexpr std::array<std::array<int, 2>, 5> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}};
  for (int cell = 0; cell < contourCells * contourCells; ++cell) {
    const int column = cell % contourCells;
    const int row = cell / contourCells;
    std::optional<std::array<double, 2>> entry;
    for (int edge = 0; edge < 4; ++edge) {
      const auto [x0, y0] = corners[edge];
      const auto [x1, y1] = corners[edge + 1];
      const double a = samples[sampleAt(column + x0, row + y0)] - level;
      const double b = samples[sampleAt(column + x1, row + y1)] - level;
      if (!std::isfinite(a - b) || (a < 0) == (b < 0)) {
        continue;
      }
      const double t = a / (a - b);
      const std::array crossing{(column + x0 + t * (x1 - x0)) / contourCells,
                                (row + y0 + t * (y1 - y0)) / contourCells};
      if (entry) {
        segments.push_back({line, *entry, crossing});
        entry.reset();
      } else {
        entry = crossing;
      }
    }
  }
}

} // namespace

Contours contoursOf(const System& system, std::array<int, 2> outputs,
                    std::array<Interval, 2> window) {
  const Node across = system.graph[system.outputs[outputs[0]].node];
  const Node up = system.graph[system.outputs[outputs[1]].node];
  Contours contours;
  if (across.op != Op::Variable || up.op != Op::Variable) {
    return contours;
  }
  std::vector<double> point(system.variables.size());
  std::vector<double> samples(sampleAt(contourCells, contourCells) + 1);
  std::vector<int> rowsMet(samples.size());
  int steps = 0;
  for (const Row& row : system.rows) {
    const Tape tape(system.graph, row.node);
    const auto isAxis = [&](int slot) { return tape[slot].a == across.a || tape[slot].a == up.a; };
    if (!allOf(tape.variableSlots(), isAxis) || steps + tape.size() > mostContourSteps) {
      continue;
    }
    steps += tape.size();
    std::vector<double> slots(tape.size());
    for (int y = 0; y <= contourCells; ++y) {
      for (int x = 0; x <= contourCells; ++x) {
        point[up.a] = window[1].lo + window[1].width() * y / contourCells;
        point[across.a] = window[0].lo + window[0].width() * x / contourCells;
        tape.evaluate(point, slots);
        samples[sampleAt(x, y)] = slots[tape.root()];
        rowsMet[sampleAt(x, y)] += row.range.outer().contains(slots[tape.root()]) ? 1 : 0;
      }
    }
    addContour(contours.segments, samples, row.range.outer().lo, row.line);
    if (!row.range.exact) {
      addContour(contours.segments, samples, row.range.outer().hi, row.line);
    }
  }
  for (int y = 0; y <= contourCells; ++y) {
    for (int x = y % 2; x <= contourCells; x += 2) {
      if (rowsMet[sampleAt(x, y)] == std::ssize(system.rows)) {
        contours.solutions.push_back({1.0 * x / contourCells, 1.0 * y / contourCells});
      }
    }
  }
  return contours;
}

} // namespace leeway
