#include "support/support.hpp"

namespace {

svg::Document normalised(const std::string& text, const NormaliseOptions& options,
                         Warnings* warnings = nullptr) {
    return normalise(svg::read_document(text, {}, warnings), options, warnings);
}

svg::Outline silhouette(const std::string& body, Silhouette kind = Silhouette::all) {
    const std::vector<svg::Outline> all = outlines(normalised(in_svg(body), {.silhouette = kind}));
    REQUIRE(all.size() == 1);
    CHECK(all[0].error_bound <= 100.0 / 4000);
    return all[0];
}

std::string on_sheet(const std::string& body) {
    return "<svg width='100mm' height='50mm' viewBox='0 0 400 200'>" + body + "</svg>";
}

std::string whole(const std::string& text, const svg::Keep& keep = {}) {
    const auto once = [&](const std::string& source) {
        return to_svg(normalise(svg::read_document(source, {.keep = keep}), {.round = true}));
    };
    std::string result = once(text);
    CHECK(once(result) == result);
    std::ranges::replace(result, '"', '\'');
    return result;
}

std::string smooth_run(Random& random) {
    const auto step = [&] { return std::to_string(1 + random.below(20)); };
    std::string data = "M0 20q9-9 25-12";
    for (int curve = 0; curve < 3; ++curve) {
        data += "t" + step();
        data += " " + step();
    }
    return data;
}

}  // namespace

TEST_CASE("A silhouette unites fills and strokes and leaves out what is invisible") {
    const svg::Outline outline = silhouette(
        "<path d='M0 0H100V100H0Z' fill='none'/><rect width='90' height='90' opacity='0'/>"
        "<circle cx='50' cy='50' r='20' fill='teal' stroke='teal' stroke-width='10'/>");
    CHECK_NEAR(signed_area(outline.path), pi * 25 * 25, 2 * pi * 25 * outline.error_bound);
    CHECK(std::get<svg::Colour>(outline.painting.fill.source).blue == 128);
}

TEST_CASE("A silhouette is cut by clips and by masks in paint order") {
    const svg::Outline outline =
        silhouette("<mask id='m'><rect width='80' height='80' fill='#fff'/><rect width='40' "
                   "height='40'/><rect width='10' height='10' fill='#fff'/></mask>"
                   "<clipPath id='c'><rect width='100' height='60'/></clipPath><rect width='100' "
                   "height='100' mask='url(#m)' clip-path='url(#c)'/>");
    CHECK_NEAR(signed_area(outline.path), 80.0 * 60 - 40 * 40 + 10 * 10, 1e-6);
}

TEST_CASE("A silhouette ends at the edge of the page") {
    const auto [root, area] =
        GENERATE(table<std::string, double>({{"viewBox='0 0 10 10'", 10 * 5},
                                             {"width='10' height='10'", 10 * 5},
                                             {"viewBox='0 0 10 10' width='20' height='10'", 20 * 5},
                                             {"viewBox='0 0 10 10' overflow='visible'", 40 * 200},
                                             {"width='10'", 40 * 200}}));
    const double scale = GENERATE(1, 3);
    const std::string text = "<svg " + root + "><path d='M-20 5h40v200h-40z'/></svg>";
    const svg::Document result =
        normalised(text, {.transform = Affine::scale(scale), .silhouette = Silhouette::all});
    CHECK_NEAR(signed_area(outlines(result).at(0).path), scale * scale * area, 1e-6);
}

TEST_CASE("A background far larger than the page does not upset a silhouette") {
    const std::string vast = "x='-1e6' y='-1e6' width='2e6' height='2e6'";
    const std::string bar = "<rect y='20' width='100' height='2' ";
    for (const auto& [body, area] : std::vector<std::pair<std::string, double>>{
             {"<rect fill='#fff' " + vast + "/>" + bar + "/>", 200},
             {"<rect " + vast + "/>" + bar + "fill='#fff'/>", 9800},
             {"<mask id='m' maskUnits='userSpaceOnUse' " + vast + "><rect fill='#fff' " + vast +
                  "/></mask>" + bar + "mask='url(#m)'/>",
              200}})
        CHECK_NEAR(signed_area(silhouette(body, Silhouette::dark).path), area, 1e-6);
}

