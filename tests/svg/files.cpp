#include "support/support.hpp"

namespace {

const std::string content = "<path id='é' d='M0 0\nH1'/>";

std::string repeated(const std::string& text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i)
        all += text;
    return all;
}

std::string recoded(const std::string& text, const char* encoding) {
    return run_program({"iconv", "-f", "UTF-8", "-t", encoding}, text).out;
}

void read(const std::string& document, const Limits& limits) {
    static_cast<void>(svg::read_document(document, {.limits = limits}));
}

}  // namespace

TEST_CASE("A file gives the same result however it was saved") {
    const std::string clean = in_svg(content);
    const auto declared = [&](const std::string& encoding) {
        return "<?xml version='1.0' encoding='" + encoding + "'?>\n" + clean;
    };
    for (const std::string& saved :
         {"\xEF\xBB\xBF" + clean, recoded(declared("UTF-8"), "UTF-16"), recoded(clean, "UTF-16BE"),
          recoded(clean, "UTF-16LE"), declared("UTF-16"), recoded(declared("ISO-8859-1"), "LATIN1"),
          recoded(clean, "UTF-32"),
          "<?xml version='1.0' encoding='UTF-7'?>" + in_svg("<path id='+AOk' d='M0 0H1'/>"),
          recoded(declared("macintosh"), "MACINTOSH"), "\r\n\r\n" + declared("utf-8"),
          in_svg("<path id='é' d='M0 0\rH1'/>"), "<svg viewBox='0 0 100 100'>" + content + "</svg>",
          run_program({"gzip"}, clean).out,
          std::string(
              "<s:svg xmlns:s='http://www.w3.org/2000/svg'><s:path id='é' d='M0 0H1'/></s:svg>"),
          "<!DOCTYPE svg [<!ENTITY ns 'http://www.w3.org/2000/svg'><!ENTITY p \"" + content +
              "\">]><svg xmlns='&ns;'>&p;</svg>"}) {
        const NormalSvg result = normal_svg(saved);
        CHECK(result.body == "<path id='é' d='M0 0L1 0'/>");
        CHECK(result.warnings.empty());
    }
    const NormalSvg guessed = normal_svg(recoded("\n" + clean, "CP1252"));
    CHECK(guessed.body == "<path id='é' d='M0 0L1 0'/>");
    CHECK_THAT(guessed.warnings, has("2: the text is not UTF-8"));
}

TEST_CASE("What is not SVG is refused with its place") {
    CHECK_THROWS_WITH(read("", {}), has("empty"));
    CHECK_THROWS_WITH(read("<html/>", {}), has("1:1: it is not SVG"));
    CHECK_THROWS_WITH(read("\n<?xml version='1.0'?>\n<svg><g></svg>", {}),
                      has("3:") && has("not well-formed"));
    CHECK_THROWS_WITH(read(run_program({"gzip"}, in_svg(content)).out.substr(0, 30), {}),
                      has("gzip data is damaged"));
    CHECK_THROWS_WITH(read("<?xml version='1.0' encoding='klingon'?><svg/>", {}),
                      has("'klingon' is unknown"));
}

TEST_CASE("No other file is read") {
    const Scratch scratch;
    const std::string entities = scratch.write("other.dtd", "<!ENTITY e 'secret'>");
    CHECK_THROWS_WITH(read("<!DOCTYPE svg [<!ENTITY e SYSTEM '" + entities + "'>]>" +
                               in_svg("<title>&e;</title>"),
                           {}),
                      has("never read"));
    CHECK_THAT(
        normal_svg("<!DOCTYPE svg SYSTEM '" + entities + "'>" + in_svg("<title>&e;</title>")).body,
        !has("secret"));
    CHECK_THAT(normal_svg(in_svg("<style>@import url(a.css);</style>")).warnings,
               has("never read"));
}

TEST_CASE("Each limit admits a document and refuses a larger one") {
    const std::string nested = in_svg(repeated("<g>", 9) + repeated("</g>", 9));
    CHECK_NOTHROW(read(nested, {.depth = 10}));
    CHECK_THROWS_WITH(read(nested, {.depth = 9}), has("limit of 9"));
    CHECK_NOTHROW(read(in_svg(repeated("<g>", 254) + content + repeated("</g>", 254)), {}));
    CHECK_NOTHROW(read(nested, {.document_bytes = nested.size()}));
    CHECK_THROWS_WITH(read(nested, {.document_bytes = nested.size() - 1}),
                      has("larger than the limit"));
    CHECK_THROWS_WITH(
        read(run_program({"gzip"}, in_svg(repeated(" ", 9999))).out, {.document_bytes = 999}),
        has("larger than the limit"));

    const std::string used = in_svg("<g id='a'><g/><g/></g><use href='#a'/><use href='#a'/>");
    CHECK_NOTHROW(read(used, {.elements = 12}));
    CHECK_THROWS_WITH(read(used, {.elements = 11}), has("limit of 11 elements"));

    for (const std::string& expanding : {"<!DOCTYPE svg [<!ENTITY e '" + repeated("x", 100) +
                                             "'>]>" + in_svg(repeated("<g id='&e;'/>", 10)),
                                         in_svg("<style>g{--a:" + repeated("x", 100) + ";--b:" +
                                                repeated("var(--a)", 10) + "}</style><g/>")}) {
        CHECK_NOTHROW(read(expanding, {.expansion_bytes = 2000}));
        CHECK_THROWS_WITH(read(expanding, {.expansion_bytes = 900}), has("limit of 900"));
    }
    const std::string styled = in_svg("<style>g{fill:red}</style><g/><g/>");
    CHECK_NOTHROW(read(styled, {.selector_steps = 2}));
    CHECK_THROWS_WITH(read(styled, {.selector_steps = 1}), has("limit of 1 steps"));
}
