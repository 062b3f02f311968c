#include "font/sfnt.hpp"

#include "base/text.hpp"
#include "cubist/base/error.hpp"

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

}  // namespace

void require_whole_sfnt(std::string_view bytes, std::size_t face_index) {
    using namespace std::string_view_literals;
    const std::string_view tag = bytes.substr(0, 4);
    if (tag == "wOFF" || tag == "wOF2") {
        const std::uint64_t size = big_endian(bytes, 8, 4);
        if (size > bytes.size())
            throw Error(
                concat("the font is truncated: it has ", bytes.size(), " of its ", size, " bytes"));
    }
    std::uint64_t directory = 0;
    if (tag == "ttcf") {
        if (face_index >= big_endian(bytes, 8, 4)) return;  // Reported for every format alike.
        directory = big_endian(bytes, 12 + 4 * face_index, 4);
    } else if (tag != "\0\1\0\0"sv && tag != "OTTO" && tag != "true") {
        return;
    }
    const std::uint64_t tables = big_endian(bytes, directory + 4, 2);
    for (std::uint64_t record = directory + 12; record < directory + 12 + 16 * tables;
         record += 16) {
        const std::uint64_t end =
            big_endian(bytes, record + 8, 4) + big_endian(bytes, record + 12, 4);
        if (end > bytes.size()) {
            throw Error(concat("the font is truncated: its ", quote(bytes.substr(record, 4)),
                               " table ends at byte ", end, ", but there are only ", bytes.size()));
        }
    }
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
