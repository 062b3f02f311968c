#include "write/font/codecs.hpp"

#include "base/owned.hpp"
#include "base/text.hpp"
#include "cubist/write/compressed_pdf.hpp"
#include "write/artwork.hpp"

#include <png.h>
#include <zlib.h>

#include <new>

namespace cubist {

namespace {

std::string deflated(std::string_view bytes) {
    uLongf size = compressBound(bytes.size());
    std::string packed(size, '\0');
    if (compress(reinterpret_cast<Bytef*>(packed.data()), &size,
                 reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()) != Z_OK)
        throw std::bad_alloc();
    packed.resize(size);
    return packed;
}

pdf::Pixels decoded_png(std::string_view bytes) {
    constexpr std::uint64_t most_pixels = 1 << 27;
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    const Owned<png_image, png_image_free> reading(&image);
    const auto require = [&](int has_worked) {
        if (has_worked == 0)
            throw Error(concat("the PNG image is damaged: ", std::string_view(image.message)));
    };
    require(png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()));
    if (std::uint64_t{image.width} * image.height > most_pixels)
        throw Error(concat("the PNG image has more than the limit of ", most_pixels, " pixels"));
    image.format = PNG_FORMAT_RGBA;
    image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    pdf::Pixels pixels{image.width, image.height};
    pixels.bytes.resize(4 * pixels.width * pixels.height);
    require(png_image_finish_read(&image, nullptr, pixels.bytes.data(), 0, nullptr));
    return pixels;
}

}  // namespace

pdf::Codecs linked_codecs() {
    return {deflated, decoded_png};
}

std::string to_compressed_pdf(const Artwork& artwork) {
    return to_pdf(artwork, linked_codecs());
}

}  // namespace cubist
