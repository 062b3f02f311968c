#include "font/ufo/kept_tables.hpp"

#include "base/fingerprint.hpp"
#include "cubist/syntax/path_data.hpp"
#include "font/convert/losses.hpp"
#include "font/opentype/layout_index.hpp"
#include "font/opentype/name_table.hpp"
#include "font/ufo/plist.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

/// They speak of glyphs by number, and not of the points of their outlines.
constexpr std::array keepable{"GSUB", "GPOS", "GDEF", "kern", "BASE", "JSTF", "MATH", "morx",
                              "kerx", "ankr", "feat", "trak", "COLR", "CPAL", "meta"};
constexpr unsigned first_name_of_a_feature = 256;

std::string file_of(std::string_view tag) {
    return concat(kept_folder, tag, tag == "index" ? ".plist" : ".bin");
}

/// The finaliser of SplitMix64.
std::uint64_t scrambled(std::uint64_t value) {
    value = (value ^ value >> 30) * 0xBF58'476D'1CE4'E5B9;
    value = (value ^ value >> 27) * 0x94D0'49BB'1331'11EB;
    return (value ^ value >> 31) | 1;
}

/// A sum over all pairs of glyphs, so that it does not depend on how they are grouped.
std::uint64_t kerning_sum(const Kerning& kerning) {
    struct Side {
        std::uint64_t salt;
        std::vector<std::uint64_t> sums{};

        [[nodiscard]] std::uint64_t of(GlyphId id) const { return scrambled(salt + id); }
    };
    const auto side_of = [](std::span<const Kerning::Group> groups, std::uint64_t salt) {
        Side side{salt};
        for (const Kerning::Group& group : groups) {
            side.sums.push_back(0);
            for (const GlyphId id : group)
                side.sums.back() += side.of(id);
        }
        return side;
    };
    const Side first = side_of(kerning.firsts, 1ULL << 32);
    const Side second = side_of(kerning.seconds, 2ULL << 32);
    std::uint64_t sum = 0;
    for (const auto& [pair, value] : kerning.between_groups)
        sum +=
            first.sums[pair.first] * second.sums[pair.second] * static_cast<std::uint64_t>(value);
    const GroupKerning of_groups(kerning);
    for (const auto& [pair, value] : kerning.between_glyphs)
        sum += first.of(pair.first) * second.of(pair.second) *
               static_cast<std::uint64_t>(value - of_groups.between(pair));
    return sum;
}

std::string fingerprint_of_positions(const FontSource& source) {
    std::set<std::string> lines;
    for (const auto& [id, anchors] : source.anchors)
        for (const Anchor& anchor : anchors)
            lines.insert(
                concat(id, " ", anchor.name, " ", anchor.place.x + 0.0, " ", anchor.place.y + 0.0));
    return fingerprint(concat(kerning_sum(source.kerning), list_of(lines, std::identity{})));
}

std::string fingerprint_of_categories(const FontSource& source) {
    return fingerprint(list_of(source.categories, [](const auto& entry) {
        return concat(entry.first, " ", static_cast<int>(entry.second));
    }));
}

void add_names_of_features(NameRecords& names, ByteReader table) {
    const NameTable given(table);
    for (const NameTable::Record& record : given.records())
        if (const std::optional<std::string> text = text_of(record);
            text && record.key.id >= first_name_of_a_feature)
            names.set(record.key, *text);
}

std::string features_of(const std::string& gpos) {
    std::set<std::string> tags;
    for (const LayoutIndex::Feature& feature : read_gpos_index({gpos, "GPOS"}).features)
        if (!is_one_of(feature.tag, "kern", "mark", "mkmk")) tags.insert(feature.tag);
    return tags.empty() ? "" : concat(", and so are the features ", list_of(tags, quote));
}

}  // namespace

std::set<std::string> tables_to_keep(const Tables& tables, bool positions_more) {
    std::set<std::string> tags;
    for (const char* const tag : keepable)
        if (tables.has(tag)) tags.insert(tag);
    if (positions_more) return tags;
    tags.erase("GPOS");
    tags.erase("kern");
    if (!tags.contains("GSUB")) tags.erase("GDEF");
    return tags;
}

