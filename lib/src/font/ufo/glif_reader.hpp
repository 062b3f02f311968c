#pragma once

#include "cubist/path/path.hpp"
#include "font/read/postscript/hints.hpp"
#include "font/source/anchors.hpp"
#include "font/ufo/folder.hpp"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace cubist::convert {

/// One glyph of a UFO.
struct Glif {
    Path outline;                    ///< With its components resolved.
    std::vector<Point> open_starts;  ///< Of the contours that were open, and are now closed.
    double advance = 0;
    double vertical_advance = 0;
    std::optional<double> vertical_origin;
    std::vector<char32_t> codepoints;
    std::vector<Anchor> anchors;
    SourceHints hints;
    std::vector<std::string> unplaced;  ///< Each named for a warning.
};

/// Empty if it is a single point.
[[nodiscard]] Path read_contour(const XmlElement& contour);

[[nodiscard]] Affine placement_of(const XmlElement& component);
/// A mirrored component is reversed, so that it adds to the other parts and cuts no hole in them.
[[nodiscard]] Path placed(const Path& base, const Affine& map);

/// The glyph that a component names.
using BaseGlyph = std::function<const Glif&(const std::string& name)>;

[[nodiscard]] Glif read_glif(const XmlElement& root, const BaseGlyph& base_named,
                             Warnings& warnings);

/// Reads each glyph once, when it or a glyph that it is part of is first needed.
class GlifLibrary {
public:
    /// `files` has the file of each name. The other two must outlive this.
    GlifLibrary(const UfoFiles& ufo, std::map<std::string, std::string> files, const Limits& limits)
        : ufo_(ufo), files_(std::move(files)), limits_(limits) {}

    [[nodiscard]] const std::map<std::string, std::string>& files() const { return files_; }
    const Glif& named(const std::string& name, std::size_t depth = 0);

private:
    const UfoFiles& ufo_;
    std::map<std::string, std::string> files_;
    const Limits& limits_;
    std::map<std::string, Glif> glifs_;
};

}  // namespace cubist::convert
