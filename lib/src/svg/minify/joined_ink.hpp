#pragma once

#include "svg/minify/survey.hpp"

namespace cubist::svg::minifying {

/// Shapes of one paint that look the same when they are drawn as one path.
class JoinedInk {
public:
    /// Adds a shape, unless that could change the picture.
    [[nodiscard]] bool take(Path path, const Demands& demands, bool has_opacity, double tolerance);

private:
    struct Member {
        Box box;
        std::optional<Path> path;  // If only its fill counts, and that is simple enough to test.
    };

    std::vector<Member> members_;
};

}  // namespace cubist::svg::minifying
