#include "support/paint_oracle.hpp"
#include "support/worn.hpp"

namespace {

/// Counter-clockwise around the origin. Every ray from there meets it once.
Path star(Random& random, double least, double most, bool curved) {
    const std::size_t count = 4 + random.below(curved ? 3 : 8);
    const auto spoke = [&](double step, double radius) {
        const double angle = 2 * pi * step / static_cast<double>(count);
        return radius * Point{std::cos(angle), std::sin(angle)};
    };
    std::vector<double> radii(count);
    for (double& radius : radii)
        radius = random.below(3) == 0 ? least : random.number(least, most);
    PathBuilder out;
    out.move_to(spoke(0, radii[0]));
    for (std::size_t i = 1; i <= count; ++i) {
        const auto step = static_cast<double>(i);
        const Point node = spoke(static_cast<double>(i % count), radii[i % count]);
        if (curved && random.below(2) == 0) {
            const Point first = spoke(step - 2.0 / 3, random.number(least, most));
            out.cubic_to(first, spoke(step - 1.0 / 3, random.number(least, most)), node);
        } else {
            out.line_to(node);
        }
    }
    return out.fold_and_close().finish();
}

Path offset(const Path& path, double distance, LineJoin join = LineJoin::miter) {
    return normalise(path, {.stroke = StrokeStyle{.join = join}, .offset = distance}).path;
}

Path regular_polygon(int corners, double radius) {
    PathBuilder out;
    out.move_to({radius, 0});
    for (int i = 1; i < corners; ++i)
        out.line_to(Affine::rotate_degrees(360.0 * i / corners)({radius, 0}));
    return out.close().finish();
}

}  // namespace

TEST_CASE("An offset fills what its definition says") {
    Random random(50);
    for (long round = 0; round < asked_rounds(600); ++round) {
        const bool curved = round % 4 == 0;
        PathBuilder source;
        source.add(star(random, 15, 60, curved));
        if (round % 3 == 0) source.add(reversed(star(random, 1, 10, curved)));
        Path path = transformed(source.finish(), Affine::rotate_degrees(random.number(0, 360)));
        if (round % 7 < 3) path = normalise(path, {.precision = 2}).path;
        const double distance =
            std::pow(10, random.number(-0.3, 1.4)) * (random.below(2) == 0 ? 1 : -1);
        const StrokeStyle joins{.join = static_cast<LineJoin>(random.below(3)),
                                .miter_limit = random.number(1, 8)};
        const auto [result, bound] =
            normalise(round % 5 == 0 ? reversed(path) : path,
                      {.tolerance = 0.2, .stroke = joins, .offset = distance});
        if (bound > 0.2) FAIL("round " << round << " has a bound of " << bound);

        const PaintOracle oracle(path);
        const std::vector<Segment> edges = (result.empty() ? path : result).segments().to_vector();
        for (int probe = 0; probe < 8; ++probe) {
            const Point on_edge = point_at(edges[random.below(edges.size())], random.number());
            const Point point =
                probe < 3 ? random.point(70) : on_edge + random.point(probe == 3 ? 3 : 0.3);
            const bool filled = winding_number(result, point) != 0;
            if (!holds_near(point, bound + 1e-6, [&](Point p) {
                    return oracle.is_in_offset(distance, joins, p) == filled;
                }))
                FAIL_CHECK("round " << round << " at " << point << " by " << distance << ", join "
                                    << static_cast<int>(joins.join) << ", limit "
                                    << joins.miter_limit << ": " << to_path_data(path));
        }
    }
    SUCCEED();
}

