#pragma once

#include "cubist/curve/box.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/sink.hpp"

#include <exception>

namespace cubist {

/// Receives a glyph from a C library's callbacks, which no exception may cross, and passes it on
/// to a `Drawer` in the model's terms: every contour closed, its closing line implied, and a
/// contour of a single point, which TrueType uses as an anchor, dropped.
template <class Drawer>
class Pen {
public:
    explicit Pen(Drawer& drawer) : drawer_(drawer) {}

    void move_to(Point to) noexcept {
        guarded([&] { end_contour(); });
        drawer_.note(to);
        start_ = here_ = to;
    }
    void line_to(Point to) noexcept {
        drawer_.note(to);
        if (to == start_) {
            ++withheld_;
        } else {
            segment([&] { drawer_.line_to(to); });
        }
        here_ = to;
    }
    void quadratic_to(Point handle, Point to) noexcept {
        drawer_.note(handle, to);
        segment([&] { drawer_.quadratic(Quadratic{here_, handle, to}); });
        here_ = to;
    }
    void cubic_to(Point first, Point second, Point to) noexcept {
        drawer_.note(first, second, to);
        segment([&] { drawer_.cubic_to(first, second, to); });
        here_ = to;
    }

    /// Throws what the drawer threw.
    void finish() {
        if (failure_) std::rethrow_exception(failure_);
        end_contour();
    }

private:
    void guarded(auto action) noexcept {
        try {
            if (!failure_) action();
        } catch (...) {
            failure_ = std::current_exception();
        }
    }

    void segment(auto draw) noexcept {
        guarded([&] {
            if (!drawing_) drawer_.move_to(start_);
            drawing_ = true;
            for (; withheld_ > 0; --withheld_)
                drawer_.line_to(start_);
            draw();
        });
    }

    void end_contour() {
        for (; drawing_ && withheld_ > 1; --withheld_)
            drawer_.line_to(start_);
        if (drawing_) drawer_.close();
        drawing_ = false;
        withheld_ = 0;
    }

    Drawer& drawer_;
    Point start_;
    Point here_;
    bool drawing_ = false;
    std::size_t withheld_ = 0;  // Lines to the start, of which the last may be the closing one.
    std::exception_ptr failure_;
};

/// Builds a path, and keeps what is needed to compare it with another library's reading.
class PathDrawer : public PathBuilder {
public:
    explicit PathDrawer(std::size_t expected_points) { reserve(expected_points); }

    void quadratic(const Quadratic& curve) { quadratic_to(curve[1], curve[2]); }
    void note(auto... points) {
        point_count_ += sizeof...(points);
        (control_box_.include(points), ...);
    }

    /// How many points were received, and the box around them.
    [[nodiscard]] std::size_t point_count() const { return point_count_; }
    [[nodiscard]] const Box& control_box() const { return control_box_; }

private:
    std::size_t point_count_ = 0;
    Box control_box_;
};

class SinkDrawer {
public:
    SinkDrawer(Sink& sink, const Affine& transform) : sink_(sink), map_(transform) {}

    void note(auto... /*points*/) {}
    void move_to(Point to) { sink_.move_to(map_(to)); }
    void line_to(Point to) { sink_.line_to(map_(to)); }
    void quadratic(const Quadratic& curve) {
        const Cubic cubic = elevated(transformed(curve, map_));
        sink_.cubic_to(cubic[1], cubic[2], cubic[3]);
    }
    void cubic_to(Point first, Point second, Point to) {
        sink_.cubic_to(map_(first), map_(second), map_(to));
    }
    void close() { sink_.close(); }

private:
    Sink& sink_;
    Affine map_;
};

}  // namespace cubist
