#include "inspect_report.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/curve/length.hpp"
#include "cubist/path/measure.hpp"
#include "write/json_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace cubist::tool {
namespace {

using Row = std::vector<std::string>;

constexpr std::array<std::string_view, 4> segment_kinds{"line", "quadratic", "cubic", "arc"};
constexpr std::array<std::string_view, 3> node_kinds{"corner", "smooth", "symmetric"};

struct Counts {
    std::array<std::size_t, 4> by_kind{};

    void add(const Path& path) {
        for (const Segment& segment : path.segments())
            ++by_kind[segment.index()];
    }
    [[nodiscard]] std::string text() const {
        std::string kinds;
        for (std::size_t i = 0; i < by_kind.size(); ++i)
            if (by_kind[i] != 0)
                kinds += fmt::format("{}{} {}{}", kinds.empty() ? " (" : ", ", by_kind[i],
                                     segment_kinds[i], by_kind[i] == 1 ? "" : "s");
        return fmt::format("{}{}{}", by_kind[0] + by_kind[1] + by_kind[2] + by_kind[3], kinds,
                           kinds.empty() ? "" : ")");
    }
    [[nodiscard]] std::string json() const {
        return fmt::format(R"({{"lines":{},"quadratics":{},"cubics":{},"arcs":{}}})", by_kind[0],
                           by_kind[1], by_kind[2], by_kind[3]);
    }
};

struct Totals {
    Counts before;
    Counts after;
    bool converted = false;
    double error_bound = 0;
    std::array<std::size_t, finding_names.size()> findings{};

    explicit Totals(std::span<const Specimen> specimens) {
        for (const Specimen& specimen : specimens) {
            after.add(specimen.glyph.outline);
            if (specimen.source) before.add(*specimen.source);
            converted |= specimen.source.has_value();
            error_bound = std::max(error_bound, specimen.glyph.error_bound);
            for (const Finding& finding : specimen.findings)
                ++findings[static_cast<std::size_t>(finding.kind)];
        }
    }

    void add_to(std::vector<Row>& rows) const {
        if (converted) rows.push_back({"segments before", before.text()});
        rows.push_back({converted ? "segments after" : "segments", after.text()});
        if (converted) rows.push_back({"error bound", concat(error_bound)});
    }
    [[nodiscard]] std::string json() const {
        return R"("segments":)" + after.json() +
               (converted ? fmt::format(R"(,"segments_before":{},"error_bound":{})", before.json(),
                                        error_bound)
                          : "");
    }
};

std::string_view direction_of(const Contour& contour, bool y_up) {
    const double area = signed_area(contour);
    return area == 0 ? "none" : (area > 0) == y_up ? "counter-clockwise" : "clockwise";
}

std::string point_text(Point point) {
    return concat(point.x + 0.0, ",", point.y + 0.0);
}

std::vector<Point> control_points(const Segment& segment) {
    return std::visit(
        []<class AnyCurve>(const AnyCurve& curve) {
            if constexpr (std::is_same_v<AnyCurve, Arc>) {
                return std::vector{curve.start, curve.end};
            } else {
                return std::vector(curve.points().begin(), curve.points().end());
            }
        },
        segment);
}

class TextReport {
public:
    TextReport(const Inspection& inspection, const ReportOptions& options)
        : inspection_(inspection), options_(options) {}

    std::string write() {
        add_summary();
        for (const Specimen& specimen : inspection_.specimens)
            if (options_.contours) add_specimen(specimen);
        add_findings();
        return std::move(text_);
    }

private:
    /// Names come out of files, and must not drive the terminal.
    [[nodiscard]] std::string styled(std::string cell, std::string_view style) const {
        std::ranges::replace_if(
            cell, [](char c) { return static_cast<unsigned char>(c) < ' '; }, '?');
        return options_.colour && !style.empty() ? concat("\x1B[", style, "m", cell, "\x1B[0m")
                                                 : cell;
    }

    void add_heading(std::string heading) {
        text_ += concat(text_.empty() ? "" : "\n", styled(std::move(heading), "1"), "\n");
    }

