#include "support/rendering.hpp"

namespace {

/// Each uses several features, under transforms that have to be baked into them.
const std::vector<std::string> drawings{
    "<g transform='rotate(20 50 50) skewX(10)'><rect x='20' y='20' width='50' height='30' rx='9' "
    "fill='teal' stroke='red' stroke-width='4'/>"
    "<ellipse cx='50' cy='70' rx='30' ry='9' opacity='.6'/><polygon points='9 9 60 30 9 30 40 2' "
    "fill-rule='evenodd'/></g>",
    "<linearGradient id='a' y2='1' spreadMethod='reflect' x2='.3'><stop stop-color='red'/><stop "
    "offset='1' stop-color='blue'/></linearGradient>"
    "<radialGradient id='b' href='#a' fx='.3'/><g transform='matrix(1 .2 -.3 .8 20 0)'><rect "
    "width='70' height='40' fill='url(#a)'/>"
    "<circle cx='40' cy='70' r='25' fill='url(#b)'/></g>",
    "<pattern id='p' width='.25' height='.25' viewBox='0 0 4 4' "
    "patternTransform='rotate(15)'><circle cx='2' cy='2' r='1.5'/></pattern>"
    "<rect x='5' y='5' width='40' height='40' fill='url(#p)' transform='scale(2)'/>",
    "<clipPath id='c' clipPathUnits='objectBoundingBox'><circle cx='.5' cy='.5' r='.5'/></clipPath>"
    "<mask id='m'><rect width='60' height='99' fill='white'/><circle cx='30' cy='60' r='9'/></mask>"
    "<g transform='rotate(-10)' mask='url(#m)'><rect x='9' y='30' width='80' height='60' "
    "clip-path='url(#c)'/></g>",
    "<path d='M5 92H95' stroke='green' stroke-width='4' stroke-dasharray='9 4'/><marker id='m' "
    "orient='auto' refX='1' refY='1.5'><path d='M0 0L3 1.5L0 3Z' "
    "fill='red'/></marker>"
    "<path d='M10 80Q30 10 50 50T80 30A20 10 30 1 0 40 15' fill='none' stroke='navy' "
    "stroke-width='3' "
    " stroke-linecap='round' marker-mid='url(#m)' marker-end='url(#m)'/>",
    "<style>.a>rect:first-child{fill:gold}#s rect{stroke:green}</style><symbol id='s' viewBox='0 0 "
    "10 10' preserveAspectRatio='xMinYMax slice'>"
    "<circle cx='5' cy='5' r='6'/></symbol><use href='#s' width='30' height='60' fill='purple'/>"
    "<svg x='50%' width='40' viewBox='0 0 8 8' class='a'><rect width='4' height='50%'/><rect x='5' "
    "y='4' width='9' height='2'/></svg>"};

}  // namespace

TEST_CASE("A normal form looks like its source in Chromium") {
    const NormaliseOptions plain{.round = true};
    const NormaliseOptions as_areas{.to = Target::lines,
                                    .outline_strokes = true,
                                    .remove_overlaps = true,
                                    .apply_clips = true,
                                    .round = true};
    std::vector<std::string> documents{in_svg("")};
    for (const std::string& drawing : drawings) {
        documents.push_back(in_svg(drawing));
        for (const NormaliseOptions& options : {plain, as_areas})
            documents.push_back(to_svg(normalise(svg::read_document(in_svg(drawing)), options)));
    }
    const Renderings pictures(documents);
    for (std::size_t source = 1; source < documents.size(); source += 3) {
        INFO(documents[source]);
        CHECK(pictures.pixels_unlike(source, 0) > 5000);
        CHECK(pictures.pixels_unlike(source, source + 1) <= 40);
        CHECK(pictures.pixels_unlike(source, source + 2) <= 80);
    }
}

TEST_CASE("A reused item is stored once and looks like its copies") {
    picture::Item disc;
    disc.content = picture::Shape{.path = read_path_data("M0 9.05a9 9 0 0 1 18 0a9 9 0 0 1-18 0Z"),
                                  .painting = {}};
    std::get<picture::Shape>(disc.content).painting.fill.source = picture::Colour{.current = true};
    picture::Group use{.items = {}, .link = {}, .reused = std::make_shared<picture::Item>(disc)};
    picture::Picture picture = svg::read_document(in_svg(""));
    for (const double x : {10, 50}) {
        use.current_colour = picture::Colour{.red = static_cast<std::uint8_t>(5 * x)};
        picture::Item& item = std::get<picture::Group>(picture.root.content).items.emplace_back();
        item.content = use;
        item.transform = Affine::translate({x, 30});
    }
    const std::string text = to_svg(picture);
    CHECK(text.find("<path") == text.rfind("<path"));
    const Renderings pictures({in_svg("<circle cx='19' cy='39.05' r='9' fill='#320000'/><circle "
                                      "cx='59' cy='39.05' r='9' fill='#fa0000'/>"),
                               text, to_svg(normalise(picture))});
    CHECK(pictures.pixels_unlike(0, 1) <= 40);
    CHECK(pictures.pixels_unlike(0, 2) <= 40);
    CHECK_THAT(to_json(picture), has(R"("fill":{"kind":"colour","colour":"#fa0000","opacity":1})"));
}

TEST_CASE("JSON has each shape's paint") {
    CHECK_THAT(
        to_json(normalise(svg::read_document(in_svg(
            "<linearGradient id='g'><stop/><stop offset='1' stop-color='red'/></linearGradient>"
            "<g opacity='.5' transform='scale(2)'><path d='M0 0H9V9Z' fill='url(#g)' stroke='blue' "
            "stroke-dasharray='3 1'/></g>")))),
        has(R"("fill":{"kind":"linear","start":[0,0],"end":[18,0])") &&
            has(R"({"offset":1,"colour":"#ff0000","opacity":1})") &&
            has(R"("colour":"#0000ff","opacity":1,"width":2,"cap":"butt")") &&
            has(R"("dashes":[6,2],"dash_offset":0},"opacity":0.5)"));
}
