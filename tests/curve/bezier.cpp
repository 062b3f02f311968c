#include "support/geometry.hpp"

constexpr Cubic arch{{0, 0}, {1, 2}, {3, 2}, {4, 0}};
static_assert(sizeof(Cubic) == 8 * sizeof(double));
static_assert(point_at(arch, 0.5) == Point{2, 1.5});
static_assert(derivative(arch)[0] == Point{3, 6});
static_assert(elevated(Quadratic{{0, 0}, {3, 3}, {6, 0}}) == Cubic{{0, 0}, {2, 2}, {4, 2}, {6, 0}});
static_assert(to_hermite(arch) == Hermite<>{{0, 0}, {3, 6}, {4, 0}, {3, -6}});
static_assert(to_cubic(to_hermite(arch)) == arch);

TEST_CASE("The Bernstein basis is a partition of unity by formula and by recurrence") {
    Random random(2);
    for (std::size_t n = 0; n < 30; ++n) {
        const double t = random.number(0.01, 0.99);
        const std::vector<double> basis = bernstein_basis(n, t);
        double sum = 0;
        for (std::size_t i = 0; i <= n; ++i) {
            sum += basis[i];
            CHECK_NEAR(basis[i], bernstein(n, i, t), 1e-14);
            CHECK_NEAR(bernstein_derivative(n, i, t),
                       (bernstein(n, i, t + 1e-6) - bernstein(n, i, t - 1e-6)) / 2e-6, 1e-6);
        }
        CHECK_NEAR(sum, 1.0, 1e-14);
    }
    CHECK(bernstein(3, 1, 0.5) == 0.375);
}

TEST_CASE("All schemes of evaluation agree") {
    Random random(3);
    for (std::size_t n = 0; n < 12; ++n) {
        const Curve curve = random.curve(n);
        for (const double t : {0.0, 1e-9, random.number(), 0.5, 1 - 1e-9, 1.0}) {
            Point by_basis;
            Point by_powers;
            for (std::size_t i = 0; i <= n; ++i) {
                by_basis = by_basis + bernstein(n, i, t) * curve[i];
                by_powers = by_powers + std::pow(t, i) * to_monomial(curve)[i];
            }
            CHECK_NEAR(point_at(curve, t), by_basis, 1e-12);
            CHECK_NEAR(horner_point_at(curve, t), by_basis, 1e-12);
            CHECK_NEAR(by_powers, by_basis, 1e-8);
            CHECK(de_casteljau(curve, t).back() == std::vector{point_at(curve, t)});
        }
        CHECK_NEAR(point_at(from_monomial<Curve>(to_monomial(curve)), 0.3), point_at(curve, 0.3),
                   1e-10);
    }
    const Curve high = random.curve(900);
    for (const double t : {0.001, 0.5, 0.999})
        CHECK_NEAR(horner_point_at(high, t), point_at(high, t), 1e-10);
}

TEST_CASE("A curve has its polygon's ends and end tangents and lies in its hull") {
    Random random(4);
    for (std::size_t n = 2; n < 20; ++n) {
        const Curve curve = random.curve(n);
        CHECK(point_at(curve, 0) == curve[0]);
        CHECK(point_at(curve, 1) == curve[n]);
        CHECK_NEAR(derivative_at(curve, 1), static_cast<double>(n) * (curve[n] - curve[n - 1]),
                   1e-12);
        const std::vector<Point> hull = convex_hull(curve.points());
        for (std::size_t i = 0; i < hull.size(); ++i) {
            const Point edge = hull[(i + 1) % hull.size()] - hull[i];
            CHECK(cross(edge, point_at(curve, random.number()) - hull[i]) >= 0);
            for (const Point p : curve.points())
                CHECK(cross(edge, p - hull[i]) >= -1e-9);
        }
    }
}

TEST_CASE("The hull in space encloses the right volume") {
    std::vector<Point3> points{{0.5, 0.5, 0.5}, {1, 1, 0}};
    for (int i = 0; i < 8; ++i)
        points.push_back({2.0 * (i & 1), 1.0 * (i & 2), 0.5 * (i & 4)});
    double volume = 0;
    for (const auto& [a, b, c] : convex_hull(points))
        volume += dot(a, cross(b, c)) / 6;
    CHECK_NEAR(volume, 8.0, 1e-12);
    CHECK(convex_hull(std::vector<Point3>{{0, 0, 0}, {1, 0, 1}, {1, 1, 1}, {0, 1, 0}}).size() == 4);
    CHECK(convex_hull(std::vector<Point3>{{0, 0, 0}, {1, 1, 1}, {2, 2, 2}}).size() == 1);
}

TEST_CASE("No line crosses a curve more often than its polygon") {
    Random random(5);
    for (int round = 0; round < 200; ++round) {
        const Point normal = random.point();
        const auto height =
            transformed(random.curve(1 + random.below(9)), [&](Point p) { return dot(p, normal); });
        std::size_t crossings = 0;
        for (std::size_t i = 0; i < height.degree(); ++i)
            crossings += height[i] * height[i + 1] < 0 ? 1 : 0;
        CHECK(roots(height).size() <= crossings);
        CHECK(roots(height).size() % 2 == crossings % 2);
    }
}

