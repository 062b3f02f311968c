#include "support/geometry.hpp"

namespace {

/// Of paths of one structure.
Path mixed(std::span<const Path> masters, std::span<const double> weights) {
    std::vector<Point> points(masters[0].points().size());
    for (std::size_t m = 0; m < masters.size(); ++m)
        for (std::size_t i = 0; i < points.size(); ++i)
            points[i] = points[i] + weights[m] * masters[m].points()[i];
    PathBuilder out;
    const Point* p = points.data();
    for (const Verb verb : masters[0].verbs()) {
        if (verb == Verb::move) out.move_to(p[0]);
        if (verb == Verb::quadratic) out.quadratic_to(p[0], p[1]);
        if (verb == Verb::cubic) out.cubic_to(p[0], p[1], p[2]);
        p += point_count(verb);
    }
    return out.finish();
}

/// One arch in three pieces, which end at other places in each master.
Path cut_arch(Random& random) {
    const Cubic arch{{}, {0, random.number(30, 200)}, {random.number(20, 180), 200}, {200, 200}};
    const double first = random.number(0.1, 0.45);
    const double second = random.number(0.55, 0.9);
    return make_path(
        std::array{piece(arch, 0, first), piece(arch, first, second), piece(arch, second, 1)});
}

}  // namespace

TEST_CASE("The bound of masters holds for every mix of them") {
    const bool merges = GENERATE(false, true);
    Random random(80);
    for (int round = 0; round < rounds(60); ++round) {
        std::vector<Path> masters(2 + random.below(3));
        for (Path& master : masters)
            master = merges ? cut_arch(random)
                            : make_path(std::array{Cubic{random.point(), random.point(),
                                                         random.point(), random.point()}});
        const std::vector<Approximation> results =
            normalise_masters(masters, {.tolerance = 1,
                                        .to = merges ? Target::cubic : Target::quadratic,
                                        .simplify = merges ? Simplify::fewest : Simplify::none});
        REQUIRE(results[0].error_bound <= 1);
        std::vector<Path> converted;
        std::vector<double> weights;
        double rest = 1;
        for (const Approximation& result : results) {
            converted.push_back(result.path);
            weights.push_back(converted.size() == masters.size() ? rest
                                                                 : rest * random.number(0.2, 0.7));
            rest -= weights.back();
        }
        INFO("round " << round);
        REQUIRE(hausdorff_distance(mixed(masters, weights), mixed(converted, weights)).lower <=
                results[0].error_bound + 1e-9);
    }
}

TEST_CASE("Masters that are cut alike still merge") {
    const Cubic arch{{}, {0, 60}, {40, 100}, {100, 100}};
    const Path light = make_path(std::array{piece(arch, 0, 0.3), piece(arch, 0.3, 1)});
    const std::vector masters{light, transformed(light, Affine::scale(3, 1))};
    CHECK(
        normalise_masters(masters, {.tolerance = 0.5, .simplify = Simplify::fewest})[1].path.count(
            Verb::cubic) == 1);
}
