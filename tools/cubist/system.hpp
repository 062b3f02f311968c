#pragma once

#include "cubist/io/parallel.hpp"

#include <filesystem>
#include <memory>
#include <string>

// All that the tool asks of the operating system beyond the standard library.
namespace cubist::tool {

/// Has an interrupt remove unfinished files before it ends the program, and tunes the allocator.
void prepare_process();

/// Hands freed memory back to the system, so that it does not add to what is needed next.
void release_free_memory();

[[nodiscard]] bool is_standard_input(const std::filesystem::path& file);
[[nodiscard]] bool output_is_terminal();
[[nodiscard]] bool errors_go_to_terminal();

/// Appends what standard input has now, without waiting for more. Returns false at its end.
bool read_some_input(std::string& text);

/// While one lives, an interrupt waits. A handler could not remove an unfinished folder.
class HeldInterrupts {
public:
    HeldInterrupts();
    ~HeldInterrupts();

private:
    struct Saved;
    std::unique_ptr<Saved> saved_;
};

/// While one lives, standard error leads nowhere. Some builds of libwoff2 report there.
class SilencedErrors {
public:
    SilencedErrors();
    SilencedErrors(const SilencedErrors&) = delete;
    SilencedErrors& operator=(const SilencedErrors&) = delete;
    ~SilencedErrors();

    /// The same reports of progress, which still reach a terminal.
    [[nodiscard]] Progress aloud(Progress progress) const;

private:
    static void silence();

    int saved_;
};

}  // namespace cubist::tool
