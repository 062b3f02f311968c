#include "font/opentype/woff2.hpp"

#include "cubist/font/convert.hpp"
#include "font/face.hpp"

#include <woff2/encode.h>

namespace cubist {
namespace {

std::string encoded_woff2(std::string_view opentype, const woff2::WOFF2Params& parameters) {
    const auto* const data = reinterpret_cast<const std::uint8_t*>(opentype.data());
    std::size_t size = woff2::MaxWOFF2CompressedSize(data, opentype.size());
    std::string packed(size, '\0');
    if (!woff2::ConvertTTFToWOFF2(data, opentype.size(),
                                  reinterpret_cast<std::uint8_t*>(packed.data()), &size,
                                  parameters))
        throw Error("the font cannot be packed as WOFF2");
    packed.resize(size);
    return packed;
}

std::string pack_woff2(std::string_view opentype, std::string_view metadata) {
    return blaming(
        "font", [&] { return completed_woff2(encoded_woff2(opentype, {}), opentype, metadata); });
}

}  // namespace

std::size_t quick_woff2_size(std::string_view opentype) {
    woff2::WOFF2Params parameters;
    parameters.brotli_quality = 6;
    return encoded_woff2(opentype, parameters).size();
}

std::string to_woff2(std::string_view opentype) {
    return pack_woff2(opentype, {});
}

std::string to_woff2(std::string_view opentype, const Font& source) {
    return pack_woff2(opentype, FontFace::of(source).woff_blocks().metadata);
}

}  // namespace cubist
