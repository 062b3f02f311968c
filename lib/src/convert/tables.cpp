#include "convert/tables.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "convert/bytes.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

/// Characters and glyphs that both count up by one.
struct CharacterRun {
    char32_t first;
    char32_t last;
    GlyphId glyph;
};

std::string cmap_of(const Description& font) {
    std::vector<CharacterRun> runs;
    for (const auto& [c, id] : font.characters) {
        const bool continues = !runs.empty() && c == runs.back().last + 1 && c != 0xFFFF &&
                               id == runs.back().glyph + (c - runs.back().first);
        continues ? void(runs.back().last = c) : runs.push_back({c, c, id});
    }
    std::string full;
    put<2>(full, 12, 0);
    put<4>(full, 16 + 12 * runs.size(), 0, runs.size());
    for (const CharacterRun& run : runs)
        put<4>(full, run.first, run.last, run.glyph);

    // The older format, for readers that know no other, holds what fits of the first plane.
    std::erase_if(runs, [](const CharacterRun& run) { return run.last >= 0xFFFF; });
    runs.resize(std::min<std::size_t>(runs.size(), 8000));
    runs.push_back({0xFFFF, 0xFFFF, 0});
    std::string basic;
    const std::size_t range = std::bit_floor(runs.size());
    put<2>(basic, 4, 16 + 8 * runs.size(), 0, 2 * runs.size(), 2 * range, std::countr_zero(range),
           2 * (runs.size() - range));
    for (const CharacterRun& run : runs)
        put<2>(basic, run.last);
    put<2>(basic, 0);
    for (const CharacterRun& run : runs)
        put<2>(basic, run.first);
    for (const CharacterRun& run : runs)
        put<2>(basic, run.glyph - run.first);
    basic.append(2 * runs.size(), '\0');

    std::string cmap;
    if (font.characters.empty()) {
        put<2>(cmap, 0, 1, 3, 1, 0, 12);
        return cmap + basic;
    }
    put<2>(cmap, 0, 2, 3, 1, 0, 20, 3, 10);
    put<4>(cmap, 20 + basic.size());
    return cmap + basic + full;
}

double average_advance(std::span<const PackedGlyph> glyphs) {
    double sum = 0;
    double count = 0;
    for (const PackedGlyph& glyph : glyphs) {
        sum += glyph.advance;
        count += glyph.advance > 0 ? 1 : 0;
    }
    return count > 0 ? sum / count : 0;
}

std::string os2_of(std::span<const PackedGlyph> glyphs, const Description& font) {
    const auto [em, ascender, descender] = font.metrics;
    const FontFacts& facts = font.facts;
    std::string table;
    put<2>(table, 2, average_advance(glyphs), facts.weight, facts.width_class, facts.embedding,
           0.65 * em, 0.6 * em, 0, 0.075 * em, 0.65 * em, 0.6 * em, 0, 0.35 * em, 0.05 * em,
           0.3 * em, 0);
    table += std::string(26, '\0') + "NONE";
    const auto end = [&](bool last) {
        return font.characters.empty()
                   ? 0
                   : std::min<char32_t>(
                         0xFFFF, (last ? font.characters.back() : font.characters.front()).first);
    };
    put<2>(table,
           facts.bold || facts.italic ? (facts.bold ? 0x20 : 0) | (facts.italic ? 1 : 0) : 0x40,
           end(false), end(true), ascender, descender, 0, ascender, -descender);
    put<4>(table, 1, 0);
    put<2>(table, facts.x_height, facts.cap_height, 0, ' ', 0);
    return table;
}

/// One direction's advances and bearings, and what its header says of them.
class MetricsWriter {
public:
    void add(double advance, double bearing, double extent, bool has_ink) {
        if (advance < 0 || advance > 0xFFFF)
            throw Error("an advance does not fit the format's 16 bits");
        entries_.emplace_back(std::round(advance), bearing);
        widest_ = std::max(widest_, advance);
        if (!has_ink) return;
        least_before_ = std::min(least_before_, bearing);
        least_after_ = std::min(least_after_, std::round(advance) - bearing - extent);
        furthest_ = std::max(furthest_, bearing + extent);
    }

    void write(std::string& header, std::string& table) const {
        std::size_t listed = entries_.size();
        while (listed > 1 && entries_[listed - 2].first == entries_.back().first)
            --listed;
        table.clear();
        for (std::size_t i = 0; i < entries_.size(); ++i)
            i < listed ? put<2>(table, entries_[i].first, entries_[i].second)
                       : put<2>(table, entries_[i].second);
        patch(header, 10, widest_, least_before_, least_after_, furthest_);
        patch(header, 34, listed);
    }

private:
    std::vector<std::pair<double, double>> entries_;
    double widest_ = 0;
    double least_before_ = 32'767;
    double least_after_ = 32'767;
    double furthest_ = 0;
};

}  // namespace

