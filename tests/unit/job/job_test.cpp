#include <doctest/doctest.h>

#include <new>
#include <stdexcept>

#include "core/job/job.hpp"

using namespace leeway;

namespace {

Task<int> slowSquare(int n) {
  co_await spend(10);
  if (n < 0) {
    throw std::domain_error("negative");
  }
  co_return n* n;
}

struct SumOfSquares : Job {
  int sum = 0;
  int memoryEndsAt = -1;

  Task<> run() override {
    for (int n = 1; n <= 10; ++n) {
      if (n == memoryEndsAt) {
        throw std::bad_alloc();
      }
      const int square = co_await slowSquare(n);
      sum += square;
    }
  }
};

} // namespace

TEST_CASE("a job pauses when its slice is spent, and ends as one run whole does") {
  SumOfSquares sliced;
  CHECK_FALSE(sliced.step(30));
  CHECK(sliced.spent() == 30);
  CHECK(sliced.sum == 5);
  while (!sliced.step(1)) {
  }
  SumOfSquares whole;
  whole.finish();
  CHECK(whole.sum == 385);
  CHECK(sliced.sum == whole.sum);
  CHECK(sliced.spent() == whole.spent());
}

TEST_CASE("a job that runs out of memory ends with what it has") {
  SumOfSquares job;
  job.memoryEndsAt = 3;
  job.finish();
  CHECK(job.outOfMemory());
  CHECK(job.sum == 5);
}

TEST_CASE("a task gives its value or its exception to the caller") {
  CHECK(finish(slowSquare(7)) == 49);
  CHECK_THROWS_AS(finish(slowSquare(-1)), std::domain_error);
}
