#include "web/features/camera/logic/film.hpp"

#include <map>
#include <tuple>

#include "core/lists/lists.hpp"

namespace leeway {

namespace {

std::vector<NodeId> nodesOf(const Scene& scene) {
  std::vector<NodeId> nodes{scene.focal};
  const auto add = [&](const auto& some) { appendAll(nodes, some); };
  const auto addBody = [&](const SceneBody& body) {
    for (const NodeTriple& triple : {body.position, body.front, body.right, body.up}) {
      add(triple);
    }
  };
  addBody(scene.camera);
  for (const SceneObject& object : scene.objects) {
    addBody(object.body);
    add(object.reach);
  }
  for (const SceneFrame& frame : scene.frames) {
    add(frame.edges);
  }
  return nodes;
}

/// Gives equal numbers to expressions of any graphs that are built alike.
class NodeNumbering {
public:
  std::vector<int> ofRows(const System& system) {
    const Tape tape(system.graph, rowNodes(system));
    std::vector<int> numbers;
    for (int slot = 0; slot < tape.size(); ++slot) {
      const Node& step = tape[slot];
      double a = arity(step.op) > 0 ? numbers[step.a] : step.a;
      double b = arity(step.op) > 1 ? numbers[step.b] : step.b;
      if (step.op == Op::Constant) {
        std::tie(a, b) = std::pair(tape.constant(step).lo, tape.constant(step).hi);
      } else if ((step.op == Op::Add || step.op == Op::Mul || step.op == Op::Max ||
                  step.op == Op::Hypot) &&
                 a > b) {
        std::swap(a, b);
      }
      numbers.push_back(known_.try_emplace({step.op, a, b}, known_.size()).first->second);
    }
    std::vector<int> rows(tape.rootCount());
    for (int row = 0; row < tape.rootCount(); ++row) {
      rows[row] = numbers[tape.root(row)];
    }
    return rows;
  }

private:
  std::map<std::tuple<Op, double, double>, int> known_;
};

template <class Item> bool haveSameRanges(const std::vector<Item>& a, const std::vector<Item>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Item& x, const Item& y) {
    return x.range.lower == y.range.lower && x.range.upper == y.range.upper &&
           x.range.exact == y.range.exact;
  });
}

} // namespace

Film::Film(const Sketch& sketch)
    : lowered_(lowerWithScene(sketch)), tape_(system().graph, nodesOf(scene())) {
  for (int i = 0; i < static_cast<int>(system().outputs.size()); ++i) {
    if (system().outputs[i].kind == OutputKind::Var) {
      unknowns_.push_back(i);
    }
  }
}

int Film::variableOf(int unknown) const {
  return system().graph[system().outputs[unknowns_[unknown]].node].a;
}

int Film::unknownAt(NodeId node) const {
  const auto found =
      findIf(unknowns_, [&](int output) { return system().outputs[output].node == node; });
  return found == unknowns_.end() ? -1 : static_cast<int>(found - unknowns_.begin());
}

Interval Film::rangeOf(int unknown) const {
  return system().variables[variableOf(unknown)].range.outer();
}

Interval Film::duration() const {
  return scene().time < 0 ? Interval(0) : system().variables[scene().time].range.outer();
}

bool Film::admitsSameTakes(const Film& other) const {
  const System& a = system();
  const System& b = other.system();
  const auto playAlike = [](const Variable& x, const Variable& y) { return x.role == y.role; };
  NodeNumbering numbering;
  return haveSameRanges(a.variables, b.variables) && haveSameRanges(a.rows, b.rows) &&
         std::equal(a.variables.begin(), a.variables.end(), b.variables.begin(), playAlike) &&
         numbering.ofRows(a) == numbering.ofRows(b);
}

Take Film::drawnTake() const {
  Take take(unknowns_.size());
  for (int i = 0; i < static_cast<int>(take.size()); ++i) {
    take[i] = system().variables[variableOf(i)].drawn;
  }
  return take;
}

SceneState Film::stateAt(std::span<const double> take, double time) const {
  std::vector<double> point = drawnValues(system());
  for (int i = 0; i < static_cast<int>(take.size()); ++i) {
    point[variableOf(i)] = take[i];
  }
  if (scene().time >= 0) {
    point[scene().time] = time;
  }
  const std::vector<double> slots = tape_.valuesAt(point);
  const auto value = [&](NodeId node) { return slots[tape_.slotOf(node)]; };
  const auto vector = [&](const NodeTriple& nodes) {
    return Vec3{value(nodes[0]), value(nodes[1]), value(nodes[2])};
  };
  const auto body = [&](const SceneBody& nodes) {
    return BodyState{vector(nodes.position), vector(nodes.front), vector(nodes.right),
                     vector(nodes.up)};
  };
  SceneState result{body(scene().camera), value(scene().focal)};
  for (const SceneObject& object : scene().objects) {
    result.objects.push_back({body(object.body), object.round, vector(object.reach)});
  }
  for (const SceneFrame& frame : scene().frames) {
    const auto [left, bottom, right, top] = frame.edges;
    result.frames.push_back({{value(left), value(bottom)}, {value(right), value(top)}});
  }
  return result;
}

} // namespace leeway
