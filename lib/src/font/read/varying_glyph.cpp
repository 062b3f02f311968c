// A glyph is linear in the scalars of its regions. So a region's deltas are what changes when the
// glyph is read with that scalar at 1 instead of 0, whatever its components and inferred points.

#include "font/read/varying_glyph.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace cubist {
namespace {

constexpr std::size_t most_deltas = 1 << 22;  // Points times regions.

struct Reading {
    Path path;
    WeightedTraits traits;
};

Reading read_with(const GlyphReader& reader, GlyphId id, const Weights& weights) {
    Pen pen(true);
    WeightedTraits traits = reader.read_weighted(id, pen, weights);
    return {pen.path(), std::move(traits)};
}

/// CFF2 can blend what it has blended, or let a varying value decide what is drawn.
void require_linear(bool is_linear) {
    if (!is_linear)
        throw Error("the glyph does not vary in proportion to its deltas, which is not supported");
}

std::vector<Point> change(std::span<const Point> from, std::span<const Point> to) {
    require_linear(from.size() == to.size());
    std::vector<Point> deltas;
    for (std::size_t i = 0; i < from.size(); ++i)
        deltas.push_back(to[i] - from[i]);
    return deltas;
}

void add_delta(Deltas& deltas, const Region& region, double delta) {
    if (delta != 0) deltas[region] = delta;
}

}  // namespace

VaryingGlyph read_varying(const GlyphReader& reader, GlyphId id, std::size_t axis_count) {
    std::set<Region> regions;
    const Reading plain = read_with(reader, id, [&](const Region& region) {
        if (!region.tents.empty() && region.tents.back().axis >= axis_count)
            throw Damage("it varies along an axis that the font lacks");
        regions.insert(region);
        return 0.0;
    });
    const std::span<const Point> points = plain.path.points();
    if (points.size() * regions.size() > most_deltas)
        throw Error(concat("the glyph has more than the limit of ", most_deltas, " deltas"));

    VaryingGlyph glyph{{{regions.begin(), regions.end()}}};
    std::vector<std::vector<Point>> layers{{points.begin(), points.end()}};
    std::vector<double> flex_leeway;
    for (const Point way : plain.traits.flex_ways)
        flex_leeway.push_back(std::abs(std::abs(way.x) - std::abs(way.y)));
    for (const Region& region : regions) {
        const auto [path, traits] =
            read_with(reader, id, [&](const Region& other) { return other == region ? 1 : 0; });
        require_linear(std::ranges::equal(path.verbs(), plain.path.verbs()));
        layers.push_back(change(points, path.points()));
        add_delta(glyph.advance, region, traits.advance - plain.traits.advance);
        add_delta(glyph.vertical_advance, region, traits.top - traits.bottom);
        add_delta(glyph.vertical_origin, region, traits.top);
        const std::vector<Point> ways = change(plain.traits.flex_ways, traits.flex_ways);
        for (std::size_t i = 0; i < ways.size(); ++i) {
            flex_leeway[i] -= std::abs(ways[i].x) + std::abs(ways[i].y);
            require_linear(ways[i] == Point{} || flex_leeway[i] > 0);
        }
    }

    constexpr double probe = 0.375;
    constexpr double noise = 1e-7;
    const Reading mixed = read_with(reader, id, [](const Region&) { return probe; });
    std::vector<Point> rest = change(points, mixed.path.points());
    for (std::size_t i = 0; i < rest.size(); ++i) {
        for (std::size_t layer = 1; layer < layers.size(); ++layer)
            rest[i] = rest[i] - probe * layers[layer][i];
        require_linear(norm(rest[i]) < noise);
    }
    glyph.outline.contours = varying_contours(plain.path.verbs(), layers);
    return glyph;
}

}  // namespace cubist