std::vector<UfoFolder::File> kept_files(const FontSource& source,
                                        std::span<const std::string> names) {
    if (source.kept_tables.empty()) return {};
    std::vector<UfoFolder::File> files;
    std::string index = entry("unitsPerEm", concat(source.description.metrics.units_per_em)) +
                        entry("usMaxContext", concat(source.tables.get(os2::longest_context))) +
                        entry("positions", fingerprint_of_positions(source)) +
                        entry("categories", fingerprint_of_categories(source));
    const auto add = [&](const std::string& tag, std::string_view bytes) {
        index += entry(tag, fingerprint(bytes));
        files.push_back({file_of(tag), std::string(bytes)});
    };
    for (const std::string& tag : source.kept_tables)
        add(tag, source.tables.reader(tag.c_str()).rest());
    NameRecords feature_names({});
    add_names_of_features(feature_names, source.tables.reader("name"));
    add("name", feature_names.table());
    files.push_back({file_of("index"), plist("dict", index + names_entry("glyphOrder", names))});
    return files;
}

KeptTables::KeptTables(const UfoFiles& ufo) : place_(ufo.path_of(file_of("index"))) {
    if (!ufo.has(file_of("index"))) return;
    ufo.read_xml(file_of("index"), [&](const XmlElement& plist, Warnings&) {
        for (const auto& [key, value] : entries_of(plist)) {
            index_[key] = value->all_text();
            if (key != "glyphOrder") continue;
            for (const XmlElement* name : value->children)
                glyph_order_.push_back(name->all_text());
        }
    });
    for (const auto& [key, value] : index_) {
        if (key != "name" && std::ranges::count(keepable, key) == 0) continue;
        tables_[key] = ufo.bytes_of(file_of(key));
        if (fingerprint(tables_[key]) != value)
            throw Error(
                "the table is not as it was written; if it is not wanted, remove its folder",
                {ufo.path_of(file_of(key))});
    }
}

std::string KeptTables::obstacle(const FontSource& source,
                                 std::span<const DrawnGlyph> glyphs) const {
    const auto em = index_.find("unitsPerEm");
    if (em == index_.end() || em->second != concat(source.description.metrics.units_per_em))
        return "the em has changed";
    for (std::size_t id = 0; id < glyph_order_.size(); ++id)
        if (id >= glyphs.size() || glyphs[id].name != glyph_order_[id] || !glyphs[id].is_exported)
            return concat("the glyph ", quote(glyph_order_[id]), " is gone");
    return "";
}

void KeptTables::restore(FontSource& source, std::span<const DrawnGlyph> glyphs,
                         Warnings& warnings) const {
    if (tables_.empty()) return;
    std::map<std::string, std::string> tables = tables_;
    const std::string names = std::move(tables["name"]);
    tables.erase("name");
    const auto warn = [&](const std::string& message) { warnings.push_back({message, {place_}}); };
    if (const std::string reason = obstacle(source, glyphs); !reason.empty())
        return warn(concat(
            reason, ", so the tables that were kept from the font no longer fit. Lost are: ",
            list_of(tables, [](const auto& table) { return subject_of_table(table.first); })));
    const auto has_changed = [&](const char* key, const std::string& now) {
        return !index_.contains(key) || index_.at(key) != now;
    };
    if (tables.contains("GPOS") && has_changed("positions", fingerprint_of_positions(source))) {
        warn(concat("the kerning or the anchors have changed, so only they now place glyphs. Rules "
                    "that depend on the context or the language are lost",
                    features_of(tables["GPOS"])));
        tables.erase("GPOS");
        tables.erase("kern");
    }
    if (tables.contains("GDEF") && has_changed("categories", fingerprint_of_categories(source)))
        warn("the glyphs' categories have changed, but the font keeps those that its features were "
             "made for");
    for (auto& [tag, bytes] : tables) {
        source.tables[tag.c_str()] = std::move(bytes);
        source.kept_tables.insert(tag);
    }
    if (const auto context = index_.find("usMaxContext"); context != index_.end())
        source.tables.set(os2::longest_context, read_number(context->second).value_or(0));
    NameRecords all_names(source.tables.reader("name"));
    add_names_of_features(all_names, {names, "name"});
    source.tables["name"] = all_names.table();
}

}  // namespace cubist::convert