void add_missing_tables(Tables& tables, std::span<const PackedGlyph> glyphs,
                        const Description& font) {
    const auto [em, ascender, descender] = font.metrics;
    if (em < 16 || em > 16'384) throw Error(concat("OpenType cannot have an em of ", em, " units"));
    if (!tables.contains("head")) {
        put<4>(tables["head"], 0x10000, 0x10000, 0, 0x5F0F3CF5);
        put<2>(tables["head"], 3, em, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
               (font.facts.bold ? 1 : 0) | (font.facts.italic ? 2 : 0), 8, 2, 0, 0);
    }
    if (!tables.contains("hhea"))
        put<2>(tables["hhea"], 1, 0, ascender, descender, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0);
    if (!tables.contains("post")) {
        put<4>(tables["post"], 0x30000, font.facts.italic_angle * 65536);
        const double thickness = font.facts.underline_thickness;
        thickness > 0 ? put<2>(tables["post"],
                               font.facts.underline_position + std::floor(thickness / 2), thickness)
                      : put<2>(tables["post"], -em / 10, em / 20);
        put<4>(tables["post"], font.facts.fixed_pitch);
    }
    if (!tables.contains("OS/2")) tables["OS/2"] = os2_of(glyphs, font);
    if (!tables.contains("cmap")) tables["cmap"] = cmap_of(font);
    if (!tables.contains("name")) update_names(tables, font.facts);
}

void update_metrics(Tables& tables, std::span<const PackedGlyph> glyphs) {
    MetricsWriter metrics;
    Box all;
    for (const PackedGlyph& glyph : glyphs) {
        metrics.add(glyph.advance, glyph.box.empty() ? 0 : glyph.box.min.x, glyph.box.width(),
                    !glyph.box.empty());
        all.include(glyph.box);
    }
    metrics.write(tables["hhea"], tables["hmtx"]);
    if (all.empty()) all.include(Point{});
    patch(tables["head"], 36, all.min.x, all.min.y, all.max.x, all.max.y);
}

void update_vertical_metrics(Tables& tables, std::span<const PackedGlyph> glyphs,
                             hb_font_t* source) {
    if (!tables.contains("vhea") || !tables.contains("vmtx")) return;
    MetricsWriter metrics;
    for (GlyphId id = 0; id < glyphs.size(); ++id) {
        hb_position_t x = 0;
        hb_position_t top = 0;
        hb_font_get_glyph_v_origin(source, id, &x, &top);
        const Box& box = glyphs[id].box;
        metrics.add(-hb_font_get_glyph_v_advance(source, id), top - (box.empty() ? 0 : box.max.y),
                    box.height(), !box.empty());
    }
    metrics.write(tables["vhea"], tables["vmtx"]);
}

void update_names(Tables& tables, const FontFacts& facts) {
    using Key = std::array<std::uint32_t, 4>;  // Platform, encoding, language and the kind of name.
    std::map<Key, std::string> records;
    const std::string old = tables["name"];
    for (std::size_t i = 0; !old.empty() && i < get(old, 2); ++i) {
        const auto field = [&](std::size_t k) { return get(old, 6 + 12 * i + 2 * k); };
        const std::size_t start = std::min<std::size_t>(old.size(), get(old, 4) + field(5));
        const bool replaced =
            std::ranges::count(std::array{1U, 2U, 3U, 4U, 6U, 16U, 17U, 21U, 22U, 25U}, field(3)) !=
            0;
        if (!replaced && field(2) < 0x8000)
            records[{field(0), field(1), field(2), field(3)}] = old.substr(start, field(4));
    }
    const auto set = [&](std::uint32_t id, const std::string& text) {
        std::string& record = records[{3, 1, 0x409, id}] = {};
        for (const char16_t unit : to_utf16(text))
            put<2>(record, unit);
    };
    // Older programs know only four styles of a family; any other becomes a family of its own.
    const bool basic = facts.style == "Regular" || facts.style == "Bold" ||
                       facts.style == "Italic" || facts.style == "Bold Italic";
    const std::string full = concat(facts.family, " ", facts.style);
    for (const unsigned id : FontFacts::text_ids)
        if (old.empty() && !facts.texts[id].empty()) set(id, facts.texts[id]);
    set(1, basic ? facts.family : full);
    set(2, basic ? facts.style : facts.italic ? "Italic" : "Regular");
    set(3, facts.postscript);
    set(4, full);
    set(6, facts.postscript);
    set(16, facts.family);
    set(17, facts.style);

    std::string table;
    std::string storage;
    put<2>(table, 0, records.size(), 6 + 12 * records.size());
    for (const auto& [key, text] : records) {
        const std::size_t at = std::min(storage.find(text), storage.size());
        if (std::max(at, text.size()) > 0xFFFF)
            throw Error("the font's names do not fit their table");
        if (at == storage.size()) storage += text;
        put<2>(table, key[0], key[1], key[2], key[3], text.size(), at);
    }
    tables["name"] = table + storage;
}

std::string assemble(const Tables& tables) {
    const Owned<hb_face_t, hb_face_destroy> builder(hb_face_builder_create());
    for (const auto& [tag, bytes] : tables)
        hb_face_builder_add_table(builder.get(), hb_tag_from_string(tag.c_str(), 4),
                                  copy_to_blob(bytes).get());
    const std::string font(bytes_of(Blob(hb_face_reference_blob(builder.get()))));
    if (font.empty()) throw std::bad_alloc();
    return font;
}

}  // namespace cubist::convert
