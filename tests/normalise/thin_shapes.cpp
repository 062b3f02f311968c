#include "support/paint_oracle.hpp"
#include "support/worn.hpp"

namespace {

struct Hairline {
    Path path;
    Segment middle;  ///< Every inner point of it is ink.
};

/// A strip, a wedge or a crescent, at any angle or along an axis.
Hairline hairline(Random& random, double width) {
    const double span = random.number(5, 80);
    const double bulge = random.number(-30, 30);
    const auto arch = [&](double lift) {
        return Cubic{{}, {span / 3, bulge + lift}, {span / 2, bulge + lift}, {span, 0}};
    };
    PathBuilder out;
    Segment middle = Line{{0, width / 2}, {span, width / 2}};
    const std::size_t kind = random.below(6);
    if (kind == 0) {
        out.add(arch(0)).add(reversed(arch(100 * width)));
        middle = arch(50 * width);
    } else if (kind < 3) {
        out.line_to({span, width / 2}).line_to({0, width});
    } else {
        out.line_to({span, 0}).line_to({span, width}).line_to({0, width});
    }
    const double degrees =
        random.below(2) == 0 ? random.number(0, 360) : 90 * static_cast<double>(random.below(4));
    const Affine place = Affine::translate(random.point(20)) * Affine::rotate_degrees(degrees);
    return {transformed(out.close().finish(), place), transformed(middle, place)};
}

double distance_to_ink(const Path& path, FillRule rule, Point point) {
    const int turns = winding_number(path, point);
    if ((rule == FillRule::nonzero ? turns : turns % 2) != 0) return 0;
    return path.empty() ? 1e9 : distance(nearest(path, point).point, point);
}

}  // namespace

TEST_CASE("Thin ink stays when overlaps go, and none is added") {
    Random random(60);
    for (long round = 0; round < asked_rounds(1500); ++round) {
        std::vector<Hairline> hairlines;
        PathBuilder all;
        for (std::size_t count = 1 + random.below(3); count > 0; --count)
            all.add(
                hairlines.emplace_back(hairline(random, std::pow(10, random.number(-4, -1)))).path);
        if (round % 2 == 0)
            all.add(Arc::around(random.point(20), {random.number(2, 20), 10}, 0, 2 * pi)).close();
        if (round % 6 == 0) {
            const Cubic blob{random.point(20), random.point(20), random.point(20),
                             random.point(20)};
            all.add(worn(make_path(std::array{blob}, true), random));
        }
        const Path source = closed(all.finish());
        const auto rule = static_cast<FillRule>(random.below(2));
        const auto [result, bound] = remove_overlaps({source, rule}, 0.25);
        if (bound > 0.25) FAIL("round " << round << " has a bound of " << bound);

        for (const Hairline& thin : hairlines) {
            const Point point = point_at(thin.middle, random.number(0.05, 0.95));
            if (distance_to_ink(source, rule, point) == 0 &&
                distance_to_ink(result, FillRule::nonzero, point) > bound)
                FAIL_CHECK("round " << round << " loses " << point << " of "
                                    << to_path_data(source));
            const Point beside = point + random.point(1);
            if (winding_number(result, beside) != 0 &&
                distance_to_ink(source, rule, beside) > bound)
                FAIL_CHECK("round " << round << " adds " << beside << " to "
                                    << to_path_data(source));
        }
    }
    SUCCEED();
}

TEST_CASE("Hairlines that cross keep their exact area") {
    const Path cross = read_path_data("M0 50H100V50.001H0ZM50 0H50.001V100H50Z");
    const Path result = remove_overlaps({cross}, 1).path;
    CHECK(result.count(Verb::move) == 1);
    CHECK_NEAR(signed_area(result), 0.2 - 1e-6, 1e-10);
}

TEST_CASE("A tapering tip keeps its whole length") {
    const Affine turn = Affine::rotate_degrees(GENERATE(0, 33));
    const Path tip =
        transformed(read_path_data("M0 0C400 0 700 0 800 -60L800 60C700 0 400 0 0 0Z"), turn);
    CHECK(remove_overlaps({tip}, 0.2).path == tip);
}

TEST_CASE("Thin ink gets the decimals that it needs") {
    CHECK(normal("M0 0H1000V0.0004H0Z", {.remove_overlaps = true, .round = true}) ==
          "M0 0L1000 0L1000 0.0004L0 0.0004Z");
}

TEST_CASE("Ink that cannot be kept gets a warning") {
    Warnings warnings;
    SECTION("at the scale of noise") {
        CHECK(normalise(read_path_data("M0 0H1000V1e-9H0Z"), {.remove_overlaps = true}, &warnings)
                  .path.empty());
    }
    SECTION("at a given precision") {
        static_cast<void>(normalise(read_path_data("M0 0H1000V0.001H0Z"),
                                    {.remove_overlaps = true, .precision = 2}, &warnings));
    }
    CHECK(warnings.size() == 1);
}

TEST_CASE("A line that encloses nothing goes without a warning") {
    Warnings warnings;
    CHECK(normalise(read_path_data("M0 0L0.1 0.3L0.7 2.1Z"), {.remove_overlaps = true}, &warnings)
              .path.empty());
    CHECK(warnings.empty());
}

TEST_CASE("A gap between curves closes beside ink that is just as thin") {
    const Path path = read_path_data(
        "M0 0H9C12 3 12 6 9 9H0ZM9.001 0H20V9H9.001C12.001 6 12.001 3 9.001 0ZM0 20H20V20.001H0Z");
    const Path result = remove_overlaps({path}, 0.01).path;
    CHECK(result.count(Verb::move) == 2);
    CHECK_NEAR(signed_area(result), 180.02, 1e-9);
}

TEST_CASE("An outlined hairline keeps its width within a tenth") {
    const Path centre = read_path_data("M0 0C0 400 900 500 800 0");
    const double width = GENERATE(0.3, 0.004);
    const Path outline = normalise(centre, {.stroke = StrokeStyle{width, LineCap::round},
                                            .outline_strokes = true,
                                            .round = true})
                             .path;
    for (const Segment& edge : outline.segments())
        for (const double t : {0.0, 0.3, 0.7})
            REQUIRE(std::abs(distance(nearest(centre, point_at(edge, t)).point, point_at(edge, t)) -
                             width / 2) <= width / 20);
}
