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

/// Prints the commands of a path. `Syntax` supplies the punctuation: `start(out, letter)`, the
/// `separator` after each number, and `finish(out, has_numbers)`.
template <class Syntax>
void append_commands(std::string& text, const Path& path) {
    constexpr std::size_t batch = 4096;
    std::array<char, batch + 8 * number_room> buffer;
    char* out = buffer.data();
    const auto number = [&](double value) {
        out = print_number(out, value);
        *out++ = Syntax::separator;
    };
    const auto finish = [&](bool has_numbers) {
        out = Syntax::finish(out, has_numbers);
        if (out < buffer.data() + batch) return;
        text.append(buffer.data(), out);
        out = buffer.data();
    };

    const Point* point = path.points().data();
    SegmentIterator next_arc = path.segments().begin();
    for (const Verb verb : path.verbs()) {
        if (verb == Verb::arc) [[unlikely]] {
            while (!std::holds_alternative<Arc>(*next_arc))
                ++next_arc;
            for (const auto& arguments : arc_commands(std::get<Arc>(*next_arc++))) {
                out = Syntax::start(out, 'A');
                for (const double argument : arguments)
                    number(argument);
                finish(true);
            }
            ++point;
            continue;
        }
        out = Syntax::start(out, "MLQCAZ"[static_cast<std::size_t>(verb)]);
        for (const Point* const last = point + point_count(verb); point != last; ++point) {
            number(point->x);
            number(point->y);
        }
        finish(verb != Verb::close);
    }
    text.append(buffer.data(), out);
}

}  // namespace cubist
