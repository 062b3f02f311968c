#include "normalise/fit/proof.hpp"
#include "support/geometry.hpp"

TEST_CASE("The proof is an upper bound and a tight one") {
    Random random(20);
    for (int round = 0; round < rounds(30); ++round) {
        const Cubic cubic{
            {0, 0}, Point{30, 40} + random.point(15), Point{70, 40} + random.point(15), {100, 0}};
        Cubic moved = cubic;
        moved[1] = moved[1] + random.point(5);
        const std::vector<Cubic> first = split(cubic, std::vector{0.2, 0.7});
        const std::vector<Cubic> second = split(moved, std::vector{0.4});
        const double measured = measured_distance(make_path(first), make_path(second), 60);
        const double bound = prove_distance(first, second, 100, 0).value();
        CHECK(measured <= bound);
        CHECK(bound <= 1.04 * measured);
        CHECK_FALSE(prove_distance(first, second, 0.999 * measured, 0));
    }
}

TEST_CASE("The proof sees a spike that lies between any samples") {
    const std::vector line{to_cubic(Line{{0, 0}, {100, 0}})};
    const std::vector spiked{to_cubic(Line{{0, 0}, {37, 0}}),
                             Cubic{{37, 0}, {37, 8}, {37, 8}, {37, 0}},
                             to_cubic(Line{{37, 0}, {100, 0}})};
    CHECK_FALSE(prove_distance(line, spiked, 5.9, 0));
    CHECK(prove_distance(spiked, line, 6.1, 0));
}

TEST_CASE("No lossy step strays beyond its bound on awkward paths at any scale") {
    const int mode = GENERATE(0, 1, 2, 3, 4);
    Random random(21 + static_cast<unsigned>(mode));
    for (int round = 0; round < rounds(32); ++round) {
        const double scale = std::pow(10, round * 5 % 16 - 8);  // Paths from 1e-6 to 1e9 in size.
        const Path source = transformed(random.path(), Affine::scale(scale));
        const double tolerance = scale * std::pow(10, random.number(-1, 1));
        const auto [path, bound] = normalise(source, {.tolerance = tolerance,
                                                      .to = mode < 2   ? Target::cubic
                                                            : mode < 4 ? Target::quadratic
                                                                       : Target::lines,
                                                      .simplify = mode == 0  ? Simplify::extrema
                                                                  : mode < 3 ? Simplify::fewest
                                                                             : Simplify::none,
                                                      .round = round % 2 == 0});
        INFO(to_path_data(source) << " at " << tolerance);
        CHECK(bound <= tolerance);
        CHECK(measured_distance(source, path, 12) <= bound + 1e-7 * scale);
    }
}

TEST_CASE("Simplifying gets a designer's curve back and keeps corners and lines") {
    const Path drawn = read_path_data("M0 0C0 300 200 500 500 500C600 400 650 200 700 0L300 -50Z");
    const Path quadratic = normalise(drawn, {.tolerance = 0.2, .to = Target::quadratic}).path;
    REQUIRE(quadratic.count(Verb::quadratic) > 4);
    const Path merged =
        normalise(quadratic, {.tolerance = 0.5, .simplify = Simplify::extrema}).path;
    REQUIRE(std::ranges::equal(merged.verbs(), drawn.verbs()));
    CHECK(merged.points()[3] == Point{500, 500});
    CHECK(merged.points()[1].x == 0);
    CHECK_NEAR(merged.points()[1], (Point{0, 300}), 25);
}

TEST_CASE("Only the extrema mode keeps turning points") {
    const std::string arch = "M0 0C0 400 200 600 400 600C600 600 800 400 800 0";
    CHECK(normal(arch, {.tolerance = 1, .simplify = Simplify::extrema}) == arch);
    CHECK(normalise(read_path_data(arch), {.tolerance = 1, .simplify = Simplify::fewest})
              .path.count(Verb::cubic) == 1);
    // A level stretch is no turning point, and a kink of rounding no corner.
    CHECK(normalise(read_path_data("M136 52Q138 115 138 180Q138 245 138 310"),
                    {.tolerance = 1, .simplify = Simplify::extrema})
              .path.count(Verb::cubic) == 1);
    CHECK(normalise(read_path_data("M0 0Q0 100 41 151Q80 200 200 200"),
                    {.tolerance = 5, .simplify = Simplify::extrema})
              .path.count(Verb::cubic) == 1);
    CHECK(normalise(read_path_data("M0 0Q0 100 46 146Q80 200 200 200"),
                    {.tolerance = 20, .simplify = Simplify::extrema})
              .path.count(Verb::cubic) == 2);
}

