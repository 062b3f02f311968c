#include "support/support.hpp"

namespace {

std::string body(const std::string& content) {
    const NormalSvg result = normal_svg(in_svg(content));
    CHECK(result.warnings.empty());
    return result.body;
}

const std::string stops = "<stop stop-color='red'/><stop offset='1' stop-color='blue'/>";

}  // namespace

TEST_CASE("Basic shapes become paths") {
    CHECK(body("<rect x='1' y='2' width='10%' height='.25in'/>") ==
          "<path d='M1 2L11 2L11 26L1 26Z'/>");
    CHECK(body("<circle r='10'/>") ==
          "<path d='M10 0C10 5.523 5.523 10 0 10C-5.523 10 -10 5.523 -10 0C-10 -5.523 -5.523 -10 0 "
          "-10C5.523 -10 10 -5.523 10 0Z'/>");
    CHECK(body("<ellipse ry='10'/>") == body("<circle r='10'/>"));
    CHECK_THAT(body("<rect width='30' height='10' rx='10'/>"),
               has("M10 0L20 0C25.523 0 30 2.239 30 5C"));
    CHECK(body("<line x2='1em' y2='3pt'/><polygon points='0,0 1 1 2,0'/><rect/>") ==
          "<path d='M0 0L16 4'/><path d='M0 0L1 1L2 0Z'/>");
}

TEST_CASE("Transforms are baked unless only they give the picture") {
    CHECK(body("<g transform='scale(2)' stroke='red' stroke-dasharray='1 2'><g><path "
               "transform='rotate(90)' d='M0 0H1'/></g></g>") ==
          "<path stroke='#ff0000' stroke-width='2' stroke-dasharray='2 4' d='M0 0L0 2'/>");
    CHECK(body("<path transform='scale(2 1)' stroke='red' d='M0 0H1'/>") ==
          "<path transform='matrix(2 0 0 1 0 0)' stroke='#ff0000' d='M0 0L1 0'/>");
    CHECK(body("<path transform='scale(2 1)' stroke='red' vector-effect='non-scaling-stroke' d='M0 "
               "0H1'/>") ==
          "<path stroke='#ff0000' vector-effect='non-scaling-stroke' d='M0 0L2 0'/>");
    CHECK_THAT(body("<path d='M0 0H10' pathLength='2' stroke='red' stroke-dasharray='1'/>"),
               has("dasharray='5'"));
    CHECK(
        body("<path d='M0 0H4V2' "
             "style='transform:rotate(.5turn);transform-origin:center;transform-box:fill-box'/>") ==
        "<path d='M4 2L0 2L0 0'/>");
}

TEST_CASE("The tolerance holds on the canvas under a transform that stays") {
    const svg::Document source =
        svg::read_document(in_svg("<circle r='1' stroke='red' transform='scale(90 3)'/>"));
    const svg::Outline result =
        outlines(normalise(source, {.tolerance = 1e-3, .round = true})).at(0);
    CHECK(result.error_bound <= 1e-3);
    CHECK(measured_distance(result.path, outlines(source)[0].path, 9) <= result.error_bound);
}

TEST_CASE("Groups stay only where they carry something") {
    CHECK(body("<g opacity='.5'><g class='c'><path d='M0 0H1'/></g></g><g id='layer'/><g/>") ==
          "<g opacity='0.5'><path d='M0 0L1 0'/></g><g id='layer'></g>");
    CHECK(body("<a href='x?a&amp;b'><path aria-label='&lt;&quot;' fill='currentColor' d='M0 "
               "0H1'><title>a&lt;b</title></path></a>") ==
          "<a href='x?a&amp;b'><path aria-label='&lt;&quot;' fill='currentColor' d='M0 0L1 "
          "0'><title>a&lt;b</title></path></a>");
    CHECK(
        body("<g display='none'><path display='inline' d='M0 0H1'/></g><g "
             "visibility='hidden'><path d='M0 0H2'/><path visibility='visible' d='M0 0H3'/></g>") ==
        "<path d='M0 0L3 0'/>");
    CHECK(body("<switch><path systemLanguage='de' d='M0 0H1'/><path systemLanguage='fr, en-GB' "
               "d='M0 0H2'/><path d='M0 0H3'/></switch>") == "<path d='M0 0L2 0'/>");
}

