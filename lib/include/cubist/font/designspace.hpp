#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/convert.hpp"

// From a variable font back to sources that can be edited.
CUBIST_EXPORT_BEGIN
namespace cubist {

struct Designspace {
    struct Master {
        std::string folder;  ///< Beside the document.
        UfoFolder ufo;
    };
    std::string document;  ///< With the axes and their maps, the instances, and the rules.
    std::vector<Master> masters;
    /// Its bound holds at every location, if the masters are interpolated as fontTools does it.
    ConversionReport report;
};

/// By the extension, in any letter case.
[[nodiscard]] bool is_designspace(const std::filesystem::path& file);

/// Compatible cubic masters, each with its kerning and anchors. A location that only some glyphs
/// need becomes a layer of the default master. The folders' names start with `name`. Throws unless
/// the font is variable.
[[nodiscard]] Designspace to_designspace(const Font& font, const std::string& name,
                                         const ConvertOptions& options = {},
                                         Warnings* warnings = nullptr);

/// Nothing is replaced before all is written. Throws rather than replace a folder that Cubist did
/// not write, or that an editor has saved since.
void save_designspace(const Designspace& designspace, const std::filesystem::path& file);

}  // namespace cubist
CUBIST_EXPORT_END
