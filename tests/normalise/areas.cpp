#include "support/paint_oracle.hpp"
#include "support/worn.hpp"

namespace {

/// Shapes on a coarse grid, so that edges coincide, touch and cross at nodes, and near copies.
Path degenerate_path(Random& random) {
    const auto corner = [&] {
        return 10 *
               Point{static_cast<double>(random.below(7)), static_cast<double>(random.below(7))};
    };
    PathBuilder all;
    Path last;
    for (std::size_t count = 2 + random.below(4); count > 0; --count) {
        PathBuilder shape;
        const Point a = corner();
        const Point b = corner();
        const std::size_t kind = random.below(5);
        if (kind == 0) {
            shape.add(Arc::around(a, (1 + static_cast<double>(random.below(3))) * Point{10, 10}, 0,
                                  2 * pi));
        } else if (kind == 1) {
            shape.move_to(a).line_to({b.x, a.y}).line_to(b).line_to({a.x, b.y}).close();
        } else if (kind == 2) {
            const double nudge = std::array{0.0, 1e-12, 1e-7, 1e-3, 5e-3, 0.1}[random.below(6)];
            shape.add(transformed(random.below(2) == 0 ? last : reversed(last),
                                  Affine::translate(random.point(nudge))));
        } else {
            shape.move_to(a).line_to(b);
            const std::array p{corner(), corner(), corner(), corner(), corner()};
            shape.quadratic_to(p[0], p[1]).cubic_to(p[2], p[3], p[4]);
        }
        all.add(last = shape.finish());
    }
    return all.finish();
}

bool fills(const Path& path, FillRule rule, Point point) {
    const int turns = winding_number(path, point);
    return (rule == FillRule::nonzero ? turns : turns % 2) != 0;
}

double stroke_area(std::string_view data, const StrokeStyle& style, const Affine& transform = {}) {
    const Path outline =
        normalise(
            read_path_data(data),
            {.tolerance = 1e-4, .transform = transform, .stroke = style, .outline_strokes = true})
            .path;
    return signed_area(outline);
}

/// Whether a normal of the cubics reaches `point` within `half`.
bool is_swept(const Path& cubics, double half, Point point) {
    for (const Segment& segment : cubics.segments()) {
        const Cubic spoke = transformed(std::get<Cubic>(segment), Affine::translate(-point));
        for (const double t :
             roots(product(spoke, derivative(spoke), [](Point a, Point b) { return dot(a, b); })))
            if (t > 0 && norm(point_at(spoke, t)) <= half) return true;  // It may start at rest.
    }
    return false;
}

}  // namespace

TEST_CASE("Combined areas have the right winding numbers on degenerate paths") {
    Random random(40);
    for (long round = 0; round < asked_rounds(2000); ++round) {
        const Path clean = degenerate_path(random);
        const Path first = round % 5 < 2 ? worn(clean, random) : clean;
        const Path second = round % 3 == 0 ? degenerate_path(random) : Path{};
        const auto rule = static_cast<FillRule>(round % 2);
        const auto operation =
            second.empty() ? Operation::unite : static_cast<Operation>(random.below(4));
        const double tolerance = round % 7 == 0 ? 0.01 : 0.3;
        INFO("round " << round << ": " << to_path_data(first) << " with " << to_path_data(second));
        const auto [result, bound] = combine({first, rule}, operation, {second}, tolerance);
        REQUIRE(bound <= tolerance);
        const Path edges = closed(PathBuilder().add(first).add(second).finish());
        const std::vector<Segment> segments = edges.segments().to_vector();
        for (int probe = 0; probe < 12 && !segments.empty(); ++probe) {
            const Point beside = point_at(segments[random.below(segments.size())], random.number());
            const Point point = probe % 3 == 0 ? Point{30, 30} + random.point(50)
                                               : beside + random.point(3 * tolerance);
            const bool a = fills(first, rule, point);
            const bool b = fills(second, FillRule::nonzero, point);
            const bool expected =
                std::array{a || b, a && b, a && !b, a != b}[static_cast<std::size_t>(operation)];
            if (winding_number(result, point) != (expected ? 1 : 0) &&
                distance(nearest(edges, point).point, point) > bound + 1e-9)
                FAIL("at " << point);
        }
    }
}

