#include "support/fonts.hpp"

namespace {

struct Cuts {
    std::vector<Box> boxes;
    std::string warnings;

    [[nodiscard]] bool include(const Box& wanted) const {
        return std::ranges::any_of(boxes, [&](const Box& box) {
            return distance(box.min, wanted.min) < 0.03 && distance(box.max, wanted.max) < 0.03;
        });
    }
};

Cuts cuts_of(const std::string& document, const NormaliseOptions& options) {
    static const InstalledFonts fonts;
    Warnings warnings;
    Cuts cuts;
    for (const svg::Outline& outline :
         outlines(normalise(svg::read_document(document, {.text = &fonts}), options, &warnings)))
        for (const Contour contour : outline.path.contours())
            cuts.boxes.push_back(bounds(contour));
    cuts.warnings = messages_of(warnings);
    return cuts;
}

std::string in_red_lines(const std::string& body) {
    return in_svg("<g fill='none' stroke='red'>" + body + "</g>");
}

Cuts with_kerf(const std::string& body) {
    return cuts_of(in_red_lines(body), {.offset = 1, .centre_lines = true});
}

}  // namespace

TEST_CASE("A kerf leaves a part and its hole their sizes") {
    const std::string plate = GENERATE(
        "<path d='M10 10H90V70H10Z'/><path d='M90 70H10V10H90Z'/>",
        "<path d='M10 10H90V70H10ZM10 10H90V70H10ZM10 10.001H90V70H10Z'/>",
        "<path d='M10 10H90V70H10V10.001'/>", "<path d='M10 10H90V70H10V9.999'/>",
        "<rect width='100' height='100' stroke-opacity='0'/><path d='M10 10H90V70H10Z'/>",
        "<rect x='2' y='2' width='96' height='96' opacity='0'/><path d='M10 10H90V70H10Z'/>");
    const Cuts cuts = with_kerf(plate + "<circle cx='40' cy='40' r='10'/>");
    CHECK(cuts.include({{9, 9}, {91, 71}}));
    CHECK(cuts.include({{31, 31}, {49, 49}}));
    CHECK(cuts.warnings.empty());
}

TEST_CASE("A kerf says what it cannot do") {
    CHECK_THAT(with_kerf("<path d='M0 10H90V70H0Z'/>").warnings, has("a cut leaves the page"));
    CHECK_THAT(with_kerf("<path d='M10 10H90V70H10V10.5'/>").warnings, has("nearly closes"));
}

TEST_CASE("An offset is even on a stretched page") {
    const std::string paint = GENERATE("fill='none' stroke='red'", "");
    const std::string page =
        "<svg width='25mm' height='100mm' viewBox='0 0 100 100' preserveAspectRatio='none'>"
        "<path d='M20 20H60V60H20Z' " +
        paint + "/></svg>";
    const double offset = length_on_page(svg::read_document(page), "1mm");
    CHECK(cuts_of(page, {.offset = offset, .centre_lines = true}).include({{16, 19}, {64, 61}}));
}

TEST_CASE("Scored letters that overlap have one edge") {
    const NormaliseOptions welding{.remove_overlaps = true, .centre_lines = true};
    const std::string text =
        in_red_lines("<text y='60' font-family='DejaVu Sans' font-size='50' dx='0 -12'>II</text>");
    CHECK(cuts_of(text, {.centre_lines = true}).boxes.size() == 2);
    CHECK(cuts_of(text, welding).boxes.size() == 1);
    const Cuts plate = cuts_of(in_red_lines("<path d='M0 0H9V9H0ZM2 2H7V7H2Z'/>"), welding);
    CHECK((plate.boxes.size() == 2 && plate.warnings.empty()));
    CHECK_THAT(cuts_of(in_red_lines("<path d='M0 0H9V9H0ZM5 5H12V12H5Z'/>"), welding).warnings,
               has("overlap, and stay so"));
}
