#include "support/geometry.hpp"

namespace {

double kink_between(const Segment& before, const Segment& after) {
    const Point in = tangent_at(before, 1);
    const Point out = tangent_at(after, 0);
    return std::abs(std::atan2(cross(in, out), dot(in, out))) * 180 / pi;
}

/// Cubics that meet with one tangent, and turn gently.
Path smooth_path(Random& random) {
    PathBuilder out;
    Point node = random.point();
    double heading = random.number(0, 2 * pi);
    out.move_to(node);
    for (std::size_t left = 1 + random.below(5); left > 0; --left) {
        const auto step = [&](double turn) {
            heading += random.number(-turn, turn);
            return node =
                       node + random.number(10, 40) * Point{std::cos(heading), std::sin(heading)};
        };
        if (random.below(4) == 0) out.line_to(step(0));
        const std::array points{step(0), step(1), step(1)};
        out.cubic_to(points[0], points[1], points[2]);
    }
    return out.finish();
}

}  // namespace

TEST_CASE("Cubics that were a circle become that circle again") {
    const Path cubics = normalise(read_path_data("M0 0a10 10 0 0 1 20 0a10 10 0 0 1 -20 0z")).path;
    CHECK(to_path_data(
              normalise(cubics, {.tolerance = 0.01, .to = Target::arcs, .round = true}).path) ==
          "M0 0A10 10 0 0 1 20 0A10 10 0 0 1 0 0Z");
    // Also from uneven parts.
    PathBuilder uneven;
    double angle = 0.3;
    for (const double sweep : {1.0, 1.4, 0.5, 1.5, 1.0, 2 * pi - 5.4}) {
        const Arc arc = Arc::around({3, 4}, {7, 7}, std::exchange(angle, angle + sweep), sweep);
        if (uneven.size() == 0) uneven.move_to(arc.start);
        uneven.add(Arc{uneven.position(), arc.end, arc.radial, arc.conjugate, sweep});
    }
    const Path circle =
        normalise(normalise(uneven.close().finish()).path, {.tolerance = 0.01, .to = Target::arcs})
            .path;
    REQUIRE(circle.count(Verb::arc) == 2);
    CHECK_NEAR(std::get<Arc>(*circle.segments().begin()).centre(), (Point{3, 4}), 1e-9);
}

TEST_CASE("Corners, edges and exact arcs stay, and a flat curve becomes a line") {
    const NormaliseOptions options{.tolerance = 0.05, .to = Target::arcs, .round = true};
    const std::string plate = "M5 0L95 0A5 5 0 0 1 100 5L100 50L0 50L0 5A5 5 0 0 1 5 0Z";
    CHECK(normal(plate, options) == plate);
    CHECK(normal("M0 0C30 0.001 60 0.001 100 0", options) == "M0 0L100 0");
    CHECK(normal("M0 0L5 0L10 0L10 9", options) == "M0 0L10 0L10 9");
    CHECK(normal("M3 3L3 3", options) == "M3 3L3 3");
}

TEST_CASE("A polygon that imitates an arc becomes it") {
    PathBuilder polygon;
    polygon.move_to({50, 0});
    for (int degrees = 1; degrees <= 90; ++degrees)
        polygon.line_to(Affine::rotate_degrees(degrees)({50, 0}));
    CHECK(
        normalise(polygon.finish(), {.tolerance = 0.01, .to = Target::arcs}).path.verbs().size() ==
        2);
}

TEST_CASE("Smooth curves become arcs that meet within two degrees") {
    Random random(34);
    for (int round = 0; round < rounds(300); ++round) {
        const Path source = smooth_path(random);
        const double tolerance = std::pow(10, random.number(-3, 0));
        const std::vector<Segment> pieces =
            normalise(source, {.tolerance = tolerance, .to = Target::arcs})
                .path.segments()
                .to_vector();
        CAPTURE(to_path_data(source), tolerance);
        for (std::size_t i = 1; i < pieces.size(); ++i)
            REQUIRE(kink_between(pieces[i - 1], pieces[i]) <= 2);
    }
}

TEST_CASE("The bound of arcs holds for the numbers as they are written") {
    Random random(35);
    for (int round = 0; round < rounds(300); ++round) {
        // Nearly half a turn, where the last digit of a radius moves an arc most.
        const Arc nearly_half =
            Arc::around(random.point(), {9.7, 9.7}, random.number(0, 6),
                        pi + std::pow(10, random.number(-9, -1)) * (round % 2 - 0.5));
        const Path source =
            round % 3 == 0 ? PathBuilder().add(nearly_half).finish() : random.path();
        const double tolerance = std::pow(10, random.number(-2.5, 0));
        CAPTURE(to_path_data(source), tolerance);
        const auto [path, bound] = normalise(
            source, {.tolerance = tolerance, .to = Target::arcs, .round = round % 4 != 0});
        REQUIRE(bound <= tolerance);
        const Path read = read_path_data(to_path_data(path));
        REQUIRE(read.count(Verb::cubic) + read.count(Verb::quadratic) == 0);
        for (const Segment& segment : read.segments())
            if (const auto* const arc = std::get_if<Arc>(&segment)) REQUIRE(arc->is_circular());
        REQUIRE(hausdorff_distance(source, read, {.accuracy = tolerance / 100}).lower <=
                bound + 1e-9);
    }
}

TEST_CASE("Arcs can be split, but not made for masters") {
    const Path bow = read_path_data("M0 0C10 20 40 20 60 0");
    const Path split =
        normalise(bow, {.tolerance = 0.5, .to = Target::arcs, .split_at_extrema = true}).path;
    CHECK(std::ranges::any_of(split.points(),
                              [](Point node) { return std::abs(node.y - 15) < 1e-9; }));
    for (const Segment& piece : normalise(bow, {.to = Target::arcs, .max_length = 4, .round = true})
                                    .path.segments()
                                    .to_vector())
        CHECK(length(piece) < 4.02);
    CHECK_THROWS_WITH(normalise_masters({&bow, 1}, {.to = Target::arcs}), has("compatible"));
}
