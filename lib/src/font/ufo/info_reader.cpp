#include "font/ufo/info_reader.hpp"

#include "base/text.hpp"
#include "font/convert/style.hpp"
#include "font/opentype/name_table.hpp"
#include "font/read/big_endian.hpp"
#include "font/ufo/info_keys.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>

namespace cubist::convert {
namespace {

unsigned u16_in(const XmlElement* value) {
    const double number = value != nullptr ? number_in(*value) : -1;
    if (!(number >= 0 && number <= largest_u16))
        throw Error("a number from 0 to 65,535 is missing");
    return static_cast<unsigned>(number);
}

void set_listed_bits(Tables& tables, const BitsKey& key, const XmlElement& list) {
    const std::size_t width = 8 * key.first.size();
    for (std::size_t i = 0; i < key.count; ++i)
        tables.set_bits(field_after(key.first, i), key.allowed, false);
    for (const XmlElement* item : list.children) {
        const unsigned bit = u16_in(item);
        if (bit >= width * key.count) throw Error(concat("there is no bit ", bit));
        tables.set_bits(field_after(key.first, bit / width), key.allowed & 1U << bit % width, true);
    }
}

/// From "2024/02/29 23:59:00".
double seconds_since_1904(const XmlElement& date) {
    using namespace std::chrono;
    const std::string text = date.all_text();
    constexpr std::string_view pattern = "0000/00/00 00:00:00";
    if (!std::ranges::equal(text, pattern,
                            [](char c, char p) { return p == '0' ? is_digit(c) : c == p; }))
        throw Error(concat(quote(text), " is not a time such as 2024/02/29 23:59:00"));
    const auto part = [&](std::size_t from, std::size_t size) {
        return std::stoi(text.substr(from, size));
    };
    const sys_days day = year(part(0, 4)) / part(5, 2) / part(8, 2);
    const seconds since = day - sys_days(year(1904) / 1 / 1) + hours(part(11, 2)) +
                          minutes(part(14, 2)) + seconds(part(17, 2));
    return static_cast<double>(since.count());
}

std::string gasp_table(const XmlElement& records) {
    constexpr int version = 1;
    constexpr unsigned behaviours = 4;
    std::map<unsigned, unsigned> ranges;
    for (const XmlElement* record : records.children) {
        unsigned& behaviour = ranges[u16_in(value_of(*record, "rangeMaxPPEM"))];
        if (const XmlElement* const bits = value_of(*record, "rangeGaspBehavior"))
            for (const XmlElement* bit : bits->children)
                if (u16_in(bit) < behaviours) behaviour |= 1U << u16_in(bit);
    }
    if (ranges.empty()) return {};
    ranges.try_emplace(largest_u16, ranges.rbegin()->second);  // The last must reach every size.
    std::string table;
    put<2>(table, version, ranges.size());
    for (const auto& [largest_size, behaviour] : ranges)
        put<2>(table, largest_size, behaviour);
    return table;
}

}  // namespace

FontInfoReader::FontInfoReader(const XmlElement* plist) {
    if (plist == nullptr) return;
    for (const auto& [key, value] : entries_of(*plist))
        values_[key] = value;
}

void FontInfoReader::take(std::string_view key, const auto& use) {
    const auto found = values_.find(key);
    if (found == values_.end()) return;
    const XmlElement& value = *found->second;
    values_.erase(found);
    try {
        use(value);
    } catch (const Error& error) {
        throw Error(concat(key, ": ", error.diagnostic().message), value.position.location());
    }
}

void FontInfoReader::take_text(std::string_view key, std::string& text) {
    take(key, [&](const XmlElement& value) { text = value.all_text(); });
}

void FontInfoReader::take_number(std::string_view key, double& number) {
    take(key, [&](const XmlElement& value) { number = number_in(value); });
}

void FontInfoReader::describe(Description& font) {
    FontFacts& facts = font.facts;
    take_text("familyName", facts.family);
    take_text("postscriptFontName", facts.postscript);
    take_text("postscriptFullName", font.full_name);
    take_text("postscriptWeightName", font.weight_name);
    read_style(facts);
    take_number("unitsPerEm", font.metrics.units_per_em);
    font.metrics.ascender = 0.75 * font.metrics.units_per_em;
    font.metrics.descender = -0.25 * font.metrics.units_per_em;
    take_number("ascender", font.metrics.ascender);
    take_number("descender", font.metrics.descender);
    take_number("xHeight", facts.x_height);
    take_number("capHeight", facts.cap_height);
    take_number("postscriptUnderlinePosition", facts.underline_position);
    take_number("postscriptUnderlineThickness", facts.underline_thickness);
    take("postscriptIsFixedPitch",
         [&](const XmlElement& value) { facts.fixed_pitch = number_in(value) != 0; });

    double major = -1;
    double minor = 0;
    take_number("versionMajor", major);
    take_number("versionMinor", minor);
    if (major >= 0) {
        std::string decimals = concat(whole(std::clamp(minor, 0.0, 1e9)));
        decimals.insert(0, 3 - std::min<std::size_t>(decimals.size(), 3), '0');
        facts.texts[name_id::version] = concat("Version ", major, ".", decimals);
        version_ = major + minor / std::pow(10, decimals.size());
    }
    read_hints(font);
    // The widths that compress CFF best are found anew.
    values_.erase("postscriptDefaultWidthX");
    values_.erase("postscriptNominalWidthX");
}

void FontInfoReader::read_style(FontFacts& facts) {
    take_text("styleName", facts.style);
    std::string linked = facts.style;
    take_text("styleMapStyleName", linked);
    facts.bold = is_named_bold(linked);
    facts.italic = is_named_italic(linked);
    facts.weight = weight_named(facts.style).value_or(facts.bold ? 700 : 400);
    take_number("openTypeOS2WeightClass", facts.weight);
    take_number("openTypeOS2WidthClass", facts.width_class);
    take_number("italicAngle", facts.italic_angle);
}

void FontInfoReader::read_hints(Description& font) {
    constexpr std::size_t longest_list = 14;
    for (const HintKey& hint : hint_keys) {
        take(hint.key, [&](const XmlElement& value) {
            const bool is_list = hint.kind == HintKey::zones || hint.kind == HintKey::stems;
            std::vector<double> numbers =
                is_list ? numbers_in(value) : std::vector{number_in(value)};
            if (numbers.empty()) return;
            if (numbers.size() > longest_list ||
                (hint.kind == HintKey::zones && numbers.size() % 2 != 0))
                throw Error(concat("CFF cannot hold a list of ", numbers.size(), " here"));
            // By custom the first stem is the commonest. CFF wants the list in order, as steps.
            if (hint.entry == CffKey::horizontal_stems)
                font.font_hints[CffKey::standard_horizontal_stem] = {numbers[0]};
            if (hint.entry == CffKey::vertical_stems)
                font.font_hints[CffKey::standard_vertical_stem] = {numbers[0]};
            std::ranges::sort(numbers);
            std::adjacent_difference(numbers.begin(), numbers.end(), numbers.begin());
            font.font_hints[hint.entry] = std::move(numbers);
        });
    }
}

void FontInfoReader::apply(Tables& tables) {
    constexpr int vhea_version = 0x11000;
    if (std::ranges::any_of(
            values_, [](const auto& each) { return each.first.starts_with("openTypeVhea"); })) {
        tables[vhea.table].assign(MetricsHeader::size, '\0');
        tables.set(vhea.version, vhea_version);
        tables.set(vhea.caret_run, 1);
    }
    apply_to_fields(tables);
    apply_to_names(tables);
    take("openTypeGaspRangeRecords",
         [&](const XmlElement& records) { tables["gasp"] = gasp_table(records); });
}

void FontInfoReader::apply_to_fields(Tables& tables) {
    if (version_) tables.set(head::revision, *version_);
    for (const NumberKey& each : number_keys) {
        take(each.key, [&](const XmlElement& value) {
            // Some editors store the descent for Windows as they do the others, below zero.
            const double number = number_in(value);
            tables.set(each.field, each.field.type == Field::u16 ? std::abs(number) : number);
        });
    }
    for (const ListKey& each : list_keys) {
        take(each.key, [&](const XmlElement& list) {
            if (list.children.size() != each.count)
                throw Error(concat("it must list ", each.count, " numbers"));
            for (std::size_t i = 0; i < each.count; ++i)
                tables.set(field_after(each.first, i), number_in(*list.children[i]));
        });
    }
    for (const BitsKey& each : bits_keys)
        take(each.key, [&](const XmlElement& list) { set_listed_bits(tables, each, list); });
    take("openTypeOS2VendorID", [&](const XmlElement& value) {
        std::string tag = value.all_text();
        tag.resize(4, ' ');
        tables["OS/2"].replace(os2::vendor.offset, tag.size(), tag);
    });
    take("openTypeHeadCreated", [&](const XmlElement& date) {
        for (const Field& lower_half : {head::created, head::modified})
            overwrite(tables["head"], lower_half.offset - 4, 8, whole(seconds_since_1904(date)));
    });
}

void FontInfoReader::apply_to_names(Tables& tables) {
    NameRecords names(tables.reader("name"));
    for (const TextKey& each : text_keys) {
        take(each.key, [&](const XmlElement& value) {
            if (const std::string text = value.all_text(); !text.empty())
                names.replace(each.name, text);
        });
    }
    take("openTypeNameRecords", [&](const XmlElement& records) {
        for (const XmlElement* record : records.children) {
            const auto number = [&](std::string_view key) {
                return u16_in(value_of(*record, key));
            };
            const XmlElement* const text = value_of(*record, "string");
            const NameKey key{number("platformID"), number("encodingID"), number("languageID"),
                              number("nameID")};
            if (text != nullptr && !names.set(key, text->all_text()))
                unplaced_.push_back({concat("the name ", quote(text->all_text()),
                                            ", which its encoding cannot hold")});
        }
    });
    tables["name"] = names.table();
}

std::vector<Unplaced> FontInfoReader::unplaced() const {
    std::vector<Unplaced> all = unplaced_;
    for (const auto& [key, value] : values_)
        if (key != "guidelines" && (!value->children.empty() || value->name == "true"))
            all.push_back({"the font info " + quote(key)});
    return all;
}

}  // namespace cubist::convert
