#include "web/assets/assets.hpp"

#include <string>

namespace leeway {

std::vector<Asset> assetsIn(std::string_view folder) {
  const std::string prefix = std::string(folder) + '/';
  std::vector<Asset> found;
  for (const Asset& asset : assets()) {
    if (asset.path.starts_with(prefix)) {
      found.push_back(asset);
    }
  }
  return found;
}

std::optional<std::string_view> findAsset(std::string_view path) {
  for (const Asset& asset : assets()) {
    if (asset.path == path) {
      return asset.bytes;
    }
  }
  return std::nullopt;
}

} // namespace leeway
