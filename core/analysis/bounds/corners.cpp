#include "core/analysis/bounds/corners.hpp"

#include <algorithm>
#include <utility>

#include "core/contract/box.hpp"
#include "core/interval/monotony.hpp"
#include "core/lists/lists.hpp"
#include "core/numeric/residuals.hpp"

namespace leeway {

namespace {

constexpr int mostFaces = 12;

} // namespace

Corners::Corners(const System& part, const Ranges& known)
    : tape_(tapeWithVariables(part, outputNodes(part))), nodeCount_(part.graph.size()),
      variableCount_(static_cast<int>(part.variables.size())),
      whole_(itemsAt(known, tape_.nodes())), wholeSlopes_(whole_.size()),
      middleSlopes_(whole_.size()), smooth_(whole_.size()), faceSlopes_(whole_.size()),
      adjoints_(whole_.size()), varies_(whole_.size()), middleAdjoints_(whole_.size()) {
  for (int slot = 0; slot < tape_.size(); ++slot) {
    const Node& step = tape_[slot];

    smooth_[slot] = whole_[slot].isBounded() && !whole_[slot].isEmpty();
    if (arity(step.op) > 0) {
      const int second = secondOf(step);
      const Partials<Interval> by = tape_.partialsAt(slot, whole_);
      wholeSlopes_[slot] = by;
      middleSlopes_[slot] = {by.byA.mid(), by.byB.mid()};
      smooth_[slot] = smooth_[slot] && smooth_[step.a] && smooth_[second] && by.byA.isBounded() &&
                      by.byB.isBounded() && isContinuousOn(step, whole_[step.a], whole_[second]);
    }
  }
}

std::vector<double> Corners::guess(int output, double sense) {
  const int root = tape_.root(variableCount_ + output);
  if (!smooth_[root]) {
    return {};
  }
  std::vector<double> corner(variableCount_);
  chainSlopes(tape_, middleSlopes_, root, sense, middleAdjoints_, corner);
  for (int j = 0; j < variableCount_; ++j) {
    const double slope = corner[j];
    corner[j] = slope > 0 ? whole_[j].hi : (slope < 0 ? whole_[j].lo : whole_[j].mid());
  }
  return corner;
}

void Corners::selectSteps(int root) {
  std::vector<char> needed(root + 1);
  needed[root] = 1;
  steps_.clear();
  for (int slot = root; slot >= variableCount_; --slot) {
    if (const Node& step = tape_[slot]; needed[slot] != 0 && arity(step.op) > 0) {
      needed[step.a] = needed[secondOf(step)] = 1;
      steps_.push_back(slot);
    }
  }
  std::reverse(steps_.begin(), steps_.end());
}

void Corners::differentiate(int root, double sense, const std::vector<Partials<Interval>>& slopes) {
  std::fill_n(adjoints_.begin(), std::max(root, variableCount_), Interval(0));
  adjoints_[root] = Interval(sense);
  for (auto slot = steps_.rbegin(); slot != steps_.rend(); ++slot) {
    passAdjoint(
        tape_[*slot], adjoints_[*slot], [&] { return slopes[*slot]; }, adjoints_.data());
  }
}

int Corners::fixVariables(std::vector<double>& corner) {
  int fixed = 0;
  for (int j = 0; j < variableCount_; ++j) {
    const Interval slope = adjoints_[j];
    if (face_[j].isPoint() || slope == Interval(0)) {
      continue;
    }
    corner[j] = slope.hi > -slope.lo ? face_[j].hi : face_[j].lo;
    if (const std::optional<double> end = highestEnd(face_[j], slope)) {
      face_[j] = Interval(*end);
      ++fixed;
    }
  }
  return fixed;
}

double Corners::riseFrom(const std::vector<double>& corner) const {
  double rise = 0;
  for (int j = 0; j < variableCount_; ++j) {
    if (!face_[j].isPoint()) {
      rise = addUp(rise, (adjoints_[j] * (face_[j] - corner[j])).hi);
    }
  }
  return rise;
}

void Corners::narrowToFace() {
  for (int j = 0; j < variableCount_; ++j) {
    varies_[j] = face_[j].isPoint() ? 0 : 1;
  }
  for (const int slot : steps_) {
    const Node& step = tape_[slot];
    const Interval a = face_[step.a];
    const Interval b = face_[secondOf(step)];
    face_[slot] = intersect(face_[slot], valueOf(step, a, b));
    varies_[slot] = std::max(varies_[step.a], varies_[secondOf(step)]);
    if (varies_[slot] != 0 && step.op != Op::Add && step.op != Op::Sub) {
      faceSlopes_[slot] = partialsOf(step, a, b, face_[slot]);
    }
  }
  std::erase_if(steps_, [&](int slot) { return varies_[slot] == 0; });
}

Interval Corners::valueAt(const std::vector<double>& corner, int root) {
  atCorner_ = face_;
  for (int j = 0; j < variableCount_; ++j) {
    atCorner_[j] = Interval(corner[j]);
  }
  for (const int slot : steps_) {
    const Node& step = tape_[slot];
    atCorner_[slot] = valueOf(step, atCorner_[step.a], atCorner_[secondOf(step)]);
  }
  return atCorner_[root];
}

Task<Corners::Extreme> Corners::find(int output, double sense, double slack) {
  const int root = tape_.root(variableCount_ + output);
  Extreme extreme;
  if (!smooth_[root]) {
    co_return extreme;
  }
  selectSteps(root);
  face_ = whole_;
  extreme.corner = middleOf(std::span(whole_).first(variableCount_));
  double rise = infinity;
  for (int round = 0; round < mostFaces; ++round) {
    const Work cost = (round > 0 ? 10 : 3) * std::ssize(steps_) + variableCount_;
    if (round > 0) {
      narrowToFace();
    }
    differentiate(root, sense, round > 0 ? faceSlopes_ : wholeSlopes_);
    const int fixed = fixVariables(extreme.corner);
    const double before = std::exchange(rise, riseFrom(extreme.corner));
    co_await spend(cost);
    if (fixed == 0 || rise <= slack || rise > 0.9 * before) {
      break;
    }
  }
  // The mean-value form about the corner.
  extreme.bound = addUp(endOf(valueAt(extreme.corner, root), sense), rise);
  if (rise > slack) {
    extreme.face.assign(nodeCount_, Interval::entire());
    assignAt(extreme.face, tape_.nodes(), face_);
  }
  co_await spend(5 * std::ssize(steps_));
  co_return extreme;
}

} // namespace leeway
