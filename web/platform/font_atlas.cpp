#include "web/platform/font_atlas.hpp"

#include <array>
#include <cmath>
#include <emscripten.h>
#include <imgui.h>
#include <imgui_internal.h>
#include <vector>

#include "web/assets/assets.hpp"

// Gives a character's width in pixels. With `pixels`, also draws it there as coverage.
// clang-format off
EM_JS(int, leewayBrowserGlyph,
      (unsigned code, float em, int height, int baseline, unsigned char* pixels, int stride), {
  Module.glyphs = Module.glyphs ||
      document.createElement("canvas").getContext("2d", {willReadFrequently: true});
  const context = Module.glyphs;
  const character = String.fromCodePoint(code);
  context.font = em + "px sans-serif";
  const width = Math.max(1, Math.ceil(context.measureText(character).width));
  if (pixels) {
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    context.fillText(character, 0, baseline);
    const rgba = context.getImageData(0, 0, width, height).data;
    for (let i = 0; i < width * height; ++i) {
      HEAPU8[pixels + Math.floor(i / width) * stride + i % width] = rgba[4 * i + 3];
    }
  }
  return width;
});
// clang-format on

namespace leeway {
namespace {

/// ImGui sizes a font by its line, which in Inter is 1.21 em, with the baseline at 0.8.
constexpr float emsPerLine = 1.21F;
constexpr float baselineInLine = 0.8F;

/// Keeps the atlas within every GPU's texture size. Further characters show as a placeholder.
constexpr std::size_t mostBorrowed = 400;

/// The embedded fonts hold only what glyphs.txt lists.
constexpr std::array<ImWchar, 5> interRanges = {0x20, 0x4FF, 0x2000, 0x27FF, 0};

ImFont* addInter(std::string_view path, float size, float pixelRatio) {
  const std::string_view bytes = findAsset(path).value();
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.OversampleH = pixelRatio < 2 ? 2 : 1;
  const float pixels = std::round(size * pixelRatio);
  ImFont* font = ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<char*>(bytes.data()),
                                                            static_cast<int>(bytes.size()), pixels,
                                                            &config, interRanges.data());
  font->Scale = 1 / pixelRatio;
  return font;
}

int browserGlyph(unsigned code, const ImFont& font, unsigned char* pixels, int stride) {
  const float line = font.FontSize;
  return leewayBrowserGlyph(code, line / emsPerLine, static_cast<int>(line),
                            static_cast<int>(std::lround(line * baselineInLine)), pixels, stride);
}

/// Adds to every font of a built atlas those of `codes` that it lacks.
void borrow(ImFontAtlas& atlas, const std::set<unsigned>& codes) {
  std::vector<int> rectangles;
  for (ImFont* font : atlas.Fonts) {
    for (const unsigned code : codes) {
      if (font->FindGlyphNoFallback(code) == nullptr) {
        const int width = browserGlyph(code, *font, nullptr, 0);
        rectangles.push_back(atlas.AddCustomRectFontGlyph(
            font, code, width, static_cast<int>(font->FontSize), static_cast<float>(width)));
      }
    }
  }
  atlas.Build();
  for (const int index : rectangles) {
    const ImFontAtlasCustomRect& place = *atlas.GetCustomRectByIndex(index);
    browserGlyph(place.GlyphID, *place.Font,
                 &atlas.TexPixelsAlpha8[place.Y * atlas.TexWidth + place.X], atlas.TexWidth);
  }
}

} // namespace

FontAtlas::FontAtlas() { cover("∈∩∪∀∃⊂⊆⊥∥∠⌀"); }

void FontAtlas::cover(std::string_view text) {
  const char* const end = text.data() + text.size();
  for (const char* next = text.data(); next < end && borrowed_.size() < mostBorrowed;) {
    unsigned code = 0;
    next += ImMax(1, ImTextCharFromUtf8(&code, next, end));
    const bool present = code < 0x100 || (fonts_.body && fonts_.body->FindGlyphNoFallback(code));
    if (!present && borrowed_.insert(code).second) {
      stale_ = true;
    }
  }
}

bool FontAtlas::update(float pixelRatio, float textScale) {
  if (!stale_ && pixelRatio == pixelRatio_ && textScale == textScale_) {
    return false;
  }
  stale_ = false;
  pixelRatio_ = pixelRatio;
  textScale_ = textScale;

  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  atlas.Flags |= ImFontAtlasFlags_NoMouseCursors | ImFontAtlasFlags_NoPowerOfTwoHeight;
  fonts_.body = addInter("fonts/Inter-Regular.otf", 16.5F * textScale, pixelRatio);
  fonts_.small = addInter("fonts/Inter-Regular.otf", 14.5F * textScale, pixelRatio);
  fonts_.bold = addInter("fonts/Inter-SemiBold.otf", 16.5F * textScale, pixelRatio);
  fonts_.heading = addInter("fonts/Inter-SemiBold.otf", 20 * textScale, pixelRatio);
  atlas.Build();
  borrow(atlas, borrowed_);
  return true;
}

} // namespace leeway