TEST_CASE("Removing overlaps keeps curves and leaves no inner edge") {
    const NormaliseOptions options{.remove_overlaps = true};
    CHECK(normal("M0 0C0 9 7.3 9 9 0.1Z", options) == "M0 0L9 0.1C7.3 9 0 9 0 0Z");
    CHECK(normal("M0 0H4V4H0ZM2 2H6V6H2Z", options) == "M0 0L4 0L4 2L6 2L6 6L2 6L2 4L0 4Z");
    CHECK(normal("M0 0H4V4H0ZM4.0001 0H8V4H4.0001Z", options).find('M', 1) == std::string::npos);
    CHECK(normal("M0 0C0 8 8 8 8 0ZM4 -1V9H9V-1Z", options) ==
          "M0 0L4 0L4 -1L9 -1L9 9L4 9L4 6C2 6 0 4 0 0Z");
    CHECK(normal("M0 0H4V4ZM0 0H4V4Z", {.fill_rule = FillRule::evenodd, .remove_overlaps = true})
              .empty());

    const Path disc = make_path(std::array{Arc::around({}, {1, 1}, 0, 2 * pi)}, true);
    const Path lens =
        combine({disc}, Operation::intersect, {transformed(disc, Affine::translate({1, 0}))}, 1e-3)
            .path;
    CHECK_NEAR(signed_area(lens), 2 * pi / 3 - std::sqrt(3.0) / 2, 1e-9);
}

TEST_CASE("Strokes have the areas of their closed forms") {
    CHECK_NEAR(stroke_area("M0 0H10", {2}), 20.0, 1e-9);
    CHECK_NEAR(stroke_area("M0 0H10", {2, LineCap::round}), 20 + pi, 1e-3);
    CHECK_NEAR(stroke_area("M0 0H10", {2, LineCap::square}, Affine::scale(3, -1)), 72.0, 1e-9);
    CHECK_NEAR(stroke_area("M0 0H10V10H0Z", {2}), 80.0, 1e-9);
    CHECK_NEAR(stroke_area("M0 0H10V10H0Z", {2, LineCap::butt, LineJoin::miter, 1.4}), 78.0, 1e-9);
    CHECK_NEAR(stroke_area("M0 0H10V10H0Z", {2, LineCap::butt, LineJoin::round}), 76 + pi, 1e-3);
    CHECK_NEAR(stroke_area("M5 5Z", {2, LineCap::round}), pi, 1e-3);
    CHECK(stroke_area("M5 5Z", {2}) == 0);
    CHECK_NEAR(stroke_area("M1 0A1 1 0 0 1 0 1", {6}), pi / 4 * (16 + 4),
               1e-3);  // Wider than its radius.
    CHECK_NEAR(stroke_area("M0 0H10", {.width = 2, .dashes = {2}, .dash_offset = 1}), 10.0, 1e-9);
    CHECK_NEAR(stroke_area("M0 0H10", {.width = 1, .cap = LineCap::round, .dashes = {0, 4}}),
               3 * pi / 4, 1e-3);
    CHECK_NEAR(stroke_area("M0 0H10V10H0Z", {.width = 2, .dashes = {6, 34}, .dash_offset = 3}),
               12.0, 1e-9);  // Across the start.
}

TEST_CASE("A round stroke is all that lies within half its width") {
    Random random(41);
    for (long round = 0; round < asked_rounds(120); ++round) {
        const Path path = round % 2 == 0 ? random.path() : worn(random.path(), random);
        const double half = std::pow(10, random.number(-0.5, 1.7));
        const auto [outline, bound] =
            normalise(path, {.tolerance = 0.05,
                             .stroke = StrokeStyle{2 * half, LineCap::round, LineJoin::round},
                             .outline_strokes = true});
        INFO(to_path_data(path) << " by " << half);
        REQUIRE(bound <= 0.05);
        const PathRuler ruler(path);
        for (int probe = 0; probe < 30; ++probe) {
            const Point point =
                ruler.point_at(random.number(0, ruler.length())) +
                (probe % 2 == 0 ? random.number(0, half) : half + random.number(-0.2, 0.2)) *
                    unit(random.point());
            const double gap = distance(nearest(path, point).point, point) - half;
            if (std::abs(gap) > bound) REQUIRE(winding_number(outline, point) == (gap < 0 ? 1 : 0));
        }
    }
}

