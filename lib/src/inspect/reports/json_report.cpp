#include "base/text.hpp"
#include "cubist/curve/length.hpp"
#include "cubist/inspect/examine.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/json_writer.hpp"
#include "inspect/reports/facts.hpp"

namespace cubist {
namespace {

using namespace report;

void add_counts(JsonWriter& json, std::string_view name, const SegmentCounts& counts) {
    json.key(name).begin_object();
    for (std::size_t kind = 0; kind < counts.size(); ++kind)
        json.field(concat(segment_kinds[kind], "s"), counts[kind]);
    json.end_object();
}

void add_totals(JsonWriter& json, const Totals& totals) {
    add_counts(json, "segments", totals.after);
    if (!totals.converted) return;
    add_counts(json, "segments_before", totals.before);
    json.field("error_bound", totals.error_bound);
}

void add_contour(JsonWriter& json, const Contour& contour, bool y_up, bool with_segments) {
    const Box box = bounds(contour);
    json.field("closed", contour.closed()).field("direction", direction_of(contour, y_up));
    json.field("area", signed_area(contour)).field("length", length(contour));
    json.key("bounds").array(std::array{box.min, box.max});
    if (!with_segments) return;
    const std::vector<NodeType> types = node_types(contour);
    auto type = types.begin();
    json.key("segments").objects(contour.segments(), [&](const Segment& segment) {
        json.field("kind", segment_kinds[segment.index()]);
        json.field("node", node_kinds[static_cast<std::size_t>(*type++)]);
        json.field("length", length(segment)).key("points").array(control_points(segment));
    });
}

void add_finding(JsonWriter& json, const Finding& finding) {
    json.field("name", finding.name())
        .field("contour", finding.contour)
        .field("segment", finding.segment);
    json.field("severity", finding.severity_name());
    if (finding.same_as) json.field("same_as", *finding.same_as);
    if (!finding.location.empty()) {
        json.key("location").begin_object();
        for (const auto& [tag, value] : finding.location)
            json.field(tag, value);
        json.end_object();
    }
    json.field("point", finding.point).field("message", finding.message).key("repair");
    if (finding.repair.empty()) {
        json.null();
    } else {
        json.value(finding.repair);
    }
}

void add_font(JsonWriter& json, const FontInfo& font) {
    json.key("font")
        .begin_object()
        .field("format", font.format)
        .field("units_per_em", font.metrics.units_per_em);
    json.field("glyph_count", font.glyph_count).field("face_count", font.face_count);
    json.key("axes").objects(font.axes, [&](const Axis& axis) {
        json.field("tag", axis.tag).field("minimum", axis.minimum);
        json.field("default", axis.default_value).field("maximum", axis.maximum);
    });
    json.key("instances").begin_array();
    for (const NamedInstance& instance : font.instances)
        json.value(instance.name);
    json.end_array().end_object();
}

}  // namespace

std::string to_json(const Examination& examination, const ReportOptions& options) {
    const Inspection& inspection = examination.inspection;
    JsonWriter json;
    json.begin_file().field("title", inspection.title);
    if (examination.font) add_font(json, *examination.font);
    if (const auto& coverage = examination.design_space)
        json.key("design_space")
            .begin_object()
            .field("proven", coverage->proven)
            .field("sampled", coverage->sampled)
            .end_object();
    add_totals(json, Totals(inspection.specimens));
    json.key("outlines").lines(inspection.specimens, [&](const Specimen& specimen) {
        json.field("id", specimen.glyph.id).field("name", specimen.glyph.name);
        add_totals(json, Totals({&specimen, 1}));
        json.key("contours")
            .objects(specimen.glyph.outline.contours(), [&](const Contour& contour) {
                add_contour(json, contour, examination.font.has_value(), options.segments);
            });
        json.key("findings").objects(specimen.findings, [&](const Finding& each) {
            add_finding(json, each);
        });
    });
    return json.end_file().take();
}

}  // namespace cubist
