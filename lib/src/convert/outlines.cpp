#include "convert/outlines.hpp"

#include "base/places.hpp"
#include "base/text.hpp"
#include "convert/direction.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/measure.hpp"
#include "font/face.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/grid.hpp"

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

class GlyphConverter {
public:
    GlyphConverter(const Font& font, Flavour flavour, const ConvertOptions& options,
                   Warnings& warnings)
        : flavour_(flavour), options_(options), removes_overlaps_(removes_overlaps(font, options)),
          tolerance_(
              options.tolerance.value_or(tolerance_for_em(font.info().metrics.units_per_em))) {
        if (options.exact && flavour == Flavour::truetype)
            throw Error("TrueType has only whole units, so it cannot be exact");
        const double least = least_font_tolerance(removes_overlaps_);
        if (options.exact || tolerance_ >= least) return;
        const std::string message =
            concat("whole units need a tolerance of at least ", least, ", not ", tolerance_);
        if (options.tolerance) throw Error(message + "; an exact conversion keeps fractions");
        warnings.push_back({message + "; using that"});
        tolerance_ = least;
    }

    void convert(ConvertedGlyph& converted) const {
        Glyph& glyph = converted.glyph;
        const auto take = [&](Approximation step) {
            glyph.outline = std::move(step.path);
            glyph.error_bound += step.error_bound;
        };
        if (removes_overlaps_) {
            take(
                remove_overlaps({glyph.outline}, font_overlap_share * tolerance_, options_.limits));
        } else {
            DirectedOutline directed = in_postscript_direction(glyph.outline);
            glyph.outline = std::move(directed.path);
            converted.has_overlaps = directed.has_overlaps;
        }
        if (flavour_ == Flavour::truetype) glyph.outline = reversed(glyph.outline);

        if (options_.exact) {
            take(normalise(glyph.outline, {.limits = options_.limits}));
            return;
        }
        // A reader that had to round may have left less than the grid needs. The bound says so.
        const double left = std::max(tolerance_ - glyph.error_bound, least_grid_tolerance);
        const Target target = flavour_ == Flavour::cff ? Target::cubic : Target::quadratic;
        Approximation fitted = fit_to_grid(glyph.outline, target, left, options_.limits);
        converted.loses_a_speck =
            loses_a_speck(glyph.outline, fitted.path, flavour_ == Flavour::cff ? 1 : -1);
        take(std::move(fitted));
    }

    [[nodiscard]] double tolerance() const { return tolerance_; }

private:
    Flavour flavour_;
    const ConvertOptions& options_;
    bool removes_overlaps_;
    double tolerance_;
};

void add(ConversionReport& total, const ConversionReport& part) {
    total.curves_before += part.curves_before;
    total.curves_after += part.curves_after;
    if (part.error_bound <= total.error_bound) return;
    total.error_bound = part.error_bound;
    total.worst_glyph = part.worst_glyph;
}

}  // namespace

bool removes_overlaps(const Font& font, const ConvertOptions& options) {
    return options.remove_overlaps || !font.info().axes.empty();
}

ConversionReport convert_outlines(const Font& font, std::span<const GlyphId> ids, Flavour flavour,
                                  const ConvertOptions& options, Warnings& warnings,
                                  const std::function<void(const ConvertedGlyph&)>& use) {
    constexpr std::size_t glyphs_per_task = 16;
    const GlyphConverter converter(font, flavour, options, warnings);
    ConversionReport total;
    std::vector<std::string> with_specks;
    const auto convert_range = [&](std::size_t first, std::size_t last) -> Delivery {
        ConversionReport report;
        std::vector<std::string> names;
        for (std::size_t position = first; position < last; ++position) {
            ConvertedGlyph converted{font.glyph(ids[position]), position};
            const Glyph& glyph = converted.glyph;
            const std::size_t before = curve_count(glyph.outline);
            with_place(in_glyph(FontFace::of(font).file(), glyph.id, glyph.name), [&] {
                converter.convert(converted);
                use(converted);
            });
            add(report, {before, curve_count(glyph.outline), glyph.error_bound, glyph.id});
            if (converted.loses_a_speck) names.push_back(glyph.name);
        }
        return [&total, &with_specks, report, names] {
            add(total, report);
            with_specks.insert(with_specks.end(), names.begin(), names.end());
        };
    };
    run_in_order(options.jobs, ids.size(), glyphs_per_task, convert_range, options.progress);

    if (!with_specks.empty())
        warnings.push_back({"a speck of ink smaller than one unit vanishes from " +
                            list_of(with_specks, std::identity{})});
    constexpr double rounding_slack = 1 + 1e-9;
    if (total.error_bound > rounding_slack * converter.tolerance())
        warnings.push_back(
            {concat("this font can be read only in whole units, which raises the "
                    "error bound to ",
                    total.error_bound, ", above the tolerance of ", converter.tolerance())});
    return total;
}

}  // namespace cubist::convert
