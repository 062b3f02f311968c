#include "base/owned.hpp"
#include "cubist.h"
#include "support/support.hpp"

TEST_CASE("A picture of a path has the fill rule that it was normalised under") {
    const std::array<std::uint8_t, 3> verbs{CUBIST_MOVE, CUBIST_LINE, CUBIST_CLOSE};
    const std::array<double, 4> points{0, 0, 9, 9};
    cubist_path* source = nullptr;
    REQUIRE(cubist_path_from_points(verbs.data(), verbs.size(), points.data(), 2, &source,
                                    nullptr) == CUBIST_OK);
    cubist_options options{};
    options.size = sizeof options;
    options.even_odd = GENERATE(0, 1);
    cubist_path* result = nullptr;
    REQUIRE(cubist_path_normalise(source, &options, &result, nullptr) == CUBIST_OK);
    cubist_string* svg = nullptr;
    REQUIRE(cubist_path_write(result, CUBIST_SVG, &svg, nullptr) == CUBIST_OK);
    const std::string_view text = cubist_string_data(svg);
    CHECK((text.find("evenodd") != std::string_view::npos) == (options.even_odd != 0));
    cubist_string_destroy(svg);
    cubist_path_destroy(result);
    cubist_path_destroy(source);
}

TEST_CASE("A document's outline keeps its fill rule and tells of its clip") {
    using OwnedPath = Owned<cubist_path, cubist_path_destroy>;
    const std::string text = in_svg("<path fill-rule='evenodd' d='M0 0H9V9H0ZM3 3H6V6H3Z'/>"
                                    "<clipPath id='c'><circle r='5'/></clipPath>"
                                    "<g clip-path='url(#c)'><rect width='9' height='9'/></g>");
    const Owned<cubist_log, cubist_log_destroy> log(cubist_log_create());
    cubist_document* document = nullptr;
    REQUIRE(cubist_document_read(text.data(), text.size(), nullptr, &document, nullptr) ==
            CUBIST_OK);
    const auto made = [&](auto function, auto... arguments) {
        cubist_path* path = nullptr;
        CHECK(function(arguments..., &path, log.get()) == CUBIST_OK);
        return OwnedPath(path);
    };
    const OwnedPath frame = made(cubist_document_outline, document, 0);
    CHECK(cubist_log_warning_count(log.get()) == 0);
    const OwnedPath square = made(cubist_document_outline, document, 1);
    CHECK(cubist_log_warning_count(log.get()) == 1);
    cubist_document_destroy(document);

    cubist_options options{};
    options.size = sizeof options;
    options.remove_overlaps = 1;
    CHECK(cubist_path_area(made(cubist_path_normalise, frame.get(), &options).get()) == 72);
    CHECK(cubist_path_area(
              made(cubist_path_combine, square.get(), CUBIST_SUBTRACT, frame.get(), 0.01).get()) ==
          9);
}

TEST_CASE("Colour layers do not reach a plain sink in silence") {
    const Owned<cubist_log, cubist_log_destroy> log(cubist_log_create());
    cubist_font* font = nullptr;
    REQUIRE(cubist_font_open(own_font("Awkward.ttf").c_str(), nullptr, &font, nullptr) ==
            CUBIST_OK);
    const std::string name = GENERATE("coloured", "square");
    cubist_placement placement{};
    REQUIRE(cubist_font_glyph_named(font, name.c_str(), &placement.glyph, nullptr) == CUBIST_OK);
    cubist_text* text = nullptr;
    REQUIRE(cubist_text_place(&font, 1, 10, &placement, 1, &text, nullptr) == CUBIST_OK);
    const auto point = [](void*, double, double) {};
    const cubist_sink sink{nullptr, point, point,
                           [](void*, double, double, double, double, double, double) {},
                           [](void*) {}};
    CHECK(cubist_text_draw(text, nullptr, &sink, log.get()) == CUBIST_OK);
    CHECK(cubist_log_warning_count(log.get()) == (name == "coloured" ? 1 : 0));
    cubist_text_destroy(text);
    cubist_font_destroy(font);
}
