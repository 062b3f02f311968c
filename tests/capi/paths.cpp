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