TEST_CASE("A stroke with butt ends is what its normals sweep however wide it is") {
    Random random(42);
    for (int round = 0; round < rounds(60); ++round) {
        Cubic cubic{random.point(50), random.point(50), random.point(50), random.point(50)};
        if (round % 4 == 1) cubic[1] = cubic[0] + random.point(round % 8 == 1 ? 0 : 0.01);
        const Point radii{random.number(1, 50), random.number(1, 50)};
        Path path = round % 4 == 3 ? make_path(std::array{Arc::around({}, radii, round, 1)})
                                   : make_path(std::array{cubic});
        if (round % 4 == 2) path = worn(path, random);
        const double half = std::pow(10, random.number(0.5, 1.8));
        const auto [outline, bound] = normalise(
            path, {.tolerance = 0.05, .stroke = StrokeStyle{2 * half}, .outline_strokes = true});
        REQUIRE(bound <= 0.05);
        const Path cubics = normalise(path, {.tolerance = 1e-6}).path;
        for (const Segment& edge : outline.segments()) {
            // Within the bound of the outline lie points of the true stroke, and points outside it.
            const Point point = point_at(edge, 0.5);
            const Point across = perpendicular(tangent_at(edge, 0.5));
            std::array<bool, 2> seen{};
            for (int k = 0; k < 2000 && !(seen[0] && seen[1]); ++k)
                seen[is_swept(cubics, half,
                              point + (k < 2 ? 2 * k - 1 : random.number(-1, 1)) * bound *
                                          across)] = true;
            INFO(to_path_data(path) << " by " << half << " at " << point);
            REQUIRE((seen[0] && seen[1]));
        }
    }
}

TEST_CASE("Relative steps that miss their start by rounding get one mitre there") {
    CHECK_NEAR(stroke_area("M0.1 0.7h2.3v8.1h-2.3v-8.1z", {1}), 2 * (2.3 + 8.1), 1e-9);
}

TEST_CASE("An exact cusp is painted as a whole disc") {
    const Path outline = normalise(read_path_data("M0 0C10 10 0 10 10 0"),
                                   {.stroke = StrokeStyle{200}, .outline_strokes = true})
                             .path;
    for (int degrees = 0; degrees < 360; degrees += 15)
        CHECK(winding_number(outline, Point{5, 7.5} + Affine::rotate_degrees(degrees)({99, 0})) ==
              1);
}

TEST_CASE("A minute curve sweeps the directions of its tangents and not of its control polygon") {
    const Path outline =
        normalise(read_path_data("M0 0C.003 .005 .001 .005 .004 0"),
                  {.tolerance = 0.3, .stroke = StrokeStyle{100}, .outline_strokes = true})
            .path;
    CHECK(winding_number(outline, {0.1, 40}) == 1);
    CHECK(winding_number(outline, {40, 0.1}) == 0);
}

TEST_CASE("A short elliptical arc far from the origin is stroked finely or refused") {
    const Path arc = read_path_data("M1e6 0a9000 5000 0 0 1 3 1");
    const auto stroked = [&](double tolerance) {
        return normalise(
                   arc, {.tolerance = tolerance, .stroke = StrokeStyle{1}, .outline_strokes = true})
            .path;
    };
    CHECK_NEAR(signed_area(stroked(1e-5)), length(arc), 1e-3);
    CHECK_THROWS_WITH(stroked(1e-6), has("too fine") && has("times as large"));
}

TEST_CASE("An offset grows or shrinks an outline") {
    CHECK_NEAR(signed_area(normalise(read_path_data("M0 0V10H10V0Z"), {.offset = 1}).path), 144.0,
               1e-9);
    CHECK_NEAR(signed_area(normalise(read_path_data("M0 0V10H10V0Z"), {.offset = -2}).path), 36.0,
               1e-9);
    CHECK(normal("M0 0V10H10V0Z", {.offset = -6}).empty());
    CHECK(normal("M0 0V10H10V0Z", {.canonical = true, .offset = 1}) == "M-1 -1L11 -1L11 11L-1 11Z");
}

