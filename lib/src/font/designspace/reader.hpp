#pragma once

#include "font/designspace/document.hpp"
#include "font/ufo/ufo.hpp"

#include <filesystem>

CUBIST_EXPORT_BEGIN
namespace cubist::convert {

struct MasterList {
    std::vector<DesignAxis> axes{};
    /// The default comes first. Each `folder` is a whole path.
    std::vector<DesignSource> sources{};
};

/// Of an axis that has only some values, it takes the masters at the default, with a warning.
[[nodiscard]] MasterList read_designspace(const std::filesystem::path& file, XmlParser parser,
                                          Warnings& warnings);

struct MasterGlyph {
    Path outline{};  ///< With its components resolved.
    double advance = 0;
};

/// By name. A layer takes a component that it lacks from the default layer.
[[nodiscard]] std::map<std::string, MasterGlyph> read_master(const DesignSource& source,
                                                             XmlParser parser, Warnings& warnings);

}  // namespace cubist::convert
CUBIST_EXPORT_END
