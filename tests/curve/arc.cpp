#include "support/geometry.hpp"

TEST_CASE("Circle fits have their published handles and errors") {
    const CircleFit midpoint(pi / 2);
    CHECK_NEAR(midpoint.handle(), 4 * (std::sqrt(2.0) - 1) / 3, 1e-15);
    CHECK_NEAR(midpoint.max_error(), 2.7253e-4, 1e-8);
    for (const double t : {0.0, 0.5, 1.0})
        CHECK(midpoint.error_at(t) == 0);
    for (const double t : {0.01, 0.3, 0.49, 0.9})
        CHECK(midpoint.error_at(t) > 0);
    CHECK_NEAR(CircleFit(pi / 2, ArcFit::balanced).handle(), 0.55178474, 1e-8);
    CHECK_NEAR(CircleFit(pi / 2, ArcFit::minimax).handle(), 0.55191502, 1e-8);
    CHECK_NEAR(CircleFit(pi / 2, ArcFit::minimax).max_error(), 1.9608e-4, 1e-8);
    CHECK_NEAR(CircleFit(pi).max_error(), 1.835e-2, 1e-5);
    CHECK_THROWS_AS(CircleFit(0), Error);
}

TEST_CASE("A circle fit's error function is the cubic's at any angle") {
    for (const double angle : {0.2, 1.0, 2.5, pi, 4.5}) {
        for (const ArcFit kind : {ArcFit::midpoint, ArcFit::balanced, ArcFit::minimax}) {
            const CircleFit fit(angle, kind);
            double worst = 0;
            double integral = 0;
            for (int i = 0; i < 1000; ++i) {
                const Point point = point_at(fit.cubic(), i / 1000.0);
                REQUIRE(std::abs(fit.error_at(i / 1000.0) - (norm(point) - 1)) < 1e-14);
                worst = std::max(worst, std::abs(norm(point) - 1));
                integral += (squared_norm(point) - 1) / 1000;
            }
            CHECK_NEAR(worst / fit.max_error(), 1.0, 1e-3);
            if (kind == ArcFit::balanced) CHECK(std::abs(integral) < 1e-4 * worst);
            if (kind == ArcFit::minimax)
                CHECK_NEAR(fit.error_at(fit.error_extremes()[0]), -fit.error_at(0.5), 1e-8 * worst);
        }
    }
}

TEST_CASE("An arc from SVG's parameters is the ellipse that they came from") {
    Random random(9);
    for (int round = 0; round < 200; ++round) {
        const Point radii{random.number(1, 50), random.number(1, 50)};
        const double degrees = random.number(-400, 400);
        const double first = random.number(0, 7);
        const double sweep = random.number(-6.2, 6.2);
        const auto exact = [&](double t) {
            return Affine::rotate_degrees(degrees)(
                {radii.x * std::cos(first + t * sweep), radii.y * std::sin(first + t * sweep)});
        };
        const Arc arc =
            *Arc::between(exact(0), exact(1), {radii, degrees, std::abs(sweep) > pi, sweep > 0});
        const Affine map = random.affine();
        CHECK_NEAR(point_at(arc, 0.3), exact(0.3), 1e-8);
        CHECK_NEAR(arc.centre(), Point{}, 1e-8);
        CHECK_NEAR(point_at(transformed(reversed(arc), map), 0.3), map(exact(0.7)), 1e-8);
        CHECK(measured_distance(
                  read_path_data(to_path_data(make_path(std::array{transformed(arc, map)}))),
                  make_path(std::array{transformed(arc, map)}), 2) < 1e-6);
    }
}

TEST_CASE("Awkward arcs keep their digits") {
    const Arc shallow = *Arc::between({0, 0}, {2, 0}, {{1e12, 1e12}});
    CHECK_NEAR(point_at(shallow, 0.5).y, -0.5e-12, 1e-20);
    const Arc grown = *Arc::between({0, 0}, {2, 0}, {{1e-200, 1e-200}});
    CHECK(grown.sweep == pi);
    CHECK_NEAR(point_at(grown, 0.5), (Point{1, -1}), 1e-15);
    CHECK(Arc::between({83.7, 47.3}, {83.7 - 63.4, 47.3}, {{31.7, 28.9}, 0, true})->sweep == pi);
    CHECK_FALSE(Arc::between({0, 0}, {2, 0}, {{0, 1}}));
}
