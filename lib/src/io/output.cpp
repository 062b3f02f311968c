#include "cubist/io/output.hpp"

#include "base/text.hpp"
#include "cubist/base/error.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <random>
#include <thread>
#include <utility>

namespace cubist {
namespace {

namespace fs = std::filesystem;

/// The temporary files in use, in a form that a signal handler may read.
std::array<std::atomic<const char*>, 256> unfinished;
std::atomic<bool> is_abandoned;
std::atomic<int> threads_changing_list;
thread_local volatile std::sig_atomic_t is_changing_list = 0;

/// While it lives, the temporary files and the list of them may disagree.
class ListChange {
public:
    ListChange() {
        is_changing_list = 1;
        ++threads_changing_list;
        if (!is_abandoned) return;
        --threads_changing_list;
        is_changing_list = 0;
        for (;;)  // The process is about to end.
            std::this_thread::sleep_for(std::chrono::seconds(1));
    }
    ListChange(const ListChange&) = delete;
    ListChange& operator=(const ListChange&) = delete;
    ~ListChange() {
        --threads_changing_list;
        is_changing_list = 0;
    }
};

[[noreturn]] void fail(const fs::path& name, const std::string& cause) {
    throw Error("cannot write it: " + cause, {name.string()});
}

[[noreturn]] void fail_with_errno(const fs::path& name) {
    fail(name, std::generic_category().message(errno));
}

/// Whether it is one of the names that a process has for the files that it holds open.
bool names_descriptor(const fs::path& file) {
    const std::string whole = file.string();
    const std::string_view name = std::string_view(whole).substr(whole.rfind('/') + 1);
    if (!std::ranges::all_of(name, is_digit))
        return name.starts_with("std") && (file == "/dev/stdout" || file == "/dev/stderr");
    std::error_code ignored;
    const std::string folder = fs::canonical(file.parent_path(), ignored).string();
    return folder == "/dev/fd" || (folder.starts_with("/proc/") && folder.ends_with("/fd"));
}

/// Where a chain of links ends, whether or not anything is there.
fs::path through_links(const fs::path& name) {
    constexpr int most_links = 40;
    fs::path file = name;
    std::error_code ignored;
    for (int links = 0; fs::is_symlink(file, ignored) && !names_descriptor(file); ++links) {
        if (links == most_links) fail(name, "its links lead in a circle");
        file = file.parent_path() / fs::read_symlink(file, ignored);
        if (!file.has_filename()) file = file.parent_path();
    }
    return file;
}

/// By its mode, which the system does not hold against an administrator.
void require_writable(const fs::path& name, fs::file_status status) {
    constexpr fs::perms anyone =
        fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    if (exists(status) && (status.permissions() & anyone) == fs::perms::none)
        fail(name, "it is read-only");
}

/// As text, which unlike a path is not split into its parts.
std::string temporary_beside(const fs::path& target) {
    static const unsigned process = std::random_device()();
    static std::atomic<unsigned> serial;
    const std::string whole = target.generic_string();
    return concat(std::string_view(whole).substr(0, whole.rfind('/') + 1), ".cubist-", process, "-",
                  serial++, ".tmp");
}

}  // namespace

struct OutputFile::State {
    std::string name;
    fs::path target;
    std::string temporary;
    std::atomic<const char*>* slot = nullptr;
    std::FILE* stream = nullptr;

    State() = default;
    State(const State&) = delete;
    State& operator=(const State&) = delete;
    ~State() {
        close();
        if (!temporary.empty()) std::remove(temporary.c_str());
        forget_temporary();
    }

    void open(const std::string& file, const char* mode) {
        stream = std::fopen(file.c_str(), mode);
        if (stream == nullptr) fail_with_errno(name);
        std::setvbuf(stream, nullptr, _IONBF, 0);  // Each write is flushed anyway.
    }

    /// Returns whether all was written.
    bool close() {
        std::FILE* const closed = std::exchange(stream, nullptr);
        return closed == nullptr || closed == stdout || closed == stderr ||
               std::fclose(closed) == 0;
    }

    /// Throws unless the system lets this user write to the target.
    void ask_for_permission() {
        open(target.string(), "ab");
        close();
    }

    void open_descriptor() {
        if (target.filename() == "stdout" || target.filename() == "1") {
            stream = stdout;
        } else if (target.filename() == "stderr" || target.filename() == "2") {
            stream = stderr;
        } else {
            open(target.string(), "ab");
        }
    }

