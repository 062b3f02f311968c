#include "font/ufo/info_writer.hpp"

#include "base/text.hpp"
#include "font/convert/description.hpp"
#include "font/convert/style.hpp"
#include "font/opentype/instance.hpp"
#include "font/ufo/info_keys.hpp"
#include "font/ufo/plist.hpp"

#include <numeric>

namespace cubist::convert {
namespace {

std::string description_entries(const Description& font) {
    const FontFacts& facts = font.facts;
    const std::size_t linked = (facts.bold ? 2U : 0U) + (facts.italic ? 1U : 0U);
    return concat(entry("familyName", facts.family), entry("styleName", facts.style),
                  entry("styleMapStyleName", style_map_names[linked]),
                  entry("postscriptFontName", facts.postscript),
                  entry("postscriptWeightName", font.weight_name),
                  entry("unitsPerEm", font.metrics.units_per_em),
                  entry("ascender", font.metrics.ascender),
                  entry("descender", font.metrics.descender), entry("xHeight", facts.x_height),
                  entry("capHeight", facts.cap_height), entry("italicAngle", facts.italic_angle),
                  entry("openTypeOS2WeightClass", facts.weight),
                  entry("openTypeOS2WidthClass", facts.width_class),
                  entry("postscriptUnderlinePosition", facts.underline_position),
                  entry("postscriptUnderlineThickness", facts.underline_thickness),
                  truth_entry("postscriptIsFixedPitch", facts.fixed_pitch));
}

std::string name_entries(const Tables& tables, const Description& font, bool has_own_style) {
    const NameTable names(tables.reader("name"));
    std::string entries;
    for (const TextKey& each : text_keys) {
        std::string text = has_own_style || !each.depends_on_style ? names.text(each.name) : "";
        if (text.empty() && font.facts.texts.contains(each.name))
            text = font.facts.texts.at(each.name);
        if (text.empty() && each.name == name_id::linked_family)
            text = linked_style(font.facts).family;
        // These two are the family and the style, which would then not follow a change of name.
        if (each.name != name_id::family && each.name != name_id::style)
            entries += entry(each.key, text);
    }
    return entries;
}

std::vector<double> bits_set(const Tables& tables, const BitsKey& key) {
    const std::size_t width = 8 * key.first.size();
    std::vector<double> bits;
    for (std::size_t bit = 0; bit < width * key.count; ++bit) {
        const auto value =
            static_cast<std::uint32_t>(tables.get(field_after(key.first, bit / width)));
        if (((value & key.allowed) >> bit % width & 1) != 0)
            bits.push_back(static_cast<double>(bit));
    }
    return bits;
}

/// The UFO format allows no class that OpenType has not defined.
bool is_defined(const ListKey& key, std::span<const double> values) {
    constexpr double last_class = 14;
    constexpr double last_subclass = 15;
    return key.first.offset != os2::family_class.offset ||
           (values[0] <= last_class && values[1] <= last_subclass);
}

std::string field_entries(const Tables& tables) {
    std::string entries;
    if (const double thousandths = std::round(1000 * tables.get(head::revision)); thousandths > 0)
        entries += entry("versionMajor", std::floor(thousandths / 1000)) +
                   entry("versionMinor", std::fmod(thousandths, 1000));
    for (const auto& [key, field] : number_keys)
        if (tables.holds(field)) entries += entry(key, tables.get(field));
    for (const ListKey& each : list_keys) {
        std::vector<double> values;
        for (std::size_t i = 0; i < each.count; ++i)
            values.push_back(tables.get(field_after(each.first, i)));
        if (tables.holds(each.first) && is_defined(each, values))
            entries += entry(each.key, values);
    }
    for (const BitsKey& each : bits_keys)
        if (tables.holds(each.first)) entries += entry(each.key, bits_set(tables, each));
    if (tables.holds(os2::selection)) {
        std::string vendor(tables.reader("OS/2").from(os2::vendor.offset).bytes(4));
        std::erase_if(vendor, [](char c) { return c < ' ' || c > '~'; });
        entries += entry("openTypeOS2VendorID", vendor);
    }
    return entries;
}

std::string hint_entries(const Description& font) {
    std::string entries;
    for (const auto& [key, cff_key, kind] : hint_keys) {
        const auto found = font.font_hints.find(cff_key);
        if (found == font.font_hints.end()) continue;
        std::vector<double> values = found->second;
        std::partial_sum(values.begin(), values.end(), values.begin());
        if (kind == HintKey::number) {
            entries += entry(key, values[0]);
        } else if (kind == HintKey::truth) {
            entries += truth_entry(key, values[0] != 0);
        } else if (kind == HintKey::stems || values.size() % 2 == 0) {
            entries += entry(key, values);
        }
    }
    return entries;
}

}  // namespace

std::string write_font_info(FontSource source, const FontFace& face) {
    const Description& description = source.description;
    Tables& tables = source.tables;
    std::string entries = description_entries(description) + hint_entries(description);
    if (face.sfnt() != nullptr) {
        vary_metrics(tables, face);
        entries += field_entries(tables);
    }
    return plist("dict", entries + name_entries(tables, description, face.location().empty()));
}

}  // namespace cubist::convert
