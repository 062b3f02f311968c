#include "normalise/area/combine.hpp"

#include "base/text.hpp"
#include "cubist/curve/features.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"

namespace cubist {
namespace {

bool fills(const Area& area, int turns) {
    return (area.rule == FillRule::nonzero ? turns : turns % 2) != 0;
}

bool is_in_result(Operation operation, bool first, bool second) {
    switch (operation) {
    case Operation::unite: return first || second;
    case Operation::intersect: return first && second;
    case Operation::subtract: return first && !second;
    default: return first != second;
    }
}

/// Whether it encloses something, beyond the rounding of its points, but nothing wider than noise.
bool is_as_thin_as_noise(const Contour& contour, double noise) {
    const Box box = bounds(contour);
    const double area = std::abs(signed_area(contour));
    const double rounding = 4 * epsilon *
                            (box.width() * std::max(std::abs(box.min.y), std::abs(box.max.y)) +
                             box.height() * std::max(std::abs(box.min.x), std::abs(box.max.x)));
    if (area <= rounding || area > noise * (box.width() + box.height())) return false;
    // Loops that cancel each other have no area either, but are not thin.
    return std::ranges::all_of(contour.segments().to_vector(), [&](const Segment& segment) {
        if (bounds(segment).larger_side() < 4 * noise) return true;
        const Point across = 4 * noise * perpendicular(tangent_at(segment, 0.5));
        return winding_number(contour, point_at(segment, 0.5) + across) == 0 &&
               winding_number(contour, point_at(segment, 0.5) - across) == 0;
    });
}

void warn_of_lost_shapes(const Path& source, const area::Boundary& boundary, double noise,
                         Warnings& warnings) {
    std::optional<Path> kept;
    for (const Contour contour : source.contours()) {
        if (!is_as_thin_as_noise(contour, noise)) continue;
        if (!kept) kept = boundary.path().path;
        const auto is_covered = [&](Point node) {
            return !kept->empty() && (winding_number(*kept, node) != 0 ||
                                      distance(nearest(*kept, node).point, node) <= 4 * noise);
        };
        const auto segments = contour.segments().to_vector();
        if (std::ranges::all_of(segments, is_covered, start_of)) continue;
        warnings.push_back(
            {concat("the shape that starts at ", contour.start().x, ",", contour.start().y,
                    " is no thicker than numerical noise, and is dropped")});
        return;
    }
}

/// The path as parts whose union it fills under the non-zero rule: each a contour with the holes
/// that follow it. Nothing if one part winds the other way somewhere, and so could cancel another.
std::optional<std::vector<Path>> additive_parts(const Path& path, double noise,
                                                const Limits& limits) {
    const int sign = signed_area(path) > 0 ? 1 : -1;
    std::vector<Path> parts;
    for (const Contour contour : path.contours()) {
        if (parts.empty() || sign * signed_area(contour) > 0) parts.emplace_back();
        parts.back().append(PathBuilder().add(contour).finish());
    }
    const Path nothing;
    const auto cancels = [sign](area::Winding winding) { return sign * winding.first < 0; };
    const auto only_adds = [&](const Path& part) {
        return area::resolve({part, nothing, cancels}, noise, limits).cycles.empty();
    };
    if (parts.size() < 2 || !std::ranges::all_of(parts, only_adds)) return std::nullopt;
    return parts;
}

/// In a heap of shapes, most crossings are hidden. Uniting neighbours first never finds those.
area::Boundary resolve_crowded(const area::Operands& operands, double noise, const Limits& limits) {
    const double levels = std::log2(static_cast<double>(operands.first.count(Verb::move))) + 2;
    std::optional<std::vector<Path>> parts = additive_parts(operands.first, noise / levels, limits);
    if (!parts) return area::resolve(operands, noise, limits);
    const Approximation united = area::unite_all(std::move(*parts), noise / levels, limits);
    area::Boundary boundary =
        area::resolve({united.path, operands.second, operands.is_filled}, noise / levels, limits);
    boundary.error_bound += united.error_bound + noise / levels;
    return boundary;
}

}  // namespace

area::Boundary area::boundary_of(const Area& area, double noise, const Limits& limits,
                                 Warnings* warnings) {
    const Path nothing;
    const auto is_filled = [&](Winding winding) { return fills(area, winding.first); };
    const Operands operands{area.path, nothing, is_filled};
    std::optional<Boundary> at_once =
        area.rule == FillRule::nonzero && area.path.count(Verb::move) > 1
            ? resolve_if_sparse(operands, noise, limits)
            : resolve(operands, noise, limits);
    Boundary boundary = at_once ? std::move(*at_once) : resolve_crowded(operands, noise, limits);
    if (warnings != nullptr && boundary.error_bound > 0)
        warn_of_lost_shapes(area.path, boundary, noise, *warnings);
    return boundary;
}

area::Tidied area::without_overlaps(const Area& area, double tolerance, const Limits& limits,
                                    Warnings* warnings) {
    const double noise = noise_for(bounds(area.path), tolerance);
    return tidy(boundary_of(area, noise, limits, warnings).path(), tolerance, noise,
                std::array{&area.path}, limits);
}

Approximation combine(const Area& first, Operation operation, const Area& second, double tolerance,
                      const Limits& limits) {
    Box box = bounds(first.path);
    box.include(bounds(second.path));
    const double noise = area::noise_for(box, tolerance);
    const auto is_filled = [&](area::Winding winding) {
        return is_in_result(operation, fills(first, winding.first), fills(second, winding.second));
    };
    return area::tidy(area::resolve({first.path, second.path, is_filled}, noise, limits).path(),
                      tolerance, noise, std::array{&first.path, &second.path}, limits)
        .outline;
}

Approximation remove_overlaps(const Area& area, double tolerance, const Limits& limits,
                              Warnings* warnings) {
    return area::without_overlaps(area, tolerance, limits, warnings).outline;
}

}  // namespace cubist
