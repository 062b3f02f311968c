#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/glyph.hpp"
#include "cubist/inspect/findings.hpp"
#include "cubist/path/composite.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// An alignment zone, or a stem. A hint for one edge has no width.
struct HintBand {
    enum class Kind { zone, horizontal_stem, vertical_stem };

    Kind kind = Kind::zone;
    double from = 0;  ///< In x for a vertical stem, and else in y.
    double to = 0;
};

/// One glyph, or one shape of a document, as it is shown.
struct Specimen {
    Glyph glyph;                 ///< After the conversion, if there was one.
    std::optional<Path> source;  ///< Before it, in the same coordinates.
    std::vector<Finding> findings;
    std::vector<HintBand> hints{};
    bool filled = true;

    // In a comparison, where `source` is the first outline and `glyph` the second.
    std::optional<Point> worst{};        ///< The place of the largest difference.
    std::vector<std::string> remarks{};  ///< What differs.
    std::vector<std::string>
        repeated{};  ///< The glyphs that differ only by having this one in them.
};

struct Sliders;

struct Inspection {
    std::string title;
    /// Only of a font, whose y points up. The outlines of anything else share one space, with y
    /// down.
    std::optional<FontMetrics> metrics;
    std::vector<Specimen> specimens;
    std::shared_ptr<const Sliders> sliders{};  ///< For the page. Only `examine` makes them.
    std::string verdict{};                     ///< Of a comparison.
};

/// The type of the node at the start of each segment, as an editor would mark it: a join that
/// turns by less than a degree and a half is smooth.
[[nodiscard]] std::vector<NodeType> node_types(const Contour& contour);

/// The outlines as a font editor draws them, as SVG. `comb` adds their curvature.
[[nodiscard]] std::string to_picture(const Inspection& inspection, bool comb = false);

/// One HTML file that needs nothing else, to browse, examine and edit the outlines in.
[[nodiscard]] std::string to_page(const Inspection& inspection);

}  // namespace cubist
CUBIST_EXPORT_END
