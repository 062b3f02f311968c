#pragma once

#include "cubist/base/export.hpp"
#include "cubist/io/parallel.hpp"
#include "cubist/io/source.hpp"
#include "cubist/normalise/distance.hpp"

#include <array>
#include <optional>
#include <string>
#include <vector>

// Whether two fonts, documents or paths are the same within a tolerance.
CUBIST_EXPORT_BEGIN
namespace cubist {

struct CompareOptions {
    /// In the units of the first. By default what `normalise` takes for a path or a document, and
    /// what `to_opentype` takes for a font.
    std::optional<double> tolerance{};
    /// From the first. A variable font that meets a static one is tried both ways without this.
    bool remove_overlaps = false;
    FillRule fill_rule = FillRule::nonzero;  ///< Of a bare path.

    // What is compared besides the outlines.
    bool fill = true;
    bool advances = true;
    bool characters = true;

    std::optional<std::vector<GlyphId>> glyphs{};  ///< Of the first font. By default all.
    std::size_t jobs = 1;                          ///< Threads.
    Progress progress{};                           ///< In glyphs.

    /// Two variable fonts are compared across the design space of the first.
    bool variable = false;

    /// The tolerance as a share of the larger side or of the em, if `tolerance` is not given.
    std::optional<double> relative_tolerance{};
};

struct Comparison {
    /// A glyph of the first font. It has no id if paths or documents were compared.
    struct Subject {
        std::optional<GlyphId> glyph{};
        std::string name{};
        std::vector<Variation> location{};  ///< If a design space was compared.
    };
    struct Outline {
        Subject subject{};
        Distance distance{};
    };
    /// A point that one fills, and that is further than the tolerance from what the other fills.
    struct Fill {
        Subject subject{};
        Point point{};
        bool in_first = true;
    };
    struct Advance {
        Subject subject{};
        double first = 0;
        double second = 0;
    };
    struct Character {
        char32_t character = 0;
        std::string first{};  ///< Its glyph's name. Empty if the font lacks it.
        std::string second{};
    };

    double tolerance = 0;
    std::size_t compared = 0;  ///< Glyphs.
    Outline worst{};
    double upper_bound = 0;  ///< Of the distance between any two outlines.

    // The differences.
    std::vector<Outline> outlines{};
    std::vector<Fill> fills{};
    std::vector<Advance> advances{};
    std::vector<Character> characters{};
    std::array<std::vector<std::string>, 2> unmatched{};  ///< The glyphs that only one font has.
    std::vector<Diagnostic> failures{};                   ///< Glyphs that could not be compared.

    // If a design space was compared.
    std::size_t locations = 0;          ///< That were sampled.
    bool is_proven_everywhere = false;  ///< Whether `upper_bound` holds at all the others too.
    /// A font is variable, and only one location of it was compared.
    bool is_of_one_location = false;

    /// Whether nothing differs, and nothing failed.
    [[nodiscard]] bool holds() const;
};

/// The distance between outlines is proven. Fill is searched along lines one tolerance apart, so a
/// difference that is reported is real, but one narrower than about three tolerances can be missed.
/// Throws if only one of the two is a font.
[[nodiscard]] Comparison compare(const Source& first, const Source& second,
                                 const CompareOptions& options = {});
/// The same, with a warning where the outlines agree but something else does not, or is not known
/// to: paint, strokes, clips and masks; a font's layout tables, metrics and design space.
[[nodiscard]] Comparison compare(const Source& first, const Source& second,
                                 const CompareOptions& options, Warnings* warnings);

/// For people. It calls the first A and the second B.
[[nodiscard]] std::string to_text(const Comparison& comparison);
[[nodiscard]] std::string to_json(const Comparison& comparison);
/// One HTML file that lays the two over each other, with the worst glyph first.
[[nodiscard]] std::string to_page(const Comparison& comparison, const Source& first,
                                  const Source& second);

}  // namespace cubist
CUBIST_EXPORT_END
