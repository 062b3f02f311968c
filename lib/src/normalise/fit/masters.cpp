#include "normalise/fit/masters.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <array>

namespace cubist {
namespace {

std::string kind_at(const std::vector<Segment>& segments, std::size_t i) {
    constexpr std::array kinds{"a line", "a quadratic", "a cubic", "an arc"};
    return i < segments.size() ? kinds[segments[i].index()] : "missing";
}

void require_compatible(const MasterContour& contour, std::size_t index) {
    for (std::size_t m = 1; m < contour.size(); ++m) {
        for (std::size_t i = 0; i < std::max(contour[0].size(), contour[m].size()); ++i) {
            const bool both = i < contour[0].size() && i < contour[m].size();
            if (both && contour[0][i].index() == contour[m][i].index()) continue;
            throw Error(concat("the masters are not compatible: contour ", index, ", segment ", i,
                               " is ", kind_at(contour[0], i), " in master 0 but ",
                               kind_at(contour[m], i), " in master ", m));
        }
    }
}

/// A closing line that has no length in one master is still there if it has in another.
void pad_closing_lines(MasterContour& contour, std::span<const ContourIterator> sources) {
    const std::size_t longest =
        std::ranges::max_element(contour, {}, &std::vector<Segment>::size)->size();
    for (std::size_t m = 0; m < contour.size(); ++m) {
        const Contour source = *sources[m];
        if (contour[m].size() + 1 == longest && source.closed())
            contour[m].emplace_back(Line{source.start(), source.start()});
    }
}

}  // namespace

std::vector<Path>
rebuild_masters(std::span<const Path> masters,
                const std::function<void(const MasterContour&, std::span<PathBuilder>)>& replace) {
    const std::size_t count = masters[0].count(Verb::move);
    std::vector<ContourIterator> sources;
    std::vector<PathBuilder> builders(masters.size());
    for (std::size_t m = 0; m < masters.size(); ++m) {
        if (masters[m].count(Verb::arc) != 0)
            throw Error(concat("master ", m, " has arcs, which masters cannot have"));
        if (const std::size_t other = masters[m].count(Verb::move); other != count) {
            throw Error(concat("the masters are not compatible: contour ", std::min(count, other),
                               " is missing in master ", other < count ? m : 0));
        }
        sources.push_back(masters[m].contours().begin());
        builders[m].reserve(masters[m].points().size() * 3 / 2);
    }

    MasterContour contour(masters.size());
    for (std::size_t index = 0; index < count; ++index) {
        const bool closed = (*sources[0]).closed();
        bool closing_line = false;
        for (std::size_t m = 0; m < masters.size(); ++m) {
            const Contour source = *sources[m];
            if (source.closed() != closed)
                throw Error(concat("the masters are not compatible: contour ", index,
                                   " is open in master ", closed ? m : 0, " only"));
            contour[m].assign(source.segments().begin(), source.segments().end());
            closing_line |= source.has_closing_line();
            builders[m].move_to(source.start());
        }
        pad_closing_lines(contour, sources);
        require_compatible(contour, index);
        replace(contour, builders);
        for (std::size_t m = 0; m < masters.size(); ++m) {
            if (closed) closing_line ? builders[m].fold_and_close() : builders[m].close();
            ++sources[m];
        }
    }
    std::vector<Path> paths;
    paths.reserve(builders.size());
    for (PathBuilder& builder : builders)
        paths.push_back(builder.finish());
    return paths;
}

std::vector<Approximation> with_bound(std::vector<Path> paths, double error_bound) {
    std::vector<Approximation> results;
    results.reserve(paths.size());
    for (Path& path : paths)
        results.push_back({std::move(path), error_bound});
    return results;
}

}  // namespace cubist
