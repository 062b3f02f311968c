#include "font/opentype/instance.hpp"

#include "base/text.hpp"
#include "font/opentype/layout_instance.hpp"
#include "font/opentype/name_table.hpp"
#include "font/opentype/required_tables.hpp"
#include "font/opentype/static_layout.hpp"
#include "font/read/big_endian.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <array>

namespace cubist::convert {
namespace {

hb_tag_t tag_of(const char* name) {
    return hb_tag_from_string(name, -1);
}

/// An offset to variation data, which a table has from some version on.
struct VariationLink {
    Field offset;
    std::uint32_t version;  // The table's first four bytes.
    const char* subject;

    [[nodiscard]] bool is_in(const Tables& tables) const {
        return tables.get({offset.table, 0, Field::u32}) >= version && tables.get(offset) != 0;
    }
};

constexpr auto links = std::to_array<VariationLink>(
    {{{"GDEF", 14, Field::u32}, 0x10003, "kerning and mark positions"},
     {{"GSUB", 10, Field::u32}, 0x10001, "the GSUB rules that depend on the location"},
     {{"GPOS", 10, Field::u32}, 0x10001, "the GPOS rules that depend on the location"},
     {{"BASE", 8, Field::u32}, 0x10001, "baselines"},
     {{"COLR", 30, Field::u32}, 0x10000, "colour paints"}});
/// Those that HarfBuzz's subsetter can apply.
constexpr std::span layout_links = std::span(links).first<3>();

/// A font-wide metric by its tag in `MVAR`, and where it is stored.
struct Metric {
    const char* tag;
    Field field;
};

constexpr auto metrics = std::to_array<Metric>({
    {"sbxs", os2::subscript_x_size},
    {"sbys", os2::subscript_y_size},
    {"sbxo", os2::subscript_x_offset},
    {"sbyo", os2::subscript_y_offset},
    {"spxs", os2::superscript_x_size},
    {"spys", os2::superscript_y_size},
    {"spxo", os2::superscript_x_offset},
    {"spyo", os2::superscript_y_offset},
    {"strs", os2::strikeout_size},
    {"stro", os2::strikeout_position},
    {"hasc", os2::typo_ascender},
    {"hdsc", os2::typo_descender},
    {"hlgp", os2::typo_line_gap},
    {"hcla", os2::win_ascent},
    {"hcld", os2::win_descent},
    {"xhgt", os2::x_height},
    {"cpht", os2::cap_height},
    {"hasc", hhea.ascender},
    {"hdsc", hhea.descender},
    {"hlgp", hhea.line_gap},
    {"hcrs", hhea.caret_rise},
    {"hcrn", hhea.caret_run},
    {"hcof", hhea.caret_offset},
    {"vasc", vhea.ascender},
    {"vdsc", vhea.descender},
    {"vlgp", vhea.line_gap},
    {"vcrs", vhea.caret_rise},
    {"vcrn", vhea.caret_run},
    {"vcof", vhea.caret_offset},
    {"undo", post::underline_top},
    {"unds", post::underline_thickness},
});

void apply_to_style(Tables& tables, const Description& font) {
    NameRecords names(tables.reader("name"));
    names.name_style(font);
    tables["name"] = names.table();
    mark_style(tables, font.facts);
    tables.set(os2::weight_class, font.facts.weight);
    tables.set(os2::width_class, font.facts.width_class);
    if (font.facts.italic_angle != tables.get(post::italic_angle))
        set_italic_angle(tables, font.facts.italic_angle);
}

}  // namespace

void vary_metrics(Tables& tables, const FontFace& face) {
    hb_font_t* const font = face.harfbuzz().font();
    for (const auto& [tag, field] : metrics) {
        const auto delta = static_cast<double>(
            hb_ot_metrics_get_variation(font, static_cast<hb_ot_metrics_tag_t>(tag_of(tag))));
        if (tables.holds(field)) tables.set(field, tables.get(field) + std::round(delta));
    }
}

void make_static(Tables& tables, const FontFace& face, const Description& font,
                 Warnings& warnings) {
    if (face.location().empty()) {
        warnings.push_back({"no location was given, so this variable font becomes its default "
                            "instance; `variable` keeps its axes"});
    } else {
        vary_metrics(tables, face);
        apply_to_style(tables, font);
    }
    const auto varies = [&](const VariationLink& link) { return link.is_in(tables); };
    if (std::ranges::any_of(layout_links, varies)) {
        settle_bare_deltas(tables, face);
        apply_to_layout(tables, face);
    }
    if (!require_rvrn(tables))
        warnings.push_back({"this instance's glyphs need the feature 'rvrn', which some shapers "
                            "apply only to variable fonts"});
    prune_style_attributes(tables, face);

    std::vector<std::string_view> unapplied;
    for (const VariationLink& link : links) {
        if (!varies(link)) continue;
        tables.set(link.offset, 0);
        unapplied.emplace_back(link.subject);
    }
    if (!unapplied.empty() && !face.harfbuzz().coordinates().empty())
        warnings.push_back(
            {"these vary but cannot be applied, and keep the default location's values: " +
             list_of(unapplied, std::identity{})});
    tables.drop({"fvar", "avar", "gvar", "cvar", "HVAR", "VVAR", "MVAR", "VORG"});
}

}  // namespace cubist::convert