TEST_CASE("References and viewports are resolved") {
    CHECK(body("<defs><path id='p' d='M0 0H1'/></defs><use xlink:href='#p' x='1' "
               "transform='scale(2)' fill='red'/>") == "<path fill='#ff0000' d='M2 0L4 0'/>");
    CHECK(body("<symbol id='s' viewBox='0 0 4 4' preserveAspectRatio='xMaxYMid'><path d='M1 "
               "1H3'/></symbol><use href='#s' width='20' height='8'/>") ==
          "<path d='M14 2L18 2'/>");
    const std::string clipped = body("<svg x='5' width='10' height='10'><line x2='200%'/></svg>");
    CHECK_THAT(
        clipped,
        has("<path d='M5 0L15 0L15 10L5 10Z'/></clipPath></defs><g clip-path='url(#clipPath-") &&
            has("<path d='M5 0L25 0'/></g>"));
    const std::string other = body("<svg x='6' width='10' height='10'><line x2='200%'/></svg>");
    CHECK(clipped.substr(0, clipped.find("<path")) !=
          other.substr(0, other.find("<path")));  // Their ids.
}

TEST_CASE("Gradients and patterns follow the geometry") {
    const std::string shared =
        body("<linearGradient id='a'>" + stops +
             "</linearGradient><linearGradient id='g' href='#a' y2='1'/>"
             "<g fill='url(#g)'><rect width='20' height='10'/><rect width='20' height='10'/><rect "
             "x='5' width='5' height='5'/></g>");
    CHECK_THAT(shared,
               has("id='g' gradientUnits='userSpaceOnUse' x1='0' y1='0' x2='8' y2='16'>") &&
                   has("id='g-") &&
                   has("<path fill='url(#g)' d='M0 0L20 0L20 10L0 10Z'/><path fill='url(#g)'"));
    CHECK_THAT(body("<radialGradient id='g'>" + stops +
                    "</radialGradient><rect width='20' height='10' fill='url(#g)'/>"),
               has("cx='0.5' cy='0.5' r='0.5' gradientTransform='matrix(20 0 0 10 0 0)'"));
    CHECK(body("<linearGradient id='g'>" + stops +
               "</linearGradient><path d='M0 0H9' stroke='url(#g) lime'/>") ==
          "<path stroke='#00ff00' d='M0 0L9 0'/>");
    CHECK_THAT(
        body("<pattern id='p' width='.5' height='.5' viewBox='0 0 1 1'><path d='M0 "
             "0H1'/></pattern><rect width='8' height='8' fill='url(#p)' transform='scale(2)'/>"),
        has("width='4' height='4' patternTransform='matrix(2 0 0 2 0 0)'><path d='M0 0L4 0'/>"));
}

TEST_CASE("Clips and masks and filters follow the geometry") {
    CHECK_THAT(body("<clipPath id='c' clipPathUnits='objectBoundingBox'><path clip-rule='evenodd' "
                    "d='M0 0H1V1Z'/></clipPath>"
                    "<rect x='1' width='4' height='2' transform='scale(2)' clip-path='url(#c)'/>"),
               has("<clipPath id='c'><path clip-rule='evenodd' d='M2 0L10 0L10 4Z'/>"));
    CHECK_THAT(
        body("<mask id='m' mask-type='alpha'><path d='M0 0H1'/></mask><rect width='10' height='10' "
             "transform='scale(2)' mask='url(#m)'/>"),
        has("x='-2' y='-2' width='24' height='24' style='mask-type:alpha'><path d='M0 0L2 0'/>"));
    CHECK_THAT(
        body("<filter id='f' color='red'><feFlood style='flood-color:currentColor'/></filter><g "
             "transform='scale(2)'><rect width='10' height='10' filter='url(#f)'/></g>"),
        has("<feFlood flood-color='#ff0000'") &&
            has("<path transform='matrix(2 0 0 2 0 0)' filter='url(#f)' d='M0 0L10 0"));
}

TEST_CASE("Markers stand at the source's vertices only") {
    CHECK(body("<marker id='m' orient='auto' overflow='visible'><path fill='context-stroke' d='M0 "
               "0H1'/></marker>"
               "<path d='M0 0A5 5 0 0 1 10 0V9' stroke='red' stroke-width='2' marker-mid='url(#m)' "
               "paint-order='markers'/>")
              .starts_with("<path fill='#ff0000' d='M10 0L10 2'/><path stroke="));
}

TEST_CASE("Markers turn as in browsers at a close without length and at a reversal") {
    const auto marks = [](const std::string& d) {
        const std::string all = body(
            "<marker id='m' orient='auto' overflow='visible'><path d='M0 0H1'/></marker><path d='" +
            d + "' marker-mid='url(#m)'/>");
        return all.substr(all.find("/>") + 2);
    };
    CHECK(marks("M0 0H9H5") == "<path d='M9 0L9 -1'/>");
    CHECK_THAT(marks("M0 0H9V9H0V0Z"), has("M0 0L0.707 -0.707"));
}

