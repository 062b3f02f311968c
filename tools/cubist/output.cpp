#include "output.hpp"

#include "cubist/base/error.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <utility>

namespace cubist::tool {
namespace {

/// The temporary files in use, in a form that a signal handler may read.
std::array<std::atomic<const char*>, 256> unfinished;

void remove_unfinished(int signal) {
    for (const std::atomic<const char*>& slot : unfinished)
        if (const char* const file = slot.load()) unlink(file);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

}  // namespace

void clean_up_on_signals() {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE})
        if (std::signal(signal, remove_unfinished) == SIG_IGN) std::signal(signal, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);  // The write then fails, and is reported like a full disk.
}

Output::Output(const std::filesystem::path& target) : name_(target.string()), target_(target) {
    if (target.empty() || target == "-") {
        name_ = "<stdout>";
        descriptor_ = STDOUT_FILENO;
        return;
    }
    struct stat existing {};
    bool exists = lstat(name_.c_str(), &existing) == 0;
    if (exists && S_ISLNK(existing.st_mode)) {  // The link stays, and what it names is replaced.
        exists = stat(name_.c_str(), &existing) == 0;
        if (exists && S_ISREG(existing.st_mode)) target_ = std::filesystem::canonical(target);
    }
    if (exists && !S_ISREG(existing.st_mode)) {  // A device or a pipe cannot be replaced.
        descriptor_ = open(name_.c_str(), O_WRONLY | O_CLOEXEC);
        if (descriptor_ < 0) fail();
        return;
    }
    open_temporary();
    if (exists) fchmod(descriptor_, existing.st_mode & 0777);
}

void Output::open_temporary() {
    static std::atomic<unsigned> serial;
    do {
        temporary_ =
            (target_.parent_path() / fmt::format(".cubist-{}-{}.tmp", getpid(), serial++)).string();
        descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0) fail();
    for (std::atomic<const char*>& slot : unfinished) {
        const char* vacant = nullptr;
        if (!slot.compare_exchange_strong(vacant, temporary_.c_str())) continue;
        cleanup_slot_ = &slot;
        break;
    }
}

Output::~Output() {
    if (descriptor_ >= 0 && descriptor_ != STDOUT_FILENO) close(descriptor_);
    if (!temporary_.empty()) unlink(temporary_.c_str());
    if (cleanup_slot_ != nullptr) cleanup_slot_->store(nullptr);
}

void Output::fail() const {
    throw Error("cannot write it: " + std::generic_category().message(errno), {name_});
}

void Output::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) fail();
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

void Output::commit() {
    if (temporary_.empty()) return;
    if (close(std::exchange(descriptor_, -1)) != 0 ||
        std::rename(temporary_.c_str(), target_.c_str()) != 0)
        fail();
    if (cleanup_slot_ != nullptr) std::exchange(cleanup_slot_, nullptr)->store(nullptr);
    temporary_.clear();
}

OutputFolder::OutputFolder(std::filesystem::path target)
    : target_(std::move(target)),
      temporary_(target_.parent_path() / fmt::format(".cubist-{}.tmp", getpid())) {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
        sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &signals_before_);
}

OutputFolder::~OutputFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(temporary_, ignored);
    pthread_sigmask(SIG_SETMASK, &signals_before_, nullptr);
}

void OutputFolder::write(const std::filesystem::path& name, std::string_view bytes) {
    make_folder((temporary_ / name).parent_path());
    write_file(temporary_ / name, bytes);
}

void OutputFolder::commit() {
    if (std::rename(temporary_.c_str(), target_.c_str()) == 0) return;
#ifdef RENAME_EXCHANGE
    if (renameat2(AT_FDCWD, temporary_.c_str(), AT_FDCWD, target_.c_str(), RENAME_EXCHANGE) == 0)
        return;
#endif
    // Where two folders cannot be swapped at once, the old one steps aside first.
    const std::filesystem::path aside = temporary_.string() + ".old";
    const bool replaced = std::rename(target_.c_str(), aside.c_str()) == 0 &&
                          std::rename(temporary_.c_str(), target_.c_str()) == 0;
    const int cause = errno;
    std::rename(aside.c_str(), (replaced ? temporary_ : target_).c_str());
    if (!replaced)
        throw Error("cannot write it: " + std::generic_category().message(cause),
                    {target_.string()});
}

void write_file(const std::filesystem::path& target, std::string_view bytes) {
    Output output(target);
    output.write(bytes);
    output.commit();
}

void make_folder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) throw Error("cannot make the folder: " + error.message(), {folder.string()});
}

}  // namespace cubist::tool
