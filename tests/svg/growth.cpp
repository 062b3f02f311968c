// Inputs large enough for the short cuts that keep time in proportion, against closed forms.

#include "support/support.hpp"

namespace {

std::string ring_data(double x, double radius) {
    const std::string r = std::to_string(radius);
    const std::string half = "A" + r + " " + r + " 0 0 1 ";
    return "M" + std::to_string(x - radius) + " 50" + half + std::to_string(x + radius) + " 50" +
           half + std::to_string(x - radius) + " 50Z";
}

double area_painted(const std::string& body, const NormaliseOptions& options) {
    double area = 0;
    for (const svg::Outline& each : outlines(normalise(svg::read_document(in_svg(body)), options)))
        area += signed_area(each.path);
    return area;
}

}  // namespace

TEST_CASE("A dark silhouette of many alternating shapes keeps their order") {
    std::string body;
    for (int i = 0; i < 99; ++i)
        body += "<rect x='" + std::to_string(i) + "' width='" + std::to_string(100 - i) +
                "' height='10' fill='" + (i % 2 == 0 ? "black" : "white") + "'/>";
    CHECK(area_painted(body, {.silhouette = Silhouette::dark}) == Approx(510));
}

TEST_CASE("Holes in a long row of shapes are found") {
    std::string row;
    for (int i = 0; i < 60; ++i)
        row += "M" + std::to_string(4 * i) + " 0h3v3h-3Zm1 1h1v1h-1Z";
    CHECK(signed_area(remove_overlaps({read_path_data(row), FillRule::evenodd}, 0.001).path) ==
          60 * 8);
}

TEST_CASE("Among concentric rings, only the one that is moved crosses its neighbour") {
    std::string rings;
    for (int radius = 1; radius <= 40; ++radius)
        rings += ring_data(radius == 40 ? 51.5 : 50, radius);
    const Path arcs = read_path_data(rings);
    CHECK(self_intersections(arcs).size() == 2);
    CHECK(self_intersections(normalise(arcs, {.tolerance = 0.01}).path).size() == 2);
}

TEST_CASE("A clip with a long edge keeps, drops and cuts shapes") {
    std::string edge = "M0 0";
    for (int i = 0; i < 100; ++i)
        edge += i % 2 == 0 ? "l1 1" : "l1 -1";
    const std::string body = "<clipPath id='c'><path d='" + edge + "V50H0Z'/></clipPath>" +
                             "<g clip-path='url(#c)'><path d='M10 10h2v2h-2Z'/>"
                             "<path d='M10 70h3v3h-3Z'/><path d='M10 45h10v10h-10Z'/></g>";
    CHECK(area_painted(body, {.apply_clips = true}) == Approx(4 + 50));
}

TEST_CASE("A rule for each of many groups takes steps in proportion") {
    std::string rules = "#g1 + g > path{stroke:red}";
    std::string groups;
    for (int i = 0; i < 300; ++i) {
        const std::string name = "g" + std::to_string(i);
        rules += "#" + name + " path{stroke-width:" + std::to_string(i + 2) + "}";
        groups += "<g id='" + name + "'><g><path d='M0 0H9V9Z' stroke='blue'/></g></g>";
    }
    groups += "<g id='g1'/><g><path d='M0 0H9V9Z'/></g>";
    const std::string normal = to_svg(svg::read_document(
        in_svg("<style>" + rules + "</style>" + groups), {.limits = {.selector_steps = 20'000}}));
    CHECK_THAT(normal, has("stroke-width=\"2\"") && has("stroke-width=\"301\"") && has("#ff0000"));
}
