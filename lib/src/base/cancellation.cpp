#include "cubist/base/cancellation.hpp"

#include "base/checkpoint.hpp"
#include "cubist/base/error.hpp"

#include <utility>

namespace cubist {
namespace {

/// Not an `Error`, which the steps on the way out would reword or turn into a warning.
struct Stop {};

thread_local const std::function<bool()>* current_question = nullptr;

class Asking {
public:
    explicit Asking(const std::function<bool()>& question)
        : outer_(std::exchange(current_question, &question)) {}
    Asking(const Asking&) = delete;
    Asking& operator=(const Asking&) = delete;
    ~Asking() { current_question = outer_; }

private:
    const std::function<bool()>* outer_;
};

}  // namespace

void checkpoint() {
    if (current_question != nullptr && (*current_question)()) throw Stop();
}

void run_cancellably(const std::function<void()>& work, const std::function<bool()>& should_stop) {
    const Asking asking(should_stop);
    try {
        work();
    } catch (const Stop&) {
        throw Cancelled();
    }
}

}  // namespace cubist
