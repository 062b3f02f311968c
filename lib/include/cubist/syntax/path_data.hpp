#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/curve/affine.hpp"
#include "cubist/path/path.hpp"

#include <optional>
#include <string_view>

// SVG's small languages for geometry. They need no XML, and are part of `cubist::geometry`.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// Reads the value of a `d` attribute. Throws with the line and column of the first error.
[[nodiscard]] Path read_path_data(std::string_view data);

/// What a browser draws of path data: every command before the first error.
struct PathPrefix {
    Path path;
    std::optional<Diagnostic> error;
};

[[nodiscard]] PathPrefix read_path_data_prefix(std::string_view data);

/// A number as SVG spells it, in any locale. Nothing if the text is anything else, or not finite.
[[nodiscard]] std::optional<double> read_number(std::string_view text);
/// 0.001 for "0.1%". Nothing for any other text than a finite number and a per cent sign.
[[nodiscard]] inline std::optional<double> read_percentage(std::string_view text) {
    const std::optional<double> number =
        text.ends_with('%') ? read_number(text.substr(0, text.size() - 1)) : std::nullopt;
    return number ? std::optional(*number / 100) : std::nullopt;
}

/// Reads the value of a `transform` attribute, such as "scale(2) rotate(30)". Throws on an error.
[[nodiscard]] Affine read_transform(std::string_view list);

}  // namespace cubist
CUBIST_EXPORT_END
