#include "font/opentype/truetype/glyph.hpp"

#include "font/read/big_endian.hpp"
#include "font/read/truetype/flags.hpp"

namespace cubist::convert {
namespace {

/// Appends one step, and returns its flags as they are for x.
unsigned put_step(std::string& coordinates, double step) {
    if (step == 0) return point_flag::same_or_positive_x;
    if (std::abs(step) > 255) {
        put<2>(coordinates, step);
        return 0;
    }
    put<1>(coordinates, std::abs(step));
    return point_flag::short_x | (step > 0 ? point_flag::same_or_positive_x : 0);
}

void put_flags(std::string& data, std::span<const unsigned> flags) {
    constexpr std::size_t longest_run = 256;
    for (std::size_t first = 0; first < flags.size();) {
        std::size_t count = 1;
        while (first + count < flags.size() && flags[first + count] == flags[first] &&
               count < longest_run)
            ++count;
        if (count > 1) {
            put<1>(data, flags[first] | point_flag::repeats, count - 1);
        } else {
            put<1>(data, flags[first]);
        }
        first += count;
    }
}

void put_header(PackedGlyph& glyph, std::int64_t contours) {
    constexpr std::size_t most_points = 32'767;
    if (glyph.points > most_points)
        throw Error("the outline has more than the 32,767 points that a TrueType glyph may have");
    put<2>(glyph.data, contours, glyph.box.min.x, glyph.box.min.y, glyph.box.max.x,
           glyph.box.max.y);
}

void put_part(std::string& data, const Part& part, unsigned flags) {
    using namespace component_flag;
    constexpr double one = 1 << 14;
    const auto [a, b, c, d, x, y] = part.map;
    const bool is_long = std::min(x, y) < -128 || std::max(x, y) > 127;
    flags |= has_offset | rounds_offset | (is_long ? has_long_arguments : 0);
    std::vector<double> matrix;
    if (b != 0 || c != 0) {
        flags |= has_matrix;
        matrix = {a, b, c, d};
    } else if (a != d) {
        flags |= has_two_scales;
        matrix = {a, d};
    } else if (a != 1) {
        flags |= has_scale;
        matrix = {a};
    }
    put<2>(data, flags | (matrix.empty() ? 0 : unscaled_offset), part.base);
    for (const double offset : {x, y})
        put_sized(data, is_long ? 2 : 1, whole(offset));
    for (const double entry : matrix)
        put<2>(data, one * entry);
}

}  // namespace

void pack_simple(PackedGlyph& glyph, const StoredOutline& outline) {
    glyph.points = outline.points.size();
    glyph.contours = outline.ends.size();
    if (outline.points.empty()) return;

    std::vector<unsigned> flags;
    std::string xs;
    std::string ys;
    Point here;
    for (const Point point : outline.points) {
        const Point step = point - here;
        flags.push_back((outline.on_curve[flags.size()] ? point_flag::on_curve : 0) |
                        put_step(xs, step.x) | put_step(ys, step.y) << 1);
        glyph.box.include(point);
        here = point;
    }
    if (outline.has_overlaps) flags[0] |= point_flag::overlaps;
    glyph.box = checked_box(glyph.box);

    constexpr int instruction_bytes = 0;
    std::string& data = glyph.data;
    put_header(glyph, whole(glyph.contours));
    for (const std::size_t end : outline.ends)
        put<2>(data, end - 1);
    put<2>(data, instruction_bytes);
    put_flags(data, flags);
    data += xs + ys;
    data.resize(data.size() + data.size() % 2);
}

void pack_composite(PackedGlyph& glyph, std::span<const Part> parts,
                    std::span<const StoredOutline> font, bool has_overlaps) {
    constexpr int is_composite = -1;
    Box box;
    glyph.points = glyph.contours = 0;
    for (const Part& part : parts) {
        for (const Point point : font[part.base].points)
            box.include(part.map(point));
        glyph.points += font[part.base].points.size();
        glyph.contours += font[part.base].ends.size();
    }
    glyph.box = checked_box(box);
    glyph.components = parts.size();
    glyph.data.clear();
    put_header(glyph, is_composite);
    for (std::size_t i = 0; i < parts.size(); ++i)
        put_part(glyph.data, parts[i],
                 (i + 1 < parts.size() ? component_flag::more_follow : 0) |
                     (i == 0 && has_overlaps ? component_flag::overlaps : 0));
}

}  // namespace cubist::convert
