#include "font/read/container.hpp"

#include "base/file.hpp"
#include "font/read/bytes.hpp"
#include "font/read/freetype_face.hpp"
#include "font/read/woff.hpp"

#include <woff2/decode.h>

#include <limits>

namespace cubist {
namespace {

constexpr std::size_t largest_font = std::numeric_limits<int>::max();  // HarfBuzz's limit.

[[noreturn]] void throw_too_large(const Limits& limits) {
    throw Error(concat("unpacked, the font would be larger than the limit of ",
                       limits.unpacked_font_bytes, " bytes"));
}

/// The two formats begin alike.
void check_woff_header(std::string_view file, const Limits& limits) {
    constexpr std::size_t packed_size_at = 8;
    constexpr std::size_t unpacked_size_at = 16;
    if (file.size() < unpacked_size_at + 4)
        throw Error(concat("the font is truncated: its ", file.size(), " bytes end in its header"));
    const ByteReader header(file, "");
    if (const std::size_t size = header.from(packed_size_at).u32(); size > file.size())
        throw Error(
            concat("the font is truncated: it has ", file.size(), " of its ", size, " bytes"));
    if (header.from(unpacked_size_at).u32() > limits.unpacked_font_bytes) throw_too_large(limits);
}

/// The size in a WOFF2 header is only a hint, so the limit is also kept while writing.
class LimitedOutput final : public woff2::WOFF2Out {
public:
    explicit LimitedOutput(std::size_t limit) : limit_(limit) {}

    bool Write(const void* data, std::size_t size) override {
        return Write(data, bytes.size(), size);
    }
    bool Write(const void* data, std::size_t offset, std::size_t size) override {
        overflowed = offset > limit_ || size > limit_ - offset;
        if (overflowed) return false;
        bytes.resize(std::max(bytes.size(), offset + size));
        std::copy_n(static_cast<const char*>(data), size, bytes.data() + offset);
        return true;
    }
    std::size_t Size() override { return bytes.size(); }

    std::string bytes;
    bool overflowed = false;

private:
    std::size_t limit_;
};

std::string unpack_woff2(std::string_view file, const Limits& limits) {
    LimitedOutput out(limits.unpacked_font_bytes);
    if (woff2::ConvertWOFF2ToTTF(reinterpret_cast<const std::uint8_t*>(file.data()), file.size(),
                                 &out)) {
        restore_overlap_flags(out.bytes, file, limits);
        return std::move(out.bytes);
    }
    if (out.overflowed) throw_too_large(limits);
    throw Error("the font is damaged: its WOFF2 packing cannot be undone");
}

}  // namespace

Blob to_blob(std::string bytes) {
    if (bytes.size() > largest_font) throw Error("a font cannot be larger than 2 GiB");
    auto* const owner = new std::string(std::move(bytes));
    // HarfBuzz deletes the owner even if it fails.
    return Blob(hb_blob_create(owner->data(), static_cast<unsigned>(owner->size()),
                               HB_MEMORY_MODE_READONLY, owner,
                               [](void* data) { delete static_cast<std::string*>(data); }));
}

std::string_view bytes_of(const Blob& blob) {
    unsigned size = 0;
    const char* const data = hb_blob_get_data(blob.get(), &size);
    return {data, size};
}

Blob read_font_file(const std::filesystem::path& file, const FontOptions& options) {
    // HarfBuzz maps a file, but does not say why when it cannot; reading it then does.
    std::error_code ignored;
    if (options.map_file && std::filesystem::is_regular_file(file, ignored))
        if (Blob mapped{hb_blob_create_from_file_or_fail(file.string().c_str())}) return mapped;
    return to_blob(read_file(file, largest_font));
}

Blob unpacked(Blob file, const Limits& limits) {
    const std::string_view bytes = bytes_of(file);
    if (bytes.starts_with("PK\3\4"))
        throw Error("it is a ZIP archive; unpack it, and give the font or the UFO inside");
    const bool is_woff2 = bytes.starts_with("wOF2");
    if (!is_woff2 && !bytes.starts_with("wOFF")) return file;
    check_woff_header(bytes, limits);
    // FreeType unpacks WOFF2 too, but writes a wrong last entry into `loca`.
    return to_blob(is_woff2 ? unpack_woff2(bytes, limits) : FreeTypeFace(bytes, 0).unpacked());
}

}  // namespace cubist
