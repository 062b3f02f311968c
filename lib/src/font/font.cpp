#include "cubist/font/font.hpp"

#include "base/places.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/path/measure.hpp"
#include "font/face.hpp"
#include "normalise/lettering.hpp"
#include "picture/items.hpp"

#include <algorithm>
#include <charconv>
#include <hb-ot.h>

namespace cubist {
namespace {

/// The first entry of a sorted table whose key is not below `key`.
template <class Table, class Key>
auto first_from(const Table& table, const Key& key) {
    return std::ranges::lower_bound(table, key, std::less{}, &Table::value_type::first);
}

/// Up to two entries on each side of where `key` would be, for a message.
template <class Table, class Key, class Describe>
std::string neighbours(const Table& table, const Key& key, Describe describe) {
    const auto at = first_from(table, key);
    const std::span near(at - std::min<std::ptrdiff_t>(2, at - table.begin()),
                         at + std::min<std::ptrdiff_t>(2, table.end() - at));
    return list_of(near, [&](const auto& entry) { return describe(entry.first); });
}

}  // namespace

Font::Font(std::shared_ptr<const FontFace> face) : face_(std::move(face)) {}

Font Font::open(const std::filesystem::path& file, const FontOptions& options, Warnings* warnings) {
    return FontFace::open(read_font_file(file, options), file.string(), options, warnings);
}

Font Font::from_memory(std::span<const std::byte> bytes, const FontOptions& options,
                       Warnings* warnings, std::string name) {
    Blob copy = to_blob({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    return FontFace::open(std::move(copy), std::move(name), options, warnings);
}

const FontInfo& Font::info() const {
    return face_->info();
}

std::vector<char32_t> Font::codepoints() const {
    std::vector<char32_t> codepoints;
    for (const auto& entry : face_->characters().entries())
        codepoints.push_back(entry.first);
    return codepoints;
}

std::optional<GlyphId> Font::find_glyph(char32_t codepoint) const {
    return face_->characters().find(codepoint);
}

std::optional<GlyphId> Font::find_glyph(std::string_view name) const {
    const auto& table = face_->names();
    const auto at = first_from(table, name);
    if (at != table.end() && at->first == name) return at->second;
    // So that the name which a nameless glyph is shown under still finds it once it has another.
    GlyphId id = 0;
    if (name.starts_with("gid")) std::from_chars(name.data() + 3, name.data() + name.size(), id);
    return id < info().glyph_count && name == concat("gid", id) ? std::optional(id) : std::nullopt;
}

GlyphId Font::glyph_for(char32_t codepoint) const {
    if (const std::optional<GlyphId> id = find_glyph(codepoint)) return *id;
    const auto& table = face_->characters().entries();
    std::string character;
    append_utf8(character, codepoint);
    throw Error(concat("there is no glyph for ", codepoint_name(codepoint), " ", quote(character),
                       "; the font maps ", table.size(), " characters",
                       table.empty() ? "" : ", the nearest being ",
                       neighbours(table, codepoint, codepoint_name)),
                {face_->file()});
}

GlyphId Font::glyph_named(std::string_view name) const {
    if (const std::optional<GlyphId> id = find_glyph(name)) return *id;
    const auto is_made_up = [](const auto& entry) {
        return entry.second == 0 || entry.first == concat("gid", entry.second);
    };
    if (std::ranges::all_of(face_->names(), is_made_up))
        throw Error(concat("there is no glyph named ", quote(name),
                           "; the font has no names, so choose glyphs by character or id"),
                    {face_->file()});
    throw Error(concat("there is no glyph named ", quote(name), "; the font has ",
                       info().glyph_count, " glyphs, the nearest names being ",
                       neighbours(face_->names(), name, quote)),
                {face_->file()});
}

std::string Font::glyph_name(GlyphId id) const {
    return face_->name(id);
}

void Font::draw(GlyphId id, Sink& sink, const Affine& transform) const {
    face_->draw(id, sink, transform);
}

std::vector<Layer> Font::layers(GlyphId id) const {
    return face_->sfnt() != nullptr ? face_->harfbuzz().layers(id) : std::vector<Layer>{};
}

std::shared_ptr<const picture::Item> Font::picture(GlyphId id) const {
    return face_->picture(id);
}

Glyph Font::glyph_in_colour(GlyphId id, const NormaliseOptions& options, Warnings* warnings) const {
    Glyph result = glyph(id, options, warnings);
    if (const std::shared_ptr<const picture::Item> own = picture(id))
        result.picture =
            std::make_shared<picture::Item>(picture::group_of({*own}, options.transform));
    return result;
}

Typography Font::typography() const {
    const double em = info().metrics.units_per_em;
    const FontFacts facts = face_->facts();
    const auto at_location = [&](hb_ot_metrics_tag_t tag, double stated) {
        return face_->sfnt() == nullptr || stated == 0
                   ? stated
                   : stated + static_cast<double>(
                                  hb_ot_metrics_get_variation(face_->harfbuzz().font(), tag));
    };
    const auto height = [&](hb_ot_metrics_tag_t tag, double stated, char32_t letter,
                            double usual_share) {
        const std::optional<GlyphId> id = find_glyph(letter);
        if (stated > 0) return at_location(tag, stated);
        const Box box = id ? bounds(outline(*id)) : Box{};
        return box.empty() ? usual_share * em : box.max.y;
    };
    constexpr Typography usual{0.5, 0.7, -0.1, 0.05};
    const bool has_underline = facts.underline_thickness > 0;
    return {height(HB_OT_METRICS_TAG_X_HEIGHT, facts.x_height, U'x', usual.x_height),
            height(HB_OT_METRICS_TAG_CAP_HEIGHT, facts.cap_height, U'H', usual.cap_height),
            has_underline
                ? at_location(HB_OT_METRICS_TAG_UNDERLINE_OFFSET, facts.underline_position)
                : usual.underline_position * em,
            has_underline ? at_location(HB_OT_METRICS_TAG_UNDERLINE_SIZE, facts.underline_thickness)
                          : usual.underline_thickness * em};
}

Path Font::outline(GlyphId id) const {
    return face_->outline(id);
}

Glyph Font::glyph(GlyphId id) const {
    Glyph glyph = face_->read(id);
    glyph.codepoints = face_->characters().codepoints_of(id);
    return glyph;
}

Glyph Font::glyph(GlyphId id, NormaliseOptions options, Warnings* warnings) const {
    Glyph result = glyph(id);
    const double scale = options.transform.max_scale();
    with_place(in_glyph(face_->file(), id, result.name), warnings, [&](Warnings& raised) {
        const double usual =
            tolerance_for_em(info().metrics.units_per_em) * (scale > 0 ? scale : 1);
        options.tolerance = given_tolerance(options, info().metrics.units_per_em * scale);
        if (!options.tolerance) options.tolerance = default_tolerance(usual, options, &raised);
        if (scale * result.error_bound > *options.tolerance)
            raised.push_back(
                {"only FreeType can read it, which rounds by more than the tolerance"});
        Approximation normal = normalise_lettering(std::move(result.outline), options, &raised);
        result.outline = std::move(normal.path);
        result.error_bound = scale * result.error_bound + normal.error_bound;
    });
    result.advance *= norm(options.transform.linear({1, 0}));
    return result;
}

}  // namespace cubist
