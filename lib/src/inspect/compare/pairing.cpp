#include "inspect/compare/pairing.hpp"

#include "font/convert/names.hpp"
#include "font/face.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace cubist {
namespace {

/// Which glyph of the second font stands for which of the first.
class Pairing {
public:
    /// Names are taken as a conversion would write them. Where fonts of one size name their glyphs
    /// differently, the order decides, since some formats keep only that.
    Pairing(const Font& first, const Font& second) {
        const bool one_is_source =
            FontFace::of(first).drawn().empty() != FontFace::of(second).drawn().empty();
        const convert::ExportedGlyphs ours = convert::exported_glyphs(first, one_is_source);
        const convert::ExportedGlyphs theirs = convert::exported_glyphs(second, one_is_source);
        std::unordered_map<std::string_view, GlyphId> by_name;
        for (std::size_t i = 0; i < theirs.ids.size(); ++i)
            by_name.emplace(theirs.names[i], theirs.ids[i]);
        const bool by_order = ours.ids.size() == theirs.ids.size() &&
                              !std::ranges::all_of(ours.names, [&](const std::string& name) {
                                  return by_name.contains(name);
                              });

        only_in_second_.insert(theirs.ids.begin(), theirs.ids.end());
        for (std::size_t i = 0; i < ours.ids.size(); ++i) {
            std::optional<GlyphId>& partner = partners_[ours.ids[i]];
            if (by_order) {
                partner = theirs.ids[i];
            } else if (const auto named = by_name.find(ours.names[i]); named != by_name.end()) {
                partner = named->second;
            }
            if (partner) only_in_second_.erase(*partner);
        }
    }

    /// False for a glyph that a source leaves out of its fonts.
    [[nodiscard]] bool counts(GlyphId id) const { return partners_.contains(id); }
    [[nodiscard]] std::optional<GlyphId> partner_of(GlyphId id) const {
        return counts(id) ? partners_.at(id) : std::nullopt;
    }
    [[nodiscard]] const std::set<GlyphId>& only_in_second() const { return only_in_second_; }

private:
    std::unordered_map<GlyphId, std::optional<GlyphId>> partners_;
    std::set<GlyphId> only_in_second_;
};

}  // namespace

PairedGlyphs pair_glyphs(const Font& first, const Font& second, const CompareOptions& options) {
    PairedGlyphs found;
    const Pairing pairing(first, second);
    const std::size_t count = options.glyphs ? options.glyphs->size() : first.info().glyph_count;
    for (std::size_t i = 0; i < count; ++i) {
        const GlyphId id = options.glyphs ? (*options.glyphs)[i] : static_cast<GlyphId>(i);
        if (const std::optional<GlyphId> partner = pairing.partner_of(id)) {
            found.pairs.emplace_back(id, *partner);
        } else if (pairing.counts(id) || options.glyphs) {
            found.unmatched[0].push_back(first.glyph_name(id));
        }
    }
    if (options.glyphs) return found;
    for (const GlyphId id : pairing.only_in_second())
        found.unmatched[1].push_back(second.glyph_name(id));
    return found;
}

}  // namespace cubist
