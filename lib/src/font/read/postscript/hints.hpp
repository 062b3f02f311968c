#pragma once

#include "cubist/curve/point.hpp"
#include "font/read/postscript/operators.hpp"

#include <algorithm>
#include <bitset>
#include <map>
#include <vector>

// PostScript hints, as Type 1 and CFF share them.
namespace cubist {

/// Alignment zones and stem widths, as CFF's Private DICT stores them: lists hold steps.
using FontHints = std::map<CffKey, std::vector<double>>;

[[nodiscard]] constexpr bool is_hint(CffKey key) {
    using enum CffKey;
    return (key >= blue_values && key <= standard_vertical_stem) ||
           (key >= blue_scale && key <= force_bold) || key == language_group ||
           key == expansion_factor;
}

/// Two parallel edges with ink between them, or one edge alone.
struct Stem {
    // These widths stand for a lone edge, which is at `from` if it is a top.
    static constexpr double top_edge = -20;
    static constexpr double bottom_edge = -21;

    bool vertical = false;  ///< Its edges are then places in x.
    double from = 0;
    double width = 0;

    [[nodiscard]] bool is_edge() const { return width == top_edge || width == bottom_edge; }
    [[nodiscard]] double low() const { return std::min(from, from + width); }
    [[nodiscard]] double high() const { return std::max(from, from + width); }

    friend bool operator==(const Stem&, const Stem&) = default;
};

inline constexpr std::size_t most_stems = 96;
using StemSet = std::bitset<most_stems>;

/// The hints of a glyph, as its charstring gives them one after the other.
struct SourceHints {
    struct Node {
        Point point;
        bool starts_contour = false;
        StemSet stems{};  ///< Those that were active when it was placed.
    };

    /// Two shallow curves that are drawn as one line where they are less deep than so many
    /// hundredths of a pixel.
    struct Flex {
        static constexpr double usual_depth = 50;

        Point joint;
        double depth = usual_depth;
    };

    std::vector<Stem> stems{};
    std::vector<Flex> flexes{};
    std::vector<StemSet> counters{};  ///< Stems whose gaps are to stay in proportion.
    std::vector<Node> nodes{};
    StemSet active{};
    bool has_too_many = false;

    /// Makes the stem active, and returns the set of it alone.
    StemSet declare(const Stem& stem) {
        const auto index = static_cast<std::size_t>(std::ranges::find(stems, stem) - stems.begin());
        if (index == most_stems) {
            has_too_many = true;
            return {};
        }
        if (index == stems.size()) stems.push_back(stem);
        active.set(index);
        return StemSet().set(index);
    }

    /// Makes a flex of the last two curves.
    void end_flex(double depth) {
        if (nodes.size() >= 2) flexes.push_back({nodes[nodes.size() - 2].point, depth});
    }

    void reach(Point node, bool starts_contour = false) {
        nodes.push_back({node, starts_contour, active});
    }
};

}  // namespace cubist
