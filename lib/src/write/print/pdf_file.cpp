#include "write/print/pdf_file.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/base/error.hpp"

namespace cubist::pdf {

std::string message_part(Object object) {
    return concat(static_cast<std::uint32_t>(object), " 0 R");
}

std::string utf16_hex(std::string_view text) {
    std::string hex;
    for (const char16_t unit : to_utf16(text))
        hex += codepoint_name(unit).substr(2);
    return hex;
}

std::string text_string(std::string_view text) {
    return "<FEFF" + utf16_hex(text) + ">";
}

File::File(Output output, Deflate deflate) : output_(std::move(output)), deflate_(deflate) {
    // The comment of high bytes tells programs that the file is binary.
    put(deflate_ != nullptr ? "%PDF-1.6\n%\xE2\xE3\xCF\xD3\n" : "%PDF-1.6\n");
}

Object File::reserve() {
    offsets_.push_back(0);
    return static_cast<Object>(offsets_.size());
}

void File::write(Object object, std::string_view body) {
    const auto number = static_cast<std::uint32_t>(object);
    offsets_[number - 1] = size_;
    put(concat(number, " 0 obj\n", body, "\nendobj\n"));
}

void File::write_stream(Object object, std::string_view entries, std::string_view data) {
    constexpr std::string_view filter = "/Filter/FlateDecode";
    const std::string packed = deflate_ != nullptr ? deflate_(data) : std::string();
    const bool is_packed = !packed.empty() && packed.size() + filter.size() < data.size();
    if (is_packed) data = packed;
    write(object, concat("<<", entries, is_packed ? filter : "", "/Length ", data.size(),
                         ">>\nstream\n", data, "\nendstream"));
}

Object File::add(std::string_view body) {
    const Object object = reserve();
    write(object, body);
    return object;
}

Object File::add_stream(std::string_view entries, std::string_view data) {
    const Object object = reserve();
    write_stream(object, entries, data);
    return object;
}

void File::finish(Object catalog, Object info) {
    constexpr std::uint64_t beyond_ten_digits = 10'000'000'000;
    constexpr std::size_t batch = 1 << 14;
    const std::uint64_t table = size_;
    if (table >= beyond_ten_digits) throw Error("a PDF cannot be larger than 10 GB");
    std::string text = concat("xref\n0 ", offsets_.size() + 1, "\n0000000000 65535 f \n");
    for (const std::uint64_t offset : offsets_) {
        text += concat(beyond_ten_digits + offset, " 00000 n \n").substr(1);
        if (text.size() < batch) continue;
        put(text);
        text.clear();
    }
    put(concat(text, "trailer\n<</Size ", offsets_.size() + 1, "/Root ", catalog, "/Info ", info,
               ">>\nstartxref\n", table, "\n%%EOF\n"));
}

void File::put(std::string_view bytes) {
    if (is_broken_) throw Error("the PDF is incomplete, since part of it could not be written");
    is_broken_ = true;
    output_(bytes);
    is_broken_ = false;
    size_ += bytes.size();
}

}  // namespace cubist::pdf
