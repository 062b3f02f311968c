#include "font/convert/losses.hpp"

#include "base/text.hpp"

namespace cubist::convert {

namespace {

/// Tables that only serve TrueType's instructions or cache their results, and editors' stamps.
constexpr auto meaningless_tables = std::to_array<std::string_view>(
    {"cvt ", "fpgm", "prep", "cvar", "hdmx", "LTSH", "VDMX", "TTFA", "FFTM"});

}  // namespace

std::string subject_of_table(std::string_view tag) {
    if (is_one_of(tag, "GSUB", "morx", "mort", "Silf", "Feat", "Glat", "Gloc", "Sill", "feat"))
        return "substitutions";
    if (is_one_of(tag, "COLR", "CPAL", "SVG ", "sbix", "CBDT", "CBLC")) return "colour";
    if (is_one_of(tag, "EBDT", "EBLC", "EBSC")) return "bitmaps";
    if (tag == "GPOS") return "positioning other than plain kerning and anchors";
    if (tag == "GDEF") return "classes of glyphs";
    if (tag == "kerx") return "Apple's kerning";
    if (tag == "MATH") return "the layout of mathematics";
    if (tag == "BASE") return "baselines";
    if (tag == "DSIG") return "the digital signature";
    return concat("the ", quote(tag), " table");
}

Losses::Losses(const FontSource& source)
    : tables_(source.tables.tags()), others_(source.unplaced),
      has_woff_metadata_(!source.woff_metadata.empty()),
      collection_(source.description.collection) {
    constexpr Field signature_count{"DSIG", 4, Field::u16};
    for (const std::string_view tag : meaningless_tables)
        place({tag});
    if (source.tables.get(signature_count) == 0) place({"DSIG"});
}

void Losses::add(std::string name) {
    others_.push_back({std::move(name)});
}

void Losses::place(std::initializer_list<std::string_view> tags) {
    for (const std::string_view tag : tags)
        std::erase(tables_, tag);
}

void Losses::carry(std::string_view tag) {
    place({tag});
    std::erase_if(others_, [&](const Unplaced& each) { return each.table == tag; });
}

void Losses::excuse(bool (*goes)(std::string_view tag)) {
    std::erase_if(tables_, goes);
    std::erase_if(others_,
                  [](const Unplaced& each) { return each.name.starts_with("the CFF key"); });
}

void Losses::place_woff_metadata() {
    has_woff_metadata_ = false;
}

void Losses::place_collection() {
    collection_.reset();
}

void Losses::warn(std::string_view result, Warnings& warnings) const {
    std::vector<std::string> names;
    const auto note = [&](const std::string& name) {
        if (std::ranges::count(names, name) == 0) names.push_back(name);
    };
    for (const std::string& tag : tables_)
        note(subject_of_table(tag));
    for (const Unplaced& each : others_)
        note(each.name);
    if (has_woff_metadata_) note("the WOFF file's metadata");
    if (collection_)
        note(
            concat("the character collection ", collection_->registry, "-", collection_->ordering));
    constexpr std::size_t most_listed = 20;
    if (!names.empty())
        warnings.push_back(
            {concat("these do not carry over into ", result, ": ", some_of(names, most_listed))});
}

bool has_hints(const FontFace& face) {
    for (GlyphId id = 0; id < face.info().glyph_count; ++id)
        if (face.is_hinted(id)) return true;
    return false;
}

void warn_of_glyphs_without_character(const FontFace& face, Warnings& warnings) {
    std::vector<std::string> names;
    for (const GlyphId id : face.encoded_glyphs_without_character())
        names.push_back(face.name(id));
    if (!names.empty())
        warnings.push_back(
            {"these glyphs have a code in the font's own encoding, but their names give them no "
             "Unicode character, so no text reaches them: " +
             some_of(names)});
}

}  // namespace cubist::convert
