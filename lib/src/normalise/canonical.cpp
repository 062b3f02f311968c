#include "normalise/canonical.hpp"

#include "base/disjoint_sets.hpp"
#include "base/overloaded.hpp"
#include "base/text.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "path/nesting.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

namespace cubist {
namespace {

/// What segments are sorted by: points first, then the kind.
std::array<double, 9> key_of(const Segment& segment) {
    std::array<double, 9> key{};
    const auto fill = [&](const auto& points) {
        for (std::size_t i = 0; i < points.size(); ++i) {
            key[2 * i] = points[i].x;
            key[2 * i + 1] = points[i].y;
        }
    };
    std::visit(Overloaded{[&](const Arc& arc) {
                              fill(std::array{arc.start, arc.end, point_at(arc, 0.5)});
                          },
                          [&](const auto& curve) { fill(curve.points()); }},
               segment);
    key.back() = static_cast<double>(segment.index());
    return key;
}

struct Arranged {
    std::vector<Segment> segments;
    bool closed = false;

    explicit Arranged(const Contour& contour)
        : segments(contour.segments().to_vector()), closed(contour.closed()) {
        std::erase_if(segments, [](const Segment& segment) { return is_point(segment); });
        if (closed)
            std::rotate(segments.begin(),
                        segments.begin() + static_cast<std::ptrdiff_t>(least_rotation()),
                        segments.end());
    }

    /// In linear time, however often the contour passes through one node.
    [[nodiscard]] std::size_t least_rotation() const {
        const std::size_t n = segments.size();
        std::size_t i = 0;
        std::size_t j = 1;
        for (std::size_t same = 0; i < n && j < n && same < n;) {
            const auto a = key_of(segments[(i + same) % n]);
            const auto b = key_of(segments[(j + same) % n]);
            ++same;
            if (a == b) continue;
            (a > b ? i : j) += std::exchange(same, 0);
            if (i == j) ++j;
        }
        return std::min(i, j);
    }

    bool operator<(const Arranged& other) const {
        const auto [ours, theirs] =
            std::ranges::mismatch(segments, other.segments, {}, key_of, key_of);
        if (theirs == other.segments.end())
            return ours == segments.end() && !closed && other.closed;
        return ours == segments.end() || key_of(*ours) < key_of(*theirs);
    }
};

Path reversed(const Contour& contour) {
    return reversed(PathBuilder().add(contour).finish());
}

/// The contours that enclose or cross each other, directly or through others.
std::map<std::size_t, std::vector<std::size_t>> clusters_of(const std::vector<Nesting>& nesting) {
    DisjointSets sets(nesting.size());
    for (std::size_t i = 0; i < nesting.size(); ++i)
        for (const auto* related : {&nesting[i].inside, &nesting[i].crosses})
            for (const std::size_t j : *related)
                sets.unite(i, j);
    std::map<std::size_t, std::vector<std::size_t>> clusters;
    for (std::size_t i = 0; i < nesting.size(); ++i)
        clusters[sets.find(i)].push_back(i);
    return clusters;
}

class Orienter {
public:
    Orienter(const Path& path, const std::vector<Nesting>& nesting, FillRule rule)
        : contours_(path.contours().to_vector()), nesting_(nesting), rule_(rule),
          turn_(contours_.size()) {
        for (std::size_t i = 0; i < contours_.size(); ++i) {
            const double side = bounds(contours_[i]).larger_side();
            const double area = nesting_[i].area;
            direction_.push_back(std::abs(area) <= 1e-12 * side * side ? 0 : area > 0 ? 1 : -1);
        }
    }

    Path run(Warnings* warnings) {
        for (const auto& [leader, cluster] : clusters_of(nesting_)) {
            if (settle(cluster) || warnings == nullptr) continue;
            warnings->push_back({concat(cluster.size() == 1 ? "contour " : "contours ",
                                        list_of(cluster, [](std::size_t i) { return concat(i); }),
                                        ": crossings leave no direction by nesting that fills the "
                                        "same area, so the direction stays; "
                                        "remove the overlaps first")});
        }
        PathBuilder builder;
        for (std::size_t i = 0; i < contours_.size(); ++i)
            turn_[i] ? builder.add(reversed(contours_[i])) : builder.add(contours_[i]);
        return builder.finish();
    }

private:
    /// Whether contour i must turn for the winding number to grow in size wherever it did before.
    /// That keeps the area of contours that do not cross, even of those that bound nothing.
    [[nodiscard]] bool must_turn(std::size_t i) const {
        if (rule_ == FillRule::evenodd)
            return direction_[i] != (nesting_[i].inside.size() % 2 == 0 ? 1 : -1);
        int outside = 0;
        for (const std::size_t j : nesting_[i].inside)
            outside += direction_[j];
        return 2 * outside + direction_[i] < 0;
    }

    /// Returns false if the cluster has to stay as it is.
    bool settle(const std::vector<std::size_t>& cluster) {
        const auto any = [&](auto test) { return std::ranges::any_of(cluster, test); };
        const auto is_sliver = [&](std::size_t i) {
            return direction_[i] == 0 && !nesting_[i].winds_both_ways;
        };
        const bool tangled = any([&](std::size_t i) {
            return !is_sliver(i) && (nesting_[i].meets_itself || !nesting_[i].crosses.empty());
        });
        if (tangled && rule_ == FillRule::nonzero) {
            // Reversing all of them together is the only change that is sure to keep the area.
            const auto differs = [&](bool turn) {
                return any([&](std::size_t i) { return !is_sliver(i) && must_turn(i) != turn; });
            };
            if (any([&](std::size_t i) { return nesting_[i].winds_both_ways; }) ||
                (differs(true) && differs(false)))
                return false;
        }
        for (const std::size_t i : cluster) {
            // Without an area, either direction will do; take the one that sorts first.
            turn_[i] = direction_[i] != 0 ? must_turn(i)
                                          : Arranged(*reversed(contours_[i]).contours().begin()) <
                                                Arranged(contours_[i]);
        }
        return true;
    }

    std::vector<Contour> contours_;
    const std::vector<Nesting>& nesting_;
    FillRule rule_;
    std::vector<int> direction_;
    std::vector<bool> turn_;
};

}  // namespace

bool may_rearrange(const std::optional<StrokeStyle>& stroke, Warnings* warnings) {
    if (!stroke || stroke->dashes.empty()) return true;
    if (warnings != nullptr)
        warnings->push_back(
            {"a dashed path keeps its direction, start and order, since the dashes follow them"});
    return false;
}

Path orient(const Path& path, FillRule rule, Warnings* warnings) {
    return orient(path, nesting_of(path), rule, warnings);
}

Path orient(const Path& path, const std::vector<Nesting>& nesting, FillRule rule,
            Warnings* warnings) {
    return Orienter(path, nesting, rule).run(warnings);
}

Path arrange(const Path& path, const std::optional<StrokeStyle>& stroke) {
    std::vector<Arranged> contours;
    for (const Contour contour : path.contours()) {
        Arranged arranged(contour);
        if (arranged.segments.empty() && stroke && stroke->cap != LineCap::butt) {
            arranged.segments.emplace_back(Line{contour.start(), contour.start()});
            arranged.closed = true;
        }
        if (!arranged.segments.empty()) contours.push_back(std::move(arranged));
    }
    std::sort(contours.begin(), contours.end());
    PathBuilder builder;
    for (const Arranged& contour : contours) {
        builder.move_to(start_of(contour.segments.front()));
        for (const Segment& segment : contour.segments)
            builder.add(segment);
        if (contour.closed) builder.fold_and_close();
    }
    return builder.finish();
}

}  // namespace cubist
