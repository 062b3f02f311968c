#include "font/designspace/glyphs.hpp"

#include "font/convert/outlines.hpp"
#include "font/opentype/truetype/copies.hpp"
#include "font/ufo/contour_writer.hpp"
#include "normalise/budget.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

/// Points that vary over the same regions.
struct VaryingPoints {
    std::vector<Region> regions{};
    std::vector<VaryingPoint> points{};

    void add(Point place, const std::map<Region, Point>& deltas) {
        VaryingPoint point{{place}};
        for (const auto& [region, delta] : deltas)
            if (std::ranges::count(regions, region) == 0) regions.push_back(region);
        for (const Region& region : regions)
            point.layers.push_back(deltas.contains(region) ? deltas.at(region) : Point{});
        points.push_back(std::move(point));
    }

    [[nodiscard]] MasterChoice masters_with(const Deltas& advance,
                                            const std::set<MasterLocation>& whole, double limit) {
        std::map<Region, Point> deltas;
        for (const auto& [region, delta] : advance)
            deltas[region].x = delta;
        add({}, deltas);
        for (VaryingPoint& point : points)
            point.layers.resize(regions.size() + 1);
        return choose_masters(points, regions, whole, limit);
    }
};

void for_each_point(const VaryingContour& contour, auto visit) {
    for (const VaryingSegment& segment : contour) {
        visit(segment.start, true);
        for (const VaryingPoint& handle : segment.handles)
            visit(handle, false);
    }
}

}  // namespace

MasterGlyphs::MasterGlyphs(const Font& font, const ConvertOptions& options)
    : font_(font), options_(options),
      tolerance_(given_tolerance(options, font.info().metrics.units_per_em)
                     .value_or(tolerance_for_em(font.info().metrics.units_per_em))) {
    constexpr double least = 0.05;
    if (!(tolerance_ >= least))
        throw Error(concat("the tolerance must be at least ", least, ", not ", tolerance_));
    convert_varying(font, options, Flavour::cff, (1 - masters_share) * tolerance_,
                    [&](const ConvertedVarying& converted) { glyphs_.push_back(converted); });
    choices_.resize(glyphs_.size());
    parts_.resize(glyphs_.size());
}

std::set<Region> MasterGlyphs::regions() const {
    std::set<Region> all;
    for (const ConvertedVarying& each : glyphs_) {
        const VaryingPath& outline = each.glyph.outline;
        for (const Region& region : regions_in_use(outline.contours, outline.regions))
            all.insert(region);
        for (const auto& [region, delta] : each.glyph.advance)
            all.insert(region);
    }
    return all;
}

std::vector<std::vector<Part>> MasterGlyphs::copies() {
    std::vector<StoredOutline> outlines;
    for (const ConvertedVarying& each : glyphs_) {
        const VaryingPath& path = each.glyph.outline;
        StoredOutline& outline = outlines.emplace_back();
        std::vector<std::vector<Point>*> deltas;
        for (const Region& region : path.regions)
            deltas.push_back(&outline.deltas[regions_of_parts_(region)]);
        for (const VaryingContour& contour : path.contours) {
            for_each_point(contour, [&](const VaryingPoint& point, bool is_node) {
                outline.points.push_back(point.layers[0]);
                outline.on_curve.push_back(is_node);
                for (std::size_t i = 0; i < deltas.size(); ++i)
                    deltas[i]->push_back(point.layers[i + 1]);
            });
            outline.ends.push_back(outline.points.size());
        }
    }
    return find_copies(outlines);
}

void MasterGlyphs::take_as_composite(GlyphId id, std::vector<Part> parts,
                                     const std::set<MasterLocation>& whole) {
    const double limit = masters_share * tolerance_;
    VaryingPoints offsets;
    double of_bases = 0;
    for (const Part& part : parts) {
        std::map<Region, Point> deltas;
        for (const auto& [number, delta] : part.deltas)
            deltas[regions_of_parts_.values()[number]] = delta;
        offsets.add({part.map.e, part.map.f}, deltas);
        of_bases = std::max(of_bases, choices_[part.base].error_bound);
    }
    MasterChoice choice = offsets.masters_with(glyphs_[id].glyph.advance, whole, limit);
    choice.error_bound += of_bases;
    // In a layer, compilers do not find a component's base unless it is there too.
    if (!choice.more.empty() || choice.error_bound > limit) return;
    choices_[id] = std::move(choice);
    parts_[id] = std::move(parts);
}

void MasterGlyphs::choose_masters(const std::set<MasterLocation>& whole, Warnings& warnings) {
    constexpr std::size_t glyphs_a_task = 16;
    run_in_order(
        options_.jobs, glyphs_.size(), glyphs_a_task, [&](std::size_t first, std::size_t last) {
            for (std::size_t id = first; id < last; ++id) {
                const VaryingGlyph& glyph = glyphs_[id].glyph;
                VaryingPoints all{glyph.outline.regions};
                for (const VaryingContour& contour : glyph.outline.contours)
                    for_each_point(contour, [&](const VaryingPoint& point, bool) {
                        all.points.push_back(point);
                    });
                choices_[id] = all.masters_with(glyph.advance, whole, masters_share * tolerance_);
            }
            return [] {};
        });
    std::vector<std::vector<Part>> found = copies();
    std::vector<std::string> too_far;
    for (GlyphId id = 0; id < glyphs_.size(); ++id) {
        if (!found[id].empty()) take_as_composite(id, std::move(found[id]), whole);
        ConversionReport own = glyphs_[id].report;
        own.error_bound += choices_[id].error_bound;
        if (own.error_bound > tolerance_) too_far.push_back(font_.glyph_name(id));
        add(report_, own);
    }
    if (!too_far.empty())
        warnings.push_back({concat("no masters were found that keep these within ", tolerance_,
                                   " at every location: ", some_of(too_far))});
}

GlifContent MasterGlyphs::at(GlyphId id, const MasterLocation& location) const {
    const VaryingGlyph& glyph = glyphs_[id].glyph;
    GlifContent content{
        as_written({FontFace::of(font_).advance(id) + sum_at(glyph.advance, location), 0}).x};
    for (const Part& part : parts_[id]) {
        Point offset{part.map.e, part.map.f};
        for (const auto& [number, delta] : part.deltas)
            offset = offset + regions_of_parts_.values()[number].at(location) * delta;
        content.components.push_back(
            {static_cast<GlyphId>(part.base), Affine::translate(as_written(offset))});
    }
    if (!parts_[id].empty()) return content;
    const Scalars scalars = scalars_at(glyph.outline.regions, location);
    for (const VaryingContour& contour : glyph.outline.contours) {
        std::vector<Segment> segments;
        for (std::size_t i = 0; i < contour.size(); ++i) {
            const auto place = [&](const VaryingPoint& point) {
                return as_written(point.at(scalars));
            };
            const auto& [start, handles] = contour[i];
            const Point end = place(contour[(i + 1) % contour.size()].start);
            segments.push_back(
                handles.empty() ? Segment(Line{place(start), end})
                                : Cubic{place(start), place(handles[0]), place(handles[1]), end});
        }
        content.contours += concat("    ", contour_element(segments), "\n");
    }
    return content;
}

}  // namespace cubist::convert
