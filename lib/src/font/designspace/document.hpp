#pragma once

#include "font/designspace/axes.hpp"

namespace cubist::convert {

struct DesignSource {
    MasterLocation location;
    std::string folder;
    std::string style;
    std::string layer{};  ///< Empty for a whole master.
};

/// The text of a `.designspace` file. `names` has the name of each glyph.
[[nodiscard]] std::string designspace_document(const FontFace& face, const std::string& family,
                                               std::span<const DesignAxis> axes,
                                               std::span<const DesignSource> sources,
                                               const DesignRules& rules,
                                               std::span<const std::string> names);

}  // namespace cubist::convert
