#include "inspect/compare/fonts.hpp"

#include "base/places.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "font/face.hpp"
#include "inspect/compare/fill.hpp"
#include "inspect/compare/outlines.hpp"
#include "inspect/compare/pairing.hpp"
#include "normalise/budget.hpp"
#include "normalise/fit/alike.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace cubist {
namespace {

/// Without the holes that whole units may round to a point, and the contours that fill nothing.
Path without_pinholes(const Path& outline, double unit) {
    const double ink_sign = signed_area(outline);
    PathBuilder kept;
    for (const Contour contour : outline.contours())
        if (bounds(contour).larger_side() > unit ? encloses_something(contour)
                                                 : ink_sign * signed_area(contour) > 0)
            kept.add(contour);
    return kept.finish();
}

/// What comparing one pair of glyphs found.
struct Verdict {
    std::optional<Comparison::Outline> outline{};
    std::optional<Comparison::Fill> fill{};
    std::optional<Comparison::Advance> advance{};
    std::optional<Diagnostic> failure{};
};

class FontComparer {
public:
    FontComparer(const Font& first, const Font& second, const CompareOptions& options)
        : first_(first), second_(second), options_(options),
          scale_(first.info().metrics.units_per_em / second.info().metrics.units_per_em),
          is_instanced_(!first.info().axes.empty() && second.info().axes.empty()) {
        const double usual =
            std::max(tolerance_for_em(first.info().metrics.units_per_em),
                     least_font_tolerance(is_instanced_ || options.remove_overlaps));
        result_.tolerance =
            given_tolerance(options, first.info().metrics.units_per_em).value_or(usual);
    }

    Comparison run() {
        constexpr std::size_t glyphs_per_task = 32;
        constexpr std::size_t glyphs_to_gauge = 128;
        constexpr double as_near_as_measured = 1.01;  // The bounds of a distance differ by so much.
        PairedGlyphs found = pair_glyphs(first_, second_, options_);
        pairs_ = std::move(found.pairs);
        result_.unmatched = std::move(found.unmatched);
        // The first glyphs show how far apart the fonts are at least, whatever the number of
        // threads.
        const std::size_t first = std::min(pairs_.size(), glyphs_to_gauge);
        for (std::size_t i = 0; i < first; ++i)
            add(attempt(pairs_[i].first, pairs_[i].second));
        harmless_ = std::min(result_.tolerance, as_near_as_measured * result_.worst.distance.lower);
        const auto compare_range = [this, first](std::size_t from, std::size_t to) -> Delivery {
            std::vector<Verdict> verdicts;
            for (std::size_t i = std::max(from, first); i < to; ++i)
                verdicts.push_back(attempt(pairs_[i].first, pairs_[i].second));
            return [this, verdicts = std::move(verdicts)] {
                for (const Verdict& verdict : verdicts)
                    add(verdict);
            };
        };
        run_in_order(options_.jobs, pairs_.size(), glyphs_per_task, compare_range,
                     options_.progress);
        if (options_.characters) compare_characters();
        return std::move(result_);
    }

private:
    [[nodiscard]] Verdict attempt(GlyphId ours, GlyphId theirs) const {
        try {
            const Glyph a = FontFace::of(first_).read(ours);
            const Glyph b = FontFace::of(second_).read(theirs);
            return with_place(in_glyph(FontFace::of(first_).file(), a.id, a.name),
                              [&] { return compare_glyphs(a, b); });
        } catch (const Error& error) {
            return {.failure = error.diagnostic()};
        }
    }

