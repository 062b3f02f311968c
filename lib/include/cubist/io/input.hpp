#pragma once

#include "cubist/base/export.hpp"

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

// Files and text as people save them.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// The bytes of a file, or of a pipe. Throws with the system's reason, or beyond `limit` bytes.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& file, std::size_t limit);

/// UTF-8 from UTF-8 or UTF-16, with or without a byte-order mark. Throws for anything else, and
/// then calls it `name`.
[[nodiscard]] std::string decode_text(std::string bytes, const std::string& name);

/// Whole lines in UTF-8, each ending in '\n'.
struct Lines {
    std::string text;
    std::size_t first_number = 1;
};

/// Text in blocks of lines, as it arrives. It may be UTF-8 or UTF-16, and have any line ending.
class LineReader {
public:
    /// `read_some` appends the next bytes to its argument, and returns false once there are no
    /// more.
    explicit LineReader(std::function<bool(std::string&)> read_some)
        : read_some_(std::move(read_some)) {}

    [[nodiscard]] std::optional<Lines> next();

private:
    void read_more();
    void decode_start();

    std::function<bool(std::string&)> read_some_;
    std::string pending_;
    bool started_ = false;
    bool ended_ = false;
    std::size_t number_ = 1;
};

}  // namespace cubist
CUBIST_EXPORT_END
