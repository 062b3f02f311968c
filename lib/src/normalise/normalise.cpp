#include "cubist/normalise/normalise.hpp"

#include "normalise/areas.hpp"
#include "normalise/curve_steps.hpp"
#include "normalise/kept_stroke.hpp"

#include <utility>

namespace cubist {

Approximation normalise(Path path, const NormaliseOptions& options, Warnings* warnings) {
    if (options.outline_strokes || options.offset != 0 || options.remove_overlaps)
        return normalise_area(path, options, warnings);
    if (options.stroke)
        return normalise_stroked(std::move(path), *options.stroke, options, Restyle::never,
                                 warnings)
            .centre_line;
    path = transformed(std::move(path), options.transform);
    Budget budget({&path, 1}, options);
    return run_curve_steps(std::move(path), options, budget, warnings);
}

std::vector<Approximation> normalise_masters(std::span<const Path> masters,
                                             const NormaliseOptions& options, Warnings* warnings) {
    if (options.to == Target::lines || options.to == Target::arcs || options.split_at_extrema ||
        options.split_at_inflections || options.max_length || options.canonical ||
        options.outline_strokes || options.remove_overlaps || options.offset != 0 || options.thin)
        throw Error("masters cannot be flattened, split or rearranged and still stay compatible");
    std::vector<Path> paths;
    for (const Path& master : masters)
        paths.push_back(transformed(master, options.transform));
    if (paths.empty()) return {};
    Budget budget(paths, options);

    std::vector<Approximation> results;
    double bound = 0;  // A mix has the rounding of every master in it.
    for (Path& path : run_curve_steps(std::move(paths), options, budget)) {
        results.push_back(budget.finish(std::move(path), warnings));
        bound = std::max(bound, results.back().error_bound);
    }
    for (Approximation& result : results)
        result.error_bound = bound;
    return results;
}

}  // namespace cubist
