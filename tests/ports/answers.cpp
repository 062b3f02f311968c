// Prints many conversions of seeded paths. Every port must print the same as the native build.
#include "cubist/geometry.hpp"

#include <iostream>
#include <random>

using namespace cubist;

namespace {

/// In hundredths, through the parser, with each kind of command.
Path random_path(std::mt19937& random) {
    std::string data;
    const auto add = [&](const char* command, int numbers) {
        data += command;
        for (int i = 0; i < numbers; ++i)
            data += ' ' + std::to_string(random() % 10'000) + "e-2";
    };
    add("M", 2);
    add("C", 6);
    add("S", 4);
    add("L", 2);
    add("Q", 4);
    add("A", 3);
    add(" 0 1", 2);
    return read_path_data(data + "Z");
}

}  // namespace

int main() {
    const std::vector<NormaliseOptions> conversions{
        {},
        {.to = Target::quadratic},
        {.to = Target::lines},
        {.simplify = Simplify::fewest, .canonical = true},
        {.remove_overlaps = true},
        {.stroke = StrokeStyle{3, LineCap::round}, .outline_strokes = true},
        {.offset = 2},
    };
    std::mt19937 random(1);
    for (int round = 0; round < 100; ++round) {
        const Path path = random_path(random);
        for (NormaliseOptions options : conversions) {
            options.round = true;
            std::cout << to_path_data(normalise(path, options).path) << '\n';
        }
    }
}
