#pragma once

#include "console.hpp"
#include "cubist/io/source.hpp"

// What an argument names. "-" is standard input.
namespace cubist::tool {

inline constexpr std::string_view stdin_name = "<stdin>";

[[nodiscard]] std::string input_name(const std::filesystem::path& file);
[[nodiscard]] std::string read_input(const std::filesystem::path& file, std::size_t limit);

/// It may also be the name of a family: one of `installed`, or by default of the system.
[[nodiscard]] Font font_argument(const std::string& argument, const FontOptions& options,
                                 Console& console, const InstalledFonts* installed = nullptr);
[[nodiscard]] Font font_argument(const std::string& argument, const FontOptions& options,
                                 Warnings& warnings, const InstalledFonts* installed = nullptr);
[[nodiscard]] Source source_argument(const std::string& argument, const SourceOptions& options,
                                     Console& console);

}  // namespace cubist::tool
