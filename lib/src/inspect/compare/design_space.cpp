#include "inspect/compare/design_space.hpp"

#include "base/text.hpp"
#include "font/face.hpp"
#include "inspect/compare/fonts.hpp"
#include "inspect/compare/pairing.hpp"
#include "normalise/variable/distance.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <random>
#include <set>

namespace cubist {
namespace {

using Place = std::vector<Variation>;
using Values = std::vector<double>;  // One for each axis of the first font.

/// The default, each end of each axis, some corners, and some places inside.
std::vector<Values> places_to_sample(std::span<const Axis> axes) {
    constexpr unsigned corners = 8;
    constexpr int inside = 6;
    constexpr unsigned steps = 64;
    std::vector<Values> all;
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
    return all;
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

/// Finds where on a font's own axes its regions turn. `avar` lies between the two.
class TurningPlaces {
public:
    /// The places are on `axes`, which has all of the font's.
    TurningPlaces(const FontFace& face, std::span<const Axis> axes) : face_(face), axes_(axes) {}

    /// The peak, and from there the start and the end of each tent.
    [[nodiscard]] std::vector<Values> of(const Region& region) {
        Values peak(axes_.size());
        std::ranges::transform(axes_, peak.begin(), &Axis::default_value);
        for (const Tent& tent : region.tents)
            move(peak, tent.axis, tent.peak);
        std::vector<Values> places{peak};
        for (const Tent& tent : region.tents)
            for (const double edge : {tent.start, tent.end})
                move(places.emplace_back(peak), tent.axis, edge);
        return places;
    }

private:
    void move(Values& place, std::size_t axis, double coordinate) {
        if (axis >= face_.info().axes.size()) return;
        const auto [known, is_new] = values_.try_emplace({axis, coordinate});
        if (is_new) known->second = value_for(axis, coordinate);
        const auto at = std::ranges::find(axes_, face_.info().axes[axis].tag, &Axis::tag);
        place[static_cast<std::size_t>(at - axes_.begin())] =
            std::clamp(known->second, at->minimum, at->maximum);
    }

    [[nodiscard]] double value_for(std::size_t axis, double coordinate) const {
        constexpr int halvings = 24;
        constexpr double one = 1 << 14;
        const std::vector<Axis>& all = face_.info().axes;
        if (coordinate == 0) return all[axis].default_value;
        double low = all[axis].minimum;
        double high = all[axis].maximum;
        if (std::abs(coordinate) >= 1) return coordinate < 0 ? low : high;
        std::vector<float> values;
        for (const Axis& each : all)
            values.push_back(static_cast<float>(each.default_value));
        std::vector<int> mapped(all.size());
        for (int i = 0; i < halvings; ++i) {
            const double middle = (low + high) / 2;
            values[axis] = static_cast<float>(middle);
            hb_ot_var_normalize_coords(hb_font_get_face(face_.harfbuzz().font()),
                                       static_cast<unsigned>(all.size()), values.data(),
                                       mapped.data());
            (mapped[axis] < coordinate * one ? low : high) = middle;
        }
        return high;
    }

    const FontFace& face_;
    std::span<const Axis> axes_;
    std::map<std::pair<std::size_t, double>, double> values_;
};

/// What trying to prove each glyph came to.
struct Proofs {
    std::optional<double> bound = 0;  ///< Nothing unless all outlines were proven.
    /// For each font, its regions in which some glyphs of the first are not known to agree.
    std::array<std::map<Region, std::vector<GlyphId>>, 2> doubts{};
};

class Prover {
public:
    Prover(const Font& first, const Font& second, const CompareOptions& options, double tolerance)
        : a_(FontFace::of(first)), b_(FontFace::of(second)), options_(options),
          tolerance_(tolerance), shares_space_(share_design_space(a_, b_)),
          pairs_(pair_glyphs(first, second, options).pairs) {}

    [[nodiscard]] Proofs run() const {
        Proofs all;
        run_in_order(
            options_.jobs, pairs_.size(), 1,
            [&](std::size_t i, std::size_t) -> Delivery {
                return
                    [&all, id = pairs_[i].first, one = prove(pairs_[i].first, pairs_[i].second)] {
                        all.bound =
                            all.bound && one.bound ? std::max(all.bound, one.bound) : std::nullopt;
                        for (const std::size_t side : {0U, 1U})
                            for (const Region& region : one.doubts[side])
                                all.doubts[side][region].push_back(id);
                    };
            },
            options_.progress);
        return all;
    }

private:
    struct Proof {
        std::optional<double> bound{};
        std::array<std::set<Region>, 2> doubts{};
    };

    [[nodiscard]] Proof prove(GlyphId ours, GlyphId theirs) const {
        Proof proof;
        try {
            const std::array glyphs{a_.varying(ours), b_.varying(theirs)};
            if (shares_space_ && !options_.remove_overlaps)
                proof.bound =
                    prove_distance_everywhere(glyphs[0].outline, glyphs[1].outline, tolerance_);
            const bool have_one_advance = shares_space_ && glyphs[0].advance == glyphs[1].advance;
            for (const std::size_t side : {0U, 1U}) {
                const VaryingGlyph& glyph = glyphs[side];
                if (!proof.bound)
                    proof.doubts[side].insert(glyph.outline.regions.begin(),
                                              glyph.outline.regions.end());
                if (have_one_advance || !options_.advances) continue;
                for (const auto& [region, delta] : glyph.advance)
                    proof.doubts[side].insert(region);
            }
        } catch (const Cancelled&) {
            throw;
        } catch (const Error&) {
            proof.bound.reset();  // The figure is then a sampled one, and says so.
        }
        return proof;
    }

    const FontFace& a_;
    const FontFace& b_;
    const CompareOptions& options_;
    double tolerance_;
    bool shares_space_;
    std::vector<std::pair<GlyphId, GlyphId>> pairs_;
};

/// Two glyphs differ most where a region of either turns.
std::map<Values, std::set<GlyphId>> places_in_doubt(const Font& first, const Font& second,
                                                    const Proofs& proofs) {
    std::map<Values, std::set<GlyphId>> places;
    for (const std::size_t side : {0U, 1U}) {
        TurningPlaces turns(FontFace::of(side == 0 ? first : second), first.info().axes);
        for (const auto& [region, glyphs] : proofs.doubts[side])
            for (const Values& values : turns.of(region))
                places[values].insert(glyphs.begin(), glyphs.end());
    }
    return places;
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
    const std::vector<Axis>& axes = first.info().axes;
    Comparison all;
    const auto sample = [&](const Values& values, const CompareOptions& chosen) {
        Place place;
        for (std::size_t i = 0; i < axes.size(); ++i)
            place.push_back({axes[i].tag, values[i]});
        merge(all,
              compare_fonts(FontFace::of(first).at(place), FontFace::of(second).at(place), chosen),
              place);
    };
    const std::vector<Values> usual = places_to_sample(axes);
    for (const Values& values : usual)
        sample(values, options);
    if (!all.outlines.empty() || !all.failures.empty()) return all;

    const Proofs proofs = Prover(first, second, options, all.tolerance).run();
    CompareOptions some = options;
    some.characters = false;
    for (const auto& [values, glyphs] : places_in_doubt(first, second, proofs)) {
        some.glyphs.emplace(glyphs.begin(), glyphs.end());
        if (std::ranges::find(usual, values) == usual.end()) sample(values, some);
    }
    if (proofs.bound) {
        all.upper_bound = std::max(*proofs.bound, all.worst.distance.lower);
        all.is_proven_everywhere = true;
    }
    return all;
}

}  // namespace cubist
