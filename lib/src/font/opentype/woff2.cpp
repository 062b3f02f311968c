#include "cubist/font/convert.hpp"

#include <woff2/encode.h>

namespace cubist {

std::string to_woff2(std::string_view opentype) {
    const auto* const data = reinterpret_cast<const std::uint8_t*>(opentype.data());
    std::size_t size = woff2::MaxWOFF2CompressedSize(data, opentype.size());
    std::string packed(size, '\0');
    if (!woff2::ConvertTTFToWOFF2(data, opentype.size(),
                                  reinterpret_cast<std::uint8_t*>(packed.data()), &size))
        throw Error("the font cannot be packed as WOFF2");
    packed.resize(size);
    return packed;
}

}  // namespace cubist