    /// `alignment` has a letter for each column: l or r, or ! for left and in red.
    void add_table(const std::vector<Row>& rows, std::string_view alignment, bool has_header) {
        const auto width_of = [](std::string_view cell) {
            return static_cast<std::size_t>(
                std::ranges::count_if(cell, [](char c) { return (c & 0xC0) != 0x80; }));
        };
        std::vector<std::size_t> widths(alignment.size());
        for (const Row& row : rows)
            for (std::size_t i = 0; i < row.size(); ++i)
                widths[i] = std::max(widths[i], width_of(row[i]));
        for (const Row& row : rows) {
            for (std::size_t i = 0; i < row.size(); ++i) {
                const std::string padding(widths[i] - width_of(row[i]), ' ');
                const std::string cell =
                    styled(row[i], (has_header ? &row == rows.data() : i == 0) ? "2"
                                   : alignment[i] == '!'                       ? "31"
                                                                               : "");
                text_ += "  " + (alignment[i] == 'r' ? padding + cell : cell + padding);
            }
            text_.erase(text_.find_last_not_of(' ') + 1) += '\n';
        }
    }

    void add_summary() {
        add_heading(inspection_.title);
        std::vector<Row> rows;
        if (const FontInfo* font = options_.font) {
            rows = {{"format", font->format},
                    {"em", concat(font->metrics.units_per_em)},
                    {"glyphs", concat(font->glyph_count)}};
            if (font->face_count > 1) rows.push_back({"faces", concat(font->face_count)});
            for (const Axis& axis : font->axes)
                rows.push_back({"axis " + axis.tag, concat(axis.minimum, " to ", axis.maximum,
                                                           ", by default ", axis.default_value)});
            if (!font->instances.empty())
                rows.push_back(
                    {"instances", list_of(font->instances,
                                          [](const NamedInstance& each) { return each.name; })});
        } else {
            rows.push_back({"outlines", concat(inspection_.specimens.size())});
        }
        Totals(inspection_.specimens).add_to(rows);
        add_table(rows, "ll", false);
    }

    void add_specimen(const Specimen& specimen) {
        const Glyph& glyph = specimen.glyph;
        add_heading(options_.font == nullptr ? glyph.name
                                             : concat(glyph.name, " (glyph ", glyph.id,
                                                      glyph.codepoints.empty() ? "" : ", ",
                                                      list_of(glyph.codepoints, codepoint_name),
                                                      ", advance ", glyph.advance, ")"));
        std::vector<Row> totals;
        if (specimen.source && inspection_.specimens.size() > 1)
            Totals({&specimen, 1}).add_to(totals);
        add_table(totals, "ll", false);
        std::vector<Row> contours{{"contour", "direction", "segments", "area", "length", "bounds"}};
        std::vector<Row> segments{{"contour", "segment", "node", "kind", "length", "points"}};
        for (const Contour contour : glyph.outline.contours()) {
            const std::string index = concat(contours.size() - 1);
            const std::vector<NodeType> types = node_types(contour);
            contours.push_back(
                {index,
                 concat(direction_of(contour, options_.font != nullptr),
                        contour.closed() ? "" : ", open"),
                 concat(types.size()), concat(signed_area(contour)), concat(length(contour)),
                 point_text(bounds(contour).min) + " to " + point_text(bounds(contour).max)});
            std::size_t i = 0;
            for (const Segment& segment : contour.segments()) {
                Row row{index,
                        concat(i),
                        concat(node_kinds[static_cast<std::size_t>(types[i])]),
                        concat(segment_kinds[segment.index()]),
                        concat(length(segment)),
                        ""};
                for (const Point point : control_points(segment))
                    row.back() += point_text(point) + " ";
                segments.push_back(std::move(row));
                ++i;
            }
        }
        if (contours.size() > 1) add_table(contours, "rlrrrl", true);
        if (options_.segments && segments.size() > 1) {
            text_ += '\n';
            add_table(segments, "rrllrl", true);
        }
    }

