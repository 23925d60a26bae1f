#include "core/analysis/roots/roots.hpp"

#include "core/analysis/roots/root_search.hpp"
#include "core/lists/lists.hpp"
#include "core/search/subdivision.hpp"

namespace leeway {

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
