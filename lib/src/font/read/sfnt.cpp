#include "font/read/sfnt.hpp"

#include <array>

namespace cubist {
namespace {

/// The sum of a table's big-endian words, the last one padded with zeros.
std::uint32_t checksum(std::string_view table) {
    std::uint32_t sum = 0;
    const auto add = [&](const char* word) {
        const auto byte = [word](int i) {
            return std::uint32_t{static_cast<unsigned char>(word[i])};
        };
        sum += byte(0) << 24 | byte(1) << 16 | byte(2) << 8 | byte(3);
    };
    for (; table.size() >= 4; table.remove_prefix(4))
        add(table.data());
    std::array<char, 4> last{};
    table.copy(last.data(), last.size());
    add(last.data());
    return sum;
}

std::optional<ByteReader> directory_of(std::string_view bytes, std::size_t face_index) {
    using namespace std::string_view_literals;
    const ByteReader file(bytes, "");
    if (bytes.starts_with("ttcf")) {
        ByteReader faces = file.from(8);
        if (face_index >= faces.u32()) return std::nullopt;
        return file.from(faces.from(4 * face_index).u32());
    }
    // Some old fonts claim version 2.
    for (const std::string_view tag : {"\0\1\0\0"sv, "\0\2\0\0"sv, "OTTO"sv, "true"sv})
        if (bytes.starts_with(tag)) return file;
    return std::nullopt;
}

Sfnt::Table take_record(ByteReader& directory, std::string_view file) {
    const std::string_view tag = directory.bytes(4);
    const std::uint32_t sum = directory.u32();
    const std::uint64_t offset = directory.u32();
    const std::uint64_t size = directory.u32();
    if (offset + size > file.size())
        throw Error(concat("the font is truncated: its ", quote(tag), " table ends at byte ",
                           offset + size, ", but there are only ", file.size()));
    return {tag, file.substr(static_cast<std::size_t>(offset), static_cast<std::size_t>(size)),
            sum};
}

}  // namespace

std::optional<double> read_field(std::string_view table, const Field& field) {
    if (table.size() < field.offset + field.size()) return std::nullopt;
    ByteReader in(table.substr(field.offset), field.table);
    switch (field.type) {
    case Field::i16: return in.i16();
    case Field::fixed: return in.fixed();
    default: return in.number(field.size());
    }
}

std::optional<Sfnt> Sfnt::read(std::string_view bytes, std::size_t face_index) {
    try {
        std::optional<ByteReader> directory = directory_of(bytes, face_index);
        if (!directory) return std::nullopt;
        Sfnt font;
        font.prefers_cff_ = directory->bytes(4) == "OTTO";
        const unsigned count = directory->u16();
        directory->skip(6);  // Aids for a binary search.
        for (unsigned i = 0; i < count; ++i)
            font.tables_.push_back(take_record(*directory, bytes));
        return font;
    } catch (const Damage&) {
        throw Error(concat("the font is truncated: its ", bytes.size(),
                           " bytes end inside the table directory"));
    }
}

ByteReader Sfnt::table(const char* tag) const {
    // Tables are asked for with each glyph, and comparing first letters saves most calls.
    const auto found = std::ranges::find_if(
        tables_, [tag](const Table& each) { return each.tag[0] == tag[0] && each.tag == tag; });
    return {found != tables_.end() ? found->bytes : std::string_view(), tag};
}

double Sfnt::get(const Field& field) const {
    return read_field(table(field.table).rest(), field).value_or(0);
}

bool Sfnt::has_bits(const Field& field, unsigned bits) const {
    return (static_cast<unsigned>(get(field)) & bits) != 0;
}

std::vector<std::string_view> Sfnt::tables_with_wrong_sums() const {
    constexpr std::array<std::string_view, 8> watched{"glyf", "loca", "gvar", "CFF ",
                                                      "CFF2", "cmap", "hmtx", "maxp"};
    constexpr std::size_t largest = 4 << 20;  // Reading more would hold up a job on one glyph.
    std::vector<std::string_view> tags;
    for (const std::string_view tag : watched) {
        const auto table = std::ranges::find(tables_, tag, &Table::tag);
        if (table != tables_.end() && table->bytes.size() <= largest &&
            checksum(table->bytes) != table->checksum)
            tags.push_back(tag);
    }
    return tags;
}

}  // namespace cubist
