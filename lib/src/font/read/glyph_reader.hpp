#pragma once

#include "cubist/font/glyph.hpp"
#include "font/read/pen.hpp"
#include "font/read/postscript/hints.hpp"
#include "font/read/variations.hpp"

#include <vector>

namespace cubist {

/// What reading a glyph tells beside its outline.
struct GlyphTraits {
    /// As the glyph's own data has it. In OpenType, the metrics tables usually have the last word.
    double advance = 0;
    /// How far the outline may lie from the font's, because the reader rounds.
    double rounding = 0;
    bool hinted = false;
};

/// Another glyph, and the map that takes its outline into a composite.
struct Component {
    GlyphId base = 0;
    Affine transform;
};

/// What varies with a glyph beside its outline.
struct WeightedTraits {
    // From TrueType's phantom points. Only their changes mean anything.
    double advance = 0;
    double top = 0;
    double bottom = 0;
    /// For each `flex1` of CFF2, the way whose longer coordinate decides where it ends.
    std::vector<Point> flex_ways{};
};

/// Decodes the glyphs of one outline format, at one location. Threads may share it.
class GlyphReader {
public:
    virtual ~GlyphReader() = default;

    /// Draws into an empty pen. Throws `Damage` for data that breaks the format's rules.
    virtual GlyphTraits read(GlyphId id, Pen& pen) const = 0;

    /// Like `read`, with `weights` in place of the location.
    virtual WeightedTraits read_weighted(GlyphId id, Pen& pen, const Weights& /*weights*/) const {
        read(id, pen);
        return {};
    }

    /// None unless the glyph is a TrueType composite.
    [[nodiscard]] virtual std::vector<Component> components(GlyphId /*id*/) const { return {}; }
    /// None unless the glyph has PostScript hints in font units.
    [[nodiscard]] virtual SourceHints hints(GlyphId /*id*/) const { return {}; }
    /// The points to which layout tables can refer by number. Only TrueType has any.
    [[nodiscard]] virtual std::vector<Point> numbered_points(GlyphId /*id*/) const { return {}; }
};

}  // namespace cubist
