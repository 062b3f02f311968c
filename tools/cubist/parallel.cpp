#include "parallel.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>

namespace cubist::tool {
namespace {

class Pipeline {
public:
    Pipeline(std::size_t jobs, const std::function<Task()>& next)
        : window_(4 * jobs), next_(next) {}

    void work() noexcept {
        try {
            while (step()) {
            }
        } catch (...) {
            const std::scoped_lock lock(mutex_);
            if (!failure_) failure_ = std::current_exception();
            advanced_.notify_all();
        }
    }

    void rethrow() const {
        if (failure_) std::rethrow_exception(failure_);
    }

private:
    bool step() {
        Task task;
        std::size_t ticket = 0;
        {
            const std::scoped_lock lock(source_mutex_);
            task = next_();
            ticket = issued_++;
        }
        if (!task) return false;
        std::function<void()> result = task();

        std::unique_lock lock(mutex_);
        waiting_.emplace(ticket, std::move(result));
        // Only the thread that takes out the next result moves `turn_` on, so one delivers at a
        // time.
        while (auto due = failure_ ? decltype(waiting_)::node_type{} : waiting_.extract(turn_)) {
            lock.unlock();
            due.mapped()();
            due = {};
            lock.lock();
            ++turn_;
            advanced_.notify_all();
        }
        advanced_.wait(lock, [&] { return failure_ || ticket < turn_ + window_; });
        return !failure_;
    }

    std::size_t window_;
    const std::function<Task()>& next_;
    std::mutex source_mutex_;
    std::size_t issued_ = 0;

    std::mutex mutex_;
    std::condition_variable advanced_;
    std::map<std::size_t, std::function<void()>> waiting_;
    std::size_t turn_ = 0;
    std::exception_ptr failure_;
};

}  // namespace

void run_in_order(std::size_t jobs, const std::function<Task()>& next) {
    Pipeline pipeline(jobs, next);
    {
        std::vector<std::jthread> helpers;
        try {
            while (helpers.size() + 1 < jobs)
                helpers.emplace_back([&] { pipeline.work(); });
        } catch (const std::system_error&) {
            // The threads that did start can do it all.
        }
        pipeline.work();
    }
    pipeline.rethrow();
}

void run_in_order(std::size_t jobs, std::size_t count, std::size_t step,
                  const std::function<std::function<void()>(std::size_t, std::size_t)>& work) {
    std::size_t next = 0;
    run_in_order(std::clamp<std::size_t>((count + step - 1) / step, 1, jobs), [&]() -> Task {
        if (next == count) return {};
        const std::size_t first = next;
        next = std::min(count, first + step);
        return [&work, first, last = next] { return work(first, last); };
    });
}

void for_each_in_parallel(std::size_t jobs, std::size_t count, std::string_view things,
                          Console& console,
                          const std::function<void(std::size_t, Warnings&)>& work) {
    run_in_order(jobs, count, 64, [&](std::size_t first, std::size_t last) {
        std::vector<Message> messages;
        for (std::size_t i = first; i < last; ++i)
            attempt(messages, [&](Warnings& warnings) { work(i, warnings); });
        return [&, last, said = std::move(messages)] {
            console.report(said);
            console.progress(last, count, things);
        };
    });
}

}  // namespace cubist::tool
