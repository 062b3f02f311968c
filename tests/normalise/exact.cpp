#include "support/geometry.hpp"

TEST_CASE("Elevation is exact and spends nothing") {
    CHECK(normal("M0 0Q3 3 6 0L6 3Z") == "M0 0C2 2 4 2 6 0L6 3Z");
    CHECK(normal("M0 0H3V3Z", {.to = Target::cubic_only}) ==
          "M0 0C1 0 2 0 3 0C3 1 3 2 3 3C2 2 1 1 0 0Z");
    CHECK(normalise(read_path_data("M0 0Q1 1 2 0"),
                    {.transform = Affine::rotate_degrees(9), .max_length = 0.1})
              .error_bound == 0);
}

TEST_CASE("Subdivision cuts where it is asked to") {
    CHECK(normal("M0 0C0 8 8 8 8 0", {.split_at_extrema = true}) == "M0 0C0 4 2 6 4 6C6 6 8 4 8 0");
    CHECK(normal("M0 0C8 8 16-8 24 0", {.split_at_inflections = true}) ==
          "M0 0C4 4 8 2 12 0C16 -2 20 -4 24 0");
    CHECK(normal("M0 0H4Z", {.max_length = 2}) == "M0 0L2 0L4 0L2 0Z");
    Random random(17);
    for (int round = 0; round < 10; ++round) {
        const Path path = normalise(random.path()).path;
        const Path cut =
            normalise(path,
                      {.split_at_extrema = true, .split_at_inflections = true, .max_length = 90})
                .path;
        CHECK_NEAR(length(cut), length(path), 1e-8);
        for (const Segment& segment : cut.segments()) {
            CHECK(length(segment) <= 90 + 1e-9);
            CHECK_NEAR(norm(bounds(segment).max - bounds(segment).min),
                       distance(start_of(segment), end_of(segment)), 1e-9);
        }
    }
}

TEST_CASE("A polygon has its vertices at the places where the curves are split") {
    const NormaliseOptions coarse{.tolerance = 20, .to = Target::lines};
    NormaliseOptions split = coarse;
    split.split_at_extrema = split.split_at_inflections = true;
    CHECK(normal("M0 0C0 8 8 8 8 0", coarse) == "M0 0L8 0");
    CHECK(normal("M0 0C0 8 8 8 8 0", split) == "M0 0L4 6L8 0");
    CHECK_THAT(normal("M0 0C8 8 16-8 24 0", split), has("L12 0L"));
}

TEST_CASE("Arcs become the fewest equal cubics within the bound after the transform") {
    Random random(18);
    for (int round = 0; round < 45; ++round) {
        const Arc arc =
            Arc::around(random.point(), {10, 10}, random.number(0, 7), random.number(-6.28, 6.28));
        const Affine map = random.affine();
        const auto fit = static_cast<ArcFit>(round % 3);
        const double tolerance = std::pow(10, random.number(-6, -1));
        const Path source = make_path(std::array{arc});
        const auto [path, bound] =
            normalise(source, {.tolerance = tolerance, .transform = map, .arc_fit = fit});
        CHECK(bound <= tolerance);
        CHECK(measured_distance(path, transformed(source, map), 9) <= bound);
        CHECK(path.points().back() == map(arc.end));

        const std::vector<Segment> cubics = path.segments().to_vector();
        const auto count = static_cast<double>(cubics.size());
        CHECK(arc.sweep / count <= pi / 2);
        if (arc.sweep / (count - 1) <= pi / 2)
            CHECK(CircleFit(arc.sweep / (count - 1), fit).max_error() * 10 * map.max_scale() >
                  tolerance);
        for (std::size_t i = 1; i < cubics.size(); ++i)
            CHECK(continuity(cubics[i - 1], cubics[i]).c1);
    }
}

