#include "font/opentype/variable/outlines.hpp"

#include "base/places.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/outlines.hpp"
#include "font/face.hpp"
#include "normalise/budget.hpp"
#include "normalise/variable/converter.hpp"
#include "path/nesting.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

using Goal = VaryingConverter::Goal;

std::size_t curves_in(const VaryingPath& path) {
    std::size_t count = 0;
    for (const VaryingContour& contour : path.contours)
        for (const VaryingSegment& segment : contour)
            count += segment.handles.empty() ? 0U : 1U;
    return count;
}

bool overlaps_in_a_master(const VaryingPath& path) {
    return has_overlaps(nesting_of(default_path(path))) ||
           std::ranges::any_of(path.regions, [&](const Region& region) {
               return has_overlaps(
                   nesting_of(path_at(path, scalars_at(path.regions, peak_of(region)))));
           });
}

ConvertedVarying convert_glyph(const FontFace& face, GlyphId id, const VaryingConverter& converter,
                               Flavour flavour) {
    ConvertedVarying converted{id, face.varying(id)};
    VaryingPath& outline = converted.glyph.outline;
    const std::string name = face.name(id);
    with_place(in_glyph(face.file(), id, name), [&] {
        // Contours may cross elsewhere in the design space, so they turn only all together.
        const double area = signed_area(default_path(outline));
        if (flavour == Flavour::cff ? area <= 0 : area >= 0)
            for (VaryingContour& contour : outline.contours)
                contour = reversed(contour);
        VaryingApproximation result = converter.convert(outline);
        converted.report = {curves_in(outline), curves_in(result.path), result.error_bound, id};
        converted.has_overlaps = flavour == Flavour::truetype && overlaps_in_a_master(outline);
        outline = std::move(result.path);
    });
    return converted;
}

/// It is tried, so that the advice is sure to work.
double tolerance_for_whole_deltas(const OutlineJob& job, double bound) {
    constexpr double steps_a_unit = 20;
    for (;;) {
        const double tolerance = std::ceil(bound * steps_a_unit + 1e-3) / steps_a_unit;
        bound = convert_varying(job.font, job.options, Flavour::truetype, tolerance,
                                [](const ConvertedVarying&) {})
                    .error_bound;
        if (bound <= tolerance) return tolerance;
    }
}

double tolerance_of(const OutlineJob& job, Flavour flavour) {
    constexpr double least_for_fractions = 0.01;
    if (flavour == Flavour::truetype)
        return GlyphConverter(job.font.info().metrics.units_per_em, false, flavour, job.options,
                              job.warnings)
            .tolerance();
    const double tolerance = given_tolerance(job.options, job.font.info().metrics.units_per_em)
                                 .value_or(tolerance_for_em(job.font.info().metrics.units_per_em));
    if (!(tolerance >= least_for_fractions) && !job.options.exact)
        throw Error(concat("the tolerance must be at least ", least_for_fractions, ", not ",
                           tolerance, "; an exact conversion needs none"));
    return tolerance;
}

}  // namespace

ConversionReport convert_varying(const Font& font, const ConvertOptions& options, Flavour flavour,
                                 double tolerance,
                                 const std::function<void(const ConvertedVarying&)>& use) {
    constexpr std::size_t glyphs_per_task = 4;
    const Goal cubics = options.exact ? Goal::elevated_cubics : Goal::merged_cubics;
    const VaryingConverter converter(flavour == Flavour::cff ? cubics : Goal::whole_quadratics,
                                     tolerance, font.info().metrics.units_per_em);
    ConversionReport report;
    const auto convert_range = [&](std::size_t first, std::size_t last) -> Delivery {
        std::vector<ConvertedVarying> batch;
        for (std::size_t id = first; id < last; ++id)
            batch.push_back(
                convert_glyph(FontFace::of(font), static_cast<GlyphId>(id), converter, flavour));
        return [&, batch = std::move(batch)] {
            for (const ConvertedVarying& converted : batch) {
                add(report, converted.report);
                use(converted);
            }
        };
    };
    run_in_order(options.jobs, font.info().glyph_count, glyphs_per_task, convert_range,
                 options.progress);
    return report;
}

void require_variable_options(const Font& font, const ConvertOptions& options) {
    if (!FontFace::of(font).location().empty() || FontFace::of(font).synthesis() != nullptr)
        throw Error("a font cannot both stay variable and become one instance");
    if (asks_for_repairs(options))
        throw Error("repairs, such as removing overlaps, differ from place to place, so a font "
                    "that stays variable cannot have them");
}

VariableOutlines::VariableOutlines(const OutlineJob& job, Flavour flavour)
    : job_(job), flavour_(flavour), glyphs_(job.font.info().glyph_count),
      cff2_(job.font.info().axes.size(), job.font.info().metrics.units_per_em,
            job.options.subroutines),
      gvar_(job.font.info().axes.size()),
      metrics_(job.font.info().axes.size(),
               FontFace::of(job.font).sfnt()->has(vhea.metrics_table)) {
    const FontFace& face = FontFace::of(job.font);
    const double tolerance = tolerance_of(job, flavour);
    report_ = convert_varying(job.font, job.options, flavour, tolerance,
                              [&](const ConvertedVarying& converted) {
                                  PackedGlyph& glyph = glyphs_[converted.id];
                                  glyph.name = job.exported.names[converted.id];
                                  glyph.advance = face.advance(converted.id);
                                  with_place(in_glyph(face.file(), converted.id, glyph.name), [&] {
                                      metrics_.add(converted.glyph);
                                      if (flavour == Flavour::cff)
                                          return cff2_.add(converted.glyph.outline, glyph);
                                      gvar_.add(converted.glyph, converted.has_overlaps, glyph);
                                  });
                              });
    if (flavour == Flavour::cff || report_.error_bound <= tolerance * (1 + 1e-12)) return;
    const std::string message =
        concat("whole deltas cannot keep ", quote(glyphs_[report_.worst_glyph].name), " within ",
               tolerance, " at every location");
    if (job.options.tolerance || job.options.relative_tolerance)
        throw Error(concat(message, "; a tolerance of ",
                           tolerance_for_whole_deltas(job, report_.error_bound), " can be met"));
    job.warnings.push_back(
        {concat(message, "; the error bound is ", std::ceil(100 * report_.error_bound) / 100)});
}

void VariableOutlines::write(Tables& tables) {
    if (flavour_ == Flavour::cff) {
        cff2_.write(tables, glyphs_, job_.warnings);
    } else {
        gvar_.write(tables, glyphs_);
    }
    metrics_.write(tables, flavour_ == Flavour::cff);
}

}  // namespace cubist::convert