TEST_CASE("Simplifying never costs segments and handles long smooth runs") {
    CHECK(normalise(read_path_data("M0 0a10 10 0 1 1 0 1z"), {.simplify = Simplify::extrema})
              .path.count(Verb::cubic) == 4);
    const Path fine = normalise(make_path(std::array{Arc::around({}, {500, 500}, 0, 2 * pi)}, true),
                                {.tolerance = 1e-3, .max_length = 1})
                          .path;
    REQUIRE(fine.count(Verb::cubic) > 3000);
    const std::vector<Segment> merged =
        normalise(fine, {.tolerance = 0.5, .simplify = Simplify::fewest})
            .path.segments()
            .to_vector();
    CHECK(merged.size() == 4);
    for (std::size_t i = 0; i < merged.size(); ++i)
        CHECK(continuity(merged[i], merged[(i + 1) % merged.size()]).g1);
}

TEST_CASE("Quadratic splines have implied midpoints and the cubic's tangents") {
    const Path spline = normalise(read_path_data("M0 0C0 300 900 500 500 500"),
                                  {.tolerance = 0.1, .to = Target::quadratic})
                            .path;
    const std::span<const Point> points = spline.points();
    REQUIRE(spline.count(Verb::quadratic) > 3);
    for (std::size_t i = 2; i + 1 < points.size(); i += 2)
        CHECK(points[i] == 0.5 * (points[i - 1] + points[i + 1]));
    CHECK(points[1].x == 0);
    CHECK(points[points.size() - 2].y == 500);
    CHECK(normal("M0 0C2 2 4 2 6 0", {.to = Target::quadratic, .round = true}) == "M0 0Q3 3 6 0");
}

TEST_CASE("A circle flattens to the fewest chords") {
    for (const double tolerance : {1.0, 0.01}) {
        const Path polygon =
            normalise(make_path(std::array{Arc::around({}, {100, 100}, 0, 2 * pi)}),
                      {.tolerance = tolerance, .to = Target::lines})
                .path;
        CHECK(static_cast<double>(polygon.count(Verb::line)) <=
              std::ceil(1.04 * pi / std::acos(1 - tolerance / 100)));
    }
}

TEST_CASE("Masters stay compatible in both directions") {
    // Alone, the first needs fewer quadratics. Its closing line has no length.
    const std::vector masters{read_path_data("M0 0C10 10 20 10 30 0C20 -9 9 -9 0 0Z"),
                              read_path_data("M0 0C0 400 300 500 600 0C400 -90 90 -300 0 -9Z")};
    const auto quadratic = normalise_masters(masters, {.tolerance = 0.1, .to = Target::quadratic});
    const auto cubic = normalise_masters(std::vector{quadratic[0].path, quadratic[1].path},
                                         {.tolerance = 0.5, .simplify = Simplify::fewest});
    CHECK(std::ranges::equal(quadratic[0].path.verbs(), quadratic[1].path.verbs()));
    CHECK(std::ranges::equal(cubic[0].path.verbs(), cubic[1].path.verbs()));
    CHECK(cubic[1].path.count(Verb::cubic) == 2);
    for (const std::size_t m : {0U, 1U}) {
        CHECK(measured_distance(masters[m], quadratic[m].path, 9) <= quadratic[m].error_bound);
        CHECK(measured_distance(cubic[m].path, quadratic[m].path, 9) <= cubic[m].error_bound);
    }
    CHECK_THROWS_WITH(
        normalise_masters(std::vector{masters[0], read_path_data("M0 0C1 1 2 1 3 0L1 -1Z")}),
        has("contour 0, segment 1 is a cubic in master 0 but a line in master 1"));
    CHECK_THROWS_WITH(normalise_masters(std::vector{masters[0], Path{}}),
                      has("contour 0 is missing in master 1"));
}

