#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/glyph.hpp"
#include "cubist/path/path.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

enum class FindingKind {
    open_contour,
    wrong_direction,
    overlap,
    missing_extremum,
    kink,
    almost_level,
    tiny_segment,
    cusp_or_loop,
    duplicate_contour,
    // Only in a design space.
    incompatible_masters,
    wrong_start,
    wrong_order,
    collapse,
};

/// In the order of the kinds. These never change.
inline constexpr std::array<std::string_view, 13> finding_names{
    "open-contour", "wrong-direction", "overlap",      "missing-extremum",  "kink",
    "almost-level", "tiny-segment",    "cusp-or-loop", "duplicate-contour", "incompatible-masters",
    "wrong-start",  "wrong-order",     "collapse"};

enum class FindingSeverity {
    note,     ///< Too small to see, or allowed by the format.
    warning,  ///< It can be seen at a large size, or troubles some programs.
    error,    ///< The outline is probably not drawn as it was meant.
};

inline constexpr std::array<std::string_view, 3> severity_names{"note", "warning", "error"};

/// The member of `NormaliseOptions` that mends a fault.
enum class Remedy { none, canonical, remove_overlaps, split_at_extrema };

struct Finding {
    FindingKind kind;
    std::size_t contour = 0;
    std::size_t segment = 0;
    Point point;
    std::string message;
    std::string_view repair{};  ///< The remedy as the command line spells it.
    FindingSeverity severity = FindingSeverity::warning;
    /// The glyph, such as a component, that has the same fault and under which it is reported.
    std::optional<GlyphId> same_as{};
    Remedy remedy = Remedy::none;
    /// Where in a design space it is worst, by the tags of the axes. The point is at that location.
    std::vector<std::pair<std::string, double>> location{};

    [[nodiscard]] std::string_view name() const {
        return finding_names[static_cast<std::size_t>(kind)];
    }
    [[nodiscard]] std::string_view severity_name() const {
        return severity_names[static_cast<std::size_t>(severity)];
    }
};

struct FindingOptions {
    /// Which way outer contours should run, by the sign of their area.
    enum class Outer { positive, negative, either };

    double em = 1000;  ///< Every threshold is a share of this.
    Outer outer = Outer::positive;
    bool filled = true;  ///< A path that is only stroked may be open, cross itself and run any way.
    bool even_odd = false;
    bool allows_overlaps = false;  ///< They are then only notes.
};

/// What a type designer would want to look at, by contour and segment.
[[nodiscard]] std::vector<Finding> find_faults(const Path& path,
                                               const FindingOptions& options = {});

}  // namespace cubist
CUBIST_EXPORT_END
