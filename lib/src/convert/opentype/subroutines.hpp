#pragma once

#include "convert/opentype/packed_glyph.hpp"

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace cubist::convert {

/// The contours that occur more than once, as in accented letters, become subroutines.
class Subroutines {
public:
    /// `glyphs` must outlive this.
    explicit Subroutines(std::span<const PackedGlyph> glyphs);

    /// A call, or else the part itself.
    [[nodiscard]] const std::string& code_for(const std::string& part) const;
    [[nodiscard]] std::span<const std::string> bodies() const { return bodies_; }

private:
    std::vector<std::string> bodies_;
    std::unordered_map<std::string_view, std::string> calls_;
};

}  // namespace cubist::convert
