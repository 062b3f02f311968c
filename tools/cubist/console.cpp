#include "console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace cubist::tool {

void Console::report(const Message& message) {
    const bool is_error = message.severity == Message::Severity::error || strict;
    failed_ |= is_error;
    if (quiet && !is_error) return;
    const std::string place = to_string(message.diagnostic.location);
    print(fmt::format("{}: {}: {}", place.empty() ? "cubist" : place,
                      is_error ? "error" : "warning", message.diagnostic.message));
}

void Console::report(const std::vector<Message>& messages) {
    for (const Message& message : messages)
        report(message);
}

void Console::warn(const Warnings& warnings) {
    for (const Diagnostic& warning : warnings)
        report({Message::Severity::warning, warning});
}

void Console::note(std::string_view line) {
    if (!quiet) print(line);
}

void Console::print(std::string_view line) {
    clear_progress();
    std::string plain(line);
    for (char& c : plain)  // A name out of a file must not drive the terminal.
        if (static_cast<unsigned char>(c) < ' ') c = '?';
    std::fputs((plain + '\n').c_str(), stderr);
}

void Console::progress(std::size_t done, std::size_t total, std::string_view things) {
    const auto now = std::chrono::steady_clock::now();
    if (quiet || now < next_progress_) return;
    next_progress_ = now + std::chrono::milliseconds(100);
    if (isatty(STDERR_FILENO) == 0) return;
    const std::string out_of = total != 0 ? fmt::format(" of {}", total) : "";
    std::fputs(fmt::format("{}{} {}\x1B[K\r", done, out_of, things).c_str(), stderr);
    showing_progress_ = true;
}

void Console::clear_progress() {
    if (showing_progress_) std::fputs("\x1B[K", stderr);
    showing_progress_ = false;
}

}  // namespace cubist::tool
