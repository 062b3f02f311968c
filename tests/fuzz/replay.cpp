#include "fuzz/targets.hpp"
#include "support/support.hpp"

#include <fstream>

TEST_CASE("The fuzz targets survive their seeds and findings and small changes to them") {
    Random random(50);
    for (const auto& [name, target] : fuzz::targets) {
        std::ifstream seeds(std::filesystem::path(CUBIST_SOURCE_DIR) / "tests/fuzz/seeds" /
                            (std::string(name) + ".txt"));
        REQUIRE(seeds);
        for (std::string input; std::getline(seeds, input);) {
            for (int round = 0; round < 20; ++round) {
                INFO(name << ": " << input);
                try {
                    target(input);
                } catch (const Error& error) {
                    CHECK_FALSE(error.diagnostic().message.empty());
                }
                input[random.below(input.size())] = input[random.below(input.size())];
            }
        }
    }
}