TEST_CASE("Cutting a heap of shapes at the page needs no more crossings than uniting it") {
    std::string heap;
    for (int i = 0; i < 400; ++i)
        heap += "<circle cx='" + std::to_string(i % 20) + "' cy='" + std::to_string(i / 20) +
                "' r='9'/>";
    const svg::Document result =
        normalised(in_svg(heap), {.limits = {.crossings = 20'000}, .silhouette = Silhouette::all});
    CHECK_NEAR(bounds(outlines(result).at(0).path).min, Point{}, 1e-6);
}

TEST_CASE("Light paint erases only what lies under it") {
    const std::string sign = "<rect width='50' height='50'/><g><rect width='20' height='20' "
                             "fill='#fff'/></g><rect width='5' height='5'/>";
    CHECK_NEAR(signed_area(silhouette(sign, Silhouette::dark).path), 2500.0 - 400 + 25, 1e-6);
    CHECK_NEAR(signed_area(silhouette(sign).path), 2500.0, 1e-6);
}

TEST_CASE("What has no sharp outline gets a warning in a silhouette") {
    const auto [body, words] = GENERATE(table<std::string, std::string>(
        {{"<rect width='9' height='9' filter='blur(1px)'/>", "filter"},
         {"<image width='9' height='9' href='data:,'/><rect width='1' height='1'/>", "<image>"},
         {"<mask id='m'><rect width='9' height='9' fill='#aaa'/></mask><rect width='9' height='9' "
          "mask='url(#m)'/>",
          "soft mask"}}));
    CHECK_THAT(normal_svg(in_svg(body), {.silhouette = Silhouette::all}).warnings, has(words));
}

TEST_CASE("A wider view box does not uncover what the old one hid") {
    const auto ink_in = [](const std::string& source, const Box& view_box) {
        const svg::Document fitted = fit_to_view_box(svg::read_document(source), view_box);
        return bounds(outlines(normalise(fitted, {.silhouette = Silhouette::all})).at(0).path);
    };
    const std::string bar = "<rect x='-40' y='10' width='200' height='10'/>";
    const Box wide{{-100, 0}, {200, 100}};
    CHECK(ink_in(in_svg(bar), wide) == Box{{0, 10}, {100, 20}});
    CHECK(ink_in("<svg width='120' height='100' viewBox='0 0 100 100'>" + bar + "</svg>", wide) ==
          Box{{-10, 10}, {110, 20}});
    CHECK(ink_in("<svg overflow='visible' viewBox='0 0 100 100'>" + bar + "</svg>", wide) ==
          Box{{-40, 10}, {160, 20}});
    CHECK_THAT(to_svg(fit_to_view_box(svg::read_document(in_svg(bar)), {{0, 0}, {100, 300}})),
               !has("clip"));
}

TEST_CASE("Whatever may reach into the margins of a new view box is clipped") {
    const auto [body, is_clipped] = GENERATE(table<std::string, bool>(
        {{"<image y='110' width='40' height='40' href='data:,'/>", true},
         {"<text y='140'>kept</text>", true},
         {"<rect width='9' height='100' filter='drop-shadow(0 40px red)'/>", true},
         {"<path d='M80 20L100 90L120 20' stroke='red' stroke-width='20'/>", true},
         {"<path d='M80 20L100 90L120 20' stroke='red' stroke-width='18' stroke-linejoin='round'/>",
          false},
         {"<rect y='110' width='9' height='9' fill='none'/>", false},
         {"<rect x='220' y='20' width='9' height='9'/>", true}}));
    const svg::Document document = svg::read_document(
        "<svg width='200' height='100' viewBox='0 0 200 100'>" + body + "</svg>");
    INFO(body);
    CHECK((to_svg(fit_to_view_box(document, {{0, 0}, {100, 100}})).find("clip") !=
           std::string::npos) == is_clipped);
    CHECK_THAT(to_svg(fit_to_view_box(document, {{0, 0}, {20, 10}})), !has("clip"));
}

TEST_CASE("A clip on the root refuses a view box of other proportions") {
    const svg::Document document = svg::read_document(
        "<svg viewBox='0 0 200 100' clip-path='url(#c)'><clipPath id='c'><circle r='40'/>"
        "</clipPath><rect width='200' height='100'/></svg>");
    CHECK_THROWS_WITH(fit_to_view_box(document, {{0, 0}, {100, 100}}), has("put it on a group"));
    CHECK_NOTHROW(fit_to_view_box(document, {{0, 0}, {100, 50}}));
}

TEST_CASE("A value that is written as its default is left out") {
    for (int degrees = 1; degrees <= 90; ++degrees)
        CHECK_THAT(
            whole(in_svg(
                "<path d='M10 10H90' stroke='red' opacity='.99999999999' transform='rotate(" +
                std::to_string(degrees) + ")'/>")),
            !has("stroke-width") && !has("opacity"));
}

TEST_CASE("Strokes of any thinness leave a silhouette") {
    const std::string width = GENERATE("1e-2", "1e-4", "1e-6", "1e-9", "2e-37");
    const std::string square =
        "<rect x='1' y='1' width='50' height='50' stroke='#000' stroke-width='" + width + "'/>";
    CHECK_NEAR(signed_area(silhouette(square + square).path), std::pow(50 + std::stod(width), 2),
               0.2);
}

TEST_CASE("A silhouette warns of a stroke that is too thin for its least tolerance") {
    const auto warnings_at = [](const std::string& width) {
        Warnings warnings;
        normalised(in_svg("<path d='M1 1H90' stroke='red' stroke-width='" + width + "'/>"),
                   {.silhouette = Silhouette::all}, &warnings);
        return warnings;
    };
    CHECK(warnings_at("1e-2").empty());
    CHECK_THAT(warnings_at("1e-4").at(0).message, has("too thin"));
}

TEST_CASE("A view box scales evenly and centres") {
    const svg::Document fitted = normalise(fit_to_view_box(
        svg::read_document(in_svg("<rect width='50' height='100'/>")), {{0, -200}, {2000, 800}}));
    CHECK(bounds(outlines(fitted).at(0).path) == Box{{500, -200}, {1000, 800}});
}

TEST_CASE("Only painted outlines are listed and a mask that they ignore is named") {
    Warnings warnings;
    const svg::Document document = normalised(
        in_svg(
            "<mask id='m'/><path d='M0 0H9V9Z' fill='none'/><path d='M1 1H5V5Z' mask='url(#m)'/>"),
        {});
    CHECK(painted_outlines(document, &warnings).size() == 1);
    CHECK(outlines(document).size() == 2);
    CHECK_THAT(warnings.at(0).message, has("mask"));
}

TEST_CASE("Lengths with units are measured on the page") {
    const svg::Document sheet = svg::read_document(on_sheet(""));
    CHECK_NEAR(length_on_page(sheet, "0.5mm"), 2.0, 1e-12);
    CHECK_NEAR(length_on_page(sheet, "1in"), 101.6, 1e-12);
    CHECK(length_on_page(sheet, "3") == 3);
    CHECK_THROWS(length_on_page(sheet, "3em"));
    CHECK_THAT(to_json(sheet), has(R"("width_mm":100,"height_mm":50,"unit_mm":0.25)"));
}

TEST_CASE("A kerf moves a part outwards and a hole of its colour inwards") {
    const std::vector<svg::Outline> lines = outlines(
        normalised(on_sheet("<g fill='none' stroke='red'><rect x='10' y='10' width='100' "
                            "height='100'/><circle cx='50' cy='50' r='20'/><path d='M0 0H9'/></g>"),
                   {.offset = 2, .centre_lines = true}));
    CHECK_NEAR(bounds(lines.at(0).path).width(), 104.0, 0.1);
    CHECK_NEAR(bounds(lines.at(1).path).width(), 36.0, 0.1);
    CHECK(to_path_data(lines.at(2).path) == "M0 0L9 0");
}

TEST_CASE("A centre line is cut at its clip and a closed one stays in one piece") {
    const svg::Outline cut =
        outlines(
            normalised(
                in_svg("<clipPath id='c'><rect width='30' height='100'/></clipPath>"
                       "<path d='M10 10H50V40H10Z' fill='none' stroke='red' clip-path='url(#c)'/>"),
                {.apply_clips = true, .round = true, .centre_lines = true}))
            .at(0);
    CHECK(to_path_data(cut.path) == "M30 40L10 40L10 10L30 10");
}

TEST_CASE("A cutter is warned of an idle offset and of coarse lines") {
    Warnings warnings;
    static_cast<void>(normalised(
        "<svg width='1000mm' viewBox='0 0 9 9'><circle r='3' fill='none' stroke='red'/></svg>",
        {.to = Target::lines, .offset = 1}, &warnings));
    CHECK_THAT(warnings.at(0).message, has("0.25 mm"));
    CHECK_THAT(warnings.at(1).message, has("moves nothing"));
}

TEST_CASE("The root keeps its place in a page and its licence") {
    CHECK_THAT(
        whole("<!--! MIT --><!-- other --><svg width='2ex' style='vertical-align:-1ex;color:red' "
              "viewBox='0 0 9 9'><path d='M0 0H9V9Z'/></svg>"),
        has("width='2ex'") && has("style='vertical-align:-1ex'") && has("<!--! MIT -->") &&
            !has("other"));
}

TEST_CASE("A kept symbol states what it stated and inherits the rest") {
    CHECK_THAT(
        whole("<svg fill='red'><symbol id='s' viewBox='0 0 8 8'><rect width='8' height='8' "
              "stroke='none' fill='#000'/>"
              "<line x2='4' stroke-width='2'/></symbol><view id='v' viewBox='0 0 1 1'/></svg>",
              {.symbols = true}),
        has("<symbol viewBox='0 0 8 8' id='s'>\n<path fill='#000' stroke='none' d='M0 0L8 0L8 8L0 "
            "8Z'/>\n<path stroke-width='2' d='M0 0L4 0'/>") &&
            has("<view id='v'"));
}

TEST_CASE("Classes and variables and layers can be kept") {
    CHECK_THAT(
        whole(in_svg("<g inkscape:groupmode='layer' inkscape:label='cut' style='--b:teal'>"
                     "<path class='x' data-y='1' fill='var(--a,var(--b))' d='M0 0H9V9Z'/></g>"),
              {true, true, true}),
        has("xmlns:inkscape=") && has("inkscape:label='cut'") &&
            has("class='x' data-y='1' style='fill:var(--a,var(--b,#008080))'"));
}

TEST_CASE("A property that is not applied warns unless it is harmless") {
    const auto warnings = [](const std::string& style) {
        return normal_svg(in_svg("<path d='M0 0H9V9Z' style='" + style + "'/>")).warnings;
    };
    CHECK_THAT(warnings("not-invented-yet:3px"), has("not-invented-yet"));
    CHECK_THAT(warnings("text-decoration:underline wavy"), has("wavy"));
    CHECK(warnings("cursor:pointer;-inkscape-stroke:hairline;text-transform:none;line-height:125%")
              .empty());
}

TEST_CASE("A light screen's rules and a root's background shorthand apply") {
    CHECK_THAT(
        normal_svg("<svg viewBox='0 0 9 9' style='background:navy none repeat 0% 0%'><style>@media "
                   "screen and (prefers-color-scheme: light){path{fill:lime}}</style>"
                   "<path d='M0 0H9V9Z'/></svg>")
            .body,
        has("#000080") && has("#00ff00"));
}

TEST_CASE("A marker inherits the overflow of an element that does not clip") {
    CHECK_THAT(normal_svg(in_svg("<marker id='m' overflow='inherit'><circle r='9'/></marker><path "
                                 "d='M0 0H9' stroke='red' marker-end='url(#m)'/>"))
                   .body,
               !has("clip"));
}

TEST_CASE("Effects on a root without a size follow its viewer") {
    CHECK_THAT(normal_svg("<svg viewBox='0 0 9 9' filter='url(#f)'><filter "
                          "id='f'><feOffset/></filter><circle r='3'/></svg>")
                   .body,
               has("objectBoundingBox"));
    CHECK_THAT(
        normal_svg(
            "<svg width='100%' height='9'><svg viewBox='0 0 1 1'><circle r='1'/></svg></svg>")
            .warnings,
        has("no size"));
}

TEST_CASE("One stray byte leaves the rest of a UTF-8 file alone") {
    CHECK_THAT(normal_svg(in_svg("<title>é ç \xEB</title><path d='M0 0H9V9Z'/>")).body,
               has("é ç ë"));
}

TEST_CASE("A sprite is not replaced by a document that draws nothing") {
    const Scratch scratch;
    const std::string sprite = in_svg("<symbol id='s'><path d='M0 0H9V9Z'/></symbol>");
    const std::string file = scratch.write("sprite.svg", sprite);
    CHECK(run_cubist({"svg", file, "-o", file}).status == 1);
    CHECK(contents(file) == sprite);
    CHECK(run_cubist({"svg", file, "-o", file, "--keep", "symbols"}).status == 0);
}

TEST_CASE("A result that a second run could change is sealed against it") {
    const NormaliseOptions options{.tolerance = 0.5, .simplify = Simplify::fewest, .round = true};
    Random random(18);
    std::string result;
    for (int tries = 0; tries < 3000 && result.find("data-cubist") == std::string::npos; ++tries)
        result = to_svg(normalised(in_svg("<path d='" + smooth_run(random) + "'/>"), options));
    REQUIRE_THAT(result, has("data-cubist="));
    CHECK(to_svg(normalised(result, options)) == result);
    CHECK(to_svg(normalise(svg::read_document(result, {.keep = {.classes = true}}), options)) ==
          result);

    SECTION("but not against other options") {
        const svg::Document flat = normalised(result, {.tolerance = 0.5, .to = Target::lines});
        CHECK(outlines(flat).at(0).path.count(Verb::cubic) == 0);
        CHECK_THAT(to_svg(normalised(result, {})), !has("data-cubist"));
    }
    SECTION("nor once it is edited") {
        std::string edited = result;
        edited.insert(edited.find("</svg>"), "<circle r='1'/>");
        CHECK(outlines(normalised(edited, options)).at(1).path.count(Verb::arc) == 0);
    }
    SECTION("and other results have no seal") {
        CHECK_THAT(to_svg(normalised(in_svg("<circle r='9'/>"), options)), !has("data-cubist"));
    }
}

TEST_CASE("A silhouette's pattern stays as it is in a second run") {
    const auto once = [](const std::string& text) {
        return to_svg(normalise(fit_to_view_box(svg::read_document(text), {{0, 0}, {1000, 1000}}),
                                {.round = true, .silhouette = Silhouette::all}));
    };
    const std::string result = once(in_svg(
        "<pattern id='p' width='7' height='7' patternUnits='userSpaceOnUse'><circle cx='3' cy='3' "
        "r='2.5'/></pattern><circle cx='50' cy='50' r='40' fill='url(#p)'/>"));
    CHECK(once(result) == result);
}

TEST_CASE("Normalising random drawings again changes nothing") {
    const NormaliseOptions options =
        GENERATE(NormaliseOptions{.simplify = Simplify::fewest, .round = true},
                 NormaliseOptions{.to = Target::lines, .round = true},
                 NormaliseOptions{.split_at_extrema = true, .round = true},
                 NormaliseOptions{.outline_strokes = true, .remove_overlaps = true, .round = true},
                 NormaliseOptions{
                     .simplify = Simplify::extrema, .round = true, .silhouette = Silhouette::all});
    Random random(19);
    int unsealed = 0;
    for (int round = 0; round < rounds(12); ++round) {
        const std::string data = smooth_run(random);
        const std::string result = to_svg(
            normalised(in_svg("<path stroke='red' stroke-width='3' d='" + data + "'/>"), options));
        INFO(data);
        REQUIRE(to_svg(normalised(result, options)) == result);
        // Without the fingerprint too, unless a second run really would change it.
        svg::Document bare = svg::read_document(result);
        const bool was_sealed = !std::exchange(bare.seal, {}).empty();
        svg::Document again = normalise(bare, options);
        again.seal.clear();
        CHECK((to_svg(again) != to_svg(bare)) == was_sealed);
        CHECK(compare(bare, again).outlines.empty());
        unsealed += was_sealed ? 0 : 1;
    }
    if (!options.outline_strokes && options.silhouette == Silhouette::none)
        CHECK(2 * unsealed > rounds(12));
}

TEST_CASE("Path data warns of holes that only the evenodd rule makes") {
    const auto [data, needs_it] =
        GENERATE(table<std::string, bool>({{"M0 0H10V10H0ZM2 2H8V8H2Z", true},
                                           {"M0 0H10V10H0ZM2 2V8H8V2Z", false},
                                           {"M50 0L79 90L2 35H98L21 90Z", true},
                                           {"M0 5A5 5 0 0 1 10 5A5 5 0 0 1 0 5Z", false}}));
    const bool removes_overlaps = GENERATE(false, true);
    Warnings warnings;
    const std::string lines =
        to_painted_path_lines(normalised(in_svg("<path fill-rule='evenodd' d='" + data + "'/>"),
                                         {.remove_overlaps = removes_overlaps}),
                              &warnings);
    CHECK(std::ranges::count(lines, '\n') == 1);
    CHECK(warnings.size() == (needs_it && !removes_overlaps ? 1 : 0));
}

TEST_CASE("A view box that changes a physical size warns") {
    const auto warnings_for = [](const std::string& text, Point size) {
        Warnings warnings;
        static_cast<void>(fit_to_view_box(svg::read_document(text), {{}, size}, &warnings));
        return warnings;
    };
    CHECK_THAT(warnings_for(on_sheet(""), {100, 100}).at(0).message, has("0.5 times"));
    CHECK(warnings_for(on_sheet(""), {100, 50}).empty());
    CHECK(warnings_for(in_svg(""), {100, 50}).empty());
}

TEST_CASE("An offset warns of a loop that is drawn in open pieces") {
    const auto [pieces, encloses] = GENERATE(
        table<std::string, bool>({{"<path d='M10 10H90V90'/><path d='M10 10V90H90'/>", true},
                                  {"<path d='M10 10H90M90 10V90M90 90L10 10.000001'/>", true},
                                  {"<path d='M10 10H90V90'/><path d='M10 10V90H80'/>", false},
                                  {"<path d='M10 10H90H10'/>", false}}));
    Warnings warnings;
    normalised(
        in_svg("<g fill='none' stroke='red'>" + pieces + "<circle cx='70' cy='30' r='5'/></g>"),
        {.offset = 1, .centre_lines = true}, &warnings);
    CHECK(warnings.size() == (encloses ? 1 : 0));
}
