#pragma once

#include "cubist/path/path.hpp"

#include <map>
#include <set>
#include <string>
#include <vector>

namespace cubist {

/// What a font's source says of the fonts to be made from it, beyond what its tables hold.
struct SourceNotes {
    std::map<std::string, std::string> exported_names;  ///< By the glyph's name in the source.
    std::set<std::string> skipped_glyphs;
    std::string full_name;
    std::string weight_name;
    std::vector<std::string> postscript_info;  ///< The keys that only CFF has a place for.
    std::vector<std::string> unplaced_info;    ///< Those for which OpenType has none.
    /// If its curves are all quadratic, each glyph's outline before they became cubics.
    std::vector<Path> quadratic_outlines;
    /// Where the contours start that the source leaves open, by the glyph's id.
    std::map<std::size_t, std::vector<Point>> open_starts;
};

}  // namespace cubist