    [[nodiscard]] Verdict measure(const Glyph& ours, const Path& other) const {
        const double tolerance = result_.tolerance;
        const Comparison::Subject subject{ours.id, ours.name};
        // Most glyphs are neither a difference nor the worst, and that is quick to prove.
        const bool may_skip = !options_.remove_overlaps && ours.outline != other;
        if (const std::optional<double> bound =
                may_skip ? prove_alike(ours.outline, other, harmless_) : std::nullopt)
            return {Comparison::Outline{subject, {.upper = *bound}}};

        const auto distance_from = [&](const Path& outline) {
            const Distance whole = distance_for(outline, other, tolerance);
            if (whole.lower <= tolerance) return whole;
            const Distance but_for_pinholes = distance_for(
                without_pinholes(outline, scale_), without_pinholes(other, scale_), tolerance);
            return std::ranges::min(whole, but_for_pinholes, {}, &Distance::lower);
        };
        const auto distance_without_overlaps = [&] {
            return distance_from(
                remove_overlaps({ours.outline}, font_overlap_share * tolerance).path);
        };
        Distance distance =
            options_.remove_overlaps ? distance_without_overlaps() : distance_from(ours.outline);
        if (distance.lower > tolerance && is_instanced_ && !options_.remove_overlaps)
            distance =
                std::ranges::min(distance, distance_without_overlaps(), {}, &Distance::lower);

        Verdict verdict{Comparison::Outline{subject, distance}};
        if (options_.fill && distance.lower <= tolerance &&
            !(may_skip && prove_alike(ours.outline, other, tolerance))) {
            const Area a{ours.outline};
            const Area b{other};
            verdict.fill = find_fill_difference({&a, 1}, {&b, 1}, tolerance);
            if (verdict.fill) verdict.fill->subject = subject;
        }
        return verdict;
    }

    [[nodiscard]] Verdict compare_glyphs(const Glyph& ours, const Glyph& theirs) const {
        Verdict verdict = measure(ours, transformed(theirs.outline, Affine::scale(scale_)));
        // Most formats hold an advance in whole units.
        const double rounding = 0.501 * std::max(1.0, scale_);
        if (options_.advances && std::abs(ours.advance - scale_ * theirs.advance) > rounding)
            verdict.advance = {{ours.id, ours.name}, ours.advance, scale_ * theirs.advance};
        return verdict;
    }

    void add(const Verdict& verdict) {
        if (verdict.outline) record(result_, *verdict.outline);
        if (verdict.fill) result_.fills.push_back(*verdict.fill);
        if (verdict.advance) result_.advances.push_back(*verdict.advance);
        if (verdict.failure) result_.failures.push_back(*verdict.failure);
    }

    /// Those that lead to a compared glyph in either font.
    void compare_characters() {
        const std::map<GlyphId, GlyphId> partners(pairs_.begin(), pairs_.end());
        std::set<GlyphId> compared_in_second;
        for (const auto& [ours, theirs] : pairs_)
            compared_in_second.insert(theirs);
        std::set<char32_t> characters;
        for (const auto& [c, id] : FontFace::of(first_).characters().entries())
            if (partners.contains(id)) characters.insert(c);
        for (const auto& [c, id] : FontFace::of(second_).characters().entries())
            if (compared_in_second.contains(id)) characters.insert(c);

        for (const char32_t c : characters) {
            const std::optional<GlyphId> ours = first_.find_glyph(c);
            const std::optional<GlyphId> theirs = second_.find_glyph(c);
            if (ours && partners.contains(*ours) && partners.at(*ours) == theirs) continue;
            result_.characters.push_back({c, ours ? first_.glyph_name(*ours) : "",
                                          theirs ? second_.glyph_name(*theirs) : ""});
        }
    }

    const Font& first_;
    const Font& second_;
    const CompareOptions& options_;
    double scale_;  // From the second's units to the first's.
    bool is_instanced_;
    double harmless_ = 0;  // A distance that is neither a difference nor a new worst.
    std::vector<std::pair<GlyphId, GlyphId>> pairs_;
    Comparison result_;
};

}  // namespace

Comparison compare_fonts(const Font& first, const Font& second, const CompareOptions& options) {
    return FontComparer(first, second, options).run();
}

}  // namespace cubist
