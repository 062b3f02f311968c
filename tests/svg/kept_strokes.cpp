#include "support/paint_oracle.hpp"
#include "support/support.hpp"

namespace {

svg::Shape stroked_shape(const Path& path, const StrokeStyle& style,
                         const NormaliseOptions& options, Warnings& warnings) {
    svg::Document document;
    document.canvas = {{-50, -50}, {50, 50}};
    const svg::Painting painting{.fill = {}, .stroke = {svg::Colour{}}, .stroke_style = style};
    std::get<svg::Group>(document.root.content).items.emplace_back().content =
        svg::Shape{path, 0, painting};
    const svg::Document result = svg::normalise(std::move(document), options, &warnings);
    return std::get<svg::Shape>(std::get<svg::Group>(result.root.content).items.at(0).content);
}

/// Gentle curves, with sharp corners and minute lines between them.
Path centre_line(Random& random, bool smooth) {
    PathBuilder out;
    out.move_to(random.point(40));
    for (std::size_t count = smooth ? 1 : 2 + random.below(3); count > 0; --count) {
        const Point from = out.position();
        const std::size_t kind = smooth ? 0 : random.below(4);
        const Point step =
            (kind == 1 ? std::pow(10, random.number(-3, 0)) : random.number(30, 60)) *
            unit(random.point());
        if (kind == 0) {
            const Point first = from + step / 3 + random.point(5);
            out.cubic_to(first, from + 2 * step / 3 + random.point(5), from + step);
        } else {
            out.line_to(from + step);
        }
    }
    if (!smooth && random.below(3) == 0) out.close();
    return out.finish();
}

}  // namespace

TEST_CASE("A stroke that stays a stroke paints the same") {
    constexpr double tolerance = 0.1;
    Random random(70);
    long warned = 0;
    for (long round = 0; round < asked_rounds(1500); ++round) {
        const bool dashed = round % 8 == 0;
        const Path path = centre_line(random, dashed);
        StrokeStyle style{random.number(0.5, 10),
                          static_cast<LineCap>(dashed ? 0 : random.below(3)),
                          static_cast<LineJoin>(random.below(3)), random.number(1, 8)};
        if (dashed) style.dashes = {random.number(4, 20), random.number(4, 20)};
        Warnings warnings;
        const svg::Shape kept = stroked_shape(path, style,
                                              {.tolerance = tolerance,
                                               .to = round % 3 == 0 ? Target::lines : Target::cubic,
                                               .round = true},
                                              warnings);
        warned += warnings.empty() ? 0 : 1;
        if (!warnings.empty()) continue;

        const PaintOracle before(path);
        const PaintOracle after(kept.path);
        const std::vector<Segment> segments = path.segments().to_vector();
        for (int probe = 0; probe < 8; ++probe) {
            const Point centre = point_at(segments[random.below(segments.size())],
                                          dashed ? random.number() : probe % 2);
            const Point point = centre + random.point(style.width * (probe < 6 ? 0.6 : 2));
            const bool was = before.is_stroked(style, point);
            const bool is = after.is_stroked(kept.painting.stroke_style, point);
            const auto agrees = [&](Point p) {
                return was ? after.is_stroked(kept.painting.stroke_style, p)
                           : before.is_stroked(style, p);
            };
            if (was != is && !holds_near(point, kept.error_bound + tolerance, agrees))
                FAIL_CHECK("round " << round << " at " << point << ", width " << style.width << ": "
                                    << to_path_data(path));
        }
    }
    CHECK(warned <= asked_rounds(1500) / 100);
}

TEST_CASE("A minute line keeps the decimals that its joins depend on") {
    CHECK(normal("M0 0H100V100H0L0.0004 -0.0003Z", {.stroke = StrokeStyle{10}, .round = true}) ==
          "M0 0L100 0L100 100L0 100L0.0004 -0.0003Z");
    CHECK(normal("M0 0H100V100H0L0.0004 -0.0003Z",
                 {.stroke = StrokeStyle{10, LineCap::round, LineJoin::round}, .round = true}) ==
          "M0 0L100 0L100 100L0 100L0 0Z");
}

TEST_CASE("At a given precision the miter limit moves so that a bevel stays one") {
    Warnings warnings;
    const svg::Shape kept = stroked_shape(read_path_data("M-10.32 0L0 40L10.32 0"), {2},
                                          {.tolerance = 0.2, .precision = 2}, warnings);
    CHECK(kept.painting.stroke_style.miter_limit == 4);
    const svg::Shape moved = stroked_shape(read_path_data("M-10.326 0L0 40L10.326 0"), {2},
                                           {.tolerance = 0.2, .precision = 2}, warnings);
    CHECK(moved.painting.stroke_style.miter_limit < std::hypot(10.33, 40) / 10.33);
    CHECK(warnings.empty());
}

TEST_CASE("Dashes are stretched with the line that they lie on") {
    Warnings warnings;
    const Path circle = make_path(std::array{Arc::around({}, {40, 40}, 0, 2 * pi)});
    const svg::Shape kept =
        stroked_shape(circle, {.cap = LineCap::round, .join = LineJoin::round, .dashes = {7, 7}},
                      {.tolerance = 0.2, .to = Target::lines}, warnings);
    CHECK_NEAR(length(kept.path) / kept.painting.stroke_style.dashes[0], 80 * pi / 7, 1e-9);
    CHECK(warnings.empty());
}

TEST_CASE("Paint that cannot be kept gets a warning") {
    Warnings warnings;
    static_cast<void>(
        stroked_shape(read_path_data("M0 0H40L40.003 0.004"), {10}, {.precision = 2}, warnings));
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0].message, has("moves by more than the tolerance"));
}
