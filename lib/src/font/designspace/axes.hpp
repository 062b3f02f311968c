#pragma once

#include "font/face.hpp"
#include "normalise/variable/masters.hpp"

namespace cubist::convert {

/// From -1 to 1, as far as the value lies in the range.
[[nodiscard]] double share_of(const Axis& range, double value);

/// An axis has three kinds of value. Users' values lead through `avar` to those from -1 to 1 in
/// which regions are given. Design values are those again, stretched to the users' range.
struct DesignAxis {
    Axis range;
    std::string name;
    bool is_hidden = false;
    /// From users' values to regions', both from -1 to 1. Empty if they are the same.
    std::vector<std::pair<double, double>> map{};

    /// With the fewest decimals that a font cannot tell from it.
    [[nodiscard]] double stretched(double value) const;
    [[nodiscard]] double design_of_user(double user) const;
    [[nodiscard]] double user_of(double value) const;
};

/// Throws if axes depend on each other, which a designspace of this kind cannot say.
[[nodiscard]] std::vector<DesignAxis> design_axes(const FontFace& face);

/// Glyphs that others replace in a part of the design space.
struct DesignRule {
    struct Condition {
        std::size_t axis;
        double minimum;  ///< From -1 to 1.
        double maximum;
    };
    std::vector<Condition> conditions{};
    std::map<GlyphId, GlyphId> replacements{};
};

struct DesignRules {
    std::vector<DesignRule> rules{};
    bool come_last = false;  ///< After other substitutions.
    bool has_more = false;   ///< Features vary in ways that rules cannot say.
};

[[nodiscard]] DesignRules design_rules(const FontFace& face);

}  // namespace cubist::convert
