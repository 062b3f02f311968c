#include "font/read/names.hpp"
#include "support/fonts.hpp"

namespace {

std::string instance_of(const std::string& font, const FontOptions& options) {
    std::string bytes = to_opentype(Font::open(own_font(font), options), Flavour::truetype).bytes;
    sanitised(bytes);
    return bytes;
}

bool selects(const std::string& font, unsigned bit) {
    return (static_cast<unsigned>(field_of(font, os2::selection)) & bit) != 0;
}

}  // namespace

TEST_CASE("A named instance links its style and takes its PostScript name") {
    const auto [instance, family, style, postscript] =
        GENERATE(table<std::string, std::string, std::string, std::string>(
            {{"Light Italic", "Cubist Styles Light", "Italic", "CubistStyles-LtIt"},
             {"Semi Bold", "Cubist Styles Semi Bold", "Regular", "CubistStyles-Sb"},
             {"Condensed Bold", "Cubist Styles Condensed", "Bold", "CubistStyles-CnBd"}}));
    const std::string font = instance_of("Styles.ttf", {.instance = instance});
    CHECK(name_of(font, name_id::linked_family) == family);
    CHECK(name_of(font, name_id::linked_style) == style);
    CHECK(name_of(font, name_id::postscript) == postscript);
    CHECK(name_of(font, name_id::style) == instance);
    CHECK(selects(font, os2::selects_bold) == (style == "Bold"));
    CHECK(selects(font, os2::selects_italic) == (style == "Italic"));
}

TEST_CASE("The ital axis makes the family's italic") {
    const std::string font = instance_of("Styles.ttf", {.variations = {{"ital", 1}}});
    CHECK(name_of(font, name_id::linked_family) == "Cubist Styles");
    CHECK(name_of(font, name_id::linked_style) == "Italic");
    CHECK(field_of(font, head::style) == head::style_italic);
}

TEST_CASE("The slnt axis sets the angle and the caret") {
    const std::string font = instance_of("Styles.ttf", {.variations = {{"slnt", -10}}});
    CHECK(field_of(font, post::italic_angle) == -10);
    CHECK_NEAR(field_of(font, hhea.caret_run) / field_of(font, hhea.caret_rise), std::tan(pi / 18),
               1e-3);
    CHECK(selects(font, os2::selects_italic));
}

TEST_CASE("A location is named after the axes that left their default") {
    CHECK(name_of(instance_of("Styles.ttf", {.variations = {{"wght", 650}}}), name_id::full) ==
          "Cubist Styles wght650");
}

TEST_CASE("Locations on many axes get short names that differ") {
    const auto name_at = [](double last) {
        const std::string list = "AX00=101,AX01=102,AX02=103,AX03=104,AX04=105,AX05=106,AX06=107";
        std::vector<Variation> location = read_variations(list);
        location.push_back({"AX07", last});
        return name_of(instance_of("Styles.ttf", {.variations = location}), name_id::postscript);
    };
    CHECK(name_at(1).size() <= 31);
    CHECK(name_at(1) != name_at(2));
}

TEST_CASE("An instance's kerning follows version 2 of avar") {
    const Font font = font_in(instance_of("Driven.ttf", {.variations = {{"wght", 650}}}));
    CHECK(shape(font, "II").placements.at(1).position.x == 600 - 30);
}
