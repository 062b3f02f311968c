#pragma once

#include "cubist/base/export.hpp"

#include <filesystem>
#include <memory>
#include <string_view>

// Files that appear only once they are complete. Every failure is an `Error` that names the file.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// A file that exists keeps its mode, and is refused if it is read-only. A link stays, and what it
/// names is written. A device, a pipe or a name such as /dev/stdout is written to directly.
class OutputFile {
public:
    /// No name, or "-", is standard output.
    explicit OutputFile(const std::filesystem::path& target);
    /// Without a `commit`, leaves the target as it was.
    ~OutputFile();

    void write(std::string_view bytes);
    void commit();

private:
    struct State;
    std::unique_ptr<State> state_;
};

void write_file(const std::filesystem::path& target, std::string_view bytes);

/// The same for a folder, which replaces the whole of the one before it.
class OutputFolder {
public:
    explicit OutputFolder(const std::filesystem::path& target);
    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;
    ~OutputFolder();

    /// `name` is relative to the folder.
    void write(const std::filesystem::path& name, std::string_view bytes);
    void commit();

private:
    std::filesystem::path name_;
    std::filesystem::path target_;
    std::filesystem::path temporary_;
};

/// With its parents.
void make_folder(const std::filesystem::path& folder);
/// Throws unless files can be made in it. That spares an error for each of many.
void require_writable_folder(const std::filesystem::path& folder);

/// Passes on the name of each unfinished `OutputFile`. A signal handler may call it to remove them.
void for_each_unfinished_file(void (*visit)(const char* name));
/// The same for a handler that then ends the process: from here on, other threads start no file.
void abandon_unfinished_files(void (*remove)(const char* name));

}  // namespace cubist
CUBIST_EXPORT_END
