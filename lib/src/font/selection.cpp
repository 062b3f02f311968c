#include "cubist/font/selection.hpp"

#include "base/unicode.hpp"

#include <numeric>

namespace cubist {

void GlyphSelection::add_text(std::string_view text) {
    if (text.empty()) throw Error("the text is empty");
    while (!text.empty()) {
        const std::optional<char32_t> c = take_utf8(text);
        if (!c) throw Error("the text is not UTF-8");
        add_characters(*c, *c);
    }
}

void GlyphSelection::add_characters(char32_t first, char32_t last) {
    requests_.emplace_back([=](const Font& font, std::vector<GlyphId>& ids) {
        // A range may have gaps, as most blocks of Unicode do, but not be empty.
        const std::size_t before = ids.size();
        for (char32_t c = first; c <= last; ++c)
            if (const std::optional<GlyphId> id = font.find_glyph(c)) ids.push_back(*id);
        if (ids.size() == before) ids.push_back(font.glyph_for(first));
    });
}

void GlyphSelection::add_ids(GlyphId first, GlyphId last) {
    requests_.emplace_back([=](const Font& font, std::vector<GlyphId>& ids) {
        static_cast<void>(font.glyph_name(last));  // Throws, and says how many there are.
        for (GlyphId id = first; id <= last; ++id)
            ids.push_back(id);
    });
}

void GlyphSelection::add_name(std::string name) {
    requests_.emplace_back([wanted = std::move(name)](const Font& font, std::vector<GlyphId>& ids) {
        ids.push_back(font.glyph_named(wanted));
    });
}

GlyphSelection::Found GlyphSelection::find_in(const Font& font) const {
    Found found{std::vector<GlyphId>(is_everything() ? font.info().glyph_count : 0), {}};
    std::iota(found.ids.begin(), found.ids.end(), 0);
    for (const auto& request : requests_) {
        try {
            request(font, found.ids);
        } catch (const Error& error) {
            found.missing.push_back(error.diagnostic());
        }
    }
    std::vector<bool> seen(font.info().glyph_count);
    std::erase_if(found.ids, [&](GlyphId id) {
        const bool repeated = seen.at(id);
        seen[id] = true;
        return repeated;
    });
    return found;
}

}  // namespace cubist
