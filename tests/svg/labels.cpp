#include "support/fonts.hpp"
#include "support/rendering.hpp"
#include "support/support.hpp"

namespace {

std::string label(const std::string& style, const std::string& content) {
    return in_svg("<foreignObject x='5' y='5' width='90' height='90'><div "
                  "xmlns='http://www.w3.org/1999/xhtml' style='font:12px/16px DejaVu Sans;" +
                  style + "'>" + content + "</div></foreignObject>");
}

svg::Document with_fonts(const std::string& text, Warnings& warnings) {
    static const InstalledFonts fonts;
    return svg::read_document(text, {.text = &fonts}, &warnings);
}

}  // namespace

TEST_CASE("Plain labels are set as a browser sets them") {
    const std::vector<std::string> sources{
        label("text-align:center;background-color:#08f;padding:4px",
              "lines <b>wrap</b> at their spaces"),
        label(
            "text-align:right;color:red",
            "<p style='margin:0'><i>one</i><br/>and <span style='background:navy'>two</span></p>"),
        label("display:flex;align-items:center;justify-content:center;height:80px",
              "<div style='background:teal'>middle</div>")};
    std::vector<std::string> documents{in_svg("")};
    Warnings warnings;
    for (const std::string& source : sources)
        documents.insert(documents.end(),
                         {source, to_svg(normalise(with_fonts(source, warnings)))});
    CHECK(messages_of(warnings).empty());
    const Renderings pictures(documents);
    for (std::size_t i = 1; i < documents.size(); i += 2)
        CHECK(pictures.pixels_unlike(i, i + 1) < pictures.pixels_unlike(0, i) / 6);
}

TEST_CASE("A label that is more than plain keeps its warning") {
    Warnings warnings;
    const std::string source =
        GENERATE(label("", "<table><tr><td>a</td></tr></table>"), label("border:1px solid", "a"),
                 label("", "a<img src='b'/>"));
    CHECK(is_blank(with_fonts(source, warnings)));
    CHECK_THAT(messages_of(warnings), has("<foreignObject> is not supported"));
}

TEST_CASE("Relative colours take the channels of their origin") {
    const auto [colour, wanted] = GENERATE(table<std::string, std::string>(
        {{"rgb(from #102030 b g r)", "#302010"},
         {"hsl(from red calc(h + 120) s calc(l / 2))", "#008000"},
         {"oklch(from #3070c0 l c h)", "#3070c0"},
         {"lab(from #3070c0 l a b)", "#3070c0"},
         {"hwb(from #3070c0 h w b)", "#3070c0"},
         {"color(from #ff000080 srgb g r b / calc(alpha * 0 + .25))",
          "#00ff00' fill-opacity='0.25"},
         {"rgb(from gray clamp(0, (r - 100) * 1e9, 255) min(g, 16) max(1, 2))", "#ff1002"},
         {"color-mix(in srgb, red 80%, blue)", "#cc0033"}}));
    CHECK_THAT(normal_svg(in_svg("<path d='M0 0H9V9Z' fill='" + colour + "'/>")).body, has(wanted));
}

TEST_CASE("A transform with an error is ignored as a whole") {
    CHECK_THAT(
        normal_svg(in_svg("<path d='M0 0H9V9Z' transform='translate(35 35) rotate(10 20)'/>")).body,
        has("M0 0L9 0"));
}