TEST_CASE("Awkward arcs convert well") {
    const auto count = [](const char* data) {
        return normalise(read_path_data(data), {.round = true}).path.count(Verb::cubic);
    };
    CHECK(count("M0 12a12 12 0 1 0 24 0a12 12 0 1 0-24 0z") == 4);
    CHECK(count("M50 10a40 40 0 1 1-.01 0") == 4);
    CHECK(normal("M0 0A1e12 1e12 0 0 0 30 0", {.round = true}) == "M0 0C10 0 20 0 30 0");
    CHECK(normal("M0 0A1 1 0 0 1 20 0", {.precision = 3}) ==
          "M0 0C0 -5.523 4.477 -10 10 -10C15.523 -10 20 -5.523 20 0");
}

TEST_CASE("Rounding takes the fewest decimals and enters the bound") {
    CHECK(normal("M0 0L1.23456 0", {.tolerance = 1, .round = true}) == "M0 0L1.2 0");
    CHECK(normal("M0 0L1.23456 0", {.tolerance = 0.7, .round = true}) == "M0 0L1.23 0");
    Warnings warnings;
    const auto [path, bound] =
        normalise(read_path_data("M0 0L1.25 0"), {.tolerance = 0.1, .precision = 0}, &warnings);
    CHECK(bound == 0.25);
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0].message, has("above the tolerance"));
}

TEST_CASE("Normalising the output again changes nothing") {
    Random random(19);
    for (int round = 0; round < 400; ++round) {
        const NormaliseOptions options{.tolerance = 0.1,
                                       .to = static_cast<Target>(round % 4),
                                       .split_at_extrema = round % 3 == 0,
                                       .split_at_inflections = round % 5 == 0,
                                       .max_length =
                                           round % 7 == 0 ? std::optional(50.0) : std::nullopt,
                                       .round = true};
        const std::string once = to_path_data(normalise(random.path(), options).path);
        REQUIRE(normal(once, options) == once);
    }
}

TEST_CASE("What cannot be met is refused") {
    CHECK_THROWS_WITH(normal("M0 0A1e9 1e9 0 1 1 1 0", {.tolerance = 1e-300}), has("too fine"));
    CHECK_THROWS_WITH(normal("M0 0H1", {.tolerance = -1}), has("positive"));
    CHECK_THROWS_WITH(normal("M0 0H1", {.max_length = 1e-30}), has("limit"));
    CHECK_THROWS_WITH(
        normal("M0 0Q1e6 1e6 2e6 0",
               {.tolerance = 1e-5, .to = Target::lines, .limits = {.segments = 1000}}),
        has("limit"));
    CHECK_NOTHROW(normal("M0 0H9", {.max_length = 1, .limits = {.segments = 9}}));
    CHECK_THROWS_WITH(normal("M0 0H9", {.max_length = 1, .limits = {.segments = 8}}),
                      has("limit of 8"));
    CHECK_NOTHROW(normal("M0 0H9", {.limits = {.coordinate = 9}}));
    CHECK_THROWS_WITH(normal("M0 0H9", {.limits = {.coordinate = 8}}), has("limit of 8"));
}

TEST_CASE("A bound is rounded up for printing") {
    CHECK(bound_text(0) == "0");
    CHECK(bound_text(0.25) == "0.25");
    CHECK(bound_text(0.12341) == "0.124");
    CHECK(bound_text(0.9991) == "1");
}

TEST_CASE("An appended path keeps its contours and arcs") {
    Path path = read_path_data("M0 0A5 5 0 0 1 9 0");
    path.append(read_path_data("M1 1A2 3 0 0 0 4 1Z"));
    CHECK(path == read_path_data("M0 0A5 5 0 0 1 9 0M1 1A2 3 0 0 0 4 1Z"));
}

TEST_CASE("A path too small to measure is refused or gets a true bound") {
    const Path arch = read_path_data("M0 0C0 1e-165 2e-165 1e-165 2e-165 0");
    CHECK_THROWS_WITH(normalise(arch, {.to = Target::lines}), has("too small"));
    CHECK(normalise(arch, {.tolerance = 1, .to = Target::lines}).error_bound >= 0.75e-165);
    CHECK(normalise(transformed(arch, Affine::scale(1e30)), {.to = Target::lines})
              .path.count(Verb::line) > 10);
}
