#include <doctest/doctest.h>

#include <memory>
#include <vector>

#include "core/job/job.hpp"

namespace leeway {
namespace {

class Hoarder : public Job {
public:
  int blocks = 0;

protected:
  Task<> run() override {
    std::vector<std::unique_ptr<char[]>> hoard;
    for (;;) {
      hoard.emplace_back(new char[256 << 20]);
      ++blocks;
      co_await spend(1);
    }
  }
};

TEST_CASE("a job that exhausts WebAssembly's memory ends, and the memory comes back") {
  Hoarder first;
  first.finish();
  CHECK(first.outOfMemory());
  CHECK(first.blocks >= 4);

  Hoarder second;
  second.finish();
  // Small allocations in between may split one block's room.
  CHECK(second.blocks >= first.blocks - 1);
}

} // namespace
} // namespace leeway
