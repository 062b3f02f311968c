#pragma once

#include "base/text.hpp"
#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Font data that breaks the rules of its format.
class Damage : public Error {
public:
    using Error::Error;
};

/// Returns what `work()` returns, and says of any damage whose it is: "glyph" or "font".
auto blaming(std::string_view subject, auto work) {
    try {
        return work();
    } catch (const Damage& damage) {
        throw Error(concat("the ", subject, " is damaged: ", damage.diagnostic().message));
    }
}

/// Takes big-endian numbers from the front of some font data, and never reads beyond its end.
class ByteReader {
public:
    ByteReader() = default;
    /// `table` names the data in messages. Both must outlive the reader.
    ByteReader(std::string_view bytes, const char* table) : rest_(bytes), table_(table) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }
    [[nodiscard]] std::size_t size() const { return rest_.size(); }
    [[nodiscard]] bool empty() const { return rest_.empty(); }

    /// A reader that starts `offset` bytes further on.
    [[nodiscard]] ByteReader from(std::size_t offset) const {
        ByteReader later = *this;
        later.skip(offset);
        return later;
    }
    /// Moves the next `count` bytes into a reader of their own.
    ByteReader take(std::size_t count) { return {bytes(count), table_}; }
    void skip(std::size_t count) { bytes(count); }

    std::string_view bytes(std::size_t count) {
        if (count > rest_.size()) [[unlikely]]
            throw_at_end();
        const std::string_view taken(rest_.data(), count);
        rest_.remove_prefix(count);
        return taken;
    }

    /// An unsigned number of up to four bytes.
    std::uint32_t number(std::size_t size) {
        std::uint32_t value = 0;
        for (const char byte : bytes(size))
            value = value << 8 | static_cast<unsigned char>(byte);
        return value;
    }
    unsigned u8() { return number(1); }
    unsigned u16() { return number(2); }
    std::uint32_t u32() { return number(4); }
    int i8() { return static_cast<int>(u8() ^ 0x80) - 0x80; }
    int i16() { return static_cast<std::int16_t>(u16()); }
    std::int32_t i32() { return static_cast<std::int32_t>(u32()); }
    double f2dot14() { return i16() / 16384.0; }
    double fixed() { return i32() / 65536.0; }

private:
    [[noreturn]] void throw_at_end() const {
        throw Damage(concat("its data in the '", table_, "' table ends too soon"));
    }

    std::string_view rest_;
    const char* table_ = "";
};

}  // namespace cubist
CUBIST_EXPORT_END
