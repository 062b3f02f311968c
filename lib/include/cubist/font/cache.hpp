#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"

#include <cstddef>
#include <memory>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Keeps the most recently used glyphs of one font, converted with one set of options. Any number
/// of threads may share it.
class GlyphCache {
public:
    GlyphCache(Font font, NormaliseOptions options,
               std::size_t capacity_bytes = std::size_t{8} << 20);
    GlyphCache(GlyphCache&&) noexcept;
    GlyphCache& operator=(GlyphCache&&) noexcept;
    ~GlyphCache();

    /// The glyph stays valid after the cache has let it go. Warnings come only when it is
    /// converted.
    [[nodiscard]] std::shared_ptr<const Glyph> glyph(GlyphId id,
                                                     Warnings* warnings = nullptr) const;
    /// About how much memory the glyphs take: never more than the capacity.
    [[nodiscard]] std::size_t size_bytes() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace cubist
CUBIST_EXPORT_END
