#include "cubist/path/sink.hpp"

#include "path/cubics.hpp"

namespace cubist {

void draw(const Path& path, Sink& sink) {
    for (const Contour contour : path.contours()) {
        sink.move_to(contour.start());
        std::size_t stored = contour.verbs().size() - (contour.closed() ? 2 : 1);
        for (auto next = contour.segments().begin(); stored > 0; --stored, ++next) {
            const Segment segment = *next;
            if (const auto* line = std::get_if<Line>(&segment)) {
                sink.line_to(line->end());
            } else {
                const Cubic cubic = as_cubic(segment);
                sink.cubic_to(cubic[1], cubic[2], cubic[3]);
            }
        }
        if (contour.closed()) sink.close();
    }
}

}  // namespace cubist