    void open_temporary() {
        // Listed before it exists, since a signal may come on this very thread.
        const ListChange change;
        temporary = temporary_beside(target);
        for (std::atomic<const char*>& each : unfinished) {
            const char* vacant = nullptr;
            if (!each.compare_exchange_strong(vacant, temporary.c_str())) continue;
            slot = &each;
            break;
        }
        open(temporary, "wbx");
    }

    void forget_temporary() {
        const ListChange change;
        if (slot != nullptr) std::exchange(slot, nullptr)->store(nullptr);
        temporary.clear();
    }
};

OutputFile::OutputFile(const fs::path& target) : state_(std::make_unique<State>()) {
    State& state = *state_;
    if (target.empty() || target.string() == "-") {
        state.name = "<stdout>";
        state.stream = stdout;
        return;
    }
    state.name = target.string();
    std::error_code ignored;
    fs::file_status before = fs::symlink_status(target, ignored);
    state.target = is_symlink(before) ? through_links(target) : target;
    if (is_symlink(before)) before = fs::status(state.target, ignored);
    if (names_descriptor(state.target)) {
        state.open_descriptor();
    } else if (!exists(before)) {
        state.open_temporary();
    } else if (!is_regular_file(before)) {
        state.open(state.target.string(), "wb");
    } else {
        require_writable(target, before);
        state.ask_for_permission();
        state.open_temporary();
        fs::permissions(state.temporary, before.permissions() & fs::perms::all, ignored);
    }
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) {
    if (state_->stream == nullptr) fail(state_->name, "it is complete already");
    if (bytes.empty()) return;
    if (std::fwrite(bytes.data(), 1, bytes.size(), state_->stream) != bytes.size() ||
        std::fflush(state_->stream) != 0)
        fail_with_errno(state_->name);
}

void OutputFile::commit() {
    State& state = *state_;
    if (!state.close()) fail_with_errno(state.name);
    if (state.temporary.empty()) return;
    std::error_code error;
    fs::rename(state.temporary, state.target, error);
    if (error) fail(state.name, error.message());
    state.forget_temporary();
}

void write_file(const fs::path& target, std::string_view bytes) {
    OutputFile output(target);
    output.write(bytes);
    output.commit();
}

OutputFolder::OutputFolder(const fs::path& target)
    : name_(target), target_(through_links(target.has_filename() ? target : target.parent_path())),
      temporary_(temporary_beside(target_)) {
    std::error_code error;
    const fs::file_status before = fs::status(target_, error);
    require_writable(name_, before);
    fs::create_directories(temporary_, error);
    if (error) fail(name_, error.message());
    if (exists(before)) fs::permissions(temporary_, before.permissions(), error);
}

OutputFolder::~OutputFolder() {
    std::error_code ignored;
    fs::remove_all(temporary_, ignored);
}

void OutputFolder::write(const fs::path& name, std::string_view bytes) {
    try {
        make_folder((temporary_ / name).parent_path());
        write_file(temporary_ / name, bytes);
    } catch (const Error& error) {
        throw Error(error.diagnostic().message, {(name_ / name).string()});
    }
}

void OutputFolder::commit() {
    std::error_code error;
    fs::rename(temporary_, target_, error);
    if (!error) return;
    // A folder cannot replace one that holds files, so that one steps aside first.
    const fs::path aside = temporary_beside(target_);
    fs::rename(target_, aside, error);
    if (!error) fs::rename(temporary_, target_, error);
    std::error_code ignored;
    fs::rename(aside, error ? target_ : temporary_, ignored);
    if (error) fail(name_, error.message());
}

void make_folder(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) throw Error("cannot make the folder: " + error.message(), {folder.string()});
}

void require_writable_folder(const fs::path& folder) {
    try {
        const OutputFile trial(temporary_beside(folder / ""));
    } catch (const Error& error) {
        throw Error(error.diagnostic().message, {folder.string()});
    }
}

void for_each_unfinished_file(void (*visit)(const char*)) {
    for (const std::atomic<const char*>& slot : unfinished)
        if (const char* const name = slot.load()) visit(name);
}

void abandon_unfinished_files(void (*remove)(const char*)) {
    is_abandoned = true;
    if (is_changing_list != 0) --threads_changing_list;  // This one will never finish its change.
    while (threads_changing_list > 0) {
    }
    for_each_unfinished_file(remove);
}

}  // namespace cubist
