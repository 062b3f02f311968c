#include "system.hpp"

#include "cubist/base/error.hpp"
#include "cubist/io/output.hpp"
#include "input.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace cubist::tool {
namespace {

void remove_unfinished(int signal) {
    abandon_unfinished_files([](const char* name) { unlink(name); });
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

}  // namespace

void prepare_process() {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE})
        if (std::signal(signal, remove_unfinished) == SIG_IGN) std::signal(signal, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);  // The write then fails, and is reported like a full disk.
#ifdef __GLIBC__
    // Each batch frees what the next one needs. Handed back to the system, it would be faulted in
    // anew.
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    // Small free blocks must join their neighbours, or the paths of a large document leave holes
    // that their converted forms do not fit into.
    mallopt(M_MXFAST, 0);
#endif
}

void release_free_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

bool is_standard_input(const std::filesystem::path& file) {
    struct stat input = {};
    struct stat named = {};
    return fstat(STDIN_FILENO, &input) == 0 && stat(file.c_str(), &named) == 0 &&
           input.st_dev == named.st_dev && input.st_ino == named.st_ino;
}

bool output_is_terminal() {
    return isatty(STDOUT_FILENO) != 0;
}

bool errors_go_to_terminal() {
    return isatty(STDERR_FILENO) != 0;
}

bool read_some_input(std::string& text) {
    std::array<char, 1 << 16> block;
    ssize_t count = 0;
    while ((count = read(STDIN_FILENO, block.data(), block.size())) < 0)
        if (errno != EINTR)
            throw Error("cannot read it: " + std::generic_category().message(errno),
                        {std::string(stdin_name)});
    text.append(block.data(), static_cast<std::size_t>(count));
    return count > 0;
}

struct HeldInterrupts::Saved {
    sigset_t mask;
};

HeldInterrupts::HeldInterrupts() : saved_(std::make_unique<Saved>()) {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP})
        sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &saved_->mask);
}

HeldInterrupts::~HeldInterrupts() {
    pthread_sigmask(SIG_SETMASK, &saved_->mask, nullptr);
}

void SilencedErrors::silence() {
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    dup2(nowhere, STDERR_FILENO);
    close(nowhere);
}

SilencedErrors::SilencedErrors() : saved_(dup(STDERR_FILENO)) {
    silence();
}

Progress SilencedErrors::aloud(Progress progress) const {
    if (isatty(saved_) == 0) return {};
    return [saved = saved_, progress = std::move(progress)](std::size_t done, std::size_t total) {
        dup2(saved, STDERR_FILENO);
        const bool goes_on = progress(done, total);
        silence();
        return goes_on;
    };
}

SilencedErrors::~SilencedErrors() {
    dup2(saved_, STDERR_FILENO);
    close(saved_);
}

}  // namespace cubist::tool
