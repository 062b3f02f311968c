#pragma once

#include "cubist/font/glyph.hpp"
#include "font/read/variations.hpp"

#include <array>
#include <map>
#include <string>
#include <vector>

namespace cubist {

/// A mark's anchor "_top" is put on the anchor "top" of the glyph before it. A ligature has
/// "top_1", "top_2" and so on.
struct Anchor {
    std::string name{};
    Point place{};
    Deltas x{};  ///< In a variable font.
    Deltas y{};

    [[nodiscard]] Point at(Coordinates location) const {
        return place + Point{sum_at(x, location), sum_at(y, location)};
    }

    friend bool operator==(const Anchor&, const Anchor&) = default;
};

using Anchors = std::map<GlyphId, std::vector<Anchor>>;

/// As GDEF numbers them.
enum class Category { base = 1, ligature, mark, component };
/// As a UFO names them, from 0 on.
inline constexpr auto category_names =
    std::to_array<std::string_view>({"unassigned", "base", "ligature", "mark", "component"});

using Categories = std::map<GlyphId, Category>;

}  // namespace cubist
