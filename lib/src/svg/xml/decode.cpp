#include "svg/xml/xml.hpp"

#include "base/owned.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"

#include <iconv.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <new>

namespace cubist::svg {
namespace {

constexpr std::string_view gzip_magic = "\x1F\x8B";
using Block = std::array<char, 1 << 16>;

void require_size(std::size_t size, const Limits& limits) {
    if (size > limits.document_bytes)
        throw Error(
            concat("the document is larger than the limit of ", limits.document_bytes, " bytes"));
}

std::string inflate_gzip(std::string_view packed, const Limits& limits) {
    z_stream stream{};
    if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
    const Owned<z_stream, inflateEnd> cleanup(&stream);
    std::string text;
    Block block;
    for (int status = Z_OK; status != Z_STREAM_END || packed.starts_with(gzip_magic);) {
        if (status == Z_STREAM_END) inflateReset(&stream);  // A gzip file may have several members.
        const std::size_t offered = std::min(packed.size(), block.size());
        stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
        stream.avail_in = static_cast<uInt>(offered);
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            throw Error(concat("the gzip data is damaged: ",
                               stream.msg != nullptr ? stream.msg : "it ends early"));
        packed.remove_prefix(offered - stream.avail_in);
        require_size(text.size() + block.size() - stream.avail_out, limits);
        text.append(block.data(), block.size() - stream.avail_out);
    }
    return text;
}

Location end_of(std::string_view text) {
    return {.line = 1 + static_cast<std::size_t>(std::ranges::count(text, '\n'))};
}

std::string convert_from(const std::string& encoding, std::string bytes) {
    iconv_t handle = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(handle) == -1)
        throw Error(concat("the encoding ", quote(encoding), " is unknown; save the file as UTF-8"),
                    {.line = 1});
    const Owned<std::remove_pointer_t<iconv_t>, iconv_close> cleanup(handle);
    std::string text;
    Block block;
    char* in = bytes.data();
    for (std::size_t in_left = bytes.size(); in_left != 0;) {
        char* out = block.data();
        std::size_t out_left = block.size();
        const bool failed =
            iconv(handle, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
        text.append(block.data(), out);
        if (failed)
            throw Error(concat("the text is not ", quote(encoding), " as it declares"),
                        end_of(text));
    }
    return text;
}

/// The XML declaration with any white space before it; empty if there is none.
std::string_view declaration_of(std::string_view text) {
    const std::size_t start = std::min(text.find_first_not_of(" \t\r\n"), text.size());
    const std::string_view rest = text.substr(start);
    if (!starts_ignoring_case(rest, "<?xml") || rest.size() < 6 || !is_space(rest[5])) return {};
    const std::size_t end = text.find("?>", start);
    return end == std::string_view::npos ? std::string_view{} : text.substr(0, end + 2);
}

std::string declared_encoding(std::string_view declaration) {
    const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (open == std::string_view::npos) return {};
    return to_lower(
        declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1));
}

/// Either all of it is Windows-1252, or only some stray bytes are.
std::string mended_utf8(std::string_view bytes, Warnings& warnings) {
    std::string mended;
    std::size_t strays = 0;
    std::size_t sound = 0;  // Characters beyond ASCII.
    Location first_stray;
    for (std::string_view rest = bytes; !rest.empty();) {
        const std::string_view from = rest;
        if (const std::optional<char32_t> c = take_utf8(rest)) {
            sound += *c >= 0x80 ? 1U : 0U;
            append_utf8(mended, *c);
            continue;
        }
        if (strays++ == 0) first_stray = end_of(mended);
        mended += decode_windows_1252(from.substr(0, 1));
    }
    if (sound >= strays) {
        warnings.push_back(
            {"a stray byte is not UTF-8; reading that byte as Windows-1252", first_stray});
        return mended;
    }
    warnings.push_back(
        {"the text is not UTF-8 and declares no other encoding; reading it as Windows-1252",
         first_stray});
    return decode_windows_1252(bytes);
}

std::string to_utf8(std::string bytes, Warnings& warnings) {
    if (has_utf32_mark(bytes)) return convert_from("UTF-32", std::move(bytes));
    const EncodingMark mark = encoding_mark(bytes);
    bytes = decode_marked(std::move(bytes));
    // A mark outranks the declaration, which editors leave as it was when they re-encode a file.
    const bool marked = mark.size != 0 || mark.encoding != EncodingMark::Encoding::eight_bit;
    const std::string declared = marked ? "" : declared_encoding(declaration_of(bytes));
    for (const std::string_view western :
         {"iso-8859-1", "latin1", "latin-1", "windows-1252", "cp1252"})
        if (declared == western) return decode_windows_1252(bytes);
    const bool may_be_utf8 = declared.empty() || declared.ends_with("ascii") ||
                             (declared.starts_with("utf") && declared != "utf-7");
    if (!may_be_utf8) return convert_from(declared, std::move(bytes));
    if (is_utf8(bytes)) return bytes;

    return mended_utf8(bytes, warnings);
}

}  // namespace

DecodedText decode_document(std::string bytes, const Limits& limits, Warnings& warnings) {
    require_size(bytes.size(), limits);
    if (bytes.starts_with(gzip_magic)) bytes = inflate_gzip(bytes, limits);
    DecodedText decoded{to_utf8(std::move(bytes), warnings)};
    if (trim(decoded.text).empty()) throw Error("the file is empty");
    decoded.body = declaration_of(decoded.text).size();
    return decoded;
}

}  // namespace cubist::svg
