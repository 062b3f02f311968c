#pragma once

#include "font/read/glyph_reader.hpp"

#include <functional>
#include <string>
#include <vector>

namespace cubist {

/// A Type 1 glyph's charstring and those that it may call, decrypted. One that is missing is empty.
struct Type1Program {
    std::string charstring;
    std::function<std::string(int index)> subroutine;
    /// Of an accented glyph: 0 is the base and 1 the accent.
    std::function<std::string(std::size_t part)> component;
    Affine matrix;  ///< To font units.
    /// Of a multiple-master font: the share of each master.
    std::vector<double> master_weights{};
};

/// Runs a program with its fractions, which FreeType rounds. Throws `Damage` if it is damaged, or
/// calls PostScript code of the font's own. `hints` are in the program's units.
GlyphTraits run(const Type1Program& program, Pen& pen, SourceHints* hints = nullptr);

}  // namespace cubist
