#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"

#include <functional>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Some glyphs, named before the font is known. With nothing added, it is all of them.
class GlyphSelection {
public:
    /// Each character, unshaped. Throws if the text is empty or not UTF-8.
    void add_text(std::string_view text);
    /// The font may lack some of the range, but not all.
    void add_characters(char32_t first, char32_t last);
    void add_ids(GlyphId first, GlyphId last);
    void add_name(std::string name);

    [[nodiscard]] bool is_everything() const { return requests_.empty(); }

    struct Found {
        std::vector<GlyphId> ids;  ///< In the order asked for, each once.
        std::vector<Diagnostic> missing;
    };
    [[nodiscard]] Found find_in(const Font& font) const;

private:
    std::vector<std::function<void(const Font&, std::vector<GlyphId>&)>> requests_;
};

}  // namespace cubist
CUBIST_EXPORT_END
