#pragma once

#include "cubist/base/export.hpp"
#include "cubist/path/path.hpp"

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Receives an outline segment by segment, as a drawing library would.
class Sink {
public:
    virtual ~Sink() = default;

    virtual void move_to(Point to) = 0;
    virtual void line_to(Point to) = 0;
    virtual void cubic_to(Point first, Point second, Point to) = 0;
    virtual void close() = 0;
};

/// Quadratics arrive as cubics. Throws for an arc, which needs `normalise` and a tolerance first.
void draw(const Path& path, Sink& sink);

}  // namespace cubist
CUBIST_EXPORT_END
