#include "support/geometry.hpp"

TEST_CASE("The builder makes well-formed contours of anything") {
    PathBuilder builder;
    builder.move_to({9, 9}).move_to({1, 1}).line_to({2, 1}).close().close().line_to({1, 5}).move_to(
        {7, 7});
    CHECK(to_path_data(builder.finish()) == "M1 1L2 1ZM1 1L1 5");
    CHECK(to_path_data(builder.line_to({1, 0}).line_to({0, 0}).fold_and_close().finish()) ==
          "M0 0L1 0Z");
    CHECK_THROWS_WITH(builder.line_to({INFINITY, 0}).finish(), has("too large"));
    CHECK_THROWS_AS(transformed(read_path_data("M0 0H1e30"), Affine::scale(1e300)), Error);
}

TEST_CASE("Segments stand alone and include the closing line") {
    const Path path = read_path_data("M0 0L4 0Q4 4 0 4ZM7 7ZM1 1L2 2");
    CHECK(path.segments().to_vector() ==
          std::vector<Segment>{Line{{0, 0}, {4, 0}}, Quadratic{{4, 0}, {4, 4}, {0, 4}},
                               Line{{0, 4}, {0, 0}}, Line{{1, 1}, {2, 2}}});
    CHECK(path.contours().to_vector().size() == 3);
    CHECK(to_path_data(reversed(path)) == "M0 0L0 4Q4 4 4 0ZM7 7ZM2 2L1 1");
    CHECK(Path{}.segments().empty());
    CHECK(bounds(path) == Box{{0, 0}, {7, 7}});
    CHECK(bounds(read_path_data("M0 0Q1 2 2 0")) == Box{{0, 0}, {2, 1}});
}

TEST_CASE("Areas match closed forms and scale with the determinant") {
    CHECK_NEAR(signed_area(read_path_data("M3 0A3 2 0 0 1-3 0A3 2 0 0 1 3 0")), 6 * pi, 1e-13);
    CHECK_NEAR(signed_area(read_path_data("M-1 1Q0-1 1 1")), 4.0 / 3, 1e-15);
    CHECK_NEAR(signed_area(normalise(read_path_data("M-1 1Q0-1 1 1")).path), 4.0 / 3, 1e-15);
    Random random(15);
    for (int round = 0; round < 30; ++round) {
        const Path path = random.path();
        const Affine map = random.affine();
        const double slack = 1e-12 * std::pow(length(path), 2);
        CHECK_NEAR(signed_area(transformed(path, map)), map.determinant() * signed_area(path),
                   slack);
        CHECK_NEAR(signed_area(reversed(path)), -signed_area(path), slack);
    }
}

TEST_CASE("Winding numbers are the turns of the angle") {
    Random random(16);
    for (int round = 0; round < 60; ++round) {
        const Path path = PathBuilder().add(*random.path().contours().begin()).close().finish();
        const Point point{random.number(-99, 99), path.points()[0].y};  // The ray meets a node.
        if (distance(nearest(path, point).point, point) < 2) continue;
        double angle = 0;
        for (const Segment& segment : path.segments()) {
            for (int i = 0; i < 500; ++i) {
                const Point a = point_at(segment, i / 500.0) - point;
                const Point b = point_at(segment, (i + 1) / 500.0) - point;
                angle += std::atan2(cross(a, b), dot(a, b));
            }
        }
        CHECK(winding_number(path, point) == std::lround(angle / (2 * pi)));
    }
}

TEST_CASE("A ruler finds places along a path") {
    const PathRuler ruler(read_path_data("M0 0H10A5 5 0 0 1 10 10M20 20l0 0v1"));
    CHECK_NEAR(ruler.length(), 11 + 5 * pi, 1e-12);
    CHECK_NEAR(ruler.point_at(10 + 2.5 * pi), (Point{15, 5}), 1e-12);
    CHECK_NEAR(ruler.tangent_at(10 + 2.5 * pi), (Point{0, 1}), 1e-12);
    CHECK(ruler.point_at(-1) == Point{0, 0});
    CHECK(ruler.position_at(99).contour == 1);
    CHECK(ruler.point_at(99) == Point{20, 21});
    CHECK_THROWS_AS(PathRuler(Path{}), Error);
}

TEST_CASE("Paths meet others and themselves") {
    CHECK(self_intersections(read_path_data("M0 0L9 0l0 0A5 5 0 0 1 0 0Z")).empty());
    const auto bow = self_intersections(read_path_data("M0 0L4 4V0L0 4Z"));
    REQUIRE(bow.size() == 1);
    CHECK(bow[0].second.segment == 2);
    CHECK_NEAR(bow[0].first.point, (Point{2, 2}), 1e-14);
    CHECK(intersections(read_path_data("M0 0H4V4H0Z"), read_path_data("M2 2H6V6H2Z")).size() == 2);
}
