#include "font/ufo/info_writer.hpp"

#include "base/text.hpp"
#include "font/convert/description.hpp"
#include "font/convert/style.hpp"
#include "font/opentype/instance.hpp"
#include "font/ufo/info_keys.hpp"
#include "font/ufo/plist.hpp"

#include <chrono>
#include <numeric>

namespace cubist::convert {
namespace {

std::string description_entries(const Description& font) {
    const FontFacts& facts = font.facts;
    const std::size_t linked = (facts.bold ? 2U : 0U) + (facts.italic ? 1U : 0U);
    return concat(
        entry("familyName", facts.family), entry("styleName", facts.style),
        entry("styleMapStyleName", style_map_names[linked]),
        entry("postscriptFontName", facts.postscript), entry("postscriptFullName", font.full_name),
        entry("postscriptWeightName", font.weight_name),
        entry("unitsPerEm", font.metrics.units_per_em), entry("ascender", font.metrics.ascender),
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

std::string list_entry(std::string_view key, std::string_view items) {
    return items.empty() ? "" : concat(element("key", key), "<array>\n", items, "</array>\n");
}

/// The names that no other key holds. Those from 256 on belong to features and axes.
std::string name_records_entry(const Tables& tables, bool has_own_style, Losses& losses) {
    constexpr unsigned first_of_other_tables = 256;
    constexpr unsigned first_language_tag = 0x8000;
    constexpr unsigned windows = 3;
    constexpr unsigned american_english = 0x409;
    const NameTable names(tables.reader("name"));
    std::string records;
    for (const NameTable::Record& record : names.records()) {
        const auto [platform, encoding, language, id] = record.key;
        const auto key = std::ranges::find(text_keys, id, &TextKey::name);
        const bool is_of_style = id == name_id::linked_style || id == name_id::full ||
                                 id == name_id::postscript || id == name_id::instance_prefix ||
                                 (key != text_keys.end() && key->depends_on_style);
        if (id >= first_of_other_tables || (is_of_style && !has_own_style && id != name_id::family))
            continue;
        const std::optional<std::string> text = text_of(record);
        const bool is_foreign = platform == windows && language != american_english;
        const bool is_unusual_style = id == name_id::linked_style && platform == windows && text &&
                                      std::ranges::count(style_map_names, to_lower(*text)) == 0;
        if ((is_of_style || key != text_keys.end()) && text == names.text(id) && !is_foreign &&
            !is_unusual_style)
            continue;
        if (!text || language >= first_language_tag) {
            losses.add("names in an unknown encoding or language");
            continue;
        }
        records += concat("<dict>\n", entry("nameID", id), entry("platformID", platform),
                          entry("encodingID", encoding), entry("languageID", language),
                          entry("string", text->empty() ? " " : *text), "</dict>\n");
    }
    return list_entry("openTypeNameRecords", records);
}

std::string gasp_entry(const Tables& tables) {
    constexpr std::size_t range_size = 4;
    constexpr unsigned behaviours = 4;
    std::string records;
    ByteReader in = tables.reader("gasp");
    for (in.skip(std::min(range_size, in.size())); in.size() >= range_size;) {
        records += "<dict>\n" + entry("rangeMaxPPEM", in.u16());
        std::vector<double> bits;
        for (unsigned behaviour = in.u16(), bit = 0; bit < behaviours; ++bit)
            if ((behaviour >> bit & 1) != 0) bits.push_back(bit);
        records += entry("rangeGaspBehavior", bits) + "</dict>\n";
    }
    return list_entry("openTypeGaspRangeRecords", records);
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

/// As "2024/02/29 23:59:00".
std::string time_text(double seconds_since_1904) {
    using namespace std::chrono;
    const sys_seconds time =
        sys_days(year(1904) / 1 / 1) + seconds(static_cast<std::int64_t>(seconds_since_1904));
    const year_month_day day = floor<days>(time);
    const hh_mm_ss clock(time - floor<days>(time));
    const auto two_digits = [](auto number) { return concat(100 + number).substr(1); };
    return concat(static_cast<int>(day.year()), "/", two_digits(static_cast<unsigned>(day.month())),
                  "/", two_digits(static_cast<unsigned>(day.day())), " ",
                  two_digits(clock.hours().count()), ":", two_digits(clock.minutes().count()), ":",
                  two_digits(clock.seconds().count()));
}

std::string field_entries(const Tables& tables) {
    std::string entries;
    if (const double thousandths = std::round(1000 * tables.get(head::revision)); thousandths > 0)
        entries += entry("versionMajor", std::floor(thousandths / 1000)) +
                   entry("versionMinor", std::fmod(thousandths, 1000));
    if (const double created = tables.get(head::created); created > 0)
        entries += entry("openTypeHeadCreated", time_text(created));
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

/// A UFO has no key for the standard stem. By custom, it is the first of its list.
void put_standard_first(const FontHints& hints, CffKey list, std::vector<double>& stems) {
    constexpr std::size_t most_stems = 12;
    const auto standard =
        hints.find(list == CffKey::horizontal_stems ? CffKey::standard_horizontal_stem
                                                    : CffKey::standard_vertical_stem);
    if (standard == hints.end() || standard->second.empty()) return;
    std::erase(stems, standard->second[0]);
    stems.insert(stems.begin(), standard->second[0]);
    stems.resize(std::min(stems.size(), most_stems));
}

std::string hint_entries(const Description& font) {
    std::string entries;
    for (const auto& [key, cff_key, kind] : hint_keys) {
        const auto found = font.font_hints.find(cff_key);
        std::vector<double> values;
        if (found != font.font_hints.end()) values = found->second;
        std::partial_sum(values.begin(), values.end(), values.begin());
        if (kind == HintKey::stems) put_standard_first(font.font_hints, cff_key, values);
        if (values.empty()) continue;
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

std::string write_font_info(FontSource source, const FontFace& face, Losses& losses) {
    const Description& description = source.description;
    Tables& tables = source.tables;
    std::string entries = description_entries(description) + hint_entries(description);
    if (face.sfnt() != nullptr) {
        vary_metrics(tables, face);
        entries += field_entries(tables) + gasp_entry(tables) +
                   name_records_entry(tables, face.location().empty(), losses);
    }
    return plist("dict", entries + name_entries(tables, description, face.location().empty()));
}

}  // namespace cubist::convert
