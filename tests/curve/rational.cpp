#include "support/geometry.hpp"

TEST_CASE("Conics satisfy their equations") {
    const RationalCurve half = half_circle({1, 0}, {-1, 0});
    const RationalCurve hyperbola = conic({0.5, 2}, {0.8, 0.8}, {2, 0.5}, 1.25);
    const RationalCurve parabola = conic({-1, 1}, {0, -1}, {1, 1}, 1);
    const RationalCurve ellipse = conic(Arc::around({}, {3, 2}, 0.3, 5));
    for (int i = 0; i <= 20; ++i) {
        const double t = i / 20.0;
        CHECK_NEAR(norm(point_at(half, t)), 1.0, 1e-15);
        CHECK_NEAR(curvature_at(half, t), 1.0, 1e-13);
        CHECK_NEAR(tangent_at(half, t), perpendicular(point_at(half, t)), 1e-14);
        CHECK_NEAR(point_at(hyperbola, t).x * point_at(hyperbola, t).y, 1.0, 1e-15);
        CHECK_NEAR(point_at(parabola, t).y, std::pow(point_at(parabola, t).x, 2), 1e-15);
        CHECK_NEAR(norm(Affine::scale(1 / 3.0, 0.5)(point_at(ellipse, t))), 1.0, 1e-14);
    }
    CHECK(half.homogeneous[1] == at_infinity(Point{0, 1}));
    CHECK(classify(half) == ConicKind::ellipse);
    CHECK(classify(piece(parabola, 0.1, 0.7)) == ConicKind::parabola);
    CHECK(classify(hyperbola) == ConicKind::hyperbola);
    CHECK(classify(conic({0, 0}, {1, 1}, {2, 2}, 3)) == ConicKind::degenerate);
    CHECK_THROWS_AS(classify(elevated(half)), Error);
}

TEST_CASE("Rational curves obey the laws of polynomial ones and convert within the bound") {
    Random random(8);
    for (std::size_t n = 2; n < 9; ++n) {
        const RationalCurve curve{transformed(
            random.curve(n), [&](Point p) { return weighted(p, random.number(0.3, 3)); })};
        const double t = random.number(0.1, 0.9);
        const Affine map = random.affine();
        CHECK_NEAR(point_at(elevated(curve, 3), t), point_at(curve, t), 1e-11);
        CHECK_NEAR(point_at(split(curve, 0.4).first, t), point_at(curve, 0.4 * t), 1e-11);
        CHECK_NEAR(point_at(transformed(curve, map), t), map(point_at(curve, t)), 1e-11);
        for (std::size_t order = 0; order < 3; ++order) {
            const Point expected =
                (derivative_at(curve, t + 1e-6, order) - derivative_at(curve, t - 1e-6, order)) /
                2e-6;
            CHECK_NEAR(derivative_at(curve, t, order + 1), expected, 1e-6 * norm(expected));
        }
        const auto [path, bound] = to_cubics(curve, 0.01);
        CHECK(bound <= 0.01);
        CHECK(path.points().back() == point_at(curve, 1));
        for (int i = 0; i <= 100; ++i)
            CHECK_NEAR(nearest(path, point_at(curve, i / 100.0)).point, point_at(curve, i / 100.0),
                       bound);
    }
}

TEST_CASE("A half circle and a quintic enter a path") {
    const auto [path, bound] = to_cubics(half_circle({1, 0}, {-1, 0}), 1e-3);
    CHECK(path.count(Verb::cubic) == 2);
    CHECK(measured_distance(path, read_path_data("M1 0A1 1 0 0 1-1 0")) <= bound);
    const Cubic cubic{{0, 0}, {1, 2}, {3, 2}, {4, 0}};
    CHECK(to_cubics(elevated(cubic, 2), 1e-6).path.count(Verb::cubic) == 1);
    CHECK(to_cubics(cubic, 1).error_bound == 0);
}

TEST_CASE("A pole is an error that says where") {
    const RationalCurve curve = conic({0, 0}, {1, 1}, {2, 0}, -1);
    CHECK(poles(curve) == std::vector{0.5});
    CHECK_THROWS_WITH(to_cubics(curve, 0.1), has("pole at t = 0.5"));
    CHECK_THROWS_WITH(point_at(curve, 0.5), has("pole"));
}
