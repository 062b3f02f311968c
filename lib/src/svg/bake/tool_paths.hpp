#pragma once

#include "cubist/svg/document.hpp"
#include "path/box_tree.hpp"

// Strokes as the paths that a cutter or a plotter follows.
namespace cubist::svg {

/// The parts of the lines that lie in the region, or on its edge.
[[nodiscard]] Path lines_inside(const Path& lines, const Path& region);

/// Whether some open strokes meet end to end, within about `tolerance`, in a ring.
[[nodiscard]] bool has_loop_in_pieces(const Document& document, double tolerance);

/// Moves closed lines away from the part that they cut out.
class Kerf {
public:
    /// Whether a line cuts a hole depends on all lines of its colour in the document.
    Kerf(const Document& document, const Affine& transform);

    struct Moved {
        Approximation lines;
        bool has_moved = false;
    };

    /// `lines` is in the units of the canvas. Of the options, it takes the offset, the tolerance
    /// and the limits.
    [[nodiscard]] Moved apply(const Path& lines, const Paint& stroke,
                              const NormaliseOptions& options, Warnings& warnings) const;

private:
    struct Loop {
        Path path;
        Paint stroke;
    };

    [[nodiscard]] bool is_hole(const Contour& contour, const Paint& stroke, double tolerance) const;

    std::vector<Loop> loops_;
    BoxTree boxes_{std::span<const Box>{}};  // Of the loops.
};

}  // namespace cubist::svg
