#pragma once

#include "command.hpp"
#include "console.hpp"
#include "cubist/base/spelling.hpp"
#include "cubist/font/font.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/write/format.hpp"
#include "words.hpp"

#include <filesystem>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

// The options that several subcommands share.
namespace cubist::tool {

// Each of these reads an argument, and throws if it is not of that kind.
[[nodiscard]] double finite_number(std::string_view text);
[[nodiscard]] double positive_number(std::string_view text);
[[nodiscard]] std::size_t whole_number(std::string_view text, std::size_t least, std::size_t most);
/// Sets one of the two from a number or a percentage, and clears the other.
void set_tolerance(std::string_view text, std::optional<double>& absolute,
                   std::optional<double>& relative);
/// The parts between commas or spaces.
[[nodiscard]] std::vector<std::string_view> comma_list(std::string_view text);

template <class T>
[[nodiscard]] T one_of(std::string_view text,
                       const std::vector<std::pair<std::string_view, T>>& choices) {
    std::string names;
    std::vector<std::string> words;
    for (const auto& [name, value] : choices) {
        if (lower_case(text) == name) return value;
        names += (names.empty() ? "" : ", ") + std::string(name);
        words.emplace_back(name);
    }
    throw Error(in_quotes(text) + " is not one of " + names + suggestion(text, words));
}

[[nodiscard]] ArcFit arc_fit_named(std::string_view name);

/// Where and how the result is written.
struct Destination {
    std::filesystem::path path;
    std::optional<Format> format;
    std::vector<Format> formats;  ///< Those that the command writes, its default first.
    std::size_t jobs = 1;
    bool y_down = false;

    [[nodiscard]] bool is_file() const { return !path.empty() && path != "-"; }
    /// It ends in a slash, or is a folder already.
    [[nodiscard]] bool is_folder() const;
    /// For several outputs, which need a folder whatever its name is.
    void warn_if_named_as_file(Console& console) const;
    /// Throws if it is `input`, for which the result would be no substitute.
    void spare(const std::filesystem::path& input) const;
    /// `--format`, or else by the file's extension, or else the default.
    [[nodiscard]] Format file_format() const;
    [[nodiscard]] Format folder_format() const { return format.value_or(formats.front()); }
};

[[nodiscard]] std::string_view extension_of(Format format);

constexpr bool is_print(Format format) {
    return format == Format::pdf || format == Format::eps;
}

/// Text formats are rounded, and JSON keeps every digit.
[[nodiscard]] NormaliseOptions for_format(NormaliseOptions options, Format format);
void warn_of_unused_stroke(const NormaliseOptions& options, Console& console);

/// The same for glyphs, whose y is up unless path data or JSON is to have it down.
[[nodiscard]] NormaliseOptions for_glyphs(NormaliseOptions options, Format format,
                                          const Destination& destination);
/// What a person should know about the glyphs' way up, if anything.
[[nodiscard]] std::string_view remark_on_glyphs(Format format, const Destination& destination);

void add_output_options(Command& command, Destination& destination, std::vector<Format> formats);
void add_run_options(Command& command, Destination& destination, Console& console);
void add_stats_option(Command& command, Console& console);
void add_y_down_option(Command& command, Destination& destination);

/// Lengths as they were typed, which wait for a document to give their units a size.
struct PageLengths {
    std::string tolerance;
    std::string offset;
    std::string max_length;
};

/// With `on_page`, lengths may have units, and go there instead.
void add_conversion_options(Command& command, NormaliseOptions& options,
                            PageLengths* on_page = nullptr);
/// Throws if `--minify` is given with an option that it has no use for. Each of `more` is one that
/// it has.
void check_minify_options(const std::vector<std::string>& given, Format format, Format written,
                          std::vector<std::string_view> more);
void add_split_at_option(Command& command, bool& at_extrema, bool& at_inflections);
/// For bare paths, which do not say how they are painted.
void add_fill_rule_option(Command& command, FillRule& rule);
void add_stroke_options(Command& command, NormaliseOptions& options);
void add_font_options(Command& command, FontOptions& options);

}  // namespace cubist::tool
