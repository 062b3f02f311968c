#pragma once

#include "command.hpp"
#include "console.hpp"
#include "cubist/font/font.hpp"

#include <functional>
#include <vector>

namespace cubist::tool {

/// The glyphs that `--text`, `--unicodes`, `--glyphs` and `--gids` ask for.
class Selection {
public:
    void add_options(Command& command);

    [[nodiscard]] bool is_everything() const { return requests_.empty(); }
    /// In the order asked for, each once. Reports every one that is missing.
    [[nodiscard]] std::vector<GlyphId> glyphs_of(const Font& font, Console& console) const;

private:
    using Request = std::function<void(const Font&, std::vector<GlyphId>&)>;

    void add_text(std::string_view text);
    void add_characters(char32_t first, char32_t last);
    void add_ids(GlyphId first, GlyphId last);

    std::vector<Request> requests_;
};

}  // namespace cubist::tool
