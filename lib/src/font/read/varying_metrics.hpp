#pragma once

#include "font/read/sfnt.hpp"
#include "font/read/varying_glyph.hpp"

namespace cubist {

/// `HVAR` and `VVAR`, which overrule the phantom points.
class VaryingMetrics {
public:
    explicit VaryingMetrics(const Sfnt& font);

    void apply(GlyphId id, VaryingGlyph& glyph) const;

private:
    std::optional<VariationStore> horizontal_;
    std::optional<VariationStore> vertical_;
    std::optional<ByteReader> advance_map_;
    std::optional<ByteReader> vertical_advance_map_;
    std::optional<ByteReader> origin_map_;
};

}  // namespace cubist
