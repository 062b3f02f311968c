// Contours that differ only by a shift have one shape. Glyphs are taken in order of their number of
// contours. Each is covered, from its largest contour down, with simple glyphs that came before it;
// if that fails, it is simple itself.

#include "font/opentype/truetype/copies.hpp"

#include "font/read/big_endian.hpp"

#include "curve/precision.hpp"
#include <algorithm>
#include <numeric>
#include <optional>
#include <unordered_map>

namespace cubist::convert {
namespace {

/// A point, and how it varies. It has no delta that is zero.
struct Place {
    Point point;
    std::map<std::size_t, Point> deltas{};

    friend bool operator==(const Place&, const Place&) = default;

    friend Place operator-(Place a, const Place& b) {
        a.point = a.point - b.point;
        for (const auto& [region, delta] : b.deltas)
            a.deltas[region] = a.deltas[region] - delta;
        std::erase_if(a.deltas, [](const auto& entry) { return entry.second == Point{}; });
        return a;
    }
};

struct PlacedShape {
    std::size_t shape;
    std::size_t points;
    Place origin;
};

/// Whole steps are by far the most, and take little room.
void put_exact_step(std::string& key, Point step) {
    constexpr int no_whole_step = 0x8000;
    if (step.x == std::trunc(step.x) && step.y == std::trunc(step.y) &&
        magnitude(step) < no_whole_step)
        return put<2>(key, step.x, step.y);
    put<2>(key, no_whole_step);
    put<8>(key, std::bit_cast<std::int64_t>(step.x), std::bit_cast<std::int64_t>(step.y));
}

class CopyFinder {
public:
    explicit CopyFinder(std::span<const StoredOutline> font) : glyphs_(font.size()) {
        for (std::size_t id = 0; id < font.size(); ++id) {
            std::size_t first = 0;
            for (const std::size_t end : font[id].ends)
                glyphs_[id].push_back(shape_of(font[id], std::exchange(first, end), end));
            std::ranges::stable_sort(glyphs_[id], std::greater{}, &PlacedShape::points);
        }
        bases_.resize(shapes_.size());
    }

    std::vector<std::vector<Part>> run() {
        // Beyond these, the search would cost more than it could save.
        constexpr std::size_t most_bases_of_shape = 32;
        constexpr std::size_t most_contours = 256;

        std::vector<std::size_t> order(glyphs_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::size_t id) { return glyphs_[id].size(); });
        std::vector<std::vector<Part>> parts(glyphs_.size());
        for (const std::size_t id : order) {
            // .notdef stays out of it, since programs replace it.
            if (id == 0 || glyphs_[id].empty() || glyphs_[id].size() > most_contours) continue;
            parts[id] = cover(glyphs_[id]);
            std::vector<std::size_t>& bases = bases_[glyphs_[id][0].shape];
            if (parts[id].empty() && bases.size() < most_bases_of_shape) bases.push_back(id);
        }
        return parts;
    }

private:
    /// Its points are listed from the lowest on, so that its start does not matter.
    PlacedShape shape_of(const StoredOutline& outline, std::size_t first, std::size_t end) {
        const std::size_t count = end - first;
        const std::span points = std::span(outline.points).subspan(first, count);
        const auto lowest = static_cast<std::size_t>(
            std::ranges::min_element(points, {}, [](Point p) { return std::pair(p.x, p.y); }) -
            points.begin());
        const auto steps_of = [&](const std::vector<Point>& all) {
            std::string steps;
            for (std::size_t i = 0; i < count; ++i) {
                const Point step = all[first + (lowest + i) % count] - all[first + lowest];
                put_exact_step(steps, step);
            }
            return steps;
        };
        std::string key;
        put<2>(key, count);
        key += steps_of(outline.points);
        for (std::size_t i = 0; i < count; ++i)
            key += outline.on_curve[first + (lowest + i) % count] ? 'n' : 'h';
        Place origin{points[lowest]};
        for (const auto& [region, deltas] : outline.deltas) {
            if (deltas[first + lowest] != Point{}) origin.deltas[region] = deltas[first + lowest];
            const std::string steps = steps_of(deltas);
            if (steps.find_first_not_of('\0') == std::string::npos) continue;
            put<2>(key, region);
            key += steps;
        }
        return {shapes_.try_emplace(std::move(key), shapes_.size()).first->second, count, origin};
    }

    [[nodiscard]] std::vector<Part> cover(std::vector<PlacedShape> left) const {
        std::vector<Part> parts;
        while (!left.empty()) {
            const std::optional<Part> part = take_part(left);
            if (!part) return {};
            parts.push_back(*part);
        }
        return parts;
    }

    /// The base with the most contours that has the first of `left`, and only contours of `left`.
    std::optional<Part> take_part(std::vector<PlacedShape>& left) const {
        constexpr double largest_offset = 32'767;
        const std::vector<std::size_t>& bases = bases_[left[0].shape];
        for (auto base = bases.rbegin(); base != bases.rend(); ++base) {
            const Place shift = left[0].origin - glyphs_[*base][0].origin;
            if (glyphs_[*base].size() > left.size() || magnitude(shift.point) > largest_offset)
                continue;
            std::vector<PlacedShape> rest = left;
            const bool fits = std::ranges::all_of(glyphs_[*base], [&](const PlacedShape& own) {
                const auto found = std::ranges::find_if(rest, [&](const PlacedShape& other) {
                    return other.shape == own.shape && other.origin - own.origin == shift;
                });
                if (found == rest.end()) return false;
                rest.erase(found);
                return true;
            });
            if (!fits) continue;
            left = std::move(rest);
            return Part{*base, Affine::translate(shift.point), shift.deltas};
        }
        return std::nullopt;
    }

    std::unordered_map<std::string, std::size_t> shapes_;
    std::vector<std::vector<PlacedShape>> glyphs_;  // Each with its largest contour first.
    std::vector<std::vector<std::size_t>> bases_;   // Simple glyphs, by their first shape.
};

}  // namespace

std::vector<std::vector<Part>> find_copies(std::span<const StoredOutline> font) {
    return CopyFinder(font).run();
}

std::vector<std::vector<Part>> use_copies(std::span<PackedGlyph> glyphs,
                                          std::span<const StoredOutline> font) {
    std::vector<std::vector<Part>> parts = find_copies(font);
    for (std::size_t id = 0; id < parts.size(); ++id) {
        if (parts[id].empty()) continue;
        PackedGlyph composite = glyphs[id];
        pack_composite(composite, parts[id], font, font[id].has_overlaps);
        if (composite.data.size() <= glyphs[id].data.size()) {
            glyphs[id] = std::move(composite);
        } else {
            parts[id].clear();
        }
    }
    return parts;
}

}  // namespace cubist::convert
