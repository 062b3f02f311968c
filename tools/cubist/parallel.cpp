#include "parallel.hpp"

namespace cubist::tool {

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