TEST_CASE("Copies and hidden definitions behave as in browsers") {
    CHECK(body("<style>.i path{fill:red}</style><g class='i'><path id='a' d='M0 0H1'/></g><use "
               "href='#a'/>") == "<path id='a' fill='#ff0000' d='M0 0L1 0'/><path d='M0 0L1 0'/>");
    CHECK(normal_svg(in_svg("<defs display='none'><clipPath id='c'/></defs><path "
                            "clip-path='url(#c)' d='M0 0H1'/>"))
              .body == "<path d='M0 0L1 0'/>");
    CHECK(body("<pattern id='p' width='1' height='1'/><path fill='url(#p) light-dark(red, blue)' "
               "d='M0 0H1V1'/>") == "<path fill='#ff0000' d='M0 0L1 0L1 1'/>");
    CHECK_THAT(body("<clipPath id='c'><path d='M0 0H4V4'/></clipPath><svg viewBox='0 0 200 200' "
                    "clip-path='url(#c)'><path d='M1 1H2'/></svg>"),
               has("M0 0L2 0L2 2"));
}

TEST_CASE("Text and images are carried through") {
    const NormalSvg result =
        normal_svg(in_svg("<g style='font:bold 2em Serif' fill='red' transform='scale(2)'><text "
                          "x='10%'>a&amp;<tspan fill='blue'>b</tspan></text>"
                          "<image width='5' height='5' href='data:,'/></g>"));
    CHECK(result.body == "<text transform='matrix(2 0 0 2 0 0)' x='10' font-family='Serif' "
                         "font-size='32' font-weight='700' fill='#ff0000'>a&amp;"
                         "<tspan fill='#0000ff'>b</tspan></text><image transform='matrix(2 0 0 2 0 "
                         "0)' x='0' y='0' width='5' height='5' href='data:,'></image>");
    CHECK_THAT(result.warnings, has("not as outlines"));
}

TEST_CASE("Whatever is left out is warned of at its place") {
    const NormalSvg result = normal_svg(in_svg(
        "\n<script/>\n<a href=' Java&#9;Script:x'><path onclick='x' d='M0 0\r\n H1 "
        "X'><set/></path></a>"
        "\n<blink/><use href='#no'/><use href='other.svg#a'/><g id='g'><use href='#g'/></g>"));
    CHECK(result.body == "<path d='M0 0L1 0'/><g id='g'></g>");
    for (const char* expected :
         {"2:1: a script", "would run a script", "'onclick'", "4:5: in the path data", "<set>",
          "5:1: <blink>", "no element has that id", "other files are never read",
          "leads back to itself"})
        CHECK_THAT(result.warnings, has(expected));
}

TEST_CASE("The outlines are listed as JSON") {
    CHECK(
        to_json(normalise(svg::read_document(
            in_svg("<path id='a' fill-rule='evenodd' transform='scale(2)' d='M0 0H1Z'/>")))) ==
        R"({"format":"cubist","version":1,"view_box":[0,0,100,100],"outlines":[)"
        "\n"
        R"({"id":"a","filled":true,"stroked":false,"fill_rule":"evenodd","path":[["M",0,0],["L",2,0],["Z"]],"error_bound":0,)"
        R"("fill":{"kind":"colour","colour":"#000000","opacity":1},"opacity":1})"
        "\n]}\n");
}

TEST_CASE("Neighbours that name one long clip path share it") {
    std::string coast = "M0 0";
    for (int i = 0; i < 400; ++i)
        coast += "L" + std::to_string(i / 4.0) + " " + std::to_string(50 + i % 2);
    const auto items_in = [&](const std::string& units, const std::string& shapes) {
        const svg::Document document = svg::read_document(
            in_svg("<clipPath id='c' " + units + "><path d='" + coast + "'/></clipPath>" + shapes));
        for (const svg::Outline& outline : outlines(document))
            CHECK(outline.clipped == (outline.id != "free"));
        return std::get<svg::Group>(document.root.content).items;
    };
    const std::string dot = "<circle r='9' clip-path='url(#c)'/>";
    const std::vector<svg::Item> items =
        items_in("", dot + dot + dot + "<circle id='free' r='1'/>" + dot);
    REQUIRE(items.size() == 3);
    CHECK(items[0].clips.size() == 1);
    CHECK(std::get<svg::Group>(items[0].content).items.size() == 3);

    // Each of these would mean something else in a group.
    CHECK(items_in("clipPathUnits='objectBoundingBox'", dot + dot).size() == 2);
    CHECK(items_in("", dot + "<circle r='9' clip-path='url(#c)' transform='scale(2)'/>").size() ==
          2);
    CHECK(items_in("", dot + "<circle r='9' clip-path='url(#c)' style='mix-blend-mode:screen'/>")
              .size() == 2);
}
