#include "write/print/pdf_file.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/base/error.hpp"
#include <bit>
#include <set>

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

std::string name_of(Resource kind, Object object) {
    return concat("/", std::string(1, static_cast<char>(kind)), static_cast<std::uint32_t>(object),
                  " ");
}

std::string resources_of(std::string_view operators) {
    std::set<std::string_view> names;
    for (std::size_t slash = operators.find('/'); slash != std::string_view::npos;
         slash = operators.find('/', slash + 1))
        if (slash + 2 < operators.size() && is_digit(operators[slash + 2]))
            names.insert(operators.substr(slash + 1, operators.find(' ', slash) - slash - 1));
    std::string entry = "/Resources<<";
    for (const auto& [kind, key] : {std::pair{Resource::font, "/Font"},
                                    {Resource::state, "/ExtGState"},
                                    {Resource::pattern, "/Pattern"},
                                    {Resource::shading, "/Shading"},
                                    {Resource::form, "/XObject"}}) {
        std::string list;
        for (const std::string_view name : names)
            if (name[0] == static_cast<char>(kind))
                list += concat("/", name, " ", name.substr(1), " 0 R");
        if (!list.empty()) entry += concat(key, "<<", list, ">>");
    }
    return entry + ">>";
}

Digest digest_of(std::string_view bytes) {
    // FNV-1a, and a sum that is mixed in another way.
    Digest digest{0xCBF29CE484222325, bytes.size()};
    for (const char c : bytes) {
        const auto byte = static_cast<unsigned char>(c);
        digest = {(digest[0] ^ byte) * 0x100000001B3,
                  std::rotl(digest[1] + byte, 29) * 0x9E3779B97F4A7C15};
    }
    return digest;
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
    const bool has_filter = entries.find("/Filter") != std::string_view::npos;
    const std::string packed = deflate_ != nullptr && !has_filter ? deflate_(data) : std::string();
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

Object File::share(std::string_view body) {
    const std::pair key{digest_of(body), Digest{}};
    if (const auto found = shared_.find(key); found != shared_.end()) return found->second;
    const Object object = add(body);
    return shared_[key] = object;
}

Object File::share_stream(std::string_view entries, std::string_view data) {
    const std::pair key{digest_of(entries), digest_of(data)};
    if (const auto found = shared_.find(key); found != shared_.end()) return found->second;
    const Object object = add_stream(entries, data);
    return shared_[key] = object;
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
