#include "font/ufo/ufo.hpp"

#include "base/places.hpp"
#include "cubist/io/source.hpp"
#include "io/sources/source.hpp"
#include "svg/xml/xml.hpp"

#include <array>

namespace cubist {

void parse_ufo_file(std::string bytes, const Limits& limits, Warnings& warnings, const XmlUse& use,
                    DecodedText* text) {
    static constexpr std::array<std::string_view, 4> with_text{"key", "string", "integer", "real"};
    DecodedText decoded = svg::decode_document(std::move(bytes), limits, warnings);
    if (text != nullptr) *text = decoded;
    use(svg::XmlDocument(std::move(decoded), with_text, limits, warnings).root(), warnings);
}

Font open_ufo(const std::filesystem::path& folder, const Limits& limits, Warnings* warnings) {
    Warnings ignored;
    return with_place(in_file(folder.string()), [&] {
        return read_ufo(folder, parse_ufo_file, limits, warnings != nullptr ? *warnings : ignored);
    });
}

UfoFolder convert_ufo(const std::filesystem::path& folder, const ConvertOptions& options,
                      Warnings* warnings) {
    UfoFolder ufo;
    with_place(in_file(folder.string()), warnings, [&](Warnings& raised) {
        ufo = rewrite_ufo(folder, parse_ufo_file, options, raised);
    });
    return ufo;
}

}  // namespace cubist
