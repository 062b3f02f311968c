#include "support/geometry.hpp"

namespace {

std::string canonical(std::string_view data, FillRule rule = FillRule::nonzero,
                      Warnings* warnings = nullptr) {
    return to_path_data(
        normalise(read_path_data(data), {.canonical = true, .fill_rule = rule}, warnings).path);
}

}  // namespace

TEST_CASE("Crossing contours turn together or not at all") {
    Warnings warnings;
    CHECK(canonical("M0 0V4H4V0ZM2 2V6H6V2Z", FillRule::nonzero, &warnings) ==
          "M0 0L4 0L4 4L0 4ZM2 2L6 2L6 6L2 6Z");
    CHECK(warnings.empty());
    CHECK(canonical("M0 0V4H4V0ZM2 2H6V6H2Z", FillRule::nonzero, &warnings) ==
          "M0 0L0 4L4 4L4 0ZM2 2L6 2L6 6L2 6Z");
    CHECK(canonical("M0 0L4 4V0L0 4Z", FillRule::nonzero, &warnings) == "M0 0L4 4L4 0L0 4Z");
    REQUIRE(warnings.size() == 2);
    CHECK_THAT(warnings[0].message, has("contours 0, 1"));
}

TEST_CASE("The canonical form fills the same area") {
    Random random(31);
    for (int round = 0; round < 300; ++round) {
        PathBuilder builder;
        for (int i = 0; i < 4; ++i) {
            const auto corner = [&] {
                return Point{static_cast<double>(random.below(7)),
                             static_cast<double>(random.below(7))};
            };
            const Point a = corner();
            const Point b = corner();
            builder.move_to(a)
                .line_to({b.x, a.y})
                .line_to(b)
                .line_to(round % 3 == 0 ? corner() : Point{a.x, b.y})
                .close();
        }
        const Path path = builder.finish();
        const auto rule = static_cast<FillRule>(round % 2);
        const Path result = normalise(path, {.canonical = true, .fill_rule = rule}).path;
        const auto filled = [&](const Path& p, Point at) {
            return (rule == FillRule::nonzero ? winding_number(p, at)
                                              : winding_number(p, at) % 2) != 0;
        };
        INFO(to_path_data(path));
        for (int i = 0; i < 60; ++i) {
            const Point at{random.number(0, 6), random.number(0, 6)};
            REQUIRE(filled(result, at) == filled(path, at));
        }
    }
}

TEST_CASE("What a stroke paints stays") {
    CHECK(normal("M4 4h0", {.canonical = true}).empty());
    CHECK(normal("M4 4h0", {.canonical = true, .stroke = StrokeStyle{.cap = LineCap::round}}) ==
          "M4 4Z");
    CHECK(normal("M5 5L1 1", {.canonical = true, .stroke = StrokeStyle{.dashes = {1}}}) ==
          "M5 5L1 1");
}

TEST_CASE("One outline stored in different ways gives the same bytes") {
    const std::string ring = "M0 0L9 0L9 9L0 9ZM3 3L3 6C5 6 6 5 6 3Z";
    CHECK(canonical("M3 6V3H6C6 5 5 6 3 6ZM9 9V0H0V9H9Z") == ring);
    CHECK(canonical("M9 0V9l0 0H0V0ZM4 4ZM6 3H3V6C5 6 6 5 6 3Z") == ring);
    CHECK(canonical("M0 0H9V9H0ZM3 6V3H6C6 5 5 6 3 6Z", FillRule::evenodd) == ring);
    CHECK(canonical("M5 5L1 1") == "M1 1L5 5");
    // Touching is not crossing.
    CHECK(canonical("M0 0H1V1H0ZM1 1V2H2V1Z") == "M0 0L1 0L1 1L0 1ZM1 1L2 1L2 2L1 2Z");
}
