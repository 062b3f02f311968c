#include "support/fonts.hpp"

namespace {

std::string warnings_on_reading(const std::string& document) {
    Warnings warnings;
    static_cast<void>(svg::read_document(document, {}, &warnings));
    return messages_of(warnings);
}

std::string repeated(const std::string& text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i)
        all += text;
    return all;
}

}  // namespace

TEST_CASE("A document's bound covers the shapes of its definitions") {
    const std::string disc = "<circle cx='50' cy='50' r='40' fill='white'/>";
    const std::string square = "<rect width='99' height='99' ";
    const std::string body =
        GENERATE_COPY("<clipPath id='a'>" + disc + "</clipPath>" + square + "clip-path='url(#a)'/>",
                      "<mask id='a'>" + disc + "</mask>" + square + "mask='url(#a)'/>",
                      "<pattern id='a' width='1' height='1' patternTransform='scale(3)'>"
                      "<g transform='scale(.333333333)'>" +
                          disc + "</g></pattern>" + square + "fill='url(#a)'/>",
                      "<symbol id='a' viewBox='0 0 100 100'>" + disc + "</symbol>");
    const NormaliseOptions coarse{.tolerance = 2, .to = Target::lines};
    const double bound = error_bound(
        normalise(svg::read_document(in_svg(body), {.keep = {.symbols = true}}), coarse));
    // No polygon of fewer than ten sides is within 2 of this circle.
    CHECK(bound >= 40 * (1 - std::cos(pi / 12)));
    CHECK(bound <= 2);
    CHECK_THAT(run_cubist({"svg", "-", "--keep", "symbols", "--to", "lines", "--tolerance", "2",
                           "--stats"},
                          in_svg(body))
                   .err,
               has("error bound 1."));
}

TEST_CASE("What a silhouette leaves beyond the page is within its bound") {
    const std::string width = GENERATE("50.1", "50.45", "50.9", "70");
    const std::string more = GENERATE("", "<rect width='5' height='5'/>");
    const svg::Document result = normalise(
        svg::read_document(in_svg("<rect x='50' y='20' height='9' width='" + width + "'/>" + more)),
        {.tolerance = 1, .silhouette = Silhouette::all});
    CHECK(bounds(outlines(result).at(0).path).max.x - 100 <= error_bound(result) + 1e-12);
    CHECK(error_bound(result) <= 1);
}

TEST_CASE("A dark silhouette judges paint with its opacity") {
    const auto area_with = [](const std::string& paint) {
        const std::string body =
            "<rect width='10' height='10'/><rect width='20' height='20' " + paint + "/>";
        return signed_area(outlines(normalise(svg::read_document(in_svg(
                                                  body + "<rect x='50' width='1' height='1'/>")),
                                              {.silhouette = Silhouette::dark}))
                               .at(0)
                               .path) -
               1;
    };
    CHECK(area_with("opacity='.2'") == 100);
    CHECK(area_with("fill-opacity='.8'") == 400);
    CHECK(area_with("fill='#555' opacity='.6'") == 100);
    CHECK(area_with("fill='white' opacity='.6'") == 0);
}

TEST_CASE("Every length that depends on an unknown size gets a warning") {
    const std::string body =
        GENERATE("<symbol id='s' viewBox='0 0 8 8'><circle r='3'/></symbol><use href='#s'/>",
                 "<rect style='width:50%' height='9'/>", "<rect width='5vw' height='9'/>",
                 "<rect width='calc(9% + 1px)' height='9'/>",
                 "<path d='M0 0H9' stroke='red' stroke-width='1%'/>",
                 "<path d='M0 0H9V9' transform='scale(2)' transform-origin='center'/>",
                 "<path d='M0 0H9V9' style='transform:translateX(10%)'/>",
                 "<linearGradient id='g' gradientUnits='userSpaceOnUse'><stop/><stop offset='1'/>"
                 "</linearGradient><path d='M0 0H9V9' fill='url(#g)'/>");
    CHECK_THAT(warnings_on_reading("<svg width='100%' height='60'>" + body + "</svg>"),
               has("no size of its own"));
    CHECK(warnings_on_reading("<svg width='80' height='60'>" + body + "</svg>").empty());
    CHECK(warnings_on_reading("<svg height='60'><rect width='9' height='50%' opacity='5%'/></svg>")
              .empty());
}

TEST_CASE("A whole document has limits too") {
    const svg::Document dashed = svg::read_document(
        in_svg(repeated("<path d='M0 0H100' stroke='red' stroke-dasharray='.0005'/>", 300)));
    CHECK_THROWS_WITH(normalise(dashed, {.outline_strokes = true}), has("limit of 1000000 dashes"));
    const svg::Document discs = svg::read_document(in_svg(repeated("<circle r='50'/>", 30)));
    CHECK_THROWS_WITH(normalise(discs, {.to = Target::lines,
                                        .limits = {.segments = 500, .document_segments = 1000}}),
                      has("limit of 1000 segments"));
}

TEST_CASE("No message cites a step's share of the tolerance") {
    const svg::Document squeezed =
        svg::read_document(in_svg("<circle r='9.3' stroke='red' transform='scale(7 1)'/>"));
    Warnings warnings;
    static_cast<void>(normalise(squeezed, {.tolerance = 0.07, .precision = 0}, &warnings));
    CHECK_THAT(messages_of(warnings), has("above the tolerance") && !has("0.01"));
    CHECK_THROWS_WITH(normalise(squeezed, {.tolerance = 7e-20}),
                      has("times as large") && !has("e-20"));
    CHECK_THROWS_WITH(normalise(squeezed, {.tolerance = -7}), has("not -7"));
}
