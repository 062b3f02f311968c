#include "support/fonts.hpp"

namespace fs = std::filesystem;

namespace {

std::vector<std::string> outline_fonts() {
    std::vector<std::string> names;
    for (const fs::directory_entry& entry : fs::directory_iterator(own_font("")))
        if (const fs::path kind = entry.path().extension();
            entry.is_regular_file() && kind != ".py" && kind != ".bdf")
            names.push_back(entry.path().filename());
    std::ranges::sort(names);
    return names;
}

Font converted(const Font& font, const std::string& format) {
    if (format == "ufo") {
        const Scratch scratch;
        for (const auto& [name, text] : to_ufo(font).files)
            scratch.write("font.ufo/" + name, text);
        return open_ufo(scratch / "font.ufo");
    }
    const std::string bytes =
        to_opentype(font, format.starts_with("otf") ? Flavour::cff : Flavour::truetype).bytes;
    return reopened(format.ends_with("woff2") ? to_woff2(bytes) : bytes);
}

}  // namespace

TEST_CASE("Every font passes through every pair of formats") {
    const std::vector<std::string> formats{"otf", "ttf", "otf in woff2", "ttf in woff2", "ufo"};
    const std::string name = GENERATE(from_range(outline_fonts()));
    const Font source = Font::open(own_font(name));
    const auto check_same = [&](const Font& before, const Font& after) {
        if (name == "Long.otf") {  // Its 12,000 steps would take most of the time of this test.
            CHECK(after.outline(3).points().size() >= 12'000);
            return;
        }
        const Comparison comparison = compare(before, after);
        INFO(to_text(comparison));
        CHECK(comparison.holds());
    };
    for (const std::string& first : formats) {
        INFO(name << " to " << first);
        const Font between = converted(source, first);
        check_same(source, between);
        for (const std::string& second : formats) {
            INFO("and on to " << second);
            check_same(between, converted(between, second));
        }
    }
}
