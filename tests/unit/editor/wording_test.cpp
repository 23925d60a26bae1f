#include <doctest/doctest.h>

#include "web/editor/wording.hpp"

using namespace leeway;

TEST_CASE("bounds give up digits, outward, before they are cut short") {
  const auto within = [](std::size_t letters) {
    return boundsText({27.63249, 27.65751},
                      [letters](std::string_view text) { return text.size() <= letters; });
  };
  CHECK(within(16) == "[27.632, 27.658]");
  CHECK(within(14) == "[27.63, 27.66]");
  CHECK(within(3) == within(100));
}
