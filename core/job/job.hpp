#pragma once

#include <optional>

#include "core/job/task.hpp"

namespace leeway {

/// A long computation that its host advances in slices. A subclass keeps its snapshot in members
/// that are valid between any two slices, so a job may be dropped or read at any moment.
class Job : public Pinned {
public:
  virtual ~Job() = default;

  /// Does about `work` units, and at least one piece. Returns `done()`.
  bool step(Work work);
  void finish();

  bool done() const { return done_; }
  Work spent() const { return meter_.spent; }
  /// The job ended early for want of memory. Its snapshot still holds.
  bool outOfMemory() const { return outOfMemory_; }

protected:
  /// The whole computation. Its locals outlive the subclass's members when a job is dropped, so
  /// their destructors must not touch those members.
  virtual Task<> run() = 0;

private:
  Meter meter_;
  std::optional<Task<>> task_;
  bool done_ = false;
  bool outOfMemory_ = false;
};

/// Runs a job to its end as a part of another, which books its work and can pause within it.
inline Task<> runWithin(Job& job) {
  constexpr Work slice = 20'000;
  while (!job.done()) {
    const Work before = job.spent();
    job.step(slice);
    co_await spend(job.spent() - before);
  }
}

} // namespace leeway
