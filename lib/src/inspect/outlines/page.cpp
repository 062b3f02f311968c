#include "base/number.hpp"
#include "base/text.hpp"
#include "cubist/inspect/inspection.hpp"
#include "cubist/normalise/distance.hpp"
#include "cubist/normalise/normalise.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/json_writer.hpp"
#include "cubist/write/path_data.hpp"
#include "inspect/outlines/sliders.hpp"
#include "inspect_page_sources.hpp"
#include "write/xml_text.hpp"

#include <algorithm>

namespace cubist {
namespace {

double shortened(double value) {
    constexpr int digits = 7;
    return round_significant(value, digits);
}

/// The page knows no arcs, and has no use for the last digits.
std::string path_string(const Path& path) {
    const double side = bounds(path).larger_side();
    NormaliseOptions options{.round = true};
    if (side > 0) options.tolerance = side * 1e-4;
    if (path.count(Verb::quadratic) != 0 && path.count(Verb::cubic) + path.count(Verb::arc) == 0)
        options.to = Target::quadratic;
    return to_path_data(normalise(path, options).path);
}

/// What a conversion or a comparison has to show.
void add_difference(JsonWriter& json, const Specimen& specimen) {
    json.field("source", path_string(*specimen.source));
    std::optional<Point> worst = specimen.worst;
    std::vector<std::string> remarks = specimen.remarks;
    if (remarks.empty()) {
        json.field("bound", shortened(specimen.glyph.error_bound));
        const Distance found = hausdorff_distance(*specimen.source, specimen.glyph.outline);
        if (std::isfinite(found.lower) && found.lower > 0) {
            worst = found.worst;
            remarks.push_back(
                concat("The largest deviation is ", round_significant(found.lower, 3)));
        }
    }
    if (worst)
        json.key("worst")
            .begin_object()
            .field("x", shortened(worst->x))
            .field("y", shortened(worst->y))
            .end_object();
    json.key("remarks").array(remarks).key("repeated").array(specimen.repeated);
}

/// A page is for sharing, so it does not tell where its file was. Its sliders tell the location.
std::string heading_of(const Inspection& inspection) {
    const std::string& title = inspection.title;
    if (inspection.sliders) return title.substr(0, title.rfind(", at "));
    return inspection.metrics || !inspection.verdict.empty()
               ? title
               : title.substr(title.find_last_of("/\\") + 1);
}

void add_specimen(JsonWriter& json, const Specimen& specimen) {
    const Glyph& glyph = specimen.glyph;
    json.field("id", glyph.id).field("name", glyph.name).key("codepoints").array(glyph.codepoints);
    json.field("advance", shortened(glyph.advance)).field("path", path_string(glyph.outline));
    if (specimen.source) add_difference(json, specimen);
    if (!specimen.filled) json.field("isLine", true);
    if (!specimen.hints.empty())
        json.key("hints").objects(specimen.hints, [&](const HintBand& band) {
            constexpr std::array kinds{"zone", "horizontal", "vertical"};
            json.field("kind", kinds[static_cast<std::size_t>(band.kind)]);
            json.field("from", shortened(band.from)).field("to", shortened(band.to));
        });
    json.key("findings").objects(specimen.findings, [&](const Finding& each) {
        json.field("name", each.name())
            .field("x", shortened(each.point.x))
            .field("y", shortened(each.point.y));
        json.field("message", each.message).field("repair", each.repair);
        json.field("severity", each.severity_name());
        if (each.same_as) json.field("sameAs", *each.same_as);
        if (each.location.empty()) return;
        json.key("location").begin_array();
        for (const auto& [tag, value] : each.location)
            json.value(value);
        json.end_array();
    });
}

void add_region(JsonWriter& json, const Region& region) {
    json.key("tents").objects(region.tents, [&](const Tent& tent) {
        json.field("axis", tent.axis)
            .field("start", tent.start)
            .field("peak", tent.peak)
            .field("end", tent.end);
    });
}

void add_deltas(JsonWriter& json, std::string_view key, const std::map<Region, double>& deltas) {
    json.key(key).objects(deltas, [&](const auto& entry) {
        add_region(json, entry.first);
        json.field("delta", entry.second);
    });
}

/// A segment is its start and its handles, and each of those is x and y of each layer.
void add_contours(JsonWriter& json, const VaryingPath& outline) {
    const auto add_point = [&](const VaryingPoint& point) {
        json.begin_array();
        for (const Point layer : point.layers)
            json.value(shortened(layer.x)).value(shortened(layer.y));
        json.end_array();
    };
    json.key("contours").begin_array();
    for (const VaryingContour& contour : outline.contours) {
        json.begin_array();
        for (const VaryingSegment& segment : contour) {
            json.begin_array();
            add_point(segment.start);
            std::ranges::for_each(segment.handles, add_point);
            json.end_array();
        }
        json.end_array();
    }
    json.end_array();
}

void add_sliders(JsonWriter& json, const Sliders& sliders) {
    json.key("axes").objects(sliders.axes, [&](const Sliders::Axis& axis) {
        json.field("tag", axis.tag).field("min", axis.minimum).field("normal", axis.default_value);
        json.field("max", axis.maximum).field("value", axis.value).key("map").array(axis.map);
        add_deltas(json, "shifts", axis.shifts);
    });
    json.key("variations").lines(sliders.glyphs, [&](const auto& entry) {
        const Sliders::Glyph& glyph = entry.second;
        json.field("id", entry.first).field("advance", glyph.advance);
        add_deltas(json, "advances", glyph.advance_deltas);
        json.key("regions").objects(glyph.outline.regions,
                                    [&](const Region& region) { add_region(json, region); });
        add_contours(json, glyph.outline);
    });
}

/// With no '<' left in it, so that no name can end the script element that holds it.
std::string data_of(const Inspection& inspection) {
    JsonWriter json;
    json.begin_object();
    if (const auto& metrics = inspection.metrics) {
        json.key("metrics").begin_object().field("em", shortened(metrics->units_per_em));
        json.field("ascender", shortened(metrics->ascender))
            .field("descender", shortened(metrics->descender))
            .end_object();
    }
    if (!inspection.verdict.empty()) json.field("verdict", inspection.verdict);
    if (inspection.sliders) add_sliders(json, *inspection.sliders);
    json.key("glyphs").lines(inspection.specimens,
                             [&](const Specimen& each) { add_specimen(json, each); });
    std::string safe;
    for (const char& c : json.end_object().take())
        safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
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
        if (name == "title") append_xml_text(page, heading_of(inspection));
        if (name == "style") page += page_css;
        if (name == "data") page += data_of(inspection);
        if (name == "script") page += concat(outline_js, grid_js, stage_js, sliders_js, main_js);
        rest.remove_prefix(close + 2);
    }
    return page += rest;
}

}  // namespace cubist
