#include "font/sfnt.hpp"

#include "base/text.hpp"
#include "cubist/base/error.hpp"

#include <array>

namespace cubist {
namespace {

std::uint64_t big_endian(std::string_view bytes, std::uint64_t offset, std::size_t size) {
    if (offset + size > bytes.size())
        throw Error(concat("the font is truncated: its ", bytes.size(),
                           " bytes end inside the table directory"));
    std::uint64_t value = 0;
    for (const char byte : bytes.substr(offset, size))
        value = value << 8 | static_cast<unsigned char>(byte);
    return value;
}

struct TableRecord {
    std::string_view tag;
    std::uint64_t checksum;
    std::uint64_t offset;
    std::uint64_t size;
};

/// None for another format, or for a face that is missing, which is reported for all formats alike.
std::vector<TableRecord> directory_of(std::string_view bytes, std::size_t face_index) {
    using namespace std::string_view_literals;
    const std::string_view tag = bytes.substr(0, 4);
    std::uint64_t start = 0;
    if (tag == "ttcf" && face_index < big_endian(bytes, 8, 4)) {
        start = big_endian(bytes, 12 + 4 * face_index, 4);
    } else if (tag != "\0\1\0\0"sv && tag != "OTTO" && tag != "true") {
        return {};
    }
    std::vector<TableRecord> records(big_endian(bytes, start + 4, 2));
    for (std::uint64_t at = start + 12; TableRecord & record : records) {
        const std::uint64_t size = big_endian(bytes, at + 12, 4);
        record = {bytes.substr(at, 4), big_endian(bytes, at + 4, 4), big_endian(bytes, at + 8, 4),
                  size};
        at += 16;
    }
    return records;
}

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

}  // namespace

void require_whole_sfnt(std::string_view bytes, std::size_t face_index) {
    if (bytes.starts_with("wOFF") || bytes.starts_with("wOF2")) {
        const std::uint64_t size = big_endian(bytes, 8, 4);
        if (size > bytes.size())
            throw Error(
                concat("the font is truncated: it has ", bytes.size(), " of its ", size, " bytes"));
    }
    for (const TableRecord& table : directory_of(bytes, face_index)) {
        if (table.offset + table.size <= bytes.size()) continue;
        throw Error(concat("the font is truncated: its ", quote(table.tag), " table ends at byte ",
                           table.offset + table.size, ", but there are only ", bytes.size()));
    }
}

std::vector<std::string> tables_with_wrong_sums(std::string_view bytes, std::size_t face_index) {
    constexpr std::array<std::string_view, 8> watched{"glyf", "loca", "gvar", "CFF ",
                                                      "CFF2", "cmap", "hmtx", "maxp"};
    constexpr std::size_t largest = 4 << 20;  // Reading more would hold up a job on one glyph.
    std::vector<std::string> tags;
    for (const TableRecord& table : directory_of(bytes, face_index))
        if (std::ranges::count(watched, table.tag) != 0 && table.size <= largest &&
            checksum(bytes.substr(table.offset, table.size)) != table.checksum)
            tags.emplace_back(table.tag);
    return tags;
}

bool is_located(std::string_view head, std::string_view loca, std::size_t glyf_size,
                std::size_t glyph) {
    constexpr std::size_t format_offset = 50;
    if (head.size() < format_offset + 2) return false;
    const std::size_t width = big_endian(head, format_offset, 2) == 0 ? 2 : 4;
    if ((glyph + 2) * width > loca.size()) return false;
    const auto offset = [&](std::size_t i) {
        return big_endian(loca, i * width, width) * (4 / width);
    };
    return offset(glyph) <= offset(glyph + 1) && offset(glyph + 1) <= glyf_size;
}

}  // namespace cubist
