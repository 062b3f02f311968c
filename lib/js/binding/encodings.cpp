// In the light module, the host's TextDecoder stands in for iconv, whose tables would take a
// seventh of the download. It only converts to UTF-8.

#include <emscripten/val.h>
#include <iconv.h>

#include <cerrno>
#include <cstdint>
#include <optional>
#include <string>

namespace {

struct Decoding {
    std::string encoding;
    std::optional<std::string> text{};
    std::size_t written = 0;
};

/// Nothing if the encoding is unknown, or the bytes are not in it.
std::optional<std::string> decoded(const std::string& encoding, std::string_view bytes) {
    using emscripten::val;
    const val view(emscripten::typed_memory_view(
        bytes.size(), reinterpret_cast<const unsigned char*>(bytes.data())));
    const val text = val::module_property("decode")(encoding, view);
    return text.isString() ? std::optional(text.as<std::string>()) : std::nullopt;
}

}  // namespace

iconv_t iconv_open(const char* /*to*/, const char* from) {
    return decoded(from, "") ? new Decoding{from} : reinterpret_cast<iconv_t>(-1);
}

std::size_t iconv(iconv_t handle, char** in, std::size_t* in_left, char** out,
                  std::size_t* out_left) {
    auto& [encoding, text, written] = *static_cast<Decoding*>(handle);
    if (!text) text = decoded(encoding, {*in, *in_left});
    errno = text ? E2BIG : EILSEQ;
    if (!text) return SIZE_MAX;
    const std::size_t count = text->copy(*out, *out_left, written);
    *out += count;
    *out_left -= count;
    if ((written += count) < text->size()) return SIZE_MAX;
    *in += *in_left;
    *in_left = 0;
    return 0;
}

int iconv_close(iconv_t handle) {
    delete static_cast<Decoding*>(handle);
    return 0;
}
