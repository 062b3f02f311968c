#include "cubist/write/path_data.hpp"

#include "cubist/normalise/combine.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/write/picture.hpp"
#include "picture/items.hpp"

#include <algorithm>

namespace cubist::picture {
namespace {

/// Whether it would fill more under the nonzero rule, which bare path data is taken to have.
bool needs_evenodd(const Outline& outline) {
    if (outline.painting.fill_rule != FillRule::evenodd || !is_visible(outline.painting.fill))
        return false;
    const double tolerance = default_tolerance(bounds(outline.path));
    try {
        const Path more = combine({outline.path, FillRule::nonzero}, Operation::subtract,
                                  {outline.path, FillRule::evenodd}, tolerance)
                              .path;
        return signed_area(more) > tolerance * length(more, tolerance);  // More than slivers.
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        return true;  // It is too large to tell.
    }
}

std::string lines_of(const std::vector<Outline>& outlines) {
    std::string lines;
    for (const Outline& outline : outlines) {
        append_path_data(lines, outline.path);
        lines += '\n';
    }
    return lines;
}

}  // namespace

std::string to_path_lines(const Picture& picture) {
    return lines_of(outlines(picture));
}

std::string to_painted_path_lines(const Picture& picture, Warnings* warnings) {
    const std::vector<Outline> painted = painted_outlines(picture, warnings);
    if (warnings != nullptr && std::ranges::any_of(painted, needs_evenodd))
        warnings->push_back(
            {"a shape has holes only under the evenodd rule, which path data cannot "
             "state; `remove_overlaps` makes it fit either rule",
             {picture.file}});
    return lines_of(painted);
}

}  // namespace cubist::picture
