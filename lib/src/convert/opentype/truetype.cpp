#include "convert/opentype/truetype.hpp"

#include "convert/opentype/bytes.hpp"
#include "font/truetype/flags.hpp"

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

/// Version 2 of `post` holds names, unless there are too many or they were made up by the reader.
void add_glyph_names(Tables& tables, std::span<const PackedGlyph> glyphs) {
    constexpr std::size_t standard_names = 258;
    constexpr std::size_t most_names = 32'767;
    constexpr int standard_notdef = 0;
    const bool named = glyphs.size() + standard_names <= most_names &&
                       std::ranges::any_of(glyphs.subspan(1), [](const PackedGlyph& glyph) {
                           return !glyph.name.starts_with("gid") && !glyph.name.starts_with("cid");
                       });
    std::string& table = tables["post"];
    table.resize(post::header_size);
    tables.set(post::version, named ? 2 : 3);
    if (!named) return;
    put<2>(table, glyphs.size(), standard_notdef);
    for (std::size_t i = 1; i < glyphs.size(); ++i)
        put<2>(table, standard_names + i - 1);
    for (const PackedGlyph& glyph : glyphs.subspan(1)) {
        put<1>(table, glyph.name.size());
        table += glyph.name;
    }
}

void add_rendering_advice(Tables& tables) {
    constexpr int version = 1;
    constexpr int ranges = 1;
    constexpr int every_size = 0xFFFF;
    constexpr int smooth_and_fit_both_ways = 0xF;
    if (!tables.has("gasp"))
        put<2>(tables["gasp"], version, ranges, every_size, smooth_and_fit_both_ways);

    // Dropout control keeps thin strokes from breaking up. FreeType still hints a font by itself
    // if this program is no longer than these seven bytes.
    constexpr int push_word = 0xB8;
    constexpr int push_byte = 0xB0;
    constexpr int scan_control = 0x85;
    constexpr int scan_type = 0x8D;
    constexpr int always = 0x01FF;
    constexpr int smart_with_stubs = 4;
    std::string program;
    put<1>(program, push_word);
    put<2>(program, always);
    put<1>(program, scan_control, push_byte, smart_with_stubs, scan_type);
    tables["prep"] = std::move(program);
}

void add_maxp(Tables& tables, std::span<const PackedGlyph> glyphs) {
    const auto most = [&](std::size_t PackedGlyph::*count) {
        return static_cast<double>((*std::ranges::max_element(glyphs, {}, count)).*count);
    };
    tables["maxp"].assign(maxp::truetype_size, '\0');
    tables.set(maxp::version, fixed_one);
    tables.set(maxp::glyph_count, static_cast<double>(glyphs.size()));
    tables.set(maxp::most_points, most(&PackedGlyph::points));
    tables.set(maxp::most_contours, most(&PackedGlyph::contours));
    tables.set(maxp::zones, 1);
    tables.set(maxp::stack_size, 1);
}

}  // namespace

PackedGlyph pack_truetype(const Path& quadratics, bool has_overlaps) {
    std::vector<StoredPoint> points;
    std::string ends;
    for (const Contour contour : quadratics.contours()) {
        if (contour.segments().empty()) continue;
        add_points(contour, points);
        put<2>(ends, points.size() - 1);
    }
    if (points.size() > 32'767)
        throw Error("the outline has more than the 32,767 points that a TrueType glyph may have");
    PackedGlyph glyph{.parts = {""}, .points = points.size(), .contours = ends.size() / 2};
    if (points.empty()) return glyph;

    std::vector<unsigned> flags;
    std::string xs;
    std::string ys;
    Point here;
    for (const auto& [point, on_curve] : points) {
        const Point step = point - here;
        flags.push_back((on_curve ? point_flag::on_curve : 0) | put_step(xs, step.x) |
                        put_step(ys, step.y) << 1);
        glyph.box.include(point);
        here = point;
    }
    if (has_overlaps) flags[0] |= point_flag::overlaps;
    glyph.box = checked_box(glyph.box);

    constexpr int instruction_bytes = 0;
    std::string& data = glyph.parts[0];
    put<2>(data, glyph.contours, glyph.box.min.x, glyph.box.min.y, glyph.box.max.x,
           glyph.box.max.y);
    data += ends;
    put<2>(data, instruction_bytes);
    put_flags(data, flags);
    data += xs + ys;
    data.resize(data.size() + data.size() % 2);
    return glyph;
}

void add_truetype(Tables& tables, std::span<const PackedGlyph> glyphs) {
    std::string data;
    std::vector<std::size_t> offsets{0};
    for (const PackedGlyph& glyph : glyphs) {
        data += glyph.parts[0];
        offsets.push_back(data.size());
    }
    if (data.empty()) data.resize(2);  // Readers refuse an empty table.
    const bool is_long = data.size() / 2 > largest_u16;
    std::string locations;
    for (const std::size_t offset : offsets)
        put_sized(locations, is_long ? 4 : 2, whole(is_long ? offset : offset / 2));
    tables["glyf"] = std::move(data);
    tables["loca"] = std::move(locations);
    tables.set(head::has_long_offsets, is_long ? 1 : 0);
    tables.set(head::glyph_data_format, 0);
    add_maxp(tables, glyphs);
    add_glyph_names(tables, glyphs);
    add_rendering_advice(tables);
}

void mend_last_offset(Tables& tables) {
    const bool is_long = tables.get(head::has_long_offsets) != 0;
    const std::size_t size = is_long ? 4 : 2;
    const std::size_t unit = is_long ? 1 : 2;
    const std::size_t end = (tables.reader("glyf").size() + unit - 1) / unit;
    const auto at = size * static_cast<std::size_t>(tables.get(maxp::glyph_count));
    const ByteReader offsets = tables.reader("loca");
    if (offsets.size() < at + size || offsets.from(at).number(size) * unit <= tables["glyf"].size())
        return;
    tables["glyf"].resize(end * unit);
    overwrite(tables["loca"], at, size, whole(end));
}

}  // namespace cubist::convert
