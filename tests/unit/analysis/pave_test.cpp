#include "core/analysis/regions/pave.hpp"

#include "core/contract/box.hpp"
#include "tests/unit/analysis/regions.hpp"

namespace leeway::regions {
namespace {

Paving pavingOf(const std::string& text, const std::vector<std::string>& over,
                PaveOptions options) {
  const System system = systemOf(text);
  PaveJob job(system, outputsOf(system, over), std::move(options));
  job.finish();
  CHECK(job.waitingCount() == 0);
  CHECK(job.progress() == 1);
  return job.paving();
}

bool covers(const BoxList& boxes, const Position& position) {
  const Interval* side = boxes.empty() ? nullptr : boxes[0].data();
  for (int left = boxes.size(); left > 0; --left, side += 2) {
    if (side[0].lo <= position[0] && position[0] <= side[0].hi && side[1].contains(position[1])) {
      return true;
    }
  }
  return false;
}

/// Inner boxes hold only solutions, and discarded space holds none.
void checkPaving(const Model& model, const PaveJob& job, Dice& dice) {
  const Paving& paving = job.paving();
  for (int index = 0; index < paving.inner.size(); ++index) {
    checkInside(model, paving.inner[index], 4, dice);
  }
  const BoxList waiting = job.waiting();
  for (int sample = 0; sample < 300; ++sample) {
    // Solutions just beside a boundary box are the likeliest to be lost.
    Box around = model.frame;
    for (int side = 0; sample % 4 > 0 && !paving.boundary.empty() && side < 2; ++side) {
      around[side] = paving.boundary[sample * 7919 % paving.boundary.size()][side] +
                     0.3 * Interval(-paving.eps, paving.eps);
    }
    const Position position = dice.within(around, false);
    if (model.slack(position) > 1e-12 && !covers(paving.boundary, position) &&
        !covers(paving.inner, position) && !covers(waiting, position)) {
      FAIL("The solution (" << position[0] << ", " << position[1] << ") was discarded");
    }
  }
}

void paveAndCheck(const Model& model, PaveOptions options, Dice& dice) {
  INFO(model.text);
  options.eps = model.frame[0].width() / 24;
  const System system = systemOf(model.text);
  PaveJob job(system, outputsOf(system, model.over), options);
  job.step(60'000);
  checkPaving(model, job, dice);
  job.finish();
  checkPaving(model, job, dice);
  const Paving& paving = job.paving();
  CHECK(paving.end == PaveEnd::Complete);
  CHECK(paving.inner.volume() > 0.1 * paving.boundary.volume());
  double longest = 0;
  for (int index = 0; index < paving.boundary.size(); ++index) {
    longest =
        std::max({longest, paving.boundary[index][0].width(), paving.boundary[index][1].width()});
  }
  CHECK(longest <= options.eps);
}

TEST_CASE("Pavings of random models agree with their closed formulas, midway and at the end") {
  Dice dice(8);
  for (int trial = 0; trial < 2 * std::ssize(families); ++trial) {
    paveAndCheck(families[trial % families.size()](dice), {}, dice);
  }
}

TEST_CASE("Every algorithm, strategy and order agrees with the closed formulas") {
  Dice dice(21);
  const Model twoRanges{
      "var x in [-2, 2]\nvar y in [-2, 2]\nforall t in [0, pi/2]\nforall s in [-1, 1]\n"
      "x*cos(t) + y*sin(t) <= 1\nsqrt(y + 1.5) >= 0.25\n(x - s)^2 + y >= -0.75\n",
      {"x", "y"},
      [](const Position& p) {
        const double farthest =
            p[0] > 0 && p[1] > 0 ? std::hypot(p[0], p[1]) : std::max(p[0], p[1]);
        const double aside = std::max(std::abs(p[0]) - 1, 0.0);
        return std::min({1 - farthest, p[1] + 1.4375, aside * aside + p[1] + 0.75, p[0] + 2});
      },
      {{-2, 2}, {-2, 2}}};
  paveAndCheck(twoRanges, {.algorithm = PaveAlgorithm::Eia4}, dice);
  paveAndCheck(twoRanges, {.order = PaveOrder::DepthFirst}, dice);
  for (int choice = 0; choice < 8; ++choice) {
    CAPTURE(choice);
    paveAndCheck(twoRanges,
                 {.algorithm = choice < 4 ? PaveAlgorithm::Ica4 : PaveAlgorithm::Icab4,
                  .strategy = static_cast<PaveStrategy>(choice % 4),
                  .order = static_cast<PaveOrder>((choice + choice / 4) % 2)},
                 dice);
  }
}

TEST_CASE("A constraint that waits is not taken for proven when a later one holds") {
  Dice dice(22);
  const Model waiting{
      "var x in [-2, 2]\nvar y in [-2, 2]\nx^2 + y^2 >= 0.25\nx + y <= 1\nx*y <= 10\n",
      {"x", "y"},
      [](const Position& p) {
        return std::min({std::hypot(p[0], p[1]) - 0.5, 1 - p[0] - p[1], 2 - std::abs(p[0]),
                         2 - std::abs(p[1])});
      },
      {{-2, 2}, {-2, 2}}};
  paveAndCheck(waiting, {.algorithm = PaveAlgorithm::Icab4, .strategy = PaveStrategy::Global},
               dice);
}

TEST_CASE("ICAb4 proves no less volume than EIA4 at equal precision") {
  const std::vector<std::string> ofA{"A.x", "A.y"};
  for (const auto& [name, over, eps] :
       std::vector<std::tuple<std::string, std::vector<std::string>, double>>{
           {"relay", {"R.x", "R.y"}, 0.5},
           {"parabolas", {"a", "b", "c"}, 0.15},
           {"circling", ofA, 0.4},
           {"circling-two", ofA, 0.4},
           {"circling-three", ofA, 0.4},
           {"flying-saucer", {"P.x", "P.y", "Q.x", "Q.y"}, 1.1},
           {"feedback-gain", {"q"}, 0.2}}) {
    const Paving evaluated =
        pavingOf(example(name), over, {.eps = eps, .algorithm = PaveAlgorithm::Eia4});
    const Paving negated =
        pavingOf(example(name), over, {.eps = eps, .algorithm = PaveAlgorithm::Icab4});
    const std::string model = name;
    CAPTURE(model);
    CHECK(negated.end == PaveEnd::Complete);
    CHECK(negated.inner.volume() > 0);
    CHECK(negated.inner.volume() >= evaluated.inner.volume());
    CHECK(negated.inner.volume() <= evaluated.inner.volume() + evaluated.boundary.volume() + 1e-9);
  }
}

TEST_CASE("A paving brackets the true volume, also when a limit ends it early") {
  const double truth = 100 - 5 * std::numbers::pi;
  for (const auto& [options, end] : {std::pair(PaveOptions{.eps = 0.1}, PaveEnd::Complete),
                                     {{.eps = 1e-9, .boxLimit = 500}, PaveEnd::BoxLimit},
                                     {{.eps = 1e-9, .workLimit = 200'000}, PaveEnd::WorkLimit},
                                     {{.eps = 1e-9, .workLimit = 0}, PaveEnd::WorkLimit}}) {
    const Paving paving = pavingOf(example("circling"), {"A.x", "A.y"}, options);
    const bool complete = end == PaveEnd::Complete;
    const PaveEnd expected = end;
    const int limit = options.boxLimit;
    CHECK(paving.end == expected);
    CHECK(paving.reason.empty() == complete);
    CHECK(paving.inner.size() + paving.boundary.size() <= limit);
    CHECK(slackIn(truth, paving.inner.volume(), paving.inner.volume() + paving.boundary.volume()) >=
          0);
    CHECK((!complete || paving.boundary.volume() < 1.1));
  }
  const Paving ring =
      pavingOf("point A at (0, 0)\npoint P near (1, 0)\ndistance(A, P) = [0.5, 1]\n",
               {"P.x", "P.y"}, {.eps = 0.002});
  CHECK(slackIn(0.75 * std::numbers::pi - ring.inner.volume(), 0, ring.boundary.volume()) >= 0);
  CHECK(ring.boundary.volume() < 0.01);
  const Paving gain = pavingOf(example("feedback-gain"), {"q"}, {.eps = 1e-3});
  CHECK(slackIn(gain.inner.volume(), 18.624, 18.625) >= 0);
}

TEST_CASE("Semi-depth-first order spreads its first answers, and depth-first order does not") {
  const auto quadrantsReached = [](PaveOrder order) {
    const Paving paving = pavingOf(example("circling"), {"A.x", "A.y"},
                                   {.eps = 1e-3, .order = order, .boxLimit = 300});
    std::array<bool, 4> reached{};
    for (int index = 0; index < paving.inner.size(); ++index) {
      if (const auto box = paving.inner[index]; std::hypot(box[0].mid(), box[1].mid()) < 2) {
        reached[(box[0].mid() > 0 ? 1 : 0) + (box[1].mid() > 0 ? 2 : 0)] = true;
      }
    }
    return std::count(reached.begin(), reached.end(), true);
  };
  CHECK(quadrantsReached(PaveOrder::SemiDepthFirst) == 4);
  CHECK(quadrantsReached(PaveOrder::DepthFirst) <= 1);
}

TEST_CASE("Curves, empty regions and unbounded ones are paved soundly, and explained") {
  const Paving curve = pavingOf("point A at (0, 0)\npoint B near (4, 0)\ndistance(A, B) = 4\n",
                                {"B.x", "B.y"}, {.eps = 0.2});
  CHECK(curve.inner.empty());
  CHECK(covers(curve.boundary, {0, -4}));
  CHECK(curve.exactLines == std::vector{3});
  const Paving none =
      pavingOf("var x\nvar a near 1\nvar b\nx = [0, 1]\na*a + b*b = 1\na*a*b >= 2\n", {"x"}, {});
  CHECK(none.boundary.empty());
  CHECK(none.inner.empty());
  CHECK(none.reason == "There is no solution here.");
  const Paving wedge = pavingOf("var x\nvar y\ny >= x\n", {"x", "y"}, {.eps = 0.5});
  CHECK(wedge.end == PaveEnd::Unbounded);
  CHECK((covers(wedge.boundary, {1e9, 2e9}) || covers(wedge.inner, {1e9, 2e9})));
  CHECK_FALSE(covers(wedge.inner, {2e9, 1e9}));
  const Paving window =
      pavingOf("var x\nvar y\ny >= x\n", {"x", "y"}, {.eps = 0.1, .within = {{0, 1}, {0, 1}}});
  CHECK(window.end == PaveEnd::Complete);
  CHECK(slackIn(window.inner.volume(), 0.4, 0.5) >= 0);
  CHECK(pavingOf(example("circling"), {"B.x"}, {}).end == PaveEnd::Refused);
}

TEST_CASE("A truss's last joint gets inner boxes on the drawn branch before all others") {
  const Paving paving = pavingOf(example("truss-10"), {"P9.x", "P9.y"}, {.workLimit = 15'000'000});
  CHECK(paving.end == PaveEnd::WorkLimit);
  REQUIRE(paving.inner.volume() > 0.05);
  CHECK(isInside(paving.inner[0], Box{{29, 31}, {34, 35.5}}));
}

TEST_CASE("A paving's events account for all of its space") {
  for (const PaveAlgorithm algorithm : {PaveAlgorithm::Auto, PaveAlgorithm::Eia4}) {
    const Paving paving = pavingOf(example("circling"), {"A.x", "A.y"},
                                   {.eps = 0.5, .algorithm = algorithm, .eventLimit = 100'000});
    std::array<double, 4> volumes{};
    for (const PaveEvent& event : paving.events) {
      volumes[static_cast<int>(event.kind)] += volumeOf(event.box);
    }
    CHECK(volumes[0] == doctest::Approx(paving.inner.volume()));
    CHECK(volumes[0] + volumes[1] + volumes[2] == doctest::Approx(100));
  }
}

} // namespace
} // namespace leeway::regions