TEST_CASE("Roots are those of the factors") {
    const std::vector<double> known{0, 0.125, 0.3, 0.5, 0.75, 1};
    Polynomial<> f{1.0};
    for (const double root : known)
        f = Polynomial<>{-root, 1 - root} * f;
    f = Polynomial<>{-0.5, 0.5} * (Polynomial<>{2.0, 1.0} * f);  // ½ again, and one outside.
    const std::vector<double> found = roots(f);
    REQUIRE(found.size() == known.size());
    for (std::size_t i = 0; i < known.size(); ++i)
        CHECK_NEAR(found[i], known[i], 1e-12);
    CHECK(roots(Polynomial<2>{0, 0, 0}).empty());
    CHECK(roots(Polynomial<2>{1, -0.99, 1}).empty());
}

TEST_CASE("Maps and elevation and subdivision leave the curve where it should be") {
    Random random(6);
    for (std::size_t n = 1; n < 12; ++n) {
        const Curve curve = random.curve(n);
        const Affine map = random.affine();
        const double t = random.number();
        CHECK_NEAR(point_at(transformed(curve, map), t), map(point_at(curve, t)), 1e-11);
        CHECK_NEAR(point_at(elevated(curve, 5), t), point_at(curve, t), 1e-12);
        CHECK_NEAR(point_at(reversed(curve), t), point_at(curve, 1 - t), 1e-12);
        CHECK_NEAR(point_at(split(curve, 0.3).second, t), point_at(curve, 0.3 + 0.7 * t), 1e-12);
        CHECK_NEAR(point_at(piece(curve, 0.9, 0.2), t), point_at(curve, 0.9 - 0.7 * t), 1e-12);
        const std::vector<Curve> pieces = split(curve, std::vector{0.2, 0.7});
        CHECK(pieces[0].end() == pieces[1].start());
        CHECK(pieces[2].end() == curve.end());
        CHECK(to_common_degree(std::vector{curve, random.curve(12)})[0].degree() == 12);
    }
    CHECK_THROWS_WITH(split(arch, std::vector{0.7, 0.2}), has("ascend"));
    CHECK_THROWS_AS(Cubic(Curve{{0, 0}, {1, 1}}), Error);
}

TEST_CASE("Control polygons converge under repeated elevation") {
    const auto gap = [](std::size_t by) {
        const Curve raised = elevated(arch, by);
        double worst = 0;
        for (std::size_t i = 0; i <= raised.degree(); ++i)
            worst =
                std::max(worst, distance(raised[i],
                                         point_at(arch, static_cast<double>(i) /
                                                            static_cast<double>(raised.degree()))));
        return worst;
    };
    CHECK(gap(37) < gap(7) / 3.5);
    CHECK(gap(397) < gap(37) / 9);
}

TEST_CASE("Lowering undoes elevation and bounds its error closely") {
    Random random(7);
    for (std::size_t n = 3; n < 12; ++n) {
        const Curve curve = random.curve(n);
        CHECK(lowered(elevated(curve, 4), n).error_bound < 1e-9);
        const auto [lower, bound] = lowered(curve, n - 2);
        double worst = 0;
        for (int i = 0; i <= 400; ++i)
            worst =
                std::max(worst, distance(point_at(lower, i / 400.0), point_at(curve, i / 400.0)));
        CHECK(worst <= bound);
        CHECK(bound <= 1.05 * worst);
        CHECK(lower.end() == curve.end());
    }
    CHECK_THROWS_AS(lowered(arch, 0), Error);
}

TEST_CASE("Derivatives and frames are those of the twisted cubic") {
    const auto twisted = from_monomial<Curve3>({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    CHECK_NEAR(derivative_at(twisted, 0.5, 2), (Point3{0, 2, 3}), 1e-14);
    CHECK_NEAR(derivative(twisted, 3)[0], (Point3{0, 0, 6}), 1e-14);
    CHECK(derivative_at(twisted, 0.5, 4) == Point3{});
    CHECK_NEAR(taylor_terms(twisted, 0.5)[2], (Point3{0, 1, 1.5}), 1e-14);
    CHECK_NEAR(curvature_at(twisted, 0), 2.0, 1e-14);
    CHECK_NEAR(normal_at(twisted, 0), (Point3{0, 1, 0}), 1e-14);
    CHECK_NEAR(point_at(transformed(twisted, Affine3{.origin = {1, 2, 3}}), 1), (Point3{2, 3, 4}),
               1e-14);
    CHECK(curvature_at(Quadratic{{-1, 1}, {0, -1}, {1, 1}}, 0.5) == 2);
}

TEST_CASE("Tangents exist where handles coincide") {
    CHECK(tangent_at(Cubic{{0, 0}, {0, 0}, {0, 0}, {0, 5}}, 0) == Point{0, 1});
    CHECK(tangent_at(Cubic{{0, 0}, {1, 1}, {3, 1}, {3, 1}}, 1) == Point{1, 0});
    CHECK(tangent_at(Cubic{{0, 0}, {1, 1}, {0, 1}, {1, 0}}, 0.5) == Point{0, -1});
    CHECK(tangent_at(Line{{1, 1}, {1, 1}}, 0.5) == Point{});
}

TEST_CASE("A straight curve may change speed but not overshoot") {
    CHECK(is_straight(Cubic{{0, 0}, {3, 3}, {0, 0}, {3, 3}}));
    CHECK_FALSE(is_straight(Cubic{{0, 0}, {9, 0}, {9, 0}, {3, 0}}));
    CHECK_FALSE(is_straight(arch, 1));
    CHECK(is_straight(arch, 2));
}
