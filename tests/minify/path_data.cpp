#include "cubist/minify/minify.hpp"
#include "support/geometry.hpp"
#include "support/worn.hpp"

namespace {

std::string short_data(std::string_view data, double tolerance = 0.01) {
    return minify_path_data(data, {.tolerance = tolerance}).text;
}

std::string wave(int points) {
    std::string data = "M";
    for (int i = 0; i <= points; ++i) {
        const double x = 100.0 * i / points;
        data += std::to_string(x) + "," + std::to_string(20 * std::sin(x / 10)) + " ";
    }
    return data;
}

}  // namespace

TEST_CASE("Minified data takes the shortest kind of segment and spelling") {
    CHECK(short_data("M 10.000 10.000 L 15 10 L 20.001 10 L 20 30 Z") == "m10 10h10v20Z");
    CHECK(short_data("M 0 0 C 10 20 20 20 30 0") == "m0 0q15 30 30 0");
    CHECK(short_data("M 10 0 C 10 5.5228 5.5228 10 0 10") == "m10 0A10 10 0 010 10");
    CHECK(short_data("M 1 4 a 3 3 0 0 0 6 0 3 3 0 0 0 -6 0 z") == "m7 4a3 3 0 100 .008");
    CHECK(short_data("").empty());
}

TEST_CASE("A minified stroke lies within its bound, and that within the tolerance") {
    Random random(30);
    for (int round = 0; round < rounds(300); ++round) {
        const Path made = round % 2 == 0 ? random.path() : worn(random.path(), random);
        const std::string data = to_path_data(normalise(made).path);
        const double tolerance = std::pow(10, random.number(-3, 0));
        const Minified result = minify_path_data(
            data, {.tolerance = tolerance,
                   .stroke = StrokeStyle{.cap = LineCap::round, .join = LineJoin::round}});
        INFO(data << " to " << result.text);
        CHECK(result.text.size() <= data.size());
        CHECK(result.error_bound <= tolerance);
        CHECK(hausdorff_distance(read_path_data(data), read_path_data(result.text)).lower <=
              result.error_bound + 1e-9);
    }
}

TEST_CASE("An arc near a half turn stays within the bound") {
    Random random(31);
    for (int round = 0; round < rounds(300); ++round) {
        const double radius = random.number(1, 50);
        const Point to =
            random.number(1.99, 2) * radius * Affine::rotate_degrees(random.number(0, 360))({1, 0});
        const std::string data = "M20 30a" + std::to_string(radius) + " " + std::to_string(radius) +
                                 " 0 " + std::to_string(round % 2) + " 1 " + std::to_string(to.x) +
                                 " " + std::to_string(to.y);
        const Minified result = minify_path_data(data, {.tolerance = 0.02});
        INFO(data << " to " << result.text);
        CHECK(result.error_bound <= 0.02);
        CHECK(measured_distance(read_path_data(data), read_path_data(result.text)) <=
              result.error_bound + 1e-6);
    }
}

TEST_CASE("Relative steps of a long path stay within the bound in single precision") {
    std::string data = "M3000.1 3000.1";
    for (int i = 0; i < 4000; ++i)
        data += i % 2 == 0 ? "l0.700,0.000" : "l0.000,0.300";
    const Minified result = minify_path_data(data, {.tolerance = 0.05, .stroke = StrokeStyle{}});
    // It has only steps along the axes, and whole points where the sum would drift.
    float x = 0;
    char letter = 0;
    for (const char* at = result.text.c_str(); *at != 0;) {
        if (std::isalpha(*at) != 0) letter = *at++;
        char* end = nullptr;
        const float number = std::strtof(at, &end);
        if (std::string_view("MLml").find(letter) != std::string_view::npos)
            (void)std::strtof(end, &end);
        if (std::tolower(letter) != 'v') x = std::islower(letter) != 0 ? x + number : number;
        REQUIRE(end != at);
        at = end;
    }
    CHECK(std::abs(static_cast<double>(x) - 4400.1) <= result.error_bound);
}

TEST_CASE("Curves are fitted through a dense polyline") {
    const std::string data = wave(2000);
    const Minified result = minify_path_data(data, {.tolerance = 0.05});
    CHECK(result.text.size() < 200);
    CHECK(hausdorff_distance(read_path_data(data), read_path_data(result.text)).lower <=
          result.error_bound);
}

