#include "support/geometry.hpp"

TEST_CASE("Lengths match closed forms and invert") {
    CHECK_NEAR(length(Quadratic{{0, 0}, {0.5, 0}, {1, 1}}),
               std::sqrt(5.0) / 2 + std::asinh(2.0) / 4, 1e-13);
    CHECK_NEAR(length(Cubic{{0, 0}, {1, 1}, {0, 1}, {1, 0}}), 2 * std::sqrt(2.0) - 1, 1e-13);
    CHECK_NEAR(length(Arc::around({}, {2, 1}, 0, 2 * pi)), 9.688448220547675, 1e-12);
    Random random(12);
    for (int round = 0; round < 60; ++round) {
        const Segment segment = random.segment({});
        const double wanted = random.number() * length(segment);
        CHECK_NEAR(length(segment, 1e-3), length(segment), 1e-3);
        CHECK_NEAR(length(piece(segment, 0, parameter_at_length(segment, wanted, 1e-6))), wanted,
                   1e-6);
    }
}

TEST_CASE("Extrema and inflections and cusps and loops are found") {
    const Cubic wave{{0, 0}, {1, 1}, {2, -1}, {3, 0}};
    REQUIRE(extrema(wave).size() == 2);
    CHECK_NEAR(extrema(wave)[0], 0.5 - std::sqrt(3.0) / 6, 1e-15);
    REQUIRE(inflections(wave).size() == 1);
    CHECK(inflections(wave)[0] == 0.5);
    CHECK(cusps(wave).empty());
    CHECK_FALSE(self_intersection(wave));

    const Segment cusp =
        transformed(Cubic{{0, 0}, {1, 1}, {0, 1}, {1, 0}}, Affine::rotate_degrees(17));
    REQUIRE(cusps(cusp).size() == 1);
    CHECK_NEAR(cusps(cusp)[0], 0.5, 1e-12);
    CHECK(inflections(cusp).empty());
    CHECK_NEAR(self_intersection(Cubic{{0, 0}, {3, 2}, {-1, 2}, {2, 0}}).value().point,
               (Point{1, 6.0 / 7}), 1e-14);
    CHECK(extrema(Arc::around({}, {2, 1}, 0.1, 6.2)).size() == 4);
}

TEST_CASE("Bounds are tight and nearest points nearest") {
    Random random(13);
    for (int round = 0; round < 100; ++round) {
        const Segment segment = random.segment({});
        const Point target = random.point();
        Box sampled;
        double closest = INFINITY;
        for (int i = 0; i <= 1000; ++i) {
            sampled.include(point_at(segment, i / 1000.0));
            closest = std::min(closest, distance(point_at(segment, i / 1000.0), target));
        }
        CHECK_NEAR(bounds(segment).min, sampled.min, 1e-5 * sampled.larger_side());
        CHECK_NEAR(bounds(segment).max, sampled.max, 1e-5 * sampled.larger_side());
        const Nearest found = nearest(segment, target);
        CHECK(found.distance <= closest + 1e-9);
        CHECK(found.distance == distance(point_at(segment, found.t), target));
    }
}

TEST_CASE("Curves meet where they should") {
    const Cubic wave{{0, 0}, {10, 30}, {20, -20}, {30, 10}};
    const Cubic a{{0, 1}, {30, 2}, {-20, 8}, {10, 9}};
    CHECK(intersections(a, transformed(a, Affine{0, 1, 1, 0, 0, 0})).size() == 9);
    CHECK(line_intersections(wave, {{0, 5}, {1, 5}}).size() == 3);

    const Arc circle = Arc::around({}, {5, 5}, 0.1, 6.2);
    const auto chord = intersections(circle, Line{{-9, 3}, {9, 3}});
    REQUIRE(chord.size() == 2);
    CHECK_NEAR(chord[0].point, (Point{4, 3}), 1e-13);
    CHECK_NEAR(point_at(circle, line_intersections(circle, {{0, 3}, {1, 3}}).at(1)), (Point{-4, 3}),
               1e-13);

    const auto touch = intersections(circle, Arc::around({0, 8}, {3, 3}, 0, 6));
    REQUIRE(touch.size() == 1);
    CHECK_NEAR(touch[0].point, (Point{0, 5}), 1e-3);

    const auto shared = intersections(piece(wave, 0, 0.8), piece(wave, 1, 0.4));
    REQUIRE(shared.size() == 2);
    CHECK_NEAR(shared[0].first, 0.5, 1e-9);
    CHECK(shared[1].first == 1);
}

TEST_CASE("Two ways of meeting a line agree") {
    Random random(14);
    for (int round = 0; round < 100; ++round) {
        const Cubic cubic(random.curve(3));
        const Point way = 1000 * unit(random.point());
        const Line line{-way, way};
        const std::vector<double> expected = line_intersections(cubic, line);
        const std::vector<Intersection> found = intersections(cubic, line);
        REQUIRE(found.size() == expected.size());
        for (std::size_t i = 0; i < found.size(); ++i)
            CHECK_NEAR(found[i].first, expected[i], 1e-10);
    }
}
