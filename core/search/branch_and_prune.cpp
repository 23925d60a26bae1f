#include "core/search/branch_and_prune.hpp"

namespace leeway {

namespace {

bool ranksLower(const BranchAndPrune::Subproblem& a, const BranchAndPrune::Subproblem& b) {
  return a.priority < b.priority;
}

} // namespace

void BranchAndPrune::add(Box box, int depth) {
  const double priority = priorityOf(box);
  waiting_.push_back({std::move(box), depth, priority});
  if (order_ == Order::BestFirst) {
    std::push_heap(waiting_.begin(), waiting_.end(), ranksLower);
  }
}

void BranchAndPrune::branch(Box box, int depth) {
  const std::optional<Gap> cut = chooseCut(box, depth);
  if (!cut) {
    keep(std::move(box));
    return;
  }
  auto [lower, upper] = splitAt(std::move(box), *cut);
  add(std::move(lower), depth + 1);
  add(std::move(upper), depth + 1);
}

BranchAndPrune::Subproblem BranchAndPrune::takeNext() {
  if (order_ == Order::BestFirst) {
    std::pop_heap(waiting_.begin(), waiting_.end(), ranksLower);
  }
  const bool takesFirst = order_ == Order::BreadthFirst;
  Subproblem next = std::move(takesFirst ? waiting_.front() : waiting_.back());
  waiting_.erase(takesFirst ? waiting_.begin() : waiting_.end() - 1);
  return next;
}

Task<> BranchAndPrune::search(Contractor& contractor) {
  while (!waiting_.empty()) {
    const Work spent = co_await spend(std::ssize(waiting_.front().box));
    if (!goesOn(spent)) {
      break;
    }
    Subproblem& next = current_.emplace(takeNext());
    bool isOpen = co_await contractor.contract(next.box);
    if (isOpen) {
      const bool isResolved = co_await resolve(next.box);
      isOpen = !isResolved;
    }
    if (isOpen) {
      // A copy, so that running out of memory loses nothing.
      branch(next.box, next.depth);
    }
    current_.reset();
  }
}

} // namespace leeway
