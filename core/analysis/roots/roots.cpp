#include "core/analysis/roots/roots.hpp"

#include <deque>

#include "core/analysis/roots/block_contractor.hpp"
#include "core/contract/consistency/consistency.hpp"
#include "core/contract/existence/krawczyk.hpp"
#include "core/lists/lists.hpp"
#include "core/search/branch_and_prune.hpp"
#include "core/search/subdivision.hpp"
#include "core/system/part.hpp"

namespace leeway {

namespace {

/// The search is breadth first, which covers a continuum evenly, until this many boxes wait, or
/// they take 64 MB.
constexpr std::size_t widestFront = 1000;
constexpr std::size_t mostFrontSides = 4'000'000;
constexpr std::size_t mostRoots = 5000;
/// So many boxes of the finest width are a continuum, which no search could finish.
constexpr int mostLeaves = 100'000;
/// Relative to a side's magnitude: when a proof is tried, and when cutting stops.
constexpr double provableWidth = 1e-6;
constexpr double finestWidth = 1e-9;
/// Further out, products overflow and refute nothing.
constexpr double horizon = 1e100;
/// On a wider box, terms that cancel leave propagation nothing, and only slopes can refute.
constexpr double farReachingWidth = 1e12;
/// Roots like round numbers, and one on a cut is found twice.
constexpr double cutShare = 0.48;
/// A continuum is told by its unknowns, so an input is cut only when it is this much wider.
constexpr double inputReluctance = 64;
/// A linear program rounds this many times as much as an evaluation, or less.
constexpr double noiseFactor = 8;

bool isBeyondHorizon(const Box& box) {
  return anyOf(box, [](Interval side) { return side.mig() > horizon; });
}

} // namespace

/// Branch and prune for every solution. It contracts and cuts one block of equations after another,
/// and gives a box that is small in all of them to Krawczyk's test.
class RootSearch : BranchAndPrune, Contractor {
public:
  RootSearch(const System& system, Work workLimit)
      : BranchAndPrune(Order::BreadthFirst),
        system_(withVariablesFirst({system.graph, system.variables, system.rows})),
        workLimit_(workLimit), domain_(domainOf(system_)), blocks_(blocksOf(system_)),
        whole_(system_.graph, rowNodes(system_), allIndices(system_.graph.size())),
        propagation_(whole_), byBox_(system_, Consistency::Kind::ByBox), krawczyk_(system_) {
    for (const Block& block : blocks_) {
      contractors_.emplace_back(system_, block);
    }
    add(declaredRanges(system_));
  }

  Task<> run() { return search(*this); }

  /// Boxes over the variables. Together they hold every solution, at any moment.
  const std::vector<Box>& proven() const { return proven_; }

  std::vector<Box> unproven() const {
    std::vector<Box> clusters = clusters_;
    for (const Subproblem& open : waiting()) {
      addToClusters(clusters, variablesIn(open.box));
    }
    // A contractor may pause between emptying a side and saying so.
    if (const Box box = current() ? variablesIn(current()->box) : Box();
        current() && overlaps(box, box)) {
      addToClusters(clusters, box);
    }
    return clusters;
  }

  bool isComplete() const {
    return waiting().empty() && !current() && noneOf(clusters_, isBeyondHorizon);
  }

private:
  Task<bool> contract(std::span<Interval> box) override {
    bool isLeft = true;
    int next = 0;
    if (blocks_.size() > 1) {
      // Later blocks may refute what an earlier one allows.
      isLeft = co_await propagation_.contract(box);
      next = firstWideBlock(box, finestWidth);
    }
    const std::span<Interval> variables = box.first(domain_.size());
    bool needsSlopes = false;
    for (bool isSolved = true; isLeft && isSolved && next < std::ssize(blocks_); ++next) {
      isLeft = co_await contractors_[next].contract(box);
      isSolved = isSmall(box, blocks_[next], provableWidth);
      needsSlopes = !contractors_[next].convergesQuickly();
      for (const int variable : blocks_[next].variables) {
        needsSlopes = needsSlopes || box[variable].width() > farReachingWidth;
      }
    }
    if (isLeft && needsSlopes) {
      Sequence bySlopes({&krawczyk_, &byBox_});
      isLeft = co_await bySlopes.contract(variables);
    }
    co_return isLeft&& restoreQuantified(system_, box);
  }

  bool goesOn(Work spent) override {
    const bool isCrowded =
        waiting().size() >= widestFront || waiting().size() * whole_.tape.size() > mostFrontSides;
    setOrder(isCrowded ? Order::DepthFirst : Order::BreadthFirst);
    return spent < workLimit_ && (!isCrowded || krawczyk_.canIsolate()) &&
           proven_.size() + clusters_.size() < mostRoots && leaves_ < mostLeaves;
  }

  Task<bool> resolve(const Box& box) override {
    if (!krawczyk_.canIsolate() || firstWideBlock(box, provableWidth) < std::ssize(blocks_)) {
      co_return false;
    }
    const Box variables = variablesIn(box);
    co_await spend(std::ssize(isolated_) + std::ssize(clusters_));
    if (anyOf(isolated_, [&](const auto& known) { return isInside(variables, known.region); })) {
      co_return true;
    }
    const std::optional<Krawczyk::Isolation> isolation = co_await krawczyk_.isolate(variables);
    if (isolation) {
      record(*isolation, variables);
      co_return true;
    }
    const bool isLost = isLostInRounding(variables);
    if (isLost) {
      keep(box);
    }
    co_return isLost;
  }

