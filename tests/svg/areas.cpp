#include "support/support.hpp"

TEST_CASE("An outlined stroke keeps its paint order and opacity") {
    CHECK(normal_svg(in_svg("<path opacity='.5' d='M0 0H4' fill='blue' stroke='red' "
                            "stroke-width='2' paint-order='stroke'/>"),
                     {.outline_strokes = true})
              .body == "<g opacity='0.5'><path fill='#ff0000' d='M0 1L0 -1L4 -1L4 1Z'/><path "
                       "fill='#0000ff' d='M0 0L4 0'/></g>");
}

TEST_CASE("A clip is cut into a transformed shape") {
    CHECK(normal_svg(in_svg("<clipPath id='c'><rect width='4' height='9'/></clipPath><g "
                            "clip-path='url(#c)'><rect x='1' y='1' width='9' height='1' "
                            "transform='scale(2)'/></g>"),
                     {.canonical = true, .apply_clips = true})
              .body == "<path d='M2 2L4 2L4 4L2 4Z'/>");
}

TEST_CASE("The tool outlines a bare path's stroke") {
    CHECK(run_cubist({"path", "--outline-strokes", "--stroke-width", "2", "--canonical", "M0 0H4"})
              .out == "M0 -1L4 -1L4 1L0 1Z\n");
}

TEST_CASE("An offset does not grow a clip path") {
    CHECK_THAT(normal_svg(in_svg("<clipPath id='c'><path d='M0 0H4V4Z'/></clipPath><path d='M1 "
                                 "1H9V9Z' clip-path='url(#c)'/>"),
                          {.offset = 1})
                   .body,
               has("d='M0 0L4 0L4 4Z'"));
}

TEST_CASE("An offset leaves a clip where it is") {
    const std::string clipped =
        in_svg("<clipPath id='c'><rect x='30' y='30' width='40' height='40'/></clipPath>"
               "<rect x='40' width='60' height='100' clip-path='url(#c)'/>");
    const svg::Document result =
        svg::normalise(svg::read_document(clipped), {.offset = 5, .apply_clips = true});
    CHECK(bounds(svg::outlines(result).at(0).path) == Box{{35, 30}, {70, 70}});
}

TEST_CASE("A transform that stays does not squeeze an offset") {
    const std::string stretched = in_svg("<g filter='blur(1px)' transform='scale(4 1)'><rect x='5' "
                                         "y='20' width='10' height='30'/></g>");
    const Box box = bounds(
        svg::outlines(svg::normalise(svg::read_document(stretched), {.offset = 2})).at(0).path);
    CHECK_NEAR(box.min, (Point{18, 18}), 1e-9);
    CHECK_NEAR(box.max, (Point{62, 52}), 1e-9);
}
