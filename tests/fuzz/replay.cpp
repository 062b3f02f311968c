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

TEST_CASE("A corrupted font gives outlines or an error and never a crash") {
    const std::string name =
        GENERATE("Awkward.ttf", "Awkward.woff2", "Fractional.otf", "Fractional.cff", "Variable.ttf",
                 "Variable.otf", "Type1.pfa");
    const std::string clean = contents(own_font(name));
    Random random(51);
    int refused = 0;
    for (int round = 0; round < 200; ++round) {
        std::string bytes = clean;
        bytes[random.below(bytes.size())] = static_cast<char>(random.below(256));
        try {
            const Font font = Font::from_memory(std::as_bytes(std::span(bytes)));
            for (GlyphId id = 0; id < std::min<std::size_t>(font.info().glyph_count, 20); ++id)
                static_cast<void>(font.glyph(id, {}));
        } catch (const Error&) {
            ++refused;
        }
    }
    CHECK(refused > 0);
}
