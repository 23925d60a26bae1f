#include "core/analysis/regions/region_words.hpp"

#include <algorithm>

#include "core/lists/lists.hpp"

namespace leeway {
namespace {

std::string joinedWithAnd(const std::vector<std::string>& words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) {
      text += i + 1 == words.size() ? " and " : ", ";
    }
    text += words[i];
  }
  return text;
}

std::string exactConstraintsOn(std::vector<int> lines) {
  constexpr std::size_t mostNamed = 4;
  const bool more = lines.size() > mostNamed;
  lines.resize(std::min(lines.size(), mostNamed));
  sortStably(lines);
  std::vector<std::string> numbers = mapped(lines, [](int line) { return std::to_string(line); });
  if (more) {
    numbers.emplace_back("others");
  }
  return lines.size() == 1 ? "The exact statement on line " + numbers.front() + " leaves "
                           : "The exact statements on lines " + joinedWithAnd(numbers) + " leave ";
}

} // namespace

std::string subjectOf(const System& system, const std::vector<int>& over) {
  std::vector<std::string> names;
  for (auto next = over.begin(); next != over.end();) {
    const auto point = findIf(system.points, [&](const Point& each) {
      return std::ssize(each.outputs) <= over.end() - next &&
             std::equal(each.outputs.begin(), each.outputs.end(), next);
    });
    const bool isPoint = point != system.points.end();
    names.push_back(isPoint ? point->name : system.outputs[*next].name);
    next += isPoint ? std::ssize(point->outputs) : 1;
  }
  return joinedWithAnd(names);
}

std::string whyNotAskable(const System& system, const std::vector<int>& over) {
  for (const int output : over) {
    if (const std::vector<int> read = quantifiedIn(system, system.outputs[output].node);
        !read.empty()) {
      return system.outputs[output].name + " moves with " + system.variables[read.front()].name +
             ", so it has a path and no region of its own.";
    }
  }
  return {};
}

std::string describeObstacle(const System& system, const std::vector<int>& over,
                             const Obstacle& obstacle) {
  if (obstacle.lostDimensions > 0) {
    const int left = static_cast<int>(over.size()) - obstacle.lostDimensions;
    std::string shape = left == 1 ? "only a curve" : "only a surface";
    if (left <= 0) {
      shape = "no room to move";
    }
    return exactConstraintsOn(obstacle.exactLines) + subjectOf(system, over) + " " + shape +
           ", and a box needs room on every side.";
  }
  if (obstacle.tooLarge) {
    return "More than " + std::to_string(mostUnknowns) +
           " unknowns hang together here, which is too many to prove that they exist.";
  }
  return "The exact constraint on line " + std::to_string(obstacle.unprovenLine) +
         " repeats others or holds only just, which could not be proven: remove it or give it a "
         "tolerance.";
}

} // namespace leeway
