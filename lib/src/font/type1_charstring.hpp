#pragma once

#include "cubist/base/export.hpp"
#include "font/pen.hpp"

#include <functional>
#include <optional>
#include <string>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// A Type 1 glyph's charstring and those that it may call, decrypted. One that is missing is empty.
struct Type1Program {
    std::string charstring;
    std::function<std::string(int index)> subroutine;
    /// Of an accented glyph: 0 is the base and 1 the accent.
    std::function<std::string(std::size_t part)> component;
    Affine matrix;  ///< To font units.
};

struct Type1Glyph {
    PathDrawer outline{0};
    double advance = 0;
};

/// Runs a program with its fractions, which FreeType rounds. Gives nothing for one that is damaged
/// or blends multiple masters.
[[nodiscard]] std::optional<Type1Glyph> run(const Type1Program& program);

}  // namespace cubist
CUBIST_EXPORT_END