TEST_CASE("The Hausdorff distance is bracketed") {
    const Distance rings = hausdorff_distance(read_path_data("M5 0A5 5 0 0 1-5 0A5 5 0 0 1 5 0"),
                                              read_path_data("M-3 1A3 3 0 0 0 3 1A3 3 0 0 0-3 1"));
    CHECK((rings.lower <= 3 && 3 <= rings.upper && rings.upper < 1.011 * rings.lower));
    CHECK_NEAR(rings.worst, (Point{0, -5}), 1);
    CHECK(hausdorff_distance(read_path_data("M0 0H9"), read_path_data("M9 0C1 0 1 0 0 0")).upper <
          1e-4);
    CHECK(std::isinf(hausdorff_distance(read_path_data("M0 0H9"), {}).lower));
    Random random(30);
    for (int round = 0; round < rounds(12); ++round) {
        const Path a = random.path();
        const Path b =
            round % 2 == 0 ? random.path() : reversed(transformed(a, Affine::rotate_degrees(0.5)));
        const Distance found = hausdorff_distance(a, b);
        const double measured = measured_distance(a, b, 60);
        CHECK(measured <= found.upper);
        CHECK(found.upper <= 1.06 * measured);
    }
}

TEST_CASE("The spline for one cubic is within the tolerance or too long") {
    Random random(71);
    for (int round = 0; round < rounds(100); ++round) {
        const std::array cubic{Cubic(random.curve(3))};
        const auto splines = to_quadratic_splines(cubic, 0.1, 100);
        REQUIRE(splines.size() == 1);
        CHECK(measured_distance(make_path(cubic), make_path(splines[0])) <= 0.1);
        CHECK(to_quadratic_splines(cubic, 0.1, splines[0].size() - 1).empty());
    }
}

TEST_CASE("A run of quadratics merges alike wherever it lies and whatever came before") {
    Random random(21);
    const NormaliseOptions options{.tolerance = 1, .simplify = Simplify::fewest};
    std::size_t saved = 0;
    for (int round = 0; round < rounds(60); ++round) {
        std::string data = "M0 0q40 0 70 9";
        for (int curve = 0; curve < 4; ++curve) {
            data += "t" + std::to_string(55 + random.below(6));
            data += " " + std::to_string(25 + 12 * curve + static_cast<int>(random.below(6)));
        }
        INFO(data);
        const Path run = read_path_data(data);
        const Affine away = Affine::translate({4000.5, -977});
        const Approximation first = normalise(run, options);
        const Approximation moved = normalise(transformed(run, away), options);
        CHECK(hausdorff_distance(transformed(first.path, away), moved.path, {.accuracy = 1e-7})
                  .upper < 1e-6);
        CHECK(hausdorff_distance(transformed(run, away), moved.path).lower <= moved.error_bound);
        CHECK(moved.error_bound <= 1);
        CHECK(normalise(run, {.tolerance = 0.01, .simplify = Simplify::fewest}).error_bound <=
              0.01);

        const Approximation again = normalise(run, options);
        CHECK(again.path == first.path);
        CHECK(again.error_bound == first.error_bound);
        saved += run.verbs().size() - first.path.verbs().size();
    }
    CHECK(saved > 0);
}

TEST_CASE("More runs than a thread remembers each get their own cubic") {
    constexpr int count = 9000;
    PathBuilder runs;
    for (int i = 0; i < count; ++i) {
        const double size = 100 + i;
        const auto [first, second] = split(Quadratic{{0, 0}, {size, 0}, {size, size}}, 0.5);
        runs.add(first).add(second);
    }
    const Path merged =
        normalise(runs.finish(), {.tolerance = 50, .simplify = Simplify::fewest}).path;
    REQUIRE(merged.count(Verb::cubic) == count);
    double size = 100;
    double worst = 0;
    for (const Segment& segment : merged.segments()) {
        worst = std::max(worst, distance(point_at(segment, 0.5), {0.75 * size, 0.25 * size}));
        ++size;
    }
    CHECK(worst < 50);
}

TEST_CASE("Quadratics merge at the same nodes with or without a cubic in their path") {
    Random random(22);
    const Path cubic = read_path_data("M0 0C1 5 9 5 9 0");
    const auto node = [](const Segment& segment) { return end_of(segment); };
    for (int round = 0; round < rounds(40); ++round) {
        const Path alone =
            normalise(random.path(), {.tolerance = 0.2, .to = Target::quadratic}).path;
        Path mixed = alone;
        mixed.append(cubic);
        const NormaliseOptions options{
            .tolerance = 1, .simplify = round % 2 == 0 ? Simplify::extrema : Simplify::fewest};
        Path merged = normalise(alone, options).path;
        merged.append(cubic);
        const Path expected = normalise(mixed, options).path;
        INFO(to_path_data(alone));
        REQUIRE(std::ranges::equal(merged.verbs(), expected.verbs()));
        CHECK(std::ranges::equal(merged.segments(), expected.segments(), {}, node, node));
    }
}
