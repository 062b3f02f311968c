#pragma once

#include <atomic>
#include <csignal>
#include <filesystem>
#include <string>
#include <string_view>

namespace cubist::tool {

/// Standard output, or a file that appears only once it is complete.
class Output {
public:
    /// No name, or "-", is standard output.
    explicit Output(const std::filesystem::path& target);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    /// Without a `commit`, leaves the target as it was.
    ~Output();

    void write(std::string_view bytes);
    void commit();

private:
    void open_temporary();
    [[noreturn]] void fail() const;

    std::string name_;
    std::filesystem::path target_;
    std::string temporary_;
    std::atomic<const char*>* cleanup_slot_ = nullptr;
    int descriptor_ = -1;
};

/// A folder that takes the place of another only once it is complete.
class OutputFolder {
public:
    explicit OutputFolder(std::filesystem::path target);
    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;
    ~OutputFolder();

    void write(const std::filesystem::path& name, std::string_view bytes);
    void commit();

private:
    std::filesystem::path target_;
    std::filesystem::path temporary_;
    sigset_t signals_before_{};  // An interrupt waits, since a handler cannot remove a folder.
};

void write_file(const std::filesystem::path& target, std::string_view bytes);

/// With its parents. Throws with the system's reason.
void make_folder(const std::filesystem::path& folder);

/// Has an interrupt remove unfinished files before it ends the program.
void clean_up_on_signals();

}  // namespace cubist::tool
