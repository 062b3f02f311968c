#pragma once

#include "cubist/svg/document.hpp"
#include "path/box_tree.hpp"

// Strokes as the paths that a cutter or a plotter follows.
namespace cubist::svg {

/// The colours of the strokes that an offset moves.
class CutColours {
public:
    /// An empty list stands for all. Throws for a word that is no colour.
    explicit CutColours(std::string_view list);

    [[nodiscard]] bool has(const Paint& stroke) const;
    [[nodiscard]] bool cuts(const Outline& outline) const;
    void warn_of_unused(const Document& document, Warnings& warnings) const;

private:
    std::vector<std::pair<std::string, Colour>> colours_;
};

/// The parts of the lines that lie in the region, or on its edge.
[[nodiscard]] Path lines_inside(const Path& lines, const Path& region);

/// Whether some open strokes meet end to end, within about `tolerance`, in a ring.
[[nodiscard]] bool has_loop_in_pieces(const Document& document, const CutColours& colours,
                                      double tolerance);

/// Whether a stroke's path runs further than `tolerance` beyond the page.
[[nodiscard]] bool has_cut_beyond_page(const Document& document, double tolerance);

/// Leaves only the edge of stroked text, without the lines where its letters overlap. Other lines
/// stay, since one inside another may be a hole; those of one shape that cross get a warning.
void weld_lettering(Document& document, double tolerance, const Limits& limits, Warnings& warnings);

/// Moves closed lines away from the part that they cut out.
class Kerf {
public:
    /// Whether a line cuts a hole depends on all lines of its colour in the document.
    /// Ends that are no more than `widest_gap` apart meet, and lines that near are one line.
    Kerf(const Document& document, CutColours colours, const Affine& transform, double widest_gap);

    [[nodiscard]] bool moves(const Paint& stroke) const { return colours_.has(stroke); }

    struct Moved {
        Approximation lines;
        bool has_moved = false;
    };

    /// `lines` is where the transform leads. Of the options, it takes the offset, the tolerance
    /// and the limits.
    [[nodiscard]] Moved apply(const Path& lines, const Paint& stroke,
                              const NormaliseOptions& options, Warnings& warnings) const;

private:
    struct Loop {
        Path path;
        Paint stroke;
        bool is_repeat = false;
    };

    [[nodiscard]] bool is_loop(const Contour& contour) const;
    [[nodiscard]] bool repeats_an_earlier(std::size_t loop) const;
    [[nodiscard]] bool is_hole(const Contour& contour, const Paint& stroke) const;

    CutColours colours_;
    double widest_gap_;
    std::vector<Loop> loops_;
    BoxTree boxes_{std::span<const Box>{}};  // Of the loops.
};

}  // namespace cubist::svg
