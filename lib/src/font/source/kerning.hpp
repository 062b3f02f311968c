#pragma once

#include "cubist/font/glyph.hpp"

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

namespace cubist {

using GlyphPairs = std::map<std::pair<GlyphId, GlyphId>, int>;

/// Changes to the space between two glyphs, which are named in the order of reading.
struct Kerning {
    using Group = std::vector<GlyphId>;

    /// No glyph is in two groups of one side.
    std::vector<Group> firsts{};
    std::vector<Group> seconds{};
    std::map<std::pair<std::size_t, std::size_t>, int> between_groups{};
    GlyphPairs between_glyphs{};  ///< These win over their groups.

    [[nodiscard]] bool empty() const { return between_groups.empty() && between_glyphs.empty(); }
};

/// What the groups alone say of a pair of glyphs. The kerning must outlive it.
class GroupKerning {
public:
    explicit GroupKerning(const Kerning& kerning);
    [[nodiscard]] int between(std::pair<GlyphId, GlyphId> pair) const;

private:
    const Kerning& kerning_;
    std::map<GlyphId, std::size_t> firsts_;
    std::map<GlyphId, std::size_t> seconds_;
};

/// The kerning of masters that have the same groups, compacted alike, so that all have the same
/// pairs.
[[nodiscard]] std::vector<Kerning> compacted_together(std::span<const Kerning> masters);

/// The same spacing, with groups that are kerned alike joined, and without those that are not
/// kerned. If there were no groups, glyphs that are kerned alike become groups.
[[nodiscard]] Kerning compacted(Kerning kerning);

/// Those that have one of these glyphs.
[[nodiscard]] GlyphPairs pairs_with(const std::set<GlyphId>& glyphs, GlyphPairs pairs);

/// With each glyph's new number, or without the glyph.
[[nodiscard]] Kerning renumbered(Kerning kerning,
                                 const std::function<std::optional<GlyphId>(GlyphId)>& number_of);

}  // namespace cubist
