#include "examine/compare/design_space.hpp"

#include "base/text.hpp"
#include "examine/compare/fonts.hpp"
#include "examine/compare/pairing.hpp"
#include "font/face.hpp"
#include "normalise/variable/distance.hpp"

#include <algorithm>
#include <random>

namespace cubist {
namespace {

using Place = std::vector<Variation>;

/// The default, each end of each axis, some corners, and some places inside.
std::vector<Place> places_to_sample(std::span<const Axis> axes) {
    constexpr unsigned corners = 8;
    constexpr int inside = 6;
    constexpr unsigned steps = 64;
    std::vector<std::vector<double>> all;
    const auto add = [&](auto value_for) {
        std::vector<double> values;
        for (std::size_t i = 0; i < axes.size(); ++i)
            values.push_back(value_for(axes[i], i));
        if (std::ranges::find(all, values) == all.end()) all.push_back(std::move(values));
    };
    add([](const Axis& axis, std::size_t) { return axis.default_value; });
    for (std::size_t moved = 0; moved < axes.size(); ++moved)
        for (const auto end : {&Axis::minimum, &Axis::maximum})
            add([&](const Axis& axis, std::size_t i) {
                return i == moved ? axis.*end : axis.default_value;
            });
    std::mt19937 random;  // NOLINT(*-msc*): the same places every time.
    for (unsigned corner = 0; corner < corners; ++corner) {
        add([&](const Axis& axis, std::size_t i) {
            const bool is_high = (i < 3 ? corner >> i : random()) % 2 == 1;
            return is_high ? axis.maximum : axis.minimum;
        });
    }
    for (int k = 0; k < inside; ++k) {
        add([&](const Axis& axis, std::size_t) {
            return mix(axis.minimum, axis.maximum,
                       static_cast<double>(1 + random() % (steps - 1)) / steps);
        });
    }
    std::vector<Place> places(all.size());
    for (std::size_t k = 0; k < all.size(); ++k)
        for (std::size_t i = 0; i < axes.size(); ++i)
            places[k].push_back({axes[i].tag, all[k][i]});
    return places;
}

/// Each glyph is listed once. `is_worse(new, old)` says which entry stays.
template <class Entry>
void merge(std::vector<Entry>& known, std::vector<Entry> found, const Place& place, auto is_worse) {
    const auto glyph_of = [](const Entry& entry) { return entry.subject.glyph; };
    for (Entry& entry : found) {
        entry.subject.location = place;
        const auto at = std::ranges::lower_bound(known, glyph_of(entry), {}, glyph_of);
        if (at == known.end() || glyph_of(*at) != glyph_of(entry)) {
            known.insert(at, std::move(entry));
        } else if (is_worse(entry, *at)) {
            *at = std::move(entry);
        }
    }
}

void merge(Comparison& all, Comparison one, const Place& place) {
    const auto is_further = [](const Comparison::Outline& a, const Comparison::Outline& b) {
        return a.distance.lower > b.distance.lower;
    };
    if (all.locations++ == 0 || is_further(one.worst, all.worst)) {
        all.worst = one.worst;
        all.worst.subject.location = place;
    }
    all.upper_bound = std::max(all.upper_bound, one.upper_bound);
    merge(all.outlines, std::move(one.outlines), place, is_further);
    merge(all.fills, std::move(one.fills), place, [](const auto&, const auto&) { return false; });
    merge(all.advances, std::move(one.advances), place, [](const auto& a, const auto& b) {
        return std::abs(a.first - a.second) > std::abs(b.first - b.second);
    });
    if (all.failures.empty()) all.failures = std::move(one.failures);
    if (all.locations > 1) return;
    all.tolerance = one.tolerance;
    all.compared = one.compared;
    all.characters = std::move(one.characters);
    all.unmatched = std::move(one.unmatched);
}

/// Whether each location means the same scalars in both.
bool share_design_space(const FontFace& a, const FontFace& b) {
    const auto fields = [](const Axis& axis) {
        return std::tie(axis.tag, axis.minimum, axis.default_value, axis.maximum);
    };
    return std::ranges::equal(a.info().axes, b.info().axes, {}, fields, fields) &&
           a.sfnt()->table("avar").rest() == b.sfnt()->table("avar").rest() &&
           a.info().metrics.units_per_em == b.info().metrics.units_per_em;
}

std::optional<double> proven_bound(const Font& first, const Font& second,
                                   const CompareOptions& options, double tolerance) {
    constexpr std::size_t glyphs_per_task = 8;
    const FontFace& a = FontFace::of(first);
    const FontFace& b = FontFace::of(second);
    if (!share_design_space(a, b) || options.remove_overlaps) return std::nullopt;
    const auto pairs = pair_glyphs(first, second, options).pairs;
    double bound = 0;
    const auto prove_range = [&](std::size_t from, std::size_t to) -> Delivery {
        double own = 0;
        for (const auto& [ours, theirs] : std::span(pairs).subspan(from, to - from)) {
            const std::optional<double> proven = prove_distance_everywhere(
                a.varying(ours).outline, b.varying(theirs).outline, tolerance);
            if (!proven) throw Error("no proof");
            own = std::max(own, *proven);
        }
        return [&bound, own] { bound = std::max(bound, own); };
    };
    try {
        run_in_order(options.jobs, pairs.size(), glyphs_per_task, prove_range, options.progress);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        return std::nullopt;  // The figure is then a sampled one, and says so.
    }
    return bound;
}

}  // namespace

Comparison compare_variable_fonts(const Font& first, const Font& second,
                                  const CompareOptions& options) {
    for (const Font* const font : {&first, &second}) {
        const FontFace& face = FontFace::of(*font);
        if (font->info().axes.empty()) throw Error("this is not a variable font", {face.file()});
        if (!face.location().empty())
            throw Error("a comparison covers either the whole design space or one location",
                        {face.file()});
    }
    for (const Axis& axis : second.info().axes)
        if (std::ranges::count(first.info().axes, axis.tag, &Axis::tag) == 0)
            throw Error(concat("the other font has no axis ", quote(axis.tag)),
                        {FontFace::of(second).file()});
    Comparison all;
    for (const Place& place : places_to_sample(first.info().axes))
        merge(all,
              compare_fonts(FontFace::of(first).at(place), FontFace::of(second).at(place), options),
              place);
    if (!all.outlines.empty() || !all.failures.empty()) return all;
    if (const std::optional<double> bound = proven_bound(first, second, options, all.tolerance)) {
        all.upper_bound = std::max(*bound, all.worst.distance.lower);
        all.is_proven_everywhere = true;
    }
    return all;
}

}  // namespace cubist
