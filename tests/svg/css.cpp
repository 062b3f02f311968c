#include "support/support.hpp"

namespace {

/// For each of four paths, whether `selector` picks it.
std::string picked(const std::string& selector) {
    const svg::Document document =
        svg::read_document(in_svg("<style>" + selector +
                                  "{stroke:red}</style><g class='a b' id='top'><path d='M0 0H1' "
                                  "lang='en-GB'/><g><path class='x:y' d='M0 0H1'/></g>"
                                  "<path id='third' d='M0 0H1'/></g><path d='M0 0H1'/>"));
    std::string marks;
    for (const svg::Outline& outline : outlines(document))
        marks += outline.stroked ? 'x' : '-';
    return marks;
}

std::string fill(const std::string& sheet, const std::string& attributes = "") {
    const std::string body =
        normal_svg(in_svg("<style>" + sheet +
                          "</style><g fill='#111'><path id='p' class='c' d='M0 0H1' " + attributes +
                          "/></g>"))
            .body;
    return body.substr(13, body.find(" d=") - 13);
}

}  // namespace

TEST_CASE("Selectors pick the elements that CSS says") {
    const auto [selector, marks] = GENERATE(table<std::string, std::string>({
        {"path", "xxxx"},
        {".a.b > path", "x-x-"},
        {"#top path", "xxx-"},
        {"g + path", "--xx"},
        {"path ~ path", "--x-"},
        {"[lang|=en], #third", "x-x-"},
        {"[id^='THI' i]", "--x-"},
        {".x\\:y", "-x--"},
        {"path:first-child", "xx--"},
        {"path:only-child", "-x--"},
        {"path:nth-child(2n+3)", "--xx"},
        {"path:nth-last-of-type(2)", "x---"},
        {":root > path", "---x"},
        {"path:not(#third, :is([lang]))", "-x-x"},
        {"path:hover", "----"},
        {"path, !", "----"},
    }));
    INFO(selector);
    CHECK(picked(selector) == marks);
}

TEST_CASE("The cascade orders by importance and origin and specificity") {
    CHECK(fill("path{fill:#222}", "fill='#333'") == "fill='#222222'");
    CHECK(fill("#p{fill:#222} .c{fill:#333}") == "fill='#222222'");
    CHECK(fill("#p{fill:#222}", "style='fill:#333'") == "fill='#333333'");
    CHECK(fill("*{FILL:#222 ! important}", "style='fill:#333'") == "fill='#222222'");
    CHECK(fill(".c{fill:#222;/* } */fill:nonsense}") == "fill='#222222'");
    CHECK(fill(".c{fill:inherit}", "fill='red'") == "fill='#111111'");
    CHECK(fill("@media print{.c{fill:red}} @media screen{.c{fill:#222}}") == "fill='#222222'");
    CHECK(fill("svg{color:#222} .c{fill:currentColor}") == "fill='#222222'");
}

TEST_CASE("Custom properties resolve and cycles do not") {
    CHECK(fill(":root{--a:var(--b);--b:#222} .c{fill:var(--a)}") == "fill='#222222'");
    CHECK(fill(".c{fill:var(--none, var(--none, #333))}") == "fill='#333333'");
    CHECK(fill(".c{--a:var(--b);--b:var(--a);fill:red;fill:var(--a)}") == "fill='#111111'");
}

TEST_CASE("Geometry can be set in CSS") {
    CHECK(normal_svg(in_svg("<rect width='1' style='width:calc(10% + "
                            "2*1px);height:2em;font-size:3px;transform:translateX(50%)'/>"
                            "<path d='M0 0H1' style='d:path(\"M0 0V2\")'/>"))
              .body == "<path d='M50 0L62 0L62 6L50 6Z'/><path d='M0 0L0 2'/>");
}

TEST_CASE("Colours are read in every usual spelling") {
    for (const char* orange : {"#F80", "#ff8800ff", "rgb(255, 136, 0)", "RGB(100% 53.3% 0%)",
                               "hsl(32deg, 100%, 50%)", "hwb(32 0% 0%)", "color(srgb 1 .533 0)"})
        CHECK(fill("", std::string("fill='") + orange + "'") == "fill='#ff8800'");
    for (const char* red : {"Red", "oklch(62.796% 0.25768 29.234)", "lab(54.29 80.8 69.89)",
                            "color(display-p3 .9175 .2003 .1386)"})
        CHECK(fill("", std::string("fill='") + red + "'") == "fill='#ff0000'");
    CHECK(fill("", "fill='rgb(0 0 255 / 50%)' fill-opacity='.5'") ==
          "fill='#0000ff' fill-opacity='0.25'");
    CHECK(fill("", "fill='rgb(0, 50%, 0)'") == "fill='#111111'");
}
