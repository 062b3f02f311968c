#include "cubist/inspect/examine.hpp"

#include "base/text.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/direction.hpp"
#include "font/face.hpp"
#include "font/hints/hinter.hpp"
#include "inspect/reports/design_space.hpp"
#include "inspect/reports/mirrors.hpp"
#include "inspect/reports/repeats.hpp"
#include "inspect/reports/sliders.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace cubist {
namespace {

/// A quadratic UFO may follow either convention, so most of its glyphs decide.
bool runs_as_truetype(const Font& font) {
    const std::span<const DrawnGlyph> drawn = FontFace::of(font).drawn();
    if (!are_quadratic(drawn)) return font.info().outline_format == OutlineFormat::truetype;
    int lead = 0;
    for (const DrawnGlyph& glyph : drawn)
        if (!glyph.outline.empty()) lead += signed_area(glyph.outline) < 0 ? 1 : -1;
    return lead > 0;
}

/// A UFO's open contours are closed as they are read, so its outlines no longer show them.
std::vector<Finding> open_in_source(const Font& font, const Glyph& glyph) {
    const std::span<const DrawnGlyph> drawn = FontFace::of(font).drawn();
    if (drawn.empty() || glyph.outline.empty()) return {};
    const std::vector<Contour> contours = glyph.outline.contours().to_vector();
    std::vector<Finding> findings;
    for (const Point start : drawn[glyph.id].open_starts) {
        const auto contour = std::ranges::min_element(
            contours, {}, [&](const Contour& each) { return distance(each.start(), start); });
        findings.push_back({.kind = FindingKind::open_contour,
                            .contour = static_cast<std::size_t>(contour - contours.begin()),
                            .point = start,
                            .message = "the contour is not closed",
                            .severity = FindingSeverity::error});
    }
    return findings;
}

/// A variable font's name is that of its default, so another location is added to it.
std::string title_of(const Font& font) {
    const std::vector<Variation>& location = FontFace::of(font).location();
    const auto setting = [](const Variation& each) { return concat(each.axis, "=", each.value); };
    return concat(font.info().name, location.empty() ? "" : ", at ", list_of(location, setting));
}

using Outer = FindingOptions::Outer;

std::vector<HintBand> hint_bands(const convert::Hinter& hinter, const Font& font, GlyphId id) {
    using enum HintBand::Kind;
    std::vector<HintBand> bands;
    for (const convert::Zone& each : hinter.zones_of(id))
        bands.push_back({zone, each.low, each.high});
    const auto [outline, has_overlaps] = convert::in_postscript_direction(font.outline(id));
    for (const Stem& stem : hinter.hints_for(id, outline, has_overlaps, {}).stems)
        bands.push_back({stem.vertical ? vertical_stem : horizontal_stem,
                         stem.width == Stem::top_edge ? stem.high() : stem.low(),
                         stem.width == Stem::bottom_edge ? stem.low() : stem.high()});
    return bands;
}

class Examiner {
public:
    Examiner(const ExamineOptions& options, Warnings& warnings)
        : options_(options), conversion_(options.conversion.value_or(NormaliseOptions{})),
          converts_(options.conversion.has_value()), warnings_(warnings) {}

    Examination operator()(const Font& font) {
        constexpr std::size_t glyphs_a_task = 64;
        std::vector<GlyphId> all(font.info().glyph_count);
        std::iota(all.begin(), all.end(), 0);
        const std::vector<GlyphId>& ids = options_.glyphs ? *options_.glyphs : all;
        const FontMetrics& own = font.info().metrics;
        const double scale = conversion_.transform.max_scale();
        const FontMetrics metrics{scale * own.units_per_em, scale * own.ascender,
                                  scale * own.descender};
        const OutlineFormat format = font.info().outline_format;
        const FindingOptions rules{.em = metrics.units_per_em,
                                   .outer = outer_contours_of(font),
                                   .allows_overlaps = format == OutlineFormat::truetype ||
                                                      format == OutlineFormat::cff2};

        if (options_.hints && conversion_.transform != Affine{})
            throw Error("hints are in the font's own units, and cannot be shown with a transform");
        std::optional<convert::Hinter> hinter;
        if (options_.hints) hinter.emplace(font, true);

        Examination result{{title_of(font), metrics, std::vector<Specimen>(ids.size())},
                           font.info()};
        const auto examine_range = [&](std::size_t first, std::size_t last) -> Delivery {
            Warnings raised;
            std::vector<Diagnostic> failures;
            for (std::size_t i = first; i < last; ++i) {
                Specimen& specimen = result.inspection.specimens[i];
                specimen.glyph.id = ids[i];
                try {
                    specimen.glyph =
                        converts_ ? font.glyph(ids[i], conversion_, &raised) : font.glyph(ids[i]);
                    if (converts_)
                        specimen.source = transformed(font.outline(ids[i]), conversion_.transform);
                    if (!converts_) specimen.findings = open_in_source(font, specimen.glyph);
                    add_findings(specimen, rules, converts_ ? nullptr : &font);
                    if (hinter) specimen.hints = hint_bands(*hinter, font, ids[i]);
                } catch (const Error& error) {
                    failures.push_back(error.diagnostic());
                }
            }
            return [&, raised, failures] {
                warnings_.insert(warnings_.end(), raised.begin(), raised.end());
                result.failures.insert(result.failures.end(), failures.begin(), failures.end());
            };
        };
        run_in_order(options_.jobs, ids.size(), glyphs_a_task, examine_range, options_.progress);
        mark_repeated_findings(result.inspection.specimens);
        if (!converts_ && !font.info().axes.empty()) examine_axes(font, result);
        return result;
    }

