#include "font/read/names.hpp"

#include "base/unicode.hpp"

#include <iconv.h>

#include <array>

namespace cubist {
namespace {

constexpr unsigned unicode_platform = 0;
constexpr unsigned macintosh = 1;
constexpr unsigned windows = 3;

/// Higher is better, and 0 is for an encoding that we cannot read.
int rank_of(const NameKey& key) {
    constexpr unsigned primary_language = 0x3FF;
    constexpr unsigned english = 9;
    constexpr unsigned full_unicode = 10;
    if (key.platform == macintosh) return key.encoding != 0 ? 0 : key.language == 0 ? 4 : 1;
    if (key.platform == unicode_platform) return 3;
    if (key.platform != windows || (key.encoding > 1 && key.encoding != full_unicode)) return 0;
    if (key.language == NameKey{}.language) return 6;
    return (key.language & primary_language) == english ? 5 : 2;
}

std::string decoded(const NameTable::Record& record) {
    std::string text;
    if (record.key.platform == macintosh) {
        for (const char code : record.bytes)
            append_utf8(text, from_mac_roman(static_cast<unsigned char>(code)));
    } else {
        text = decode_marked(concat("\xFE\xFF", record.bytes));
    }
    std::erase(text, '\0');
    return text;
}

/// As iconv names it. Empty if it is not known, and for Mac Roman, which does not go through iconv.
std::string encoding_of(const NameKey& key) {
    constexpr unsigned full_unicode = 10;
    if (key.platform != macintosh)
        return key.platform == unicode_platform || key.encoding <= 1 || key.encoding == full_unicode
                   ? "UTF-16BE"
                   : "";
    constexpr std::array<std::pair<unsigned, const char*>, 6> scripts{{{1, "SHIFT_JIS"},
                                                                       {2, "BIG5"},
                                                                       {3, "EUC-KR"},
                                                                       {7, "MAC-CYRILLIC"},
                                                                       {25, "GB2312"},
                                                                       {29, "MAC-CENTRALEUROPE"}}};
    const auto found =
        std::ranges::find(scripts, key.encoding, &std::pair<unsigned, const char*>::first);
    return found != scripts.end() ? found->second : "";
}

std::optional<std::string> recoded(std::string bytes, const std::string& from,
                                   const std::string& to) {
    constexpr std::size_t most_growth = 4;
    if (from.empty() || to.empty()) return std::nullopt;
    iconv_t handle = iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<std::intptr_t>(handle) == -1) return std::nullopt;
    std::string result(most_growth * bytes.size(), '\0');
    char* in = bytes.data();
    char* out = result.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = result.size();
    const bool is_exact = iconv(handle, &in, &in_left, &out, &out_left) == 0;
    iconv_close(handle);
    result.resize(result.size() - out_left);
    return is_exact ? std::optional(result) : std::nullopt;
}

/// Not every iconv has this encoding, and those that do differ in a few characters.
std::optional<std::string> in_mac_roman(std::string_view text) {
    constexpr unsigned codes = 256;
    std::string bytes;
    while (!text.empty()) {
        const std::optional<char32_t> c = take_utf8(text);
        unsigned code = 0;
        while (code < codes && from_mac_roman(static_cast<unsigned char>(code)) != c)
            ++code;
        if (code == codes) return std::nullopt;
        bytes += static_cast<char>(code);
    }
    return bytes;
}

}  // namespace

std::optional<std::string> text_of(const NameTable::Record& record) {
    if (rank_of(record.key) > 0) return decoded(record);
    return recoded(std::string(record.bytes), encoding_of(record.key), "UTF-8");
}

std::optional<std::string> encoded_name(const NameKey& key, std::string_view text) {
    if (key.platform == macintosh && key.encoding == 0) return in_mac_roman(text);
    return recoded(std::string(text), "UTF-8", encoding_of(key));
}

NameTable::NameTable(ByteReader table) {
    constexpr std::size_t header_size = 6;
    constexpr std::size_t record_size = 12;
    if (table.size() < header_size) return;
    ByteReader in = table.from(2);
    std::size_t count = in.u16();
    const std::size_t storage = in.u16();
    for (; count > 0 && in.size() >= record_size; --count) {
        const NameKey key{in.u16(), in.u16(), in.u16(), in.u16()};
        const std::size_t size = in.u16();
        const std::size_t start = storage + in.u16();
        if (size > 0 && start + size <= table.size())
            records_.push_back({key, table.from(start).bytes(size)});
    }
}

std::string NameTable::text(unsigned id) const {
    const auto rank = [id](const Record& each) {
        return each.key.id == id ? rank_of(each.key) : 0;
    };
    const auto best = std::ranges::max_element(records_, {}, rank);
    return best != records_.end() && rank(*best) > 0 ? decoded(*best) : std::string();
}

std::string NameTable::first_text(std::initializer_list<unsigned> ids) const {
    for (const unsigned id : ids)
        if (std::string found = text(id); !found.empty()) return found;
    return {};
}

char32_t from_mac_roman(unsigned char code) {
    static constexpr std::array<char16_t, 128> upper_half{
        0x00C4, 0x00C5, 0x00C7, 0x00C9, 0x00D1, 0x00D6, 0x00DC, 0x00E1, 0x00E0, 0x00E2, 0x00E4,
        0x00E3, 0x00E5, 0x00E7, 0x00E9, 0x00E8, 0x00EA, 0x00EB, 0x00ED, 0x00EC, 0x00EE, 0x00EF,
        0x00F1, 0x00F3, 0x00F2, 0x00F4, 0x00F6, 0x00F5, 0x00FA, 0x00F9, 0x00FB, 0x00FC, 0x2020,
        0x00B0, 0x00A2, 0x00A3, 0x00A7, 0x2022, 0x00B6, 0x00DF, 0x00AE, 0x00A9, 0x2122, 0x00B4,
        0x00A8, 0x2260, 0x00C6, 0x00D8, 0x221E, 0x00B1, 0x2264, 0x2265, 0x00A5, 0x00B5, 0x2202,
        0x2211, 0x220F, 0x03C0, 0x222B, 0x00AA, 0x00BA, 0x03A9, 0x00E6, 0x00F8, 0x00BF, 0x00A1,
        0x00AC, 0x221A, 0x0192, 0x2248, 0x2206, 0x00AB, 0x00BB, 0x2026, 0x00A0, 0x00C0, 0x00C3,
        0x00D5, 0x0152, 0x0153, 0x2013, 0x2014, 0x201C, 0x201D, 0x2018, 0x2019, 0x00F7, 0x25CA,
        0x00FF, 0x0178, 0x2044, 0x20AC, 0x2039, 0x203A, 0xFB01, 0xFB02, 0x2021, 0x00B7, 0x201A,
        0x201E, 0x2030, 0x00C2, 0x00CA, 0x00C1, 0x00CB, 0x00C8, 0x00CD, 0x00CE, 0x00CF, 0x00CC,
        0x00D3, 0x00D4, 0xF8FF, 0x00D2, 0x00DA, 0x00DB, 0x00D9, 0x0131, 0x02C6, 0x02DC, 0x00AF,
        0x02D8, 0x02D9, 0x02DA, 0x00B8, 0x02DD, 0x02DB, 0x02C7};
    return code < upper_half.size() ? code : upper_half[code - upper_half.size()];
}

}  // namespace cubist
