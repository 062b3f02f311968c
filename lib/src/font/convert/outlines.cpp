#include "font/convert/outlines.hpp"

#include "base/places.hpp"
#include "base/text.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/direction.hpp"
#include "font/convert/losses.hpp"
#include "font/face.hpp"
#include "normalise/budget.hpp"
#include "normalise/canonical.hpp"
#include "normalise/grid/grid.hpp"

namespace cubist::convert {
namespace {

/// `ink_sign` is that of the area of a contour around ink.
bool loses_a_speck(const Path& before, const Path& after, double ink_sign) {
    const auto is_one_point = [](const Contour& contour) {
        return std::ranges::all_of(contour.points(), [&](Point p) { return p == contour.start(); });
    };
    const auto is_speck = [&](const Contour& contour) {
        return bounds(contour).larger_side() < 2 && ink_sign * signed_area(contour) > 0;
    };
    return std::any_of(after.contours().begin(), after.contours().end(), is_one_point) &&
           std::any_of(before.contours().begin(), before.contours().end(), is_speck);
}

}  // namespace

bool asks_for_repairs(const ConvertOptions& options) {
    return options.remove_overlaps || options.canonical || options.split_at_extrema ||
           options.split_at_inflections;
}

GlyphConverter::GlyphConverter(const Font& font, Flavour flavour, const ConvertOptions& options,
                               Warnings& warnings)
    : GlyphConverter(font.info().metrics.units_per_em,
                     options.remove_overlaps ||
                         (!font.info().axes.empty() && !options.keep_overlaps),
                     flavour, options, warnings) {}

GlyphConverter::GlyphConverter(double em, bool removes_overlaps, Flavour flavour,
                               const ConvertOptions& options, Warnings& warnings)
    : em_(em), flavour_(flavour), options_(options), removes_overlaps_(removes_overlaps),
      tolerance_(given_tolerance(options, em).value_or(tolerance_for_em(em))) {
    if (options.remove_overlaps && options.keep_overlaps)
        throw Error("overlaps cannot be both removed and kept");
    if (options.exact && flavour == Flavour::truetype)
        throw Error("TrueType has only whole units, so it cannot be exact");
    const double least = least_font_tolerance(removes_overlaps_);
    if (options.exact || tolerance_ >= least) return;
    const std::string message =
        concat("whole units need a tolerance of at least ", least, ", not ", tolerance_);
    if (given_tolerance(options, em))
        throw Error(message + "; an exact conversion keeps fractions");
    warnings.push_back({message + "; using that"});
    tolerance_ = least;
}

GlyphConverter GlyphConverter::finer_by(double factor) const {
    GlyphConverter finer = *this;
    finer.tolerance_ = std::max(tolerance_ / factor,
                                std::min(tolerance_, least_font_tolerance(removes_overlaps_)));
    return finer;
}

ConvertedGlyph GlyphConverter::prepare(Glyph glyph) const {
    ConvertedGlyph converted{std::move(glyph)};
    Path& outline = converted.glyph.outline;
    if (removes_overlaps_) {
        Approximation united =
            remove_overlaps({outline}, font_overlap_share * tolerance_, options_.limits);
        outline = std::move(united.path);
        converted.glyph.error_bound += united.error_bound;
    } else {
        DirectedOutline directed = in_postscript_direction(outline);
        outline = std::move(directed.path);
        converted.has_overlaps = directed.has_overlaps;
    }
    if (flavour_ == Flavour::truetype) outline = reversed(outline);
    if (options_.canonical) outline = arrange(outline, {});
    return converted;
}

void GlyphConverter::fit(ConvertedGlyph& converted) const {
    Glyph& glyph = converted.glyph;
    Approximation fitted;
    if (options_.exact) {
        fitted = normalise(glyph.outline, {.split_at_extrema = options_.split_at_extrema,
                                           .split_at_inflections = options_.split_at_inflections,
                                           .limits = options_.limits});
    } else {
        const bool is_cubic = flavour_ == Flavour::cff;
        const GridRules rules{.to = is_cubic ? Target::cubic : Target::quadratic,
                              // A reader that had to round may have left less than the grid needs.
                              // The bound says so.
                              .tolerance =
                                  std::max(tolerance_ - glyph.error_bound, least_grid_tolerance),
                              .em = em_,
                              .split_at_extrema = options_.split_at_extrema,
                              .split_at_inflections = options_.split_at_inflections,
                              .keeps_apart = removes_overlaps_ && !converted.has_overlaps,
                              .limits = options_.limits,
                              .keeps_fitting_contours = !given_tolerance(options_, em_)};
        GridOutline rounded = options_.minify ? fit_compactly(glyph.outline, rules)
                                              : fit_to_grid(glyph.outline, rules);
        // Saving bytes must not cost any ink.
        const double ink_sign = is_cubic ? 1 : -1;
        if (options_.minify && loses_a_speck(glyph.outline, rounded.fitted.path, ink_sign))
            rounded = fit_to_grid(glyph.outline, rules);
        fitted = std::move(rounded.fitted);
        converted.has_overlaps |= rounded.has_new_overlaps;
        converted.loses_a_speck = loses_a_speck(glyph.outline, fitted.path, ink_sign);
    }
    // Rounding can leave a segment without length, or another node lowest.
    glyph.outline = options_.canonical ? arrange(fitted.path, {}) : std::move(fitted.path);
    glyph.error_bound += fitted.error_bound;
}

void Remarks::add(const ConvertedGlyph& converted, const GlyphConverter& converter) {
    if (converted.loses_a_speck) with_specks.push_back(converted.glyph.name);
    if (converted.has_overlaps && converter.removes_overlaps())
        with_overlaps.push_back(converted.glyph.name);
}

void Remarks::add(const Remarks& more) {
    with_specks.insert(with_specks.end(), more.with_specks.begin(), more.with_specks.end());
    with_overlaps.insert(with_overlaps.end(), more.with_overlaps.begin(), more.with_overlaps.end());
}

void Remarks::warn(Warnings& warnings) const {
    if (!with_specks.empty())
        warnings.push_back(
            {"a speck of ink smaller than one unit vanishes from " + some_of(with_specks)});
    if (!with_overlaps.empty())
        warnings.push_back({"whole units leave no room to keep the contours apart in " +
                            some_of(with_overlaps) + "; a larger tolerance may"});
}

void add(ConversionReport& total, const ConversionReport& part) {
    total.curves_before += part.curves_before;
    total.curves_after += part.curves_after;
    if (part.error_bound <= total.error_bound) return;
    total.error_bound = part.error_bound;
    total.worst_glyph = part.worst_glyph;
}

ConversionReport convert_outlines(const Font& font, std::span<const GlyphId> ids,
                                  const GlyphConverter& converter, Warnings& warnings,
                                  const std::function<void(const ConvertedGlyph&)>& use) {
    constexpr std::size_t glyphs_per_task = 16;
    // Drawn quadratics need no fitting to become TrueType's.
    const std::span<const DrawnGlyph> drawn = FontFace::of(font).drawn();
    const bool takes_as_drawn = converter.flavour() == Flavour::truetype && are_quadratic(drawn);
    ConversionReport total;
    Remarks all_remarks;
    const auto convert_range = [&](std::size_t first, std::size_t last) -> Delivery {
        ConversionReport report;
        Remarks remarks;
        for (std::size_t position = first; position < last; ++position) {
            Glyph source = font.glyph(ids[position]);
            if (takes_as_drawn) source.outline = drawn[source.id].outline;
            with_place(in_glyph(FontFace::of(font).file(), source.id, source.name), [&] {
                ConvertedGlyph converted = converter.prepare(source);
                converted.position = position;
                converter.fit(converted);
                use(converted);
                const Glyph& glyph = converted.glyph;
                add(report, {curve_count(source.outline), curve_count(glyph.outline),
                             glyph.error_bound, glyph.id});
                remarks.add(converted, converter);
            });
        }
        return [&total, &all_remarks, report, remarks] {
            add(total, report);
            all_remarks.add(remarks);
        };
    };
    run_in_order(converter.options().jobs, ids.size(), glyphs_per_task, convert_range,
                 converter.options().progress);

    all_remarks.warn(warnings);
    constexpr double rounding_slack = 1 + 1e-9;
    if (total.error_bound > rounding_slack * converter.tolerance())
        warnings.push_back(
            {concat("this font can be read only in whole units, which raises the "
                    "error bound to ",
                    total.error_bound, ", above the tolerance of ", converter.tolerance())});
    return total;
}

}  // namespace cubist::convert
