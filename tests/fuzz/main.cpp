// The entry point for libFuzzer. CUBIST_FUZZ names the target; tools/fuzz builds and runs it.
#include "cubist/base/error.hpp"
#include "fuzz/targets.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto target =
        std::ranges::find(fuzz::targets, std::string_view(std::getenv("CUBIST_FUZZ")),
                          &decltype(fuzz::targets)::value_type::first)
            ->second;
    try {
        target({reinterpret_cast<const char*>(data), size});
    } catch (const cubist::Error&) {
        // A refusal is an answer.
    }
    return 0;
}