TEST_CASE("Too many dashes or crossings are refused") {
    const auto dashed = [](std::size_t limit) {
        return normal("M0 0H20", {.stroke = StrokeStyle{.dashes = {1}},
                                  .outline_strokes = true,
                                  .limits = {.dashes = limit}});
    };
    CHECK_NOTHROW(dashed(10));
    CHECK_THROWS_WITH(dashed(9), has("limit of 9"));
    CHECK_NOTHROW(
        normal("M0 0H4V4H0ZM2 2H6V6H2Z", {.remove_overlaps = true, .limits = {.crossings = 2}}));
    CHECK_THROWS_WITH(
        normal("M0 0H4V4H0ZM2 2H6V6H2Z", {.remove_overlaps = true, .limits = {.crossings = 1}}),
        has("limit of 1"));
}

TEST_CASE("Shapes that stand on each other are united exactly") {
    const auto [path, bound] = remove_overlaps(
        {read_path_data("M0 0H9V1H0ZM1 0H3V5H1ZM4 1H6Q6 4 5 4L4 1ZM8 0H12V1H8Z")}, 0.01);
    CHECK(bound < 1e-9);  // Far below noise.
    CHECK(path.count(Verb::move) == 1);
    CHECK_NEAR(signed_area(path), 12 + 8 + 3 + 1, 1e-12);
}

TEST_CASE("A heap of discs is united without finding the hidden crossings") {
    Random random(72);
    PathBuilder heap;
    for (int i = 0; i < 150; ++i)
        heap.add(make_path(std::array{Arc::around(random.point(5), {20, 20}, 0, 2 * pi)}, true));
    const Path discs =
        GENERATE(false, true) ? normalise(heap.finish(), {.precision = 2}).path : heap.finish();
    const auto [united, bound] = remove_overlaps({discs}, 0.01, {.crossings = 15'000});
    CHECK(united.count(Verb::move) == 1);
    for (int i = 0; i < 300; ++i) {
        const Point point = random.point(26);
        if (distance(nearest(united, point).point, point) > bound)
            CHECK(winding_number(united, point) == (winding_number(discs, point) != 0 ? 1 : 0));
    }

    // A contour that runs the other way takes one turn from the heap, which is no hole.
    Path with_hole = discs;
    with_hole.append(read_path_data("M-1-1V1H1V-1Z"));
    CHECK(remove_overlaps({with_hole}, 0.01).path.count(Verb::move) == 1);
}

TEST_CASE("Ink that all but coincides stays simple") {
    Random random(73);
    const auto ring = [](std::string_view data) {
        return normalise(read_path_data(data), {.tolerance = 0.0018,
                                                .stroke = StrokeStyle{2, LineCap::round},
                                                .outline_strokes = true})
            .path;
    };
    const Path first = ring("M12 21a9 9 0 1 1 0 -18a9 9 0 0 1 0 18");
    const Path second = ring("M3 12a9 9 0 1 0 18 0a9 9 0 1 0 -18 0");
    for (int round = 0; round < rounds(3); ++round) {
        // On either side of the noise, which is 3e-7 here.
        const Point nudge =
            round == 0 ? Point{} : random.point(std::pow(10, random.number(-8, -6)));
        Path both = first;
        both.append(transformed(second, Affine::translate(nudge)));
        const Path united = remove_overlaps({both}, 0.003).path;
        CHECK(united.verbs().size() < 64);
        CHECK_NEAR(signed_area(united), pi * (100 - 64), 0.01);
    }
}

TEST_CASE("Many rings in one another are filled by the rule, also where some cross") {
    Random random(73);
    PathBuilder builder;
    for (int i = 1; i <= 160; ++i) {
        const Point centre = i % 7 == 0 ? Point{1.3, 0.4} : Point{};
        const double sweep = random.below(2) == 0 ? 2 * pi : -2 * pi;
        builder.add(make_path(std::array{Arc::around(centre, {1.0 * i, 1.0 * i}, 0, sweep)}, true));
    }
    const Path arcs = builder.finish();
    const Path rings = GENERATE(false, true) ? normalise(arcs, {.tolerance = 0.05}).path : arcs;
    const FillRule rule = GENERATE(FillRule::nonzero, FillRule::evenodd);
    const auto [result, bound] = remove_overlaps({rings, rule}, 0.01);
    for (int i = 0; i < 200; ++i) {
        const Point point = random.point(120);
        const int turns = winding_number(rings, point);
        if (distance(nearest(rings, point).point, point) > bound)
            CHECK(winding_number(result, point) ==
                  ((rule == FillRule::nonzero ? turns : turns % 2) != 0 ? 1 : 0));
    }
}
