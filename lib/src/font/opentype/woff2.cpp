#include "cubist/font/convert.hpp"

#include "font/face.hpp"

#include <woff2/encode.h>

namespace cubist {
namespace {

std::string pack_woff2(std::string_view opentype, std::string_view metadata) {
    const auto* const data = reinterpret_cast<const std::uint8_t*>(opentype.data());
    std::size_t size = woff2::MaxWOFF2CompressedSize(data, opentype.size());
    std::string packed(size, '\0');
    if (!woff2::ConvertTTFToWOFF2(data, opentype.size(),
                                  reinterpret_cast<std::uint8_t*>(packed.data()), &size))
        throw Error("the font cannot be packed as WOFF2");
    packed.resize(size);
    return blaming("font", [&] { return completed_woff2(std::move(packed), opentype, metadata); });
}

}  // namespace

std::string to_woff2(std::string_view opentype) {
    return pack_woff2(opentype, {});
}

std::string to_woff2(std::string_view opentype, const Font& source) {
    return pack_woff2(opentype, FontFace::of(source).woff_blocks().metadata);
}

}  // namespace cubist
