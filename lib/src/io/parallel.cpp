#include "cubist/io/parallel.hpp"
#include "base/checkpoint.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace cubist {
namespace {

/// An exception waits for its turn too, so that the same one is thrown however threads are timed.
Delivery outcome_of(const Task& task) {
    try {
        return task();
    } catch (...) {
        return [failure = std::current_exception()] { std::rethrow_exception(failure); };
    }
}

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
        checkpoint();
        Task task;
        std::size_t ticket = 0;
        {
            const std::scoped_lock lock(source_mutex_);
            task = next_();
            ticket = issued_++;
        }
        if (!task) return false;
        Delivery result = outcome_of(task);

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
    std::map<std::size_t, Delivery> waiting_;
    std::size_t turn_ = 0;
    std::exception_ptr failure_;
};

}  // namespace

void run_in_order(std::size_t jobs, const std::function<Task()>& next) {
    Pipeline pipeline(std::max<std::size_t>(jobs, 1), next);
    std::vector<std::thread> helpers;
    try {
        while (helpers.size() + 1 < jobs)
            helpers.emplace_back([&] { pipeline.work(); });
    } catch (const std::exception&) {
        // The threads that did start can do it all.
    }
    pipeline.work();
    for (std::thread& helper : helpers)
        helper.join();
    pipeline.rethrow();
}

void run_in_order(std::size_t jobs, std::size_t count, std::size_t step,
                  const std::function<Delivery(std::size_t, std::size_t)>& work,
                  const Progress& progress) {
    if (step == 0) throw Error("a task must take at least one index");
    const auto run = [&](std::size_t first, std::size_t last) -> Delivery {
        return [&progress, count, last, deliver = work(first, last)] {
            if (deliver) deliver();
            if (progress && !progress(last, count)) throw Cancelled();
        };
    };
    std::size_t next = 0;
    run_in_order(std::min(jobs, (count + step - 1) / step), [&]() -> Task {
        if (next == count) return {};
        const std::size_t first = next;
        next = std::min(count, first + step);
        return [&run, first, last = next] { return run(first, last); };
    });
}

}  // namespace cubist
