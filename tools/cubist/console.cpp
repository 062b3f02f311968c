#include "console.hpp"

#include "system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <string>

namespace cubist::tool {

namespace {

/// A name out of a file must not drive the terminal.
std::string plain_line(std::string line) {
    for (char& c : line)
        if (static_cast<unsigned char>(c) < ' ') c = '?';
    return line + '\n';
}

/// The library names an option as its structs do, in backticks. Here it is a flag.
std::string in_terms_of_the_tool(std::string message) {
    for (const std::string_view option :
         {"add_hints", "apply_clips", "centre_lines", "colour", "cut", "face_index", "flavour",
          "join", "keep", "minify", "outline_strokes", "remove_overlaps", "silhouette", "tolerance",
          "variable", "variations"}) {
        const std::size_t at = message.find(fmt::format("`{}`", option));
        if (at == std::string::npos) continue;
        std::string flag = fmt::format("--{}", option);
        std::ranges::replace(flag, '_', '-');
        message.replace(at, option.size() + 2, flag);
    }
    if (message == "it is XML, not a font")
        message += "; for a drawing, did you mean 'cubist svg'?";
    return message;
}

}  // namespace

void Console::report(const std::vector<Message>& messages) {
    std::string lines;
    for (const auto& [severity, diagnostic] : messages) {
        const bool is_error = severity == Message::Severity::error || strict;
        failed_ |= is_error;
        if (quiet && !is_error) continue;
        const std::string place = to_string(diagnostic.location);
        lines += plain_line(fmt::format("{}: {}: {}", place.empty() ? "cubist" : place,
                                        is_error ? "error" : "warning",
                                        in_terms_of_the_tool(diagnostic.message)));
    }
    if (!lines.empty()) print(lines);
}

void Console::warn(const Warnings& warnings) {
    for (const Diagnostic& warning : warnings)
        report({Message{Message::Severity::warning, warning}});
}

void Console::note(std::string_view line) {
    if (!quiet) print(plain_line(std::string(line)));
}

void Console::sum_up(std::string_view line) {
    if (stats || !quiet) print(plain_line(std::string(line)));
}

bool Console::wants_tally() const {
    static const bool on_terminal = errors_go_to_terminal();
    return stats || (on_terminal && !quiet);
}

void Console::sum_up(const Tally& tally, std::string_view remark) {
    const bool nothing_came_of_it = failed_ && tally.segments_after == 0 && tally.bytes_after == 0;
    if (wants_tally() && !nothing_came_of_it) print(fmt::format("{}{}\n", to_text(tally), remark));
}

void Console::print(const std::string& lines) {
    clear_progress();
    std::fputs(lines.c_str(), stderr);
}

void Console::progress(std::size_t done, std::size_t total, std::string_view things) {
    const auto now = std::chrono::steady_clock::now();
    if (quiet || now < next_progress_) return;
    next_progress_ = now + std::chrono::milliseconds(100);
    if (!errors_go_to_terminal()) return;
    const std::string out_of = total != 0 ? fmt::format(" of {}", total) : "";
    std::fputs(fmt::format("{}{} {}\x1B[K\r", done, out_of, things).c_str(), stderr);
    showing_progress_ = true;
}

Progress Console::progress_in(std::string_view things) {
    return [this, things](std::size_t done, std::size_t total) {
        progress(done, total, things);
        return true;
    };
}

void Console::clear_progress() {
    if (showing_progress_) std::fputs("\x1B[K", stderr);
    showing_progress_ = false;
}

}  // namespace cubist::tool
