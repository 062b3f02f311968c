#include "font/opentype/truetype/components.hpp"

#include "cubist/normalise/distance.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/direction.hpp"
#include "font/face.hpp"
#include "normalise/fit/snapping.hpp"

#include "curve/precision.hpp"
#include <algorithm>
#include <optional>

namespace cubist::convert {
namespace {

/// As near as the format can hold it, if it can.
std::optional<Affine> storable(const Affine& map) {
    constexpr double one = 1 << 14;
    constexpr double largest_offset = 32'767;
    const Point offset = on_grid({map.e, map.f});
    Affine near{map.a, map.b, map.c, map.d, offset.x, offset.y};
    for (double* const entry : {&near.a, &near.b, &near.c, &near.d}) {
        *entry = std::round(*entry * one) / one;
        if (*entry < -2 || *entry >= 2) return std::nullopt;
    }
    return magnitude(offset) <= largest_offset ? std::optional(near) : std::nullopt;
}

class ComponentKeeper {
public:
    ComponentKeeper(const Font& font, std::span<const StoredOutline> converted,
                    const GlyphConverter& converter)
        : font_(font), converted_(converted), converter_(converter), kept_(converted.size()),
          is_decided_(converted.size()) {}

    std::vector<KeptComponents> run() {
        for (GlyphId id = 0; id < kept_.size(); ++id)
            decide(id);
        return std::move(kept_);
    }

private:
    /// The reader has refused components that lead back to themselves.
    void decide(GlyphId id) {
        if (is_decided_[id]) return;
        is_decided_[id] = true;
        std::vector<Part> parts;
        for (const auto& [base, map] : FontFace::of(font_).components(id)) {
            decide(base);
            if (converted_[base].points.empty()) continue;
            const std::vector<Part> alone{{base}};
            for (const Part& inner : kept_[base].parts.empty() ? alone : kept_[base].parts) {
                const std::optional<Affine> near = storable(map * inner.map);
                if (!near) return;
                parts.push_back({inner.base, *near});
            }
        }
        if (parts.empty()) return;
        if (const std::optional<double> bound = bound_for(id, parts))
            kept_[id] = {std::move(parts), *bound};
    }

    [[nodiscard]] std::optional<double> bound_for(GlyphId id, std::span<const Part> parts) const {
        PathBuilder builder;
        for (const Part& part : parts)
            builder.add(transformed(to_path(converted_[part.base]), part.map));
        const Path assembled = builder.finish();
        if (!fills_alike(assembled, to_path(converted_[id]), converted_[id].has_overlaps))
            return std::nullopt;
        const Glyph wanted = converter_.prepare(font_.glyph(id)).glyph;
        const double left = converter_.tolerance() - wanted.error_bound;
        const double distance =
            hausdorff_distance(wanted.outline, assembled, {.threshold = left}).upper;
        return distance <= left ? std::optional(wanted.error_bound + distance) : std::nullopt;
    }

    /// Given that their contours lie close together.
    [[nodiscard]] bool fills_alike(const Path& assembled, const Path& whole,
                                   bool has_overlaps) const {
        const DirectedOutline directed = in_postscript_direction(assembled);
        const std::vector<bool> directions = directions_of(directed.path);
        if (converter_.options().canonical && directions != directions_of(reversed(assembled)))
            return false;
        if (!has_overlaps) return !directed.has_overlaps;
        return !converter_.options().canonical && directions == directions_of(reversed(whole));
    }

    const Font& font_;
    std::span<const StoredOutline> converted_;
    const GlyphConverter& converter_;
    std::vector<KeptComponents> kept_;
    std::vector<bool> is_decided_;
};

}  // namespace

std::vector<KeptComponents> keep_components(const Font& font,
                                            std::span<const StoredOutline> converted,
                                            const GlyphConverter& converter) {
    return ComponentKeeper(font, converted, converter).run();
}

}  // namespace cubist::convert
