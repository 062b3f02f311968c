#include "fuzz/targets.hpp"
#include "support/support.hpp"

#include <fstream>

namespace {

std::string error_of(void (*target)(std::string_view), const std::string& input) {
    try {
        target(input);
        return {};
    } catch (const Error& error) {
        return error.what();
    }
}

}  // namespace

// A seed must be accepted, unless its line ends in a tab, "refused: " and a part of the error.
TEST_CASE("The fuzz targets survive their seeds and findings and small changes to them") {
    constexpr std::string_view mark = "\trefused: ";
    Random random(50);
    for (const auto& [name, target] : fuzz::targets) {
        std::ifstream seeds(std::filesystem::path(CUBIST_SOURCE_DIR) / "tests/fuzz/seeds" /
                            (std::string(name) + ".txt"));
        REQUIRE(seeds);
        int number = 0;
        for (std::string line; std::getline(seeds, line);) {
            const std::size_t end = line.find(mark);
            std::string input = line.substr(0, end);
            INFO(name << ", line " << ++number);
            if (end == std::string::npos) {
                CHECK_THAT(error_of(target, input), Catch::Equals(""));
            } else {
                CHECK_THAT(error_of(target, input), has(line.substr(end + mark.size())));
            }
            for (int round = 0; round < 20; ++round) {
                input[random.below(input.size())] = input[random.below(input.size())];
                INFO(input);
                CHECK_THAT(error_of(target, input), !has("could not be proven"));
            }
        }
    }
}
