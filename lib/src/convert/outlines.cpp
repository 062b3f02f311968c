#include "base/places.hpp"
#include "base/text.hpp"
#include "convert/tables.hpp"
#include "cubist/normalise/combine.hpp"
#include "cubist/path/measure.hpp"
#include "normalise/grid.hpp"

#include <atomic>
#include <future>
#include <unordered_set>

namespace cubist::convert {
namespace {

std::size_t curve_count(const Path& path) {
    return path.count(Verb::quadratic) + path.count(Verb::cubic);
}

double tolerance_for(const Font& font, const ConvertOptions& options, bool removes_overlaps,
                     Warnings* warnings) {
    const double asked = options.tolerance.value_or(font.info().metrics.units_per_em / 1000);
    const double least = least_grid_tolerance / (removes_overlaps ? 0.8 : 1);
    if (options.exact || asked >= least) return asked;
    const std::string message =
        concat("whole units need a tolerance of at least ", least, ", not ", asked);
    if (options.tolerance) throw Error(message + "; an exact conversion keeps fractions");
    if (warnings != nullptr)
        warnings->push_back({message + "; using that", {FontFace::of(font).file()}});
    return least;
}

/// Names the style after a location, and takes what the registered axes say of it.
void describe_location(const FontInfo& font, std::span<const Variation> location,
                       FontFacts& facts) {
    const auto instance = std::ranges::find_if(font.instances, [&](const NamedInstance& each) {
        return std::ranges::equal(each.location, location, {}, &Variation::value,
                                  &Variation::value);
    });
    facts.style = instance != font.instances.end() ? instance->name
                                                   : list_of(location, [](const Variation& each) {
                                                         return concat(each.axis, each.value);
                                                     });
    std::erase(facts.style, ',');
    facts.postscript.clear();
    facts.bold = facts.style == "Bold" || facts.style == "Bold Italic";
    facts.italic |= facts.style.ends_with("Italic");
    constexpr std::array between_widths{56.25, 68.75, 81.25, 93.75, 106.25, 118.75, 137.5, 175.0};
    for (const auto& [axis, value] : location) {
        if (axis == "wght") facts.weight = std::round(std::clamp(value, 1.0, 1000.0));
        if (axis == "slnt") facts.italic_angle = std::clamp(value, -89.0, 89.0);
        if (axis == "wdth")
            facts.width_class = static_cast<double>(
                1 + std::ranges::upper_bound(between_widths, value) - between_widths.begin());
    }
}

}  // namespace

std::string postscript_name(std::string_view name) {
    std::string plain;
    for (const char c : name.substr(0, 63))
        plain +=
            c > ' ' && c < 0x7F && std::string_view("[](){}<>/%").find(c) == std::string_view::npos
                ? c
                : '_';
    return plain;
}

Box checked_box(const Box& box) {
    if (box.empty()) return box;
    if (std::min(box.min.x, box.min.y) < -32767 ||
        std::max({box.max.x, box.max.y, box.width(), box.height()}) > 32767)
        throw Error("the outline does not fit the format's 16-bit coordinates");
    return {{std::floor(box.min.x + 1e-6), std::floor(box.min.y + 1e-6)},
            {std::ceil(box.max.x - 1e-6), std::ceil(box.max.y - 1e-6)}};
}

Description describe(const Font& font) {
    const FontFace& face = FontFace::of(font);
    Description description{font.info().metrics, face.facts(), face.characters()};
    FontFacts& facts = description.facts;
    if (!face.location().empty()) describe_location(font.info(), face.location(), facts);
    complete_names(facts);
    for (const auto& [letter, height] :
         {std::pair{U'x', &facts.x_height}, {U'H', &facts.cap_height}})
        if (const std::optional<GlyphId> id = font.find_glyph(letter); id && *height == 0)
            *height = std::round(std::max(0.0, bounds(font.outline(*id)).max.y));
    return description;
}

void complete_names(FontFacts& facts) {
    if (facts.family.empty())
        facts.family = facts.postscript.empty() ? "Untitled" : facts.postscript;
    if (facts.style.empty()) facts.style = "Regular";
    if (facts.postscript.empty()) facts.postscript = concat(facts.family, "-", facts.style);
    std::erase(facts.postscript, ' ');
    facts.postscript = postscript_name(facts.postscript);
}

std::vector<std::string> postscript_names(std::span<const PackedGlyph> glyphs) {
    std::vector<std::string> names;
    std::unordered_set<std::string> taken;
    for (const PackedGlyph& glyph : glyphs) {
        std::string name = names.empty() ? ".notdef" : postscript_name(glyph.name);
        for (std::size_t clash = names.size(); name.empty() || !taken.insert(name).second; ++clash)
            name = concat(name.substr(0, 56), ".", clash);
        names.push_back(std::move(name));
    }
    return names;
}

ConversionReport convert_outlines(const Font& font, Flavour flavour, const ConvertOptions& options,
                                  Warnings* warnings,
                                  const std::function<void(const Glyph&)>& use) {
    if (options.exact && flavour == Flavour::truetype)
        throw Error("TrueType has only whole units, so it cannot be exact");
    const bool removes = options.remove_overlaps || !font.info().axes.empty();
    const double tolerance = tolerance_for(font, options, removes, warnings);
    const bool turns =
        (!removes && font.info().format == "TrueType") != (flavour == Flavour::truetype);

    std::vector<ConversionReport> reports(font.info().glyph_count);
    const auto convert = [&](GlyphId id) {
        Glyph glyph = font.glyph(id);
        const std::size_t before = curve_count(glyph.outline);
        const auto take = [&](Approximation step) {
            glyph.outline = std::move(step.path);
            glyph.error_bound += step.error_bound;
        };
        with_place(in_glyph(FontFace::of(font).file(), id, glyph.name), [&] {
            const Path nothing;
            if (removes)
                take(combine({glyph.outline}, Operation::unite, {nothing}, 0.2 * tolerance,
                             options.limits));
            if (turns) glyph.outline = reversed(glyph.outline);
            take(options.exact
                     ? normalise(glyph.outline, {.limits = options.limits})
                     : fit_to_grid(glyph.outline,
                                   flavour == Flavour::cff ? Target::cubic : Target::quadratic,
                                   tolerance - glyph.error_bound, options.limits));
            use(glyph);
        });
        reports[id] = {before, curve_count(glyph.outline), glyph.error_bound, id};
    };

    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t id = next++; id < reports.size(); id = next++)
            convert(static_cast<GlyphId>(id));
    };
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < options.jobs)
        helpers.push_back(std::async(std::launch::async, work));
    work();
    for (std::future<void>& helper : helpers)
        helper.get();

    ConversionReport total;
    for (const ConversionReport& each : reports) {
        total.curves_before += each.curves_before;
        total.curves_after += each.curves_after;
        if (each.error_bound > total.error_bound)
            std::tie(total.error_bound, total.worst_glyph) =
                std::pair(each.error_bound, each.worst_glyph);
    }
    return total;
}

}  // namespace cubist::convert