    void add_findings() {
        std::vector<Row> rows{{"in", "contour", "segment", "at", "finding", "", "repair"}};
        for (const Specimen& specimen : inspection_.specimens)
            for (const Finding& f : specimen.findings)
                rows.push_back({specimen.glyph.name, concat(f.contour), concat(f.segment),
                                point_text(f.point), concat(f.name()), f.message,
                                concat(f.repair)});
        if (rows.size() == 1) return add_heading("No findings");
        add_heading("Findings");
        add_table(rows, "lrrl!ll", true);
        std::string counts;
        const Totals totals(inspection_.specimens);
        for (std::size_t i = 0; i < finding_names.size(); ++i)
            if (totals.findings[i] != 0)
                counts +=
                    concat(counts.empty() ? "" : ", ", totals.findings[i], " ", finding_names[i]);
        add_heading(counts);
    }

    const Inspection& inspection_;
    const ReportOptions& options_;
    std::string text_;
};

std::string point_json(Point point) {
    return fmt::format("[{},{}]", point.x, point.y);
}

std::string contour_json(const Contour& contour, const ReportOptions& options) {
    std::string json = fmt::format(
        R"({{"closed":{},"direction":"{}","area":{},"length":{},"bounds":[{},{}])",
        contour.closed(), direction_of(contour, options.font != nullptr), signed_area(contour),
        length(contour), point_json(bounds(contour).min), point_json(bounds(contour).max));
    if (!options.segments) return json + "}";
    const std::vector<NodeType> types = node_types(contour);
    std::size_t i = 0;
    return json + R"(,"segments":[)" +
           list_of(contour.segments(),
                   [&](const Segment& segment) {
                       return fmt::format(
                           R"({{"kind":"{}","node":"{}","length":{},"points":[{}]}})",
                           segment_kinds[segment.index()],
                           node_kinds[static_cast<std::size_t>(types[i++])], length(segment),
                           list_of(control_points(segment), point_json));
                   }) +
           "]}";
}

std::string finding_json(const Finding& f) {
    return fmt::format(
        R"({{"name":"{}","contour":{},"segment":{},"point":{},"message":{},"repair":{}}})",
        f.name(), f.contour, f.segment, point_json(f.point), json_string(f.message),
        f.repair.empty() ? "null" : json_string(f.repair));
}

std::string font_json(const FontInfo& font) {
    const auto axis = [](const Axis& a) {
        return fmt::format(R"({{"tag":{},"minimum":{},"default":{},"maximum":{}}})",
                           json_string(a.tag), a.minimum, a.default_value, a.maximum);
    };
    return fmt::format(
        R"("font":{{"format":{},"units_per_em":{},"glyph_count":{},"face_count":{},"axes":[{}],"instances":[{}]}},)",
        json_string(font.format), font.metrics.units_per_em, font.glyph_count, font.face_count,
        list_of(font.axes, axis),
        list_of(font.instances, [](const NamedInstance& each) { return json_string(each.name); }));
}

}  // namespace

std::string report_as_text(const Inspection& inspection, const ReportOptions& options) {
    return TextReport(inspection, options).write();
}

std::string report_as_json(const Inspection& inspection, const ReportOptions& options) {
    const auto outline = [&](const Specimen& specimen) {
        return fmt::format(
            "\n"
            R"({{"id":{},"name":{},{},"contours":[{}],"findings":[{}]}})",
            specimen.glyph.id, json_string(specimen.glyph.name), Totals({&specimen, 1}).json(),
            list_of(specimen.glyph.outline.contours(),
                    [&](const Contour& contour) { return contour_json(contour, options); }),
            list_of(specimen.findings, finding_json));
    };
    return fmt::format(R"({}"title":{},{}{},"outlines":[{})"
                       "\n]}}\n",
                       json_preamble, json_string(inspection.title),
                       options.font != nullptr ? font_json(*options.font) : "",
                       Totals(inspection.specimens).json(), list_of(inspection.specimens, outline));
}

}  // namespace cubist::tool