    Examination operator()(const svg::Document& document) {
        const std::vector<svg::Outline> sources = outlines(document);
        const std::vector<svg::Outline> shown =
            converts_ ? outlines(normalise(document, conversion_, &warnings_)) : sources;
        Box box = document.canvas;
        for (const svg::Outline& outline : shown)
            if (document.canvas.empty()) box.include(bounds(outline.path));

        Inspection inspection{document.file, std::nullopt, {}};
        for (std::size_t i = 0; i < shown.size(); ++i) {
            const svg::Outline& outline = shown[i];
            Specimen& specimen = inspection.specimens.emplace_back();
            specimen.glyph.id = static_cast<GlyphId>(i);
            specimen.glyph.name = outline.id.empty() ? concat("shape ", i) : outline.id;
            specimen.glyph.outline = outline.path;
            specimen.glyph.error_bound = outline.error_bound;
            // Outlined strokes and applied clips can leave other shapes than there were.
            if (converts_ && shown.size() == sources.size())
                specimen.source = transformed(sources[i].path, conversion_.transform);
            // A <line> is filled by default, but has nothing to fill.
            const bool is_line = outline.stroked && outline.path.points().size() == 2 &&
                                 outline.path.count(Verb::line) == 1;
            specimen.filled = outline.filled && !is_line;
            add_findings(specimen, {box.larger_side(), Outer::either, specimen.filled,
                                    outline.fill_rule == FillRule::evenodd, true});
        }
        return {std::move(inspection)};
    }

    Examination operator()(const Path& path) {
        Specimen specimen{{0, "path", {}, 0, path}, std::nullopt, {}};
        if (converts_) {
            conversion_.fill_rule = options_.fill_rule;
            Approximation result = normalise(path, conversion_, &warnings_);
            specimen.glyph.outline = std::move(result.path);
            specimen.glyph.error_bound = result.error_bound;
            specimen.source = transformed(path, conversion_.transform);
        }
        add_findings(specimen, {.em = bounds(specimen.glyph.outline).larger_side(),
                                .even_odd = options_.fill_rule == FillRule::evenodd});
        return {{"Path data", std::nullopt, {std::move(specimen)}}};
    }

private:
    void examine_axes(const Font& font, Examination& result) const {
        constexpr std::size_t most_sliding_at_a_location = 2000;
        const FontFace& face = FontFace::of(font);
        if (!result.failures.empty()) return;
        if (face.sfnt() == nullptr || face.sfnt()->has("VARC") || face.synthesis() != nullptr)
            return warnings_.push_back(
                {"what lies between the masters of this kind of font is not examined",
                 {face.file()}});
        if (face.location().empty())
            return examine_between_masters(
                result, slider_axes_of(font),
                [&](Specimen& each) { return sliding_glyph(font, each.glyph.id); }, options_);
        if (!options_.sliders || result.inspection.specimens.size() > most_sliding_at_a_location)
            return;
        Sliders sliders{slider_axes_of(font)};
        for (const Specimen& specimen : result.inspection.specimens)
            sliders.glyphs[specimen.glyph.id] = sliding_glyph(font, specimen.glyph.id);
        result.inspection.sliders = std::make_shared<const Sliders>(std::move(sliders));
    }

    /// The repairs leave outer contours positive, whatever the font's convention.
    [[nodiscard]] Outer outer_contours_of(const Font& font) const {
        if (conversion_.canonical || conversion_.remove_overlaps || conversion_.outline_strokes ||
            conversion_.offset != 0)
            return Outer::positive;
        const bool mirrored = conversion_.transform.determinant() < 0;
        return runs_as_truetype(font) != mirrored ? Outer::negative : Outer::positive;
    }

    /// `font` is the one that has the specimen as it is, if any does.
    void add_findings(Specimen& specimen, const FindingOptions& rules,
                      const Font* font = nullptr) const {
        std::ranges::move(find_faults(specimen.glyph.outline, rules),
                          std::back_inserter(specimen.findings));
        if (font != nullptr)
            excuse_mirrored_components(*font, specimen.glyph.id, specimen.findings);
        std::erase_if(specimen.findings, [&](const Finding& each) {
            return options_.ignored.contains(each.kind) || each.severity < options_.least_severity;
        });
    }

    const ExamineOptions& options_;
    NormaliseOptions conversion_;
    bool converts_;
    Warnings& warnings_;
};

}  // namespace

bool Examination::has_findings() const {
    return std::ranges::any_of(inspection.specimens,
                               [](const Specimen& each) { return !each.findings.empty(); });
}

Examination examine(const Source& source, const ExamineOptions& options, Warnings* warnings) {
    Warnings ignored;
    return std::visit(Examiner(options, warnings != nullptr ? *warnings : ignored), source);
}

}  // namespace cubist
