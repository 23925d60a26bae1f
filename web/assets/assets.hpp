#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace leeway {

/// A file of assets/, or a font, compiled in so that the page needs no request for it.
struct Asset {
  /// Such as "examples/plate.leeway" or "fonts/Inter-Regular.otf".
  std::string_view path;
  std::string_view bytes;
};

/// All of them, in the order of their paths.
std::span<const Asset> assets();

/// Those in and below a folder such as "lessons", in the order of their paths.
std::vector<Asset> assetsIn(std::string_view folder);

std::optional<std::string_view> findAsset(std::string_view path);

} // namespace leeway
