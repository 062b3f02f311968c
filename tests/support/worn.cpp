#include "support/worn.hpp"

namespace {

void disturb_handles(std::vector<Segment>& segments, double step, Random& random) {
    for (std::size_t i = 0; i < segments.size(); ++i) {
        auto* const cubic = std::get_if<Cubic>(&segments[i]);
        if (cubic == nullptr) continue;
        Cubic& c = *cubic;
        const Segment& before = segments[(i + segments.size() - 1) % segments.size()];
        const std::size_t kind = random.below(6);
        if (kind == 0) c[1] = c[0] + random.point(2 * step);
        if (kind == 1) c[2] = c[3] + random.point(2 * step);
        if (kind == 2 && start_of(before) != end_of(before))
            c[1] = c[0] - distance(c[0], c[1]) * tangent_at(before, 1);
    }
}

Path rounded(const std::vector<Segment>& segments, bool closed, int decimals) {
    return normalise(make_path(segments, closed), {.precision = decimals}).path;
}

}  // namespace

Path worn(const Path& path, Random& random) {
    const int decimals = 2 + static_cast<int>(random.below(2));
    const Path cubics = normalise(path, {.tolerance = 0.01}).path;
    Path result;
    for (const Contour contour : cubics.contours()) {
        std::vector<Segment> segments = contour.segments().to_vector();
        if (segments.empty()) continue;
        disturb_handles(segments, std::pow(10, -decimals), random);
        result.append(rounded(segments, contour.closed(), decimals));
        if (random.below(4) != 0) continue;
        if (contour.closed()) std::rotate(segments.begin(), segments.end() - 1, segments.end());
        result.append(rounded(segments, contour.closed(), 2 + static_cast<int>(random.below(2))));
    }
    return result;
}

Path closed(const Path& path) {
    PathBuilder builder;
    for (const Contour contour : path.contours())
        builder.add(contour).close();
    return builder.finish();
}