TEST_CASE("An offset of a worn outline has no notch, and no spike beyond its miter limit") {
    Random random(52);
    const Path frame = read_path_data("M-200 -200V200H200V-200Z");
    for (long round = 0; round < asked_rounds(300); ++round) {
        const Path path = worn(star(random, 15, 60, true), random);
        const double reach = std::pow(10, random.number(-0.3, 1.2));
        const StrokeStyle joins{.join = round % 2 == 0 ? LineJoin::round
                                                       : static_cast<LineJoin>(random.below(3))};
        // Shrinking what lies around the shape moves its edge as growing the shape does.
        const bool shrinks = round % 3 == 0;
        const Path source =
            shrinks ? combine({frame}, Operation::subtract, {path}, 1e-4).path : path;
        INFO("round " << round << " by " << reach << ": " << to_path_data(path));
        const auto [result, bound] = normalise(
            source, {.tolerance = 0.05, .stroke = joins, .offset = shrinks ? -reach : reach});
        REQUIRE(bound <= 0.05);

        const double furthest = joins.join == LineJoin::miter ? joins.miter_limit * reach : reach;
        for (const Segment& edge : path.segments()) {
            for (int probe = 0; probe < 6; ++probe) {
                const Point point = start_of(edge) + random.point(1.2 * reach);
                const Point foot = nearest(source, point).point;
                const bool is_at_corner =
                    std::ranges::any_of(source.segments().to_vector(), [&](const Segment& each) {
                        return distance(start_of(each), foot) < 0.1;
                    });
                const bool is_covered = (winding_number(result, point) != 0) != shrinks;
                CAPTURE(point, joins.join);
                if (distance(foot, point) < reach - bound - 1e-4 &&
                    (joins.join == LineJoin::round || !is_at_corner))
                    REQUIRE(is_covered);
                if (distance(foot, point) > furthest + bound + 1e-4 &&
                    winding_number(path, point) == 0)
                    REQUIRE_FALSE(is_covered);
            }
        }
    }
}

TEST_CASE("A loop that is thinner than noise takes no join from its corner") {
    const Path stray = read_path_data("M0 0L100 0C100.01 -0.01 30 50 50 100Z");
    const Path clean = read_path_data("M0 0L100 0C100 0 30 50 50 100Z");
    const LineJoin join = GENERATE(LineJoin::round, LineJoin::miter);
    CHECK(measured_distance(offset(stray, 10, join), offset(clean, 10, join)) < 0.2);
    CHECK(winding_number(offset(stray, 10, LineJoin::bevel), {102, -0.5}) == 1);
}

TEST_CASE("Edges that meet at a tangent and cross by a hair keep their round join") {
    const Path horn = read_path_data(
        GENERATE("M0 0H100A49.999 49.999 0 0 0 50 50H0Z", "M0 0L100 0Q50 -0.005 50 50Z"));
    CHECK_NEAR(bounds(offset(horn, 10, LineJoin::round)).max.x, 110.0, 0.03);
}

TEST_CASE("A mitre does not come out through the opposite wall") {
    const Path grown = offset(read_path_data("M0 10H60V70H40L30 13L20 70H0Z"), 5);
    CHECK(bounds(grown).min.y == 5);
}

TEST_CASE("An offset starts from ink and gaps however thin") {
    CHECK_NEAR(signed_area(offset(read_path_data("M0 0H100V0.0001H0Z"), 5)), 110 * 10.0001, 1e-6);
    const Path slit = read_path_data("M0 0H10V10H0ZM10.0001 0H20.0001V10H10.0001Z");
    CHECK_NEAR(signed_area(offset(slit, -1)), 128.0, 1e-6);
}

TEST_CASE("A dense polygon is offset in either direction") {
    const Path polygon = regular_polygon(1000, 100);
    const double inner_radius = 100 * std::cos(pi / 1000);
    const double distance = GENERATE(150, -50, -99, -150);
    const double scale = std::max(0.0, 1 + distance / inner_radius);
    const auto [result, bound] = normalise(
        polygon, {.tolerance = 1e-3, .offset = distance, .limits = {.crossings = 100'000}});
    CHECK_NEAR(signed_area(result), scale * scale * signed_area(polygon), 1e-3);
}

TEST_CASE("A wide offset of a rough outline is all that lies within its distance") {
    Random random(51);
    PathBuilder builder;
    builder.move_to({100, 0});
    for (int i = 1; i < 600; ++i)
        builder.line_to(Affine::rotate_degrees(0.6 * i)({100 + random.number(-2, 2), 0}));
    const Path coast = builder.close().finish();
    const double reach = GENERATE(30, -30);
    const auto [result, bound] =
        normalise(coast, {.stroke = StrokeStyle{.join = LineJoin::round}, .offset = reach});
    REQUIRE(result.count(Verb::move) == 1);
    for (const Segment& edge : result.segments())
        REQUIRE(std::abs(distance(nearest(coast, point_at(edge, 0.5)).point, point_at(edge, 0.5)) -
                         30) <= bound);
}

TEST_CASE("An offset circle has its four nodes at its extrema") {
    const Path circle =
        normalise(make_path(std::array{Arc::around({}, {100, 100}, 0, 2 * pi)}, true),
                  {.tolerance = 1})
            .path;
    const Path grown = offset(circle, 10);
    CHECK(grown.count(Verb::cubic) == 4);
    for (const Segment& segment : grown.segments())
        CHECK(std::min(std::abs(start_of(segment).x), std::abs(start_of(segment).y)) < 1e-9);
}
