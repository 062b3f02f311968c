#include "normalise/fit/sliding.hpp"
#include "normalise/fit/proof.hpp"
#include "support/geometry.hpp"

namespace {

double bound_with_sliding(const Cubic& a, const Cubic& b) {
    const auto in_lanes = [](const Cubic& c) { return LaneCubic{c[0], c[1], c[2], c[3]}; };
    return std::sqrt(distances_with_sliding(in_lanes(a), in_lanes(b)).at_most[0]);
}

}  // namespace

TEST_CASE("Sliding takes a change of pace out of the bound") {
    const Cubic even{{0, 0}, {30, 0}, {60, 0}, {90, 0}};
    const Cubic hasty{{0, 2}, {40, 2}, {70, 2}, {90, 2}};
    CHECK_NEAR(bound_with_sliding(hasty, even), 2, 1e-12);
}

TEST_CASE("Sliding along a bend counts what the tangent misses") {
    // The parabola y = x² from x = -1 to 1, and the same with each point moved along its tangent
    // by the velocity times 0.4·t·(1 − t). To first order they agree. Yet the middle has moved to
    // (0.2, 0), which lies off the parabola.
    const Cubic parabola = to_cubic(Quadratic{{-1, 1}, {0, -1}, {1, 1}});
    Cubic moved = parabola;
    moved[1] = moved[1] + 0.4 / 3 * Point{2, -4};
    moved[2] = moved[2] + 0.4 / 3 * Point{2, 4};
    REQUIRE(distance(point_at(moved, 0.5), {0.2, 0}) < 1e-12);
    const double measured =
        measured_distance(make_path(std::array{moved}), make_path(std::array{parabola}), 200);
    CHECK(measured > 0.037);
    CHECK(measured <= bound_with_sliding(moved, parabola));
    CHECK_NEAR(bound_with_sliding(moved, parabola), 0.2 * 0.2, 1e-12);
}

TEST_CASE("The bound with sliding holds for any two cubics") {
    Random random(31);
    for (int round = 0; round < rounds(200); ++round) {
        const Cubic first{random.point(100), random.point(100), random.point(100),
                          random.point(100)};
        // From a change of pace alone, where the bound is tightest, to another curve altogether.
        const double noise = std::pow(10, random.number(-3, 2));
        const double slide = random.number(-0.7, 0.7);
        const Cubic second{first[0] + random.point(noise),
                           first[1] + slide * (first[1] - first[0]) + random.point(noise),
                           first[2] + slide * (first[3] - first[2]) + random.point(noise),
                           first[3] + random.point(noise)};
        const double measured =
            measured_distance(make_path(std::array{first}), make_path(std::array{second}));
        CHECK(measured <= bound_with_sliding(first, second) + 1e-9);
        CHECK(measured <= prove_distance({&first, 1}, {&second, 1}, 1000, 0).value() + 1e-9);
    }
}
