#include "base/number.hpp"
#include "cubist/inspect/inspection.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/path_data.hpp"
#include "inspect_page_sources.hpp"
#include "write/json_text.hpp"
#include "write/xml_text.hpp"

namespace cubist {
namespace {

std::string number(double value) {
    std::string text;
    append_number(text, round_significant(value, 7));
    return text;
}

/// The page knows no arcs, and has no use for the last digits.
std::string path_string(const Path& path) {
    const double side = bounds(path).larger_side();
    NormaliseOptions options{.round = true};
    if (side > 0) options.tolerance = side * 1e-4;
    if (path.count(Verb::quadratic) != 0 && path.count(Verb::cubic) + path.count(Verb::arc) == 0)
        options.to = Target::quadratic;
    return json_string(to_path_data(normalise(path, options).path));
}

std::string json_of(const Specimen& specimen) {
    const Glyph& glyph = specimen.glyph;
    std::string json =
        concat(R"({"id":)", glyph.id, R"(,"name":)", json_string(glyph.name), R"(,"codepoints":[)",
               list_of(glyph.codepoints, [](char32_t c) { return std::uint32_t{c}; }),
               R"(],"advance":)", number(glyph.advance), R"(,"path":)", path_string(glyph.outline));
    if (specimen.source)
        json += concat(R"(,"source":)", path_string(*specimen.source), R"(,"bound":)",
                       number(glyph.error_bound));
    return concat(json, R"(,"findings":[)",
                  list_of(specimen.findings,
                          [](const Finding& each) {
                              return concat(R"({"name":)", json_string(each.name()), R"(,"x":)",
                                            number(each.point.x), R"(,"y":)", number(each.point.y),
                                            R"(,"message":)", json_string(each.message),
                                            R"(,"repair":)", json_string(each.repair), "}");
                          }),
                  "]}\n");
}

/// With no '<' left in it, so that no name can end the script element that holds it.
std::string data_of(const Inspection& inspection) {
    std::string json = "{";
    if (const auto& metrics = inspection.metrics)
        json +=
            concat(R"("metrics":{"em":)", number(metrics->units_per_em), R"(,"ascender":)",
                   number(metrics->ascender), R"(,"descender":)", number(metrics->descender), "},");
    json += concat(R"("glyphs":[)", list_of(inspection.specimens, json_of), "]}");
    std::string safe;
    for (const char c : json)
        c == '<' ? safe += "\\u003c" : safe += c;
    return safe;
}

}  // namespace

std::string to_page(const Inspection& inspection) {
    std::string page;
    std::string_view rest = page_html;
    for (std::size_t open = rest.find("{{"); open != std::string_view::npos;
         open = rest.find("{{")) {
        const std::size_t close = rest.find("}}", open);
        const std::string_view name = rest.substr(open + 2, close - open - 2);
        page += rest.substr(0, open);
        if (name == "title") append_xml_text(page, inspection.title);
        if (name == "style") page += page_css;
        if (name == "data") page += data_of(inspection);
        if (name == "script") page += concat(outline_js, grid_js, stage_js, main_js);
        rest.remove_prefix(close + 2);
    }
    return page += rest;
}

}  // namespace cubist
