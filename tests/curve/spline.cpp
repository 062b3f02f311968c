#include "support/geometry.hpp"

TEST_CASE("A spline passes through its points and is C2 at every node") {
    Random random(10);
    for (const SplineEnds ends :
         {SplineEnds::natural, SplineEnds::clamped, SplineEnds::not_a_knot, SplineEnds::closed}) {
        for (const SplineKnots knots : {SplineKnots::uniform, SplineKnots::chord_length}) {
            for (const std::size_t count : {3U, 4U, 9U}) {
                const std::vector<Point> points = random.curve(count - 1).points();
                const std::vector<Cubic> spline =
                    interpolate(points, {ends, knots, {1, 2}, {3, 4}});
                const auto at = [&](std::size_t i, double t, std::size_t order) {
                    const Cubic& c = spline[i % spline.size()];
                    return derivative_at(c, t, order) /
                           std::pow(knots == SplineKnots::uniform ? 1 : distance(c[0], c[3]),
                                    order);
                };
                const std::size_t last = spline.size() - 1;
                for (std::size_t i = 0; i <= last; ++i)
                    CHECK(spline[i].start() == points[i]);
                for (std::size_t i = 0; i < last + (ends == SplineEnds::closed ? 1 : 0); ++i)
                    for (std::size_t order = 0; order < 3; ++order)
                        CHECK_NEAR(at(i, 1, order), at(i + 1, 0, order), 1e-9);
                if (ends == SplineEnds::natural)
                    CHECK(norm(at(0, 0, 2)) + norm(at(last, 1, 2)) < 1e-9);
                if (ends == SplineEnds::clamped)
                    CHECK(norm(at(0, 0, 1) - Point{1, 2}) + norm(at(last, 1, 1) - Point{3, 4}) <
                          1e-9);
                if (ends == SplineEnds::not_a_knot)
                    CHECK(distance(at(0, 1, 3), at(1, 0, 3)) +
                              distance(at(last - 1, 1, 3), at(last, 0, 3)) <
                          1e-8);
            }
        }
    }
}

TEST_CASE("A spline needs enough finite points") {
    CHECK(interpolate(std::vector<Point>{{0, 0}, {3, 3}}) ==
          std::vector{Cubic{{0, 0}, {1, 1}, {2, 2}, {3, 3}}});
    CHECK_THROWS_WITH(interpolate(std::vector<Point>{{0, 0}}), has("at least 2"));
    CHECK_THROWS_WITH(interpolate(std::vector<Point>{{0, 0}, {1, 1}, {0, 0}}, {SplineEnds::closed}),
                      has("at least 3"));
    CHECK_THROWS_WITH(interpolate(std::vector<Point>{{0, 0}, {NAN, 1}}),
                      has("point 2 is not finite"));
    CHECK_THROWS_WITH(
        interpolate(std::vector<Point>{{0, 0}, {0, 0}}, {.knots = SplineKnots::chord_length}),
        has("point 1 equals"));
}

TEST_CASE("Nodes are classed by their continuity") {
    const Cubic whole{{0, 0}, {1, 2}, {3, 3}, {4, 0}};
    const Continuity halves = continuity(piece(whole, 0, 0.5), piece(whole, 0.5, 1));
    CHECK((halves.c2 && halves.g2 && halves.type() == NodeType::symmetric));
    const Continuity uneven = continuity(piece(whole, 0, 0.3), piece(whole, 0.3, 1));
    CHECK((uneven.g2 && !uneven.c1 && uneven.type() == NodeType::smooth));
    const Continuity onto_line = continuity(whole, Line{{4, 0}, {7, -9}});
    CHECK((onto_line.c1 && !onto_line.g2 && !onto_line.c2));
    CHECK(continuity(whole, Line{{4, 0}, {3, 3}}).type() == NodeType::corner);
}

TEST_CASE("Edits keep each node's type and change only its neighbours") {
    using Side = Composite::Side;
    Random random(11);
    std::vector<Point> points = random.curve(24).points();
    points.back() = points.front();
    Composite curve(points);
    REQUIRE(curve.closed());
    CHECK(std::ranges::equal(Composite(*curve.to_path().contours().begin()).points(), points));
    for (int round = 0; round < 300; ++round) {
        const Composite before = curve;
        const std::size_t node = random.below(8);
        switch (random.below(3)) {
        case 0: curve.set_type(node, static_cast<NodeType>(random.below(4))); break;
        case 1: curve.move_node(node, random.point()); break;
        default: curve.move_handle(node, static_cast<Side>(random.below(2)), random.point());
        }
        for (std::size_t i = 0; i < 8; ++i) {
            if (curve.type(i) != NodeType::corner) REQUIRE(curve.continuity(i).g1);
            if (curve.type(i) == NodeType::symmetric) REQUIRE(curve.continuity(i).c1);
            if ((i + 10 - node) % 8 > 3) REQUIRE(curve.segment(i) == before.segment(i));
        }
    }
    CHECK_THROWS_WITH(Composite(random.curve(4).points()), has("3n + 1"));
    CHECK_THROWS_WITH(Composite(random.curve(3).points()).set_type(0, NodeType::smooth),
                      has("open end"));
    CHECK_THROWS_WITH(curve.move_node(8, {}), has("no node 8"));
}
