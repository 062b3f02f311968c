#pragma once

#include "cubist/inspect/inspection.hpp"
#include "path/varying.hpp"

#include <map>

namespace cubist {

/// All that the page needs to draw glyphs anywhere in a design space.
struct Sliders {
    struct Axis {
        std::string tag{};
        double minimum = 0;
        double default_value = 0;
        double maximum = 0;
        double value = 0;
        std::vector<Point> map{};           ///< Of `avar`: from and to.
        std::map<Region, double> shifts{};  ///< Of its second version.
    };
    struct Glyph {
        VaryingPath outline{};
        double advance = 0;
        std::map<Region, double> advance_deltas{};
    };

    std::vector<Axis> axes{};
    std::map<GlyphId, Glyph> glyphs{};
};

}  // namespace cubist
