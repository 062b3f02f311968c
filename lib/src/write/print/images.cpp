#include "write/print/images.hpp"

#include "base/text.hpp"
#include "cubist/base/error.hpp"

#include <array>

namespace cubist::pdf {
namespace {

/// 0 beyond the end.
std::size_t number_at(std::string_view bytes, std::size_t at, std::size_t size,
                      bool is_big_endian = true) {
    std::size_t value = 0;
    for (std::size_t i = 0; i < size && at <= bytes.size() && size <= bytes.size() - at; ++i)
        value =
            value << 8 | static_cast<unsigned char>(bytes[at + (is_big_endian ? i : size - 1 - i)]);
    return value;
}

struct JpegHeader {
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t channels = 0;
    std::size_t orientation = 1;  // As Exif numbers them.
    bool is_from_adobe = false;   // Its CMYK is inverted.
};

std::size_t orientation_in(std::string_view tiff) {
    constexpr std::size_t orientation_tag = 0x112;
    constexpr std::size_t entry_size = 12;
    constexpr std::size_t value_offset = 8;
    const bool is_big_endian = tiff.starts_with("MM");
    const std::size_t directory = number_at(tiff, 4, 4, is_big_endian);
    for (std::size_t i = 0; i < number_at(tiff, directory, 2, is_big_endian); ++i)
        if (const std::size_t entry = directory + 2 + entry_size * i;
            number_at(tiff, entry, 2, is_big_endian) == orientation_tag)
            return number_at(tiff, entry + value_offset, 2, is_big_endian);
    return 1;
}

JpegHeader header_of_jpeg(std::string_view bytes) {
    using namespace std::string_view_literals;
    enum : std::size_t {
        baseline = 0xC0,
        progressive = 0xC2,
        scan = 0xDA,
        exif = 0xE1,
        adobe = 0xEE,
        lead = 0xFF
    };
    constexpr std::string_view exif_signature = "Exif\0\0"sv;
    JpegHeader header;
    std::size_t at = 2;
    for (; number_at(bytes, at, 1) == lead && number_at(bytes, at + 1, 1) != scan; ++at) {
        const std::size_t marker = number_at(bytes, at + 1, 1);
        if (marker == lead) continue;  // Padding.
        const std::size_t size = number_at(bytes, at + 2, 2);
        if (size < 2 || at + 2 + size > bytes.size()) break;
        const std::string_view content = bytes.substr(at + 4, size - 2);
        if (marker >= baseline && marker <= progressive && number_at(content, 0, 1) == 8) {
            header.height = number_at(content, 1, 2);
            header.width = number_at(content, 3, 2);
            header.channels = number_at(content, 5, 1);
        }
        if (marker == exif && content.starts_with(exif_signature))
            header.orientation = orientation_in(content.substr(exif_signature.size()));
        header.is_from_adobe |= marker == adobe;
        at += 1 + size;
    }
    if (number_at(bytes, at + 1, 1) != scan || bytes.find("\xFF\xD9", at) == std::string_view::npos)
        throw Error("the JPEG image is damaged or cut short");
    if (header.width == 0 || header.height == 0 ||
        (header.channels != 1 && header.channels != 3 && header.channels != 4))
        throw Error("the JPEG image is of a kind that PDF cannot hold");
    return header;
}

std::string image_entries(std::size_t width, std::size_t height, std::size_t channels,
                          bool is_smooth) {
    return concat("/Subtype/Image/Width ", width, "/Height ", height,
                  "/BitsPerComponent 8/ColorSpace/Device",
                  channels == 1   ? "Gray"
                  : channels == 3 ? "RGB"
                                  : "CMYK",
                  is_smooth ? "/Interpolate true" : "");
}

Image add_jpeg(File& file, std::string_view bytes, bool is_smooth) {
    static constexpr std::array<Affine, 8> uprights{Affine{},
                                                    {-1, 0, 0, 1, 1, 0},
                                                    {-1, 0, 0, -1, 1, 1},
                                                    {1, 0, 0, -1, 0, 1},
                                                    {0, -1, -1, 0, 1, 1},
                                                    {0, -1, 1, 0, 0, 1},
                                                    {0, 1, 1, 0, 0, 0},
                                                    {0, 1, -1, 0, 1, 0}};
    const JpegHeader header = header_of_jpeg(bytes);
    const Affine upright =
        header.orientation - 1 < uprights.size() ? uprights[header.orientation - 1] : Affine{};
    const Point size{static_cast<double>(header.width), static_cast<double>(header.height)};
    return {
        file.add_stream(
            concat(image_entries(header.width, header.height, header.channels, is_smooth),
                   header.channels == 4 && header.is_from_adobe ? "/Decode[1 0 1 0 1 0 1 0]" : "",
                   "/Filter/DCTDecode"),
            bytes),
        upright.a == 0 ? Point{size.y, size.x} : size, upright};
}

/// Each sample is stored as its difference from the one on its left, which packs better.
Object add_channels(File& file, const Pixels& pixels, std::size_t first, std::size_t count,
                    std::string_view more, bool is_smooth, Deflate deflate) {
    std::string samples;
    samples.reserve(pixels.width * pixels.height * count);
    for (std::size_t pixel = 0; pixel < pixels.width * pixels.height; ++pixel)
        for (std::size_t i = 4 * pixel + first; i < 4 * pixel + first + count; ++i)
            samples += static_cast<char>(pixels.bytes[i] -
                                         (pixel % pixels.width == 0 ? 0 : pixels.bytes[i - 4]));
    return file.add_stream(concat(image_entries(pixels.width, pixels.height, count, is_smooth),
                                  more, "/Filter/FlateDecode/DecodeParms<</Predictor 2/Colors ",
                                  count, "/Columns ", pixels.width, ">>"),
                           deflate(samples));
}

Image add_pixels(File& file, const Pixels& pixels, bool is_smooth, Deflate deflate) {
    bool is_grey = true;
    bool is_opaque = true;
    for (std::size_t i = 0; i < pixels.bytes.size(); i += 4) {
        is_grey &= pixels.bytes[i] == pixels.bytes[i + 1] && pixels.bytes[i] == pixels.bytes[i + 2];
        is_opaque &= pixels.bytes[i + 3] == '\xFF';
    }
    const std::string mask =
        is_opaque ? ""
                  : concat("/SMask ", add_channels(file, pixels, 3, 1, "", is_smooth, deflate));
    return {add_channels(file, pixels, 0, is_grey ? 1 : 3, mask, is_smooth, deflate),
            {static_cast<double>(pixels.width), static_cast<double>(pixels.height)}};
}

}  // namespace

const Image& Images::add(std::string_view bytes, bool is_smooth) {
    const std::pair key{digest_of(bytes), is_smooth};
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
    const bool is_jpeg = bytes.starts_with("\xFF\xD8");
    if (!is_jpeg && (!bytes.starts_with("\x89PNG") || codecs_.decode_png == nullptr))
        throw Error("the image is neither PNG nor JPEG");
    const Image image =
        is_jpeg ? add_jpeg(file_, bytes, is_smooth)
                : add_pixels(file_, codecs_.decode_png(bytes), is_smooth, codecs_.deflate);
    return known_[key] = image;
}

}  // namespace cubist::pdf
