#include "core/system/placement/network.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <tuple>

#include "core/lists/lists.hpp"

namespace leeway::symbolic {

namespace {

/// A length with more play than this merely keeps two things near each other. It should be checked
/// against their places, not give them.
constexpr double slackPlay = 0.5;
constexpr double exactPlay = 1e-12;
/// Far along a chain every formula is deep, and the number of edges matters more.
constexpr int deepestCounted = 4;

} // namespace

int Network::addVertex() {
  incident_.emplace_back();
  return static_cast<int>(incident_.size()) - 1;
}

int Network::addEdge(Edge edge) {
  edges_.push_back(std::move(edge));
  costs_.push_back(1);
  return static_cast<int>(edges_.size()) - 1;
}

int Network::otherEnd(int index, int vertex) const {
  return edges_[index].from == vertex ? edges_[index].to : edges_[index].from;
}

Leg Network::legInto(int index, int vertex) const {
  return edges_[index].to == vertex ? edges_[index].leg : reversed(edges_[index].leg);
}

void Network::join(int index) {
  incident_[edges_[index].from].push_back(index);
  incident_[edges_[index].to].push_back(index);
  components_.join(edges_[index].from, edges_[index].to);
}

void Network::root(int vertex, Leg leg) { join(addEdge({0, vertex, std::move(leg)})); }

double Network::playOf(const Leg& leg) const {
  const Interval along = algebra_.range(leg.along);
  const Interval across = algebra_.range(leg.across);
  return along.isBounded() && across.isBounded()
             ? (along.width() + across.width()) / (along.mag() + across.mag() + 1e-300)
             : infinity;
}

bool Network::isUnconstrained(const Leg& leg) const {
  const auto isFree = [&](const Sum& component) {
    const int index = component.size() == 1 ? algebra_.soleAtom(component.terms[0].product) : -1;
    return index >= 0 && algebra_.atom(index).nature == Atom::Nature::Length &&
           algebra_.atom(index).range == Interval::entire();
  };
  return isFree(leg.along) && isFree(leg.across);
}

// Maximum cardinality search. Of equals, the one that was met first goes first.
std::vector<int> Network::vertexRanks(const std::vector<double>& play) const {
  const int count = static_cast<int>(incident_.size());
  const auto edgesAt = inverted(mapped(edges_,
                                       [](const Edge& each) {
                                         return std::vector{each.from, each.to};
                                       }),
                                count);
  std::vector<int> ranks(count, -1);
  std::vector<double> holds(count);
  std::priority_queue<std::tuple<double, int, int>> open;
  int ranked = 0;
  int met = 0;
  for (int start = 0; start < count; ++start) {
    for (open.emplace(0, 0, start); !open.empty();) {
      const int vertex = std::get<2>(open.top());
      open.pop();
      if (ranks[vertex] >= 0) {
        continue;
      }
      ranks[vertex] = ranked++;
      for (const int index : edgesAt[vertex]) {
        const int next = otherEnd(index, vertex);
        const Leg& leg = edges_[index].leg;
        const bool isPlaced = std::isfinite(play[index]) && algebra_.isSettled(leg.angle);
        holds[next] += isPlaced ? 4 : (play[index] < slackPlay ? 1 : 0.6);
        open.emplace(holds[next], -++met, next);
      }
    }
  }
  return ranks;
}

std::vector<int> Network::joiningOrder() {
  std::vector<double> play;
  std::vector<int> classes;
  std::map<int, int> classSizes;
  for (Edge& each : edges_) {
    Leg& leg = each.leg;
    leg = resolved(algebra_, std::move(leg));
    play.push_back(playOf(leg));
    const std::vector<int> unknowns = algebra_.unknownsOf(leg.angle);
    classes.push_back(unknowns.empty() ? -1 : unknowns.front());
    ++classSizes[classes.back()];
  }
  const std::vector<int> ranks = vertexRanks(play);
  // A point that two exact lengths hold to fixed places is fixed too, whatever else is said of it.
  std::vector<bool> isFixed(incident_.size());
  std::vector<int> ties(incident_.size());
  const auto isTie = [&](int index) {
    return edges_[index].leg.isLine && play[index] < exactPlay &&
           isFixed[edges_[index].from] != isFixed[edges_[index].to];
  };
  const auto looseEnd = [&](int index) {
    return isFixed[edges_[index].to] ? edges_[index].from : edges_[index].to;
  };
  isFixed[0] = true;
  for (int index = 0; index < std::ssize(edges_); ++index) {
    if (edges_[index].from == 0 && classes[index] < 0 && play[index] < exactPlay) {
      isFixed[edges_[index].to] = true;
    }
  }
  for (int index = 0; index < std::ssize(edges_); ++index) {
    ties[looseEnd(index)] += isTie(index) ? 1 : 0;
  }
  std::vector<std::tuple<bool, int, int, int, double, int>> keys;
  for (int index = 0; index < std::ssize(edges_); ++index) {
    const Edge& each = edges_[index];
    const bool isPinning = isTie(index) && ties[looseEnd(index)] > 1;
    const int group = isPinning ? -1 : classes[index];
    const int size = group < 0 ? INT32_MAX : classSizes[group];
    keys.emplace_back(isUnconstrained(each.leg), -size, size > 1 ? group : 0,
                      std::max(ranks[each.from], ranks[each.to]), play[index], index);
  }
  sortStably(keys);
  return mapped(keys, [&](const auto& key) { return std::get<5>(key); });
}

std::vector<Network::Loop> Network::closeLoops() {
  components_ = DisjointSets(static_cast<int>(incident_.size()));
  std::vector<Loop> loops;
  std::vector<bool> isSpokenFor(edges_.size());
  std::vector<int> later;
  for (const int index : joiningOrder()) {
    const Edge& closing = edges_[index];
    const int family = closing.twin >= 0 ? closing.twin : index;
    if (isSpokenFor[family]) {
      later.push_back(index);
      continue;
    }
    isSpokenFor[family] = true;
    costs_[index] = algebra_.isSettled(closing.leg.angle) ? 1 : 1.1;
    if (components_.find(closing.from) != components_.find(closing.to)) {
      join(index);
      continue;
    }
    Legs legs = path(closing.to, closing.from);
    legs.push_back(closing.leg);
    const bool isRead = isUnconstrained(closing.leg);
    loops.push_back({std::move(legs), isRead});
    if (isRead) {
      later.push_back(index);
    } else {
      join(index);
    }
  }
  for (const int index : later) {
    join(index);
  }
  return loops;
}

void Network::search(int from, int to, std::vector<int>& arrivals) {
  distances_.resize(incident_.size(), infinity);
  arrivals.resize(incident_.size(), -1);
  std::vector<int> met{from};
  std::priority_queue<std::pair<double, int>> open;
  distances_[from] = 0;
  for (open.emplace(0, from); !open.empty() && open.top().second != to;) {
    const auto [nearness, vertex] = open.top();
    open.pop();
    if (-nearness > distances_[vertex]) {
      continue;
    }
    for (const int index : incident_[vertex]) {
      const int next = otherEnd(index, vertex);
      if (const double distance = costs_[index] - nearness; distance < distances_[next]) {
        distances_[next] = distance;
        arrivals[next] = index;
        met.push_back(next);
        open.emplace(-distance, next);
      }
    }
    algebra_.work += 4 + 2 * std::ssize(incident_[vertex]);
  }
  for (const int vertex : met) {
    distances_[vertex] = infinity;
  }
}

Legs Network::path(int from, int to) {
  // A datum that everything is measured from is better reached than left.
  const bool isBackward = incident_[to].size() < incident_[from].size();
  const int start = isBackward ? to : from;
  int vertex = isBackward ? from : to;
  search(start, vertex, arrivals_);
  Legs legs;
  for (; vertex != start; vertex = otherEnd(arrivals_[vertex], vertex)) {
    Leg leg = legInto(arrivals_[vertex], vertex);
    legs.push_back(isBackward ? reversed(std::move(leg)) : std::move(leg));
  }
  return legs;
}

// The simpler the formula, the tighter its bounds. Free lengths are the last resort: they need not
// cancel where a formula divides.
double Network::costOf(const Leg& leg, int axis) const {
  Sum rest = leg.angle;
  if (const int quarters = axis >= 0 && rest.isNumber() ? takeQuarterTurns(rest) : 0;
      axis >= 0 && rest.isZero()) {
    return costOf({{}, (quarters + axis) % 2 == 0 ? leg.along : leg.across}, -1);
  }
  const int depth = std::max(
      {algebra_.depthOf(leg.angle), algebra_.depthOf(leg.along), algebra_.depthOf(leg.across)});
  double cost = (leg.angle.isNumber() ? 0.2 : 1) + std::min(depth, deepestCounted) +
                (algebra_.isSettled(leg.angle) ? 0 : 0.25);
  for (const Sum* component : {&leg.along, &leg.across}) {

    cost += 0.01 * component->size() +
            50.0 * countIf(algebra_.unknownsOf(*component), [&](int unknown) {
              return algebra_.atom(unknown).nature == Atom::Nature::Length;
            });
  }
  return cost;
}

void Network::choosePaths() {
  for (Edge& each : edges_) {
    each.leg = resolved(algebra_, std::move(each.leg));
  }
  for (const int axis : {0, 1, -1}) {
    costs_ = mapped(edges_, [&](const Edge& each) { return costOf(each.leg, axis); });
    search(0, -1, axis < 0 ? parents_ : axisParents_[axis]);
  }
  for (std::vector<std::optional<Sum>>& coordinates : positions_) {
    coordinates.assign(incident_.size(), std::nullopt);
    coordinates[0].emplace();
  }
}

Legs Network::pathFromOrigin(int vertex) const {
  Legs legs;
  for (; vertex != 0; vertex = otherEnd(parents_[vertex], vertex)) {
    legs.push_back(legInto(parents_[vertex], vertex));
  }
  return legs;
}

const Sum& Network::position(int vertex, int axis) {
  const std::vector<int>& parents = axisParents_[axis];
  std::vector<std::optional<Sum>>& coordinates = positions_[axis];
  std::vector<int> unplaced;
  for (int each = vertex; !coordinates[each]; each = otherEnd(parents[each], each)) {
    unplaced.push_back(each);
  }
  for (auto each = unplaced.rbegin(); each != unplaced.rend(); ++each) {
    const Sum step = componentAlong(algebra_, legInto(parents[*each], *each), 90.0 * axis);
    coordinates[*each] = algebra_.shortened(*coordinates[otherEnd(parents[*each], *each)] + step);
  }
  return *coordinates[vertex];
}

} // namespace leeway::symbolic
