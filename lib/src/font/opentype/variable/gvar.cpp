#include "font/opentype/variable/gvar.hpp"

#include "font/opentype/truetype/copies.hpp"
#include "font/opentype/truetype/table.hpp"
#include "font/opentype/variable/tuples.hpp"
#include "font/read/big_endian.hpp"
#include "font/read/truetype/gvar.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

using namespace tuple_flag;

enum Phantom : std::size_t { left, right, top, bottom };

void put_coordinates(std::string& bytes, std::span<const int> coordinates) {
    for (const int coordinate : coordinates)
        put<2>(bytes, coordinate);
}

bool has_usual_limits(const Tent& tent) {
    return tent.start == std::min(tent.peak, 0.0) && tent.end == std::max(tent.peak, 0.0);
}

}  // namespace

void GvarWriter::add(const VaryingGlyph& quadratics, bool has_overlaps, PackedGlyph& glyph) {
    const std::vector<Region>& regions = quadratics.outline.regions;
    StoredOutline& outline = outlines_.emplace_back(StoredOutline{.has_overlaps = has_overlaps});
    std::vector<std::vector<Point>> deltas(regions.size());
    const auto add_point = [&](const VaryingPoint& point, bool on_curve) {
        outline.points.push_back(point.layers[0]);
        outline.on_curve.push_back(on_curve);
        for (std::size_t r = 0; r < regions.size(); ++r)
            deltas[r].push_back(point.layers[r + 1]);
    };
    for (const VaryingContour& contour : quadratics.outline.contours) {
        const VaryingSegment* before = &contour.back();
        for (const VaryingSegment& segment : contour) {
            const bool is_implied =
                !before->handles.empty() && !segment.handles.empty() &&
                0.5 * (before->handles[0] + segment.handles[0]) == segment.start;
            if (!is_implied) add_point(segment.start, true);
            if (!segment.handles.empty()) add_point(segment.handles[0], false);
            before = &segment;
        }
        outline.ends.push_back(outline.points.size());
    }
    for (std::size_t r = 0; r < regions.size(); ++r)
        outline.deltas[regions_(regions[r])] = std::move(deltas[r]);
    pack_simple(glyph, outline);

    Phantoms& phantoms = phantoms_.emplace_back();
    for (const auto& [region, delta] : quadratics.advance)
        phantoms[regions_(region)][right].x = delta;
    for (const auto& [region, delta] : quadratics.vertical_origin)
        phantoms[regions_(region)][top].y = phantoms[regions_(region)][bottom].y = delta;
    for (const auto& [region, delta] : quadratics.vertical_advance)
        phantoms[regions_(region)][bottom].y -= delta;
}

std::map<std::size_t, std::vector<Point>> GvarWriter::deltas_of(std::size_t id,
                                                                std::span<const Part> parts) const {
    const std::size_t count = parts.empty() ? outlines_[id].points.size() : parts.size();
    std::map<std::size_t, std::vector<Point>> all;
    if (parts.empty()) all = outlines_[id].deltas;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        for (const auto& [region, delta] : parts[i].deltas) {
            all[region].resize(count);
            all[region][i] = delta;
        }
    }
    for (const auto& [region, phantoms] : phantoms_[id]) {
        all[region].resize(count);
        all[region].insert(all[region].end(), phantoms.begin(), phantoms.end());
    }
    for (auto& [region, deltas] : all)
        deltas.resize(count + bottom + 1);
    std::erase_if(all, [](const auto& entry) {
        return std::ranges::count(entry.second, Point{}) == std::ssize(entry.second);
    });
    return all;
}

std::string GvarWriter::variations_of(std::size_t id, std::span<const Part> parts,
                                      Numbering<std::vector<int>>& peaks) const {
    const std::map<std::size_t, std::vector<Point>> all = deltas_of(id, parts);
    if (all.empty()) return {};
    if (all.size() > count_mask)
        throw Error("a glyph varies in more than the 4,095 regions that 'gvar' allows");
    const StoredOutline no_contours;
    std::string headers;
    std::string data;
    put<1>(data, 0);  // The shared point numbers: all of them.
    for (const auto& [number, deltas] : all) {
        const Region& region = regions_.values()[number];
        const PackedTuple tuple = pack_tuple(parts.empty() ? outlines_[id] : no_contours, deltas);
        const std::vector<int> peak = coordinates_of(region, &Tent::peak, axis_count_);
        const bool is_shared = peaks.values().size() < count_mask;
        const bool has_limits = !std::ranges::all_of(region.tents, has_usual_limits);
        put<2>(headers, checked_u16(tuple.bytes.size()),
               (is_shared ? peaks(peak) : has_own_peak) | (has_limits ? has_own_limits : 0) |
                   (tuple.lists_points ? has_own_points : 0));
        if (!is_shared) put_coordinates(headers, peak);
        if (has_limits) {
            put_coordinates(headers, coordinates_of(region, &Tent::start, axis_count_));
            put_coordinates(headers, coordinates_of(region, &Tent::end, axis_count_));
        }
        data += tuple.bytes;
    }
    std::string bytes;
    put<2>(bytes, has_shared_points | all.size(), checked_u16(4 + headers.size()));
    bytes += headers + data;
    bytes.resize(bytes.size() + bytes.size() % 2);
    return bytes;
}

void GvarWriter::write(Tables& tables, std::span<PackedGlyph> glyphs) const {
    const std::vector<std::vector<Part>> parts = use_copies(glyphs, outlines_);
    const std::string own_names = tables["post"];
    add_truetype(tables, glyphs);
    tables["post"] = own_names;

    Numbering<std::vector<int>> peaks;
    std::string data;
    std::vector<std::size_t> offsets{0};
    for (std::size_t id = 0; id < glyphs.size(); ++id) {
        data += variations_of(id, parts[id], peaks);
        offsets.push_back(data.size());
    }
    const bool has_long_offsets = data.size() / 2 > largest_u16;
    std::string lists;
    for (const std::size_t offset : offsets)
        put_sized(lists, has_long_offsets ? 4 : 2, whole(has_long_offsets ? offset : offset / 2));
    constexpr std::size_t header_size = 20;
    const std::size_t peaks_offset = header_size + lists.size();
    for (const std::vector<int>& peak : peaks.values())
        put_coordinates(lists, peak);

    constexpr int major_version = 1;
    constexpr int minor_version = 0;
    std::string header;
    put<2>(header, major_version, minor_version, axis_count_, peaks.values().size());
    put<4>(header, peaks_offset);
    put<2>(header, glyphs.size(), has_long_offsets ? 1 : 0);
    put<4>(header, header_size + lists.size());
    tables["gvar"] = header + lists + data;
}

}  // namespace cubist::convert
