#pragma once

#include <set>
#include <string_view>

#include "web/view/app.hpp"

namespace leeway {

/// Keeps ImGui's atlas rasterised for the screen's density. Characters that our part of Inter
/// lacks are drawn by the browser, so that names in any script show.
class FontAtlas {
public:
  FontAtlas();

  /// Makes sure that the next atlas has the characters of a UTF-8 text.
  void cover(std::string_view text);
  /// Returns whether the atlas was rebuilt, so that its texture is stale.
  bool update(float pixelRatio, float textScale);

  const Fonts& fonts() const { return fonts_; }

private:
  Fonts fonts_;
  std::set<unsigned> borrowed_;
  bool stale_ = true;
  float pixelRatio_ = 0;
  float textScale_ = 0;
};

} // namespace leeway