  std::optional<Gap> chooseCut(const Box& box, int /*depth*/) override {
    int block = firstWideBlock(box, provableWidth);
    block = block < std::ssize(blocks_) ? block : firstWideBlock(box, finestWidth);
    if (block == std::ssize(blocks_) || isBeyondHorizon(variablesIn(box))) {
      return {};
    }
    const std::vector<int>& variables = blocks_[block].variables;
    const auto isBounded = [&](int i) { return box[i].isBounded(); };
    if (!krawczyk_.canIsolate() || !allOf(variables, isBounded)) {
      return cutEvenly(box, blocks_[block]);
    }
    const std::vector<int> ranked = contractors_[block].rank(box);
    const int i = *findIf(ranked, [&](int each) { return !isSmall(box, each, finestWidth); });
    const Interval side = box[i];
    const double cut = isVast(side) ? cutPoint(side) : std::lerp(side.lo, side.hi, cutShare);
    return Gap{i, Interval(cut)};
  }

  /// At the rim of a multiple root, rounding refutes some boxes by chance. The rest are one
  /// cluster.
  void keep(Box box) override {
    ++leaves_;
    addToClusters(clusters_, variablesIn(box), 1);
  }

  /// The first block that has a side wider than this share of its magnitude, or else their count.
  int firstWideBlock(std::span<const Interval> box, double share) const {
    const auto isWide = [&](const Block& block) { return !isSmall(box, block, share); };
    return static_cast<int>(findIf(blocks_, isWide) - blocks_.begin());
  }

  bool isSmall(std::span<const Interval> box, int variable, double share) const {
    const double scale = std::max(box[variable].mig(), std::min(1.0, domain_[variable].width()));
    return box[variable].width() <= share * scale;
  }

  bool isSmall(std::span<const Interval> box, const Block& block, double share) const {
    return allOf(block.variables, [&](int variable) { return isSmall(box, variable, share); });
  }

  /// Widths count relative to the first contracted box, so that units do not matter.
  std::optional<Gap> cutEvenly(const Box& box, const Block& block) {
    if (firstBox_.empty()) {
      firstBox_ = box;
    }
    std::vector<double> scale(domain_.size());
    for (const int i : block.variables) {
      const double first = firstBox_[i].width() < 1e9 ? firstBox_[i].width() : 1 + box[i].mig();
      const double reluctance = system_.variables[i].isUnknown() ? 1 : inputReluctance;
      scale[i] = isSmall(box, i, finestWidth) ? 0 : first * reluctance;
    }
    return widestCut(box, scale);
  }

  /// Whether rounding hides the difference between the box's middle and a solution. Round a
  /// multiple root that holds of a long stretch, which cutting would only turn into many boxes.
  bool isLostInRounding(Box box) const {
    for (const Block& block : blocks_) {
      for (const int variable : block.variables) {
        box[variable] = Interval(box[variable].mid());
      }
    }
    const Ranges values = whole_.tape.rangesOn(box);
    return allOf(system_.rows, [&](const Row& row) {
      return !intersect(inflated(values[row.node], noiseFactor), row.range.outer()).isEmpty();
    });
  }

  void record(const Krawczyk::Isolation& found, const Box& box) {
    if (!overlaps(found.root, box)) {
      return;
    }
    bool mayRepeat = false;
    for (const auto& known : isolated_) {
      if (isInside(found.root, known.region) ||
          (known.exists && isInside(known.root, found.region))) {
        return;
      }
      mayRepeat = mayRepeat || overlaps(known.root, found.root);
    }
    isolated_.push_back(found);
    if (found.exists && !mayRepeat) {
      proven_.push_back(found.root);
    } else {
      addToClusters(clusters_, found.root);
    }
  }

  Box variablesIn(const Box& box) const { return {box.begin(), box.begin() + std::ssize(domain_)}; }

  /// Its node i is variable i. The search's boxes have a side for each node.
  System system_;
  Work workLimit_;
  Box domain_;
  Box firstBox_;
  std::vector<Block> blocks_;
  std::deque<BlockContractor> contractors_;
  Problem whole_;
  Propagation propagation_;
  Consistency byBox_;
  Krawczyk krawczyk_;
  std::vector<Krawczyk::Isolation> isolated_;
  std::vector<Box> proven_;
  std::vector<Box> clusters_;
  int leaves_ = 0;
};

RootsJob::RootsJob(System system, RootsOptions options)
    : system_(std::move(system)),
      search_(std::make_unique<RootSearch>(system_, options.workLimit)) {}

RootsJob::~RootsJob() = default;

Task<> RootsJob::run() { return search_->run(); }

bool RootsJob::complete() const { return search_->isComplete(); }

std::vector<Root> RootsJob::roots() const {
  std::vector<Root> roots;
  for (const Box& box : search_->proven()) {
    roots.push_back({box, true});
  }
  for (Box& box : search_->unproven()) {
    roots.push_back({std::move(box), false});
  }
  sortStably(roots, [](const Root& a, const Root& b) { return precedes(a.box, b.box); });
  return roots;
}

std::vector<Interval> outputsOn(const System& system, std::span<const int> outputs,
                                const Box& box) {
  return Tape(system.graph, itemsAt(outputNodes(system), outputs)).rootsOn(box);
}

} // namespace leeway
