#pragma once

#include "base/number.hpp"
#include "cubist/path/path.hpp"

#include <array>
#include <string>
#include <vector>

namespace cubist {

/// The arguments of the `A` commands that draw an arc: two commands from nearly a whole turn on,
/// where the end points no longer fix the ellipse.
[[nodiscard]] std::vector<std::array<double, 7>> arc_commands(const Arc& arc);

/// The `short_units` of the coordinates of some points, x before y. They are quicker to work out
/// for many points at once.
struct PointUnits {
    static constexpr std::size_t room = 128;  ///< In points.
    std::array<std::uint32_t, 2 * room> units;

    /// Takes as many of the first points as fit, and returns where those end.
    const Point* work_out(std::span<const Point> points);
};

/// Prints one command. `Syntax` supplies the punctuation: `start(out, letter)`, the `separator`
/// after each number, and `finish(out, has_numbers)`.
template <class Syntax>
char* print_command(char* out, char letter, std::span<const Point> points,
                    const std::uint32_t* units) {
    out = Syntax::start(out, letter);
    for (const Point point : points) {
        out = print_number(out, point.x, *units++);
        *out++ = Syntax::separator;
        out = print_number(out, point.y, *units++);
        *out++ = Syntax::separator;
    }
    return Syntax::finish(out, !points.empty());
}

template <class Syntax>
char* print_arc(char* out, const Arc& arc) {
    for (const auto& arguments : arc_commands(arc)) {
        out = Syntax::start(out, 'A');
        for (const double argument : arguments) {
            out = print_number(out, argument);
            *out++ = Syntax::separator;
        }
        out = Syntax::finish(out, true);
    }
    return out;
}

template <class Syntax>
void append_commands(std::string& text, const Path& path) {
    constexpr std::size_t batch = 4096;
    std::array<char, batch + 16 * number_room> buffer;
    char* out = buffer.data();
    const Point* point = path.points().data();
    const Point* const last_point = point + path.points().size();
    PointUnits known;
    const Point* end_of_known = point;
    const std::uint32_t* units = known.units.data();
    SegmentIterator next_arc = path.segments().begin();
    for (const Verb verb : path.verbs()) {
        const std::span points(point, point_count(verb));
        if (point + points.size() > end_of_known) {
            end_of_known = known.work_out({point, last_point});
            units = known.units.data();
        }
        if (verb == Verb::arc) [[unlikely]] {
            while (!std::holds_alternative<Arc>(*next_arc))
                ++next_arc;
            out = print_arc<Syntax>(out, std::get<Arc>(*next_arc++));
        } else {
            out =
                print_command<Syntax>(out, "MLQCAZ"[static_cast<std::size_t>(verb)], points, units);
        }
        point += points.size();
        units += 2 * points.size();
        if (out < buffer.data() + batch) continue;
        text.append(buffer.data(), out);
        out = buffer.data();
    }
    text.append(buffer.data(), out);
}

}  // namespace cubist
