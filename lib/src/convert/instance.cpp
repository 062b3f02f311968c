#include "convert/bytes.hpp"
#include "convert/tables.hpp"

#include <hb-ot.h>
#include <hb-subset.h>

#include <algorithm>
#include <array>

namespace cubist::convert {
namespace {

hb_tag_t tag_of(const char* name) {
    return hb_tag_from_string(name, -1);
}

/// A 32-bit offset to variation data, which a table has from some version on.
struct VariationLink {
    const char* table;
    std::uint32_t version;  // The table's first four bytes.
    std::size_t at;
    const char* subject;

    [[nodiscard]] bool is_in(const Tables& tables) const {
        const auto found = tables.find(table);
        return found != tables.end() && get(found->second, 0, 4) >= version &&
               get(found->second, at, 4) != 0;
    }
};

constexpr std::array links{
    VariationLink{"GDEF", 0x10003, 14, "kerning and mark positions"},
    VariationLink{"GSUB", 0x10001, 10, "the GSUB rules that depend on the location"},
    VariationLink{"GPOS", 0x10001, 10, "the GPOS rules that depend on the location"},
    VariationLink{"BASE", 0x10001, 8, "baselines"},
    VariationLink{"COLR", 0x10000, 30, "colour paints"}};
/// Those that HarfBuzz's subsetter can apply.
constexpr std::span layout_links = std::span(links).first<3>();

/// A font-wide metric by its tag in `MVAR`, and where it is stored.
struct Metric {
    const char* tag;
    const char* table;
    std::size_t at;
};

constexpr auto metrics = std::to_array<Metric>(
    {{"sbxs", "OS/2", 10}, {"sbys", "OS/2", 12}, {"sbxo", "OS/2", 14}, {"sbyo", "OS/2", 16},
     {"spxs", "OS/2", 18}, {"spys", "OS/2", 20}, {"spxo", "OS/2", 22}, {"spyo", "OS/2", 24},
     {"strs", "OS/2", 26}, {"stro", "OS/2", 28}, {"hasc", "OS/2", 68}, {"hdsc", "OS/2", 70},
     {"hlgp", "OS/2", 72}, {"hcla", "OS/2", 74}, {"hcld", "OS/2", 76}, {"xhgt", "OS/2", 86},
     {"cpht", "OS/2", 88}, {"hasc", "hhea", 4},  {"hdsc", "hhea", 6},  {"hlgp", "hhea", 8},
     {"hcrs", "hhea", 18}, {"hcrn", "hhea", 20}, {"hcof", "hhea", 22}, {"vasc", "vhea", 4},
     {"vdsc", "vhea", 6},  {"vlgp", "vhea", 8},  {"vcrs", "vhea", 18}, {"vcrn", "vhea", 20},
     {"vcof", "vhea", 22}, {"undo", "post", 8},  {"unds", "post", 10}});

void apply_to_metrics(Tables& tables, hb_font_t* font) {
    for (const auto& [tag, name, at] : metrics) {
        const auto table = tables.find(name);
        if (table == tables.end() || table->second.size() < at + 2) continue;
        const float delta =
            hb_ot_metrics_get_variation(font, static_cast<hb_ot_metrics_tag_t>(tag_of(tag)));
        patch(table->second, at, get(table->second, at) + whole(delta));
    }
}

/// Through HarfBuzz's subsetter, asked for every glyph and rule. Changes nothing if that fails.
void apply_to_layout(Tables& tables, const Font& font) {
    const Owned<hb_subset_input_t, hb_subset_input_destroy> request(
        hb_subset_input_create_or_fail());
    if (!request) return;
    for (const hb_subset_sets_t kind :
         {HB_SUBSET_SETS_GLYPH_INDEX, HB_SUBSET_SETS_UNICODE, HB_SUBSET_SETS_LAYOUT_SCRIPT_TAG,
          HB_SUBSET_SETS_LAYOUT_FEATURE_TAG, HB_SUBSET_SETS_DROP_TABLE_TAG}) {
        hb_set_t* const everything = hb_subset_input_set(request.get(), kind);
        hb_set_clear(everything);
        hb_set_invert(everything);
    }
    hb_set_t* const dropped = hb_subset_input_set(request.get(), HB_SUBSET_SETS_DROP_TABLE_TAG);
    for (const VariationLink& link : layout_links)
        hb_set_del(dropped, tag_of(link.table));
    hb_subset_input_set_flags(request.get(), HB_SUBSET_FLAGS_RETAIN_GIDS);

    const FontFace& face = FontFace::of(font);
    hb_face_t* const source = hb_font_get_face(face.shaping_font());
    for (const Axis& axis : font.info().axes)
        hb_subset_input_pin_axis_to_default(request.get(), source, tag_of(axis.tag.c_str()));
    for (const auto& [axis, value] : face.location())
        hb_subset_input_pin_axis_location(request.get(), source, tag_of(axis.c_str()),
                                          static_cast<float>(value));
    const Owned<hb_face_t, hb_face_destroy> instance(hb_subset_or_fail(source, request.get()));
    if (!instance) return;
    for (const VariationLink& link : layout_links) {
        const Blob table(hb_face_reference_table(instance.get(), tag_of(link.table)));
        tables[link.table] = bytes_of(table);
        if (bytes_of(table).empty()) tables.erase(link.table);
    }
}

void update_style(Tables& tables, const FontFacts& facts) {
    const unsigned bold = facts.bold ? 1 : 0;
    const unsigned italic = facts.italic ? 1 : 0;
    const unsigned regular = 1 - (bold | italic);
    patch(tables["head"], 44, (get(tables["head"], 44) & ~3U) | italic << 1 | bold);
    patch(tables["OS/2"], 62,
          (get(tables["OS/2"], 62) & ~0x61U) | regular << 6 | bold << 5 | italic);
    patch(tables["OS/2"], 4, facts.weight, facts.width_class);
    if (facts.italic_angle == 0) return;
    const std::int64_t angle = whole(facts.italic_angle * 65536);
    patch(tables["post"], 4, angle >> 16, angle);
    const Point caret = Affine::rotate_degrees(facts.italic_angle).linear({0, 1000});
    patch(tables["hhea"], 18, caret.y, caret.x);
}

bool is_at_default(const Font& font) {
    const std::vector<Variation>& location = FontFace::of(font).location();
    return location.empty() || std::ranges::equal(location, font.info().axes, {}, &Variation::value,
                                                  &Axis::default_value);
}

}  // namespace

std::vector<std::string> make_static(Tables& tables, const Font& font, const FontFacts& facts) {
    const FontFace& face = FontFace::of(font);
    if (!face.location().empty()) {
        apply_to_metrics(tables, face.shaping_font());
        update_names(tables, facts);
        update_style(tables, facts);
    }
    const auto varies = [&](const VariationLink& link) { return link.is_in(tables); };
    if (std::ranges::any_of(layout_links, varies)) apply_to_layout(tables, font);

    std::vector<std::string> unapplied;
    for (const VariationLink& link : links) {
        if (!varies(link)) continue;
        patch(tables[link.table], link.at, 0, 0);
        if (!is_at_default(font)) unapplied.emplace_back(link.subject);
    }
    return unapplied;
}

}  // namespace cubist::convert
