#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cubist/curve/length.hpp"
#include "cubist/inspect/examine.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/tally.hpp"
#include "inspect/reports/facts.hpp"

#include <algorithm>
#include <numeric>

namespace cubist {
namespace {

using namespace report;
using Row = std::vector<std::string>;

std::string counts_text(const SegmentCounts& counts) {
    std::string kinds;
    for (std::size_t i = 0; i < counts.size(); ++i)
        if (counts[i] != 0)
            kinds += concat(kinds.empty() ? " (" : ", ", counts[i], " ", segment_kinds[i],
                            counts[i] == 1 ? "" : "s");
    return concat(std::accumulate(counts.begin(), counts.end(), std::size_t{0}), kinds,
                  kinds.empty() ? "" : ")");
}

void add_totals(const Totals& totals, std::vector<Row>& rows) {
    if (totals.converted) rows.push_back({"segments before", counts_text(totals.before)});
    rows.push_back({totals.converted ? "segments after" : "segments", counts_text(totals.after)});
    if (totals.converted) rows.push_back({"error bound", bound_text(totals.error_bound)});
}

std::string point_text(Point point) {
    return concat(point.x + 0.0, ",", point.y + 0.0);
}

class TextReport {
public:
    TextReport(const Examination& examination, const ReportOptions& options)
        : inspection_(examination.inspection),
          font_(examination.font ? &*examination.font : nullptr), options_(options),
          design_space_(examination.design_space) {}

    std::string write() {
        add_summary();
        add_counts();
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
            return static_cast<std::size_t>(std::ranges::count_if(cell, starts_character));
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
        if (const FontInfo* font = font_) {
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
            add_coverage(rows);
        } else {
            rows.push_back({"outlines", concat(inspection_.specimens.size())});
        }
        add_totals(Totals(inspection_.specimens), rows);
        add_table(rows, "ll", false);
    }

    void add_coverage(std::vector<Row>& rows) const {
        if (font_->axes.empty()) return;
        if (!design_space_) return rows.push_back({"examined", "at one location only"});
        const auto [proven, sampled] = *design_space_;
        rows.push_back({"examined", "at the default, and between the masters"});
        if (proven != 0)
            rows.push_back({"proven", concat("the least area of ", proven,
                                             " contours, over the whole design space")});
        if (sampled != 0)
            rows.push_back({"sampled", concat("the area of ", sampled,
                                              " contours, on the lines from master to master")});
        rows.push_back(
            {"sampled", "kinks where the turn is largest; crossings half way between masters"});
    }

    /// Only the axes that are not at their default.
    [[nodiscard]] std::string location_text(const Finding& finding) const {
        std::string text;
        for (std::size_t i = 0; i < finding.location.size(); ++i)
            if (const auto& [tag, value] = finding.location[i];
                font_ == nullptr || i >= font_->axes.size() ||
                value != font_->axes[i].default_value)
                text += concat(text.empty() ? "at " : ",", tag, "=", value);
        return text.empty() ? text : text + ", ";
    }

    void add_specimen(const Specimen& specimen) {
        const Glyph& glyph = specimen.glyph;
        add_heading(font_ == nullptr ? glyph.name
                                     : concat(glyph.name, " (glyph ", glyph.id,
                                              glyph.codepoints.empty() ? "" : ", ",
                                              list_of(glyph.codepoints, codepoint_name),
                                              ", advance ", glyph.advance, ")"));
        std::vector<Row> totals;
        if (specimen.source && inspection_.specimens.size() > 1)
            add_totals(Totals({&specimen, 1}), totals);
        add_table(totals, "ll", false);
        std::vector<Row> contours{{"contour", "direction", "segments", "area", "length", "bounds"}};
        std::vector<Row> segments{{"contour", "segment", "node", "kind", "length", "points"}};
        for (const Contour contour : glyph.outline.contours()) {
            const std::string index = concat(contours.size() - 1);
            const std::vector<NodeType> types = node_types(contour);
            contours.push_back(
                {index,
                 concat(direction_of(contour, font_ != nullptr), contour.closed() ? "" : ", open"),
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

    void add_counts() {
        const Totals totals(inspection_.specimens);
        std::vector<Row> rows{{"finding", "errors", "warnings", "notes"}};
        for (std::size_t i = 0; i < finding_names.size(); ++i) {
            const auto [notes, warnings, errors] = totals.findings[i];
            if (notes + warnings + errors != 0)
                rows.push_back(
                    {concat(finding_names[i]), concat(errors), concat(warnings), concat(notes)});
        }
        if (rows.size() == 1) return add_heading("No findings");
        add_heading("Counts");
        add_table(rows, "lrrr", true);
    }

    /// The gravest first.
    void add_findings() {
        using enum FindingSeverity;
        std::vector<Row> rows{
            {"in", "contour", "segment", "at", "severity", "finding", "", "repair"}};
        std::size_t repeats = 0;
        for (const FindingSeverity severity : {error, warning, note}) {
            for (const Specimen& specimen : inspection_.specimens) {
                for (const Finding& f : specimen.findings) {
                    if (f.severity != severity) continue;
                    repeats += f.same_as ? 1U : 0U;
                    if (f.same_as) continue;
                    rows.push_back({specimen.glyph.name, concat(f.contour), concat(f.segment),
                                    point_text(f.point), concat(f.severity_name()),
                                    concat(f.name()), location_text(f) + f.message,
                                    concat(f.repair)});
                }
            }
        }
        if (rows.size() == 1) return;
        add_heading("Findings");
        add_table(rows, "lrrll!ll", true);
        if (repeats != 0)
            text_ += concat("\nNot listed: ", repeats,
                            " more, where other glyphs reuse these contours.\n");
    }

    const Inspection& inspection_;
    const FontInfo* font_;
    const ReportOptions& options_;
    std::optional<DesignSpaceCoverage> design_space_;
    std::string text_;
};

}  // namespace

std::string to_text(const Examination& examination, const ReportOptions& options) {
    return TextReport(examination, options).write();
}

}  // namespace cubist
