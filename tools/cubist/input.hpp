#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace cubist::tool {

inline constexpr std::string_view stdin_name = "<stdin>";

/// A file's bytes, or standard input's for "-".
[[nodiscard]] std::string read_input(const std::filesystem::path& file, std::size_t limit);
[[nodiscard]] std::string input_name(const std::filesystem::path& file);

/// Whole lines in UTF-8, each ending in '\n'.
struct Lines {
    std::string text;
    std::size_t first_number = 1;
};

/// Standard input in blocks of lines, as they arrive. It may be UTF-8 or UTF-16, with or without a
/// byte-order mark, and have any line ending.
class LineReader {
public:
    [[nodiscard]] std::optional<Lines> next();

private:
    void read_more();
    void decode_start();

    std::string pending_;
    bool started_ = false;
    bool ended_ = false;
    std::size_t number_ = 1;
};

}  // namespace cubist::tool
