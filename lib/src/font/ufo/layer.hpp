#pragma once

#include "font/ufo/contour_writer.hpp"
#include "font/ufo/folder.hpp"

#include <map>

namespace cubist::convert {

/// A glyph of a UFO, with the places of its contours in its file.
struct EditableGlyph {
    struct Drawn {
        Path path;
        std::size_t start;  ///< In the text.
        std::size_t end;
        Labels labels{};
    };
    struct Reference {
        std::string base;
        Affine map;
    };

    std::string file;
    DecodedText source{};
    std::vector<Drawn> contours{};  ///< Not those of a single point.
    std::vector<Reference> components{};

    /// How much a composite enlarges it, at most.
    double magnification = 1;
    /// A composite depends on the way that its contours run.
    bool must_keep_direction = false;
    bool has_overlapping_parts = false;

    [[nodiscard]] Path outline() const;
};

/// By name.
using EditableLayer = std::map<std::string, EditableGlyph>;

[[nodiscard]] EditableLayer read_layer(const UfoFiles& ufo, const std::string& folder,
                                       const Limits& limits);

/// Finds what repairs of single glyphs would not mend, or could spoil, in the layer's composites.
/// `is_clockwise` says which way its outer contours run.
void examine_composites(EditableLayer& layer, bool is_clockwise);

}  // namespace cubist::convert
