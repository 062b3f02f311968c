#include "font/opentype/variable/tuples.hpp"

#include "font/opentype/variable/store.hpp"
#include "font/read/big_endian.hpp"
#include "font/read/truetype/gvar.hpp"

#include <algorithm>
#include <numeric>

namespace cubist::convert {
namespace {

using namespace tuple_flag;

unsigned kind_of(double delta) {
    if (delta == 0) return are_zero;
    return delta >= -128 && delta <= 127 ? 0 : are_words;
}

void put_deltas(std::string& bytes, std::span<const double> deltas) {
    while (!deltas.empty()) {
        const unsigned kind = kind_of(deltas[0]);
        const auto has_kind = [&](std::size_t i) {
            return i < deltas.size() && kind_of(deltas[i]) == kind;
        };
        // One smaller delta between two costs less than a run of its own.
        const auto can_stay = [&](std::size_t i) {
            return has_kind(i + 1) &&
                   (kind == 0 ? deltas[i] == 0 : kind == are_words && deltas[i] != 0);
        };
        std::size_t count = 1;
        while (count <= run_mask && (has_kind(count) || can_stay(count)))
            ++count;
        put<1>(bytes, kind | (count - 1));
        for (const double delta : deltas.first(kind == are_zero ? 0 : count))
            put_sized(bytes, kind == are_words ? 2 : 1, whole(checked_delta(delta)));
        deltas = deltas.subspan(count);
    }
}

void put_deltas(std::string& bytes, std::span<const Point> deltas,
                std::span<const std::size_t> numbers) {
    for (const auto axis : {&Point::x, &Point::y}) {
        std::vector<double> values;
        for (const std::size_t number : numbers)
            values.push_back(deltas[number].*axis);
        put_deltas(bytes, values);
    }
}

void put_numbers(std::string& bytes, std::vector<std::size_t> numbers) {
    const bool has_long_count = numbers.size() >= is_long;
    put_sized(bytes, has_long_count ? 2 : 1,
              whole(numbers.size() | (has_long_count ? is_long << 8 : 0)));
    std::adjacent_difference(numbers.begin(), numbers.end(), numbers.begin());
    for (std::span<const std::size_t> steps = numbers; !steps.empty();) {
        const bool are_long = steps[0] > 0xFF;
        std::size_t count = 1;
        while (count < std::min<std::size_t>(steps.size(), is_long) &&
               (steps[count] > 0xFF) == are_long)
            ++count;
        put<1>(bytes, (are_long ? is_long : 0) | (count - 1));
        for (const std::size_t step : steps.first(count))
            put_sized(bytes, are_long ? 2 : 1, whole(step));
        steps = steps.subspan(count);
    }
}

/// Those of one contour. From the first point on, each next is the furthest that will do.
std::vector<std::size_t> points_to_list(std::span<const Point> points,
                                        std::span<const Point> deltas) {
    constexpr std::size_t longest_gap = 32;
    if (std::ranges::count(deltas, Point{}) == std::ssize(deltas)) return {};
    if (std::ranges::count(deltas, deltas[0]) == std::ssize(deltas)) return {0};
    const auto spans = [&](std::size_t from, std::size_t to) {
        const std::size_t last = to % points.size();
        for (std::size_t i = from + 1; i < to; ++i)
            for (const auto axis : {&Point::x, &Point::y})
                if (inferred(points[i].*axis, points[from].*axis, points[last].*axis,
                             deltas[from].*axis, deltas[last].*axis) != deltas[i].*axis)
                    return false;
        return true;
    };
    std::vector<std::size_t> listed;
    for (std::size_t from = 0; from < points.size();) {
        listed.push_back(from);
        std::size_t to = std::min(points.size(), from + longest_gap);
        while (!spans(from, to))
            --to;
        from = to;
    }
    return listed;
}

}  // namespace

PackedTuple pack_tuple(const StoredOutline& outline, std::span<const Point> deltas) {
    std::vector<std::size_t> all(deltas.size());
    std::iota(all.begin(), all.end(), 0);
    PackedTuple full;
    put_deltas(full.bytes, deltas, all);

    std::vector<std::size_t> listed;
    std::size_t first = 0;
    for (const std::size_t end : outline.ends) {
        for (const std::size_t i :
             points_to_list(std::span(outline.points).subspan(first, end - first),
                            deltas.subspan(first, end - first)))
            listed.push_back(first + i);
        first = end;
    }
    for (std::size_t i = first; i < deltas.size(); ++i)
        if (deltas[i] != Point{}) listed.push_back(i);
    PackedTuple sparse{.lists_points = true};
    put_numbers(sparse.bytes, listed);
    put_deltas(sparse.bytes, deltas, listed);
    return !listed.empty() && sparse.bytes.size() < full.bytes.size() ? sparse : full;
}

}  // namespace cubist::convert
