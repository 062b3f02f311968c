#pragma once

#include "cubist/base/error.hpp"
#include "cubist/io/parallel.hpp"
#include "cubist/write/tally.hpp"

#include <chrono>
#include <cstddef>
#include <string_view>
#include <vector>

namespace cubist::tool {

struct Message {
    enum class Severity { warning, error };

    Severity severity;
    Diagnostic diagnostic;
};

/// Standard error, and whether the run has failed. For one thread at a time.
class Console {
public:
    bool quiet = false;
    bool strict = false;  ///< Warnings count as errors.
    bool stats = false;   ///< The tally was asked for.

    Console() = default;
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;
    ~Console() { clear_progress(); }

    void report(const std::vector<Message>& messages);
    void warn(const Warnings& warnings);
    void error(const Diagnostic& diagnostic) {
        report({Message{Message::Severity::error, diagnostic}});
    }
    /// A line that is neither a warning nor an error.
    void note(std::string_view line);
    /// As `note`, but `--stats` shows it even when all else is quiet.
    void sum_up(std::string_view line);
    /// Counting takes time, so it is done only if the tally will be shown.
    [[nodiscard]] bool wants_tally() const;
    void sum_up(const Tally& tally, std::string_view remark = {});
    /// On a terminal, and once the work has lasted long enough to wonder. A total of 0 is unknown.
    void progress(std::size_t done, std::size_t total, std::string_view things);
    /// The same, for the library to call.
    [[nodiscard]] Progress progress_in(std::string_view things);

    /// For a check that did not hold and has said so in its own output.
    void fail() { failed_ = true; }
    [[nodiscard]] bool failed() const { return failed_; }

private:
    void print(const std::string& lines);
    void clear_progress();

    bool failed_ = false;
    bool showing_progress_ = false;
    std::chrono::steady_clock::time_point next_progress_ =
        std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
};

}  // namespace cubist::tool
