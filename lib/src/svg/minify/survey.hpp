#pragma once

#include "cubist/minify/minify.hpp"
#include "minify/seams.hpp"
#include "svg/minify/usage.hpp"
#include "svg/xml/xml.hpp"

#include <limits>
#include <memory>
#include <unordered_map>

namespace cubist::svg::minifying {

/// What all the places where a shape is drawn ask of its outline.
struct Demands {
    Path outline;
    /// In its own units. With 0 it must not move.
    double tolerance = std::numeric_limits<double>::infinity();
    double scale = 0;  ///< The most that it is magnified, into the units of the root.
    double spent = 0;  ///< By moving what it is in, in the units of the root.

    std::vector<StrokeStyle> strokes;
    bool may_be_stroked = false;
    bool keeps_nodes = false;
    bool is_frozen = false;  ///< Even its spelling stays.

    bool is_filled = false;
    bool may_be_filled = false;
    FillRule fill_rule = FillRule::evenodd;  ///< The one that fills more, if they differ.
    bool has_translucent_stroke = false;
    /// Its paint, clip, mask or filter depends on its box or on its space.
    bool has_placed_effects = false;

    /// If it shares an edge: those of its space, and whether it must become a path to keep it.
    std::shared_ptr<const minifier::Seams> seams;
    bool must_be_a_path = false;

    [[nodiscard]] bool is_dashed() const {
        return std::ranges::any_of(
            strokes, [](const StrokeStyle& stroke) { return !stroke.dashes.empty(); });
    }
};

/// How far each coordinate of an element's translation, and of its `x` and `y`, may move.
struct Leeway {
    double translation = std::numeric_limits<double>::infinity();
    double place = std::numeric_limits<double>::infinity();
};

/// One filled shape where it is drawn.
struct Placement {
    const XmlElement* shape;
    Affine to_root;
    std::size_t mover;  ///< The innermost around it, as an index.
};

/// An element that translates its content, where it is drawn. The first stands for none.
struct Mover {
    const XmlElement* element = nullptr;
    std::size_t outer = 0;
};

struct Survey {
    double tolerance = 0;  ///< In the units of the root.
    double spent = 0;      ///< The most that moving alone takes of that.
    std::unordered_map<const XmlElement*, Demands> shapes;
    std::unordered_map<const XmlElement*, Leeway> leeways;
    std::vector<Placement> placements;
    std::vector<Mover> movers{1};
};

/// Follows the document as a browser draws it. Warns of geometry with errors, which stays as it is.
[[nodiscard]] Survey survey_of(const XmlDocument& xml, const Usage& usage,
                               const MinifyOptions& options, Warnings& warnings);

}  // namespace cubist::svg::minifying
