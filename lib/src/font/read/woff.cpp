#include "font/read/woff.hpp"

#include "font/read/big_endian.hpp"
#include "font/read/sfnt.hpp"
#include "font/read/truetype/flags.hpp"

#include <brotli/decode.h>
#include <brotli/encode.h>
#include <zlib.h>

#include <optional>
#include <vector>

namespace cubist {
namespace {

// Places in a WOFF2 header. In WOFF, the fields from the metadata on come four bytes earlier.
constexpr std::size_t file_size_at = 8;
constexpr std::size_t table_count_at = 12;
constexpr std::size_t stream_size_at = 20;
constexpr std::size_t metadata_at = 28;
constexpr std::size_t woff2_header_size = 48;

// Places in a transformed `glyf` table.
constexpr std::size_t glyf_options_at = 2;
constexpr std::size_t glyf_stream_sizes_at = 8;
constexpr std::size_t glyf_streams = 7;
constexpr unsigned has_overlap_bitmap = 1;

std::optional<std::string> unpack_brotli(std::string_view packed, std::size_t size) {
    std::string bytes(size, '\0');
    const BrotliDecoderResult result =
        BrotliDecoderDecompress(packed.size(), reinterpret_cast<const std::uint8_t*>(packed.data()),
                                &size, reinterpret_cast<std::uint8_t*>(bytes.data()));
    return result == BROTLI_DECODER_RESULT_SUCCESS && size == bytes.size() ? std::optional(bytes)
                                                                           : std::nullopt;
}

std::optional<std::string> unpack_zlib(std::string_view packed, std::size_t size) {
    std::string bytes(size, '\0');
    uLongf length = size;
    const int result = uncompress(reinterpret_cast<Bytef*>(bytes.data()), &length,
                                  reinterpret_cast<const Bytef*>(packed.data()), packed.size());
    return result == Z_OK && length == size ? std::optional(bytes) : std::nullopt;
}

std::string pack_brotli(std::string_view bytes, BrotliEncoderMode mode) {
    std::size_t size = BrotliEncoderMaxCompressedSize(bytes.size());
    std::string packed(size, '\0');
    if (BrotliEncoderCompress(BROTLI_MAX_QUALITY, BROTLI_DEFAULT_WINDOW, mode, bytes.size(),
                              reinterpret_cast<const std::uint8_t*>(bytes.data()), &size,
                              reinterpret_cast<std::uint8_t*>(packed.data())) == 0)
        throw Error("the font cannot be packed as WOFF2");
    packed.resize(size);
    return packed;
}

// Seven bits a byte, the highest first.
constexpr unsigned more_bytes = 0x80;

std::size_t take_base128(ByteReader& in) {
    std::size_t value = 0;
    for (unsigned byte = more_bytes; (byte & more_bytes) != 0;) {
        byte = in.u8();
        value = value * more_bytes + byte % more_bytes;
    }
    return value;
}

std::string base128(std::size_t value) {
    std::string bytes(1, static_cast<char>(value % more_bytes));
    while ((value /= more_bytes) != 0)
        bytes.insert(bytes.begin(), static_cast<char>(value % more_bytes + more_bytes));
    return bytes;
}

/// Where a WOFF2 file of one font has its transformed `glyf` table.
struct GlyfPlace {
    std::size_t size_field_at = 0;  // In the file.
    std::size_t start = 0;          // In the unpacked stream.
    std::size_t size = 0;           // 0 if there is none.
    std::size_t stream_at = 0;
    std::size_t packed_size = 0;
    std::size_t unpacked_size = 0;

    explicit GlyfPlace(std::string_view file) {
        constexpr unsigned tag_bits = 0x3F;  // All set, they mean that the tag follows.
        constexpr unsigned glyf = 10;
        constexpr unsigned loca = 11;
        const ByteReader header(file, "WOFF2");
        if (header.from(4).bytes(4) == "ttcf") return;
        ByteReader in = header.from(woff2_header_size);
        for (unsigned count = header.from(table_count_at).u16(); count > 0; --count) {
            const unsigned flags = in.u8();
            const unsigned table = flags & tag_bits;
            if (table == tag_bits) in.skip(4);
            std::size_t length = take_base128(in);
            const std::size_t at = file.size() - in.size();
            const bool is_transformed = (flags == table) == (table == glyf || table == loca);
            if (is_transformed) length = take_base128(in);
            if (is_transformed && table == glyf) {
                size_field_at = at;
                start = unpacked_size;
                size = length;
            }
            unpacked_size += length;
        }
        stream_at = file.size() - in.size();
        packed_size = header.from(stream_size_at).u32();
    }

