#pragma once

#include "cubist/curve/affine.hpp"
#include "cubist/path/sink.hpp"

#include <vector>

namespace cubist {

/// Collects a glyph from any of the readers, in the model's terms: every contour is closed, its
/// closing line is implied, and a contour of a single point, which TrueType uses as an anchor, is
/// dropped. A contour begins with `move_to`.
class Pen {
public:
    Pen() = default;
    /// One that drops nothing has the same verbs for a glyph wherever its points lie.
    explicit Pen(bool drops_nothing) : drops_nothing_(drops_nothing) {}

    void move_to(Point to) {
        close();
        start_ = points_.size();
        open_ = true;
        add(Verb::move, to);
    }
    void line_to(Point to) { add(Verb::line, to); }
    void quadratic_to(Point handle, Point to) { add(Verb::quadratic, handle, to); }
    void cubic_to(Point first, Point second, Point to) { add(Verb::cubic, first, second, to); }
    /// Does nothing if no contour is open.
    void close();

    [[nodiscard]] bool is_open() const { return open_; }
    void transform(const Affine& map);
    void clear();

    /// These two expect the last contour to be closed.
    [[nodiscard]] Path path() const;
    void draw(Sink& sink, const Affine& map) const;

private:
    void add(Verb verb, auto... points) {
        verbs_.push_back(verb);
        (points_.push_back(points), ...);
    }

    std::vector<Verb> verbs_;
    std::vector<Point> points_;
    std::size_t start_ = 0;  // The open contour's first point.
    bool open_ = false;
    bool drops_nothing_ = false;
};

}  // namespace cubist
