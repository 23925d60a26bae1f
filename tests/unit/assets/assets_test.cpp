#include <doctest/doctest.h>

#include <fstream>
#include <iterator>
#include <string>

#include "web/assets/assets.hpp"

namespace leeway {

TEST_CASE("every compiled-in example equals its file") {
  for (const Asset& asset : assetsIn("examples")) {
    std::ifstream file(LEEWAY_SOURCE_DIR "/assets/" + std::string(asset.path), std::ios::binary);
    CHECK(std::string(std::istreambuf_iterator<char>(file), {}) == std::string(asset.bytes));
  }
}

TEST_CASE("assets are found by their whole path or folder only") {
  CHECK(findAsset("fonts/Inter-Regular.otf").value_or("").starts_with("OTTO"));
  CHECK(!findAsset("Inter-Regular.otf"));
  CHECK(assetsIn("fonts").size() == 2);
  CHECK(assetsIn("font").empty());
}

} // namespace leeway