    [[nodiscard]] std::string stream_of(std::string_view file) const {
        std::optional<std::string> stream =
            unpack_brotli(file.substr(stream_at, packed_size), unpacked_size);
        if (!stream) throw Damage("its WOFF2 packing cannot be undone");
        return std::move(*stream);
    }
};

/// For each glyph, where the flags of its first point are in `glyf`. 0 unless it is simple.
std::vector<std::size_t> first_flag_offsets(const Sfnt& font) {
    constexpr std::size_t glyph_header_size = 10;
    const bool is_long = font.get(head::has_long_offsets) != 0;
    const ByteReader glyphs = font.table("glyf");
    std::vector<std::size_t> places;
    ByteReader offsets = font.table("loca");
    const auto next_offset = [&]() -> std::size_t {
        return is_long ? offsets.u32() : 2 * offsets.u16();
    };
    const auto count = static_cast<std::size_t>(font.get(maxp::glyph_count));
    for (std::size_t end = next_offset(); places.size() < count && !offsets.empty();) {
        const std::size_t start = std::exchange(end, next_offset());
        const int contours = end > start ? glyphs.from(start).i16() : 0;
        places.push_back(0);
        if (contours <= 0) continue;
        ByteReader in =
            glyphs.from(start + glyph_header_size + 2 * static_cast<std::size_t>(contours));
        in.skip(in.u16());  // Instructions.
        if (!in.empty()) places.back() = glyphs.size() - in.size();
    }
    return places;
}

constexpr unsigned bit_of(std::size_t glyph) {
    return 0x80U >> glyph % 8;
}

/// Empty if no glyph has the flag.
std::string overlap_bitmap_of(std::string_view bytes) {
    const std::optional<Sfnt> font = Sfnt::read(bytes, 0);
    if (!font || !font->has("glyf")) return {};
    const std::vector<std::size_t> places = first_flag_offsets(*font);
    std::vector<unsigned char> bitmap((places.size() + 7) / 8);
    for (std::size_t id = 0; id < places.size(); ++id)
        if (places[id] != 0 &&
            (font->table("glyf").from(places[id]).u8() & point_flag::overlaps) != 0)
            bitmap[id / 8] = static_cast<unsigned char>(bitmap[id / 8] | bit_of(id));
    return std::ranges::count(bitmap, 0) == std::ssize(bitmap)
               ? ""
               : std::string(bitmap.begin(), bitmap.end());
}

void add_overlap_bitmap(std::string& file, const std::string& bitmap) {
    const GlyfPlace glyf(file);
    if (glyf.size == 0) return;
    std::string stream = glyf.stream_of(file);
    // A later libwoff2 has written it already.
    if ((ByteReader(stream, "glyf").from(glyf.start + glyf_options_at).u16() &
         has_overlap_bitmap) != 0)
        return;
    overwrite(stream, glyf.start + glyf_options_at, 2, has_overlap_bitmap);
    const std::string packed =
        pack_brotli(stream.insert(glyf.start + glyf.size, bitmap), BROTLI_MODE_FONT);
    file.resize(glyf.stream_at);
    file.replace(glyf.size_field_at, base128(glyf.size).size(), base128(glyf.size + bitmap.size()));
    overwrite(file += packed, stream_size_at, 4, whole(packed.size()));
}

}  // namespace

WoffBlocks blocks_of_woff(std::string_view file, const Limits& limits) {
    const bool is_woff2 = file.starts_with("wOF2");
    if ((!is_woff2 && !file.starts_with("wOFF")) || file.size() < woff2_header_size) return {};
    ByteReader in = ByteReader(file, "WOFF").from(is_woff2 ? metadata_at : metadata_at - 4);
    const std::string_view rest = file.substr(std::min<std::size_t>(in.u32(), file.size()));
    const std::string_view packed = rest.substr(0, in.u32());
    const std::size_t size = in.u32();
    std::optional<std::string> metadata;
    if (size != 0 && size <= limits.expansion_bytes)
        metadata = (is_woff2 ? unpack_brotli : unpack_zlib)(packed, size);
    return {.metadata = metadata.value_or(""),
            .has_unreadable_metadata = size != 0 && !metadata,
            .has_private_data = in.from(4).u32() != 0};
}

void restore_overlap_flags(std::string& font, std::string_view woff2, const Limits& limits) {
    const GlyfPlace glyf(woff2);
    if (glyf.size == 0 || glyf.unpacked_size > limits.unpacked_font_bytes) return;
    const std::string stream = glyf.stream_of(woff2);
    ByteReader in = ByteReader(stream, "glyf").from(glyf.start).take(glyf.size);
    const std::optional<Sfnt> tables = Sfnt::read(font, 0);
    if ((in.from(glyf_options_at).u16() & has_overlap_bitmap) == 0 || !tables) return;
    in.skip(glyf_stream_sizes_at);
    for (ByteReader sizes = in.take(4 * glyf_streams); !sizes.empty();)
        in.skip(sizes.u32());

    const auto table_at =
        static_cast<std::size_t>(tables->table("glyf").rest().data() - font.data());
    const std::vector<std::size_t> places = first_flag_offsets(*tables);
    std::uint32_t added = 0;  // To the table's checksum.
    for (std::size_t id = 0; id < places.size(); ++id) {
        char& flags = font[table_at + places[id]];
        if (places[id] == 0 || (in.from(id / 8).u8() & bit_of(id)) == 0 ||
            (static_cast<unsigned char>(flags) & point_flag::overlaps) != 0)
            continue;
        flags = static_cast<char>(static_cast<unsigned char>(flags) | point_flag::overlaps);
        added += point_flag::overlaps << 8 * (3 - places[id] % 4);
    }
    const auto entry = std::ranges::find(tables->tables(), "glyf", &Sfnt::Table::tag);
    overwrite(font, static_cast<std::size_t>(entry->tag.data() - font.data()) + 4, 4,
              entry->checksum + added);
}

std::string completed_woff2(std::string woff2, std::string_view font, std::string_view metadata) {
    if (const std::string bitmap = overlap_bitmap_of(font); !bitmap.empty())
        add_overlap_bitmap(woff2, bitmap);
    woff2.resize((woff2.size() + 3) / 4 * 4);
    if (!metadata.empty()) {
        const std::string packed = pack_brotli(metadata, BROTLI_MODE_TEXT);
        std::string fields;
        put<4>(fields, woff2.size(), packed.size(), metadata.size());
        woff2.replace(metadata_at, fields.size(), fields) += packed;
    }
    overwrite(woff2, file_size_at, 4, whole(woff2.size()));
    return woff2;
}

}  // namespace cubist
