#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <type_traits>
#include <utility>

#include "core/job/coroutine.hpp"

namespace leeway {

/// Work is counted, never timed, so that results repeat. One unit is about one interval
/// operation, or eight multiply-adds in a dense floating-point loop: a few nanoseconds.
using Work = std::int64_t;

/// A base for what is never copied or moved, because tasks or its own members point into it.
struct Pinned {
  Pinned() = default;
  Pinned(const Pinned&) = delete;
  Pinned& operator=(const Pinned&) = delete;
};

/// For what works without pausing, and leaves it to its caller to spend that.
class WorkTally {
public:
  /// The work done since the last call.
  Work takeWork() { return std::exchange(work_, 0); }

protected:
  Work work_ = 0;
};

/// What the tasks of one job share: the work done, and where to carry on.
struct Meter {
  Work spent = 0;
  Work pauseAt = 0;
  coro::coroutine_handle<> next;
};

/// `co_await spend(n)` books n units, pauses if the slice is used up, and gives the job's total.
/// A task's results must be valid whenever it spends.
struct Spend {
  Work amount = 0;
  Meter* meter = nullptr;

  bool await_ready() const noexcept { return false; }
  template <class Promise> bool await_suspend(coro::coroutine_handle<Promise> task) noexcept {
    meter = task.promise().meter;
    meter->spent += amount;
    meter->next = task;
    return meter->spent >= meter->pauseAt;
  }
  Work await_resume() const noexcept { return meter->spent; }
};

inline Spend spend(Work amount) { return {amount}; }

namespace detail {

// Control passes between tasks through `Meter::next` and the loop in `Job::step`, because
// WebAssembly has no tail calls for a direct transfer.
struct PromiseBase {
  Meter* meter = nullptr;
  coro::coroutine_handle<> caller;
  std::exception_ptr failure;

  coro::suspend_always initial_suspend() const noexcept { return {}; }
  coro::suspend_always final_suspend() const noexcept {
    meter->next = caller;
    return {};
  }
  void unhandled_exception() noexcept { failure = std::current_exception(); }
};

template <class T> struct Returns : PromiseBase {
  std::optional<T> value;
  void return_value(T result) { value = std::move(result); }
};

template <> struct Returns<void> : PromiseBase {
  void return_void() const noexcept {}
};

} // namespace detail

/// A computation that can pause. `co_await` it from another task, or return it from `Job::run`.
/// It starts when awaited, so what its reference parameters name must live until it ends.
template <class T = void> class [[nodiscard]] Task {
public:
  struct promise_type : detail::Returns<T> {
    Task get_return_object() { return Task(Handle::from_promise(*this)); }
  };

  Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  Task& operator=(Task&&) = delete;
  ~Task() {
    if (handle_) {
      handle_.destroy();
    }
  }

  /// Makes this task the next one that `meter` runs.
  void schedule(Meter& meter) {
    handle_.promise().meter = &meter;
    meter.next = handle_;
  }

  bool await_ready() const noexcept { return false; }
  template <class Promise> void await_suspend(coro::coroutine_handle<Promise> caller) noexcept {
    handle_.promise().caller = caller;
    schedule(*caller.promise().meter);
  }
  T await_resume() {
    if (handle_.promise().failure) {
      std::rethrow_exception(handle_.promise().failure);
    }
    if constexpr (!std::is_void_v<T>) {
      return std::move(*handle_.promise().value);
    }
  }

private:
  using Handle = coro::coroutine_handle<promise_type>;
  explicit Task(Handle handle) : handle_(handle) {}
  Handle handle_;
};

/// Runs a task to its end, for callers that have no frame to keep.
template <class T> T finish(Task<T> task) {
  Meter meter{.spent = 0, .pauseAt = INT64_MAX, .next = {}};
  task.schedule(meter);
  while (meter.next) {
    meter.next.resume();
  }
  return task.await_resume();
}

} // namespace leeway
