#include "support/support.hpp"

namespace {

/// The first outlines, or nothing if there was an error or a warning.
std::optional<std::vector<Path>> read_without_complaint(const std::string& bytes) {
    try {
        Warnings warnings;
        const Font font = Font::from_memory(std::as_bytes(std::span(bytes)), {}, &warnings);
        std::vector<Path> outlines;
        for (GlyphId id = 0; id < std::min<std::size_t>(font.info().glyph_count, 20); ++id)
            outlines.push_back(font.glyph(id, {}).outline);
        if (warnings.empty()) return outlines;
    } catch (const Error&) {
        // Also a complaint.
    }
    return std::nullopt;
}

std::string corrupted(std::string bytes, Random& random) {
    const std::size_t at = random.below(bytes.size());
    bytes[at] = static_cast<char>(random.below(2) == 0 ? 0 : random.below(256));
    return bytes;
}

}  // namespace

TEST_CASE("A corrupted font with checksums never loses a glyph in silence") {
    const std::string name = GENERATE("Awkward.ttf", "Awkward.woff", "Fractional.otf",
                                      "Variable.ttf", "Variable.otf", "Pair.ttc");
    const std::string clean = contents(own_font(name));
    const std::vector<Path> expected = read_without_complaint(clean).value();
    Random random(51);
    for (int round = 0; round < rounds(2000); ++round) {
        const std::string bytes = corrupted(clean, random);
        const auto outlines = read_without_complaint(bytes);
        if (!outlines) continue;
        INFO(name << ", byte " << std::ranges::mismatch(bytes, clean).in1 - bytes.begin());
        REQUIRE(std::ranges::equal(*outlines, expected, {}, &Path::empty, &Path::empty));
    }
}

TEST_CASE("A corrupted font without checksums gives outlines or an error") {
    const std::string clean = contents(
        own_font(GENERATE("Awkward.woff2", "Fractional.cff", "Type1.pfa", "Fractional.pfa")));
    Random random(52);
    int complaints = 0;
    for (int round = 0; round < 200; ++round)
        complaints += read_without_complaint(corrupted(clean, random)) ? 0 : 1;
    CHECK(complaints > 0);
}

TEST_CASE("A Type 1 font needs no trailer") {
    for (const auto& file : {own_font("Type1.pfa"), system_font("C059-Bold.t1")}) {
        const std::string whole = contents(file);
        CHECK(read_without_complaint(whole.substr(0, whole.find(std::string(32, '0')))) ==
              read_without_complaint(whole).value());
    }
}

TEST_CASE("A font that is cut anywhere is refused or still whole") {
    const std::string name =
        GENERATE("Awkward.ttf", "Awkward.woff", "Awkward.woff2", "Pair.ttc", "Fractional.otf",
                 "Fractional.cff", "Variable.otf", "Type1.pfa");
    const std::string clean = contents(own_font(name));
    const std::vector<Path> expected = read_without_complaint(clean).value();
    Random random(53);
    for (int round = 0; round < rounds(400); ++round) {
        const std::size_t size = random.below(clean.size());
        INFO(name << " cut to " << size);
        REQUIRE(read_without_complaint(clean.substr(0, size)).value_or(expected) == expected);
    }
}