TEST_CASE("Minified data stays as it is") {
    const std::string once = short_data(wave(300), 0.1);
    CHECK(short_data(once, 0.1) == once);
    CHECK(short_data(once, 5).size() < once.size());
}

TEST_CASE("Minifying refuses bad data and bad tolerances") {
    CHECK_THROWS_WITH(short_data("M0 0L1"), has("a number"));
    CHECK_THROWS_AS(short_data("M0 0H1", 0), Error);
    CHECK_THROWS_AS(minify_path_data("M0 0H1", {.relative_tolerance = -1}), Error);
}

TEST_CASE("Thinning drops the nodes between lines, and merging does not") {
    const std::string data = "M0 0L5 0.001L10 0L10 10C5 10 0 5 0 0";
    CHECK(normal(data, {.tolerance = 0.01, .thin = true}) == "M0 0L10 0L10 10C5 10 0 5 0 0");
    CHECK(normal(data, {.tolerance = 0.01, .simplify = Simplify::fewest}) == data);
    const Path dense = read_path_data(wave(2000));
    const Approximation thinned = normalise(dense, {.relative_tolerance = 0.001, .thin = true});
    CHECK(thinned.path.points().size() < 60);
    CHECK((thinned.error_bound > 0.025 && thinned.error_bound <= 0.1));
    CHECK(hausdorff_distance(dense, thinned.path).lower <= thinned.error_bound);
}

TEST_CASE("A smooth node slides to where its numbers are short") {
    // The line goes on smoothly into the curve, nine tolerances beyond x = 10.
    const std::string data = "M 0 0 H 10.037 C 14.2 0 18.5 3 19 9 L 0 12 Z";
    const Minified result = minify_path_data(data, {.tolerance = 0.004});
    const Path path = read_path_data(result.text);
    CHECK(std::ranges::count(path.points(), Point{10, 0}) == 1);
    CHECK(measured_distance(read_path_data(data), path) <= result.error_bound);
}

TEST_CASE("A smooth loop whose nodes slide stays within the bound") {
    Random random(32);
    for (int round = 0; round < rounds(100); ++round) {
        std::vector<Point> corners(3 + random.below(6));
        for (Point& corner : corners)
            corner = {random.number(0, 100), random.number(0, 100)};
        PathBuilder loop;
        loop.move_to(mix(corners.back(), corners[0], 0.5));
        for (std::size_t i = 0; i < corners.size(); ++i)
            loop.quadratic_to(corners[i], mix(corners[i], corners[(i + 1) % corners.size()], 0.5));
        const Path source = loop.close().finish();
        const double tolerance = std::pow(10, random.number(-2.5, -0.5));
        const Minified result = minify_path_data(to_path_data(source), {.tolerance = tolerance});
        INFO(to_path_data(source) << " to " << result.text);
        CHECK(result.error_bound <= tolerance);
        CHECK(hausdorff_distance(source, read_path_data(result.text)).lower <=
              result.error_bound + 1e-9);
    }
}

TEST_CASE("A whole circle takes one arc, and keeps its direction") {
    Random random(33);
    for (int round = 0; round < rounds(100); ++round) {
        const Point centre{random.number(0, 24), random.number(0, 24)};
        const double radius = random.number(0.5, 12);
        const double sweep = (round % 2 == 0 ? 2 : -2) * std::numbers::pi;
        const Path circle = make_path(
            std::array{Segment{Arc::around(centre, {radius, radius}, random.number(0, 6), sweep)}});
        const std::string data = to_path_data(normalise(circle, {.tolerance = 1e-4}).path);
        const Minified result = minify_path_data(data, {.tolerance = 0.02});
        const Path path = read_path_data(result.text);
        INFO(result.text);
        CHECK(path.count(Verb::arc) == 1);
        CHECK(signed_area(path) * sweep > 0);
        // Renderers that work in single precision must be able to tell its ends apart.
        CHECK(distance(path.points()[0], path.points()[1]) > radius / 500);
        CHECK(result.error_bound <= 0.02);
        CHECK(hausdorff_distance(read_path_data(data), path).lower <= result.error_bound);
    }
}
