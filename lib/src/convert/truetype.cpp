#include "convert/bytes.hpp"
#include "convert/tables.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

struct StoredPoint {
    Point point;
    bool on_curve;
};

/// Without the nodes that lie midway between two handles.
void add_points(const Contour& contour, std::vector<StoredPoint>& points) {
    const std::vector<Segment> segments = contour.segments().to_vector();
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const auto* before =
            std::get_if<Quadratic>(&segments[(i + segments.size() - 1) % segments.size()]);
        const auto* curve = std::get_if<Quadratic>(&segments[i]);
        const Point node = start_of(segments[i]);
        if (before == nullptr || curve == nullptr || 0.5 * ((*before)[1] + (*curve)[1]) != node)
            points.push_back({node, true});
        if (curve != nullptr) points.push_back({(*curve)[1], false});
    }
}

/// Appends one step, and returns its flags as they are for x.
unsigned put_step(std::string& coordinates, double step) {
    constexpr unsigned is_short = 0x02;
    constexpr unsigned same_or_positive = 0x10;
    if (step == 0) return same_or_positive;
    if (std::abs(step) > 255) {
        put<2>(coordinates, step);
        return 0;
    }
    put<1>(coordinates, std::abs(step));
    return is_short | (step > 0 ? same_or_positive : 0);
}

void put_flags(std::string& data, std::span<const unsigned> flags) {
    constexpr unsigned repeats = 0x08;
    for (std::size_t first = 0, last = 1; first < flags.size(); first = last++) {
        while (last < flags.size() && flags[last] == flags[first] && last - first < 256)
            ++last;
        last - first > 1 ? put<1>(data, flags[first] | repeats, last - first - 1)
                         : put<1>(data, flags[first]);
    }
}

/// Version 2 holds names, unless there are too many or they were made up by the reader.
void add_post(std::string& post, std::span<const PackedGlyph> glyphs) {
    constexpr std::size_t standard_names = 258;
    const bool named = glyphs.size() + standard_names < 32'768 &&
                       std::ranges::any_of(glyphs.subspan(1), [](const PackedGlyph& glyph) {
                           return !glyph.name.starts_with("gid") && !glyph.name.starts_with("cid");
                       });
    post.resize(32);
    patch(post, 0, named ? 2 : 3, 0);
    if (!named) return;
    put<2>(post, glyphs.size(), 0);
    for (std::size_t i = 1; i < glyphs.size(); ++i)
        put<2>(post, standard_names + i - 1);
    const std::vector<std::string> names = postscript_names(glyphs);
    for (const std::string& name : std::span(names).subspan(1))
        post += static_cast<char>(name.size()) + name;
}

}  // namespace

PackedGlyph pack_truetype(const Path& quadratics) {
    std::vector<StoredPoint> points;
    std::string ends;
    for (const Contour contour : quadratics.contours()) {
        if (contour.segments().empty()) continue;
        add_points(contour, points);
        put<2>(ends, points.size() - 1);
    }
    if (points.size() > 32'767)
        throw Error("the outline has more than the 32,767 points that a TrueType glyph may have");
    PackedGlyph glyph{{}, 0, {}, {""}, points.size(), ends.size() / 2};
    if (points.empty()) return glyph;

    std::vector<unsigned> flags;
    std::array<std::string, 2> coordinates;
    Point here;
    for (const auto& [point, on_curve] : points) {
        flags.push_back((on_curve ? 1 : 0) | put_step(coordinates[0], point.x - here.x) |
                        put_step(coordinates[1], point.y - here.y) << 1);
        glyph.box.include(here = point);
    }
    glyph.box = checked_box(glyph.box);
    std::string& data = glyph.parts[0];
    put<2>(data, glyph.contours, glyph.box.min.x, glyph.box.min.y, glyph.box.max.x,
           glyph.box.max.y);
    put<2>(data += ends, 0);
    put_flags(data, flags);
    data += coordinates[0] + coordinates[1];
    data.resize(data.size() + data.size() % 2);
    return glyph;
}

void add_truetype(Tables& tables, std::span<const PackedGlyph> glyphs) {
    std::string& data = tables["glyf"];
    std::vector<std::size_t> offsets{0};
    std::size_t most_points = 0;
    std::size_t most_contours = 0;
    for (const PackedGlyph& glyph : glyphs) {
        offsets.push_back((data += glyph.parts[0]).size());
        most_points = std::max(most_points, glyph.points);
        most_contours = std::max(most_contours, glyph.contours);
    }
    if (data.empty()) data.resize(2);  // Readers refuse an empty table.
    const bool is_long = data.size() >= 0x20000;
    for (const std::size_t offset : offsets)
        is_long ? put<4>(tables["loca"], offset) : put<2>(tables["loca"], offset / 2);
    patch(tables["head"], 50, is_long ? 1 : 0, 0);
    put<2>(tables["maxp"] = {}, 1, 0, glyphs.size(), most_points, most_contours, 0, 0, 1, 0, 0, 0,
           0, 0, 0, 0, 0);
    add_post(tables["post"], glyphs);
}

}  // namespace cubist::convert
