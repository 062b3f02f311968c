#include "font/assembly/builder.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/path/measure.hpp"
#include "font/assembly/colour_tables.hpp"
#include "font/assembly/ligatures.hpp"
#include "font/convert/description.hpp"
#include "font/convert/names.hpp"
#include "font/face.hpp"
#include "font/opentype/cff/table.hpp"
#include "font/opentype/metrics.hpp"
#include "font/opentype/required_tables.hpp"
#include "font/read/big_endian.hpp"

#include <set>
#include <unordered_map>

namespace cubist {

using namespace convert;

struct FontBuilder::State {
    Description description;
    std::vector<DrawnGlyph> glyphs{};
    std::vector<PackedGlyph> metrics{};
    ColourTables colours{};
    std::unordered_multimap<std::size_t, GlyphId> shared{};  // By the hash of their points.
    std::map<char32_t, GlyphId> characters{};
    std::set<std::pair<char32_t, char32_t>> selectors{};
    std::map<std::u32string, std::pair<GlyphId, Joining>> joined{};

    GlyphId append(DrawnGlyph glyph) {
        if (glyphs.size() == largest_u16) throw Error("a font holds at most 65,535 glyphs");
        if (!(glyph.advance <= std::numeric_limits<std::int16_t>::max()))
            throw Error("it is too wide for the format's 16-bit coordinates");
        metrics.push_back({.advance = glyph.advance, .box = checked_box(bounds(glyph.outline))});
        glyphs.push_back(std::move(glyph));
        return static_cast<GlyphId>(glyphs.size() - 1);
    }

    GlyphId add(DrawnGlyph glyph, const ColourGlyph& paint, Sharing sharing) {
        const std::span<const Point> points = glyph.outline.points();
        const std::size_t hash = std::hash<std::string_view>{}(
            {reinterpret_cast<const char*>(points.data()), points.size_bytes()});
        for (auto [at, end] = shared.equal_range(hash);
             sharing == Sharing::with_equals && at != end; ++at) {
            DrawnGlyph& other = glyphs[at->second];
            if (other.advance != glyph.advance || other.outline != glyph.outline ||
                colours.of(at->second) != paint)
                continue;
            other.error_bound = std::max(other.error_bound, glyph.error_bound);
            return at->second;
        }
        const GlyphId id = append(std::move(glyph));
        colours.set(id, paint);
        if (sharing == Sharing::with_equals) shared.emplace(hash, id);
        return id;
    }

    GlyphId glyph_or_blank(char32_t character) {
        const auto found = characters.find(character);
        if (found != characters.end()) return found->second;
        return characters[character] = append({.name = name_of_character(character)});
    }

    [[nodiscard]] std::map<std::string, Ligatures> ligatures_by_feature() {
        std::map<std::string, Ligatures> features;
        for (const auto& [text, result] : joined) {
            std::vector<GlyphId> parts;
            for (const char32_t character : text)
                parts.push_back(glyph_or_blank(character));
            const auto [glyph, joining] = result;
            features[joining == Joining::composition ? "ccmp" : "liga"][parts] = glyph;
        }
        return features;
    }

    void make_names_distinct() {
        std::vector<std::string> wanted;
        for (const DrawnGlyph& glyph : glyphs)
            wanted.push_back(glyph.name);
        std::vector<std::string> names = postscript_glyph_names(wanted);
        for (std::size_t id = 0; id < glyphs.size(); ++id)
            glyphs[id].name = std::move(names[id]);
    }
};

FontBuilder::FontBuilder(Description description)
    : state_(std::make_unique<State>(State{std::move(description)})) {
    state_->append({.name = ".notdef", .advance = state_->description.metrics.units_per_em});
}

FontBuilder::~FontBuilder() = default;

GlyphId FontBuilder::add(DrawnGlyph glyph, const picture::Item* colours, Sharing sharing,
                         Warnings& warnings) {
    std::size_t layers = 0;
    const auto glyph_of = [&](const Path& outline, double error_bound) {
        // Some readers take a layer's own advance for the glyph's.
        return state_->add({.name = concat(glyph.name, ".layer", ++layers),
                            .outline = outline,
                            .advance = glyph.advance,
                            .error_bound = error_bound},
                           {}, Sharing::with_equals);
    };
    const ColourGlyph paint =
        colours != nullptr ? state_->colours.compile(*colours, glyph_of, warnings) : ColourGlyph{};
    return state_->add(std::move(glyph), paint, sharing);
}

bool FontBuilder::map(char32_t character, GlyphId glyph) {
    return state_->characters.try_emplace(character, glyph).second;
}

bool FontBuilder::join(const std::u32string& characters, GlyphId glyph, Joining joining) {
    return state_->joined.try_emplace(characters, glyph, joining).second;
}

void FontBuilder::allow_selector(char32_t character, char32_t selector) {
    state_->selectors.emplace(selector, character);
}

Font FontBuilder::finish(std::string format_name) {
    State& state = *state_;
    const std::map<std::string, Ligatures> features = state.ligatures_by_feature();
    for (const auto& [selector, character] : state.selectors)
        state.description.sequences[{selector, character}] = state.glyph_or_blank(character);
    state.description.characters.assign(state.characters.begin(), state.characters.end());
    state.make_names_distinct();

    FontSource source{.description = std::move(state.description)};
    Tables& tables = source.tables;
    complete_names(source.description);
    add_required_tables(tables, state.metrics, source.description);
    tables.set_bits(os2::selection, os2::selects_typo_metrics, true);
    add_postscript_maxp(tables, state.glyphs.size());
    update_metrics(tables, state.metrics);
    add_ligatures(tables, features);
    state.colours.write(tables, state.metrics);
    source.drawn = std::make_shared<std::vector<DrawnGlyph>>(std::move(state.glyphs));
    return FontFace::open(std::move(source), "", std::move(format_name));
}

}  // namespace cubist
